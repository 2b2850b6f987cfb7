//! Euclid's algorithm without inversions, and what it yields: gcds, inverses and resultants.
//!
//! A step replaces (a, b) by (b, s·a − q·b), where s is a power of the leading coefficient of b. The remainders are
//! then right up to constants, which a gcd ignores and a resultant keeps track of.

use super::half_gcd::{Matrix, apply, reduction};
use super::{
    add_product, div_rem, leading_inverse, monic, mul, negated, pad, quotient, rem, scaled, sub,
    trim,
};
use crate::Field;
use crate::tuning::FRACTION_FREE_QUOTIENT;

/// Two consecutive remainders, or their cofactors.
pub(super) type Pair<F> = [Vec<<F as Field>::Elem>; 2];

/// What the divisions so far contribute to a resultant.
///
/// Res(a, b) = ± lc(b)^(deg a − deg r)·s^(−deg b)·Res(b, r) for r = s·a − q·b. Every exponent is a sum of degrees of
/// quotients, which are known even when the half-gcd sees only the tops of a and b.
pub(super) struct Ledger<F: Field> {
    degree: usize,
    negative: bool,
    leading: F::Elem,
    scales: F::Elem,
    numerator: F::Elem,
    denominator: F::Elem,
}

impl<F: Field> Ledger<F> {
    fn record(&mut self, f: &F, drop: usize, leading: F::Elem, scale: &F::Elem) {
        self.negative ^= self.degree & (self.degree - drop) & 1 == 1;
        self.degree -= drop;
        self.numerator = f.mul(
            &self.numerator,
            &f.pow(&f.mul(&self.leading, &leading), drop as u64),
        );
        self.denominator = f.mul(&self.denominator, &f.pow(&self.scales, drop as u64));
        (self.leading, self.scales) = (leading, f.mul(&self.scales, scale));
    }
}

/// One division of a by b ≠ 0, deg a ≥ deg b. Each of `cofactors` undergoes the same row operation.
pub(super) fn step<F: Field>(
    f: &F,
    pair: &mut Pair<F>,
    cofactors: &mut [Pair<F>],
    ledger: &mut Option<Ledger<F>>,
) {
    let [a, b] = pair;
    let (drop, n, mut scale) = (a.len() - b.len(), b.len() - 1, f.one());
    if drop >= FRACTION_FREE_QUOTIENT && cofactors.is_empty() {
        *a = rem(f, a, b);
    } else if drop >= FRACTION_FREE_QUOTIENT {
        let (q, r) = div_rem(f, std::mem::take(a), b);
        let q = negated(f, &q);
        *a = r;
        for [u, v] in cofactors.iter_mut() {
            pad(f, u, q.len() + v.len() - 1);
            add_product(f, u, &q, v, 0);
            trim(f, u);
        }
    }
    while let Some(excess) = a.len().checked_sub(b.len()) {
        let (leading, high) = (&b[n], f.neg(&a[n + excess]));
        let scalars = if excess == 0 {
            [leading.clone(), high, f.zero()]
        } else {
            let next = f.dot(
                [(leading, &a[n + excess - 1])]
                    .into_iter()
                    .chain(n.checked_sub(1).map(|i| (&high, &b[i]))),
            );
            [f.mul(leading, leading), f.neg(&next), f.mul(leading, &high)]
        };
        let shift = excess.saturating_sub(1);
        a.truncate(n + shift);
        combine(f, a, &scalars, b, shift);
        for [u, v] in cofactors.iter_mut() {
            pad(f, u, shift + v.len() + 1);
            combine(f, u, &scalars, v, shift);
        }
        if ledger.is_some() {
            scale = f.mul(&scale, &scalars[0]);
        }
    }
    if let Some(ledger) = ledger {
        ledger.record(f, drop, b[n].clone(), &scale);
    }
    pair.swap(0, 1);
    cofactors.iter_mut().for_each(|pair| pair.swap(0, 1));
}

/// a = s·a + (c0 + c1·t)·t^shift·b.
#[inline]
fn combine<F: Field>(
    f: &F,
    a: &mut Vec<F::Elem>,
    scalars: &[F::Elem; 3],
    b: &[F::Elem],
    shift: usize,
) {
    f.eliminate(&mut a[shift..], scalars, b);
    if shift > 0 {
        f.eliminate(&mut a[..shift], scalars, &[]);
    }
    trim(f, a);
}

