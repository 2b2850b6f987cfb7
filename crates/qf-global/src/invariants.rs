//! The complete invariants of a form: by Hasse and Minkowski, its determinant and its local forms.

use std::collections::BTreeMap;

use fq::Field;
use fqt::{Place, Poly, Prime, PrimeSet, RatFunc};
use qf_local::integral::Model;
use qf_local::{Form, LocalForm, SquareClass, hilbert_symbol};
use rand::Rng;

use crate::Error;
use crate::lattice::FactoredLattice;

/// The isometry class of the regular part of a form. Two are equal exactly when those parts are isometric.
#[derive(Clone, Debug)]
pub struct Invariants<F: Field> {
    /// Square-free, with leading coefficient 1 or the field's non-square.
    determinant: Poly<F>,
    /// Infinity, and every prime where the form is not unimodular.
    locals: BTreeMap<Place<F>, LocalForm>,
}

/// The invariants of a form. Only its determinant and denominators are factored.
///
/// ```
/// use qf_global::{Form, fq::Fp, invariants};
/// let form = Form::parse(&Fp::new(5)?, "<1, -2, -t, 2t^3>")?;
/// let found = invariants(&form, &mut fq::seeded_rng(0))?;
/// assert!(found.discriminant().is_one() && found.witt_index() == 0);
/// assert_eq!(format!("{:?}", found.hasse_places()), "[infinity, t]");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn invariants<F: Field>(form: &Form<F>, rng: &mut impl Rng) -> Result<Invariants<F>, Error> {
    Ok(FactoredLattice::new(&Model::new(form), &mut PrimeSet::new(), rng)?.invariants())
}

/// The places where the Hilbert symbol (a, b) is −1, in increasing order: those where that algebra ramifies.
pub fn ramified_places<F: Field>(
    a: &RatFunc<F>,
    b: &RatFunc<F>,
    rng: &mut impl Rng,
) -> Result<Vec<Place<F>>, Error> {
    let mut places =
        Vec::from_iter((hilbert_symbol(a, b, &Place::Infinity)? == -1).then_some(Place::Infinity));
    for prime in PrimeSet::new().include(
        [
            a.denominator(),
            b.denominator(),
            a.numerator(),
            b.numerator(),
        ],
        rng,
    )? {
        let place = prime.into();
        places.extend((hilbert_symbol(a, b, &place)? == -1).then_some(place));
    }
    Ok(places)
}

impl<F: Field> Invariants<F> {
    /// From the local forms at infinity and at all primes where the form is not unimodular.
    #[doc(hidden)]
    pub fn new(field: &F, locals: BTreeMap<Place<F>, LocalForm>) -> Self {
        let odd = locals
            .iter()
            .filter(|(_, local)| local.determinant().odd_valuation);
        let mut determinant = Poly::product(
            field,
            odd.filter_map(|(place, _)| Some(place.prime()?.poly().clone())),
        );
        if locals[&Place::Infinity].determinant().non_square_unit {
            determinant = determinant.scale(&field.non_square());
        }
        Self {
            determinant,
            locals,
        }
    }

    /// The dimension of the regular part.
    pub fn rank(&self) -> usize {
        self.locals[&Place::Infinity].rank()
    }

    /// The determinant modulo squares: square-free, with leading coefficient 1 or [`Field::non_square`].
    pub fn determinant(&self) -> &Poly<F> {
        &self.determinant
    }

    /// The determinant, negated if the rank is 2 or 3 modulo 4, and normalised like it.
    pub fn discriminant(&self) -> Poly<F> {
        let monic = self.determinant.monic();
        if self.locals[&Place::Infinity].discriminant().non_square_unit {
            monic.scale(&monic.field().non_square())
        } else {
            monic
        }
    }

    /// The places where the Hasse invariant is −1, in increasing order.
    pub fn hasse_places(&self) -> Vec<Place<F>> {
        self.locals()
            .filter(|(_, local)| local.hasse_invariant() == -1)
            .map(|(place, _)| place.clone())
            .collect()
    }

    /// The dimension of the anisotropic part, at most 4.
    pub fn anisotropic_dimension(&self) -> usize {
        self.locals
            .values()
            .map(LocalForm::anisotropic_dimension)
            .max()
            .unwrap_or(0)
    }

    /// The number of hyperbolic planes.
    pub fn witt_index(&self) -> usize {
        (self.rank() - self.anisotropic_dimension()) / 2
    }

    /// The first place where the regular part is anisotropic, if there is one.
    pub fn obstruction(&self) -> Option<Place<F>> {
        self.locals()
            .find(|(_, local)| !local.is_isotropic())
            .map(|(place, _)| place.clone())
    }

    /// The form over the completion at any place of the same field.
    pub fn at(&self, place: &Place<F>) -> Result<LocalForm, Error> {
        if let Some(prime) = place.prime()
            && prime.poly().field() != self.determinant.field()
        {
            return Err(fqt::Error::FieldMismatch.into());
        }
        if let Some(local) = self.locals.get(place) {
            return Ok(*local);
        }
        let minus_one = SquareClass::minus_one(self.determinant.field(), place);
        Ok(LocalForm::completed(
            minus_one,
            self.rank(),
            SquareClass::of_poly(&self.determinant, place)?,
            [],
        ))
    }

    /// The form at infinity and at the primes where it is not unimodular.
    #[doc(hidden)]
    pub fn locals(&self) -> impl Iterator<Item = (&Place<F>, &LocalForm)> {
        self.locals.iter()
    }

    /// The invariants of this form ⊥ ⟨a⟩, where `primes` holds those of a that are new.
    pub(crate) fn with(&self, a: &Poly<F>, primes: &[Prime<F>]) -> Result<Self, Error> {
        let places = self
            .locals
            .keys()
            .cloned()
            .chain(primes.iter().cloned().map(Place::from));
        let local = |place: Place<F>| {
            Ok((
                place.clone(),
                self.at(&place)?.with(SquareClass::of_poly(a, &place)?),
            ))
        };
        Ok(Self::new(
            a.field(),
            places.map(local).collect::<Result<_, Error>>()?,
        ))
    }
}

impl<F: Field> PartialEq for Invariants<F> {
    fn eq(&self, other: &Self) -> bool {
        self.rank() == other.rank()
            && self.determinant == other.determinant
            && self.hasse_places() == other.hasse_places()
    }
}

impl<F: Field> Eq for Invariants<F> {}
