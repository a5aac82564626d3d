//! Holds the boundaries that crates would. It reads every path in `src`, and follows it to the file that defines it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Each module uses only the lines above its own.
const LAYERS: &[(&str, &[&[&str]])] = &[
    (
        "",
        &[
            &["scene"],
            &["model"],
            &["formats", "audit", "search"],
            &["trace"],
            &["narrate"],
            &["picture"],
            &["render", "export"],
            &["diagnosis", "experiment", "hunt"],
            &["lesson"],
            &["api", "app"],
            &["cli"],
        ],
    ),
    (
        "app",
        &[
            &["host"],
            &["state"],
            &["panels"],
            &["watch", "edit", "debug", "compare", "city"],
            &["screen"],
            &["shell"],
            &["page"],
        ],
    ),
];

/// From the crate's root, such as `["app", "state", "App"]`.
type Name = Vec<String>;

/// Each module but those of tests, with the names that it mentions.
struct Modules(BTreeMap<Name, Vec<Name>>);

impl Modules {
    /// `source` gives a module's text.
    fn read(source: &dyn Fn(&[String]) -> String) -> Self {
        let (mut modules, mut unread) = (BTreeMap::new(), vec![Name::new()]);
        while let Some(module) = unread.pop() {
            let tokens = without_tests(source(&module).parse().unwrap());
            let declared =
                |three: &[TokenTree]| (is(&three[0], "mod") && is(&three[2], ";")).then(|| three[1].to_string());
            let children: Vec<String> = tokens.windows(3).filter_map(declared).collect();
            unread.extend(children.iter().map(|child| [&module[..], std::slice::from_ref(child)].concat()));
            modules.insert(module.clone(), mentions(&tokens, &module, &children));
        }
        Self(modules)
    }

    /// The module that defines `name`, even where its folder passes it on.
    fn home_of<'a>(&'a self, name: &'a [String]) -> &'a [String] {
        let depth = (0..=name.len()).rfind(|&depth| self.0.contains_key(&name[..depth])).unwrap();
        let (module, item) = (&name[..depth], name.get(depth));
        let is_below = |passed: &Name| passed.starts_with(module) && self.0.contains_key(&passed[..passed.len() - 1]);
        match self.0[module].iter().find(|passed| passed.len() > depth + 1 && passed.last() == item && is_below(passed))
        {
            Some(passed) => self.home_of(passed),
            None => module,
        }
    }

    /// For each folder, which of its entries uses which, and one such use.
    fn uses(&self) -> BTreeMap<String, Uses> {
        let mut folders = BTreeMap::<String, Uses>::new();
        for (user, name) in self.0.iter().flat_map(|(user, names)| names.iter().map(move |name| (user, name))) {
            let home = self.home_of(name);
            // A folder's own `mod.rs` belongs with all of its entries.
            if let Some(depth) = user.iter().zip(home).position(|(one, other)| one != other) {
                let example = format!("{} uses {}", user.join("::"), name.join("::"));
                let folder = folders.entry(user[..depth].join("::")).or_default();
                folder.entry((user[depth].clone(), home[depth].clone())).or_insert(example);
            }
        }
        folders
    }

    fn is_folder(&self, name: &str) -> bool {
        self.0.keys().any(|module| module.split_last().is_some_and(|(_, parent)| parent.join("::") == name))
    }

    /// Files of one folder may use each other, as the parts of one type do.
    fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for (folder, uses) in self.uses() {
            let layers = LAYERS.iter().find(|(layered, _)| *layered == folder).map(|(_, layers)| layers);
            for ((user, used), example) in &uses {
                let layer = |entry: &str| layers.map(|layers| layers.iter().position(|layer| layer.contains(&entry)));
                let touches_folder = [user, used].iter().any(|entry| self.is_folder(&format!("{folder}::{entry}")));
                match (layer(user), layer(used)) {
                    (Some(None), _) | (_, Some(None)) => {
                        faults.push(format!("{example}, and one of them has no layer"))
                    }
                    (Some(above), Some(below)) if above <= below => {
                        faults.push(format!("{example}, against the layers"))
                    }
                    (None, None) if touches_folder && reaches(&uses, used, user) => {
                        faults.push(format!("{example}, in a circle"))
                    }
                    _ => {}
                }
            }
        }
        faults
    }
}

