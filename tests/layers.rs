//! The runtime is as docs/architecture.md says: it names every folder, and imports run one way.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const SOURCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../command-core/src");
const PAGE: &str = include_str!("../docs/architecture.md");

/// A path below `src` with no extension, as `parse/rules/rest`.
type Module = String;

fn read_modules(folder: &Path, modules: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            read_modules(&path, modules);
        } else if !path.ends_with("mod.rs") && path.parent() != Some(Path::new(SOURCE)) {
            let name = path.strip_prefix(SOURCE).unwrap().with_extension("");
            let name = name.to_str().unwrap().replace('\\', "/");
            modules.insert(name, fs::read_to_string(path).unwrap());
        }
    }
}

fn modules() -> BTreeMap<Module, String> {
    let mut modules = BTreeMap::new();
    read_modules(Path::new(SOURCE), &mut modules);
    modules
}

/// The folders in the page's table of layers, from the lowest up.
fn layers() -> Vec<&'static str> {
    let table = PAGE.lines().skip_while(|line| !line.starts_with("| Folder | Job")).skip(2);
    let rows = table.take_while(|line| line.starts_with('|'));
    rows.map(|row| row.split('`').nth(1).unwrap()).collect()
}

/// The paths that the code of `module` names, from `src` down.
fn imports(module: &str, source: &str) -> Vec<String> {
    let folder = module.rsplit_once('/').unwrap().0;
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths =
        code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)));
    let resolve = |path: &str| match path.split_once("::")? {
        ("crate", rest) => Some(rest.replace("::", "/")),
        ("super", rest) => Some(format!("{folder}/{}", rest.replace("::", "/"))),
        _ => None,
    };
    paths.filter_map(resolve).collect()
}

fn top(path: &str) -> &str {
    path.split('/').next().unwrap()
}

#[test]
fn the_page_names_every_folder() {
    let modules = modules();
    let named: BTreeSet<_> = layers().into_iter().collect();
    let existing: BTreeSet<_> = modules.keys().map(|module| top(module)).collect();
    assert_eq!(named, existing);
}

#[test]
fn a_folder_imports_only_those_before_it() {
    let layers = layers();
    let layer = |path: &str| layers.iter().position(|&folder| folder == top(path));
    for (module, source) in modules() {
        for import in imports(&module, &source) {
            assert!(layer(&import) <= layer(&module), "{module} imports {import}");
        }
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut left = modules();
    let is_below =
        |import: &str, module: &str| format!("{import}/").starts_with(&format!("{module}/"));
    // A module that imports none of those left is in no circle.
    loop {
        let is_free = |(module, source): &(&Module, &String)| {
            let is_left = |import: &String| {
                left.keys().any(|other| other != *module && is_below(import, other))
            };
            !imports(module, source).iter().any(is_left)
        };
        let free: Vec<_> = left.iter().filter(is_free).map(|(module, _)| module.clone()).collect();
        if free.is_empty() {
            break;
        }
        left.retain(|module, _| !free.contains(module));
    }
    assert_eq!(left.keys().collect::<Vec<_>>(), [""; 0]);
}
