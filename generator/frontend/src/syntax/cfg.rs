//! `#[cfg(…)]`, which leaves rules, alternatives and tokens out of some builds.

use super::{Document, LalrpopRelease, RustCode, notation, split_at_commas};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// What stands in `#[cfg(…)]`.
#[derive(Clone, Debug)]
pub enum Predicate {
    /// `unix`, or `feature = "name"`.
    Option(String, Option<String>),
    /// `not(…)`
    Not(Box<Predicate>),
    /// `all(…)`, or with nothing in it `true`.
    All(Vec<Predicate>),
    /// `any(…)`, or with nothing in it `false`.
    Any(Vec<Predicate>),
}

/// A `#[cfg(…)]`.
#[derive(Clone, Debug)]
pub struct Cfg {
    /// What it says.
    pub predicate: Predicate,
    /// The same for rustc.
    pub code: RustCode,
}

impl Predicate {
    /// The predicate that `tokens` are, if they are one.
    pub fn read(tokens: TokenStream) -> Option<Self> {
        let trees = Vec::from_iter(tokens);
        if let [TokenTree::Group(fragment)] = &trees[..] {
            return (fragment.delimiter() == Delimiter::None)
                .then(|| Self::read(fragment.stream()))?;
        }
        let (TokenTree::Ident(name), rest) = trees.split_first()? else { return None };
        Some(match (&*name.to_string(), rest) {
            ("true", []) => Self::All(Vec::new()),
            ("false", []) => Self::Any(Vec::new()),
            (name, []) => Self::Option(name.to_owned(), None),
            (name, [TokenTree::Punct(mark), value]) if mark.as_char() == '=' => {
                Self::Option(name.to_owned(), Some(notation::read_path(value.clone().into())?))
            }
            (name, [TokenTree::Group(list)]) if list.delimiter() == Delimiter::Parenthesis => {
                let inner = split_at_commas(list.stream()).into_iter().map(Self::read);
                let mut inner = inner.collect::<Option<Vec<_>>>()?;
                match name {
                    "all" => Self::All(inner),
                    "any" => Self::Any(inner),
                    "not" if inner.len() == 1 => Self::Not(Box::new(inner.remove(0))),
                    _ => return None,
                }
            }
            _ => return None,
        })
    }
}

/// The options that are set in a build. By default none is.
#[derive(Clone, Debug, Default)]
pub struct Configuration {
    /// The features that are on, as cargo's variables spell them.
    features: Vec<String>,
    /// The other options, with their names spelled in the same way, and each of their values.
    options: Vec<(String, String)>,
    /// What a `.lalrpop` file is written for.
    pub lalrpop: LalrpopRelease,
}

impl Configuration {
    /// That of the crate whose build script is running.
    pub fn of_build_script() -> Self {
        let mut configuration = Self::default();
        for (name, values) in std::env::vars_os() {
            let (name, values) = (name.to_string_lossy(), values.to_string_lossy());
            configuration.features.extend(name.strip_prefix("CARGO_FEATURE_").map(str::to_owned));
            if let Some(name) = name.strip_prefix("CARGO_CFG_") {
                let options = values.split(',').map(|value| (name.to_owned(), value.to_owned()));
                configuration.options.extend(options);
            }
        }
        configuration
    }

    /// This configuration with just these `features`.
    pub fn with_features(self, features: &[String]) -> Self {
        Self { features: features.iter().map(|name| as_variable(name)).collect(), ..self }
    }

    /// Whether `predicate` holds.
    pub fn has(&self, predicate: &Predicate) -> bool {
        match predicate {
            Predicate::Option(name, Some(value)) if name == "feature" => {
                self.features.contains(&as_variable(value))
            }
            Predicate::Option(name, value) => {
                self.options.contains(&(as_variable(name), value.clone().unwrap_or_default()))
            }
            Predicate::Not(inner) => !self.has(inner),
            Predicate::All(inner) => inner.iter().all(|it| self.has(it)),
            Predicate::Any(inner) => inner.iter().any(|it| self.has(it)),
        }
    }
}

fn as_variable(name: &str) -> String {
    name.to_uppercase().replace('-', "_")
}

impl Document {
    /// Removes whatever has a `#[cfg]` that does not hold.
    pub fn configure(&mut self, holds: &mut dyn FnMut(&Cfg) -> bool) {
        self.tokens.retain(|token| token.cfg.iter().all(&mut *holds));
        self.rules.retain(|rule| rule.cfg.iter().all(&mut *holds));
        for rule in &mut self.rules {
            rule.alternatives.retain(|alternative| alternative.cfg.iter().all(&mut *holds));
        }
    }
}
