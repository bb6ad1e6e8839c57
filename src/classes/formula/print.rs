//! Prints a formula as text, LaTeX or HTML. No character of it can act as a command or a tag.

use super::tree::{Formula, Node, Operator};
use crate::groups::Sign;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// ASCII, in which numbers and polynomials read as GAP, Magma and Sage expect.
    Text,
    /// Within dollar signs.
    Latex,
    Html,
}

/// What takes the nodes of a formula one by one: the formula itself or, where time matters, its text.
pub(crate) trait Sink<'a> {
    fn put(&mut self, node: Node<'a>);
}

impl<'a> Sink<'a> for Formula<'a> {
    fn put(&mut self, node: Node<'a>) {
        self.0.push(node);
    }
}

impl<'a> Sink<'a> for String {
    #[inline(always)]
    fn put(&mut self, node: Node<'a>) {
        Style::Text.node(&node, self);
    }
}

/// A formula that is kept with its text, to be a part of many others.
#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    formula: Formula<'static>,
    text: String,
}

impl Phrase {
    pub(crate) fn new(formula: Formula<'static>) -> Self {
        Self { text: formula.text(), formula }
    }

    pub(crate) fn node(&self) -> Node<'_> {
        Node::Shared(&self.formula, &self.text)
    }
}

impl Formula<'_> {
    pub(crate) fn text(&self) -> String {
        self.printed(Style::Text)
    }

    pub(crate) fn latex(&self) -> String {
        self.printed(Style::Latex)
    }

    pub(crate) fn html(&self) -> String {
        self.printed(Style::Html)
    }

    pub(crate) fn printed(&self, style: Style) -> String {
        let mut out = String::with_capacity(24 + 12 * self.0.len());
        self.write(style, &mut out);
        out
    }

    /// Appends what it prints as.
    pub(crate) fn write(&self, style: Style, out: &mut String) {
        out.push_str(style.pick(["", if self.is_empty() { "$ " } else { "$" }, ""]));
        style.row(&self.0, out);
        out.push_str(style.pick(["", "$", ""]));
    }
}

impl Style {
    #[inline(always)]
    fn pick(self, spellings: [&str; 3]) -> &str {
        spellings[self as usize]
    }

    fn row(self, mut nodes: &[Node], out: &mut String) {
        if let (Self::Latex, [product @ .., Node::Operator(Operator::Over), denominator]) = (self, nodes) {
            // LaTeX sets the constant as a fraction in front.
            let numerator;
            (numerator, nodes) = match product {
                [number @ (Node::Number(_) | Node::Digits(_)), Node::Operator(Operator::Times), rest @ ..] => {
                    (number, rest)
                }
                _ => (&Node::Number(1), product),
            };
            fraction(std::slice::from_ref(numerator), std::slice::from_ref(denominator), out);
        }
        nodes.iter().for_each(|node| self.node(node, out));
    }

    #[inline(always)]
    fn node(self, node: &Node, out: &mut String) {
        match node {
            Node::Number(number) => out.push_str(itoa::Buffer::new().format(*number)),
            Node::Digits(digits) => out.push_str(digits),
            Node::Word(letters) => self.word(letters, out),
            Node::Sign(Sign::Plus) => out.push_str(self.pick(["+", "^{+}", "<sup class=\"sign\">+</sup>"])),
            Node::Sign(Sign::Minus) => out.push_str(self.pick(["-", "^{-}", "<sup class=\"sign\">−</sup>"])),
            Node::Dihedral(order) => {
                out.extend([self.pick(["D", "D_{", "D<sub>"]), order, self.pick(["", "}", "</sub>"])])
            }
            Node::Exponent(number) => {
                // An empty group keeps `2^3^4` from being a double superscript.
                if self == Self::Latex && out.strip_suffix('}').is_some_and(ends_in_exponent) {
                    out.push_str("{}");
                }
                out.push_str(self.pick(["^", "^{", "<sup>"]));
                out.push_str(itoa::Buffer::new().format(*number));
                out.push_str(self.pick(["", "}", "</sup>"]));
            }
            Node::Raised(letter) => {
                out.push_str(self.pick(["^", "^{", "<sup><var>"]));
                out.push(*letter);
                out.push_str(self.pick(["", "}", "</var></sup>"]));
            }
            Node::Subscript(number) => {
                out.extend([
                    self.pick(["_", "_{", "<sub>"]),
                    itoa::Buffer::new().format(*number),
                    self.pick(["", "}", "</sub>"]),
                ]);
            }
            Node::Operator(Operator::Times) if self == Self::Latex && out.ends_with(')') => {
                out.push_str(r"\allowbreak ")
            }
            Node::Operator(Operator::Times) => out.push_str(self.pick(["*", "", ""])),
            Node::Operator(Operator::Direct) => out.push_str(self.pick([" x ", r" \times ", " × "])),
            Node::Operator(Operator::Split) => out.push_str(self.pick([":", "{:}", ":"])),
            Node::Operator(Operator::Extension) => out.push('.'),
            Node::Operator(Operator::Quotient | Operator::Over) => out.push('/'),
            Node::Round(inside) => {
                out.push_str(if self == Self::Html && out.ends_with([')', ']', '*']) { "<wbr>(" } else { "(" });
                self.row(&inside.0, out);
                out.push(')');
            }
            Node::Square(inside) => {
                out.push('[');
                self.row(&inside.0, out);
                out.push(']');
            }
            Node::Index(index) => self.index(&index.0, out),
            Node::Shared(_, text) if self == Self::Text => out.push_str(text),
            Node::Shared(formula, _) => self.row(&formula.0, out),
            Node::Break => out.push_str(self.pick(["", r"\allowbreak ", ""])),
            Node::Symbol(symbol) => self.symbol(*symbol, out),
        }
    }

