//! Downloads. Each is the output of a command, so it is the very file that the command line gives.

use std::io::Write;

use crate::app::serve::address::Fields;
use crate::app::serve::filter::{ADDITIONS, SELECTIONS, filter, in_words, selections};
use crate::app::serve::http::{Head, Status};
use crate::app::serve::pages::{FORMATS, MOST_CLASSES_DOWNLOADED};
use crate::app::serve::wire::send_file;
use crate::error::{Result, refuse};
use crate::query::{Filter, Limit, Named, Subject};

/// Runs a command of `classdb`, given its arguments and its standard output.
pub(crate) type Runner = fn(&[String], &mut dyn Write) -> Result<()>;

/// From this order of a group on, a table of its classes is wider than a page.
const WIDE_ORDER: u32 = 1_000_000;
/// So many characters of a file's name tell of its selections.
const LONGEST_SUFFIX: usize = 60;

/// The arguments of the command but for its format. Users' text stands only after an `=`, or after the options.
fn command(name: &Named, fields: &Fields) -> Result<Vec<String>> {
    let is_numeric = matches!(name, Named::Group(_));
    let (command, allowed): (&[&str], &[&str]) = match (fields.get("of").unwrap_or("classes"), fields.get("class")) {
        ("classes", Some(_)) if is_numeric => (&["class"], &[]),
        ("classes", None) if is_numeric => (&["classes"], &SELECTIONS),
        ("types", None) => (&["types"], &SELECTIONS),
        ("count", None) => (&["count"], &SELECTIONS),
        ("orders", None) if is_numeric => (&["orders"], &["element_order"]),
        ("maximal", None) if is_numeric => (&["orders", "--maximal"], &[]),
        ("action", None) if is_numeric => (&["action"], &[]),
        ("cycle_index", None) if is_numeric => (&["action", "--cycle-index"], &[]),
        _ => refuse!(
            "a download is `of` classes, types, count, orders, maximal, action or cycle_index, or else of one `class`; every q has only \
             types and count"
        ),
    };
    // A file does not show what it was filtered by, so no filter may be passed over.
    if let Some(field) = SELECTIONS.iter().find(|field| fields.get(field).is_some() && !allowed.contains(field)) {
        refuse!("this download cannot be filtered by `{field}`; leave that out");
    }
    let (filter, mut arguments) = (filter(fields)?, Vec::from_iter(command.iter().map(ToString::to_string)));
    if let (["classes"], Named::Group(name)) = (command, name) {
        require_few_classes(&Subject::named(name.clone()), filter)?;
    }
    let additions = ADDITIONS.into_iter().filter_map(|name| Some((name, fields.get(name)?)));
    for (key, text) in selections(fields)?.into_iter().chain(additions.filter(|_| command[0].starts_with("class"))) {
        match (key.replace('_', "-"), text) {
            (_, "false") => {}
            (flag, "true") => arguments.push(format!("--{flag}")),
            (flag, _) => arguments.push(format!("--{flag}={text}")),
        }
    }
    arguments.extend(["--".into(), name.to_string()]);
    arguments.extend(fields.get(if command[0] == "action" { "space" } else { "class" }).map(String::from));
    Ok(arguments)
}

fn require_few_classes(subject: &Subject, filter: Filter) -> Result<()> {
    // Those of given orders take as long to count as to list.
    if filter.orders.is_none()
        && subject.count(&Filter { limit: Limit::Default, ..filter }).map_err(in_words)?
            > MOST_CLASSES_DOWNLOADED.into()
    {
        refuse!(
            "too many classes for a download, which takes {MOST_CLASSES_DOWNLOADED}; select fewer, or run \
             `classdb classes '{}'`",
            subject.name()
        );
    }
    Ok(())
}

/// The name of the file without its extension. Different commands get different names.
fn stem(name: &Named, arguments: &[String]) -> String {
    let plain = |text: &str| {
        let words = text.split(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c));
        Vec::from_iter(words.filter(|word| !word.is_empty())).join("_")
    };
    let name = name.to_string();
    let rest = arguments.iter().filter(|&word| *word != name && word != "--");
    let suffix = Vec::from_iter(rest.map(|word| word.trim_start_matches("--").replace('=', "-"))).join("-");
    let mut stem = format!("{}-{:.LONGEST_SUFFIX$}", plain(&name), plain(&suffix));
    // Where marks or the end are lost, a fingerprint stands for them.
    if !stem.ends_with(&suffix) || name.contains('*') {
        stem += &format!("-{:06x}", xxhash_rust::xxh3::xxh3_64(arguments.join(" ").as_bytes()) >> 40);
    }
    stem
}

pub(super) fn send(name: &Named, fields: &Fields, runner: Runner) -> Result<()> {
    let Some(format) = FORMATS.iter().find(|format| Some(format.word) == fields.get("format")) else {
        refuse!("a download needs a `format`: one of {}", FORMATS.map(|format| format.word).join(", "));
    };
    let mut arguments = command(name, fields)?;
    let disposition = format!("attachment; filename=\"{}.{}\"", stem(name, &arguments), format.extension);
    arguments.insert(1, format!("--format={}", format.word));
    let is_wide = matches!(name, Named::Group(name) if name.order() >= WIDE_ORDER.into())
        || ADDITIONS.iter().any(|name| fields.get(name).is_some());
    if format.word == "latex" && arguments[0].starts_with("class") && is_wide {
        arguments.insert(1, "--wrap".into());
    }
    let head = Head::new(Status::Ok, format.content_type).with("Content-Disposition", disposition);
    send_file(head, |out| runner(&arguments, out))
}
