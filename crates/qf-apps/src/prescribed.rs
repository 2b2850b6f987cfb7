//! A form with given invariants: its local forms determine a small anisotropic part, and planes fill it up.

use std::collections::{BTreeMap, BTreeSet};

use fq::Field;
use fqt::{Place, Poly, PrimeSet, RatFunc, limits};
use qf_global::{Answer, Form, Invariants, check};
use qf_local::{LocalForm, SquareClass};
use rand::Rng;

use crate::Error;

/// Why no form has the invariants.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Impossibility<F: Field> {
    /// By Hilbert reciprocity the number of places must be even.
    OddNumberOfPlaces,
    /// No form over the completion at this place has them. This happens only below dimension 3.
    Local(Place<F>),
}

/// A regular diagonal form with this dimension and discriminant, whose Hasse invariant is −1 at just these places.
///
/// ```
/// use qf_apps::{fq::Fp, fqt::{Place, RatFunc}, form_with_invariants, qf_global::invariants};
/// let (f, rng) = (Fp::new(7)?, &mut fq::seeded_rng(0));
/// let places = [Place::Infinity, Place::parse(&f, "t^2 + 1")?];
/// let form = form_with_invariants(5, &RatFunc::parse(&f, "t")?, &places, rng)?.witness().unwrap();
/// assert_eq!(invariants(&form, rng)?.hasse_places(), places);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn form_with_invariants<F: Field>(
    dimension: usize,
    discriminant: &RatFunc<F>,
    hasse_places: &[Place<F>],
    rng: &mut impl Rng,
) -> Result<Answer<Form<F>, Impossibility<F>>, Error> {
    let (f, known) = (discriminant.field(), &mut PrimeSet::new());
    if hasse_places
        .iter()
        .filter_map(Place::prime)
        .any(|prime| prime.poly().field() != f)
    {
        return Err(fqt::Error::FieldMismatch.into());
    }
    if dimension > limits::DIMENSION {
        return Err(fqt::Error::TooLarge(limits::DIMENSION as u64).into());
    }
    let wanted = BTreeSet::from_iter(hasse_places.iter().cloned());
    known.extend(wanted.iter().filter_map(Place::prime).cloned());
    known.include([discriminant.numerator(), discriminant.denominator()], rng)?;
    if wanted.len() % 2 == 1 {
        return Ok(Answer::No(Impossibility::OddNumberOfPlaces));
    }
    let (determinant, mut locals) = (
        if dimension % 4 < 2 {
            discriminant.clone()
        } else {
            -discriminant
        },
        BTreeMap::new(),
    );
    for place in [Place::Infinity]
        .into_iter()
        .chain(known.iter().cloned().map(Place::from))
    {
        let (class, sign) = (
            SquareClass::of(&determinant, &place)?,
            if wanted.contains(&place) { -1 } else { 1 },
        );
        match LocalForm::with_invariants(SquareClass::minus_one(f, &place), dimension, class, sign)
        {
            Some(local) => locals.insert(place, local),
            None => return Ok(Answer::No(Impossibility::Local(place))),
        };
    }
    let invariants = Invariants::new(f, locals);
    let (part, primes) = invariants.anisotropic_part(rng)?;
    let planes = [1, -1]
        .into_iter()
        .cycle()
        .take(dimension - part.len())
        .map(|c| Poly::from_ints(f, &[c]));
    let form = Form::diagonal(f, planes.chain(part))?;
    known.extend(primes);
    let found = qf_global::internal::FactoredLattice::new(
        &qf_local::integral::Model::new(&form),
        known,
        rng,
    )?
    .invariants();
    check(found == invariants, "a form with the invariants")?;
    Ok(Answer::Yes(form))
}
