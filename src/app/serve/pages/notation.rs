//! The page that explains the notation of the others.

use maud::{Markup, html};

use super::document;
use super::text::formula;
use crate::app::serve::http::{Response, Status};

const LABELS: &[(&str, &str)] = &[
    ("(t^2+1)", "An irreducible factor of the characteristic polynomial. Its coefficients are codes."),
    ("(t+2)*", "The factor comes with its dual under the form, which is left out."),
    ("[3,1^2]", "The sizes of its Jordan blocks: here 3, 1 and 1. A single block of size 1 is left out."),
    ("V(m), W(m)", "In a symplectic or orthogonal space: one Jordan block of size m, and a pair of them."),
    ("Va(m), Wa(m)", "The same blocks with the other form on them."),
    ("@3", "In a conformal group: the code of the multiplier, by which the form is scaled."),
    ("#2", "The part, where a class of the whole isometry group splits in a subgroup."),
    ("<2>", "In an affine group: the Jordan block that holds the translation, where no point is fixed."),
    ("~+, ~-", "In a spin group: which of the two classes above a class of Ω, where there are two."),
];

const SHAPES: &[(&str, &str)] = &[
    ("2 x 6", "A product of cyclic groups, each order dividing the next."),
    ("2^6", "Six cyclic factors of order 2."),
    ("D12", "The dihedral group of order 12."),
    ("[7^3]", "The unipotent radical, by its order."),
    ("A:B", "A split extension, with A normal."),
    ("A.B", "An extension that need not split."),
    ("(A x B)/2", "A product modulo a central subgroup of order 2."),
    ("1/3(A)", "In a structure: the subgroup of index 3 on which the determinant or the spinor norm is trivial."),
    ("(q-1), (q-1)^2", "For every q at once: a cyclic group of that order, and a product of two of them."),
];

const SPACES: &[(&str, &str)] = &[
    ("vectors", "All vectors, zero too; for an affine group, the affine space."),
    ("points, subspaces:2", "The subspaces of dimension 1, or 2."),
    (
        "singular:2, singular:4a",
        "The totally singular ones; a and b are the two families of maximal ones in plus type.",
    ),
    ("nondegenerate:2, nondegenerate:2+", "The non-degenerate ones, or those of one sign."),
    ("forms:+, forms:-", "For even q, the quadratic forms of one sign that polarize to a symplectic form."),
    ("flags:1, antiflags:1", "Incident or complementary pairs of subspaces of dimensions 1 and n − 1."),
];

const TYPES: &[(&str, &str)] = &[
    ("(a)", "A polynomial of degree 1."),
    ("(a_3)", "An irreducible polynomial of degree 3."),
    ("Vb(m)", "For every q at once: the block, with or without α, that gives the group’s form."),
    ("@s^2, @r", "In a conformal group: a multiplier that is the square of s, and one that is not a square."),
    ("(a)(b)/2", "In a quotient: of the scalars divided out, two take the element to a conjugate, 1 among them."),
];

fn key(entries: &[(&str, &str)]) -> Markup {
    html! { dl.pieces { @for (piece, meaning) in entries { dt { (formula(piece)) } dd { (meaning) } } } }
}

pub(in crate::app::serve) fn notation() -> Response {
    let content = html! {
        h1.plain { "Notation" }
        div.columns {
            section.card #labels {
                h2 { "Labels" }
                p { "A label names a class by its eigenvalues and Jordan blocks. Each class’s page puts its own into words." }
                (key(LABELS))
            }
            section.card #shapes {
                h2 { "Centralizers" }
                p { "The " em { "structure" } " has a classical group for each size of block. The " em { "shape" } " is the same group, simplified." }
                (key(SHAPES))
            }
            section.card #types {
                h2 { "Types" }
                p { "A type is a label with a letter for each polynomial that is free. Different letters are different polynomials." }
                (key(TYPES))
            }
            section.card #names {
                h2 { "Groups" }
                p {
                    "In " (formula("GL(n,q)")) " and every other name, " var { "n" } " is the dimension. Unitary matrices are over "
                    (formula("GF(q^2)")) ". The families are GL, SL, GU, SU, Sp, GO, SO and Omega, the conformal groups CSp, CGU, CGO \
                    and GSO, and Spin. An orthogonal group of even dimension has a sign, as in " code { "Omega-(8,2)" } "."
                }
                p { "A leading P divides by all the scalars, and " code { "SL(4,5)/2" } " by two of them." }
            }
            section.card #spaces {
                h2 { "Spaces" }
                p { "A group acts on some of these. A class’s fixed point ratio is the share of the points that its elements fix." }
                dl.pieces { @for (names, meaning) in SPACES { dt { code { (names) } } dd { (meaning) } } }
            }
            section.card #automorphisms {
                h2 { "Automorphisms" }
                p {
                    "An element " (formula("g · φ^2 γ")) " is read from left to right: the matrix " var { "g" } ", then "
                    (formula("φ")) ", which raises entries to the power " var { "p" } ", then the inverse transpose " (formula("γ")) "."
                }
                p {
                    code { "PSL(3,4).<delta,phi*gamma>" } " is generated by the simple group and these words in its diagonal, field \
                    and graph automorphisms. A class outside the simple group has such a word for its coset, before a colon in its label."
                }
            }
            section.card #matrices {
                h2 { "Matrices" }
                p {
                    "Matrices act on row vectors. With " (formula("ω")) " the root of the Conway polynomial, the element "
                    (formula("a + b ω + c ω^2 + …")) " of a field of characteristic " var { "p" } " is written as its "
                    em { "code" } ", the integer " (formula("a + b p + c p^2 + …")) "."
                }
                p { "In a quotient, a matrix stands for all its multiples by the scalars divided out. Orders and sizes are the quotient’s own." }
            }
        }
    };
    document(Status::Ok, "Notation", Some(""), content)
}
