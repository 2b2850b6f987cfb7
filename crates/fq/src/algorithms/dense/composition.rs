//! Modular composition after Brent and Kung.
//!
//! To evaluate g at h, cut g into rows of m coefficients. One matrix product with the table 1, h, …, h^(m−1)
//! evaluates every row, and the rows are then summed against the powers of h^m with a single reduction.

use super::{Modulus, add_product, pad};
use crate::Field;
use crate::kernel::{Plan, Spectrum};
use crate::tuning::COMPOSITION_TABLE;

/// A residue h prepared as the argument of many compositions.
#[derive(Clone, Debug)]
pub struct Composer<F: Field> {
    /// m rows of n coefficients.
    table: Vec<F::Elem>,
    /// h^m, h^2m, …
    giants: Giants<F>,
}

#[derive(Clone, Debug)]
enum Giants<F: Field> {
    Plain(Vec<Vec<F::Elem>>),
    Transformed(Plan, Vec<Spectrum>),
}

/// The m that is cheapest for this many uses, and the cost of each use in modular products, the table included.
pub(super) fn layout<F: Field>(modulus: &Modulus<F>, uses: usize) -> (usize, f64) {
    let (n, uses) = (modulus.degree(), uses.max(1) as f64);
    let (baby, giant, row) = if modulus.is_transformed() {
        (0.5, 0.7, 0.22)
    } else {
        (1.0, 1.0, 0.45)
    };
    let best = (n as f64 * (giant + row * uses) / baby).sqrt() as usize;
    let rows = n.div_ceil(best.min(COMPOSITION_TABLE / n).max(n.isqrt()).min(n));
    let (m, further) = (n.div_ceil(rows), (rows - 1) as f64);
    let matrix = (n as f64 / modulus.field().cutoffs().composition as f64).max(0.45);
    (
        m,
        (baby * m as f64 + giant * further) / uses + row * further + matrix + further.min(0.6),
    )
}

impl<F: Field> Composer<F> {
    /// Prepares the residue h for about this many compositions.
    pub fn new(modulus: &Modulus<F>, h: &[F::Elem], uses: usize) -> Self {
        let (f, n, m) = (modulus.field(), modulus.degree(), layout(modulus, uses).0);
        let (mut table, mut power, step) = (
            Vec::with_capacity(m * n),
            vec![f.one()],
            modulus.multiplier(h),
        );
        for i in 1..=m {
            table.extend_from_slice(&power);
            pad(f, &mut table, i * n);
            if i < n {
                power = if i == 1 {
                    h.to_vec()
                } else {
                    modulus.mul_by(&power, &step)
                };
            }
        }
        let (count, step) = (n.div_ceil(m) - 1, modulus.multiplier(&power));
        let mut giants = Vec::with_capacity(count);
        for _ in 0..count {
            giants.push(giants.last().map_or_else(
                || power.clone(),
                |last: &Vec<_>| modulus.mul_by(last, &step),
            ));
        }
        if !modulus.is_transformed() {
            return Self {
                table,
                giants: Giants::Plain(giants),
            };
        }
        let plan = f.plan(2 * n - 1, n * count);
        let spectra = giants.iter().map(|giant| f.forward(&plan, giant)).collect();
        Self {
            table,
            giants: Giants::Transformed(plan, spectra),
        }
    }

    /// The remainder of g(h), for g of degree less than the modulus that made `self`.
    pub fn compose(&self, modulus: &Modulus<F>, g: &[F::Elem]) -> Vec<F::Elem> {
        let (f, n) = (modulus.field(), modulus.degree());
        if g.len() <= 1 {
            return g.to_vec();
        }
        let m = (self.table.len() / n).min(g.len());
        let rows = g.len().div_ceil(m);
        let (mut g, mut values) = (g.to_vec(), vec![f.zero(); rows * n]);
        pad(f, &mut g, rows * m);
        f.mat_mul(&mut values, &g, &self.table[..m * n], m);
        let (first, others) = (&values[..n], values[n..].chunks_exact(n));
        let mut sum = match &self.giants {
            _ if rows == 1 => return super::trimmed(f, values),
            Giants::Plain(giants) => {
                let mut sum = vec![f.zero(); 2 * n - 1];
                others
                    .zip(giants)
                    .for_each(|(value, giant)| add_product(f, &mut sum, value, giant, 0));
                sum
            }
            Giants::Transformed(plan, giants) => {
                let values: Vec<_> = others.map(|value| f.forward(plan, value)).collect();
                f.backward(
                    plan,
                    plan.multiply(&values.iter().zip(giants).collect::<Vec<_>>()),
                    0,
                    2 * n - 1,
                )
            }
        };
        f.add_slice(&mut sum, first);
        modulus.reduce(sum)
    }
}
