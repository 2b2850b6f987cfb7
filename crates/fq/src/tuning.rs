//! Every length at which one algorithm takes over from another. None of them changes a result.

use std::ops::RangeInclusive;

use fq_kernel::ResidueSystem;

/// The cut-offs of one field, in coefficients.
#[derive(Clone, Copy, Debug)]
pub struct Cutoffs {
    /// From this length a product of two equal lengths is transformed.
    pub product: usize,
    /// Up to this length, a quotient or a reciprocal is found without Newton's iteration.
    pub quotient: usize,
    /// From this degree a prepared modulus keeps transforms.
    pub prepared: usize,
    /// A half-gcd that lowers the degree by less than this is Euclid's algorithm.
    pub half_gcd: usize,
    /// From this degree a gcd uses the half-gcd.
    pub gcd: usize,
    /// The degree n at which an n × n matrix product costs as much as one modular product.
    pub composition: usize,
    /// Lattice reduction runs this many rounds without recursion.
    pub rounds: usize,
}

/// Up to this many products, a loop of scalars beats setting up a vector kernel.
pub(crate) const SCALAR_PRODUCTS: usize = 12;
/// A long dividend is reduced at least this many coefficients at a time.
pub(crate) const DIVISION_BLOCK: usize = 32;
/// A dividend this many times longer than a block, or than twice its short divisor, is first folded
/// in halves.
pub(crate) const FOLDS: usize = 12;
/// A product this little longer than a power of two wraps round, and the overlap is computed apart.
pub(crate) const OVERHANG: usize = 32;
/// What one call of a short product costs, in coefficient products.
pub(crate) const CALL_OVERHEAD: usize = 200;
/// Euclid's step divides, with an inversion, when the quotient has more coefficients than this.
pub(crate) const FRACTION_FREE_QUOTIENT: usize = 6;
/// The most coefficients in a table of powers for composition.
pub(crate) const COMPOSITION_TABLE: usize = 1 << 22;
/// Up to this order, the q-th power spreads the coefficients out and reduces.
pub(crate) const SPREAD_ORDER: usize = 7;
/// Up to this degree, the tables for powers of Frobenius are kept once made.
pub(crate) const KEPT_FROBENIUS: usize = 2048;
/// A sum along an orbit doubles its block until fewer than this many are left, which then share one
/// table.
pub(crate) const ORBIT_BLOCKS: usize = 16;
/// A packed extension has tables of logarithms if its elements have at most this many bits.
pub(crate) const TABLE_BITS: u32 = 16;
/// From this degree, a packed extension without tables multiplies in 16-bit lanes if it can.
pub(crate) const LANES_DEGREE: usize = 5;
/// Up to this degree, an extension works on vectors through their planes.
pub(crate) const PLANES_DEGREE: usize = 32;
/// From this degree, a short product over an extension is one long product over its base.
pub(crate) const KRONECKER_DEGREE: usize = 6;
/// Up to this characteristic, the search for a modulus takes p-th powers by spreading.
pub(crate) const SPARSE_CHARACTERISTIC: usize = 13;
/// The degrees of a modulus at which a power over a big prime stays in residues. The sum for a
/// remainder has twice as many terms.
pub(crate) const RESIDUE_POWERS: RangeInclusive<usize> = 2..=ResidueSystem::TERMS / 2;

impl Cutoffs {
    /// A prime field of several words, by whether its short products go through residues.
    pub(crate) fn multiword(has_residues: bool) -> Self {
        if has_residues {
            Self::from_row([160, 16, 128, 16, 80, 64, 32])
        } else {
            Self::from_row([24, 32, 20, 16, 80, 32, 32])
        }
    }

    /// An extension of degree k whose elements do not fit in a word.
    pub(crate) fn extension(k: usize) -> Self {
        if k < KRONECKER_DEGREE {
            Self::from_row([48, 8, 48, 16, 80, 64, 16])
        } else {
            Self::from_row([4, 8, 4, 4, 16, 12, 16])
        }
    }

    /// A prime field of one word, by the bits of p.
    #[inline]
    pub(crate) fn word(p: u64, is_portable: bool) -> Self {
        Self::from_row(match p.ilog2() + 1 {
            ..=20 if is_portable => [160, 128, 128, 64, 512, 64, 128],
            ..=7 => [400, 1024, 400, 1024, 6000, 600, 256],
            8..=20 => [48, 96, 48, 128, 600, 400, 128],
            21..=28 => [100, 160, 100, 128, 1024, 600, 256],
            29..=32 => [80, 160, 80, 128, 1024, 400, 256],
            33..=63 => [56, 80, 56, 48, 448, 120, 96],
            _ => [32, 64, 24, 24, 128, 20, 64],
        })
    }

    /// An extension of degree k whose elements are packed in a word.
    pub(crate) fn packed(k: usize) -> Self {
        if k <= 2 {
            Self::from_row([64, 8, 64, 32, 160, 128, 64])
        } else {
            Self::from_row([32, 8, 32, 32, 160, 256 / k, 64])
        }
    }

    /// The cut-offs in the order of their declaration.
    #[inline]
    const fn from_row(row: [usize; 7]) -> Self {
        Self {
            product: row[0],
            quotient: row[1],
            prepared: row[2],
            half_gcd: row[3],
            gcd: row[4],
            composition: row[5],
            rounds: row[6],
        }
    }
}

/// The most digits in a window of an exponent with this many ones, modulo a polynomial of this
/// degree. Past a large degree the table would add too much memory.
pub(crate) fn window_width(ones: u64, degree: usize) -> u64 {
    match ones {
        _ if degree > 1 << 14 => 1,
        ..=6 => 1,
        7..=12 => 2,
        13..=40 => 3,
        _ => 4,
    }
}

/// Up to this many products over a packed extension of degree k, scalars beat splitting into
/// coordinates.
#[inline]
pub(crate) fn packed_scalar_products(k: usize, has_tables: bool) -> usize {
    if has_tables { 24 * k * k } else { 4 * k }
}

/// Up to this many products over any other extension, scalars beat splitting into coordinates.
pub(crate) const EXTENSION_SCALAR_PRODUCTS: usize = 8;

/// Whether this many products of integers of n words are worth converting so many `entries` to
/// residues and back.
#[inline]
pub(crate) fn residues_pay(n: usize, products: usize, entries: usize) -> bool {
    products * n * n > entries * (n * n + 4) + 200
}
