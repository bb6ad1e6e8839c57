//! The questions of the GAP package, and their answers.

use super::value::Value;
use crate::algebra::Matrix;
use crate::api::{Class, ClassQuery, Conjugacy, Detail, Group};
use crate::database::pipeline::CLASS_LIMIT;
use crate::error::{Error, Result, refuse};
use serde::Deserialize;
use std::collections::HashMap;

/// So many groups keep what they have worked out.
const REMEMBERED_GROUPS: usize = 32;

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
}

/// `gap/lib/questions.gi` has a reader for the answer to each.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Question {
    /// Whether the matrices lie in the group. The answer is its order.
    Contains,
    /// The number of classes.
    Count,
    /// All the classes, or those of the orders in the text.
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

/// Why there is no answer.
pub(super) enum Refusal {
    /// One of the matrices is not in the group.
    Outside(Error),
    Other(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Refusal::Other(error)
    }
}

/// The groups that have been asked about, by name and form.
#[derive(Default)]
pub(super) struct Groups(HashMap<(String, Option<Rows>), Group>);

impl Groups {
    fn group(&mut self, request: &Request) -> Result<Group> {
        let key = (request.group.clone(), request.form.clone());
        if let Some(group) = self.0.get(&key) {
            return Ok(group.clone());
        }
        let mut group: Group = request.group.parse()?;
        if let Some(form) = &request.form {
            group = group.with_form(&Matrix::from_rows(form)?)?;
        }
        if self.0.len() == REMEMBERED_GROUPS {
            self.0.clear();
        }
        self.0.insert(key, group.clone());
        Ok(group)
    }

    pub(super) fn answer(&mut self, request: &Request) -> std::result::Result<Reply, Refusal> {
        let group = self.group(request)?;
        let matrices = request.matrices.iter().map(|rows| Matrix::from_rows(rows)).collect::<Result<Vec<_>>>()?;
        matrices.iter().try_for_each(|x| group.check(x)).map_err(outside)?;
        let values = match (request.question, matrices.as_slice()) {
            (Question::Contains, _) => vec![Value::Integer(group.name().order())],
            (Question::Count, []) => vec![Value::Integer(group.name().class_count())],
            (Question::Classes, []) => return Ok(listing(&group, &request.text)?),
            (Question::Class, []) => class_values(group.class_by_label(&request.text, Detail::default())?),
            (Question::Identify, [x]) => class_values(group.identify(x)?.class),
            (Question::Centralizer, [x]) => centralizer_values(&group, x)?,
            (Question::Conjugate, [x, y]) => match group.conjugate(x, y)? {
                Conjugacy::Conjugate(z) => vec![Value::Matrix(z)],
                Conjugacy::Different(_) => Vec::new(),
            },
            _ => return Err(Error::Io("a malformed request: the wrong number of matrices".into()).into()),
        };
        Ok(Reply::Answer(values))
    }
}

/// Keeps the reason why a matrix is not in the group, without the advice on the command's flags that follows it.
fn outside(error: Error) -> Refusal {
    match error {
        Error::Input(reason) => Refusal::Outside(Error::Input(reason.lines().next().unwrap_or_default().into())),
        other => Refusal::Other(other),
    }
}

fn listing(group: &Group, orders: &str) -> Result<Reply> {
    let (name, mut query) = (group.name(), ClassQuery::default());
    if !orders.is_empty() {
        query = query.orders(orders.parse()?);
    } else if name.class_count() > CLASS_LIMIT.into() {
        refuse!("{name} has {} classes, which is past the limit of {CLASS_LIMIT} for a listing", name.class_count());
    }
    let classes = group.classes_where(&query, Detail::default())?;
    Ok(Reply::Listing(Box::new(classes.map(|class| class.map(class_values)))))
}

fn class_values(class: Class) -> Vec<Value> {
    vec![
        Value::Text(class.label),
        class.element_order.map_or(Value::Unknown, Value::Integer),
        Value::Integer(class.centralizer.class_size.clone()),
        Value::Integer(class.centralizer.order.clone()),
        Value::Text(class.centralizer.structure.clone()),
        Value::Matrix(class.representative),
    ]
}

fn centralizer_values(group: &Group, x: &Matrix) -> Result<Vec<Value>> {
    let centralizer = group.centralizer(x)?;
    let generators = centralizer.generators.ok_or_else(|| Error::OutOfReach(centralizer.note.unwrap_or_default()))?;
    Ok([Value::Integer(centralizer.order)].into_iter().chain(generators.into_iter().map(Value::Matrix)).collect())
}
