//! Jordan splittings at a prime P, computed modulo a power of P.
//!
//! In odd characteristic a lattice over the completion has an orthogonal basis. Elimination takes
//! unit pivots while there are any, then divides what is left by P. If the precision runs out, it
//! starts again with twice as much.

use fq::{Field, Matrix};
use fqt::{Modulus, Poly, Prime};

use super::block::ReducedBlock;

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

/// The vectors of positive valuation, for a block that starts at variable `offset`.
pub(super) fn jordan_vectors<F: Field>(
    block: &ReducedBlock<F>,
    offset: usize,
    prime: &Prime<F>,
) -> Vec<JordanVector<F>> {
    let determinant = block.determinant();
    if determinant.height() < prime.degree() {
        return Vec::new();
    }
    fq::checkpoint();
    let (total, unit) = prime.leading_term(determinant).expect("a block is regular");
    if total == 0 {
        return Vec::new();
    }
    if block.rank() == 1 {
        return vec![JordanVector {
            valuation: total,
            unit,
            offset,
            coordinates: vec![Poly::one(determinant.field())],
        }];
    }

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
    p: &'a Poly<F>,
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
            p: prime.poly(),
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
                        unit: &self.gram[(k, k)] % self.p,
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
        !(&self.gram[(i, j)] % self.p).is_zero()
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
            factor: Poly::one(self.p.field()),
            from: k,
        });
    }

    /// Divides the open part, which has no unit, by P. That costs a digit: `None` if it is the
    /// last.
    fn divide_by_prime(&mut self) -> Option<()> {
        for (position, &i) in self.open.iter().enumerate() {
            fq::checkpoint();
            for &j in &self.open[position..] {
                self.gram[(i, j)] = self.modulus.reduce(&self.gram[(i, j)]) / self.p;
            }
        }
        self.valuation += 1;
        self.power /= self.p;
        self.modulus = Modulus::new(&self.power).ok()?;
        Some(())
    }

    /// The present e_k on the first basis, by going back through the shears.
    fn coordinates(&self, k: usize) -> Vec<Poly<F>> {
        let f = self.p.field();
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
