//! Jordan splittings at a prime P, computed modulo a power of P.
//!
//! In odd characteristic a lattice over the completion has an orthogonal basis. Usually P divides
//! the value of only one of its vectors, and then a row of the adjugate is that vector, for all
//! such primes at once.
//!
//! Otherwise elimination takes unit pivots while there are any, then divides what is left by a
//! power of P. If the precision runs out, it starts again with twice as much.

use std::cell::LazyCell;

use fq::{Field, Matrix};
use fqt::internal::{adjugate_times, leading_terms};
use fqt::{Modulus, Poly, PolyMatrix, Prime};

use super::block::ReducedBlock;

/// So many rows of the adjugate are tried. Each fails by chance once in |P| times.
const ADJUGATE_ROWS: usize = 4;

/// A vector x of an orthogonal basis of a lattice at a prime P, whose value P divides.
///
/// With v its [valuation](Self::valuation), Q(x) ≡ [unit](Self::unit)·P^v modulo P^(v+1). Its
/// products with the lattice vanish modulo P^v, and those with the other vectors of the basis
/// modulo P^(v+1). It lies in one block, and only its coordinates there are stored.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct JordanVector<F: Field> {
    valuation: usize,
    unit: Poly<F>,
    offset: usize,
    coordinates: Vec<Poly<F>>,
}

impl<F: Field> JordanVector<F> {
    /// The exponent of P in its value, at least 1.
    pub fn valuation(&self) -> usize {
        self.valuation
    }

    /// The first digit of its value: a non-zero remainder modulo P.
    pub fn unit(&self) -> &Poly<F> {
        &self.unit
    }

    /// The variable of the lattice at which its block, and so its coordinates, start.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Its coordinates in its block. The others are zero.
    pub fn coordinates(&self) -> &[Poly<F>] {
        &self.coordinates
    }

    /// This vector of a lattice M, as one of [L ⊥ −M](super::Lattice::minus) for an L of this rank.
    pub fn negated_after(self, rank: usize) -> Self {
        Self {
            offset: self.offset + rank,
            unit: -self.unit,
            ..self
        }
    }
}

impl<F: Field> ReducedBlock<F> {
    /// For each prime, the [Jordan vectors](super::Lattice::jordan_vectors) of this block, if it
    /// starts at variable `offset`. It panics on a prime over another field.
    pub fn jordan_vectors(&self, offset: usize, primes: &[&Prime<F>]) -> Vec<Vec<JordanVector<F>>> {
        let first_terms = leading_terms(self.determinant(), primes);
        let adjugate_rows = LazyCell::new(|| self.adjugate_rows());
        let vectors = |(&prime, (valuation, digit)): (&&Prime<F>, (usize, Poly<F>))| {
            if valuation == 0 {
                return Vec::new();
            }
            fq::checkpoint();
            let mut vector = JordanVector {
                valuation,
                unit: digit,
                offset,
                coordinates: vec![Poly::one(prime.poly().field())],
            };
            if self.rank() == 1 {
                return vec![vector];
            }
            // Row k of the adjugate is a y with y·G = det·e_k, and so Q(y) = det·y_k. If y_k is a
            // unit, y accounts for the whole valuation.
            for (k, y) in adjugate_rows.rows().enumerate() {
                let y_k = &y[k] % prime.poly();
                if !y_k.is_zero() {
                    let power = prime.poly().pow(valuation);
                    vector.unit = &vector.unit * y_k % prime.poly();
                    vector.coordinates = y.iter().map(|y| y % &power).collect();
                    return vec![vector];
                }
            }
            by_elimination(self, offset, prime, valuation)
        };
        primes.iter().zip(first_terms).map(vectors).collect()
    }

