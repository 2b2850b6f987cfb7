//! Jordan decompositions at a prime P, computed modulo a power of P.
//!
//! In odd characteristic a lattice over the completion has an orthogonal basis. Elimination takes unit pivots while
//! there are any, then divides what is left by P. If the precision runs out, it starts again with twice as much.

use fq::Field;
use fqt::{Modulus, Poly, Prime};

use super::Block;

/// A vector of a Jordan basis, whose value is `unit`·P^`valuation` to one more digit.
#[derive(Clone, Debug)]
pub struct JordanVector<F: Field> {
    /// At least 1.
    pub valuation: usize,
    /// A non-zero residue modulo P.
    pub unit: Poly<F>,
    /// The variable that the coordinates start at.
    pub first: usize,
    /// The coordinates in its block.
    pub coordinates: Vec<Poly<F>>,
}

/// The vectors of positive valuation, for a block that starts at variable `first`.
pub(super) fn singular_vectors<F: Field>(
    block: &Block<F>,
    first: usize,
    prime: &Prime<F>,
) -> Vec<JordanVector<F>> {
    let determinant = block.determinant();
    match (determinant.height() >= prime.degree()).then(|| prime.leading_term(determinant)) {
        Some(Ok((valuation @ 1.., unit))) if block.rank() == 1 => {
            vec![JordanVector {
                valuation,
                unit,
                first,
                coordinates: vec![Poly::one(determinant.field())],
            }]
        }
        Some(Ok((total @ 1.., _))) => {
            // The valuations add up to `total`, and the largest is at least their mean.
            let mut precisions =
                std::iter::successors(Some(total.div_ceil(block.rank()) + 1), |&n| {
                    (n <= total).then(|| (2 * n).min(total + 1))
                });
            precisions
                .find_map(|precision| eliminate(block, first, prime, precision))
                .expect("no valuation exceeds that of the determinant")
        }
        _ => Vec::new(),
    }
}

fn eliminate<F: Field>(
    block: &Block<F>,
    first: usize,
    prime: &Prime<F>,
    precision: usize,
) -> Option<Vec<JordanVector<F>>> {
    let (p, n) = (prime.poly(), block.rank());
    let (f, mut power) = (p.field(), p.pow(precision));
    let (whole, mut open): (_, Vec<_>) = (Modulus::new(&power).ok()?, (0..n).collect());
    let (mut a, mut modulus) = (block.gram.map(|entry| whole.reduce(entry)), whole.clone());
    // Only the upper triangle is kept, and an entry is reduced only when it is looked at.
    let at = |i: usize, j: usize| (i.min(j), i.max(j));
    // (i, c, k) for e_i += c·e_k.
    let (mut steps, mut pivots, mut valuation) = (Vec::new(), Vec::new(), 0);
    while !open.is_empty() {
        tracing::trace!(done = n - open.len(), total = n);
        let is_unit = |i: usize, j: usize| !(&a[at(i, j)] % p).is_zero();
        if let Some(k) = open.iter().copied().find(|&k| is_unit(k, k)) {
            open.retain(|&i| i != k);
            pivots.push((k, valuation, &a[(k, k)] % p));
            if open.is_empty() {
                break;
            }
            let (inverse, row): (_, Vec<_>) = (
                -a[(k, k)].inverse_mod(&power).ok()?,
                open.iter().map(|&j| modulus.reduce(&a[at(k, j)])).collect(),
            );
            for (position, &i) in open
                .iter()
                .enumerate()
                .filter(|(position, _)| !row[*position].is_zero())
            {
                let c = modulus.mul(&row[position], &inverse);
                open[position..]
                    .iter()
                    .zip(&row[position..])
                    .for_each(|(&j, entry)| a[(i, j)] += &c * entry);
                steps.push((i, c, k));
            }
        } else if let Some((i, k)) = open
            .iter()
            .flat_map(|&i| open.iter().map(move |&k| (i, k)))
            .find(|&(i, k)| i < k && is_unit(i, k))
        {
            let corner = &a[(i, i)] + &a[(k, k)] + &a[(i, k)] + &a[(i, k)];
            open.iter()
                .for_each(|&j| a[at(i, j)] = &a[at(i, j)] + &a[at(k, j)]);
            a[(i, i)] = corner;
            steps.push((i, Poly::one(f), k));
        } else {
            for (position, &i) in open.iter().enumerate() {
                open[position..]
                    .iter()
                    .for_each(|&j| a[(i, j)] = modulus.reduce(&a[(i, j)]) / p);
            }
            (power, valuation) = (power / p, valuation + 1);
            modulus = Modulus::new(&power).ok()?;
        }
    }
    let vector = |(k, valuation, unit): (usize, usize, Poly<F>)| {
        let mut coordinates = vec![Poly::zero(f); n];
        coordinates[k] = Poly::one(f);
        for (i, c, k) in steps.iter().rev() {
            coordinates[*i] = whole.reduce(&coordinates[*i]);
            coordinates[*k] = &coordinates[*k] + c * &coordinates[*i];
        }
        JordanVector {
            valuation,
            unit,
            first,
            coordinates: coordinates.iter().map(|x| whole.reduce(x)).collect(),
        }
    };
    Some(
        pivots
            .into_iter()
            .filter(|pivot| pivot.1 > 0)
            .map(vector)
            .collect(),
    )
}
