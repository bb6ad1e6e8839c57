//! The questions of the GAP package, and their answers.

use super::value::Value;
use crate::algebra::Matrix;
use crate::api::{Class, Detail};
use crate::error::{Error, Result};
use crate::groups::Element;
use crate::notation::write::Datum;
use crate::query::{Answer, Classes, Column, Comparison, Describer, Filter, Key, Subject};
use serde::Deserialize;
use std::collections::HashMap;

/// So many groups keep what they have worked out.
const REMEMBERED_GROUPS: usize = 32;

/// What GAP is told of every class, in this order. The columns that it asks for follow as one record.
const OF_CLASS: [&str; 6] =
    ["label", "element_order", "size", "centralizer_order", "centralizer_structure", "representative"];

type Rows = Vec<Vec<u32>>;

#[derive(Deserialize)]
pub(super) struct Request {
    group: String,
    /// The form that the matrices preserve, in and out.
    form: Option<Rows>,
    question: Question,
    /// They must all lie in the group.
    matrices: Vec<Rows>,
    text: String,
    /// Keys and values for [`Filter::set`], or `on` with a space, or `within` with a larger group.
    #[serde(default)]
    selections: Vec<(String, String)>,
    #[serde(default)]
    columns: Vec<String>,
}

/// `gap/lib/questions.gi` has a reader for the answer to each.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Question {
    /// Whether the matrices lie in the group. The answer is its order.
    Contains,
    /// The number of the selected classes.
    Count,
    /// The selected classes, of the orders in the text if it has any.
    Classes,
    /// The class whose label is the text.
    Class,
    /// The class of one matrix.
    Identify,
    /// The order of the centralizer of one matrix, and its generators.
    Centralizer,
    /// An element that conjugates the first matrix to the second, or nothing.
    Conjugate,
}

pub(super) enum Reply {
    Answer(Vec<Value>),
    Listing(Box<dyn Iterator<Item = Result<Vec<Value>>>>),
}

/// The groups that have been asked about, by name and form.
#[derive(Default)]
pub(super) struct Groups(HashMap<(String, Option<Rows>), Subject>);

impl Groups {
    fn subject(&mut self, request: &Request) -> Result<Subject> {
        let key = (request.group.clone(), request.form.clone());
        if let Some(subject) = self.0.get(&key) {
            return Ok(subject.clone());
        }
        let mut subject = Subject::of(request.group.parse()?);
        subject.classical("the GAP package")?;
        if let Some(form) = &request.form {
            subject = subject.with_form(&Matrix::from_rows(form)?)?;
        }
        if self.0.len() == REMEMBERED_GROUPS {
            self.0.clear();
        }
        self.0.insert(key, subject.clone());
        Ok(subject)
    }

    pub(super) fn answer(&mut self, request: &Request) -> Answer<Reply> {
        let mut subject = self.subject(request)?;
        let mut names = Vec::from_iter(request.columns.iter().map(String::as_str));
        let mut filter = Filter::default();
        let orders = matches!(request.question, Question::Classes).then_some(("order", request.text.as_str()));
        let selections = request.selections.iter().map(|(key, text)| (key.as_str(), text.as_str()));
        for (key, text) in selections.chain(orders.filter(|(_, text)| !text.is_empty())) {
            match key {
                "on" => {
                    subject = subject.acting_on(text.parse()?)?;
                    names.push("fixed_points");
                }
                "within" => {
                    subject = subject.inside(&text.parse()?)?;
                    names.push("fuses_to");
                }
                _ => filter.set(key, text)?,
            }
        }
        let elements = request.matrices.iter().map(|rows| Matrix::from_rows(rows).map(Element::from));
        let elements = elements.collect::<Result<Vec<_>>>()?;
        elements.iter().try_for_each(|x| subject.check(x))?;
        let columns = names.into_iter().map(Column::named).collect::<Result<Vec<_>>>()?;
        subject.require_columns(&columns)?;
        let detail = Column::detail(&columns, Detail::default());
        let one = |class| values(&mut Describer::of(&subject)?, &columns, &class);
        Ok(Reply::Answer(match (request.question, elements.as_slice()) {
            (Question::Contains, _) => vec![Value::Integer(subject.name().order())],
            (Question::Count, []) => vec![Value::Integer(subject.count(&filter)?)],
            (Question::Classes, []) => {
                let classes = subject.classes(&filter, detail)?;
                return Ok(listing(subject, columns, classes));
            }
            (Question::Class, []) => one(subject.class(&Key::Label(request.text.clone()), detail)?)?,
            (Question::Identify, [x]) => one(subject.with_columns(subject.identify(x, true)?.class, &columns)?)?,
            (Question::Centralizer, [x]) => centralizer_values(&subject, x)?,
            (Question::Conjugate, [x, y]) => match subject.conjugate(x, y, false)? {
                Comparison::Conjugate { conjugator, .. } => vec![Value::Matrix(conjugator.matrix)],
                Comparison::Different(_) => Vec::new(),
            },
            _ => return Err(Error::Io("a malformed request: the wrong number of matrices".into()).into()),
        }))
    }
}

fn listing(subject: Subject, columns: Vec<&'static Column>, classes: Classes) -> Reply {
    Reply::Listing(Box::new(classes.map(move |class| values(&mut Describer::of(&subject)?, &columns, &class?))))
}

fn values(describer: &mut Describer, columns: &[&Column], class: &Class) -> Result<Vec<Value>> {
    let mut values = Vec::new();
    for name in OF_CLASS {
        Value::push(&mut values, describer.value(Column::named(name)?, class)?, false);
    }
    if !columns.is_empty() {
        Value::push(&mut values, Datum::Record(describer.record(columns, class)?), true);
    }
    Ok(values)
}

fn centralizer_values(subject: &Subject, x: &Element) -> Answer<Vec<Value>> {
    let centralizer = subject.centralizer(x)?;
    let generators = centralizer.generators.ok_or_else(|| Error::OutOfReach(centralizer.note.unwrap_or_default()))?;
    Ok([Value::Integer(centralizer.order)].into_iter().chain(generators.into_iter().map(Value::Matrix)).collect())
}