    /// The first rows of the adjugate of the Gram matrix.
    fn adjugate_rows(&self) -> PolyMatrix<F> {
        let f = self.gram().field();
        let unit = |i: usize, j: usize| Poly::from_ints(f, &[(i == j).into()]);
        let units = PolyMatrix::from_fn(f, self.rank(), self.rank().min(ADJUGATE_ROWS), unit);
        adjugate_times(self.gram(), self.determinant(), &units).transpose()
    }
}

/// The Jordan vectors at a prime that divides the determinant `total` times.
fn by_elimination<F: Field>(
    block: &ReducedBlock<F>,
    offset: usize,
    prime: &Prime<F>,
    total: usize,
) -> Vec<JordanVector<F>> {
    // The valuations add up to `total`, so the largest lies between their mean and `total`.
    let mut precision = total.div_ceil(block.rank()) + 1;
    loop {
        let mut elimination = Elimination::new(block, prime, precision);
        if let Some(pivots) = elimination.run() {
            let vector = |pivot: Pivot<F>| JordanVector {
                coordinates: elimination.coordinates(pivot.variable),
                valuation: pivot.valuation,
                unit: pivot.unit,
                offset,
            };
            return pivots.into_iter().map(vector).collect();
        }
        assert!(precision <= total, "no valuation exceeds their sum");
        precision = (2 * precision).min(total + 1);
    }
}

/// A basis vector that has been split off, with the first term of its value.
struct Pivot<F: Field> {
    variable: usize,
    valuation: usize,
    unit: Poly<F>,
}

/// The change of basis e_to += factor·e_from.
struct Shear<F: Field> {
    to: usize,
    factor: Poly<F>,
    from: usize,
}

/// Symmetric elimination modulo P^precision.
struct Elimination<'a, F: Field> {
    prime: &'a Prime<F>,
    /// The variables that have not been split off, in increasing order.
    open: Vec<usize>,
    /// Their Gram matrix over P^valuation. Only the upper triangle is kept, and an entry is reduced
    /// only when it is looked at.
    gram: Matrix<Poly<F>>,
    valuation: usize,
    /// P^(precision − valuation), modulo which `gram` is known.
    power: Poly<F>,
    /// That power, prepared.
    modulus: Modulus<F>,
    /// P^precision.
    full_modulus: Modulus<F>,
    /// The changes of basis so far. Few vectors are wanted, so they are not multiplied out.
    shears: Vec<Shear<F>>,
}

/// Where entry (i, j) lies in the upper triangle.
fn upper(i: usize, j: usize) -> (usize, usize) {
    (i.min(j), i.max(j))
}

impl<'a, F: Field> Elimination<'a, F> {
    fn new(block: &ReducedBlock<F>, prime: &'a Prime<F>, precision: usize) -> Self {
        let power = prime.poly().pow(precision);
        let modulus = Modulus::new(&power).expect("the precision is positive");
        Self {
            prime,
            open: (0..block.rank()).collect(),
            gram: block.gram().map(|entry| modulus.reduce(entry)),
            valuation: 0,
            power,
            full_modulus: modulus.clone(),
            modulus,
            shears: Vec::new(),
        }
    }

    /// The pivots of positive valuation, unless the precision runs out.
    fn run(&mut self) -> Option<Vec<Pivot<F>>> {
        let n = self.open.len();
        let mut pivots = Vec::new();
        while !self.open.is_empty() {
            fq::checkpoint();
            tracing::trace!(done = n - self.open.len(), total = n);
            if let Some(k) = self.unit_on_diagonal() {
                if self.valuation > 0 {
                    pivots.push(Pivot {
                        variable: k,
                        valuation: self.valuation,
                        unit: &self.gram[(k, k)] % self.prime.poly(),
                    });
                }
                self.split_off(k);
            } else if let Some((i, k)) = self.unit_off_diagonal() {
                // Q(e_i + e_k) ≡ 2·G_ik is a unit, since 2 is.
                self.add_vector(i, k);
            } else {
                self.divide_by_prime()?;
            }
        }
        Some(pivots)
    }

