//! Downloads. Each is the output of a command, so it is the very file that the command line gives.

use super::{AnyName, Runner};
use crate::app::serve::address::Fields;
use crate::app::serve::filter::{KINDS, NumberFilter, multiplier_code, selection};
use crate::app::serve::http::{Head, Refusal, Status};
use crate::app::serve::pages::{FORMATS, MOST_CLASSES_DOWNLOADED};
use crate::app::serve::worker::send_file;
use crate::error::{Result, refuse};
use crate::groups::GroupName;

const FILTERS: [&str; 4] = ["element_order", "centralizer_order", "kind", "multiplier"];

/// The arguments of the command. Of users' text, only a label gets in, after the end of the options.
fn command(name: &AnyName, format: &str, fields: &Fields) -> Result<Vec<String>> {
    let (command, filters): (_, &[&str]) = match (fields.get("of").unwrap_or("classes"), fields.get("class"), name) {
        ("classes", Some(_), AnyName::Group(_)) => ("class", &[]),
        ("classes", None, AnyName::Group(name)) => {
            require_few_classes(name, fields)?;
            ("classes", &["element_order", "kind", "multiplier"])
        }
        ("types", None, _) => ("types", &["kind", "multiplier"]),
        ("orders", None, AnyName::Group(_)) => ("orders", &["element_order"]),
        ("maximal", None, AnyName::Group(_)) => ("orders", &[]),
        _ => refuse!(
            "a download is `of` classes, types, orders or maximal, or else of one `class`; every q has only types"
        ),
    };
    // A file does not show what it was filtered by, so no filter may be passed over.
    if let Some(filter) = FILTERS.iter().find(|filter| fields.get(filter).is_some() && !filters.contains(filter)) {
        refuse!("this download cannot be filtered by `{filter}`; leave that out, or use `classdb sql`");
    }
    let mut arguments = vec![command.into(), format!("--format={format}")];
    arguments.extend((fields.get("of") == Some("maximal")).then(|| "--maximal".into()));
    arguments.extend(kind_option(fields)?);
    arguments.extend(NumberFilter::read(fields, "element_order")?.orders()?.map(|orders| format!("--order={orders}")));
    arguments.extend(multiplier_code(fields)?.map(|code| format!("--multiplier={code}")));
    arguments.extend(["--".into(), name.to_string()]);
    arguments.extend(fields.get("class").map(String::from));
    Ok(arguments)
}

fn kind_option(fields: &Fields) -> Result<Option<String>> {
    let selection = selection(fields)?;
    Ok(KINDS[1..].iter().find(|kind| kind.1 == selection).map(|kind| format!("--{}", kind.0)))
}

fn require_few_classes(name: &GroupName, fields: &Fields) -> Result<()> {
    let count = match (selection(fields)?, multiplier_code(fields)?) {
        // Those of given orders take as long to count as to list.
        _ if fields.get("element_order").is_some() => return Ok(()),
        (selection, Some(code)) => name.class_count_with_multiplier(selection, code.into())?,
        (selection, None) => name.class_count_of(selection),
    };
    if count > MOST_CLASSES_DOWNLOADED.into() {
        refuse!(
            "too many classes for a download, which takes {MOST_CLASSES_DOWNLOADED}; select fewer, or run \
             `classdb classes '{name}'`"
        );
    }
    Ok(())
}

pub(super) fn send(name: &AnyName, fields: &Fields, runner: Runner) -> std::result::Result<(), Refusal> {
    let Some(format) = FORMATS.iter().find(|format| Some(format.word) == fields.get("format")) else {
        let words = FORMATS.map(|format| format.word).join(", ");
        return Err(Refusal::new(Status::BadRequest, format!("a download needs a `format`: one of {words}")));
    };
    let arguments = command(name, format.word, fields)?;
    let stem = name.to_string().replace(['(', ',', '/'], "_").replace(')', "");
    let disposition = format!("attachment; filename=\"{stem}-{}.{}\"", arguments[0], format.extension);
    let head = Head::new(Status::Ok, format.content_type).with("Content-Disposition", disposition);
    Ok(send_file(head, |out| runner(&arguments, out))?)
}
