//! Whether a form is isotropic, with as little factoring as its dimension allows.

use fq::Field;
use fqt::{Place, Poly, PrimeSet};
use qf_local::Form;
use qf_local::integral::{Lattice, Model};
use rand::Rng;

use crate::Error;

/// A place where the form is anisotropic, if there is one. This is cheaper than finding a zero.
///
/// Five variables need no work, and four only the primes that divide the determinant twice.
pub fn obstruction<F: Field>(
    form: &Form<F>,
    rng: &mut impl Rng,
) -> Result<Option<Place<F>>, Error> {
    if form.dimension() > 4 {
        return Ok(None);
    }
    let model = Model::new(form);
    if model.lattice.rank() < form.dimension() {
        Ok(None)
    } else {
        of_regular(&model, &mut PrimeSet::new(), rng)
    }
}

/// Whether the form has a non-trivial zero.
pub fn is_isotropic<F: Field>(form: &Form<F>, rng: &mut impl Rng) -> Result<bool, Error> {
    Ok(obstruction(form, rng)?.is_none())
}

pub(crate) fn of_regular<F: Field>(
    model: &Model<F>,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Option<Place<F>>, Error> {
    let lattice = &model.lattice;
    if !lattice.at(&Place::Infinity).is_isotropic() {
        return Ok(Some(Place::Infinity));
    }
    let suspects = if lattice.rank() == 3 {
        model.divisors().cloned().collect()
    } else {
        suspects(lattice)?
    };
    let mut places = known.include(&suspects, rng)?.into_iter().map(Place::from);
    Ok(places.find(|place| !lattice.at(place).is_isotropic()))
}

/// A binary form is anisotropic at any prime of odd exponent in its determinant, a quaternary one at none.
fn suspects<F: Field>(lattice: &Lattice<F>) -> Result<Vec<Poly<F>>, Error> {
    let parts = lattice.determinant().square_free_factors()?.into_iter();
    Ok(match lattice.rank() {
        2 => parts
            .filter(|part| part.1 % 2 == 1)
            .map(|part| part.0)
            .min()
            .into_iter()
            .collect(),
        _ => parts
            .filter(|part| part.1 % 2 == 0)
            .map(|part| part.0)
            .collect(),
    })
}
