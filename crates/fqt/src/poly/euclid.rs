//! What Euclid's algorithm yields. Each is quasi-linear at large degree, and panics on two different fields.

use fq::{Character, Field, dense};

use super::Poly;
use crate::Error;

impl<F: Field> Poly<F> {
    /// The monic greatest common divisor, or zero if both are.
    pub fn gcd(&self, other: &Self) -> Self {
        self.with(dense::gcd(
            self.common_field(other),
            self.coefficients.clone(),
            other.coefficients.clone(),
        ))
    }

    /// The monic least common multiple, or zero if either is.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() || self == other {
            self.monic()
        } else {
            (self * (other / self.gcd(other))).monic()
        }
    }

    /// (g, u, v), where g = u·self + v·other is the [`gcd`](Self::gcd).
    pub fn xgcd(&self, other: &Self) -> (Self, Self, Self) {
        dense::xgcd(
            self.common_field(other),
            &self.coefficients,
            &other.coefficients,
        )
        .map(|a| self.with(a))
        .into()
    }

    /// A matrix of constant determinant, by rows, that takes (self, other) to multiples (c, d) of consecutive
    /// remainders with deg c ≥ ⌈n/2⌉ > deg d, where n is the greater degree.
    pub fn half_gcd(&self, other: &Self) -> [[Self; 2]; 2] {
        if self.degree() < other.degree() {
            return other.half_gcd(self).map(|[u, v]| [v, u]);
        }
        let matrix = dense::half_gcd(
            self.common_field(other),
            &self.coefficients,
            &other.coefficients,
        );
        let [a, b, c, d] = matrix.map(|entry| self.with(entry));
        [[a, b], [c, d]]
    }

    /// The inverse modulo a non-zero polynomial.
    pub fn inverse_mod(&self, modulus: &Self) -> Result<Self, Error> {
        let residue = self.div_rem(modulus)?.1;
        let inverse = dense::inverse(&self.field, &residue.coefficients, &modulus.coefficients);
        Ok(self.with(inverse.ok_or(Error::NotCoprime)?))
    }

    /// The determinant of the Sylvester matrix, and 0 if either is zero.
    pub fn resultant(&self, other: &Self) -> F::Elem {
        dense::resultant(
            self.common_field(other),
            &self.coefficients,
            &other.coefficients,
        )
    }

    /// The Jacobi symbol: the product of the characters modulo the primes of `modulus`, found without them.
    pub fn jacobi(&self, modulus: &Self) -> Result<Character, Error> {
        let residue = self.div_rem(modulus)?.1;
        Ok(if modulus.is_constant() {
            Character::Square
        } else {
            self.field.character(&modulus.monic().resultant(&residue))
        })
    }

    /// The polynomial of least degree with each residue, given as (residue, modulus) with coprime moduli.
    pub fn crt(field: &F, congruences: &[(Self, Self)]) -> Result<Self, Error> {
        Ok(Self::glue(field, congruences)?.0)
    }

    fn glue(field: &F, congruences: &[(Self, Self)]) -> Result<(Self, Self), Error> {
        match congruences {
            [] => Ok((Self::zero(field), Self::one(field))),
            [(_, modulus)] if modulus.field != *field => Err(Error::FieldMismatch),
            [(residue, modulus)] => Ok((residue.div_rem(modulus)?.1, modulus.clone())),
            _ => {
                let (left, right) = congruences.split_at(congruences.len() / 2);
                let ((a, m), (b, n)) = (Self::glue(field, left)?, Self::glue(field, right)?);
                let correction = (b - &a) * m.inverse_mod(&n)? % &n;
                Ok((a + correction * &m, m * n))
            }
        }
    }

    /// The monic gcd of any number of polynomials.
    pub fn content<'a>(field: &F, entries: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut entries: Vec<_> = entries.into_iter().filter(|a| !a.is_zero()).collect();
        entries.sort_by_key(|a| a.degree());
        entries.into_iter().fold(Self::zero(field), |gcd, a| {
            if gcd.is_one() { gcd } else { gcd.gcd(a) }
        })
    }

    /// Divides a vector by its [`content`](Self::content), and makes the first non-zero entry monic.
    pub fn make_primitive(vector: &mut [Self]) {
        let Some(first) = vector.iter().find(|a| !a.is_zero()) else {
            return;
        };
        let divisor = Self::content(&first.field, &*vector).scale(&first.leading_coefficient());
        if !divisor.is_one() {
            vector.iter_mut().for_each(|a| *a /= &divisor);
        }
    }
}
