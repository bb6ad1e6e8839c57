//! Labels, as they are written and read. Reading one needs no field and no group.
//!
//! `(t-1)[Va(2)+W(1)](t^2+1)[2](t^2+t+2)*#2` has three components, in increasing order, and then the part of a
//! class that splits. In a conformal group, `@` and the code of the multiplier come before the part. In a spin
//! group, `~+` or `~-` ends the label of a class of Omega that has two classes above it. Outside the socle of an
//! extension, a word for the coset and a colon come first. A label without components shows `1` in their place.

mod primary;

use std::fmt;

use smallvec::SmallVec;

use crate::groups::GroupName;
pub(crate) use primary::Primary;

/// Which of the classes above a class of Omega is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Lift {
    /// There is only one.
    #[default]
    Only,
    Plus,
    Minus,
}

/// The name of a class within its group. It borrows its text, so that it is cheap to read and to write.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Label<'a> {
    /// A word in the outer automorphisms, such as `delta*phi^2`.
    pub(crate) coset: Option<&'a str>,
    pub(crate) components: SmallVec<[Primary<'a>; 8]>,
    /// The code of the multiplier.
    pub(crate) multiplier: Option<u32>,
    /// The number of the part, from 1.
    pub(crate) part: Option<u64>,
    pub(crate) lift: Lift,
}

/// Takes a mark, and all that follows it, off the end of the text.
fn take_mark<'a>(text: &mut &'a str, mark: char) -> Option<&'a str> {
    let after;
    (*text, after) = text.split_once(mark)?;
    Some(after)
}

impl<'a> Label<'a> {
    /// What a user typed, in the characters that [`Self::parse`] expects.
    pub(crate) fn tidy(typed: &str) -> String {
        typed.replace('−', "-").split_whitespace().collect()
    }

    /// Reads a label, or gives the reason why the text is none. Whether it names a class is for its group to say.
    pub(crate) fn parse(mut text: &'a str) -> Result<Self, String> {
        let mut label = Self::default();
        if let Some((coset, rest)) = if text.starts_with('(') { None } else { text.split_once(':') } {
            (label.coset, text) = (Some(coset), rest);
        }
        while let Some(component) = Primary::take(&mut text)? {
            label.components.push(component);
        }
        if text.is_empty() {
            return Ok(label);
        }
        label.lift = match take_mark(&mut text, '~') {
            None => Lift::Only,
            Some("+") => Lift::Plus,
            Some("-") => Lift::Minus,
            Some(_) => return Err("it must end with `~+` or `~-`".into()),
        };
        let part = take_mark(&mut text, '#').map(str::parse).transpose();
        label.part = part.map_err(|_| "a number must follow the `#`")?;
        let multiplier = take_mark(&mut text, '@').map(str::parse).transpose();
        label.multiplier = multiplier.map_err(|_| "the code of the multiplier must follow the `@`")?;
        match text {
            "" => Ok(label),
            "1" if label.components.is_empty() => Ok(label),
            _ => Err(format!("expected a polynomial in parentheses at `{text}`")),
        }
    }

    /// Refuses a mark that no label of this classical group has.
    pub(crate) fn check_marks(&self, name: &GroupName) -> Result<(), &'static str> {
        match self {
            Self { coset: Some(_), .. } => Err("only an extension has a coset before a `:`"),
            Self { multiplier: Some(_), .. } if !name.is_conformal() => Err("only a conformal group has an `@`"),
            Self { lift: Lift::Plus | Lift::Minus, .. } if !name.is_spin() => Err("only a spin group has a `~`"),
            _ => Ok(()),
        }
    }

    /// The label in Omega of the image of a class of a spin group.
    pub(crate) fn image(&self) -> Self {
        Self { lift: Lift::Only, ..self.clone() }
    }

    /// The text, as [`ToString`] gives it but faster.
    pub(crate) fn text(&self) -> String {
        let length: usize = self.components.iter().map(|own| own.polynomial.len() + own.blocks.len()).sum();
        let (mut text, mut digits) = (String::with_capacity(length + 12), itoa::Buffer::new());
        if let Some(coset) = self.coset {
            text.extend([coset, ":"]);
        }
        for component in &self.components {
            text.push_str(component.polynomial);
            text.push_str(component.blocks);
        }
        if self.components.is_empty() {
            text.push('1');
        }
        if let Some(code) = self.multiplier {
            text.extend(["@", digits.format(code)]);
        }
        if let Some(part) = self.part {
            text.extend(["#", digits.format(part)]);
        }
        match self.lift {
            Lift::Only => text,
            Lift::Plus => text + "~+",
            Lift::Minus => text + "~-",
        }
    }
}

impl fmt::Display for Label<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.text())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_is_written_as_it_was_read() {
        for text in ["1", "1~-", "(t-1)[Va(2)+W(1)](t^2+1)[2](t^2+t+2)*#2", "(t+3)*[1^2]@2#1", "delta*phi^2:(t+2)#3"] {
            assert_eq!(Label::parse(text).unwrap().text(), text);
        }
        let label = Label::parse("(t-1)[Va(2)+W(1)](t^12+t+2)*#2~+").unwrap();
        let read = |own: &Primary| (own.degree(), own.has_dual(), Vec::from_iter(own.jordan_type().unwrap().sizes()));
        let components = Vec::from_iter(label.components.iter().map(read));
        assert_eq!(components, [(Some(1), false, vec![2, 1, 1]), (Some(12), true, vec![1])]);
        assert_eq!((label.multiplier, label.part, label.lift), (None, Some(2), Lift::Plus));
    }

    #[test]
    fn other_text_is_refused() {
        for text in ["t-1", "(t-1", "(t-1)[2", "(t-1)1", "(t-1)#", "(t-1)#1@2", "(t-1)~", "(t-1)#1(t+1)"] {
            assert!(Label::parse(text).is_err(), "{text}");
        }
    }
}
