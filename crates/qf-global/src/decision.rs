//! Whether a form is isotropic, with as little factoring as its dimension allows.
//!
//! By Hasse and Minkowski it is, unless it is anisotropic at some place.

use fq::Field;
use fqt::{Place, Poly, PrimeSet};
use qf_local::Form;
use qf_local::lattice::EmbeddedLattice;
use rand::Rng;

use crate::Error;

/// A place where the form is anisotropic, if there is one. This is cheaper than finding a zero.
///
/// Five variables need no work, and four only the primes of even exponent in the determinant.
///
/// ```
/// use qf_global::{Form, fq::Fp, fqt::Place, obstruction};
/// let form = Form::parse(&Fp::new(5)?, "<1, -2, t>")?;
/// assert_eq!(obstruction(&form, &mut fq::seeded_rng(0))?, Some(Place::Infinity));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn obstruction<F: Field>(
    form: &Form<F>,
    rng: &mut impl Rng,
) -> Result<Option<Place<F>>, Error> {
    if form.dimension() >= 5 {
        return Ok(None);
    }
    let embedded = EmbeddedLattice::new(form);
    let has_radical = embedded.lattice().rank() < form.dimension();
    if has_radical {
        return Ok(None);
    }
    obstruction_of_regular(&embedded, &mut PrimeSet::new(), rng)
}

/// Whether the form has a non-trivial zero.
pub fn is_isotropic<F: Field>(form: &Form<F>, rng: &mut impl Rng) -> Result<bool, Error> {
    Ok(obstruction(form, rng)?.is_none())
}

/// [`obstruction`] for a regular form in at most four variables.
pub(crate) fn obstruction_of_regular<F: Field>(
    embedded: &EmbeddedLattice<F>,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Option<Place<F>>, Error> {
    let lattice = embedded.lattice();
    if !lattice.at(&Place::Infinity).is_isotropic() {
        return Ok(Some(Place::Infinity));
    }
    for prime in known.include(&suspects(embedded)?, rng)? {
        fq::checkpoint();
        let place = Place::from(prime);
        if !lattice.at(&place).is_isotropic() {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

/// For a form that is isotropic at infinity: polynomials at one of whose primes it is anisotropic,
/// if it is anywhere.
fn suspects<F: Field>(embedded: &EmbeddedLattice<F>) -> Result<Vec<Poly<F>>, Error> {
    let lattice = embedded.lattice();
    if lattice.rank() == 3 {
        return Ok(embedded.divisors().cloned().collect());
    }
    let parts = lattice.determinant().square_free_factors()?;
    let with_exponents = |parity: usize| {
        let parts = parts.into_iter();
        parts.filter_map(move |(part, exponent)| (exponent % 2 == parity).then_some(part))
    };
    if lattice.rank() == 2 {
        // Every prime of odd exponent is an obstruction, so factor only the smallest such part.
        Ok(with_exponents(1).min().into_iter().collect())
    } else {
        // An anisotropic quaternary form over a completion has a square determinant.
        Ok(with_exponents(0).collect())
    }
}
