//! The page of a class, reached by its label, its index or a pasted element.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

use crate::actions::Action;
use crate::algebra::integer::factorize;
use crate::api::{Class, Detail, Modulus};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::filter::{choice, in_words};
use crate::app::serve::http::Response;
use crate::app::serve::pages::{self, ClassPage, FixedPoints, INTEGERS, Paste, Pasted, Power, Powers};
use crate::app::serve::spectrum::Factorization;
use crate::app::serve::wire::draft;
use crate::error::{Error, Result, refuse};
use crate::groups::Element;
use crate::notation::MatrixReader;
use crate::query::{Column, Describer, Key, Subject};

/// A longer address may not survive being shared.
const LONGEST_ADDRESS: usize = 8000;
const MOST_MATRICES: usize = 100;
/// A class has its fixed points on so many of the natural spaces.
const MOST_SPACES: usize = 12;

/// The reader speaks of the options of a command, and a page has boxes for them.
const BOXES: [(&str, &str); 6] = [
    ("give --integers codes", "say that integers are codes"),
    ("give --integers mod-p", "say that integers are residues"),
    ("--integers mod-p", "say that they are residues"),
    ("with --modulus", "in its box"),
    ("give --modulus", "give the field’s polynomial"),
    ("--modulus", "the polynomial"),
];

fn class(subject: &Subject, key: &str) -> Result<Class> {
    subject.class(&key.parse()?, Detail::default()).map_err(in_words)
}

/// The class of the power of an element of a class.
fn power(subject: &Subject, class: &Class, exponent: BigInt) -> Result<Power> {
    let group = subject.group()?;
    if let Some(group) = group.as_classical() {
        return Ok(Power { class: group.big_power(&class.label, &exponent)?, exponent });
    }
    let x = if exponent.is_negative() { class.element().inverse(group.field()) } else { class.element() };
    Ok(Power { class: group.identify(&x.pow(exponent.magnitude(), group.field()))?.class, exponent })
}

fn powers(subject: &Subject, class: &Class) -> Result<Powers> {
    let primes = class.element_order.as_ref().and_then(|order| primes_of(subject, order));
    let is_complete = primes.is_some();
    let exponents = [BigInt::from(-1)].into_iter().chain(primes.into_iter().flatten().map(BigInt::from));
    Ok(Powers { found: exponents.map(|k| power(subject, class, k)).collect::<Result<_>>()?, is_complete })
}

/// The primes of an element order, unless they are out of reach.
fn primes_of(subject: &Subject, order: &BigUint) -> Option<Vec<BigUint>> {
    if let Some(order) = order.to_u64() {
        return Some(factorize(order).into_iter().map(|(prime, _)| prime.into()).collect());
    }
    let all = Factorization::of_order(subject.name()).ok()?.0.into_iter().map(|(prime, _)| prime);
    Some(all.filter(|prime| (order % prime).is_zero()).collect())
}

/// The elements in a field of the form. Its warnings are added to `remarks`.
fn read(reader: MatrixReader, fields: &Fields, name: &str, remarks: &mut Vec<String>) -> Result<Vec<Element>> {
    let Some(text) = fields.get(name) else { return Ok(Vec::new()) };
    let reworded = |message: &str| {
        BOXES
            .iter()
            .fold(format!("in the {name}: {message}"), |message, (option, words)| message.replace(option, words))
    };
    let reading = reader.read(text).map_err(|error| Error::Input(reworded(&error.to_string())))?;
    remarks.extend(reading.warnings().iter().map(|warning| reworded(warning)));
    if reading.elements().len() > MOST_MATRICES {
        refuse!("a page takes {MOST_MATRICES} matrices; `classdb identify` takes more");
    }
    Ok(reading.elements().collect())
}

