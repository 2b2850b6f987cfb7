//! The slice operations by their definitions: the fallback of every field, and the twin of every kernel.

use crate::Field;

pub(crate) fn add_slice<F: Field>(f: &F, out: &mut [F::Elem], x: &[F::Elem]) {
    out.iter_mut()
        .zip(x)
        .for_each(|(out, x)| *out = f.add(out, x));
}

pub(crate) fn sub_slice<F: Field>(f: &F, out: &mut [F::Elem], x: &[F::Elem]) {
    out.iter_mut()
        .zip(x)
        .for_each(|(out, x)| *out = f.sub(out, x));
}

pub(crate) fn axpy<F: Field>(f: &F, out: &mut [F::Elem], c: &F::Elem, x: &[F::Elem]) {
    for (out, x) in out.iter_mut().zip(x).filter(|(_, x)| !f.is_zero(x)) {
        *out = f.add(out, &f.mul(c, x));
    }
}

pub(crate) fn eliminate<F: Field>(
    f: &F,
    out: &mut [F::Elem],
    [s, c0, c1]: &[F::Elem; 3],
    x: &[F::Elem],
) {
    let zero = f.zero();
    for (i, out) in out.iter_mut().enumerate() {
        let (here, below) = (
            x.get(i).unwrap_or(&zero),
            x.get(i.wrapping_sub(1)).unwrap_or(&zero),
        );
        *out = f.dot([(s, &*out), (c0, here), (c1, below)]);
    }
}

pub(crate) fn convolve<F: Field>(
    f: &F,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    skip: usize,
) {
    for (degree, out) in (skip..).zip(out) {
        let first = (degree + 1).saturating_sub(b.len());
        if first < a.len() && first <= degree {
            *out = f.add(
                out,
                &f.dot(a[first..].iter().zip(b[..=degree - first].iter().rev())),
            );
        }
    }
}

pub(crate) fn remainder<F: Field>(f: &F, rest: &mut [F::Elem], q: &[F::Elem], b: &[F::Elem]) {
    rest.iter_mut().for_each(|c| *c = f.neg(c));
    f.convolve(rest, q, b, 0);
    rest.iter_mut().for_each(|c| *c = f.neg(c));
}

pub(crate) fn quotient<F: Field>(f: &F, q: &mut [F::Elem], b: &[F::Elem]) {
    let inverse = Some(crate::dense::leading_inverse(f, b)).filter(|inverse| *inverse != f.one());
    for i in (0..q.len()).rev() {
        let rest = f.sub(&q[i], &f.dot(q[i + 1..].iter().zip(b.iter().rev().skip(1))));
        q[i] = inverse
            .as_ref()
            .map(|inverse| f.mul(&rest, inverse))
            .unwrap_or(rest);
    }
}

pub(crate) fn mat_mul<F: Field>(
    f: &F,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    inner: usize,
) {
    let columns = b.len() / inner;
    for j in 0..columns {
        for (i, row) in a.chunks_exact(inner).enumerate() {
            let sum = f.dot(row.iter().zip(b[j..].iter().step_by(columns)));
            out[i * columns + j] = f.add(&out[i * columns + j], &sum);
        }
    }
}

/// Square and multiply, for an exponent of `bits` bits.
#[inline]
pub(crate) fn pow<F: Field>(f: &F, a: &F::Elem, bits: u64, bit: impl Fn(u64) -> bool) -> F::Elem {
    let Some(top) = bits.checked_sub(1) else {
        return f.one();
    };
    (0..top).rev().fold(a.clone(), |power, i| {
        let square = f.mul(&power, &power);
        if bit(i) { f.mul(&square, a) } else { square }
    })
}
