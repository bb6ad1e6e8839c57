//! Imports run one way, between the layers and between the files. Test modules are free to import anything.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each may use those before it.
const LAYERS: [&str; 14] = [
    "error",
    "interrupt",
    "activity",
    "algebra",
    "groups",
    "classes",
    "counting",
    "api",
    "extensions",
    "actions",
    "notation",
    "database",
    "query",
    "app",
];

/// A path from the root of the crate.
type ModulePath = Vec<String>;

struct Import {
    path: Vec<String>,
    /// The name that it has in the importing file.
    name: String,
    is_reexport: bool,
}

struct Source {
    /// The code of each file, by its module.
    code: BTreeMap<ModulePath, String>,
    imports: BTreeMap<ModulePath, Vec<Import>>,
}

fn read_folder(folder: &Path, module: &[String], code: &mut BTreeMap<ModulePath, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = if name == "mod" { module.to_vec() } else { [module, std::slice::from_ref(&name)].concat() };
        if path.is_dir() {
            read_folder(&path, &own, code);
        } else if path.extension().is_some_and(|ending| ending == "rs") && name != "tests" {
            let text = std::fs::read_to_string(path).unwrap();
            let lines: Vec<&str> = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
            let starts_tests = |pair: &[&str]| pair[0] == "#[cfg(test)]" && pair[1].ends_with("tests {");
            let end = lines.windows(2).position(starts_tests).unwrap_or(lines.len());
            code.insert(own, lines[..end].join("\n"));
        }
    }
}

/// The imports of one tree such as `a::{b, c::{d as e}}`.
fn expand(tree: &str, is_reexport: bool) -> Vec<Import> {
    let (mut prefixes, mut current, mut imports) = (vec![String::new()], String::new(), Vec::new());
    for c in tree.chars().chain([',']) {
        if c == '{' {
            prefixes.push(format!("{}{}", prefixes.last().unwrap(), std::mem::take(&mut current).trim()));
        } else if c == ',' || c == '}' {
            let leaf = std::mem::take(&mut current);
            if !leaf.trim().is_empty() {
                let whole = format!("{}{}", prefixes.last().unwrap(), leaf.trim());
                let (path, alias) = whole.split_once(" as ").map_or((&*whole, None), |(path, to)| (path, Some(to)));
                let path: Vec<String> = path.trim_end_matches("::self").split("::").map(String::from).collect();
                let name = alias.unwrap_or(path.last().unwrap()).to_owned();
                imports.push(Import { path, name, is_reexport });
            }
            if c == '}' {
                prefixes.pop();
            }
        } else {
            current.push(c);
        }
    }
    imports
}

/// Those of the `use` statements, and the paths from `crate` or `super` that are written out in the code.
fn imports_of(code: &str) -> Vec<Import> {
    let (mut imports, mut lines) = (Vec::new(), code.lines().map(str::trim));
    while let Some(line) = lines.next() {
        let is_reexport = line.starts_with("pub");
        match line.split_once("use ").filter(|(head, _)| head.is_empty() || (is_reexport && !head.contains("fn "))) {
            Some((_, start)) => {
                let mut tree = start.to_owned();
                while !tree.ends_with(';') {
                    tree += lines.next().unwrap();
                }
                imports.extend(expand(tree.trim_end_matches(';'), is_reexport));
            }
            None => {
                let code = line.split_once("pub(in ").map_or(line, |(_, rest)| rest.split_once(')').unwrap().1);
                let words = code.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == ':'));
                let paths = words.filter(|word| word.starts_with("crate::") || word.starts_with("super::"));
                imports.extend(paths.flat_map(|path| expand(path, false)));
            }
        }
    }
    imports
}

impl Source {
    fn read() -> Self {
        let mut code = BTreeMap::new();
        read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut code);
        code.retain(|module, _| !["lib", "main", "internals"].contains(&module[0].as_str()));
        let imports = code.iter().map(|(module, code)| (module.clone(), imports_of(code))).collect();
        Self { code, imports }
    }

    /// The file that defines what `path` names in the file `from`, past all re-exports. None if it is not ours.
    fn definition(&self, from: &ModulePath, path: &[String]) -> Option<ModulePath> {
        let mut module = from.clone();
        for (place, part) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(part)].concat();
            match part.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.code.contains_key(&child) => module = child,
                _ if place == 0 => return None,
                _ if module.is_empty() => {
                    let exports = |import: &Import| import.is_reexport && import.name == *part;
                    let (layer, _) = self.imports.iter().find(|(_, imports)| imports.iter().any(exports))?;
                    return self.definition(&module, &[layer, &path[place..]].concat());
                }
                _ => {
                    return match self.imports[&module].iter().find(|import| import.name == *part) {
                        Some(import) => self.definition(&module, &import.path),
                        None => Some(module),
                    };
                }
            }
        }
        Some(module)
    }

    /// For each file, the other files that it uses.
    fn uses(&self) -> BTreeMap<&ModulePath, BTreeSet<ModulePath>> {
        let used_by = |file: &ModulePath| {
            let mentions = |name: &str| {
                self.code[file].split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| *word == name).count()
            };
            let imports = self.imports[file].iter().filter(|import| !import.is_reexport || mentions(&import.name) > 1);
            imports.filter_map(|import| self.definition(file, &import.path)).filter(|used| used != file).collect()
        };
        self.code.keys().map(|file| (file, used_by(file))).collect()
    }
}

#[test]
fn each_layer_uses_only_those_before_it() {
    let rank = |file: &ModulePath| LAYERS.iter().position(|layer| *layer == file[0]).expect("a layer");
    let source = Source::read();
    let uses = source.uses();
    assert!(uses.values().map(BTreeSet::len).sum::<usize>() > uses.len(), "the imports were not understood");
    let mut backwards = Vec::new();
    for (file, used) in uses {
        let later = used.iter().filter(|used| rank(used) > rank(file));
        backwards.extend(later.map(|used| format!("{} uses {}", file.join("/"), used.join("/"))));
    }
    assert!(backwards.is_empty(), "{backwards:#?}");
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let source = Source::read();
    let mut uses = source.uses();
    // The head of a folder and its parts are one module: it may use them, and they what it defines.
    uses.iter_mut().for_each(|(file, used)| used.retain(|other| !other.starts_with(file)));
    let reached_from = |start: &ModulePath| {
        let (mut reached, mut open) = (BTreeSet::new(), Vec::from_iter(&uses[start]));
        while let Some(file) = open.pop() {
            if reached.insert(file) {
                open.extend(&uses[file]);
            }
        }
        reached
    };
    let reach: BTreeMap<_, _> = uses.keys().map(|&file| (file, reached_from(file))).collect();
    let knot_of = |file: &ModulePath| {
        let members = reach[file].iter().filter(|other| reach[*other].contains(file));
        members.map(|member| member.join("/")).collect::<Vec<_>>().join(" ")
    };
    let knots: BTreeSet<String> = uses.keys().map(|file| knot_of(file)).filter(|knot| !knot.is_empty()).collect();
    assert!(knots.is_empty(), "{knots:#?}");
}
