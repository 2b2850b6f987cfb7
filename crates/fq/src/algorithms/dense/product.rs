//! Products of polynomials and of polynomial matrices: schoolbook when short, else through the transform.

use std::ops::Range;

use super::trimmed;
use crate::Field;
use crate::kernel::{Plan, Spectrum};
use crate::tuning::{CALL_OVERHEAD, OVERHANG};

/// a·b.
pub fn mul<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    if a.is_empty() || b.is_empty() {
        Vec::new()
    } else {
        window(f, a, b, 0..a.len() + b.len() - 1)
    }
}

/// a^exponent.
pub fn pow<F: Field>(f: &F, a: &[F::Elem], exponent: u64) -> Vec<F::Elem> {
    (0..64 - exponent.leading_zeros())
        .rev()
        .fold(vec![f.one()], |power, bit| {
            let square = mul(f, &power, &power);
            if exponent >> bit & 1 == 1 {
                mul(f, &square, a)
            } else {
                square
            }
        })
}

/// The coefficients of a·b whose degrees are in `range`, zeros included.
pub fn window<F: Field>(f: &F, a: &[F::Elem], b: &[F::Elem], range: Range<usize>) -> Vec<F::Elem> {
    let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
    if is_short(f, a.len(), b.len(), &range) {
        let mut out = vec![f.zero(); range.len()];
        f.convolve(&mut out, a, b, range.start);
        return out;
    }
    let total = a.len() + b.len() - 1;
    let power = 1 << total.ilog2();
    let overhangs = range.end > power
        && range.start < power
        && (1..OVERHANG.min(a.len()).min(b.len())).contains(&(total - power));
    let len = if overhangs {
        power
    } else {
        transform_length(total, &range)
    };
    let plan = f.plan(len, a.len().min(b.len()));
    let left = f.forward(&plan, a);
    let product = match std::ptr::eq(a, b) {
        true => plan.multiply(&[(&left, &left)]),
        false => plan.multiply_in_place(left, &f.forward(&plan, b)),
    };
    let mut out = extract(f, &plan, product, len, &range);
    if overhangs && plan.cycle() == power {
        let mut overhang = vec![f.zero(); total - power];
        f.convolve(
            &mut overhang,
            super::top(a, total - power),
            super::top(b, total - power),
            total - power - 1,
        );
        f.sub_slice(&mut out, overhang.get(range.start..).unwrap_or(&[]));
        f.add_slice(&mut out[power - range.start..], &overhang);
    } else if overhangs {
        // The least transform is longer than the one asked for, so nothing wrapped round.
        f.convolve(&mut out[power - range.start..], a, b, power);
    }
    out
}

/// Adds the coefficients of a·b from degree `skip` on to `out`.
pub fn add_product<F: Field>(
    f: &F,
    out: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    skip: usize,
) {
    let range = skip..skip + out.len();
    if is_short(f, a.len().min(range.end), b.len().min(range.end), &range) {
        f.convolve(out, a, b, skip);
    } else {
        f.add_slice(out, &window(f, a, b, range));
    }
}

/// The number of coefficient products that fall in `range`.
fn schoolbook_cost(a: usize, b: usize, range: &Range<usize>) -> usize {
    let triangle = |n: usize| n * (n + 1) / 2;
    let below = |n: usize| {
        triangle(n) + triangle(n.saturating_sub(a + b))
            - triangle(n.saturating_sub(a))
            - triangle(n.saturating_sub(b))
    };
    below(range.end.min(a + b)) - below(range.start.min(a + b))
}

fn is_short<F: Field>(f: &F, a: usize, b: usize, range: &Range<usize>) -> bool {
    let cutoff = f.cutoffs().product;
    2 * a.min(b) < cutoff
        || 2 * schoolbook_cost(a, b, range) < cutoff * transform_length(a + b - 1, range)
}

/// The whole length, or a smaller power of two if what wraps round misses `range`.
fn transform_length(total: usize, range: &Range<usize>) -> usize {
    total.min(
        range
            .end
            .max(total.saturating_sub(range.start))
            .next_power_of_two(),
    )
}

/// The coefficients in `range` of a product that has `len` of them.
fn extract<F: Field>(
    f: &F,
    plan: &Plan,
    product: Spectrum,
    len: usize,
    range: &Range<usize>,
) -> Vec<F::Elem> {
    let start = range.start.min(len);
    let mut out = f.backward(plan, product, start, range.end.min(len) - start);
    out.resize(range.len(), f.zero());
    out
}

/// The product of two matrices stored by rows, `b` with `inner` ≥ 1 of them: each entry divided by t^range.start
/// and cut at `range.end`. Every entry is transformed once.
pub fn matrix_product<F: Field>(
    f: &F,
    a: &[&[F::Elem]],
    b: &[&[F::Elem]],
    inner: usize,
    range: Range<usize>,
) -> Vec<Vec<F::Elem>> {
    let (rows, columns) = (a.len() / inner, b.len() / inner);
    let cut = |entry: &&[F::Elem]| entry.len().min(range.end);
    let longest = |matrix: &[&[F::Elem]]| matrix.iter().map(cut).max().unwrap_or(0);
    let total = (longest(a) + longest(b)).saturating_sub(1);
    let range = range.start.min(total)..range.end.min(total);
    let terms = |i: usize, j: usize| {
        let pairs = (0..inner).map(move |k| (i * inner + k, k * columns + j));
        pairs.filter(|&(left, right)| !a[left].is_empty() && !b[right].is_empty())
    };
    let entries = || (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));

    let (len, cutoff) = (transform_length(total, &range), f.cutoffs().product);
    let (mut schoolbook, mut products) = (0, 0);
    for (left, right) in entries().flat_map(|(i, j)| terms(i, j)) {
        let (x, y) = (a[left].len(), b[right].len());
        schoolbook += CALL_OVERHEAD.min(cutoff * cutoff / 16)
            + schoolbook_cost(x, y, &range).min(cutoff * (x + y) / 2);
        products += 1;
    }
    let transforms = a.iter().chain(b).filter(|entry| !entry.is_empty()).count() + rows * columns;
    if products == 0
        || 7 * schoolbook < (transforms + products / 6) * len.max(cutoff.min(64)) * cutoff
    {
        let entry = |(i, j)| {
            let end = terms(i, j)
                .map(|(left, right)| a[left].len() + b[right].len() - 1)
                .max()
                .unwrap_or(0);
            let mut sum = vec![f.zero(); end.min(range.end).saturating_sub(range.start)];
            terms(i, j)
                .for_each(|(left, right)| add_product(f, &mut sum, a[left], b[right], range.start));
            trimmed(f, sum)
        };
        return entries().map(entry).collect();
    }

    let plan = f.plan(len, inner * longest(a).min(longest(b)));
    let transform =
        |entry: &&[F::Elem]| (!entry.is_empty()).then(|| f.forward(&plan, &entry[..cut(entry)]));
    let right: Vec<_> = b.iter().map(transform).collect();
    let mut out = Vec::with_capacity(rows * columns);
    for row in a.chunks_exact(inner) {
        let left: Vec<_> = row.iter().map(transform).collect();
        for j in 0..columns {
            let pairs: Vec<_> = (0..inner)
                .filter_map(|k| left[k].as_ref().zip(right[k * columns + j].as_ref()))
                .collect();
            let sum = if pairs.is_empty() {
                Vec::new()
            } else {
                extract(f, &plan, plan.multiply(&pairs), len, &range)
            };
            out.push(trimmed(f, sum));
        }
    }
    out
}
