//! One zero by the lattice method, from start to end.

use fq::Field;
use fqt::{Place, PrimeSet};
use qf_local::Form;
use qf_local::lattice::EmbeddedLattice;
use rand::Rng;

use super::{FactoredLattice, WittLagrangian};
use crate::binary::binary_zero;
use crate::decision::obstruction_of_regular;
use crate::{Answer, Error, Isotropy};

/// A zero of the form, before any descent, or a place that forbids one.
pub(crate) fn solve<F: Field>(
    form: &Form<F>,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    // First the answers that need no factoring.
    let embedded = EmbeddedLattice::new(form);
    if embedded.lattice().rank() < form.dimension() {
        return Ok(Answer::Yes(embedded.radical().row(0).to_vec()));
    }
    if !embedded.lattice().at(&Place::Infinity).is_isotropic() {
        return Ok(Answer::No(Place::Infinity));
    }
    if form.dimension() == 2 {
        if let Some(zero) = binary_zero(form) {
            return Ok(Answer::Yes(zero));
        }
        let place = obstruction_of_regular(&embedded, known, rng)?
            .ok_or(Error::Internal("a place for a non-square"))?;
        return Ok(Answer::No(place));
    }

    let factored = FactoredLattice::new(&embedded, known, rng)?;
    let invariants = factored.invariants();
    if let Some(place) = invariants.obstruction() {
        return Ok(Answer::No(place));
    }
    let lagrangian = WittLagrangian::new(factored, &invariants, rng)?;
    let zero = embedded.lift(&lagrangian.short_zero()?);
    Ok(Answer::Yes(zero.row(0).to_vec()))
}
