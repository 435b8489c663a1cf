//! The direction of imports in every folder of src/ and www/src/, as docs/design.md gives it.
//!
//! A folder's own file is one of its members. Handing a child's item on with `pub use` is no import,
//! and whoever names the item imports it from that child.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The names from the crate's root down to a module or an item.
type ModulePath = Vec<String>;
/// For each member of one folder, the others of that folder that it imports from.
type Graph = BTreeMap<String, BTreeSet<String>>;

const PAGE_LAYERS: [&str; 8] =
    ["paper", "platform", "ui", "runs", "import", "screens", "shell", "app"];
const CRATES: [&str; 3] = ["src", "src/bin/stardisc", "www/src"];
/// What a folder's own file is called in its graph.
const OWN_FILE: &str = "mod.rs";

/// Each module's code, without its comments and its unit tests.
struct Crate(BTreeMap<ModulePath, String>);

impl Crate {
    fn at(root: &str) -> Self {
        let mut found = Self(BTreeMap::new());
        found.read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root), &[]);
        found
    }

    fn read(&mut self, folder: &Path, module: &[String]) {
        for entry in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = entry.file_stem().unwrap().to_str().unwrap();
            let mut inner = module.to_vec();
            inner.extend((!matches!(name, "mod" | "lib" | "main")).then(|| name.into()));
            if entry.is_dir() && !matches!(name, "bin" | "tests") {
                self.read(&entry, &inner);
            } else if entry.extension().is_some_and(|it| it == "rs") && name != "tests" {
                let text = fs::read_to_string(&entry).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
                let code = code.filter(|line| !line.trim_start().starts_with("//"));
                self.0.insert(inner, code.collect::<Vec<_>>().join("\n"));
            }
        }
    }

    /// The paths in some of a module's code that begin at the root, the parent or a child.
    fn paths(&self, module: &[String], code: &str) -> Vec<ModulePath> {
        let mut paths = Vec::new();
        for (end, _) in code.match_indices("::") {
            let before = code[..end].trim_end_matches(is_in_name);
            let first = &code[before.len()..end];
            let is_ours = matches!(first, "crate" | "super" | "self")
                || self.0.contains_key(&[module, &[first.into()]].concat());
            if is_ours && !before.ends_with("::") && !before.ends_with("pub(in ") {
                expand(&code[before.len()..], module.to_vec(), &mut paths);
            }
        }
        paths
    }

    /// The module that defines what a path names.
    fn source(&self, path: &[String]) -> ModulePath {
        let depth = (0..=path.len()).rfind(|&depth| self.0.contains_key(&path[..depth])).unwrap();
        let module = &path[..depth];
        let uses = self.0[module].split_inclusive(';').filter_map(|it| it.split_once("use "));
        let mut used = uses.flat_map(|(_, tree)| self.paths(module, tree));
        match used.find(|used| depth < path.len() && used.last() == path.get(depth) && used != path)
        {
            Some(used) => self.source(&[&used, &path[depth + 1..]].concat()),
            None => module.to_vec(),
        }
    }

    /// The modules that one imports from.
    fn imports(&self, module: &[String]) -> Vec<ModulePath> {
        let is_export = |statement: &&str| {
            let last = statement.lines().rfind(|line| line.contains("use "));
            last.is_some_and(|line| line.starts_with("pub") && !line.contains("fn "))
        };
        let (exports, rest): (Vec<_>, Vec<_>) =
            self.0[module].split_inclusive(';').partition(is_export);
        let rest = rest.into_iter().filter(|it| !it.contains("mod ") || it.contains('{'));
        let rest = rest.collect::<String>();
        let is_named = |name: &String| rest.split(|c| !is_in_name(c)).any(|word| word == name);
        let mut paths = self.paths(module, &exports.concat());
        paths.retain(|path| !path.starts_with(module) || path.last().is_some_and(is_named));
        paths.extend(self.paths(module, &rest));
        paths.iter().map(|path| self.source(path)).collect()
    }

    fn graph(&self, folder: &[impl AsRef<str>]) -> Graph {
        let folder: ModulePath = folder.iter().map(|name| name.as_ref().into()).collect();
        let member = |module: &[String]| {
            module
                .strip_prefix(&folder[..])
                .map(|rest| rest.first().map_or(OWN_FILE, |it| it).to_owned())
        };
        let mut graph = Graph::new();
        for module in self.0.keys() {
            let Some(from) = member(module) else { continue };
            let others = self.imports(module).into_iter().filter_map(|module| member(&module));
            graph.entry(from.clone()).or_default().extend(others.filter(|to| *to != from));
        }
        graph
    }

    /// The circles of each folder that has any, a line for each member.
    fn circles(&self) -> String {
        let mut lines = String::new();
        for folder in self.0.keys() {
            for (from, to) in circles(self.graph(folder)) {
                lines += &format!("{}/: {from} imports from {to:?}\n", folder.join("/"));
            }
        }
        lines
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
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
        let end = text.find(|c| !is_in_name(c)).unwrap_or(text.len());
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

/// The imports from which a chain of others leads back.
fn circles(graph: Graph) -> Graph {
    let reaches = |start: &String, goal: &String| {
        let (mut seen, mut open) = (BTreeSet::new(), vec![start]);
        while let Some(name) = open.pop() {
            open.extend(graph[name].iter().filter(|&to| seen.insert(to)));
        }
        seen.contains(goal)
    };
    let mut inner = graph.clone();
    inner.iter_mut().for_each(|(from, targets)| targets.retain(|to| reaches(to, from)));
    inner.retain(|_, targets| !targets.is_empty());
    inner
}

#[test]
fn no_folder_has_a_circle_of_imports() {
    for root in CRATES {
        assert_eq!(Crate::at(root).circles(), "", "{root}");
    }
}

#[test]
fn goals_are_asked_for_their_behaviour_and_never_compared() {
    for (module, code) in CRATES.into_iter().flat_map(|root| Crate::at(root).0) {
        for (at, _) in code.match_indices("Goal::") {
            let (before, after) = (code[..at].trim_end(), &code[at + "Goal::".len()..]);
            let after = after.trim_start_matches(is_in_name).trim_start_matches([' ', ')']);
            let is_pattern = after.starts_with("=>") || after.starts_with("| ");
            assert!(
                !before.ends_with("==") && !before.ends_with("!=") && !is_pattern,
                "{module:?}"
            );
        }
    }
}

#[test]
fn the_page_imports_only_from_its_earlier_layers() {
    let layer = |name: &String| PAGE_LAYERS.iter().position(|it| it == name).expect(name);
    for (from, targets) in Crate::at("www/src").graph(&[""; 0]) {
        for to in targets.iter().filter(|_| from != OWN_FILE) {
            assert!(layer(to) < layer(&from), "{from} imports from {to}");
        }
    }
}

#[test]
fn no_screen_imports_another() {
    for (screen, mut others) in Crate::at("www/src").graph(&["screens"]) {
        others.remove(OWN_FILE);
        assert!(screen == OWN_FILE || others.is_empty(), "{screen} imports from {others:?}");
    }
}

#[test]
fn circles_are_seen_through_exports_and_through_a_folders_own_file() {
    let has_circle = |own: &str, a: &str, b: &str| {
        let files = [(vec![], own), (vec!["a".into()], a), (vec!["b".into()], b)];
        !Crate(files.map(|(module, code)| (module, code.into())).into()).circles().is_empty()
    };
    let own = "mod a;\nmod b;\npub use a::{A, f};\npub struct Own;";
    assert!(!has_circle(own, "use super::Own;", "use super::A;"));
    assert!(has_circle(own, "use crate::{Own, b::B};", "use super::A;"));
    assert!(has_circle(&format!("{own}\nfn g() {{ f() }}"), "use super::Own;", ""));
    assert!(has_circle(&format!("{own}\nfn g() {{ b::h() }}"), "", "use super::Own;"));
    // It names `Source` only as the root exports it.
    assert!(Crate::at("src").graph(&[""; 0])["internal"].contains("sources"));
}