type Uses = BTreeMap<(String, String), String>;

fn reaches(uses: &Uses, from: &str, to: &str) -> bool {
    let (mut seen, mut open) = (BTreeSet::new(), vec![from]);
    while let Some(entry) = open.pop() {
        let next = uses.keys().filter(|(user, _)| user == entry).map(|(_, used)| used.as_str());
        open.extend(next.filter(|used| seen.insert(*used)));
    }
    seen.contains(to)
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn is_braced(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn without_tests(stream: TokenStream) -> Vec<TokenTree> {
    let (mut kept, mut tokens) = (Vec::new(), stream.into_iter());
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(group) if !is_braced(&token) && group.to_string().replace(' ', "") == "[cfg(test)]" => {
                tokens.find(|token| is(token, ";") || is_braced(token));
            }
            _ => kept.push(token),
        }
    }
    kept
}

/// The paths that start at `crate`, at `super` or at one of the module's `children`.
fn mentions(tokens: &[TokenTree], module: &[String], children: &[String]) -> Vec<Name> {
    let mut names = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let is_inside_path = index >= 2 && tokens[index - 2..index].iter().all(|token| is(token, ":"));
        match token {
            _ if is_inside_path => {}
            TokenTree::Group(group) => names.extend(mentions(&without_tests(group.stream()), module, children)),
            _ if !tokens.get(index + 1).is_some_and(|next| is(next, ":")) => {}
            _ if is(token, "crate") || is(token, "super") || children.contains(&token.to_string()) => {
                names.extend(paths(&tokens[index..], module.to_vec()));
            }
            _ => {}
        }
    }
    names
}

/// The path at the start of `tokens`, or one for each name in its braces.
fn paths(tokens: &[TokenTree], mut name: Name) -> Vec<Name> {
    match tokens.first() {
        Some(TokenTree::Group(list)) => {
            let list: Vec<TokenTree> = list.stream().into_iter().collect();
            return list.split(|token| is(token, ",")).flat_map(|item| paths(item, name.clone())).collect();
        }
        Some(token) if is(token, "crate") => name.clear(),
        Some(token) if is(token, "super") => _ = name.pop(),
        Some(TokenTree::Ident(word)) if word != "self" => name.push(word.to_string()),
        _ => {}
    }
    match tokens {
        [_, first, second, rest @ ..] if is(first, ":") && is(second, ":") => paths(rest, name),
        _ => vec![name],
    }
}

#[test]
fn no_import_runs_upward_or_closes_a_circle() {
    let modules = Modules::read(&|module| {
        let place = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module.join("/"));
        let files = [place.with_extension("rs"), place.join("mod.rs"), place.join("lib.rs")];
        files.iter().find_map(|file| std::fs::read_to_string(file).ok()).unwrap()
    });
    assert!(modules.uses()["app"].contains_key(&("panels".into(), "state".into())));
    assert!(modules.faults().is_empty(), "{:#?}", modules.faults());
}

#[test]
fn an_upward_import_a_circle_and_a_module_without_a_layer_are_found() {
    let modules = Modules::read(&|module| {
        String::from(match module.join("::").as_str() {
            "" => "mod scene; mod model; mod new;",
            "scene" => {
                "fn cost() { vec![crate::model::Cost::ZERO]; } #[cfg(test)] mod tests { use crate::new::Thing; }"
            }
            "model" => "mod cost; mod plan; pub use cost::Cost; pub use plan::Plan;",
            "model::cost" => "mod sum;",
            "model::cost::sum" => "use super::super::{Plan, self};",
            "model::plan" => "use crate::{model::Cost, scene};",
            _ => "use super::scene::*;",
        })
    });
    let expected = [
        "new uses scene, and one of them has no layer",
        "scene uses model::Cost::ZERO, against the layers",
        "model::cost::sum uses model::Plan, in a circle",
        "model::plan uses model::Cost, in a circle",
    ];
    assert_eq!(modules.faults(), expected);
}
