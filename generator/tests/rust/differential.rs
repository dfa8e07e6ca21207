//! Each expression and type in syn's own source, put in a grammar, comes out as it went in.

use crate::{expand, generate, read, spaced, tokens};
use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use syn::parse::{Parse, ParseStream, Parser};
use tablature_generator::Algorithm;

/// How many go into one grammar.
const BATCH: usize = 100;

/// The folder of the syn that we are built with.
fn syn_folder() -> PathBuf {
    let output = Command::new(env!("CARGO")).args(["metadata", "--format-version=1"]).output();
    let metadata = String::from_utf8(output.unwrap().stdout).unwrap();
    let manifests = metadata.split("\"manifest_path\":\"").filter_map(|it| it.split('"').next());
    let is_syn = |folder: &&Path| {
        folder.file_name().is_some_and(|it| it.to_string_lossy().starts_with("syn-3."))
    };
    manifests.filter_map(|path| Path::new(path).parent()).find(is_syn).unwrap().to_owned()
}

#[derive(Default)]
struct Corpus {
    expressions: BTreeSet<String>,
    types: BTreeSet<String>,
}

impl Corpus {
    fn add_files(&mut self, path: &Path) {
        if let Ok(entries) = path.read_dir() {
            entries.for_each(|entry| self.add_files(&entry.unwrap().path()));
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            self.add(std::fs::read_to_string(path).unwrap().parse().unwrap());
        }
    }

    /// Adds whatever syn takes for an expression or a type, after any mark or bracket.
    fn add(&mut self, stream: TokenStream) {
        let trees = Vec::from_iter(stream);
        for (at, tree) in trees.iter().enumerate() {
            if let TokenTree::Group(group) = tree {
                self.add(group.stream());
            }
            if at == 0 || !matches!(trees[at - 1], TokenTree::Ident(_) | TokenTree::Literal(_)) {
                let rest = trees[at..].iter().take_while(|tree| !is_mark(tree, ';')).take(60);
                let rest: Vec<_> = rest.cloned().collect();
                self.expressions.extend(start(&rest, syn::Expr::parse_with_earlier_boundary_rule));
                self.types.extend(start(&rest, syn::Type::parse));
            }
        }
    }
}

fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(found) if found.as_char() == mark)
}

/// The text of what `parser` takes from the start of `trees`.
fn start<T>(trees: &[TokenTree], parser: fn(ParseStream<'_>) -> syn::Result<T>) -> Option<String> {
    let rest = |input: ParseStream<'_>| parser(input).and_then(|_| TokenStream::parse(input));
    let left = rest.parse2(trees.iter().cloned().collect()).ok()?.into_iter().count();
    Some(TokenStream::from_iter(trees[..trees.len() - left].iter().cloned()).to_string())
}

/// The tokens of the function of each action in `code`, from its `->` on.
fn functions(code: &str) -> impl Iterator<Item = &str> {
    code.split("fn __action_").skip(1).map(|function| function.split_once("- > ").unwrap().1)
}

/// Checks a grammar that has each of `cases`, a type and an action, between two other alternatives.
/// `plain` takes out of the code what the generator may add.
fn check(cases: &[(&str, &str)], plain: fn(&str) -> String) {
    let rule = |(n, (ty, action)): (usize, &(&str, &str))| {
        format!("pub rule r{n}: {ty} {{ \"a\" => a < b, \"b\" => {action}, \"c\" => c > d }}\n")
    };
    let text: String = cases.iter().enumerate().map(rule).collect();
    for (document, errors) in read(&text) {
        let places = errors.iter().map(|it| (&it.message, text.get(it.labels[0].place.range())));
        assert!(errors.is_empty(), "{:?}", Vec::from_iter(places));
        assert_eq!(document.rules.len(), cases.len());
        for (rule, (ty, action)) in document.rules.iter().zip(cases) {
            assert_eq!(spaced(rule.ty.clone().unwrap().tokens), tokens(ty));
            let actions =
                rule.alternatives.iter().map(|it| spaced(it.action.clone().unwrap().tokens));
            assert_eq!(Vec::from_iter(actions), ["a < b", action, "c > d"].map(tokens));
        }
    }
    for code in [expand(&text), tokens(&generate(&text, Algorithm::Lr1).unwrap())] {
        let middles: Vec<&str> = functions(&code).skip(1).step_by(3).collect();
        assert_eq!(middles.len(), cases.len());
        for (function, (ty, action)) in middles.into_iter().zip(cases) {
            let wanted = plain(&tokens(&format!("{ty} {{ {action} }}")));
            assert!(plain(function).starts_with(&wanted), "{wanted}\n{function}");
        }
    }
}

#[test]
#[ignore = "reads syn's source, and takes minutes"]
fn real_rust_comes_out_as_it_went_in() {
    let work = || {
        let mut corpus = Corpus::default();
        corpus.add_files(&syn_folder());
        // These are not an expression alone, and not a type that a function spells out.
        corpus.expressions.retain(|it| !matches!(syn::parse_str(it), Ok(syn::Expr::Let(_))));
        corpus.expressions.retain(|it| it != "crate" && !it.starts_with("let "));
        corpus.types.remove("()");
        let Corpus { expressions, types } = &corpus;
        println!("{} expressions, {} types", expressions.len(), types.len());
        assert!(expressions.len() > 10_000 && types.len() > 1_000);

        let cases: Vec<_> = expressions.iter().map(|action| ("Option<u8>", &**action)).collect();
        cases.chunks(BATCH).for_each(|cases| check(cases, str::to_owned));
        let cases: Vec<_> = types.iter().map(|ty| (&**ty, "x")).collect();
        let unnamed = |code: &str| code.replace("' _ ", "' input ").replace("& ' input ", "& ");
        cases.chunks(BATCH).for_each(|cases| check(cases, unnamed));
    };
    tablature_generator::build::on_large_stack(work);
}