/// The elements in the field `matrix`, each with its class.
fn paste(subject: &Subject, fields: &Fields) -> Result<Paste> {
    let (name, field) = (subject.name(), subject.group()?.field());
    let modulus = fields.get("modulus").map(|text| Modulus::parse(text, field)).transpose()?;
    let mut remarks = Vec::from_iter(modulus.as_ref().map(|modulus| {
        let root = modulus.root();
        format!("the root of `{modulus}` is taken to be the element with the code {root}, and this page uses codes")
    }));
    let integers = choice("integers", fields.get("integers"), &INTEGERS)?;
    let reader = MatrixReader::new(field).modulus(modulus).integers(integers);
    let subject = match &read(reader.clone().size(name.base().dimension()), fields, "form", &mut remarks)?[..] {
        [] => subject.clone(),
        [form] => Subject::named(name.clone()).with_form(&form.matrix)?,
        _ => refuse!("the form must be one matrix"),
    };
    let reader = reader.size(name.matrix_size()).automorphisms(name.has_automorphisms());
    let elements = read(reader, fields, "matrix", &mut remarks)?;
    let count = elements.len();
    let identify = |(number, element): (usize, Element)| match subject.identify(&element, true) {
        Ok(found) => Ok(Pasted { element, class: found.class, conjugator: found.conjugator }),
        Err(error) if count > 1 => Err(in_words(error.at(&format!("matrix {number} of {count}")))),
        Err(error) => Err(in_words(error)),
    };
    match (1..).zip(elements).map(identify).collect() {
        Ok(matrices) => Ok(Paste { matrices, remarks }),
        // A doubtful reading is the likeliest cause.
        Err(Error::Input(message)) => Err(Error::Input([vec![message], remarks].concat().join(".\nNote: "))),
        Err(error) => Err(error),
    }
}

/// The label of the only matrix.
fn only_label(paste: &Paste) -> Option<&str> {
    if let [only] = &paste.matrices[..] { Some(&only.class.label) } else { None }
}

fn page(subject: &Subject, class: Class, paste: Option<Paste>, fields: &Fields) -> Result<Response> {
    let (group, class) = (subject.group()?, &class);
    // The database may lack generators.
    let computed = Subject::of(group.clone());
    let mut describer = Describer::new(group);
    let shape = describer.text(Column::named("centralizer_shape")?, class)?;
    let mut page = ClassPage::new(group, class, shape, fields, paste);
    draft(page.page());
    let next = class.index.and_then(|index| index.checked_add(1));
    page.has_next = next.is_some_and(|index| subject.class(&Key::Index(index), Detail::default()).is_ok());
    page.powers = Some(powers(subject, class));
    draft(page.page());
    page.columns =
        Some(Ok(Vec::from_iter(Column::on_request().map(|column| (column, describer.value(column, class))))));
    draft(page.page());
    let detailed = computed.class(&Key::Label(class.label.clone()), Detail::default().generators(true));
    page.centralizer = Some(detailed.map(|class| class.centralizer).map_err(in_words));
    let count_fixed_points = |page: &mut ClassPage| {
        for space in Action::spaces(group)?.into_iter().take(MOST_SPACES) {
            draft(page.page());
            let action = Action::new(group, space)?;
            page.fixed_points.push(FixedPoints {
                space,
                degree: action.degree().clone(),
                count: action.fixed_points(class)?,
            });
        }
        Ok(())
    };
    page.all_spaces = Some(count_fixed_points(&mut page));
    Ok(page.page())
}

/// The page of the form for a class, where a slip in it can be mended.
fn no_such_class(subject: &Subject, key: &str, error: Error) -> Result<Response> {
    if matches!(error, Error::Input(_)) { Ok(pages::no_such_class(subject.group()?, key, &error)) } else { Err(error) }
}

pub(super) fn show(subject: &Subject, key: &str, fields: &Fields) -> Result<Response> {
    let class = match class(subject, key) {
        Ok(class) if fields.get("matrix").is_none() => return page(subject, class, None, fields),
        Ok(class) => class,
        Err(error) => return no_such_class(subject, key, error),
    };
    match paste(subject, fields) {
        Ok(paste) if only_label(&paste) == Some(&class.label) => page(subject, class, Some(paste), fields),
        _ => identify(subject, fields),
    }
}

pub(super) fn identify(subject: &Subject, fields: &Fields) -> Result<Response> {
    let class_path = |label: &str| View::Class(label.into()).path(subject.name());
    if let Some(key) = fields.get("class") {
        let found = class(subject, key).map(|class| Response::redirect(class_path(&class.label)));
        return found.or_else(|error| no_such_class(subject, key, error));
    }
    let (group, paste) = (subject.group()?, paste(subject, fields));
    let Some(label) = paste.as_ref().ok().and_then(only_label) else {
        return Ok(pages::identify(group, fields, paste));
    };
    let address = fields.at(&class_path(label));
    if address.len() <= LONGEST_ADDRESS {
        return Ok(Response::redirect(address));
    }
    page(subject, class(subject, label)?, paste.ok(), fields)
}
