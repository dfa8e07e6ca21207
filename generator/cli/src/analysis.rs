//! Every parsing method that the command knows, behind one interface.

use crate::classroom::backtrack;
use crate::classroom::relations::Relations;
use clap::ValueEnum;
use tablature::__private::{Hints, Tables};
use tablature_generator::Algorithm;
use tablature_generator::diagnostic::counted;
use tablature_generator::diagnostic::{Diagnostics, Failed};
use tablature_generator::explain::Subject;
use tablature_generator::grammar::{Grammar, check_end_is_unnamed};
use tablature_generator::lexer::Lexer;
use tablature_generator::syntax::Dialect;
use tablature_generator::tables::{self, Form, hints};
use tablature_generator::{ll, lr, pipeline};

/// The generator's algorithms, and three that only the classroom has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// Table-driven LL(1)
    Ll1,
    /// Recursive descent, with the decisions of ll1
    Descent,
    /// SLR(1)
    Slr,
    /// LALR(1)
    Lalr,
    /// Minimal LR(1)
    Lr1,
    /// Knuth's LR(1)
    Canonical,
    /// Operator precedence
    Operator,
    /// Recursive descent by trial and rewind
    Backtrack,
}

impl From<Algorithm> for Method {
    fn from(algorithm: Algorithm) -> Self {
        Self::from_str(algorithm.name(), false).expect("every algorithm is a method")
    }
}

impl Method {
    /// Its name on the command line.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Its name in prose.
    pub fn title(self) -> &'static str {
        match self {
            Self::Ll1 | Self::Descent => "LL(1)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "minimal LR(1)",
            Self::Canonical => "canonical LR(1)",
            Self::Operator => "operator precedence",
            Self::Backtrack => "backtracking",
        }
    }

    pub fn is_ll(self) -> bool {
        matches!(self, Self::Ll1 | Self::Descent)
    }

    pub fn lr(self) -> Option<lr::Method> {
        match self {
            Self::Slr => Some(lr::Method::Slr),
            Self::Lalr => Some(lr::Method::Lalr),
            Self::Lr1 => Some(lr::Method::Minimal),
            Self::Canonical => Some(lr::Method::Canonical),
            _ => None,
        }
    }

    /// The generator's own way to build its table, if it has one.
    fn in_pipeline(self, rewriting: ll::Rewriting) -> Option<pipeline::Method> {
        self.lr()
            .map(pipeline::Method::Lr)
            .or(self.is_ll().then_some(pipeline::Method::Ll(rewriting)))
    }
}

/// What a method makes of a grammar. It may have conflicts.
pub enum Analysis {
    Ll(Box<ll::Analysis>),
    Lr(Box<lr::Analysis>),
    Operator(Relations),
    Backtrack,
}

impl From<pipeline::Analysis> for Analysis {
    fn from(analysis: pipeline::Analysis) -> Self {
        match analysis {
            pipeline::Analysis::Ll(analysis) => Self::Ll(analysis),
            pipeline::Analysis::Lr(analysis) => Self::Lr(analysis),
        }
    }
}

impl Analysis {
    /// Fails if the method can make nothing of the grammar. LL and LR conflicts are not reported.
    pub fn new(
        grammar: &Grammar,
        method: Method,
        rewriting: ll::Rewriting,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Failed> {
        if let Some(method) = method.in_pipeline(rewriting) {
            return pipeline::build(grammar, method, diagnostics).map(Self::from);
        }
        check_end_is_unnamed(grammar, diagnostics)?;
        if method == Method::Operator {
            return Relations::new(grammar, diagnostics).map(Self::Operator);
        }
        backtrack::check(grammar, diagnostics);
        diagnostics.checkpoint().map(|()| Self::Backtrack)
    }

    /// The same as [`Self::new`], and each conflict is reported with an example.
    pub fn explained(
        subject: Subject<'_>,
        method: Method,
        rewriting: ll::Rewriting,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Failed> {
        match method.in_pipeline(rewriting) {
            Some(method) => pipeline::analyse(subject, method, diagnostics).map(Self::from),
            None => Self::new(subject.grammar, method, rewriting, diagnostics),
        }
    }

    /// Whether a parser can run on it. yacc settles LR conflicts by itself.
    pub fn is_usable(&self, grammar: &Grammar) -> bool {
        match self {
            Self::Ll(analysis) => analysis.is_usable(),
            Self::Lr(analysis) => {
                analysis.conflicts.is_empty() || grammar.settings.dialect == Dialect::Yacc
            }
            Self::Operator(relations) => relations.conflicts() == 0,
            Self::Backtrack => true,
        }
    }

    /// Its size and its conflicts, in words.
    pub fn summary(&self) -> String {
        let conflicts = |count| match count {
            0 => "no conflicts".to_owned(),
            _ => counted(count, "conflict"),
        };
        match self {
            Self::Ll(it) if !it.obstacles.is_empty() && it.conflicts.is_empty() => {
                "cannot be rewritten".to_owned()
            }
            Self::Ll(it) => format!(
                "{}, {}",
                counted(it.table.goals.len(), "row"),
                conflicts(it.conflicts.len())
            ),
            Self::Lr(it) => {
                let found = match (it.shift_reduce(), it.reduce_reduce()) {
                    (0, 0) => conflicts(0),
                    (shifts, 0) => counted(shifts, "shift/reduce conflict"),
                    (0, reductions) => counted(reductions, "reduce/reduce conflict"),
                    (shifts, reductions) => {
                        format!("{shifts} shift/reduce and {reductions} reduce/reduce conflicts")
                    }
                };
                format!("{}, {found}", counted(it.state_count(), "state"))
            }
            Self::Operator(relations) => conflicts(relations.conflicts()),
            Self::Backtrack => "no left recursion".to_owned(),
        }
    }

    /// What recovery needs beyond the compact tables, for a method that has those.
    pub fn hints(&self, grammar: &Grammar, lexer: &Lexer) -> Option<Hints> {
        match self {
            Self::Ll(analysis) => Some(hints::pack_ll(grammar, lexer, &analysis.table).1),
            Self::Lr(analysis) => Some(hints::pack_lr(grammar, lexer, &analysis.table).1),
            Self::Operator(_) | Self::Backtrack => None,
        }
    }

    /// The packed tables, for a method that the runtime has a driver for.
    pub fn tables(&self, grammar: &Grammar, form: Form) -> Option<Tables> {
        match self {
            Self::Ll(analysis) => Some(tables::top_down(grammar, &analysis.table, form)),
            Self::Lr(analysis) => Some(tables::bottom_up(grammar, &analysis.table, form)),
            Self::Operator(_) | Self::Backtrack => None,
        }
    }
}
