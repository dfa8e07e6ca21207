//! Operator-precedence parsing (Floyd, 1963).
//!
//! The textbook's parser ignores which rule a phrase belongs to, so it accepts some wrong input.
//! This one remembers what each phrase could be, and so gives the same tree as every other method.

use super::Stuck;
use super::relations::{Relation, Relations};
use crate::record::trace::{Growth, Move, Recorder};
use crate::record::{Label, Tree, token_of};
use crate::text::names::{Names, sequence, terminals};
use crate::text::window_back;
use std::collections::{BTreeMap, HashMap, VecDeque};
use tablature::__private::Lexeme;
use tablature_generator::grammar::{AltId, Grammar, RuleId, RuleMap, Symbol, TokenId};

/// A token that was shifted, or a handle that was reduced. Each comes after its parts.
enum Phrase {
    Token(Lexeme),
    Handle { parts: Vec<usize>, fitting: Vec<AltId> },
}

struct Parser<'a, 'g> {
    names: &'a Names<'g>,
    /// The alternatives, by their tokens and the positions of their rules.
    shapes: HashMap<Vec<Option<TokenId>>, Vec<AltId>>,
    /// For each rule, those that it can become through alternatives of one rule, and the last of these.
    chains: RuleMap<BTreeMap<RuleId, Option<AltId>>>,
    phrases: Vec<Phrase>,
    stack: Vec<usize>,
    /// Where each unfinished handle starts on the stack.
    openings: Vec<usize>,
}

/// Parses `lexemes`, which end with the end of input or a lexical error.
pub fn parse<'g>(
    names: &Names<'g>,
    relations: &Relations,
    lexemes: &[Lexeme],
    recorder: &mut Recorder,
) -> Result<Tree<'g>, Stuck> {
    let (grammar, mut position) = (names.grammar, 0);
    let mut parser = Parser::new(names);
    loop {
        let (top, next) = (parser.top_token(), token_of(lexemes[position]));
        let has_phrase = parser.stack.last().is_some_and(|&last| parser.token(last).is_none());
        let relation = relations.between(top, next).next();
        let why = |relation: Relation| {
            format!("{} {} {}", names.token(top), relation.sign(), names.token(next))
        };
        recorder.begin(position, || parser.spell_stack());
        recorder.consults(|| terminals(grammar).iter().take_while(|&&it| it != top).count(), next);
        match relation {
            Some(relation @ Relation::Takes) => {
                let handle = parser.reduce().map_err(|message| Stuck {
                    position,
                    expected: Vec::new(),
                    message: Some(message),
                })?;
                let text = || format!("reduce {}, as {}", names.alternative(handle), why(relation));
                recorder.finish(Move::Reduce, text);
                recorder.grow(Growth::Reduce(handle));
            }
            Some(relation) => {
                if relation == Relation::Yields {
                    parser.openings.push(parser.stack.len() - usize::from(has_phrase));
                }
                parser.push(Phrase::Token(lexemes[position]));
                recorder.finish(Move::Shift, || format!("shift, as {}", why(relation)));
                recorder.grow(Growth::Shift);
                position += 1;
            }
            None if (top, next) == (TokenId::END, TokenId::END) && has_phrase => {
                let start = grammar.starts[0].rule;
                let message = Some(format!("the input is only a part of `{}`", names.rule(start)));
                let tree =
                    parser.tree(start).ok_or(Stuck { position, expected: Vec::new(), message })?;
                recorder.finish(Move::Accept, || "accept".to_owned());
                return Ok(tree);
            }
            None => {
                let mut expected = terminals(grammar);
                expected.retain(|&token| relations.between(top, token).next().is_some());
                return Err(Stuck { position, expected, message: None });
            }
        }
    }
}

impl<'a, 'g> Parser<'a, 'g> {
    fn new(names: &'a Names<'g>) -> Self {
        let mut shapes: HashMap<_, Vec<_>> = HashMap::new();
        for (id, alternative) in names.grammar.alternatives.entries() {
            let shape = alternative.symbols.iter().map(|symbol| symbol.token());
            shapes.entry(shape.collect()).or_default().push(id);
        }
        let chains = names.grammar.rules.ids().map(|rule| chains(names.grammar, rule)).collect();
        Self { names, shapes, chains, phrases: Vec::new(), stack: Vec::new(), openings: Vec::new() }
    }

