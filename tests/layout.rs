//! The direction of imports between the folders of src/, as docs/design.md gives it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The names from the crate's root down to a module or an item.
type ModulePath = Vec<String>;
/// For each module of one folder, the others of that folder that it imports from.
type Graph = BTreeMap<String, BTreeSet<String>>;

const PAGE_LAYERS: [&str; 7] = ["platform", "ui", "runs", "import", "screens", "shell", "app"];

/// Every file of the library, without its comments and its unit tests.
fn sources(folder: &Path, module: &[String], found: &mut Vec<(ModulePath, String)>) {
    for entry in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap();
        let mut inner = module.to_vec();
        inner.extend((!matches!(name, "mod" | "lib")).then(|| name.into()));
        if entry.is_dir() && name != "bin" {
            sources(&entry, &inner, found);
        } else if entry.extension().is_some_and(|it| it == "rs") && name != "tests" {
            let text = fs::read_to_string(&entry).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code: Vec<_> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
            found.push((inner, code.join("\n")));
        }
    }
}

/// Adds the paths that a tree such as `a::{b, c::d}` at the start of the text stands for.
fn expand<'a>(mut text: &'a str, mut path: ModulePath, paths: &mut Vec<ModulePath>) -> &'a str {
    loop {
        if let Some(mut rest) = text.strip_prefix('{') {
            loop {
                rest = expand(rest.trim_start(), path.clone(), paths);
                let end = rest.find([',', '}']).unwrap();
                if rest[end..].starts_with('}') {
                    return &rest[end + 1..];
                }
                rest = &rest[end + 1..];
            }
        }
        let end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        match &text[..end] {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            "self" | "" => {}
            name => path.push(name.into()),
        }
        let Some(rest) = text[end..].strip_prefix("::") else {
            paths.push(path);
            return &text[end..];
        };
        text = rest;
    }
}

/// What the module names from outside itself.
fn imports(module: &[String], code: &str) -> Vec<ModulePath> {
    let mut paths = Vec::new();
    for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if !code[..at].ends_with(':') {
            expand(&code[at..], module.to_vec(), &mut paths);
        }
    }
    paths
}

fn graph_of(folder: &[&str]) -> Graph {
    let mut files = Vec::new();
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut files);
    let mut exported = Vec::new();
    for (_, root) in files.iter().filter(|(module, _)| module.is_empty()) {
        root.split("pub use ").skip(1).for_each(|tree| _ = expand(tree, Vec::new(), &mut exported));
    }
    // The function `select` is not the module.
    exported.retain(|path| files.iter().all(|(module, _)| module.first() != path.last()));
    let member = |path: &[String]| {
        let source = exported.iter().find(|it| it.len() > 1 && it.last() == path.first());
        let path = source.map_or(path, Vec::as_slice);
        path.get(folder.len()).filter(|_| path[..folder.len()] == *folder).cloned()
    };
    let mut graph = Graph::new();
    for (module, code) in &files {
        let Some(from) = module.get(folder.len()).filter(|_| module[..folder.len()] == *folder)
        else {
            continue;
        };
        let others = imports(module, code).into_iter().filter_map(|path| member(&path));
        graph.entry(from.clone()).or_default().extend(others.filter(|to| to != from));
    }
    let modules: BTreeSet<String> = graph.keys().cloned().collect();
    graph.values_mut().for_each(|targets| targets.retain(|to| modules.contains(to)));
    graph
}

/// What is left after taking away, again and again, whatever imports nothing or is not imported.
fn circles(mut graph: Graph) -> Graph {
    let is_inner = |graph: &Graph, name: &String| {
        graph[name].iter().any(|to| graph.contains_key(to))
            && graph.values().any(|targets| targets.contains(name))
    };
    while let Some(outer) = graph.keys().find(|name| !is_inner(&graph, name)).cloned() {
        graph.remove(&outer);
    }
    graph
}

#[test]
fn no_folders_import_each_other_in_a_circle() {
    for folder in [&[][..], &["web", "ui"], &["web", "platform"]] {
        assert_eq!(circles(graph_of(folder)), Graph::new(), "in {folder:?}");
    }
}

#[test]
fn the_page_imports_only_from_its_earlier_layers() {
    let layer = |name: &String| PAGE_LAYERS.iter().position(|it| it == name).expect(name);
    for (from, targets) in graph_of(&["web"]) {
        for to in targets {
            assert!(layer(&to) < layer(&from), "{from} imports from {to}");
        }
    }
}

#[test]
fn no_screen_imports_another() {
    for (screen, others) in graph_of(&["web", "screens"]) {
        assert!(others.is_empty(), "{screen} imports from {others:?}");
    }
}

#[test]
fn imports_and_circles_are_seen() {
    let mut graph = graph_of(&[]);
    // The page names `PointSet` only as the root exports it.
    assert!(graph["web"].contains("points") && graph["job"].contains("discrepancy"));
    graph.get_mut("points").unwrap().insert("job".into());
    assert!(circles(graph).contains_key("points"));
}
