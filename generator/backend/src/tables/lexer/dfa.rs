//! The automaton as a matrix over classes of ASCII bytes, and lists of ranges for other bytes.

use crate::index::SortedMap;
use crate::lexer::{Dfa, Edge, State, StateId};
use crate::tables::matrix::{Packer, Row};
use tablature_format::{self as format, Integers, Matrix};

/// The number of `state` in the tables, where 0 is the dead state.
#[inline(always)]
pub fn number(state: StateId) -> u32 {
    state.0 + 1
}

/// The tables of `dfa`.
pub(super) fn pack(dfa: &Dfa, packer: Packer) -> format::Dfa {
    let dead = State::default();
    let states: Vec<&State> = [&dead].into_iter().chain(&dfa.states).collect();
    let (classes, ascii) = ascii(&states, packer);
    let (mut placed, mut all) = (SortedMap::new(), Vec::new());
    let place = |state: &&State| {
        *placed.entry(ranges(&state.edges)).or_insert_with_key(|ranges| {
            all.extend_from_slice(ranges);
            (all.len() - ranges.len()) as u32
        })
    };
    format::Dfa {
        states: states.len(),
        classes,
        ascii,
        ranges: states.iter().map(place).collect(),
        range_ends: all.iter().map(|range| range.0).collect(),
        range_targets: all.iter().map(|range| range.1).collect(),
        accepts: states.iter().map(|state| state.token().map_or(0, |token| token.0)).collect(),
    }
}

/// The class of each ASCII byte, and the moves by class. Bytes that no state tells apart share one.
fn ascii(states: &[&State], packer: Packer) -> (Integers, Matrix) {
    let mut columns = vec![Vec::new(); 0x80];
    for (row, state) in states.iter().enumerate() {
        for edge in state.edges.iter().take_while(|edge| edge.low < 0x80) {
            for column in &mut columns[edge.low as usize..=edge.high.min(0x7F) as usize] {
                column.push((row, number(edge.to)));
            }
        }
    }
    let (mut known, mut rows) = (SortedMap::new(), vec![Row::default(); states.len()]);
    let class = |column| {
        let new = known.len() as u32;
        *known.entry(column).or_insert_with_key(|column: &Vec<(usize, u32)>| {
            column.iter().for_each(|&(row, target)| rows[row].cells.push((new, target)));
            new
        })
    };
    let classes = columns.into_iter().map(class).collect();
    let width = known.len();
    (classes, packer(rows.into_iter().map(|row| with_default(row, width)).collect(), width))
}

/// `row` with its middle target as the default, if that leaves fewer cells.
fn with_default(row: Row, width: usize) -> Row {
    let Some(&(_, default)) = row.cells.get(row.cells.len() / 2) else { return row };
    let mut targets = vec![0; width];
    row.cells.iter().for_each(|&(column, target)| targets[column as usize] = target);
    let cells: Vec<_> = (0..).zip(targets).filter(|cell| cell.1 != default).collect();
    if cells.len() < row.cells.len() { Row { default, cells } } else { row }
}

/// The last byte and the target of each range from 0x80 to 0xFF.
fn ranges(edges: &[Edge]) -> Vec<(u32, u32)> {
    let (mut ranges, mut next) = (Vec::new(), 0x80);
    for edge in edges.iter().filter(|edge| edge.high >= 0x80) {
        if edge.low as u32 > next {
            ranges.push((edge.low as u32 - 1, 0));
        }
        ranges.push((edge.high as u32, number(edge.to)));
        next = edge.high as u32 + 1;
    }
    ranges.extend((next <= 0xFF).then_some((0xFF, 0)));
    ranges
}
