//! A small diagonal form in a given Witt class.
//!
//! Entries are peeled off until a binary form c·⟨1, −d⟩ is left, d the discriminant. Each choice is a condition on
//! characters at finitely many places, so a linear system over F_2 in the non-square constant and the smallest
//! primes. No large prime is sought, and all factors are known.

use fq::Field;
use fqt::{Place, Poly, Prime};
use qf_local::{LocalForm, SquareClass};
use rand::Rng;

use crate::{Error, Invariants};

/// All primes of a degree are tried if there are at most this many monic polynomials, and otherwise a sample.
const ENUMERATED: u64 = 1 << 12;

/// Something made of polynomials, and primes that need not be found again.
type WithPrimes<T, F> = (T, Vec<Prime<F>>);

impl<F: Field> Invariants<F> {
    /// The diagonal of an anisotropic form in this Witt class, and primes among which are all of its own.
    #[doc(hidden)]
    pub fn anisotropic_part(
        &self,
        rng: &mut impl Rng,
    ) -> Result<WithPrimes<Vec<Poly<F>>, F>, Error> {
        let _stage = tracing::info_span!("anisotropic part").entered();
        let (f, dimension) = (self.determinant().field(), self.anisotropic_dimension());
        let (mut rest, mut part, mut primes) =
            (std::borrow::Cow::Borrowed(self), Vec::new(), Vec::new());
        for left in (3..=dimension).rev() {
            // An anisotropic quaternary form represents everything.
            let (entry, new) = if left == 4 {
                (Poly::one(f), Vec::new())
            } else {
                rest.value_of_ternary(rng)?
            };
            rest = std::borrow::Cow::Owned(rest.with(&-&entry, &new)?);
            part.push(entry);
        }
        if dimension == 1 {
            part.push(rest.discriminant());
        } else if dimension > 1 {
            let (c, d);
            ((c, primes), d) = (rest.value_of_binary(rng)?, rest.discriminant());
            let common = c.gcd(&d);
            part.extend([c.clone(), -(c / &common) * (d / &common)]);
        }
        primes.extend(
            rest.locals()
                .filter_map(|(place, _)| place.prime().cloned()),
        );
        Ok((part, primes))
    }

    /// An anisotropic ternary form over a completion represents every class but that of its discriminant.
    fn value_of_ternary(&self, rng: &mut impl Rng) -> Result<WithPrimes<Poly<F>, F>, Error> {
        let is_constraint =
            |place: &Place<F>, d: SquareClass| place.prime().is_none() || !d.odd_valuation;
        let bad = self.locals().filter(|(place, local)| {
            local.anisotropic_dimension() == 3 && is_constraint(place, local.discriminant())
        });
        let (places, wanted): (Vec<_>, Vec<_>) = bad
            .map(|(place, local)| (place, !local.discriminant().non_square_unit))
            .unzip();
        let is_usable =
            |prime: &Prime<F>| self.locals().all(|(place, _)| place.prime() != Some(prime));
        let signs = |a: &Poly<F>| {
            places
                .iter()
                .map(|place| Ok(SquareClass::of_poly(a, place)?.non_square_unit))
                .collect()
        };
        prescribe(self.determinant().field(), wanted, is_usable, signs, rng)
    }

