//! Sets text, labels and shapes in LaTeX. No character of the input can act as a command.

use crate::classes::formula::{Formula, Style};

/// Text for a paragraph.
pub(super) fn text(out: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out.push_str(r"\textbackslash{}"),
            '^' => out.push_str(r"\textasciicircum{}"),
            '~' => out.push_str(r"\textasciitilde{}"),
            _ if c.is_control() => out.push(' '),
            _ => out.push(c),
        }
    }
}

/// A formula in ASCII, such as `[3^7]:(Sp(2,3) x GO-(2,3))`, as mathematics.
pub(super) fn formula(out: &mut String, formula: &str) {
    Formula::parse(formula).write(Style::Latex, out);
}

#[cfg(test)]
mod tests {
    #[test]
    fn nothing_acts_as_a_command() {
        let mut out = String::new();
        super::text(&mut out, r"a_b\&");
        assert_eq!(out, r"a\_b\textbackslash{}\&");
    }
}