    fn token(&self, phrase: usize) -> Option<TokenId> {
        match self.phrases[phrase] {
            Phrase::Token(lexeme) => Some(token_of(lexeme)),
            Phrase::Handle { .. } => None,
        }
    }

    fn top_token(&self) -> TokenId {
        self.stack.iter().rev().find_map(|&phrase| self.token(phrase)).unwrap_or(TokenId::END)
    }

    fn push(&mut self, phrase: Phrase) {
        self.stack.push(self.phrases.len());
        self.phrases.push(phrase);
    }

    fn name(&self, phrase: usize) -> &'a str {
        match &self.phrases[phrase] {
            Phrase::Token(lexeme) => self.names.token(token_of(*lexeme)),
            Phrase::Handle { fitting, .. } => self.names.rule(self.names.grammar[fitting[0]].rule),
        }
    }

    fn spell_stack(&self) -> String {
        window_back(["$"].into_iter().chain(self.stack.iter().map(|&it| self.name(it)))).join(" ")
    }

    /// The alternative with which `phrase` is a `rule`, perhaps through a chain of single rules.
    fn reading(&self, phrase: usize, rule: RuleId) -> Option<AltId> {
        let Phrase::Handle { fitting, .. } = &self.phrases[phrase] else { return None };
        fitting
            .iter()
            .copied()
            .find(|&id| self.chains[rule].contains_key(&self.names.grammar[id].rule))
    }

    /// Reduces the newest handle, and gives the first alternative that fits it.
    fn reduce(&mut self) -> Result<AltId, String> {
        let parts = self.stack.split_off(self.openings.pop().unwrap_or(0));
        let shape: Vec<_> = parts.iter().map(|&part| self.token(part)).collect();
        let mut fitting = self.shapes.get(&shape).cloned().unwrap_or_default();
        fitting.retain(|&id| {
            self.names.grammar[id].symbols.iter().zip(&parts).all(|(&symbol, &part)| match symbol {
                Symbol::Rule(rule) => self.reading(part, rule).is_some(),
                Symbol::Token(_) => true,
            })
        });
        let &first = fitting.first().ok_or_else(|| {
            let handle = sequence(window_back(parts.iter().map(|&it| self.name(it))).into_iter());
            format!("no alternative fits the handle `{handle}`, which ends here")
        })?;
        self.push(Phrase::Handle { parts, fitting });
        Ok(first)
    }

    /// The tree of the last phrase as a `start`, with the chains that parsing skipped put back.
    fn tree(&self, start: RuleId) -> Option<Tree<'g>> {
        let grammar = self.names.grammar;
        let mut wanted = vec![start; self.phrases.len()];
        for (index, phrase) in self.phrases.iter().enumerate().rev() {
            let Phrase::Handle { parts, .. } = phrase else { continue };
            for (&symbol, &part) in
                grammar[self.reading(index, wanted[index])?].symbols.iter().zip(parts)
            {
                if let Symbol::Rule(rule) = symbol {
                    wanted[part] = rule;
                }
            }
        }
        let mut tree = Tree::new(grammar);
        for (index, phrase) in self.phrases.iter().enumerate() {
            if let Phrase::Token(lexeme) = phrase {
                tree.push(Label::Token(*lexeme), 0);
            }
            let above = |&id: &AltId| self.chains[wanted[index]][&grammar[id].rule];
            std::iter::successors(self.reading(index, wanted[index]), above)
                .for_each(|id| tree.complete(id));
        }
        Some(tree)
    }
}

fn chains(grammar: &Grammar, top: RuleId) -> BTreeMap<RuleId, Option<AltId>> {
    let (mut reached, mut pending) = (BTreeMap::from([(top, None)]), VecDeque::from([top]));
    while let Some(rule) = pending.pop_front() {
        for &id in &grammar[rule].alternatives {
            if let [Symbol::Rule(only)] = grammar[id].symbols[..] {
                reached.entry(only).or_insert_with(|| {
                    pending.push_back(only);
                    Some(id)
                });
            }
        }
    }
    reached
}
