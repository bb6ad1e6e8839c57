//! The inside of a matrix environment, in the syntax that the other notations share.

use super::group_length;
use crate::notation::read::source::{Place, Result, quoted, refuse_at};

/// Commands that put space or choose a font or a size.
const DECORATIONS: [&str; 22] = [
    "left",
    "right",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "hline",
    "midrule",
    "toprule",
    "bottomrule",
    "hfill",
    "hfil",
    "mathrm",
    "mathbf",
    "mathit",
    "mathsf",
    "text",
    "rm",
    "bf",
    "boldsymbol",
    "displaystyle",
    "scriptstyle",
];

/// Commands that show nothing of their argument.
const INVISIBLE: [&str; 5] = ["phantom", "hphantom", "vphantom", "cline", "hspace"];

/// Writes `[[a,b],[c,d]]`. An empty cell is a zero.
pub(super) fn write_rows(out: &mut String, body: &str, offset: usize) -> Result<()> {
    let mut rows = 0;
    out.push('[');
    for row in body.split("\\\\").flat_map(|row| row.split("\\cr")) {
        // The space that `\\[2pt]` adds.
        let skipped = group_length(row, ['[', ']']).unwrap_or(0);
        out.extend(row[..skipped].matches('\n'));
        let (row, mut cells) = (&row[skipped..], 0);
        for cell in row.split('&') {
            let at = offset + (cell.as_ptr() as usize - body.as_ptr() as usize) + cell.len() - cell.trim_start().len();
            let entry = entry(cell, at as Place)?;
            let (leading, rest) = cell.split_at(cell.len() - cell.trim_start().len());
            out.extend(leading.matches('\n'));
            if !entry.is_empty() || cell.len() < row.len() {
                let separator = if cells > 0 {
                    ","
                } else if rows > 0 {
                    ",["
                } else {
                    "["
                };
                out.extend([separator, if entry.is_empty() || entry == "*" { "0" } else { &entry }]);
                cells += 1;
            }
            out.extend(rest.matches('\n'));
        }
        out.push_str(if cells > 0 { "]" } else { "" });
        rows += usize::from(cells > 0);
    }
    out.push(']');
    Ok(())
}

/// One cell in the common syntax: `2 z_{2}^{3}` becomes `2z2^(3)`, and `\frac{1}{2}` becomes `(1)/(2)`.
fn entry(cell: &str, at: Place) -> Result<String> {
    let (mut out, mut rest) = (String::new(), cell);
    // For each open brace, what its partner becomes.
    let mut closings: Vec<&str> = Vec::new();
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        match first {
            '\\' => {
                let command;
                (command, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len()));
                match command {
                    "" => rest = rest.strip_prefix([',', ';', ':', '!', ' ', '\n']).unwrap_or(rest),
                    "cdot" | "times" => out.push('*'),
                    "omega" => out.push('ω'),
                    "alpha" | "zeta" | "theta" => out.push_str(command),
                    "frac" | "tfrac" | "dfrac" if rest.starts_with('{') => {
                        rest = &rest[1..];
                        out.push('(');
                        closings.push(")/");
                    }
                    _ if command.ends_with("dots") => out.push('…'),
                    _ if DECORATIONS.contains(&command) => {}
                    _ if INVISIBLE.contains(&command) => {
                        rest = &rest[group_length(rest, ['{', '}']).unwrap_or(rest.len())..]
                    }
                    _ => refuse_at!(
                        at,
                        "{} is not evaluated here; write the entry out",
                        quoted(&format!("\\{command}"), 24)
                    ),
                }
            }
            '{' if out.ends_with(['^', '/']) => {
                out.push('(');
                closings.push(")");
            }
            '{' => closings.push(""),
            '}' => out.push_str(closings.pop().unwrap_or(")")),
            '^' if rest.bytes().take(2).filter(u8::is_ascii_digit).count() == 2 => {
                refuse_at!(at, "TeX raises only the first digit of this exponent; put it in braces")
            }
            '*' | ',' | ';' | '[' | ']' | '#' | '"' | '\'' => {
                refuse_at!(at, "expected an entry, found `{first}` in it")
            }
            '_' if out.ends_with(|c: char| c.is_ascii_digit()) => {
                refuse_at!(at, "a number with a subscript stands for a block; write its entries out")
            }
            '_' | '$' | '~' => {}
            _ if first.is_whitespace() => {}
            _ => out.push(first),
        }
        if closings.len() > 32 {
            refuse_at!(at, "brackets nest deeper than the limit of 32");
        }
    }
    Ok(out)
}
