//! Generators of a unimodular lattice around the given one.
//!
//! At a prime P, a Jordan vector of value u·P^k can be divided by P^⌊k/2⌋. Those with odd k then carry the second
//! residue form ⟨u, …⟩, which is hyperbolic, and each vector of a Lagrangian of it can be divided once more.
//! Generators for different primes are added: the sum has each as a multiple, modulo the given lattice.

use fq::Field;
use fq_notation::fold_balanced;
use fqt::{Poly, PolyMatrix, Prime, parallel};
use qf_local::FiniteForm;
use qf_local::integral::JordanVector;
use rand::Rng;

use super::FactoredLattice;

/// A vector over a denominator.
type Generator<F> = (Vec<Poly<F>>, Poly<F>);

impl<F: Field> FactoredLattice<F> {
    /// For a hyperbolic form: the numerators of the generators as columns, and their denominators.
    pub(super) fn glue(&self, rng: &mut impl Rng) -> (PolyMatrix<F>, Vec<Poly<F>>) {
        let (f, n, primes) = (
            self.lattice.field(),
            self.lattice.rank(),
            Vec::from_iter(&self.jordan),
        );
        let degree = self.jordan.keys().map(Prime::degree).sum();
        let _stage = tracing::info_span!("square roots", degree).entered();
        let local = parallel::map(&primes, degree, rng, |(prime, jordan), rng| {
            generators(prime, jordan, n, rng)
        });
        let mut local: Vec<_> = local.into_iter().map(Vec::into_iter).collect();
        let add = |(a, m): Generator<F>, (b, k): Generator<F>| {
            (
                a.iter()
                    .zip(&b)
                    .map(|(a, b)| Poly::dot(f, [(a, &k), (b, &m)]))
                    .collect(),
                m * k,
            )
        };
        let (columns, denominators): (Vec<_>, Vec<_>) =
            std::iter::from_fn(|| fold_balanced(local.iter_mut().filter_map(Iterator::next), add))
                .unzip();
        (
            PolyMatrix::from_fn(f, n, columns.len(), |i, j| columns[j][i].clone()),
            denominators,
        )
    }
}

fn generators<F: Field>(
    prime: &Prime<F>,
    jordan: &[JordanVector<F>],
    n: usize,
    rng: &mut impl Rng,
) -> Vec<Generator<F>> {
    let p = prime.poly();
    // Σ c·b/P^⌊k/2⌋, over P^extra.
    let sum = |terms: Vec<(Poly<F>, &JordanVector<F>)>, extra: usize| {
        let depth = terms
            .iter()
            .map(|(_, b)| b.valuation / 2)
            .max()
            .unwrap_or(0);
        let (mut vector, denominator) = (vec![Poly::zero(p.field()); n], p.pow(depth + extra));
        for (c, b) in terms {
            let c = if depth > b.valuation / 2 {
                c * p.pow(depth - b.valuation / 2)
            } else {
                c
            };
            vector[b.first..]
                .iter_mut()
                .zip(&b.coordinates)
                .for_each(|(sum, x)| *sum += &c * x % &denominator);
        }
        (vector, denominator)
    };
    let odd: Vec<_> = jordan.iter().filter(|b| b.valuation % 2 == 1).collect();
    let residue_form = (!odd.is_empty()).then(|| {
        FiniteForm::diagonal(
            prime.residue_field(),
            odd.iter().map(|b| prime.reduce(&b.unit)).collect(),
        )
    });
    let zeros = residue_form
        .map(|form| form.isotropic_subspace(rng))
        .unwrap_or_default()
        .into_iter()
        .map(|zero| {
            sum(
                zero.into_iter()
                    .map(|c| prime.lift(c))
                    .zip(odd.iter().copied())
                    .filter(|(c, _)| !c.is_zero())
                    .collect(),
                1,
            )
        });
    zeros
        .chain(
            jordan
                .iter()
                .filter(|b| b.valuation >= 2)
                .map(|b| sum(vec![(Poly::one(p.field()), b)], 0)),
        )
        .collect()
}
