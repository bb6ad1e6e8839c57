//! What surrounds the classes in a listing: the head that defines the group, and the foot.

use super::{Coding, Datum, Notation, Record, Syntax};
use crate::algebra::Matrix;
use crate::api::{Centralizer, Modulus};
use crate::error::{Error, Result};
use crate::extensions::AnyGroup;
use num_bigint::BigUint;

pub(crate) const LATEX_FOOT: &str = "\\end{longtable}\n";

/// The kind and the matrix of the group's form, if it has one.
pub(crate) fn form(group: &AnyGroup) -> Datum<'_> {
    Datum::or_missing(group.base().form(), |form| {
        Datum::Record(vec![("kind", Datum::Text(form.kind().word())), ("matrix", Datum::Matrix(form.matrix()))])
    })
}

/// The fields of `record`, then the form and any Clifford generators, as one record.
fn with_form(notation: &Notation, group: &AnyGroup, record: Record) -> String {
    let clifford = group.base().clifford_generators();
    let mut record: Record = record;
    record.push(("form", form(group)));
    record.extend(clifford.as_deref().map(|generators| ("clifford_generators", Datum::Matrices(generators))));
    notation.to_string(&Datum::Record(record))
}

/// The centralizer of the identity, which has generators of the group.
fn whole(group: &AnyGroup) -> Result<Centralizer> {
    let whole = group.centralizer(&Matrix::identity(group.name().matrix_size()).into())?;
    if whole.generators.is_some() { Ok(whole) } else { Err(Error::OutOfReach(whole.note.unwrap_or_default())) }
}

fn generators(whole: &Centralizer) -> Datum<'_> {
    Datum::Elements(whole.generators.as_deref().unwrap_or_default(), &whole.automorphisms)
}

fn coefficients(polynomial: &[u32]) -> Datum<'static> {
    Datum::List(polynomial.iter().map(|&c| Datum::Number(c.into())).collect())
}

/// A JSON document up to the opening bracket of its list of classes.
pub(crate) fn json_head(group: &AnyGroup) -> String {
    let (name, order, field) = (group.name().to_string(), group.name().order(), group.field());
    let mut field_record = vec![
        ("p", Datum::Number(field.characteristic().into())),
        ("degree", Datum::Number(field.degree().into())),
        ("polynomial", coefficients(group.modulus().map_or(field.polynomial(), Modulus::polynomial))),
    ];
    if let Some(modulus) = group.modulus() {
        field_record.push(("conway_polynomial", coefficients(field.polynomial())));
        field_record.push(("root", Datum::Number(modulus.root().into())));
    }
    let record =
        vec![("group", Datum::Text(&name)), ("order", Datum::Order(&order)), ("field", Datum::Record(field_record))];
    let mut head = with_form(&Notation::new(Syntax::Json, group), group, record);
    head.pop();
    head + ",\"classes\":["
}

/// The GAP record `classdb`, with no classes yet. `is_complete` says whether all will follow.
pub(crate) fn gap_head(group: &AnyGroup, is_complete: bool) -> Result<String> {
    let (name, q) = (group.name(), group.field().order());
    let (text, order, whole) = (name.to_string(), name.order(), whole(group)?);
    let divisor = name.base().divisor() as u64;
    let is_projective = name.base().divisor() == name.base().scalar_count();
    let vectors = BigUint::from(q).pow(name.matrix_size() as u32) - 1u8;
    let degree_bound = vectors / if is_projective { q - 1 } else { divisor };
    let field = format!("GF({q})");
    let mut record = vec![
        ("group", Datum::Text(&text)),
        ("order", Datum::Order(&order)),
        ("dimension", Datum::Number(name.matrix_size() as u64)),
        ("field", Datum::Written(&field)),
        ("divisor", Datum::Number(divisor)),
        ("is_projective", Datum::Bool(is_projective)),
        ("degree_bound", Datum::Order(&degree_bound)),
        ("is_complete", Datum::Bool(is_complete)),
        ("generators", generators(&whole)),
        ("centralizers", Datum::List(Vec::new())),
        ("classes", Datum::List(Vec::new())),
    ];
    let notation = Notation::new(Syntax::Gap, group);
    let root = group.modulus().map(|modulus| notation.element_text(modulus.root()));
    if let Some((modulus, root)) = group.modulus().zip(root.as_deref()) {
        let parts = vec![("polynomial", coefficients(modulus.polynomial())), ("root", Datum::Written(root))];
        record.push(("modulus", Datum::Record(parts)));
    }
    let record = with_form(&notation, group, record);
    let defined = if name.has_automorphisms() { "classdb" } else { "classdb and G" };
    Ok(format!("# Conjugacy classes of {name}, from classdb. Read() defines {defined}.\nclassdb := {record};\n"))
}

