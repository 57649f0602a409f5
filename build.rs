//! Lists the Prolog files under `stdlib/` for the binary to embed, and indexes the names in them.

#[path = "src/store/library/header.rs"]
mod header;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn collect(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "pl") {
            files.push(path);
        }
    }
    Ok(())
}

/// The tables that `src/store/library/contracts.rs` describes. Each entry is its Rust source.
#[derive(Default)]
struct Index {
    names: String,
    exports: BTreeMap<(String, usize), String>,
    heads: BTreeMap<(String, usize), String>,
}

fn mention(names: &mut String, name: &str, file: usize, arity: usize, block: usize) -> String {
    let (start, end) = (names.len(), names.len() + name.len());
    *names += name;
    format!(
        "Mention {{ start: {start}, end: {end}, file: {file}, arity: {arity}, block: {block} }},\n"
    )
}

impl Index {
    fn add(&mut self, file: usize, text: &str) {
        let (mut offset, mut block) = (0, 0);
        for line in text.split_inclusive('\n') {
            offset += line.len();
            if let Some((name, arity)) = line.strip_prefix("%!").and_then(header::declared) {
                let entry = self.exports.entry((name.to_owned(), arity));
                entry.or_insert_with(|| mention(&mut self.names, name, file, arity, block));
                continue;
            }
            block = offset;
            let mut words = line.trim_start_matches('\'').split(['(', ' ', '.', ',', '\'', '\n']);
            if let Some(name) = words.next().filter(|it| !it.is_empty() && !it.starts_with('%')) {
                let entry = self.heads.entry((name.to_owned(), file));
                entry.or_insert_with(|| mention(&mut self.names, name, file, 0, 0));
            }
        }
    }

    fn source(self) -> String {
        let [exports, heads] =
            [self.exports, self.heads].map(|it| it.into_values().collect::<String>());
        format!(
            "static NAMES: &str = {:?};
static EXPORTS: &[Mention] = &[{exports}];
static HEADS: &[Mention] = &[{heads}];",
            self.names
        )
    }
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=stdlib");
    let mut files = Vec::new();
    collect(Path::new("stdlib"), &mut files)?;
    files.sort();
    let mut list = String::from("&[\n");
    let mut index = Index::default();
    for (position, file) in files.iter().enumerate() {
        index.add(position, &fs::read_to_string(file)?);
        let path = file.to_string_lossy().replace('\\', "/");
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {path:?}))");
        list += &format!("({path:?}, {text}),\n");
    }
    list += "]\n";
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    fs::write(Path::new(&out).join("stdlib_index.rs"), index.source())?;
    fs::write(Path::new(&out).join("stdlib.rs"), list)
}
