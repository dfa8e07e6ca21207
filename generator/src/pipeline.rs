//! The passes, in order. The macro, build scripts and the command all come through here.

use crate::diagnostic::{Diagnostics, Failed};
use crate::explain::{self, Subject};
use crate::grammar::{self, Grammar};
use crate::lexer::{self, Lexer};
use crate::syntax::{Algorithm, Dialect, Document};
use crate::tables::{bypass, hints};
use crate::{emit, ll, lr};
use proc_macro2::TokenStream;
use tablature_format::{Hints, Tables};

/// A grammar that an algorithm accepts, with all that a parser for it needs.
pub struct Compiled {
    /// The plain rules.
    pub grammar: Grammar,
    /// The lexer's automata.
    pub lexer: Lexer,
    /// The algorithm.
    pub algorithm: Algorithm,
    /// Its table.
    pub analysis: Analysis,
}

/// A way to build a table. The command has more of them than there are algorithms.
#[derive(Clone, Copy)]
pub enum Method {
    /// Top-down.
    Ll(ll::Rewriting),
    /// Bottom-up.
    Lr(lr::Method),
}

/// What a method makes of a grammar.
pub enum Analysis {
    /// Top-down.
    Ll(Box<ll::Analysis>),
    /// Bottom-up.
    Lr(Box<lr::Analysis>),
}

/// The algorithm for `document`: the caller's choice, else its own, else its notation's default.
pub fn algorithm_for(document: &Document, chosen: Option<Algorithm>) -> Algorithm {
    let default = if document.settings.dialect == Dialect::Yacc {
        Algorithm::Lalr
    } else {
        Algorithm::default()
    };
    chosen.or(document.settings.algorithm.map(|declared| declared.value)).unwrap_or(default)
}

/// Runs every pass that can find a fault in the grammar.
pub fn compile(
    document: &Document,
    chosen: Option<Algorithm>,
    diagnostics: &mut Diagnostics,
) -> Result<Compiled, Failed> {
    let algorithm = algorithm_for(document, chosen);
    let method = lr::Method::of(algorithm).map_or(Method::Ll(ll::Rewriting::On), Method::Lr);
    // Names are numbers. Rules are plain, derive something, and have no cycles.
    let (grammar, built) = expand(document, method, diagnostics)?;
    // No token matches nothing, and no two are tied.
    let lexer = lexer::build(&grammar, diagnostics)?;
    // Each state has one move for each token.
    let analysis = built.map_or_else(|| build(&grammar, method, diagnostics), Ok)?;
    report(Subject { document, grammar: &grammar, lexer: &lexer }, method, &analysis, diagnostics);
    diagnostics.checkpoint()?;
    Ok(Compiled { grammar, lexer, algorithm, analysis })
}

/// The grammar of `document`, expanded so as to invent no conflict under `method`. If its table had
/// to be built to know that, it is given too.
pub fn expand(
    document: &Document,
    method: Method,
    diagnostics: &mut Diagnostics,
) -> Result<(Grammar, Option<Analysis>), Failed> {
    let grammar = grammar::resolve(document, diagnostics)?;
    if grammar.outlined.is_empty() {
        return Ok((grammar, None));
    }
    let built = build(&grammar, method, &mut Diagnostics::default()).ok();
    let judge = match (&built, method) {
        (Some(Analysis::Lr(it)), Method::Lr(method)) if !it.conflicts.is_empty() => method,
        (Some(Analysis::Ll(it)), _) if !it.is_usable() => lr::Method::Minimal,
        _ => return Ok((grammar, built)),
    };
    let mended = lr::without_invented_conflicts(document, &grammar, judge);
    Ok(mended.map_or((grammar, built), |mended| (mended, None)))
}

/// Refuses what has tables but cannot be written as Rust, such as names that would clash.
pub fn check_for_code(grammar: &Grammar, diagnostics: &mut Diagnostics) -> Result<(), Failed> {
    emit::check_names(grammar, diagnostics)?;
    emit::views::check(grammar, diagnostics)
}

