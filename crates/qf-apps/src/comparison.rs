//! Whether two forms are isometric. By Hasse and Minkowski their invariants decide it, and the
//! cheap ones are compared first.

use std::collections::BTreeSet;
use std::fmt;

use fq::Field;
use fqt::internal::check_same_field;
use fqt::{Place, PrimeSet, RatFunc};
use qf_global::internal::FactoredLattice;
use qf_global::{Answer, Form, invariants};
use qf_local::lattice::EmbeddedLattice;
use rand::Rng;

use crate::Error;

/// The first invariant in which two forms differ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Difference<F: Field> {
    /// The numbers of variables.
    Dimension(usize, usize),
    /// The ranks.
    Rank(usize, usize),
    /// The quotient of the discriminants is not a square.
    Discriminant,
    /// The Hasse invariants at this place.
    HasseInvariant(Place<F>),
}

impl<F: Field> fmt::Display for Difference<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dimension(first, second) => {
                write!(out, "the dimensions differ: {first} and {second}")
            }
            Self::Rank(first, second) => write!(out, "the ranks differ: {first} and {second}"),
            Self::Discriminant => write!(out, "the discriminants differ"),
            Self::HasseInvariant(place) => write!(out, "the Hasse invariants differ at {place}"),
        }
    }
}

/// The lattices of two forms that were found to be isometric.
pub(crate) struct IsometricLattices<F: Field> {
    pub(crate) first: EmbeddedLattice<F>,
    pub(crate) second: EmbeddedLattice<F>,
    /// first ⊥ −second, which is hyperbolic.
    pub(crate) difference: FactoredLattice<F>,
}

/// The lattices of two forms, unless an invariant tells the forms apart.
pub(crate) fn compare<F: Field>(
    form: &Form<F>,
    target: &Form<F>,
    rng: &mut impl Rng,
) -> Result<Answer<IsometricLattices<F>, Difference<F>>, Error> {
    check_same_field(form.field(), target.field())?;
    if form.dimension() != target.dimension() {
        let difference = Difference::Dimension(form.dimension(), target.dimension());
        return Ok(Answer::No(difference));
    }

    let first = EmbeddedLattice::new(form);
    let second = EmbeddedLattice::new(target);
    let ranks = [first.lattice().rank(), second.lattice().rank()];
    if ranks[0] != ranks[1] {
        return Ok(Answer::No(Difference::Rank(ranks[0], ranks[1])));
    }
    let product = first.lattice().determinant() * second.lattice().determinant();
    if product.sqrt().is_none() {
        return Ok(Answer::No(Difference::Discriminant));
    }

    // The determinants have the same square-free part, which is factored only once.
    let known = &mut PrimeSet::new();
    let first_factored = FactoredLattice::new(&first, known, rng)?;
    let second_factored = FactoredLattice::new(&second, known, rng)?;
    let here = hasse_places(&first_factored);
    let there = hasse_places(&second_factored);
    if let Some(place) = here.symmetric_difference(&there).next() {
        return Ok(Answer::No(Difference::HasseInvariant(place.clone())));
    }
    Ok(Answer::Yes(IsometricLattices {
        first,
        second,
        difference: first_factored.minus(second_factored),
    }))
}

fn hasse_places<F: Field>(factored: &FactoredLattice<F>) -> BTreeSet<Place<F>> {
    factored.invariants().hasse_places().into_iter().collect()
}

/// What tells two forms apart, or `None` if they are isometric. This is cheaper than an
/// [`isometry`](crate::isometry()).
///
/// ```
/// use qf_apps::{Difference, Form, difference, fq::Fp, fqt::Place};
/// let f = Fp::new(5)?;
/// let form = Form::parse(&f, "<1, t>")?;
/// let found = difference(&form, &Form::parse(&f, "<2, 2t>")?, &mut fq::seeded_rng(0))?;
/// assert_eq!(found, Some(Difference::HasseInvariant(Place::Infinity)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn difference<F: Field>(
    form: &Form<F>,
    target: &Form<F>,
    rng: &mut impl Rng,
) -> Result<Option<Difference<F>>, Error> {
    Ok(compare(form, target, rng)?.reason())
}

/// Whether two forms are isometric.
pub fn is_isometric<F: Field>(
    form: &Form<F>,
    target: &Form<F>,
    rng: &mut impl Rng,
) -> Result<bool, Error> {
    Ok(compare(form, target, rng)?.is_yes())
}

/// Whether two forms have isometric anisotropic parts.
pub fn is_witt_equivalent<F: Field>(
    form: &Form<F>,
    other: &Form<F>,
    rng: &mut impl Rng,
) -> Result<bool, Error> {
    let negated = other.scale(&RatFunc::int(other.field(), -1))?;
    Ok(invariants(&form.direct_sum(&negated)?, rng)?.anisotropic_dimension() == 0)
}

/// Whether a form is a sum of hyperbolic planes, with no radical.
pub fn is_hyperbolic<F: Field>(form: &Form<F>, rng: &mut impl Rng) -> Result<bool, Error> {
    let n = form.dimension();
    Ok(n.is_multiple_of(2) && 2 * invariants(form, rng)?.witt_index() == n)
}
