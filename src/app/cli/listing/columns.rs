//! What a listing says about each class.

use crate::api::{Class, Detail, Group};
use crate::app::cli::output::Format;
use crate::notation::write::{Datum, Record};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::app::cli) enum Column {
    Index,
    Label,
    Multiplier,
    Image,
    ElementOrder,
    Size,
    CentralizerOrder,
    Structure,
    Shape,
    Inverse,
    Powers,
    Representative,
    Generators,
}

impl Column {
    /// The columns of a listing. What is meant for reading has the shape of a centralizer in place of its
    /// structure, and representatives only on request.
    pub fn of_listing(group: &Group, format: Format, detail: Detail, representatives: bool) -> Vec<Column> {
        let (name, is_for_reading) = (group.name(), matches!(format, Format::Table | Format::Latex));
        let columns = [
            (Column::Index, true),
            (Column::Label, true),
            (Column::Multiplier, name.is_conformal()),
            (Column::Image, name.is_spin()),
            (Column::ElementOrder, true),
            (Column::Size, true),
            (Column::CentralizerOrder, true),
            (Column::Structure, !is_for_reading),
            (Column::Shape, format != Format::Csv),
            (Column::Inverse, detail.power_maps),
            (Column::Powers, detail.power_maps),
            (Column::Representative, representatives || !is_for_reading),
            (Column::Generators, detail.generators),
            // Programs may read CSV by position.
            (Column::Shape, format == Format::Csv),
        ];
        columns.into_iter().filter_map(|(column, is_shown)| is_shown.then_some(column)).collect()
    }

    pub fn key(self) -> &'static str {
        match self {
            Column::Index => "index",
            Column::Label => "label",
            Column::Multiplier => "multiplier",
            Column::Image => "image",
            Column::ElementOrder => "element_order",
            Column::Size => "size",
            Column::CentralizerOrder => "centralizer_order",
            Column::Structure => "centralizer_structure",
            Column::Shape => "centralizer_shape",
            Column::Inverse => "inverse",
            Column::Powers => "powers",
            Column::Representative => "representative",
            Column::Generators => "generators",
        }
    }

    /// The heading and the alignment in LaTeX.
    pub fn latex(self) -> (&'static str, char) {
        match self {
            Column::Index => ("No.", 'r'),
            Column::Label => ("Class", 'l'),
            Column::Multiplier => ("$\\tau$", 'r'),
            Column::Image => ("Image", 'l'),
            Column::ElementOrder => ("$|x|$", 'r'),
            Column::Size => ("$|x^G|$", 'r'),
            Column::CentralizerOrder => ("$|C_G(x)|$", 'r'),
            Column::Structure | Column::Shape => ("$C_G(x)$", 'l'),
            Column::Inverse => ("$x^{-1}$", 'r'),
            Column::Powers => ("$p:x^p$", 'l'),
            Column::Representative => ("$x$", 'c'),
            Column::Generators => ("Generators", 'l'),
        }
    }

    /// The fields of a class, given what [`super::shared`] says of its centralizer, and the shape of that.
    pub fn describe<'a>(columns: &[Column], class: &'a Class, shared: [Datum<'a>; 4], shape: &'a str) -> Record<'a> {
        let [mut size, mut order, mut structure, mut generators] = shared;
        let (take, map) = (|datum: &mut Datum<'a>| std::mem::replace(datum, Datum::Missing), class.power_map.as_ref());
        let field = |&column: &Column| {
            let datum = match column {
                Column::Index => Datum::or_missing(class.index, Datum::Number),
                Column::Label => Datum::Formula(&class.label),
                Column::Multiplier => Datum::or_missing(class.multiplier, |code| Datum::Number(code.into())),
                Column::Image => Datum::or_missing(class.image.as_deref(), Datum::Formula),
                Column::ElementOrder => Datum::or_missing(class.element_order.as_ref(), Datum::Order),
                Column::Size => take(&mut size),
                Column::CentralizerOrder => take(&mut order),
                Column::Structure => take(&mut structure),
                Column::Shape => Datum::Formula(shape),
                Column::Inverse => Datum::or_missing(map, |map| Datum::Number(map.inverse)),
                Column::Powers => Datum::or_missing(map, |map| Datum::Powers(&map.powers)),
                Column::Representative => Datum::Matrix(&class.representative),
                Column::Generators => take(&mut generators),
            };
            (column.key(), datum)
        };
        columns.iter().map(field).collect()
    }
}