    /// The c of c·⟨1, −d⟩. Its symbols (c, d) must be −1 exactly where ⟨1, −d⟩ itself is wrong.
    fn value_of_binary(&self, rng: &mut impl Rng) -> Result<WithPrimes<Poly<F>, F>, Error> {
        let d = self.discriminant();
        let locals: Vec<_> = self
            .locals()
            .filter(|(_, local)| !local.discriminant().is_square())
            .collect();
        let is_wrong = |local: &LocalForm| {
            local
                .with(local.minus_one())
                .with(local.discriminant())
                .anisotropic_dimension()
                > 0
        };
        let signs = |a: &Poly<F>| -> Result<Vec<bool>, Error> {
            let sign = |(place, local): &(&Place<F>, &LocalForm)| {
                Ok(
                    SquareClass::of_poly(a, place)?.symbol(local.discriminant(), local.minus_one())
                        == -1,
                )
            };
            locals.iter().map(sign).collect()
        };
        // Where d is a unit, the symbol is the parity of the valuation of c.
        let forced = locals
            .iter()
            .filter(|(_, local)| is_wrong(local) && !local.discriminant().odd_valuation);
        let forced = Poly::product(
            d.field(),
            forced.filter_map(|(place, _)| Some(place.prime()?.poly().clone())),
        );
        let wanted = locals
            .iter()
            .zip(signs(&forced)?)
            .map(|((_, local), sign)| is_wrong(local) != sign)
            .collect();
        let is_usable = |prime: &Prime<F>| prime.character(&d) != fq::Character::NonSquare;
        let (free, primes) = prescribe(d.field(), wanted, is_usable, signs, rng)?;
        Ok((forced * free, primes))
    }
}

/// A product of the non-square constant and of small usable primes whose `signs`, a homomorphism, are `wanted`.
fn prescribe<F: Field>(
    field: &F,
    wanted: Vec<bool>,
    is_usable: impl Fn(&Prime<F>) -> bool,
    signs: impl Fn(&Poly<F>) -> Result<Vec<bool>, Error>,
    rng: &mut impl Rng,
) -> Result<WithPrimes<Poly<F>, F>, Error> {
    // A row is signs, and then which of the chosen factors give them.
    let (n, mut chosen, mut echelon) = (wanted.len(), Vec::new(), Vec::<(usize, Vec<bool>)>::new());
    let reduce = |row: &mut Vec<bool>, (pivot, other): &(usize, Vec<bool>)| {
        if row[*pivot] {
            row.iter_mut().zip(other).for_each(|(a, b)| *a ^= b);
        }
    };
    let mut target = [wanted, vec![false; n]].concat();
    let mut candidates = [None].into_iter().chain(
        small_primes(field, rng)
            .take(256 * (n + 16))
            .filter(is_usable)
            .map(Some),
    );
    let poly = |factor: &Option<Prime<F>>| {
        factor.as_ref().map_or_else(
            || Poly::constant(field, field.non_square()),
            |prime| prime.poly().clone(),
        )
    };
    while target[..n].contains(&true) {
        let factor = candidates.next().ok_or(Error::Internal(
            "small primes with every pattern of characters",
        ))?;
        let mut row = signs(&poly(&factor))?;
        row.extend((0..n).map(|i| i == chosen.len()));
        echelon.iter().for_each(|other| reduce(&mut row, other));
        if let Some(pivot) = row[..n].iter().position(|&sign| sign) {
            echelon.push((pivot, row));
            reduce(&mut target, &echelon[chosen.len()]);
            chosen.push(factor);
        }
    }
    let factors: Vec<_> = chosen
        .into_iter()
        .zip(&target[n..])
        .filter(|(_, used)| **used)
        .map(|(factor, _)| factor)
        .collect();
    Ok((
        Poly::product(field, factors.iter().map(poly)),
        factors.into_iter().flatten().collect(),
    ))
}

/// Primes by increasing degree. A sample is random, since the first elements of a large field lie in a subfield.
fn small_primes<F: Field>(field: &F, rng: &mut impl Rng) -> impl Iterator<Item = Prime<F>> {
    let q = u64::try_from(field.order()).unwrap_or(u64::MAX);
    let indices = (1..).flat_map(move |degree| {
        (0..q.saturating_pow(degree).min(ENUMERATED)).map(move |index| (degree, index))
    });
    indices.filter_map(move |(degree, index)| {
        let candidate = match q.saturating_pow(degree) {
            ..=ENUMERATED => crate::splitting::monic_by_index(field, degree as usize, index),
            _ => Poly::random_monic(field, degree as usize, rng),
        };
        Prime::new(&candidate).ok()
    })
}
