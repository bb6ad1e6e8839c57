//! Formulas: the names, labels, structures, orders and polynomials that are set as mathematics.
//!
//! A [`Formula`] is a row of nodes, and brackets hold rows of their own. It is made by the operations on groups in
//! `groups`, from a polynomial in q, or by the one parser from text in our own notation, which is how the public
//! records and the store hold it. It is printed as that text, as LaTeX or as HTML.

mod groups;
mod parse;
mod polynomial;
mod print;
mod tree;

pub(crate) use groups::Joint;
pub(crate) use print::{Phrase, Sink, Style};
pub(crate) use tree::{Formula, Node, Operator};

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_printed_as_it_was_read() {
        for text in ["2.(1/2([3^7]:(Sp(2,3) x GO-(2,3))))", "(t^2+t+2)*(a_2)[Va(2)^2]@3#1~+", "[q]:1/(q-1)(D12)", "(]["]
        {
            assert_eq!(Formula::parse(text).text(), text);
        }
        let deep = "(".repeat(100_000) + &")".repeat(100_000);
        assert_eq!(Formula::parse(&deep).text(), deep);
    }

    #[test]
    fn formulas_have_their_usual_look() {
        for (text, latex) in [
            ("[3^17]:(Sp(2,3) x Omega-(2,3))", r"$[3^{17}]{:}(\mathrm{Sp}(2,3) \times \Omega ^{-}(2,3))$"),
            ("(t-1)[Va(2)^2]#1", r"$(t-1)[V_\alpha (2)^{2}]\#1$"),
            ("1/12(G)/2", r"$\tfrac{1}{12}(G)/2$"),
            ("(2 x D12)/2", r"$(2 \times D_{12})/2$"),
            ("((q^4-1)/(2*(q-1)))", r"$((q^{4}-1)/(2(q-1)))$"),
            ("[q]:1/((q-1)/2)(G)", r"$[q]{:}\tfrac{2}{q-1}(G)$"),
            ("((q^2-1)^11/(q-1)).2", r"$((q^{2}-1)^{11}/(q-1)).2$"),
        ] {
            assert_eq!(Formula::parse(text).latex(), latex);
        }
        assert_eq!(
            Formula::parse("(t-1)(a_2)*(b)[Vb(1)] x POmega-(8,q^2)").html(),
            "(<var>t</var>−1)<wbr>(<var>a</var><sub>2</sub>)*<wbr>(<var>b</var>)[V<sub>β</sub>(1)] × \
             PΩ<sup class=\"sign\">−</sup>(8,<var>q</var><sup>2</sup>)"
        );
    }

    #[test]
    fn nothing_acts_as_a_command_or_a_tag() {
        assert_eq!(Formula::parse(r"$\input{a}%^^#").latex(), r"$\$\backslash \mathrm{input}\{a\}\%\wedge \wedge \#$");
        assert_eq!(Formula::parse("<B C=\"&\">").html(), "&lt;B C=&quot;&amp;&quot;&gt;");
    }
}
