//! Splitting a minimized form into two halves that represent a common value.
//!
//! The value is c·a, where c collects the primes that divide both coefficients of a binary half, and a is a prime
//! still to be found. Whether the halves represent it at a prime of the form depends only on the character of a
//! there, and at infinity on the parity of its degree. At a itself they then do, by Hilbert reciprocity.

use fq::Field;
use fqt::{Place, Poly, RatFunc};
use qf_local::{LocalForm, SquareClass};

use super::{Minimized, PrimeClass};
use crate::{Answer, Error};

/// A splitting: for every prime a in `class` whose degree has this `parity`, both ⟨b_σ(0), b_σ(1)⟩ and the negative
/// of the rest represent `factor`·a, unless one of them is isotropic.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Split<F: Field> {
    /// σ.
    pub permutation: Vec<usize>,
    /// 0 or 1.
    pub parity: usize,
    /// The product of the primes that divide both coefficients of a binary half.
    pub factor: Poly<F>,
    /// A class modulo the product of the primes of the form.
    pub class: PrimeClass<F>,
}

impl<F: Field> Split<F> {
    /// The two diagonal forms whose zeros say that the halves represent `factor`·a.
    pub fn halves(&self, form: &Minimized<F>, a: &Poly<F>) -> [Vec<Poly<F>>; 2] {
        halves(form, &self.permutation, &(&self.factor * a))
    }
}

fn halves<F: Field>(
    form: &Minimized<F>,
    permutation: &[usize],
    value: &Poly<F>,
) -> [Vec<Poly<F>>; 2] {
    let mut ordered = permutation
        .iter()
        .filter_map(|&i| form.coefficients().get(i));
    [
        ordered.by_ref().take(2).cloned().chain([-value]).collect(),
        ordered.map(|b| -b).chain([-value]).collect(),
    ]
}

/// A splitting, unless the form is anisotropic at infinity.
pub fn split<F: Field>(form: &Minimized<F>) -> Result<Answer<Split<F>, Place<F>>, Error> {
    let (b, f) = (form.coefficients(), form.multiplier().field());
    let n = b.len();
    for (i, j) in (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))) {
        let permutation: Vec<_> = [i, j]
            .into_iter()
            .chain((0..n).filter(|&k| k != i && k != j))
            .collect();
        let factor = Poly::product(
            f,
            permutation
                .chunks_exact(2)
                .take(6 - n)
                .map(|pair| b[pair[0]].gcd(&b[pair[1]])),
        );
        let is_solvable = |a: &Poly<F>, place: &Place<F>| {
            let class = |entry: &Poly<F>| {
                SquareClass::of(&RatFunc::from(entry.clone()), place).unwrap_or_default()
            };
            let is_isotropic = |half: &Vec<_>| {
                LocalForm::diagonal(SquareClass::minus_one(f, place), half.iter().map(class))
                    .is_isotropic()
            };
            halves(form, &permutation, &(&factor * a))
                .iter()
                .all(is_isotropic)
        };
        let Some(parity) =
            (0..2).find(|&parity| is_solvable(&Poly::one(f).shift(parity), &Place::Infinity))
        else {
            continue;
        };
        let mut congruences = Vec::new();
        for prime in form.primes() {
            let non_square =
                std::iter::once_with(|| prime.lift(prime.residue_field().non_square()));
            let residue = [Poly::one(f)]
                .into_iter()
                .chain(non_square)
                .find(|a| is_solvable(a, &prime.clone().into()));
            congruences.push((
                residue.ok_or(Error::Internal("compatible conditions at a prime"))?,
                prime.poly().clone(),
            ));
        }
        let modulus = Poly::product(f, form.primes().iter().map(|prime| prime.poly().clone()));
        let class = PrimeClass::new(&Poly::crt(f, &congruences)?, &modulus)?;
        return Ok(Answer::Yes(Split {
            permutation,
            parity,
            factor,
            class,
        }));
    }
    Ok(Answer::No(Place::Infinity))
}
