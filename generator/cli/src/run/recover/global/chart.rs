//! The edit distance from some tokens to a language (Aho and Peterson, 1972), as a CYK chart.
//!
//! For each part of the grammar and each stretch of the input, it has the fewest edits after which
//! the part matches the stretch. That takes time cubic in the input.

use tablature_generator::grammar::{Grammar, Role, Symbol, TokenId};
use tablature_generator::index::Idx;

/// The most splits that are tried.
const MAX_STEPS: u64 = 1 << 30;
/// The most cells of the chart, at 8 bytes each.
const MAX_CELLS: u64 = 1 << 25;
/// More edits than this count as no way at all. A shortest sentence can be exponentially long.
const FAR: u32 = 100_000;

/// What happens at the next token of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Correction {
    /// It stays.
    Keep,
    /// It goes.
    Delete,
    /// This token comes before it.
    Insert(TokenId),
    /// This token takes its place.
    Replace(TokenId),
}

/// A part of the grammar, in which no sequence is longer than two.
enum Part {
    Token(TokenId),
    Empty,
    Choice(Vec<usize>),
    Pair(usize, usize),
}

/// The number of edits, and the chosen part, the position of the split, or that of the token.
#[derive(Clone, Copy)]
struct Cell {
    edits: u32,
    how: u32,
}

struct Chart<'a> {
    parts: Vec<Part>,
    input: &'a [TokenId],
    cells: Vec<Cell>,
}

/// The fewest insertions, deletions and replacements that make `input` a sentence of the first
/// start, with the tokens that stay between them. Precedence is not looked at.
///
/// # Errors
/// Why it would take too long.
pub fn correct(grammar: &Grammar, input: &[TokenId]) -> Result<Vec<Correction>, String> {
    let parts = parts(grammar);
    let fits = |length: u64| {
        let cells = (length + 1).pow(2) * parts.len() as u64;
        cells <= MAX_CELLS && cells * length / 6 <= MAX_STEPS
    };
    let longest = (1..).take_while(|&length| fits(length)).count();
    if input.len() > longest {
        let length = input.len();
        return Err(format!(
            "the input has {length} tokens, and global correction takes {longest} of this grammar"
        ));
    }
    let cells = vec![Cell { edits: FAR, how: 0 }; (input.len() + 1).pow(2) * parts.len()];
    let mut chart = Chart { parts, input, cells };
    for length in 0..=input.len() {
        (0..=input.len() - length).for_each(|start| chart.fill(start, start + length));
    }
    chart.read(grammar.starts[0].rule.index()).ok_or("no sentence is near the input".to_owned())
}

/// The rules, then the tokens, then the empty sequence, then the starts of alternatives.
fn parts(grammar: &Grammar) -> Vec<Part> {
    let mut parts: Vec<Part> = grammar.rules.iter().map(|_| Part::Choice(Vec::new())).collect();
    parts.extend(grammar.tokens.entries().map(|(id, token)| match token.role {
        Role::Terminal => Part::Token(id),
        _ => Part::Choice(Vec::new()),
    }));
    let empty = parts.len();
    parts.push(Part::Empty);
    for alternative in grammar.alternatives.iter().filter(|it| it.message.is_none()) {
        let symbols = alternative.symbols.iter().map(|symbol| match symbol {
            Symbol::Rule(rule) => rule.index(),
            Symbol::Token(token) => grammar.rules.len() + token.index(),
        });
        let whole = symbols.reduce(|before, symbol| {
            parts.push(Part::Pair(before, symbol));
            parts.len() - 1
        });
        if let Part::Choice(choices) = &mut parts[alternative.rule.index()] {
            choices.push(whole.unwrap_or(empty));
        }
    }
    parts
}

impl Chart<'_> {
    fn index(&self, part: usize, start: usize, end: usize) -> usize {
        (start * (self.input.len() + 1) + end) * self.parts.len() + part
    }

    fn at(&self, part: usize, start: usize, end: usize) -> Cell {
        self.cells[self.index(part, start, end)]
    }

    /// Parts depend on each other over one stretch, so it goes round until none gets better. After
    /// the first round only the splits at the two ends can change.
    fn fill(&mut self, start: usize, end: usize) {
        let (mut stride, mut is_changing) = (1, true);
        while std::mem::take(&mut is_changing) {
            for part in (0..self.parts.len()).rev() {
                let index = self.index(part, start, end);
                let best = self.best(part, start, end, stride);
                if let Some(best) = best.filter(|best| best.edits < self.cells[index].edits) {
                    (self.cells[index], is_changing) = (best, true);
                }
            }
            stride = (end - start).max(1);
        }
    }

    fn best(&self, part: usize, start: usize, end: usize, stride: usize) -> Option<Cell> {
        let cell = |edits: u32, how: usize| Cell { edits, how: how as u32 };
        let length = (end - start) as u32;
        match self.parts[part] {
            Part::Empty => Some(cell(length, 0)),
            Part::Token(token) => Some(match (start..end).find(|&at| self.input[at] == token) {
                Some(at) => cell(length - 1, at),
                None => cell(length.max(1), start),
            }),
            Part::Choice(ref choices) => {
                let chosen = |&choice: &usize| cell(self.at(choice, start, end).edits, choice);
                choices.iter().map(chosen).min_by_key(|cell| cell.edits)
            }
            // Of equal splits the last is taken, which tends to put an edit where the error shows.
            Part::Pair(left, right) => (start..=end)
                .rev()
                .step_by(stride)
                .map(|at| cell(self.at(left, start, at).edits + self.at(right, at, end).edits, at))
                .min_by_key(|cell| cell.edits),
        }
    }

    /// The corrections after which `root` matches the whole input.
    fn read(&self, root: usize) -> Option<Vec<Correction>> {
        let (mut corrections, mut pending) = (Vec::new(), vec![(root, 0, self.input.len())]);
        while let Some((part, start, end)) = pending.pop() {
            let cell = Some(self.at(part, start, end)).filter(|cell| cell.edits < FAR)?;
            let how = cell.how as usize;
            match self.parts[part] {
                _ if start == end && cell.edits == 0 => {}
                Part::Choice(_) => pending.push((how, start, end)),
                Part::Pair(left, right) => pending.extend([(right, how, end), (left, start, how)]),
                Part::Empty => corrections.extend((start..end).map(|_| Correction::Delete)),
                Part::Token(token) if start == end => corrections.push(Correction::Insert(token)),
                Part::Token(token) => corrections.extend((start..end).map(|at| match at == how {
                    true if self.input[at] == token => Correction::Keep,
                    true => Correction::Replace(token),
                    false => Correction::Delete,
                })),
            }
        }
        Some(corrections)
    }
}
