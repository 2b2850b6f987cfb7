//! The order of a field, from a number or from text.

use std::fmt;
use std::str::FromStr;

use fq_notation::{Algebra, Source};
use num_bigint::{BigInt, BigUint};

use crate::integer::{is_prime, is_word_prime};
use crate::{Error, ParseError, limits};

/// An odd prime power p^k below 2^8192.
///
/// ```
/// use fq::PrimePower;
/// let q: PrimePower = "GF(243)".parse()?;
/// assert_eq!(q.to_string(), "3^5");
/// assert!("2^61 - 1".parse::<PrimePower>().is_ok() && "45".parse::<PrimePower>().is_err());
/// # Ok::<(), fq::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PrimePower {
    prime: BigUint,
    exponent: usize,
}

impl PrimePower {
    /// Writes q as p^k.
    pub fn new(q: impl Into<BigUint>) -> Result<Self, Error> {
        let (mut prime, mut exponent) = (q.into(), 1);
        if prime.bits() > limits::FIELD_BITS {
            return Err(Error::OrderTooLarge);
        }
        if !prime.bit(0) {
            return Err(if prime.count_ones() == 1 {
                Error::EvenOrder
            } else {
                Error::NotPrimePower
            });
        }
        let mut r = 2;
        while u64::from(r) < prime.bits() {
            match is_word_prime(r.into()).then(|| prime.nth_root(r)) {
                Some(root) if root.pow(r) == prime => {
                    (prime, exponent) = (root, exponent * r as usize)
                }
                _ => r += 1,
            }
        }
        if is_prime(&prime) {
            Ok(Self { prime, exponent })
        } else {
            Err(Error::NotPrimePower)
        }
    }

    /// p.
    pub fn prime(&self) -> &BigUint {
        &self.prime
    }

    /// k.
    pub fn exponent(&self) -> usize {
        self.exponent
    }
}

impl fmt::Display for PrimePower {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.prime)?;
        if self.exponent > 1 {
            write!(out, "^{}", self.exponent)
        } else {
            Ok(())
        }
    }
}

/// Reads `7`, `3^2`, `2^61-1`, `GF(9)`, `GF(3, 2)` or `F_9`.
impl FromStr for PrimePower {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let prefixes = ["GF", "FiniteField", "F_", "F"];
        let start = text.trim_start();
        let body = prefixes
            .iter()
            .find_map(|prefix| start.strip_prefix(prefix))
            .unwrap_or(start);
        // Blanking the prefix keeps the positions of errors.
        let mut expression = " ".repeat(text.len() - body.len()) + body;
        if let Some((p, k)) = body
            .split_once(',')
            .filter(|_| body.starts_with('(') && body.len() < start.len())
        {
            expression = format!("{}{p})^({k}", &expression[..text.len() - body.len()]);
        }
        let q = Source::value(&expression)?.cell().evaluate(&mut Integers)?;
        Self::new(q.to_biguint().ok_or(Error::NotPrimePower)?)
    }
}

/// Integers of up to a little more than the limit, so that `2^8192 - 1` can be written.
struct Integers;

impl Integers {
    fn admit(bits: u64) -> Result<(), ParseError> {
        if bits > 2 * limits::FIELD_BITS {
            Err(ParseError::limit(Error::OrderTooLarge.to_string()))
        } else {
            Ok(())
        }
    }
}

impl Algebra for Integers {
    type Value = BigInt;

    fn integer(&mut self, digits: &str) -> Result<BigInt, ParseError> {
        Self::admit(3 * digits.len() as u64)?;
        digits
            .parse()
            .map_err(|_| ParseError::value("expected an integer"))
    }

    fn name(&mut self, name: &str) -> Result<BigInt, ParseError> {
        Err(ParseError::value(format!(
            "unexpected `{name}`; write the order as 7, 3^2, GF(9) or 2^61-1"
        )))
    }

    fn negate(&mut self, n: BigInt) -> Result<BigInt, ParseError> {
        Ok(-n)
    }

    fn invert(&mut self, _: BigInt) -> Result<BigInt, ParseError> {
        Err(ParseError::value("an order is written without division"))
    }

    fn power(&mut self, base: BigInt, exponent: u64) -> Result<BigInt, ParseError> {
        Self::admit(
            base.bits()
                .saturating_sub(1)
                .max(1)
                .saturating_mul(exponent),
        )?;
        Ok(base.pow(exponent as u32))
    }

    fn sum(&mut self, terms: impl Iterator<Item = BigInt>) -> Result<BigInt, ParseError> {
        Ok(terms.sum())
    }

    fn product(&mut self, mut factors: impl Iterator<Item = BigInt>) -> Result<BigInt, ParseError> {
        factors.try_fold(BigInt::from(1), |a, b| {
            Self::admit(a.bits() + b.bits()).map(|()| a * b)
        })
    }

    fn vanishes(&mut self, _: BigInt) -> bool {
        false
    }
}
