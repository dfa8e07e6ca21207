//! Packing sparse matrices by row displacement (Tarjan and Yao, 1979).

use crate::index::Sort;
use std::cmp::Reverse;
use std::collections::HashMap;
use tablature_format::{Integers, Matrix};

/// The largest matrix, in bytes, that is stored whole for the sake of a lookup in one load.
const MAX_DENSE: usize = 8 << 10;

/// How far back from the end a row is tried, in blocks of 64 cells. Without a bound, packing is
/// quadratic. PostgreSQL's whole table is about this long.
const MAX_LOOK_BACK: usize = 2048;

/// The size of the narrowest type that holds all of `integers`: 1, 2 or 4 bytes.
pub fn width(integers: &Integers) -> usize {
    width_of(integers.iter().max().unwrap_or(0))
}

fn width_of(largest: u32) -> usize {
    match largest {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

/// One row of a matrix.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The value of every cell that is not listed.
    pub default: u32,
    /// The other cells, as column and value, in any order.
    pub cells: Vec<(u32, u32)>,
}

/// A way to make a matrix of rows that have so many columns.
pub type Packer = fn(Vec<Row>, usize) -> Matrix;

/// The matrix of `rows`, each of `width` columns.
pub fn pack(rows: Vec<Row>, width: usize) -> Matrix {
    let largest = |row: &Row| row.cells.iter().map(|cell| cell.1).fold(row.default, u32::max);
    let cells = rows.len() * width;
    if cells <= MAX_DENSE
        && cells * width_of(rows.iter().map(largest).max().unwrap_or(0)) <= MAX_DENSE
    {
        return dense(&rows, width);
    }
    sparse(rows, width)
}

fn dense(rows: &[Row], width: usize) -> Matrix {
    let mut cells = Vec::new();
    for row in rows {
        let start = cells.len();
        cells.resize(start + width, row.default);
        row.cells.iter().for_each(|&(column, value)| cells[start + column as usize] = value);
    }
    Matrix::Dense { width, cells: cells.into() }
}

/// The matrix of `rows` with no defaults in it. Each distinct row is at the first offset where it
/// fits, the fullest first.
pub fn sparse(mut rows: Vec<Row>, width: usize) -> Matrix {
    for row in &mut rows {
        row.cells.retain(|cell| cell.1 != row.default);
        row.cells.order();
    }
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.order_by_key(|&row| Reverse(rows[row].cells.len()));
    let (mut offsets, mut columns, mut cells) = (vec![0; rows.len()], Vec::new(), Vec::new());
    let mut placed = HashMap::new();
    let mut space = Space::default();
    for row in order {
        let entries = &rows[row].cells[..];
        offsets[row] = *placed.entry(entries).or_insert_with(|| {
            let offset = space.take(entries.iter().map(|entry| entry.0 as usize).collect());
            for &(column, value) in entries {
                let index = offset + column as usize;
                if index >= cells.len() {
                    columns.resize(index + 1, width as u32);
                    cells.resize(index + 1, 0);
                }
                (columns[index], cells[index]) = (column, value);
            }
            offset as u32
        });
    }
    let defaults = rows.iter().map(|row| row.default).collect();
    Matrix::Sparse {
        offsets: offsets.into(),
        columns: columns.into(),
        cells: cells.into(),
        defaults,
    }
}

/// The cells and the offsets that are taken, a bit for each.
#[derive(Default)]
struct Space {
    cells: Vec<u64>,
    offsets: Vec<u64>,
    /// For each set of columns, the block of 64 offsets before which it is known not to fit.
    searched: HashMap<Vec<usize>, usize>,
}

impl Space {
    /// Takes the first free offset at which all of `columns`, which are in order, are free.
    fn take(&mut self, columns: Vec<usize>) -> usize {
        let words = self.cells.len().max(self.offsets.len());
        let known = self.searched.get(&columns).copied().unwrap_or(0);
        let mut block = known.max(words.saturating_sub(MAX_LOOK_BACK));
        let reach = columns.last().map_or(0, |last| last / 64) + 3;
        self.cells.resize(words + reach, 0);
        self.offsets.resize(words + 1, 0);
        let (cells, mut blocked) = (&mut self.cells[..], u64::MAX);
        // 64 offsets are tried at once. Most blocks are ruled out by the first few columns.
        while blocked == u64::MAX {
            blocked = self.offsets[block];
            let mut next = 0;
            while blocked != u64::MAX && next < columns.len() {
                let (word, shift) = (block + columns[next] / 64, columns[next] % 64);
                blocked |= cells[word] >> shift | cells[word + 1] << 1 << (63 - shift);
                next += 1;
            }
            block += usize::from(blocked == u64::MAX);
        }
        let offset = block * 64 + blocked.trailing_ones() as usize;
        self.offsets[block] |= 1 << (offset % 64);
        for column in &columns {
            cells[(offset + column) / 64] |= 1 << ((offset + column) % 64);
        }
        for words in [&mut self.cells, &mut self.offsets] {
            words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        }
        self.searched.insert(columns, block);
        offset
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sparse_matrix_keeps_every_cell() {
        let width = 150;
        let cell = |row: u32, column: u32| {
            ((row % 200 * 7919 + column * column * 31) % (2 + row % 200 % 23) == 0)
                .then_some(row % 200 + column)
        };
        let row = |row| Row {
            default: row % 5,
            cells: (0..width).filter_map(|column| Some((column, cell(row, column)?))).collect(),
        };
        let packed = pack((0..300).map(row).collect(), width as usize);
        let Matrix::Sparse { cells, .. } = &packed else { panic!("it is too large to be dense") };
        for (row, column) in (0..300).flat_map(|row| (0..width).map(move |column| (row, column))) {
            assert_eq!(packed.at(row, column), cell(row, column).unwrap_or(row % 5));
        }
        assert!(cells.len() < 300 * 150 / 4);
    }
}
