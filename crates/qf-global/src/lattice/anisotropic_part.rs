//! A small diagonal form in a given Witt class, from the invariants alone.
//!
//! If the anisotropic part represents a, then adding ⟨−a⟩ lowers its dimension by one. Entries are
//! peeled off in this way until a binary form c·⟨1, −d⟩ is left, where d is the discriminant. Each
//! choice only has to meet conditions on signs at finitely many places, which `signs` solves with
//! small primes. So no large prime is sought, and all factors are known.

use std::borrow::Cow;

use fq::{Character, Field};
use fqt::{Place, Poly, Prime};
use qf_local::{LocalForm, SquareClass};
use rand::Rng;

use super::signs::{FactoredPoly, prescribe};
use crate::bits::BitVector;
use crate::{Error, Invariants};

/// An anisotropic diagonal form with polynomial entries.
#[derive(Clone, Debug)]
pub struct AnisotropicPart<F: Field> {
    /// At most four entries.
    pub diagonal: Vec<Poly<F>>,
    /// Primes among which are all those of the entries.
    pub primes: Vec<Prime<F>>,
}

impl<F: Field> AnisotropicPart<F> {
    /// The one in the Witt class of a form with these invariants.
    pub fn new(invariants: &Invariants<F>, rng: &mut impl Rng) -> Result<Self, Error> {
        let _stage = tracing::info_span!("anisotropic part").entered();
        let dimension = invariants.anisotropic_dimension();
        let mut diagonal = Vec::new();
        let mut primes = Vec::new();
        // The form, less the entries found so far.
        let mut rest = Cow::Borrowed(invariants);

        if dimension == 4 {
            // A regular quaternary form represents everything, since five variables have a zero.
            let one = Poly::one(invariants.field());
            rest = Cow::Owned(rest.with_entry(&-&one, &[])?);
            diagonal.push(one);
        }
        if dimension >= 3 {
            let a = value_of_ternary(&rest, rng)?;
            rest = Cow::Owned(rest.with_entry(&-&a.poly, &a.primes)?);
            diagonal.push(a.poly);
        }
        if dimension >= 2 {
            let d = rest.discriminant();
            let c = value_of_binary(&rest, &d, rng)?;
            // The second entry is −c·d, less the square of their common factor.
            let common = c.poly.gcd(&d);
            let second = -(&c.poly / &common) * (d / &common);
            diagonal.extend([c.poly, second]);
            primes = c.primes;
        }
        if dimension == 1 {
            diagonal.push(rest.discriminant());
        }
        primes.extend(rest.primes().cloned());
        Ok(Self { diagonal, primes })
    }
}

/// A value a of the anisotropic part, when that is ternary.
///
/// Over a completion, an isotropic form represents everything, and an anisotropic ternary form
/// every square class but that of its discriminant d. We take a to be a unit at all primes of the
/// form. That avoids the class of d where d has odd valuation. At the other anisotropic places, and
/// at infinity whatever the valuation, we give a the character that d does not have.
fn value_of_ternary<F: Field>(
    invariants: &Invariants<F>,
    rng: &mut impl Rng,
) -> Result<FactoredPoly<F>, Error> {
    let mut places = Vec::new();
    let mut wanted = Vec::new();
    for (place, local) in invariants.local_forms() {
        let d = local.discriminant();
        let units_avoid_d = d.odd_valuation && *place != Place::Infinity;
        if local.anisotropic_dimension() == 3 && !units_avoid_d {
            places.push(place);
            wanted.push(!d.non_square_unit);
        }
    }
    let characters = |a: &Poly<F>| {
        let character = |place: &&Place<F>| Ok(SquareClass::of_poly(a, place)?.non_square_unit);
        places.iter().map(character).collect()
    };
    let is_new = |prime: &Prime<F>| invariants.primes().all(|other| other != prime);
    prescribe(invariants.field(), &wanted, characters, is_new, rng)
}

/// A value c of the anisotropic part, when that is binary with discriminant d, and so is c·⟨1, −d⟩.
/// The primes returned with c are those of it that may be new.
///
/// Over a completion, c·⟨1, −d⟩ is ⟨1, −d⟩ exactly when the Hilbert symbol (c, d) is 1. So the
/// symbol must be −1 at just the places where the anisotropic part is not ⟨1, −d⟩.
fn value_of_binary<F: Field>(
    invariants: &Invariants<F>,
    d: &Poly<F>,
    rng: &mut impl Rng,
) -> Result<FactoredPoly<F>, Error> {
    // Where d is a square, every symbol is 1 and the form is hyperbolic: there is no condition.
    let conditions: Vec<_> = invariants
        .local_forms()
        .filter(|(_, local)| !local.discriminant().is_square())
        .collect();
    let symbols = |c: &Poly<F>| -> Result<BitVector, Error> {
        let is_minus_one = |(place, local): &(&Place<F>, &LocalForm)| {
            let c = SquareClass::of_poly(c, place)?;
            Ok(c.symbol(local.discriminant(), local.minus_one()) == -1)
        };
        conditions.iter().map(is_minus_one).collect()
    };

    // At a prime where d is a unit and not a square, the symbol is the parity of the valuation of
    // c. So such a prime divides c if the symbol there must be −1, and otherwise is not usable.
    let forced_primes = conditions
        .iter()
        .filter(|(_, local)| !is_norm_form(local) && !local.discriminant().odd_valuation)
        .filter_map(|(place, _)| place.prime());
    let forced = Poly::product(d.field(), forced_primes.map(|prime| prime.poly().clone()));
    let is_usable = |prime: &Prime<F>| prime.character(d) != Character::NonSquare;

    // The other factor of c must make up the difference.
    let symbols_of_forced = symbols(&forced)?;
    let mut wanted = Vec::new();
    for (i, (_, local)) in conditions.iter().enumerate() {
        let must_be_minus_one = !is_norm_form(local);
        wanted.push(must_be_minus_one != symbols_of_forced.get(i));
    }
    let mut c = prescribe(d.field(), &wanted, symbols, is_usable, rng)?;
    c.poly *= forced;
    Ok(c)
}

/// Whether a local form of discriminant d is Witt equivalent to ⟨1, −d⟩: whether adding ⟨−1, d⟩
/// makes it hyperbolic.
fn is_norm_form(local: &LocalForm) -> bool {
    let difference = local.with(local.minus_one()).with(local.discriminant());
    difference.anisotropic_dimension() == 0
}
