//! The questions of the GAP package, and their answers.

use super::points::{Points, is_matrix_group};
use super::value::Value;
use crate::actions::Action;
use crate::algebra::Matrix;
use crate::api::{Class, Detail};
use crate::error::{Error, Result};
use crate::extensions::AnyGroup;
use crate::groups::Element;
use crate::notation::write::Datum;
use crate::query::{Answer, Classes, Column, Comparison, Describer, Fault, Filter, Key, QueryError, Subject};
use serde::Deserialize;
use std::collections::HashMap;
use std::rc::Rc;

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
    /// If elements are permutations, in and out: the codes of the field, in GAP's order.
    #[serde(default)]
    points: Option<Vec<u32>>,
    question: Question,
    /// They must all lie in the group. A permutation is one row, of its images.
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
    /// The same for the subgroups that they generate.
    Cyclic,
    /// For one element x: its order, and exponents that generate those k for which xᵏ is conjugate to x.
    Exponents,
    /// The group's name, its ATLAS name if any, its order, the sizes of its matrices and their field, and whether it
    /// is a matrix group.
    Name,
    /// The number of points if there are any, and generators of the group.
    Generators,
    /// The matrix of the one form that the matrices preserve. They need not lie in the standard group.
    Form,
    /// The permutations that the matrices induce on the points.
    Induced,
    /// The names of the natural spaces of the group.
    Spaces,
}

pub(super) enum Reply {
    Answer(Vec<Value>),
    Listing(Box<dyn Iterator<Item = Result<Vec<Value>>>>),
}

/// A group as GAP has it.
#[derive(Clone)]
struct Known {
    subject: Subject,
    /// If its elements are permutations.
    points: Option<Rc<Points>>,
}

/// The groups that have been asked about, by name and form, and whether they have points.
#[derive(Default)]
pub(super) struct Groups(HashMap<(String, Option<Rows>, bool), Known>);

impl Known {
    fn new(request: &Request) -> Result<Self> {
        let mut subject = Subject::of(request.group.parse()?);
        if let Some(form) = &request.form {
            subject = subject.with_form(&Matrix::from_rows(form)?)?;
        }
        let generators = || if subject.name().has_automorphisms() { subject.generators() } else { Ok(Vec::new()) };
        let points = request.points.as_ref().map(|sorted| Points::new(subject.group()?, &generators()?, sorted));
        Ok(Self { points: points.transpose()?.map(Rc::new), subject })
    }

    fn element(&self, rows: &Rows) -> Answer<Element> {
        let Some(points) = &self.points else {
            let x = Matrix::from_rows(rows)?.into();
            return self.subject.check(&x).map(|()| x);
        };
        let outside = || Error::Input(format!("the permutation is not in {}", self.subject.name()));
        points.element(&rows.concat()).ok_or_else(|| QueryError::new(outside(), Fault::Outside, []))
    }

    /// The same values, with permutations for elements if the group has points.
    fn spelled(&self, values: Vec<Value>) -> Vec<Value> {
        let spell = |value| match (&self.points, value) {
            (Some(points), Value::Element(x)) => Value::Matrix(Matrix::stack(points.count(), [points.permutation(&x)])),
            (_, other) => other,
        };
        values.into_iter().map(spell).collect()
    }
}

impl Groups {
    fn known(&mut self, request: &Request) -> Result<Known> {
        let key = (request.group.clone(), request.form.clone(), request.points.is_some());
        if let Some(known) = self.0.get(&key) {
            return Ok(known.clone());
        }
        if self.0.len() == REMEMBERED_GROUPS {
            self.0.clear();
        }
        Ok(self.0.entry(key).or_insert(Known::new(request)?).clone())
    }

    pub(super) fn answer(&mut self, request: &Request) -> Answer<Reply> {
        let known = self.known(request)?;
        let mut subject = known.subject.clone();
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
        let elements: Vec<Element> = match request.question {
            Question::Form | Question::Induced => {
                request.matrices.iter().map(|rows| Ok(Matrix::from_rows(rows)?.into())).collect::<Result<_>>()?
            }
            _ => request.matrices.iter().map(|rows| known.element(rows)).collect::<Answer<_>>()?,
        };
        let columns = names.into_iter().map(Column::named).collect::<Result<Vec<_>>>()?;
        subject.require_columns(&columns)?;
        let detail = Column::detail(&columns, Detail::default());
        let one = |class| values(&mut Describer::of(&subject)?, &columns, &class);
        Ok(Reply::Answer(known.spelled(match (request.question, elements.as_slice()) {
            (Question::Contains, _) => vec![Value::Integer(subject.name().order())],
            (Question::Count, []) => vec![Value::Integer(subject.count(&filter)?)],
            (Question::Classes, []) => {
                let classes = subject.classes(&filter, detail)?;
                return Ok(listing(Known { subject, ..known }, columns, classes));
            }
            (Question::Class, []) => one(subject.class(&Key::Label(request.text.clone()), detail)?)?,
            (Question::Identify, [x]) => one(subject.with_columns(subject.identify(x, true)?.class, &columns)?)?,
            (Question::Centralizer, [x]) => centralizer_values(&subject, x)?,
            (Question::Conjugate | Question::Cyclic, [x, y]) => {
                match subject.conjugate(x, y, matches!(request.question, Question::Cyclic))? {
                    Comparison::Conjugate { conjugator, .. } => vec![Value::Element(conjugator)],
                    Comparison::Different(_) => Vec::new(),
                }
            }
            (Question::Exponents, [x]) => {
                let (order, exponents) = subject.classical_group("a normalizer")?.normalizing_exponents(&x.matrix)?;
                [order].into_iter().chain(exponents).map(Value::Integer).collect()
            }
            (Question::Name, []) => name_values(subject.group()?),
            (Question::Spaces, []) => {
                Action::spaces(subject.group()?)?.iter().map(|space| Value::Text(space.to_string())).collect()
            }
            (Question::Generators, []) => {
                let count = Value::Integer(known.points.as_ref().map_or(0, |points| points.count()).into());
                [count].into_iter().chain(subject.generators()?.into_iter().map(Value::Element)).collect()
            }
            (Question::Form, _) => {
                let found = subject.with_form_of(&Vec::from_iter(elements.into_iter().map(|x| x.matrix)))?;
                Vec::from_iter(found.group()?.base().form().map(|form| Value::Matrix(form.matrix().clone())))
            }
            (Question::Induced, _) => {
                elements.iter().try_for_each(|x| subject.check(x))?;
                elements.into_iter().map(Value::Element).collect()
            }
            _ => return Err(Error::Io("a malformed request: the wrong number of matrices".into()).into()),
        })))
    }
}

fn listing(known: Known, columns: Vec<&'static Column>, classes: Classes) -> Reply {
    let item =
        move |class: Result<Class>| Ok(known.spelled(values(&mut Describer::of(&known.subject)?, &columns, &class?)?));
    Reply::Listing(Box::new(classes.map(item)))
}

fn name_values(group: &AnyGroup) -> Vec<Value> {
    let name = group.name();
    let numbers = [
        name.order(),
        name.matrix_size().into(),
        group.field().order().into(),
        u8::from(is_matrix_group(group)).into(),
    ];
    let texts = [name.to_string(), name.atlas_name().unwrap_or_else(|| "-".into())];
    texts.map(Value::Text).into_iter().chain(numbers.map(Value::Integer)).collect()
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
    let generators = centralizer.elements().ok_or_else(|| Error::OutOfReach(centralizer.note.unwrap_or_default()))?;
    Ok([Value::Integer(centralizer.order)].into_iter().chain(generators.into_iter().map(Value::Element)).collect())
}
