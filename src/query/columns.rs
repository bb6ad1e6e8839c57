//! The registry of columns: all that can be said of one class.
//!
//! Every format, the pages, Python and GAP take their fields from [`COLUMNS`]. A new one needs its mathematics, an
//! entry here, and a line in Python's stub.

use std::sync::PoisonError;

use super::error::{Answer, Choice, Fault, QueryError};
use super::subject::{Setting, Subject};
use crate::algebra::Polynomial;
use crate::api::{Centralizer, Class, Detail};
use crate::classes::shape::Shapes;
use crate::error::{Error, Result};
use crate::extensions::{AnyGroup, Invariants, JordanBlocks};
use crate::notation::write::{Datum, Notation, Syntax};

pub struct Column {
    /// Its key in every format.
    pub name: &'static str,
    pub kind: Kind,
    /// Its heading in LaTeX.
    pub heading: &'static str,
    pub meaning: &'static str,
    pub getter: Getter,
}

/// What the values of a column are, unless they are missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Flag,
    Text,
    Element,
    List,
}

/// Where the value of a column comes from.
#[derive(Clone, Copy)]
pub enum Getter {
    Class(fn(&Class) -> Datum<'_>),
    /// The classes of one type share the value, so a listing spells it once.
    Centralizer(fn(&Centralizer) -> Datum<'_>),
    /// It is worked out when it is asked for.
    Computed(fn(&mut Describer, &Class) -> Result<Datum<'static>>),
}

pub static COLUMNS: &[Column] = &[
    Column {
        name: "index",
        kind: Kind::Number,
        heading: "No.",
        meaning: "The place in the list of all classes, from 1, unless finding it would be costly",
        getter: Getter::Class(|class| Datum::or_missing(class.index, Datum::Number)),
    },
    Column {
        name: "label",
        kind: Kind::Text,
        heading: "Class",
        meaning: "The name of the class within its group, which no release changes",
        getter: Getter::Class(|class| Datum::Formula(&class.label)),
    },
    Column {
        name: "multiplier",
        kind: Kind::Number,
        heading: r"$\tau$",
        meaning: "In a conformal group, the code of the multiplier of the representative",
        getter: Getter::Class(|class| Datum::or_missing(class.multiplier, |code| Datum::Number(code.into()))),
    },
    Column {
        name: "image",
        kind: Kind::Text,
        heading: "Image",
        meaning: "In a spin group, the label of the class of Omega below it",
        getter: Getter::Class(|class| Datum::or_missing(class.image.as_deref(), Datum::Formula)),
    },
    Column {
        name: "coset",
        kind: Kind::Text,
        heading: "Coset",
        meaning: "In a group with automorphisms, a word for the coset of the representative",
        getter: Getter::Class(|class| Datum::or_missing(class.coset.as_deref(), Datum::Formula)),
    },
    Column {
        name: "element_order",
        kind: Kind::Number,
        heading: "$|x|$",
        meaning: "The order of the elements, unless it needs a factorization that is out of reach",
        getter: Getter::Class(|class| Datum::or_missing(class.element_order.as_ref(), Datum::Order)),
    },
    Column {
        name: "size",
        kind: Kind::Number,
        heading: "$|x^G|$",
        meaning: "The number of elements",
        getter: Getter::Centralizer(|centralizer| Datum::Order(&centralizer.class_size)),
    },
    Column {
        name: "centralizer_order",
        kind: Kind::Number,
        heading: "$|C_G(x)|$",
        meaning: "The order of the centralizer of an element",
        getter: Getter::Centralizer(|centralizer| Datum::Order(&centralizer.order)),
    },
    Column {
        name: "centralizer_structure",
        kind: Kind::Text,
        heading: "$C_G(x)$",
        meaning: "The structure of the centralizer, such as [3^7]:(Sp(2,3) x GO-(2,3))",
        getter: Getter::Centralizer(|centralizer| Datum::Formula(&centralizer.structure)),
    },
    Column {
        name: "centralizer_shape",
        kind: Kind::Text,
        heading: "$C_G(x)$",
        meaning: "The structure of the centralizer, simplified. Later releases may simplify further",
        getter: Getter::Computed(|describer, class| describer.shape(class).map(Datum::OwnedFormula)),
    },
    Column {
        name: "is_unipotent",
        kind: Kind::Flag,
        heading: "Unipotent",
        meaning: "Whether the element order is a power of the characteristic",
        getter: Getter::Class(|class| Datum::Bool(class.is_unipotent)),
    },
    Column {
        name: "is_semisimple",
        kind: Kind::Flag,
        heading: "Semisimple",
        meaning: "Whether the element order is prime to the characteristic",
        getter: Getter::Class(|class| Datum::Bool(class.is_semisimple)),
    },
    Column {
        name: "fixed_points",
        kind: Kind::Number,
        heading: r"$\mathrm{fix}(x)$",
        meaning: "Where a space is given, the number of its points that an element fixes",
        getter: Getter::Computed(|describer, class| {
            let action = describer.setting.action.as_ref();
            Ok(Datum::or_missing(action.map(|action| action.fixed_points(class)).transpose()?, Datum::OwnedOrder))
        }),
    },
    Column {
        name: "cycle_type",
        kind: Kind::List,
        heading: "Cycles",
        meaning: "Where a space is given, the number of cycles of each length",
        getter: Getter::Computed(|describer, class| {
            let action = describer.setting.action.as_ref();
            Ok(Datum::or_missing(action.map(|action| action.cycle_type(class)).transpose()?, Datum::Cycles))
        }),
    },
    Column {
        name: "fuses_to",
        kind: Kind::Text,
        heading: "Fuses to",
        meaning: "Where a larger group is given, the label of its class that holds this one",
        getter: Getter::Computed(|describer, class| {
            let fusion = describer.setting.fusion.as_ref();
            Ok(Datum::or_missing(fusion.map(|fusion| fusion.label(class)).transpose()?, Datum::OwnedFormula))
        }),
    },
    Column {
        name: "inverse",
        kind: Kind::Number,
        heading: "$x^{-1}$",
        meaning: "With power maps, the index of the class of the inverse",
        getter: Getter::Class(|class| Datum::or_missing(class.power_map.as_ref(), |map| Datum::Number(map.inverse))),
    },
    Column {
        name: "powers",
        kind: Kind::List,
        heading: "$p:x^p$",
        meaning: "With power maps, the index of the class of x^p for each prime p in the order of x",
        getter: Getter::Class(|class| Datum::or_missing(class.power_map.as_ref(), |map| Datum::Powers(&map.powers))),
    },
    Column {
        name: "representative",
        kind: Kind::Element,
        heading: "$x$",
        meaning: "An element of the class",
        getter: Getter::Class(|class| Datum::Element(&class.representative, class.automorphism)),
    },
    Column {
        name: "generators",
        kind: Kind::List,
        heading: "Generators",
        meaning: "Generators of the centralizer of the representative, if they were asked for and are within reach",
        getter: Getter::Centralizer(|own| {
            Datum::or_missing(own.generators.as_deref(), |all| Datum::Elements(all, &own.automorphisms))
        }),
    },
    Column {
        name: "characteristic_polynomial",
        kind: Kind::Text,
        heading: r"$\chi_x$",
        meaning: "The characteristic polynomial of the representative",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.characteristic_polynomial(class), polynomial)))
        }),
    },
    Column {
        name: "minimal_polynomial",
        kind: Kind::Text,
        heading: r"$\mu_x$",
        meaning: "The minimal polynomial of the representative",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.minimal_polynomial(class), polynomial)))
        }),
    },
    Column {
        name: "trace",
        kind: Kind::Number,
        heading: r"$\mathrm{tr}\,x$",
        meaning: "The trace of the representative",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.trace(class), Datum::Scalar)))
        }),
    },
    Column {
        name: "determinant",
        kind: Kind::Number,
        heading: r"$\det x$",
        meaning: "The determinant of the representative",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.determinant(class), Datum::Scalar)))
        }),
    },
    Column {
        name: "jordan_blocks",
        kind: Kind::List,
        heading: "Jordan form",
        meaning: "The Jordan form over the algebraic closure: for each irreducible factor, the blocks of each root",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.jordan_blocks(class), jordan_form)))
        }),
    },
    Column {
        name: "support",
        kind: Kind::Number,
        heading: r"$\nu(x)$",
        meaning: "The codimension of the largest eigenspace on the natural module, over the algebraic closure",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.support(class)?, number)))
        }),
    },
    Column {
        name: "dimension",
        kind: Kind::Number,
        heading: r"$\dim x^G$",
        meaning: "The dimension of the class in the algebraic group",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.dimension(class)?, number)))
        }),
    },
    Column {
        name: "is_real",
        kind: Kind::Flag,
        heading: "Real",
        meaning: "Whether the elements are conjugate to their inverses",
        getter: Getter::Computed(|describer, class| describer.ask(|ask| ask.is_real(class).map(Datum::Bool))),
    },
    Column {
        name: "has_abelian_centralizer",
        kind: Kind::Flag,
        heading: "$C_G(x)$ abelian",
        meaning: "Whether the centralizer in this very group is abelian",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.has_abelian_centralizer(class)?, Datum::Bool)))
        }),
    },
    Column {
        name: "atlas_name",
        kind: Kind::Text,
        heading: "Name",
        meaning: "The element order and a letter, by falling centralizer order. Classes that tie share their letters",
        getter: Getter::Computed(|describer, class| {
            describer.ask(|ask| Ok(Datum::or_missing(ask.atlas_name(class)?, Datum::OwnedFormula)))
        }),
    },
];

