//! Sets text, labels and shapes in LaTeX. No character of the input can act as a command.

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
    out.push('$');
    let mut rest = formula;
    let mut after_script = false;
    while let Some(first) = rest.chars().next() {
        let word = prefix(rest, |c| c.is_ascii_alphabetic());
        let after_first = &rest[first.len_utf8()..];
        let digits = prefix(after_first, |c| c.is_ascii_digit());
        let mut length = first.len_utf8();
        // An empty group keeps `2^3^4` from being a double superscript.
        let base = if after_script { "{}" } else { "" };
        after_script = false;
        match first {
            ' ' if rest.starts_with(" x ") => {
                out.push_str(r" \times ");
                length = 3;
            }
            // The subgroup of index k, written 1/k(...).
            '1' if rest.starts_with("1/") && !out.ends_with(|c: char| c.is_ascii_digit()) => {
                let index = prefix(&rest[2..], |c| c.is_ascii_digit());
                out.extend([r"\tfrac{1}{", index, "}"]);
                length = 2 + index.len();
            }
            ' ' => out.push_str(r"\;"),
            '^' | '_' if !digits.is_empty() => {
                out.extend([base, &rest[..1], "{", digits, "}"]);
                (length, after_script) = (1 + digits.len(), true);
            }
            // A dihedral group.
            'D' if !digits.is_empty() => {
                out.extend(["D_{", digits, "}"]);
                (length, after_script) = (1 + digits.len(), true);
            }
            _ if !word.is_empty() => {
                length = word.len();
                match word {
                    "Omega" => out.push_str(r"\Omega "),
                    "Va" | "Wa" => out.extend([&word[..1], r"_\alpha "]),
                    "Vb" => out.push_str(r"V_\beta "),
                    _ if word.len() == 1 => out.push_str(word),
                    _ => out.extend([r"\mathrm{", word, "}"]),
                }
                let is_group = first.is_ascii_uppercase();
                if is_group && ["+(", "-("].iter().any(|s| rest[length..].starts_with(s)) {
                    out.extend(["^{", &rest[length..=length], "}"]);
                    length += 1;
                }
            }
            ':' => out.push_str("{:}"),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', first]),
            '\\' => out.push_str(r"\backslash "),
            '^' => out.push_str(r"\wedge "),
            '~' => out.push_str(r"\sim "),
            _ if first.is_control() => out.push(' '),
            _ => out.push(first),
        }
        rest = &rest[length..];
    }
    out.push_str(if formula.is_empty() { " $" } else { "$" });
}

fn prefix(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

#[cfg(test)]
mod tests {
    fn set(write: fn(&mut String, &str), input: &str) -> String {
        let mut out = String::new();
        write(&mut out, input);
        out
    }

    #[test]
    fn a_structure_becomes_mathematics() {
        assert_eq!(
            set(super::formula, "[3^17]:(Sp(2,3) x Omega-(2,3))"),
            r"$[3^{17}]{:}(\mathrm{Sp}(2,3) \times \Omega ^{-}(2,3))$"
        );
    }

    #[test]
    fn blocks_and_subgroups_have_their_usual_look() {
        assert_eq!(set(super::formula, "(t-1)[Va(2)^2]#1"), r"$(t-1)[V_\alpha (2)^{2}]\#1$");
        assert_eq!(set(super::formula, "1/12(G)/2"), r"$\tfrac{1}{12}(G)/2$");
        assert_eq!(set(super::formula, "(2 x D12)/2"), r"$(2 \times D_{12})/2$");
    }

    #[test]
    fn nothing_acts_as_a_command() {
        assert_eq!(set(super::formula, r"$\input{a}%^^#"), r"$\$\backslash \mathrm{input}\{a\}\%\wedge \wedge \#$");
        assert_eq!(set(super::text, r"a_b\&"), r"a\_b\textbackslash{}\&");
    }
}
