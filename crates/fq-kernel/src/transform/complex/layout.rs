//! The length of a transform and the places of the residues in it, such that products are exact.
//!
//! Let u = 2^-53. As in Percival, "Rapid multiplication modulo the sum and difference of highly
//! composite numbers", each coefficient of a computed Σ a·b is within E·u·Σ ‖a‖·‖b‖ of the truth,
//! for the Euclidean norm. Here E sums the relative errors of the steps, with or without fused
//! multiply-adds: in that norm on the way out, and along each path on the way back.
//!
//! | Step | Error over u |
//! |---|---|
//! | radix 4: a root, a product and two sums, in each of three transforms | 3·(0.75 + √5 + 2) < 15 |
//! | radix 2, at most twice | 3·(0.75 + √5 + 1) < 12 |
//! | an odd radix r, at most once | (2√r + 1)·√2·(r + 6)/2 < 38 + 7.5·log₂ r |
//! | a batch of eight products of values | 16·√2 < 23 |
//! | the tree that sums the batches | log₂ weight |
//! | a difference of spectra, the scaling and all higher orders | 4 |
//!
//! For m points that is below 8·⌊log₂ m⌋ + ⌊log₂ weight⌋ + 80. The error must stay below a half.

use super::digits::Digits;
use super::pointwise::MOST_DIGITS;
use super::roots::MOST_POINTS;

/// The fewest points, and what their number is a multiple of.
const GRAIN: usize = 16;

/// How residues become doubles.
#[derive(Clone, Copy, Debug)]
pub(super) enum Packing {
    /// Two to a double, in this base.
    Pairs(f64),
    Digits(Digits),
}

/// The shape of the spectra of a plan.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// Complex points, each two doubles.
    pub(super) points: usize,
    pub(super) packing: Packing,
}

impl Layout {
    /// The smallest one for products of `len` coefficients modulo p < 2^63 with this weight, if
    /// any.
    #[inline]
    pub(super) fn new(p: u64, len: usize, weight: usize) -> Option<Self> {
        let weight = weight.max(1);
        Self::paired(p, len, weight).or_else(|| Self::in_digits(p, len, weight))
    }

    #[inline]
    fn paired(p: u64, len: usize, weight: usize) -> Option<Self> {
        // Beyond these the bound fails anyway.
        if p >= 1 << 9 || weight >= 1 << 16 {
            return None;
        }
        let points = points_for(len.div_ceil(4))?;
        let half = p / 2;
        let largest_coefficient = weight as u64 * half * half;
        let base = (((2 * largest_coefficient / p + 1) | 1) * p) as f64;
        let largest_place = half as f64 * (base + 1.0);
        // There are half as many places as coefficients.
        is_exact(largest_place * largest_place / 2.0, points, weight).then_some(Self {
            points,
            packing: Packing::Pairs(base),
        })
    }

    #[inline]
    fn in_digits(p: u64, len: usize, weight: usize) -> Option<Self> {
        let points = points_for(len.div_ceil(2))?;
        // No digit of more than 24 bits is exact.
        let fewest = p.ilog2() as usize / 24 + 1;
        let mut choices = (fewest..=MOST_DIGITS).map(|count| Digits::new(p, count));
        let digits = choices.find(|digits| is_exact(digits.largest_product(), points, weight))?;
        Some(Self {
            points,
            packing: Packing::Digits(digits),
        })
    }

    /// The planes of a polynomial.
    #[inline]
    pub(super) fn digits(&self) -> usize {
        match self.packing {
            Packing::Pairs(_) => 1,
            Packing::Digits(digits) => digits.count,
        }
    }

    /// The number of coefficients.
    #[inline]
    pub(super) fn len(&self) -> usize {
        match self.packing {
            Packing::Pairs(_) => 4 * self.points,
            Packing::Digits(_) => 2 * self.points,
        }
    }
}

/// The next multiple of the grain that is 4, 5, 6 or 7 times a power of two.
#[inline]
fn points_for(wanted: usize) -> Option<usize> {
    if wanted > MOST_POINTS {
        return None;
    }
    let step = (wanted.next_power_of_two() / 8).max(GRAIN);
    Some((wanted.max(1) + step - 1) & !(step - 1))
}

/// Whether rounding is safe when Σ ‖a‖·‖b‖ is at most weight·largest_product.
#[inline]
fn is_exact(largest_product: f64, points: usize, weight: usize) -> bool {
    let growth = 8 * points.ilog2() + weight.ilog2() + 80;
    f64::from(growth) * largest_product * (weight as f64) < (1u64 << 52) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_are_chosen_only_if_the_largest_pair_is_exact() {
        let mut paired = 0;
        for (p, weight) in (3..512)
            .step_by(2)
            .flat_map(|p| (1..2000).map(move |w| (p, w)))
        {
            if let Some(Layout {
                points,
                packing: Packing::Pairs(base),
            }) = Layout::new(p, 2 * weight, weight)
            {
                let digit = (p / 2) as f64;
                let pair = digit + digit * base;
                assert!(is_exact(pair * pair / 2.0, points, weight), "{p}, {weight}");
                paired += 1;
            }
        }
        assert!(paired > 0);
    }
}
