//! Each folder of `src/` imports only from those above it.

use std::fs;
use std::path::{Path, PathBuf};

/// From the top down. Folders on one line do not import each other.
const LAYERS: &[&[&str]] = &[
    &["term"],
    &["read"],
    &["data"],
    &["store"],
    &["logic"],
    &["lower"],
    &["machine"],
    &["fd"],
    &["runtime"],
    &["builtins"],
    &["sat"],
    &["explain", "model"],
    &["api"],
    &["toplevel"],
];

fn layer_of(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&folder))
}

fn may_import(folder: &str, imported: &str) -> bool {
    let is_above = layer_of(imported).zip(layer_of(folder)).is_some_and(|(it, own)| it < own);
    imported == folder || if folder == "toplevel" { imported == "api" } else { is_above }
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The word after each `crate::`. It is empty for `crate::{`, which no folder may write.
fn imports(line: &str) -> impl Iterator<Item = &str> {
    let code = line.split("//").next().unwrap_or_default();
    let paths = code.split("crate::").skip(1);
    paths.filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next())
}

#[test]
fn each_folder_imports_only_from_those_above_it() {
    let mut faults = Vec::new();
    for top in entries(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).filter(|it| it.is_dir())
    {
        let folder = top.file_name().unwrap().to_str().unwrap().to_owned();
        assert!(layer_of(&folder).is_some(), "src/{folder} has no place in the order");
        let mut pending = vec![top];
        while let Some(path) = pending.pop() {
            if path.is_dir() {
                pending.extend(entries(&path));
            } else if path.extension().is_some_and(|ending| ending == "rs") {
                let text = fs::read_to_string(&path).unwrap();
                let wrong =
                    text.lines().filter(|line| imports(line).any(|it| !may_import(&folder, it)));
                faults.extend(wrong.map(|line| format!("{}: {line}", path.display())));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_import_from_below_or_past_the_api_is_a_fault() {
    assert_eq!(imports("use crate::api::X; // crate::term").collect::<Vec<_>>(), ["api"]);
    assert!(may_import("store", "read") && may_import("toplevel", "api"));
    for (folder, imported) in
        [("lower", "machine"), ("explain", "model"), ("toplevel", "term"), ("api", "")]
    {
        assert!(!may_import(folder, imported), "{folder} imports {imported}");
    }
}
