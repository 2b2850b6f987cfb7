//! Division with remainder, through the reciprocal of the divisor.
//!
//! If μ is the top k coefficients of 1/b at infinity, the quotient of a by b, when it has k coefficients, is the top
//! of the product of μ with the top of a. Newton's iteration finds μ at the cost of a few products.

use super::{Modulus, add, add_product, leading_inverse, mul, negated, top, trimmed, window};
use crate::Field;
use crate::tuning::{DIVISION_BLOCK, FOLDS};

/// The quotient of t^(deg b + k − 1) by b ≠ 0, which has k ≥ 1 coefficients.
pub fn reciprocal<F: Field>(f: &F, b: &[F::Elem], k: usize) -> Vec<F::Elem> {
    if k <= f.cutoffs().quotient {
        let mut power = vec![f.zero(); k];
        power[k - 1] = f.one();
        return short_quotient(f, power, b);
    }
    let (known, b) = (reciprocal(f, b, k.div_ceil(2)), top(b, k));
    let missing = k - known.len();
    // b·known begins 1, 0, …, 0; the next coefficients are the error.
    let error = window(
        f,
        b,
        &known,
        (b.len() - 1).saturating_sub(missing)..b.len() - 1,
    );
    let mut all = vec![f.zero(); k];
    if let Some(skip) = error.len().checked_sub(1) {
        add_product(
            f,
            &mut all[..missing],
            top(&known, missing),
            &negated(f, &error),
            skip,
        );
    }
    all[missing..].clone_from_slice(&known);
    all
}

fn short_quotient<F: Field>(f: &F, mut top: Vec<F::Elem>, b: &[F::Elem]) -> Vec<F::Elem> {
    f.divide(&mut [], &mut top, b);
    top
}

/// The quotient of a by b ≠ 0.
pub fn quotient<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    match (a.len() + 1).saturating_sub(b.len()) {
        0 => Vec::new(),
        _ if b.len() == 1 => super::scaled(f, &leading_inverse(f, b), a),
        k if k <= f.cutoffs().quotient => short_quotient(f, top(a, k).to_vec(), b),
        k if k <= 2 * b.len().max(DIVISION_BLOCK) => {
            // The reciprocal is only taken to half the precision, and used twice.
            let (low, high) = (k / 2, k.div_ceil(2));
            let (b, mu) = (top(b, k), reciprocal(f, b, high));
            let upper = window(f, top(a, high), &mu, high - 1..2 * high - 1);
            let mut rest = top(a, k)[..low].to_vec();
            let explained = window(f, b, &upper, (b.len() - 1).saturating_sub(low)..b.len() - 1);
            f.sub_slice(&mut rest[low - explained.len()..], &explained);
            let mut q = window(f, &rest, top(&mu, low), low - 1..2 * low - 1);
            q.extend(upper);
            q
        }
        _ => div_rem(f, a.to_vec(), b).0,
    }
}

/// The quotient and remainder of a by b ≠ 0.
pub fn div_rem<F: Field>(
    f: &F,
    mut a: Vec<F::Elem>,
    b: &[F::Elem],
) -> (Vec<F::Elem>, Vec<F::Elem>) {
    let (n, k) = (b.len() - 1, (a.len() + 1).saturating_sub(b.len()));
    if n == 0 {
        return (quotient(f, &a, b), Vec::new());
    }
    let block = f.cutoffs().quotient;
    if 2 * n <= block {
        // Each block of the quotient takes the place of the coefficients that it removes.
        for start in (0..k).step_by(block).rev() {
            let (low, q) = a[start..(start + block).min(k) + n].split_at_mut(n);
            f.divide(low, q, b);
        }
        return (a.split_off(n.min(a.len())), trimmed(f, a));
    }
    if k == 0 {
        return (Vec::new(), trimmed(f, a));
    }
    if k > 2 * b.len().max(DIVISION_BLOCK) {
        return Modulus::new(f, b.to_vec()).div_rem(a);
    }
    if n.min(k / 2) >= 2 * f.cutoffs().product {
        return Modulus::with_block(f, b.to_vec(), 1 << (2 * k / 3).ilog2()).div_rem(a);
    }
    let q = quotient(f, &a, b);
    a.truncate(n);
    f.sub_slice(&mut a, &window(f, &q, b, 0..n));
    (q, trimmed(f, a))
}

/// The remainder of a by b ≠ 0.
pub fn rem<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let (mut a, shortest) = (a.to_vec(), (2 * b.len()).max(DIVISION_BLOCK));
    if b.len() > 1 && 3 * b.len() < f.cutoffs().product && a.len() > FOLDS * shortest {
        // With no quotient wanted, t^k can be replaced by its remainder in the whole top half at once.
        let mut power = vec![f.zero(); shortest + 1];
        power[shortest] = f.one();
        let mut powers = vec![div_rem(f, power, b).1];
        while let Some(last) = powers.last().filter(|_| shortest << powers.len() < a.len()) {
            powers.push(div_rem(f, mul(f, last, last), b).1);
        }
        for (i, power) in powers.iter().enumerate().rev() {
            let high = a.split_off((shortest << i).min(a.len()));
            add(f, &mut a, &mul(f, &high, power));
        }
    }
    div_rem(f, a, b).1
}