/// The GAP code that turns the record `classdb` into a group with its classes attached. GAP has no groups of
/// semilinear elements.
pub(crate) fn gap_foot(group: &AnyGroup) -> &'static str {
    if group.name().has_automorphisms() { "" } else { include_str!("attach.g") }
}

/// Magma's definition of the field `F`, with a check that its generator `w` is ours.
pub(crate) fn magma_field(coding: &impl Coding) -> String {
    let field = coding.field();
    let (p, q) = (field.characteristic(), field.order());
    if field.degree() == 1 {
        return format!("F := GF({q});\n");
    }
    if let Some(modulus) = coding.modulus() {
        return format!("F<w> := ext<GF({p}) | PolynomialRing(GF({p}))!{:?}>;\n", modulus.polynomial());
    }
    let coefficients = field.polynomial();
    format!(
        "F<w> := GF({q});\n\
         assert MinimalPolynomial(w, GF({p})) eq PolynomialRing(GF({p}))!{coefficients:?};\n"
    )
}

/// Magma's definition of the matrix group `G`, or of the `generators` of any other, with no classes yet.
pub(crate) fn magma_head(group: &AnyGroup) -> Result<String> {
    let (name, field) = (group.name(), group.field());
    let notation = Notation::new(Syntax::Magma, group);
    let generators = notation.to_string(&generators(&whole(group)?));
    let (n, divisor) = (name.matrix_size(), name.base().divisor() as u64);
    let mut head = format!("// Conjugacy classes of {name}, from classdb.\n{}", magma_field(group));
    if name.has_automorphisms() {
        head += &format!("generators := {generators};\n");
    } else {
        let order = name.order() * divisor;
        head += &format!("G := MatrixGroup<{n}, F | {generators}>;\nAssertAttribute(G, \"Order\", {order});\n");
    }
    if divisor > 1 && !name.has_automorphisms() {
        let exponent = (field.order() - 1) / divisor;
        head += &format!(
            "// The classes are those of G/scalars, and all matrices are preimages.\n\
             scalars := sub<G | ScalarMatrix({n}, PrimitiveElement(F)^{exponent})>;\n"
        );
    }
    if let Some(form) = group.base().form() {
        let matrix = notation.to_string(&Datum::Matrix(form.matrix()));
        head += &format!("form := {matrix}; // {}\n", form.kind());
    }
    if let Some(generators) = group.base().clifford_generators() {
        head += &format!("clifford_generators := {};\n", notation.to_string(&Datum::Matrices(&generators)));
    }
    Ok(head + "centralizers := [* *];\nclasses := [* *];\n")
}

/// The end of a Magma file. A complete list of classes of a matrix group can be attached to it. That tests each
/// representative for membership, which is cheap only where the group acts on few vectors.
pub(crate) fn magma_foot(group: &AnyGroup, is_complete: bool) -> &'static str {
    const MAX_VECTORS: u64 = 100_000;
    let vectors = group.field().order().checked_pow(group.name().matrix_size() as u32);
    match (is_complete && group.name().base().divisor() == 1 && !group.name().has_automorphisms(), vectors) {
        (false, _) => "",
        (true, Some(..=MAX_VECTORS)) => {
            "AssertAttribute(G, \"Classes\", [<G!c`representative, c`size> : c in classes]);\n"
        }
        (true, _) => {
            "// The classes are not attached to G, since Magma's test of membership is slow in so large a group.\n"
        }
    }
}

/// The start of a `longtable` with these headings. `layout` is its argument, such as `rlr`.
pub(crate) fn latex_head(group: &AnyGroup, is_complete: bool, headings: &[&str], layout: &str) -> String {
    let notation = Notation::new(Syntax::Latex, group);
    let name = notation.to_string(&Datum::Formula(&group.name().to_string()));
    let headings = headings.join(" & ");
    let article = if is_complete { "The" } else { "Some" };
    let root = group.modulus().map(|modulus| notation.to_string(&Datum::Formula(&modulus.to_string())));
    let root = root.map(|polynomial| format!(", where $\\theta$ is a root of {polynomial}")).unwrap_or_default();
    format!(
        "% Needs \\usepackage{{amsmath,longtable}}.\n\
         \\begin{{longtable}}{{{layout}}}\n\
         \\caption{{{article} conjugacy classes of {name}{root}}}\\\\\n\
         \\hline\n{headings} \\\\\n\\hline\n\\endfirsthead\n\
         \\hline\n{headings} \\\\\n\\hline\n\\endhead\n\
         \\hline\n\\endfoot\n"
    )
}
