//! From a `.lalrpop` file to a `.grammar` with the same language, types and actions.

mod alternatives;
mod names;
mod parameters;
mod to_do;
mod tokens;
mod types;
mod write;

use super::Imported;
use super::comments::Comments;
use names::Names;
use tablature_generator::diagnostic::{Diagnostics, Failed, Place, Source};
use tablature_generator::grammar;
use tablature_generator::syntax::lalrpop::{self, Alternative, File};
use tablature_generator::syntax::{Algorithm, Configuration, Document, Term};

/// Imports `text`, the `.lalrpop` file called `name`, for `algorithm`. It is checked under
/// `configuration`, but each `#[cfg]` is kept.
pub fn import(
    name: &str,
    text: &str,
    algorithm: Algorithm,
    configuration: &Configuration,
    diagnostics: &mut Diagnostics,
) -> Result<Imported, Failed> {
    let document = lalrpop::read(text, configuration, diagnostics);
    grammar::resolve(&document, diagnostics)?;
    let mut file = File { release: configuration.lalrpop, ..lalrpop::parse(text, diagnostics) };
    let comments = comments(text, &file);
    for rule in std::mem::take(&mut file.rules) {
        // The loosest level comes first, since it has the rule's name and comments.
        let layers = lalrpop::layered(rule).map_err(|error| diagnostics.fail(*error))?;
        file.rules.extend(layers.into_iter().rev());
    }
    let input = Input { text, names: Names::new(&file), file, document };
    let (title, body) =
        write::grammar(&input, comments, algorithm).map_err(|it| diagnostics.fail(*it))?;
    let to_do = to_do::list(&input, &Source::new(name, text.to_owned()), &body);
    let grammar = title + &super::to_do::as_comment(name, &to_do) + &body;
    Ok(Imported { grammar, to_do })
}

/// What is being imported.
struct Input<'a> {
    text: &'a str,
    /// What was written, with a rule for each level.
    file: File,
    /// What that expands to.
    document: Document,
    names: Names,
}

impl Input<'_> {
    fn at(&self, place: Place) -> &str {
        &self.text[place.range()]
    }
}

fn alternatives(file: &File) -> impl Iterator<Item = &Alternative> {
    file.rules.iter().flat_map(|rule| &rule.alternatives)
}

/// Every term of `alternative`, with those inside others.
fn terms(alternative: &Alternative) -> Vec<&Term> {
    let mut terms = Vec::new();
    alternative.body.items.iter().for_each(|item| item.term.visit(&mut |term| terms.push(term)));
    terms
}

/// The comments that are in no action, each with the line that it speaks of.
fn comments(text: &str, file: &File) -> Comments {
    let actions =
        Vec::from_iter(alternatives(file).flat_map(|it| &it.body.action).map(|it| it.place));
    let mut comments = lalrpop::comments(text);
    comments.retain(|&comment| {
        let before = &actions[..actions.partition_point(|action| action.start < comment.start)];
        !before.last().is_some_and(|action| action.covers(comment))
    });
    let conversions = file.external.iter().flat_map(|it| &it.conversions).map(|it| it.place);
    let entries = file.blocks.iter().flat_map(|it| &it.value).flatten().map(|it| it.place);
    let rules = file.rules.iter().map(|rule| rule.head.name.place);
    let lines =
        conversions.chain(entries).chain(rules).chain(alternatives(file).map(|it| it.place));
    Comments::new(text, &comments, lines.chain([file.header]).collect())
}