/// The last non-zero remainder, for deg a ≥ deg b.
fn run<F: Field>(
    f: &F,
    mut pair: Pair<F>,
    cofactors: &mut [Pair<F>],
    ledger: &mut Option<Ledger<F>>,
) -> Vec<F::Elem> {
    let cutoff = f.cutoffs().gcd >> cofactors.len();
    while !pair[1].is_empty() {
        if pair[1].len() > cutoff && 2 * pair[1].len() > pair[0].len() + 1 {
            let matrix: Matrix<F> =
                reduction(f, &pair[0], &pair[1], (pair[0].len() - 1) / 2, ledger);
            pair = apply(f, &matrix, &pair, 0..pair[0].len());
            cofactors
                .iter_mut()
                .for_each(|pair| *pair = apply(f, &matrix, pair, 0..usize::MAX));
        }
        if !pair[1].is_empty() {
            step(f, &mut pair, cofactors, ledger);
        }
    }
    let [last, _] = pair;
    last
}

/// The monic gcd, or zero.
pub fn gcd<F: Field>(f: &F, a: Vec<F::Elem>, b: Vec<F::Elem>) -> Vec<F::Elem> {
    let pair = if a.len() >= b.len() { [a, b] } else { [b, a] };
    if pair[1].len() == 1 {
        vec![f.one()]
    } else {
        monic(f, run(f, pair, &mut [], &mut None))
    }
}

/// The monic gcd g, not both being zero, and the u of least degree with u·a ≡ g modulo b.
fn gcd_with_cofactor<F: Field>(
    f: &F,
    a: &[F::Elem],
    b: &[F::Elem],
) -> (Vec<F::Elem>, Vec<F::Elem>) {
    let (mut pair, mut cofactors) = ([a.to_vec(), b.to_vec()], [[vec![f.one()], Vec::new()]]);
    if a.len() < b.len() {
        pair.swap(0, 1);
        cofactors[0].swap(0, 1);
    }
    let g = run(f, pair, &mut cofactors, &mut None);
    let unit = leading_inverse(f, &g);
    (scaled(f, &unit, &g), scaled(f, &unit, &cofactors[0][0]))
}

/// (g, u, v) with g = u·a + v·b the monic gcd.
pub fn xgcd<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> [Vec<F::Elem>; 3] {
    if a.is_empty() && b.is_empty() {
        return Default::default();
    }
    let (g, u) = gcd_with_cofactor(f, a, b);
    let mut rest = g.clone();
    sub(f, &mut rest, &mul(f, &u, a));
    let v = if b.is_empty() {
        Vec::new()
    } else {
        quotient(f, &rest, b)
    };
    [g, u, v]
}

/// The inverse of a modulo m ≠ 0, if they are coprime.
pub fn inverse<F: Field>(f: &F, a: &[F::Elem], m: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let (g, u) = gcd_with_cofactor(f, a, m);
    (g.len() == 1).then_some(u)
}

/// lc(a)^deg b times the product of b over the roots of a.
pub fn resultant<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
    if a.is_empty() || b.is_empty() {
        return f.zero();
    }
    let swapped = a.len() < b.len();
    let negative = swapped && a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let pair = if swapped {
        [b.to_vec(), a.to_vec()]
    } else {
        [a.to_vec(), b.to_vec()]
    };
    let (degree, one) = (pair[0].len() - 1, f.one());
    let (leading, scales, numerator) = (one.clone(), one.clone(), one.clone());
    let mut ledger = Some(Ledger {
        degree,
        negative,
        leading,
        scales,
        numerator,
        denominator: one,
    });
    let coprime = run(f, pair, &mut [], &mut ledger).len() == 1;
    let value = ledger.filter(|_| coprime).and_then(|ledger| {
        let size = f.div(&ledger.numerator, &ledger.denominator)?;
        Some(if ledger.negative { f.neg(&size) } else { size })
    });
    value.unwrap_or_else(|| f.zero())
}
