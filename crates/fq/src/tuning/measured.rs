//! One row of cut-offs for each kind of field. `cargo xtask tune` rewrites the numbers.
//!
//! The columns are `product`, `quotient`, `prepared`, `half_gcd`, `gcd`, `composition` and `rounds`.

pub(super) const PORTABLE_20_BITS: [usize; 7] = [160, 128, 128, 64, 512, 64, 128];
pub(super) const WORD_7_BITS: [usize; 7] = [400, 1024, 400, 1024, 6000, 600, 256];
pub(super) const WORD_20_BITS: [usize; 7] = [48, 96, 48, 128, 600, 400, 128];
pub(super) const WORD_28_BITS: [usize; 7] = [100, 160, 100, 128, 1024, 600, 256];
pub(super) const WORD_32_BITS: [usize; 7] = [80, 160, 80, 128, 1024, 400, 256];
pub(super) const WORD_63_BITS: [usize; 7] = [56, 80, 56, 48, 448, 120, 96];
pub(super) const WORD_64_BITS: [usize; 7] = [32, 64, 24, 24, 128, 20, 64];
pub(super) const WORDS_IN_RESIDUES: [usize; 7] = [160, 16, 128, 16, 80, 64, 32];
pub(super) const WORDS: [usize; 7] = [24, 32, 20, 16, 80, 32, 32];
pub(super) const PACKED_QUADRATIC: [usize; 7] = [64, 8, 64, 32, 160, 128, 64];
pub(super) const PACKED_LOW: [usize; 7] = [32, 8, 32, 32, 160, 64, 64];
pub(super) const PACKED_HIGH: [usize; 7] = [32, 8, 32, 32, 160, 16, 64];
pub(super) const EXTENSION_LOW: [usize; 7] = [48, 8, 48, 16, 80, 64, 16];
pub(super) const EXTENSION_HIGH: [usize; 7] = [4, 8, 4, 4, 16, 12, 16];
