//! A lattice, seen at each prime of its determinant.
//!
//! Over the completion at a prime P a lattice has an orthogonal basis, its Jordan basis. Only the
//! vectors whose values P divides are kept. With the determinant they give the local form, and they
//! are all that `glue` changes.

use std::collections::BTreeMap;

use fq::Field;
use fqt::internal::parallel_map;
use fqt::{Place, Prime, PrimeSet};
use qf_local::LocalForm;
use qf_local::lattice::{EmbeddedLattice, JordanVector, Lattice};
use rand::Rng;

use crate::{Error, Invariants};

/// A lattice with its Jordan vectors at every prime of its determinant.
#[derive(Clone, Debug)]
pub struct FactoredLattice<F: Field> {
    pub(super) lattice: Lattice<F>,
    /// For each prime, the Jordan vectors whose values it divides. There is at least one.
    pub(super) jordan: BTreeMap<Prime<F>, Vec<JordanVector<F>>>,
}

impl<F: Field> FactoredLattice<F> {
    /// Factors the determinant, but for the `known` primes, to which it adds the others.
    pub fn new(
        embedded: &EmbeddedLattice<F>,
        known: &mut PrimeSet<F>,
        rng: &mut impl Rng,
    ) -> Result<Self, Error> {
        let primes = known.include(embedded.divisors(), rng)?;
        Ok(Self::with_primes(embedded.lattice().clone(), primes, rng))
    }

    /// For a lattice whose determinant has no other primes than these.
    pub(super) fn with_primes(
        lattice: Lattice<F>,
        primes: Vec<Prime<F>>,
        rng: &mut impl Rng,
    ) -> Self {
        let _stage = tracing::info_span!("local structure", primes = primes.len()).entered();
        let degree = primes.iter().map(Prime::degree).sum();
        let vectors = parallel_map(&primes, degree, rng, |prime, _| {
            lattice.jordan_vectors(prime)
        });
        let mut jordan: BTreeMap<_, _> = primes.into_iter().zip(vectors).collect();
        jordan.retain(|_, vectors| !vectors.is_empty());
        Self { lattice, jordan }
    }

    /// self ⊥ −other, without factoring again.
    pub fn minus(self, other: Self) -> Self {
        let rank = self.lattice.rank();
        let mut jordan = self.jordan;
        for (prime, vectors) in other.jordan {
            let moved = vectors.into_iter().map(|vector| vector.negated_after(rank));
            jordan.entry(prime).or_default().extend(moved);
        }
        let lattice = self.lattice.minus(&other.lattice);
        Self { lattice, jordan }
    }

    /// The invariants of the form.
    pub fn invariants(&self) -> Invariants<F> {
        let _stage = tracing::info_span!("invariants").entered();
        Invariants::new(self.lattice.field(), self.local_forms())
    }

    /// The places whose local forms pass a test, among infinity and the primes of the determinant,
    /// in increasing order.
    pub fn places_where(&self, test: impl Fn(&LocalForm) -> bool) -> Vec<Place<F>> {
        let mut local_forms = self.local_forms();
        local_forms.retain(|_, local| test(local));
        local_forms.into_keys().collect()
    }

    fn local_forms(&self) -> BTreeMap<Place<F>, LocalForm> {
        let at_infinity = self.lattice.at(&Place::Infinity);
        let mut local_forms = BTreeMap::from([(Place::Infinity, at_infinity)]);
        for (prime, vectors) in &self.jordan {
            fq::checkpoint();
            local_forms.insert(prime.clone().into(), self.lattice.at_prime(prime, vectors));
        }
        local_forms
    }
}
