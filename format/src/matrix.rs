//! Arrays and sparse matrices of small numbers.

use crate::{Stored, inconsistent};

/// An array of numbers. Generated code has it in the narrowest type that holds them all.
#[derive(Clone, Debug)]
pub enum Integers {
    /// Each is below 2^8.
    U8(&'static [u8]),
    /// Each is below 2^16.
    U16(&'static [u16]),
    /// Any others.
    U32(Stored<[u32]>),
}

impl Integers {
    /// How many numbers there are.
    #[inline(always)]
    pub fn len(&self) -> usize {
        match self {
            Self::U8(numbers) => numbers.len(),
            Self::U16(numbers) => numbers.len(),
            Self::U32(numbers) => numbers.len(),
        }
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number at `index`, if there is one.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<u32> {
        if index < self.len() { Some(self.at(index)) } else { None }
    }

    /// The number at `index`.
    #[inline(always)]
    pub fn at(&self, index: usize) -> u32 {
        match self {
            Self::U8(numbers) if index < numbers.len() => numbers[index] as u32,
            Self::U16(numbers) if index < numbers.len() => numbers[index] as u32,
            Self::U32(numbers) if index < numbers.contents().len() => numbers.contents()[index],
            _ => inconsistent(),
        }
    }

    /// The numbers, in order.
    pub fn iter(&self) -> impl Iterator<Item = u32> + Clone {
        (0..self.len()).map(|index| self.at(index))
    }
}

#[cfg(feature = "owned")]
impl From<alloc::vec::Vec<u32>> for Integers {
    fn from(numbers: alloc::vec::Vec<u32>) -> Self {
        Self::U32(Stored::Owned(numbers.into()))
    }
}

#[cfg(feature = "owned")]
impl FromIterator<u32> for Integers {
    fn from_iter<Numbers: IntoIterator<Item = u32>>(numbers: Numbers) -> Self {
        Self::U32(numbers.into_iter().collect())
    }
}

/// A table with rows and columns.
#[derive(Clone, Debug)]
pub enum Matrix {
    /// Every cell is stored: one load.
    Dense {
        /// The number of columns.
        width: usize,
        /// The rows, one after another.
        cells: Integers,
    },
    /// Rows overlap, each filling the gaps of others (Tarjan and Yao, 1979).
    Sparse {
        /// Where each row starts. Only equal rows start at the same place.
        offsets: Integers,
        /// The column of each cell. A cell with another column belongs to another row.
        columns: Integers,
        /// The cells that differ from their row's default.
        cells: Integers,
        /// Each row's value for all its other cells.
        defaults: Integers,
    },
}

impl Matrix {
    /// The cell at `row` and `column`.
    #[inline(always)]
    pub fn at(&self, row: u32, column: u32) -> u32 {
        match self {
            Self::Dense { width, cells } => cells.at(row as usize * *width + column as usize),
            Self::Sparse { offsets, columns, cells, defaults } => {
                let index = offsets.at(row as usize) as usize + column as usize;
                match columns.get(index) {
                    Some(found) if found == column => cells.at(index),
                    _ => defaults.at(row as usize),
                }
            }
        }
    }
}
