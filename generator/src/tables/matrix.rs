//! Arrays of small numbers, and sparse matrices packed by row displacement (Tarjan and Yao, 1979).

use crate::index::Sort;
use std::cmp::Reverse;
use std::collections::HashMap;

/// The largest matrix, in bytes, that is stored whole for the sake of a lookup in one load.
const MAX_DENSE: usize = 8 << 10;

/// How far back from the end a row is tried, in blocks of 64 cells. Without a bound, packing is
/// quadratic. PostgreSQL's whole table is about this long.
const MAX_LOOK_BACK: usize = 2048;

/// Numbers, to be stored in the narrowest type that holds them all.
#[derive(Clone, Debug, Default)]
pub struct Integers(pub Vec<u32>);

impl Integers {
    /// The size of that type: 1, 2 or 4 bytes.
    pub fn width(&self) -> usize {
        width_of(self.0.iter().copied().max().unwrap_or(0))
    }
}

impl FromIterator<u32> for Integers {
    fn from_iter<Numbers: IntoIterator<Item = u32>>(numbers: Numbers) -> Self {
        Self(numbers.into_iter().collect())
    }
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

/// A table with rows and columns.
#[derive(Clone, Debug)]
pub enum Matrix {
    /// Every cell is stored.
    Dense {
        /// The number of columns.
        width: usize,
        /// The rows, one after another.
        cells: Integers,
    },
    /// Rows overlap, each filling the gaps of others.
    Sparse {
        /// Where each row starts.
        offsets: Integers,
        /// The column of each cell.
        columns: Integers,
        /// The cells that differ from their row's default.
        cells: Integers,
        /// Each row's value for its other cells.
        defaults: Integers,
    },
}

impl Matrix {
    /// Packs `rows`, each of `width` columns.
    pub fn new(mut rows: Vec<Row>, width: usize) -> Self {
        let largest = |row: &Row| row.cells.iter().map(|cell| cell.1).fold(row.default, u32::max);
        let cells = rows.len() * width;
        if cells <= MAX_DENSE
            && cells * width_of(rows.iter().map(largest).max().unwrap_or(0)) <= MAX_DENSE
        {
            return dense(&rows, width);
        }
        for row in &mut rows {
            row.cells.retain(|cell| cell.1 != row.default);
            row.cells.order();
        }
        sparse(&rows, width)
    }
}

fn dense(rows: &[Row], width: usize) -> Matrix {
    let mut cells = Vec::new();
    for row in rows {
        let start = cells.len();
        cells.resize(start + width, row.default);
        row.cells.iter().for_each(|&(column, value)| cells[start + column as usize] = value);
    }
    Matrix::Dense { width, cells: Integers(cells) }
}

/// Puts each distinct row at the first offset where it fits, the fullest first.
fn sparse(rows: &[Row], width: usize) -> Matrix {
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
        offsets: Integers(offsets),
        columns: Integers(columns),
        cells: Integers(cells),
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
        let packed = Matrix::new((0..300).map(row).collect(), width as usize);
        let Matrix::Sparse { offsets, columns, cells, defaults } = &packed else {
            panic!("it is too large to be dense")
        };
        for (row, column) in (0..300).flat_map(|row| (0..width).map(move |column| (row, column))) {
            let index = (offsets.0[row as usize] + column) as usize;
            let found = if columns.0.get(index) == Some(&column) {
                cells.0[index]
            } else {
                defaults.0[row as usize]
            };
            assert_eq!(found, cell(row, column).unwrap_or(row % 5));
        }
        assert!(cells.0.len() < 300 * 150 / 4);
    }
}
