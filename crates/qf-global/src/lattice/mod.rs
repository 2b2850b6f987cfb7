//! The lattice method. Not public API.
//!
//! Add to G the negative of a small form C in its Witt class, so that G ⊥ −C is hyperbolic. Enlarge its lattice at
//! each prime until it is unimodular (`glue`), and reduce that at infinity, which shows a Lagrangian (`lagrangian`).
//! Its vectors with no part in C are a maximal totally isotropic subspace of G; the others embed C in G.

mod glue;
mod lagrangian;

use std::collections::BTreeMap;

use fq::Field;
use fqt::{Place, Poly, PolyMatrix, Prime, PrimeSet, RatMatrix, parallel};
use qf_local::integral::{JordanVector, Lattice, Model};
use rand::Rng;

use crate::{Error, Invariants, check};

/// A lattice with its Jordan vectors at every prime of its determinant.
#[derive(Clone, Debug)]
pub struct FactoredLattice<F: Field> {
    lattice: Lattice<F>,
    jordan: BTreeMap<Prime<F>, Vec<JordanVector<F>>>,
}

impl<F: Field> FactoredLattice<F> {
    /// Factors the determinant and looks at each prime.
    pub fn new(
        model: &Model<F>,
        known: &mut PrimeSet<F>,
        rng: &mut impl Rng,
    ) -> Result<Self, Error> {
        let primes = known.include(model.divisors(), rng)?;
        Ok(Self::at_primes(model.lattice.clone(), primes, rng))
    }

    fn at_primes(lattice: Lattice<F>, primes: Vec<Prime<F>>, rng: &mut impl Rng) -> Self {
        let _stage = tracing::info_span!("local structure", primes = primes.len()).entered();
        let vectors = parallel::map(
            &primes,
            primes.iter().map(Prime::degree).sum(),
            rng,
            |prime, _| lattice.jordan(prime),
        );
        Self {
            jordan: primes
                .into_iter()
                .zip(vectors)
                .filter(|(_, vectors)| !vectors.is_empty())
                .collect(),
            lattice,
        }
    }

    /// The invariants of the form.
    pub fn invariants(&self) -> Invariants<F> {
        let _stage = tracing::info_span!("invariants").entered();
        let finite = self
            .jordan
            .iter()
            .map(|(prime, vectors)| (prime.clone().into(), self.lattice.at_prime(prime, vectors)));
        Invariants::new(
            self.lattice.field(),
            finite
                .chain([(Place::Infinity, self.lattice.at(&Place::Infinity))])
                .collect(),
        )
    }

    /// The places whose local forms pass a test.
    pub fn places_where(&self, test: impl Fn(&qf_local::LocalForm) -> bool) -> Vec<Place<F>> {
        let invariants = self.invariants();
        let passing = invariants.locals().filter(|(_, local)| test(local));
        passing.map(|(place, _)| place.clone()).collect()
    }

    /// self ⊥ −other.
    pub fn minus(mut self, other: Self) -> Self {
        let offset = self.lattice.rank();
        for (prime, vectors) in other.jordan {
            let moved = vectors.into_iter().map(|vector| JordanVector {
                first: vector.first + offset,
                unit: -vector.unit,
                ..vector
            });
            self.jordan.entry(prime).or_default().extend(moved);
        }
        Self {
            lattice: self.lattice.minus(&other.lattice),
            jordan: self.jordan,
        }
    }

    /// A Lagrangian of this form less its anisotropic part.
    pub fn complete(
        self,
        invariants: &Invariants<F>,
        rng: &mut impl Rng,
    ) -> Result<WittLagrangian<F>, Error> {
        let (lattice, (part, primes)) = (self.lattice.clone(), invariants.anisotropic_part(rng)?);
        let rows = self
            .minus(Self::at_primes(
                Lattice::diagonal(lattice.field(), &part),
                primes,
                rng,
            ))
            .lagrangian(rng)?;
        let n = lattice.rank();
        Ok(WittLagrangian {
            own: rows.select_columns(0..n),
            added: rows.select_columns(n..rows.ncols()),
            lattice,
            part,
        })
    }
}

/// A Lagrangian of G ⊥ −C in dual coordinates. What it returns are rows in the coordinates of the lattice.
#[derive(Clone, Debug)]
pub struct WittLagrangian<F: Field> {
    lattice: Lattice<F>,
    /// The diagonal of C.
    pub part: Vec<Poly<F>>,
    own: PolyMatrix<F>,
    added: PolyMatrix<F>,
}

impl<F: Field> WittLagrangian<F> {
    /// One short zero of an isotropic G, up to a factor.
    pub fn zero(&self) -> Result<PolyMatrix<F>, Error> {
        let _stage = tracing::info_span!("kernel").entered();
        let shortest = if self.part.is_empty() {
            self.own.select_rows([0])
        } else {
            self.combinations()?.select_rows([0]) * &self.own
        };
        Ok(self.lattice.solve(&shortest)?.numerator().clone())
    }

    fn combinations(&self) -> Result<PolyMatrix<F>, Error> {
        let kernel = self.added.left_kernel();
        check(
            kernel.nrows() + self.part.len() == self.own.nrows(),
            "an anisotropic part",
        )?;
        Ok(kernel)
    }

    /// A basis of a maximal totally isotropic subspace of G.
    pub fn isotropic_subspace(&self) -> Result<PolyMatrix<F>, Error> {
        let _stage = tracing::info_span!("kernel").entered();
        Ok(self
            .lattice
            .solve(&(self.combinations()? * &self.own))?
            .numerator()
            .clone()
            .primitive_rows())
    }

    /// Rows with Gram matrix C that are orthogonal to that subspace.
    pub fn embedding(&self) -> Result<RatMatrix<F>, Error> {
        let lift = self.added.row_basis().0;
        let change = (&lift * &self.added).solve(&lift)?.cancelled();
        let rows =
            PolyMatrix::diagonal(self.own.field(), &self.part) * change.numerator() * &self.own;
        let solved = self.lattice.solve(&rows)?;
        Ok(RatMatrix::new(
            solved.numerator().clone(),
            solved.denominator() * change.denominator(),
        )?
        .cancelled())
    }
}
