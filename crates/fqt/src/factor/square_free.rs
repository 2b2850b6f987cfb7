//! The square-free decomposition.
//!
//! In characteristic p, Yun's algorithm sorts the primes by their exponent modulo p. What it leaves is a p-th
//! power, whose root is decomposed in turn; gcds then put the digits of each exponent together.

use fq::Field;

use crate::{Error, Poly};

impl<F: Field> Poly<F> {
    /// For each exponent that occurs, in increasing order, the product of the primes that have it.
    pub fn square_free_factors(&self) -> Result<Vec<(Self, usize)>, Error> {
        if self.is_zero() {
            return Err(Error::Zero);
        }
        let mut parts = decompose(&self.monic());
        parts.sort_by_key(|part| part.1);
        Ok(parts)
    }

    /// Whether this is not zero and no prime divides it twice.
    pub fn is_square_free(&self) -> bool {
        self.gcd(&self.derivative()).is_one()
    }

    /// (a, b) with self = a·b², a square-free and b monic.
    pub fn square_free_part(&self) -> Result<(Self, Self), Error> {
        let halves = self
            .square_free_factors()?
            .into_iter()
            .map(|(part, exponent)| part.pow(exponent / 2));
        let root = Self::product(self.field(), halves);
        Ok((self / root.pow(2), root))
    }
}

fn decompose<F: Field>(a: &Poly<F>) -> Vec<(Poly<F>, usize)> {
    let mut parts = yun(a);
    if parts
        .iter()
        .map(|(part, exponent)| part.height() * exponent)
        .sum::<usize>()
        == a.height()
    {
        return parts;
    }
    let f = a.field();
    let power = a / Poly::product(f, parts.iter().map(|(part, exponent)| part.pow(*exponent)));
    let (p, inverse) = (
        usize::try_from(f.characteristic()).unwrap_or(usize::MAX),
        f.order() / f.characteristic(),
    );
    let root = a.with(
        power
            .coefficients()
            .iter()
            .step_by(p)
            .map(|c| f.pow_big(c, &inverse))
            .collect(),
    );
    let mut merged = Vec::new();
    for (mut high, multiple) in decompose(&root) {
        for (low, residue) in &mut parts {
            let both = high.gcd(low);
            (high, *low) = (&high / &both, &*low / &both);
            merged.push((both, p * multiple + *residue));
        }
        merged.push((high, p * multiple));
    }
    merged
        .into_iter()
        .chain(parts)
        .filter(|(part, _)| !part.is_constant())
        .collect()
}

/// For each i < p that occurs, the product of the primes whose exponent is i modulo p, except i = 0.
fn yun<F: Field>(a: &Poly<F>) -> Vec<(Poly<F>, usize)> {
    let derivative = a.derivative();
    let repeated = a.gcd(&derivative);
    if repeated.is_one() && !a.is_one() {
        return vec![(a.clone(), 1)];
    }
    let (mut rest, mut weighted, mut parts, mut exponent) =
        (a / &repeated, derivative / &repeated, Vec::new(), 0);
    while !rest.is_constant() {
        (weighted, exponent) = (weighted - rest.derivative(), exponent + 1);
        let part = rest.gcd(&weighted);
        if !part.is_one() {
            (rest, weighted) = (rest / &part, weighted / &part);
            parts.push((part, exponent));
        }
    }
    parts
}
