//! Copies of tables with a few wrong numbers.

use tablature::__private::{Automaton, Escapes, Hints, Integers, Lexicon, Matrix, Tables};
use tablature_tests::random::Rng;

/// Damages one of `arrays`: a few cells change, to no less than `least`, or its end is lost.
fn damage(mut arrays: Vec<&mut Integers>, least: u32, rng: &mut Rng) {
    let array = arrays.swap_remove(rng.below(arrays.len()));
    let mut numbers: Vec<u32> = array.iter().collect();
    if numbers.is_empty() || rng.one_in(10) {
        numbers.truncate(numbers.len() / 2);
    } else {
        for _ in 0..=numbers.len() / 12 {
            let (at, other) = (rng.below(numbers.len()), rng.pick(&numbers));
            let near = [other, other, numbers[at] ^ 1, numbers[at] ^ 8];
            let number = if rng.one_in(12) { rng.pick(&[1000, u32::MAX]) } else { rng.pick(&near) };
            numbers[at] = number.max(least);
        }
    }
    *array = numbers.into();
}

fn arrays(matrix: &mut Matrix) -> Vec<&mut Integers> {
    match matrix {
        Matrix::Dense { cells, .. } => vec![cells],
        Matrix::Sparse { offsets, columns, cells, defaults } => {
            vec![offsets, columns, cells, defaults]
        }
    }
}

/// No length becomes less than 2, so that every LR reduction still makes the stack lower.
pub fn tables(tables: &mut Tables, rng: &mut Rng) {
    let mut all = vec![&mut tables.rules];
    match &mut tables.automaton {
        Automaton::Lr(_) if rng.one_in(4) => return damage(vec![&mut tables.lengths], 2, rng),
        Automaton::Lr(table) => {
            all.extend([&mut table.actions, &mut table.gotos].into_iter().flat_map(arrays));
        }
        Automaton::Ll(table) => {
            all.extend(arrays(&mut table.predictions).into_iter().chain([&mut table.code]));
        }
    }
    damage(all, 0, rng);
}

pub fn lexicon(Lexicon { dfa, starts, hints, .. }: &mut Lexicon, rng: &mut Rng) {
    let mut all = arrays(&mut dfa.ascii);
    all.extend([&mut dfa.classes, &mut dfa.accepts, starts, hints]);
    all.extend([&mut dfa.ranges, &mut dfa.range_ends, &mut dfa.range_targets]);
    damage(all, 0, rng);
}

pub fn hints(Hints { bounds, traits, ranking, escapes, .. }: &mut Hints, rng: &mut Rng) {
    let mut all = vec![bounds, traits, ranking];
    match escapes {
        Escapes::Ll(firsts) => all.push(firsts),
        Escapes::Lr { starts, exits } => all.extend([starts, exits]),
    }
    damage(all, 0, rng);
}
