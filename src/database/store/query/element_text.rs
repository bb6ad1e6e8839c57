//! Elements as SQL has them: a JSON list of rows or, in a group with automorphisms, an object with three keys.

use crate::algebra::Matrix;
use crate::error::{Result, refuse};
use crate::extensions::AnyName;
use crate::groups::{Automorphism, Element};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
enum Written {
    Matrix(Vec<Vec<u32>>),
    Semilinear {
        matrix: Vec<Vec<u32>>,
        #[serde(default)]
        frobenius: u32,
        #[serde(default)]
        graph: u8,
    },
}

impl Written {
    fn element(self) -> Result<Element> {
        match self {
            Written::Matrix(rows) => Ok(Matrix::from_rows(&rows)?.into()),
            Written::Semilinear { graph: 2.., .. } => refuse!("the key graph of an element is 0 or 1"),
            Written::Semilinear { matrix, frobenius, graph } => {
                let automorphism = Automorphism { frobenius, graph: graph == 1 };
                Ok(Element { matrix: Matrix::from_rows(&matrix)?, automorphism })
            }
        }
    }
}

pub(super) fn element_text(x: &Element, group: &AnyName) -> String {
    let (matrix, Automorphism { frobenius, graph }) = (serde_json::json!(x.matrix), x.automorphism);
    match group.has_automorphisms() {
        true => format!(r#"{{"matrix":{matrix},"frobenius":{frobenius},"graph":{}}}"#, u8::from(graph)),
        false => matrix.to_string(),
    }
}

pub(super) fn read_element(text: &str) -> Result<Element> {
    match serde_json::from_str::<Written>(text) {
        Ok(written) => written.element(),
        Err(_) => refuse!(
            r#"an element is JSON text, such as '[[1,1],[0,1]]' or '{{"matrix":[[1,0],[0,1]],"frobenius":1,"graph":0}}'"#
        ),
    }
}

/// The elements of a JSON list, if the text is one.
pub(super) fn read_elements(text: &str) -> Option<Vec<Element>> {
    serde_json::from_str::<Vec<Written>>(text).ok()?.into_iter().map(|written| written.element().ok()).collect()
}
