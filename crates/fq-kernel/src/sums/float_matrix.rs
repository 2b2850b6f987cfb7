//! The matrix product for p < 2^31 in doubles, where a product and its sum are one instruction.
//!
//! Entries are centred. If p is too large for a sum of products to be exact, each row of a is cut
//! into two rows of digits. A tile of the result stays in registers while a panel of b passes.

use crate::Modulus;
use crate::simd::{FloatModulus, ROUNDER, Simd, vectorised};

/// Moduli are below this.
pub(super) const BOUND: u64 = 1 << 31;
/// The most terms in one sum: 128·2^30·2^15 = 2^52.
const TERMS: usize = 128;
/// Below this, scalars are their own digits: 128·2^22·2^22 < 2^52.
const ONE_DIGIT: u64 = 1 << 23;
const DIGIT_BITS: u32 = 16;
/// The rows of digits in a tile.
pub(super) const TILE_ROWS: usize = 4;
/// The vectors in a row of a tile.
const WIDE: usize = 3;
/// The tiles of a panel, which stays in the first-level cache.
const PANEL_TILES: usize = 2;
/// About this many products of entries lie between two checkpoints.
const WORK_PER_CHECKPOINT: usize = 1 << 22;

/// The factors of a product, stored by rows.
#[derive(Clone, Copy)]
pub(super) struct Factors<'a> {
    pub(super) a: &'a [u64],
    pub(super) b: &'a [u64],
    /// The rows of b, at least one.
    pub(super) inner: usize,
    pub(super) checkpoint: fn(),
}

vectorised!(
    /// out += a·b, where b has some columns.
    pub(super) fn mat_mul<S: Simd>(s: S, modulus: &Modulus, out: &mut [u64], factors: &Factors) {
        // Bands of about equal depth.
        let depth = factors.inner.div_ceil(factors.inner.div_ceil(TERMS));
        for first in (0..factors.inner).step_by(depth) {
            let terms = depth.min(factors.inner - first);
            if modulus.value() < ONE_DIGIT {
                add_band::<S, 1>(s, modulus, out, factors, first, terms);
            } else {
                add_band::<S, 2>(s, modulus, out, factors, first, terms);
            }
        }
    }
);

/// Adds what comes from `terms` rows of b, from row `first` on, with `D` digits to a scalar.
#[inline(always)]
fn add_band<S: Simd, const D: usize>(
    s: S,
    modulus: &Modulus,
    out: &mut [u64],
    factors: &Factors,
    first: usize,
    terms: usize,
) {
    let p = modulus.value();
    let m = s.modulus(p as f64, modulus.float_reciprocal());
    let columns = factors.b.len() / factors.inner;
    let band = &factors.b[first * columns..][..terms * columns];
    let scalars = digits_by_tile::<D>(modulus, factors, first, terms);
    let width = WIDE * S::LANES;
    let mut room = vec![0.0; PANEL_TILES * terms * width + 8];
    let aligned = room.as_ptr().align_offset(64).min(8);
    let panel = &mut room[aligned..][..PANEL_TILES * terms * width];

    let mut work = 0;
    for start in (0..columns).step_by(PANEL_TILES * width) {
        for (j, row) in band.chunks_exact(columns).enumerate() {
            for v in 0..PANEL_TILES * WIDE {
                let x = s.load(row.get(start + v * S::LANES..).unwrap_or(&[]));
                let at = (v / WIDE * terms + j) * width + v % WIDE * S::LANES;
                s.fstore(&mut panel[at..], s.centred(x, p));
            }
        }
        let rows_of_tiles = out.chunks_mut(TILE_ROWS / D * columns);
        for (out, scalars) in rows_of_tiles.zip(scalars.chunks_exact(terms)) {
            work += TILE_ROWS * panel.len();
            if work >= WORK_PER_CHECKPOINT {
                (factors.checkpoint)();
                work = 0;
            }
            let tile_starts = (start..columns).step_by(width);
            for (column, entries) in tile_starts.zip(panel.chunks_exact(terms * width)) {
                let sums = tile(s, scalars, entries);
                for i in 0..TILE_ROWS / D {
                    if let Some(row) = out.get_mut(i * columns + column..(i + 1) * columns) {
                        add_sums::<S, D>(s, m, row, &sums[i * D..][..D]);
                    }
                }
            }
        }
    }
}

/// For each tile of rows, the digits of each of `terms` columns of a, from column `first` on.
#[inline(always)]
fn digits_by_tile<const D: usize>(
    modulus: &Modulus,
    factors: &Factors,
    first: usize,
    terms: usize,
) -> Vec<[f64; TILE_ROWS]> {
    let rows = factors.a.chunks_exact(factors.inner);
    let mut digits = vec![[0.0; TILE_ROWS]; (rows.len() * D).div_ceil(TILE_ROWS) * terms];
    for (i, row) in rows.enumerate() {
        let tile = &mut digits[i * D / TILE_ROWS * terms..][..terms];
        let place = i * D % TILE_ROWS;
        for (to, &c) in tile.iter_mut().zip(&row[first..]) {
            let c = modulus.centred(c);
            if D == 1 {
                to[place] = c as f64;
            } else {
                let low = i64::from(c as i16);
                to[place] = low as f64;
                to[place + 1] = (c.wrapping_sub(low) >> DIGIT_BITS) as f64;
            }
        }
    }
    digits
}

/// The exact sums of one tile.
#[inline(always)]
fn tile<S: Simd>(s: S, scalars: &[[f64; TILE_ROWS]], entries: &[f64]) -> [[S::F; WIDE]; TILE_ROWS] {
    let mut sums = [[s.fsplat(0.0); WIDE]; TILE_ROWS];
    for (scalars, entries) in scalars.iter().zip(entries.chunks_exact(WIDE * S::LANES)) {
        for i in 0..TILE_ROWS {
            let c = s.fsplat(scalars[i]);
            for v in 0..WIDE {
                sums[i][v] = s.fma(c, s.fload(&entries[v * S::LANES..]), sums[i][v]);
            }
        }
    }
    sums
}

/// Adds the sums of the `D` digits of one row of a tile to as much of it as `out` has.
#[inline(always)]
fn add_sums<S: Simd, const D: usize>(
    s: S,
    m: FloatModulus<S>,
    out: &mut [u64],
    sums: &[[S::F; WIDE]],
) {
    for v in 0..WIDE {
        let Some(out) = out.get_mut(v * S::LANES..) else {
            return;
        };
        let mut sum = s.reduce(sums[0][v], m);
        if D == 2 {
            let place = s.fsplat(f64::from(1 << DIGIT_BITS));
            sum = s.fma(s.reduce(sums[1][v], m), place, sum);
        }
        let given = s.as_float(s.add(s.load(out), s.splat(ROUNDER.to_bits())));
        s.store(out, s.least_residues(s.fadd(given, sum), m));
    }
}