/// What `method` makes of a grammar, which may have conflicts. They are not reported.
pub fn build(
    grammar: &Grammar,
    method: Method,
    diagnostics: &mut Diagnostics,
) -> Result<Analysis, Failed> {
    match method {
        Method::Ll(rewriting) => {
            grammar::check_end_is_unnamed(grammar, diagnostics)?;
            Ok(Analysis::Ll(Box::new(ll::build(grammar, rewriting))))
        }
        Method::Lr(method) => match lr::build(grammar, method) {
            Ok(analysis) => Ok(Analysis::Lr(Box::new(analysis))),
            Err(refusal) => {
                Err(diagnostics.fail(explain::too_many_states(grammar, method, refusal)))
            }
        },
    }
}

/// What `method` makes of a grammar. Each cause of conflict is reported, but is no failure yet.
pub fn analyse(
    subject: Subject,
    method: Method,
    diagnostics: &mut Diagnostics,
) -> Result<Analysis, Failed> {
    let analysis = build(subject.grammar, method, diagnostics)?;
    report(subject, method, &analysis, diagnostics);
    Ok(analysis)
}

fn report(subject: Subject, method: Method, analysis: &Analysis, diagnostics: &mut Diagnostics) {
    _ = match (method, analysis) {
        (Method::Ll(rewriting), Analysis::Ll(built)) => {
            subject.report_ll(rewriting, built, diagnostics)
        }
        (Method::Lr(method), Analysis::Lr(built)) => subject.report_lr(method, built, diagnostics),
        _ => unreachable!("a method builds its own kind of table"),
    };
}

impl Compiled {
    /// The tables of generated code. Unless it builds trees, they skip what no action notices.
    fn fastest_tables(&self) -> (Tables, Hints) {
        let Self { grammar, lexer, .. } = self;
        match &self.analysis {
            Analysis::Ll(analysis) => hints::pack_ll(grammar, lexer, &analysis.table),
            Analysis::Lr(analysis) => {
                // Which reductions are pending at a hook must not depend on which are skipped.
                let is_exact = grammar.settings.has_trees() || !lexer.choices.hooks.is_empty();
                let bypassed = if is_exact { None } else { bypass(grammar, &analysis.table) };
                hints::pack_lr(grammar, lexer, bypassed.as_ref().unwrap_or(&analysis.table))
            }
        }
    }

    /// Whether the grammar has what recursive descent cannot run: a token that the lexer cannot
    /// settle alone, or the caller's own.
    fn needs_tables(&self) -> bool {
        let choices = &self.lexer.choices;
        choices.need_parser() || !choices.hooks.is_empty() || self.grammar.settings.tokens.is_some()
    }

    /// The parser, as Rust.
    pub fn code(
        &self,
        destination: emit::Destination,
        diagnostics: &mut Diagnostics,
    ) -> Result<TokenStream, Failed> {
        #[cfg(feature = "_lalrpop")]
        if let Some(module) = &self.grammar.settings.lalrpop {
            let Self { grammar, lexer, analysis: Analysis::Lr(analysis), .. } = self else {
                return Err(diagnostics.fail(emit::lalrpop::needs_lr()));
            };
            emit::lalrpop::check_names(grammar, diagnostics)?;
            let packed = crate::tables::lalrpop::pack(grammar, analysis);
            return Ok(emit::lalrpop::parser(grammar, module, lexer, &packed, destination));
        }
        check_for_code(&self.grammar, diagnostics)?;
        let descent = match (&self.analysis, self.algorithm) {
            (Analysis::Ll(analysis), Algorithm::Descent) if !self.needs_tables() => {
                Some(&analysis.table)
            }
            _ => None,
        };
        Ok(emit::parser(&self.grammar, &self.lexer, &self.fastest_tables(), descent, destination))
    }
}
