//! Long integers and the head of a table, in LaTeX.

use std::fmt::Write;

use num_bigint::BigUint;

/// What the comment above a table says of its notation.
pub(in crate::app::cli) const CYCLOTOMIC: &str = r" \Phi_d is the d-th cyclotomic polynomial in q.";

/// An integer that may break after every third digit, since the columns have fixed widths.
pub(in crate::app::cli) fn integer(number: &BigUint) -> String {
    let digits = number.to_string();
    if digits.len() < 9 { digits } else { in_threes(&digits) }
}

fn in_threes(digits: &str) -> String {
    Vec::from_iter(digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy)).join(r"\allowbreak ")
}

/// The layout of columns that take these shares of the line.
pub(in crate::app::cli) fn shared_line(shares: &[usize]) -> String {
    let unit = (0.99 - 0.015 * shares.len() as f64).max(0.5) / shares.iter().sum::<usize>() as f64;
    let column = |&share: &usize| format!(r"p{{{:.3}\linewidth}}@{{\hspace{{.015\linewidth}}}}", share as f64 * unit);
    String::from("@{}") + &String::from_iter(shares.iter().map(column))
}

/// A row for such columns, in which numbers and products may break.
pub(in crate::app::cli) fn wrapped_row(cells: &[String]) -> String {
    let breakable = |cell: &String| match cell.bytes().all(|byte| byte.is_ascii_digit()) {
        true => in_threes(cell),
        false => {
            cell.replace(")(", r")\allowbreak (").replace("](", r"]\allowbreak (").replace("{:}", r"{:}\allowbreak ")
        }
    };
    let cells = Vec::from_iter(cells.iter().map(|cell| format!(r"\raggedright {}", breakable(cell))));
    cells.join(" & ") + r" \tabularnewline"
}

/// The title of a column, and its width in hundredths of the line.
fn column(key: &str, columns: &[&str]) -> (&'static str, usize) {
    match key {
        "type" => ("Type", 26),
        "name" => ("Group", 30),
        "atlas_name" => ("ATLAS", 16),
        "quotient" => ("$G/S$", 10),
        "index" => ("$|G/S|$", 8),
        "condition" => ("Case", 24),
        "element_order" => ("$|x|$", 20),
        "class_count" => ("Classes", if columns.contains(&"condition") { 42 } else { 15 }),
        "element_count" => ("Elements", 24),
        "order" => ("$|G|$", 24),
        "centralizer_order" => ("$|C_G(x)|$", 13),
        "class_size" => ("$|x^G|$", 13),
        _ => ("$C_G(x)$", 24),
    }
}

/// The start of a table with these columns. Their widths are fixed, so that long formulas break, and the last takes
/// the rest of the line.
pub(in crate::app::cli) fn table_head(caption: &str, columns: &[&str]) -> String {
    let (mut widths, mut titles) = (String::new(), Vec::new());
    let mut room = 98 - 3 * columns.len() / 2;
    for (i, key) in columns.iter().enumerate() {
        let (title, least) = column(key, columns);
        let width = if i + 1 == columns.len() { room } else { least };
        room -= width;
        _ = write!(widths, r"p{{.{width:02}\linewidth}}@{{\hspace{{.015\linewidth}}}}");
        titles.push(title);
    }
    let head = format!("\\hline\n{} \\\\\n\\hline\n", titles.join(" & "));
    format!(
        "\\begin{{longtable}}{{@{{}}{widths}}}\n\\caption{{{caption}}}\\\\\n{head}\\endfirsthead\n{head}\\endhead\n\\hline\n\\endfoot\n"
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_integer_may_break() {
        assert_eq!(integer(&1_234_567_890u32.into()), r"1\allowbreak 234\allowbreak 567\allowbreak 890");
    }
}
