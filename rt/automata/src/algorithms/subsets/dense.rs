//! Steps on subsets that are plain rows of bits.
//!
//! Each state has one row that holds its successors on every class side by side, so a step is an
//! OR of rows. Once a construction has run for long enough to repay it, the ORs of all 256 subsets
//! of each eight states are tabled, and a step takes one row for each byte.

use super::{Batch, Successor};
use crate::model::subset_table::hash;
use crate::model::{ClassId, Graph};
use crate::util::{ones, saturating_usize};

/// The words of the widest vector.
const LANES: usize = 4;
type Vector = [u64; LANES];

const MAX_ROWS_BYTES: usize = 32 << 20;
const MAX_TABLES_BYTES: usize = 4 << 20;

fn vectors_per_row(graph: &Graph) -> usize {
    let words = graph.state_count().div_ceil(64) as u64 * graph.class_count as u64;
    saturating_usize(words).div_ceil(LANES).max(1)
}

/// Whether these steps beat sparse ones, which take `sparse_entries` for a subset of all states.
pub(super) fn pays(graph: &Graph, sparse_entries: usize) -> bool {
    let vectors = vectors_per_row(graph).saturating_mul(graph.state_count());
    vectors < MAX_ROWS_BYTES / size_of::<Vector>()
        && vectors <= 3 * sparse_entries + 6 * graph.state_count()
}

#[derive(Clone)]
pub(super) struct DenseSteps {
    width: usize,
    class_count: usize,
    stride: usize,
    /// A row for each state or, once `tabled`, for each value of each byte of a subset.
    rows: Vec<Vector>,
    tabled: bool,
    /// The vectors to OR before tables pay.
    credit: usize,
    /// Scratch: where the rows of one step start.
    chosen: Vec<usize>,
}

impl DenseSteps {
    pub fn new(graph: &Graph) -> Self {
        let (width, stride) = (graph.state_count().div_ceil(64).max(1), vectors_per_row(graph));
        let mut rows = vec![[0; LANES]; graph.state_count().next_multiple_of(8) * stride];
        let words = rows.as_flattened_mut();
        graph.all_edges().for_each(|(source, edge)| {
            let row = source.index() * stride * LANES + edge.class.index() * width;
            words[row + edge.target.index() / 64] |= 1 << (edge.target.0 % 64);
        });
        let tables = rows.len() * 32;
        let fits = tables * size_of::<Vector>() <= MAX_TABLES_BYTES;
        let credit = if fits { tables * 32 } else { usize::MAX };
        let (class_count, chosen) = (graph.class_count, vec![0; width * 64 + 1]);
        Self { width, class_count, stride, rows, tabled: false, credit, chosen }
    }

    #[cold]
    fn make_tables(&mut self) {
        let stride = self.stride;
        let mut tables = vec![[0; LANES]; self.rows.len() * 32];
        for (table, rows) in tables.chunks_mut(256 * stride).zip(self.rows.chunks(8 * stride)) {
            for byte in 1..256usize {
                let (rest, lowest) = (byte & (byte - 1), byte.trailing_zeros() as usize);
                for at in 0..stride {
                    table[byte * stride + at] =
                        or(table[rest * stride + at], rows[lowest * stride + at]);
                }
            }
        }
        (self.rows, self.tabled) = (tables, true);
    }

    /// Adds the successors of `subset` to `batch`, and returns the steps that this took.
    #[inline(always)]
    pub fn step(&mut self, subset: &[u64], batch: &mut Batch) -> usize {
        let count = self.choose_rows(subset);
        let (stride, chosen) = (self.stride, &self.chosen[..count]);
        let (sums, _) = batch.room(stride * LANES).as_chunks_mut::<LANES>();
        let (groups, rest) = sums.as_chunks_mut::<8>();
        for (index, group) in groups.iter_mut().enumerate() {
            *group = sum(&self.rows[index * 8..], chosen);
        }
        let (pairs, rest) = rest.as_chunks_mut::<2>();
        for (index, pair) in pairs.iter_mut().enumerate() {
            *pair = sum(&self.rows[groups.len() * 8 + index * 2..], chosen);
        }
        if let [last] = rest {
            [*last] = sum(&self.rows[stride - 1..], chosen);
        }
        match self.width {
            1 => self.collect(1, batch),
            2 => self.collect(2, batch),
            3 => self.collect(3, batch),
            4 => self.collect(4, batch),
            width => self.collect(width, batch),
        }
        batch.used += stride * LANES;
        if !self.tabled {
            self.credit = self.credit.saturating_sub(count * (stride + 2));
            if self.credit == 0 {
                self.make_tables();
            }
        }
        count * (stride + 2) / 2 + stride * 2
    }

    #[inline(always)]
    fn choose_rows(&mut self, subset: &[u64]) -> usize {
        let mut count = 0;
        for (index, &word) in subset.iter().enumerate() {
            if !self.tabled {
                for bit in ones(word) {
                    self.chosen[count] = (index * 64 + bit) * self.stride;
                    count += 1;
                }
            } else if word != 0 {
                for place in 0..8 {
                    let byte = (word >> (place * 8)) as u8;
                    let row = (index * 8 + place) * 256 + usize::from(byte);
                    self.chosen[count] = row * self.stride;
                    count += usize::from(byte != 0);
                }
            }
        }
        count
    }

    #[inline(always)]
    fn collect(&self, width: usize, batch: &mut Batch) {
        let sums = &batch.words[batch.used..][..self.class_count * width];
        for (class, words) in sums.chunks_exact(width).enumerate() {
            if words.iter().fold(0, |all, word| all | word) != 0 {
                let (class, start) = (ClassId::at(class), batch.used + class * width);
                batch.successors.push(Successor {
                    class,
                    start,
                    end: start + width,
                    hash: hash(words),
                });
            }
        }
    }
}

#[inline(always)]
fn or(a: Vector, b: Vector) -> Vector {
    [a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]]
}

/// The OR of the first `N` vectors of the `chosen` rows, kept in registers.
#[inline(always)]
fn sum<const N: usize>(rows: &[Vector], chosen: &[usize]) -> [Vector; N] {
    let mut sums = [[0; LANES]; N];
    for &start in chosen {
        for (sum, &vector) in sums.iter_mut().zip(&rows[start..start + N]) {
            *sum = or(*sum, vector);
        }
    }
    sums
}
