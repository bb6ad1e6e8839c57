//! The page of a class, reached by its label, its index or a pasted matrix.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::{Answer, Subject, not_found};
use crate::algebra::Matrix;
use crate::algebra::integer::factorize;
use crate::api::{Class, Detail, Identification, Modulus};
use crate::app::serve::address::{Fields, View};
use crate::app::serve::filter::choice;
use crate::app::serve::http::Response;
use crate::app::serve::pages::{self, ClassPage, INTEGERS, Paste, Pasted, Power, Powers};
use crate::app::serve::spectrum::Factorization;
use crate::app::serve::worker::draft;
use crate::error::{Error, Result, refuse};
use crate::notation::MatrixReader;

/// A longer address may not survive being shared.
const LONGEST_ADDRESS: usize = 8000;
const MOST_MATRICES: usize = 100;

impl Subject {
    fn powers(&self, class: &Class) -> Result<Powers> {
        let primes = class.element_order.as_ref().and_then(|order| self.primes_of(order));
        let small: Vec<i64> = primes.iter().flatten().filter_map(BigUint::to_i64).collect();
        let is_complete = primes.is_some_and(|primes| primes.len() == small.len());
        let power = |exponent| Ok(Power { exponent, class: self.group()?.power(&class.label, exponent)? });
        Ok(Powers { found: [-1].into_iter().chain(small).map(power).collect::<Result<_>>()?, is_complete })
    }

    /// The primes of an element order, unless they are out of reach.
    fn primes_of(&self, order: &BigUint) -> Option<Vec<BigUint>> {
        if let Some(order) = order.to_u64() {
            return Some(factorize(order).into_iter().map(|(prime, _)| prime.into()).collect());
        }
        let all = Factorization::of_order(&self.name).ok()?.0.into_iter().map(|(prime, _)| prime);
        Some(all.filter(|prime| (order % prime).is_zero()).collect())
    }

    /// The matrices in the field `matrix`, each with its class.
    fn paste(&self, fields: &Fields) -> Result<Paste> {
        let standard = self.group()?;
        let modulus = fields.get("modulus").map(|text| Modulus::parse(text, standard.field())).transpose()?;
        let mut remarks = Vec::from_iter(modulus.as_ref().map(|modulus| {
            let root = modulus.root();
            format!("the root of `{modulus}` is taken to be the element with the code {root}, and this page uses codes")
        }));
        let integers = choice("integers", fields.get("integers"), &INTEGERS)?;
        let reader = MatrixReader::new(standard.field()).modulus(modulus).integers(integers);
        let mut read = |name: &str| {
            let Some(text) = fields.get(name) else { return Ok(Vec::new()) };
            let reading = reader.read(text).map_err(|error| Error::Input(format!("in the {name}: {error}")))?;
            remarks.extend(reading.warnings().iter().map(|warning| format!("in the {name}: {warning}")));
            if reading.matrices().len() > MOST_MATRICES {
                refuse!("a page takes {MOST_MATRICES} matrices; `classdb identify` takes more");
            }
            Ok(reading.matrices().collect())
        };
        let group = match &read("form")?[..] {
            [] => standard.clone(),
            [form] => standard.with_form(form)?,
            _ => refuse!("the form must be one matrix"),
        };
        let matrices = read("matrix")?;
        let count = matrices.len();
        let identify = |(number, matrix): (usize, Matrix)| match group.identify(&matrix) {
            Ok(Identification { class, conjugator, .. }) => Ok(Pasted { matrix, class, conjugator }),
            Err(Error::Input(message)) if count > 1 => refuse!("matrix {number} of {count}: {message}"),
            Err(error) => Err(error),
        };
        match (1..).zip(matrices).map(identify).collect() {
            Ok(matrices) => Ok(Paste { matrices, remarks }),
            // A doubtful reading is the likeliest cause.
            Err(Error::Input(message)) => Err(Error::Input([vec![message], remarks].concat().join(".\nNote: "))),
            Err(error) => Err(error),
        }
    }
}

/// The label of the only matrix.
fn only_label(paste: &Paste) -> Option<&str> {
    if let [only] = &paste.matrices[..] { Some(&only.class.label) } else { None }
}

fn page(subject: &Subject, class: Class, paste: Option<Paste>, fields: &Fields) -> Answer {
    let group = subject.group()?;
    let shape = group.centralizer_shape(&class)?;
    let has_next = class.index.is_some_and(|index| subject.name.class_count() > index.into());
    let mut page = ClassPage { group, class, shape, fields, paste, has_next, powers: None, centralizer: None };
    draft(page.page());
    page.powers = Some(subject.powers(&page.class));
    draft(page.page());
    let detailed = subject.class(&page.class.label, Detail::default().generators(true));
    page.centralizer = Some(detailed.map(|class| class.centralizer));
    Ok(page.page())
}

pub(super) fn show(subject: &Subject, key: &str, fields: &Fields) -> Answer {
    let class = subject.class(key, Detail::default()).map_err(not_found)?;
    if fields.get("matrix").is_none() {
        return page(subject, class, None, fields);
    }
    match subject.paste(fields) {
        Ok(paste) if only_label(&paste) == Some(&class.label) => page(subject, class, Some(paste), fields),
        _ => identify(subject, fields),
    }
}

pub(super) fn identify(subject: &Subject, fields: &Fields) -> Answer {
    let class_path = |label: &str| View::Class(label.into()).path(subject.name);
    if let Some(key) = fields.get("class") {
        return Ok(Response::redirect(class_path(&subject.class(key, Detail::default()).map_err(not_found)?.label)));
    }
    let (group, paste) = (subject.group()?, subject.paste(fields));
    let Some(label) = paste.as_ref().ok().and_then(only_label) else {
        return Ok(pages::identify(group, fields, paste));
    };
    let address = fields.at(&class_path(label));
    if address.len() <= LONGEST_ADDRESS {
        return Ok(Response::redirect(address));
    }
    page(subject, subject.class(label, Detail::default())?, paste.ok(), fields)
}