fn number(n: usize) -> Datum<'static> {
    Datum::Number(n as u64)
}

fn polynomial(coefficients: Vec<u32>) -> Datum<'static> {
    Datum::Polynomial(Polynomial::new(&coefficients).to_string(), coefficients)
}

fn jordan_form(all: Vec<JordanBlocks>) -> Datum<'static> {
    let text = all.iter().map(JordanBlocks::to_string).collect();
    let record = |own: JordanBlocks| {
        Datum::Record(vec![
            ("polynomial", Datum::OwnedFormula(own.polynomial)),
            (
                "coefficients",
                Datum::List(own.coefficients.into_iter().map(|code| Datum::Number(code.into())).collect()),
            ),
            ("sizes", Datum::List(own.sizes.into_iter().map(number).collect())),
        ])
    };
    Datum::Summed(text, Datum::List(all.into_iter().map(record).collect()).into())
}

impl Column {
    pub fn named(name: &str) -> Result<&'static Column> {
        COLUMNS.iter().find(|column| column.name == name.trim()).ok_or_else(|| {
            let names = Vec::from_iter(COLUMNS.iter().map(|column| column.name)).join(", ");
            Error::Input(format!("there is no column {name:?}; choose from {names}"))
        })
    }

    /// The columns in a text such as `trace,determinant`.
    pub fn list(text: &str) -> Result<Vec<&'static Column>> {
        text.split(',').map(Column::named).collect()
    }

    /// Those of some columns of ours that a group has.
    pub(crate) fn among(names: &[&str], group: &AnyGroup) -> Vec<&'static Column> {
        let (name, base) = (group.name(), group.name().base());
        let applies = |column: &&&str| match **column {
            "multiplier" => base.is_conformal(),
            "image" => base.is_spin(),
            "coset" => name.has_automorphisms(),
            _ => true,
        };
        names.iter().filter(applies).map(|name| Column::named(name).expect("the column is registered")).collect()
    }

    /// The columns that no answer has unless it is asked for them.
    pub fn on_request() -> impl Iterator<Item = &'static Column> {
        COLUMNS.iter().skip_while(|column| column.name != "generators").skip(1)
    }

    /// `detail`, with what these columns need besides.
    pub fn detail(columns: &[&Column], detail: Detail) -> Detail {
        let has = |name| columns.iter().any(|column| column.name == name);
        (detail.generators(detail.generators || has("generators")))
            .power_maps(detail.power_maps || has("inverse") || has("powers"))
    }
}

