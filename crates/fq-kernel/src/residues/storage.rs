//! How constants, residues and weights lie in memory.

use std::cell::RefCell;
use std::slice::ChunksMut;

use crate::simd::Simd;

/// The integers that a kernel handles side by side.
pub(super) const BLOCK: usize = 4;
/// The words in a cache line, and in the longest vector.
const LINE: usize = 8;
/// So many buffers, of up to so many words, are kept for reuse. That spares the allocator and the
/// zeroing, which would be a fifth of a short product.
const SPARE_BUFFERS: usize = 8;
const SPARE_WORDS: usize = 1 << 13;

thread_local! {
    static SPARE: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

/// Words that begin a cache line, so that no vector of them straddles two.
#[derive(Debug, Default)]
struct Aligned {
    buffer: Vec<u64>,
    start: usize,
    len: usize,
}

impl Aligned {
    /// With any contents.
    fn new(len: usize) -> Self {
        let spare = SPARE.try_with(|spare| spare.borrow_mut().pop());
        let buffer = match spare {
            Ok(Some(buffer)) if buffer.len() >= len + LINE => buffer,
            _ => vec![0; len + LINE],
        };
        let start = buffer.as_ptr().align_offset(8 * LINE).min(LINE);
        Self { buffer, start, len }
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        &self.buffer[self.start..][..self.len]
    }

    #[inline(always)]
    fn words_mut(&mut self) -> &mut [u64] {
        &mut self.buffer[self.start..][..self.len]
    }
}

impl Drop for Aligned {
    fn drop(&mut self) {
        if !(1..=SPARE_WORDS).contains(&self.buffer.len()) {
            return;
        }
        // While the thread is ending there is no list, and the buffer is simply freed.
        let _ = SPARE.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            if spare.len() < SPARE_BUFFERS {
                spare.push(std::mem::take(&mut self.buffer));
            }
        });
    }
}

/// A matrix of words, whose rows are padded to whole vectors.
#[derive(Debug)]
pub(super) struct Table {
    storage: Aligned,
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) stride: usize,
}

impl Table {
    /// With any contents. The rows are padded too, to whole blocks.
    #[inline(always)]
    pub(super) fn new(rows: usize, columns: usize) -> Self {
        let stride = columns.next_multiple_of(LINE);
        Self {
            storage: Aligned::new(rows.next_multiple_of(BLOCK) * stride),
            rows,
            columns,
            stride,
        }
    }

    pub(super) fn zeros(rows: usize, columns: usize) -> Self {
        let mut table = Self::new(rows, columns);
        table.words_mut().fill(0);
        table
    }

    pub(super) fn set(&mut self, row: usize, column: usize, word: u64) {
        self.row_mut(row)[column] = word;
    }

    #[inline(always)]
    pub(super) fn words(&self) -> &[u64] {
        self.storage.words()
    }

    #[inline(always)]
    pub(super) fn words_mut(&mut self) -> &mut [u64] {
        self.storage.words_mut()
    }

    #[inline(always)]
    pub(super) fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.storage.words_mut()[row * self.stride..][..self.stride]
    }

    /// Vector `group` of a row.
    #[inline(always)]
    pub(super) fn vector<S: Simd>(&self, s: S, row: usize, group: usize) -> S::U {
        s.load(&self.words()[row * self.stride + group * S::LANES..][..S::LANES])
    }

    /// Each row, those of the padding included, from vector `group` on.
    #[inline(always)]
    pub(super) fn column_mut<S: Simd>(&mut self, group: usize) -> ChunksMut<'_, u64> {
        self.storage.words_mut()[group * S::LANES..].chunks_mut(self.stride)
    }
}

/// A list of integers, as the residues that a [`ResidueSystem`](crate::ResidueSystem) has taken.
#[derive(Debug, Default)]
pub struct Residues {
    /// For each group of primes a *run* of vectors: [`BLOCK`] of zeros, one for each integer, and
    /// `BLOCK` more of zeros, into which a block may hang.
    storage: Aligned,
    len: usize,
}

impl Residues {
    /// With any contents.
    #[inline(always)]
    pub(super) fn new<S: Simd>(len: usize, groups: usize) -> Self {
        Self {
            storage: Aligned::new(groups * (len + 2 * BLOCK) * S::LANES),
            len,
        }
    }

    /// The number of integers.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn run<S: Simd>(&self, group: usize) -> &[u64] {
        let words = (self.len + 2 * BLOCK) * S::LANES;
        &self.storage.words()[group * words..][..words]
    }

    #[inline(always)]
    pub(super) fn run_mut<S: Simd>(&mut self, group: usize) -> &mut [u64] {
        let words = (self.len + 2 * BLOCK) * S::LANES;
        &mut self.storage.words_mut()[group * words..][..words]
    }
}
