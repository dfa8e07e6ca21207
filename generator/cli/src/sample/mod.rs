//! Seeded random sentences that, between them, use every alternative.

mod derive;
mod spell;

pub use derive::MAX_LENGTH;
use derive::Sampler;
use spell::Speller;
use tablature_generator::grammar::{AltId, Grammar, TokenId};
use tablature_generator::index::IndexSet;
use tablature_generator::lexer::Lexer;

/// How often a sentence is tried. Precedence and the lexer rule out some that the rules derive.
const ATTEMPTS: u64 = 40;
/// The fewest sentences, when no number is asked for.
const FEWEST: usize = 10;

/// What to make.
pub struct Request {
    pub seed: u64,
    pub size: u64,
    /// How many sentences; by default, as many as it takes to use every alternative.
    pub count: Option<usize>,
}

/// Sentences of the grammar's first start, and the alternatives that none of them uses.
///
/// `reads_back` says whether some text is parsed as the tokens that it was made from.
pub fn sentences(
    grammar: &Grammar,
    lexer: &Lexer,
    request: &Request,
    reads_back: impl Fn(&str, &[TokenId]) -> bool,
) -> (Vec<String>, Vec<AltId>) {
    let mut sampler = Sampler::new(grammar, grammar.starts[0].rule, request.seed);
    let speller = Speller::new(grammar, lexer);
    let mut targets = sampler.targets();
    let make = |sampler: &mut Sampler<'_>, target| {
        (0..ATTEMPTS).find_map(|attempt| {
            // A shorter sentence has fewer places to go wrong.
            let sentence = sampler.sentence(target, request.size >> (attempt / 4));
            let text = speller.text(&sentence.tokens, &mut sampler.random);
            reads_back(&text, &sentence.tokens).then_some((text, sentence.alternatives))
        })
    };
    let (mut texts, mut used) = (Vec::new(), IndexSet::new());
    // Later rules are mostly deeper, and the way to them uses the earlier ones.
    for &target in targets.iter().rev() {
        if used.contains(target) || Some(texts.len()) == request.count {
            continue;
        }
        if let Some((text, alternatives)) = make(&mut sampler, target) {
            texts.push(text);
            alternatives.into_iter().for_each(|id| _ = used.insert(id));
        }
    }
    let unused = targets.extract_if(.., |id| !used.contains(*id)).collect();
    while texts.len() < request.count.unwrap_or(FEWEST) && !targets.is_empty() {
        let position = sampler.random.below(targets.len() as u64) as usize;
        match make(&mut sampler, targets[position]) {
            Some((text, _)) => texts.push(text),
            None => _ = targets.swap_remove(position),
        }
    }
    (texts, unused)
}