    fn word(self, letters: &str, out: &mut String) {
        match (self, letters) {
            (Self::Text, _) => out.push_str(letters),
            (_, "Va" | "Wa") => out.extend([&letters[..1], self.pick(["", r"_\alpha ", "<sub>α</sub>"])]),
            (_, "Vb") => out.push_str(self.pick(["", r"V_\beta ", "V<sub>β</sub>"])),
            (_, "delta") => out.push_str(self.pick(["", r"\delta ", "δ"])),
            (_, "phi") => out.push_str(self.pick(["", r"\varphi ", "φ"])),
            (_, "gamma") => out.push_str(self.pick(["", r"\gamma ", "γ"])),
            (Self::Latex, "Omega") => out.push_str(r"\Omega "),
            (Self::Latex, _) if letters.len() == 1 => out.push_str(letters),
            (Self::Latex, _) => out.extend([r"\mathrm{", letters, "}"]),
            (Self::Html, _) if matches!(letters.as_bytes(), [b'a'..=b'z']) => out.extend(["<var>", letters, "</var>"]),
            (Self::Html, _) => out.push_str(&letters.replace("Omega", "Ω").replace("Gamma", "Γ").replace("Sigma", "Σ")),
        }
    }

    /// `1/k`. LaTeX turns an index such as (q − 1)/2 upside down.
    fn index(self, index: &[Node], out: &mut String) {
        let bare = if let [Node::Round(inside)] = index { &inside.0 } else { index };
        match (self, bare) {
            (Self::Latex, [Node::Round(scalars), Node::Operator(Operator::Quotient | Operator::Over), parts @ ..]) => {
                fraction(parts, &scalars.0, out);
            }
            (Self::Latex, _) => fraction(&[Node::Number(1)], bare, out),
            _ => {
                out.push_str("1/");
                self.row(index, out);
            }
        }
    }

    fn symbol(self, symbol: char, out: &mut String) {
        match (self, symbol) {
            (Self::Latex, '#' | '$' | '%' | '&' | '_' | '{' | '}') => out.extend(['\\', symbol]),
            (Self::Latex, '\\') => out.push_str(r"\backslash "),
            (Self::Latex, '^') => out.push_str(r"\wedge "),
            (Self::Latex, '~') => out.push_str(r"\sim "),
            (Self::Latex, ' ') => out.push_str(r"\;"),
            (Self::Latex, 'Φ') => out.push_str(r"\Phi"),
            (Self::Latex, _) if symbol.is_control() => out.push(' '),
            (Self::Html, '-') => out.push('−'),
            (Self::Html, '&') => out.push_str("&amp;"),
            (Self::Html, '<') => out.push_str("&lt;"),
            (Self::Html, '>') => out.push_str("&gt;"),
            (Self::Html, '"') => out.push_str("&quot;"),
            _ => out.push(symbol),
        }
    }
}

/// Whether some LaTeX ends within the braces of an exponent.
fn ends_in_exponent(latex: &str) -> bool {
    latex.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with("^{")
}

fn fraction(numerator: &[Node], denominator: &[Node], out: &mut String) {
    out.push_str(r"\tfrac{");
    Style::Latex.row(numerator, out);
    out.push_str("}{");
    Style::Latex.row(denominator, out);
    out.push('}');
}