impl Subject {
    /// Refuses a column that would be empty for want of a space or a larger group.
    pub fn require_columns(&self, columns: &[&Column]) -> Answer<()> {
        for name in columns.iter().map(|column| column.name) {
            let (wanted, choice) = match name {
                "fixed_points" | "cycle_type" if self.setting.action.is_none() => ("a space", Choice::Space),
                "fuses_to" if self.setting.fusion.is_none() => ("a larger group", Choice::Overgroup),
                _ => continue,
            };
            let error = Error::Input(format!("the column {name} needs {wanted}"));
            return Err(QueryError::new(error, Fault::Other, [choice]));
        }
        Ok(())
    }
}

impl PartialEq for Column {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// Gives the values of columns for the classes of one group. It remembers some, so keep it for a whole listing.
pub struct Describer<'g> {
    group: &'g AnyGroup,
    setting: Setting,
    shapes: Option<Shapes>,
}

impl<'g> Describer<'g> {
    pub fn new(group: &'g AnyGroup) -> Self {
        Self { group, setting: Setting::default(), shapes: None }
    }

    /// The same with all that the subject has been given, such as a space.
    pub fn of(subject: &'g Subject) -> Result<Self> {
        Ok(Self { setting: subject.setting.clone(), ..Self::new(subject.group()?) })
    }

    #[inline]
    pub fn value<'c>(&mut self, column: &Column, class: &'c Class) -> Result<Datum<'c>> {
        match column.getter {
            Getter::Class(get) => Ok(get(class)),
            Getter::Centralizer(get) => Ok(get(&class.centralizer)),
            Getter::Computed(compute) => compute(self, class),
        }
    }

    /// The names and values of some columns.
    pub fn record<'c>(&mut self, columns: &[&Column], class: &'c Class) -> Result<Vec<(&'static str, Datum<'c>)>> {
        columns.iter().map(|column| Ok((column.name, self.value(column, class)?))).collect()
    }

    /// A value as a table shows it.
    pub fn text(&mut self, column: &Column, class: &Class) -> Result<String> {
        Ok(Notation::new(Syntax::Plain, self.group).to_string(&self.value(column, class)?))
    }

    /// No lock is held meanwhile, so no thread waits for another.
    fn ask<T>(&self, question: impl FnOnce(&mut Invariants) -> T) -> T {
        let shelf = || self.setting.invariants.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = shelf().take();
        let mut invariants = kept.unwrap_or_else(|| Invariants::new(self.group));
        let answer = question(&mut invariants);
        *shelf() = Some(invariants);
        answer
    }

    fn shape(&mut self, class: &Class) -> Result<String> {
        let Some(name) = self.group.name().as_classical() else { return Ok(class.centralizer.structure.clone()) };
        self.shapes.get_or_insert_with(|| Shapes::new(name)).of(&class.label, &class.centralizer.order).map(Into::into)
    }
}

/// Why something about a class is missing.
pub fn note(class: &Class) -> Option<String> {
    match (&class.note, &class.centralizer.note) {
        (Some(first), Some(second)) if first != second => Some(format!("{first}; {second}")),
        (first, second) => first.as_ref().or(second.as_ref()).cloned(),
    }
}