    fn is_unit(&self, i: usize, j: usize) -> bool {
        !(&self.gram[(i, j)] % self.prime.poly()).is_zero()
    }

    fn unit_on_diagonal(&self) -> Option<usize> {
        self.open.iter().copied().find(|&k| self.is_unit(k, k))
    }

    fn unit_off_diagonal(&self) -> Option<(usize, usize)> {
        self.open.iter().enumerate().find_map(|(position, &i)| {
            fq::checkpoint();
            let later = &self.open[position + 1..];
            let &k = later.iter().find(|&&k| self.is_unit(i, k))?;
            Some((i, k))
        })
    }

    /// Makes the other open vectors orthogonal to e_k, whose value is a unit.
    fn split_off(&mut self, k: usize) {
        self.open.retain(|&i| i != k);
        if self.open.is_empty() {
            return;
        }
        let inverse = self.gram[(k, k)].inverse_mod(&self.power);
        let minus_inverse = -inverse.expect("the pivot is a unit");
        let entry = |&j: &usize| self.modulus.reduce(&self.gram[upper(k, j)]);
        let pivot_row: Vec<_> = self.open.iter().map(entry).collect();

        for (position, &i) in self.open.iter().enumerate() {
            if pivot_row[position].is_zero() {
                continue;
            }
            fq::checkpoint();
            let factor = self.modulus.mul(&pivot_row[position], &minus_inverse);
            for (&j, entry) in self.open.iter().zip(&pivot_row).skip(position) {
                self.gram[(i, j)] += &factor * entry;
            }
            self.shears.push(Shear {
                to: i,
                factor,
                from: k,
            });
        }
    }

    /// e_i += e_k, for i < k.
    fn add_vector(&mut self, i: usize, k: usize) {
        let gram = &mut self.gram;
        let value = &gram[(i, i)] + &gram[(k, k)] + &gram[(i, k)] + &gram[(i, k)];
        for &j in &self.open {
            gram[upper(i, j)] = &gram[upper(i, j)] + &gram[upper(k, j)];
        }
        gram[(i, i)] = value;
        self.shears.push(Shear {
            to: i,
            factor: Poly::one(self.prime.poly().field()),
            from: k,
        });
    }

    /// Divides the open part, which has no unit, by the greatest power of P that divides it. That
    /// costs as many digits: `None` if they are all.
    fn divide_by_prime(&mut self) -> Option<()> {
        let mut least = None;
        for (position, &i) in self.open.iter().enumerate() {
            fq::checkpoint();
            for &j in &self.open[position..] {
                self.gram[(i, j)] = self.modulus.reduce(&self.gram[(i, j)]);
                if least != Some(1)
                    && let Ok((exponent, _)) = self.prime.leading_term(&self.gram[(i, j)])
                {
                    least = Some(least.map_or(exponent, |least| exponent.min(least)));
                }
            }
        }
        let divisor = self.prime.poly().pow(least?);
        for (position, &i) in self.open.iter().enumerate() {
            fq::checkpoint();
            for &j in &self.open[position..] {
                self.gram[(i, j)] /= &divisor;
            }
        }
        self.valuation += least?;
        self.power /= divisor;
        self.modulus = Modulus::new(&self.power).ok()?;
        Some(())
    }

    /// The present e_k on the first basis, by going back through the shears.
    fn coordinates(&self, k: usize) -> Vec<Poly<F>> {
        let f = self.prime.poly().field();
        let mut x = vec![Poly::zero(f); self.gram.nrows()];
        x[k] = Poly::one(f);
        for shear in self.shears.iter().rev() {
            fq::checkpoint();
            x[shear.to] = self.full_modulus.reduce(&x[shear.to]);
            let term = &shear.factor * &x[shear.to];
            x[shear.from] += term;
        }
        x.iter().map(|x| self.full_modulus.reduce(x)).collect()
    }
}
