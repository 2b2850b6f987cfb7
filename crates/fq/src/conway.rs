//! The default modulus of GF(p^k): the Conway polynomial, from its definition.
//!
//! C_k is the least primitive polynomial of degree k whose root has, in each subfield GF(p^d), a root of C_d as its
//! norm. "Least" compares the coefficients of x^k − a_1·x^(k−1) + a_2·x^(k−2) − … from a_1 on. If compatible
//! polynomials are common, we try polynomials in order; if they are rare, we list the compatible elements.

use std::collections::HashMap;

use crate::dense::{self, Frobenius, Modulus};
use crate::integer::{gcd, prime_divisors};
use crate::{Extension, Field, Fp, FpElem};

/// The expected number of candidates that we accept from 2^32 on. Below that it is at most 2^16.
const WORK: u64 = 1 << 14;

/// The Conway polynomial of degree k ≥ 1 over F_p, the constant coefficient first, as in Magma, Sage and Oscar.
///
/// It is computed for every order below 2^32, and below 2^64 where that is quick.
///
/// ```
/// use fq::{Fp, conway_polynomial};
/// let c = conway_polynomial(&Fp::new(3)?, 5).unwrap();
/// assert_eq!(c.iter().map(|c| c.value()).collect::<Vec<_>>(), [1, 2, 0, 0, 0, 1]);
/// # Ok::<(), fq::Error>(())
/// ```
pub fn conway_polynomial(f: &Fp, k: usize) -> Option<Vec<FpElem>> {
    conway(
        f,
        u32::try_from(k).ok().filter(|&k| k > 0)?,
        &mut HashMap::new(),
    )
}

/// The first irreducible x^k + g, where the coefficients of g are the digits of 1, 2, 3, … in base min(p, 16).
pub(crate) fn first_irreducible<F: Field>(f: &F, k: usize) -> Vec<F::Elem> {
    let base = i64::try_from(f.characteristic()).unwrap_or(16).min(16);
    let candidate = |n: i64| {
        let digits = std::iter::successors(Some(n), |n| Some(n / base)).map(|n| f.int(n % base));
        digits.take(k).chain([f.one()]).collect::<Vec<_>>()
    };
    let is_irreducible = |m: &Vec<F::Elem>| {
        dense::is_irreducible(&Frobenius::new(Modulus::for_products(f, m.clone()), None))
    };
    // Over a large field, wider digits are the last resort.
    let wider = (0..).map(|n| {
        (0..k as i64)
            .map(|i| f.int(if i < 2 { n + i } else { 0 }))
            .chain([f.one()])
            .collect()
    });
    (1..base.saturating_pow(k as u32))
        .map(candidate)
        .chain(wider)
        .find(is_irreducible)
        .expect("an endless search")
}

struct Problem<'a> {
    f: &'a Fp,
    k: usize,
    units: u64,
    primes: Vec<u64>,
    /// For each maximal subfield, its number of units and its Conway polynomial.
    subfields: Vec<(u64, Vec<FpElem>)>,
}

fn conway(f: &Fp, k: u32, known: &mut HashMap<u32, Vec<FpElem>>) -> Option<Vec<FpElem>> {
    if let Some(found) = known.get(&k) {
        return Some(found.clone());
    }
    let p = f.modulus();
    let units = p.checked_pow(k)? - 1;
    let degrees: Vec<u32> = prime_divisors(k.into())
        .into_iter()
        .map(|r| k / r as u32)
        .collect();
    let fixed = degrees
        .iter()
        .map(|&d| p.pow(d) - 1)
        .fold(1, |l, m| l / gcd(l, m) * m);
    let (by_polynomials, by_elements) = (
        fixed / (p - 1),
        (units / fixed).max(degrees.first().map_or(0, |&d| p.pow(d))),
    );
    if units >> 32 > 0 && by_polynomials.min(by_elements) > WORK {
        return None;
    }
    let subfields = degrees
        .iter()
        .map(|&d| Some((p.pow(d) - 1, conway(f, d, known)?)))
        .collect::<Option<_>>()?;
    let problem = Problem {
        f,
        k: k as usize,
        units,
        primes: prime_divisors(units),
        subfields,
    };
    let found = if k == 1 {
        let g = f.elements().skip(1).find(|g| {
            problem
                .primes
                .iter()
                .all(|r| f.pow(g, units / r) != f.one())
        })?;
        vec![f.neg(&g), f.one()]
    } else if by_polynomials <= by_elements {
        problem.least_polynomial(f.neg(&conway(f, 1, known)?[0]))?
    } else {
        problem.least_element()?
    };
    known.insert(k, found.clone());
    Some(found)
}

impl Problem<'_> {
    /// Changes between coefficients and the a_i, in place.
    fn alternate(&self, mut coefficients: Vec<FpElem>) -> Vec<FpElem> {
        coefficients
            .iter_mut()
            .rev()
            .skip(1)
            .step_by(2)
            .for_each(|c| *c = self.f.neg(c));
        coefficients
    }

    fn is_root(&self, ring: &Modulus<Fp>, poly: &[FpElem], a: &[FpElem]) -> bool {
        let horner = |value: Vec<FpElem>, c: &FpElem| {
            let mut value = ring.mul(&value, a);
            dense::add(self.f, &mut value, &[*c]);
            value
        };
        poly.iter().rev().fold(Vec::new(), horner).is_empty()
    }

    fn is_primitive(&self, ring: &Modulus<Fp>, a: &[FpElem]) -> bool {
        let is_one = |exponent: u64| ring.pow(a, &exponent.into()) == [self.f.one()];
        is_one(self.units) && !self.primes.iter().any(|r| is_one(self.units / r))
    }

    /// The last a_i is the norm, which must be the least primitive root. An element of full order proves
    /// that the modulus is irreducible.
    fn least_polynomial(&self, norm: FpElem) -> Option<Vec<FpElem>> {
        let (f, p) = (self.f, self.f.modulus());
        let candidate = |n: u64| {
            let digits = std::iter::successors(Some(n), |n| Some(n / p)).map(|n| f.residue(n));
            self.alternate(
                [norm]
                    .into_iter()
                    .chain(digits)
                    .take(self.k)
                    .chain([f.one()])
                    .collect(),
            )
        };
        // A binomial is never primitive.
        (1..=self.units / p).map(candidate).find(|m| {
            let ring = Modulus::for_products(f, m.clone());
            let x = ring.variable();
            let is_compatible = |(m, c): &(u64, Vec<FpElem>)| {
                self.is_root(&ring, c, &ring.pow(&x, &(self.units / m).into()))
            };
            self.subfields.iter().all(is_compatible) && self.is_primitive(&ring, &x)
        })
    }

    /// In a model of the field with primitive element g, the compatible g^n are, up to conjugacy, one class of n
    /// modulo the lcm of the orders of the subfields' unit groups.
    fn least_element(&self) -> Option<Vec<FpElem>> {
        let ring = Modulus::for_products(self.f, first_irreducible(self.f, self.k));
        let field = Extension::with_irreducible(self.f, ring.poly().to_vec());
        let g = field
            .elements()
            .skip(self.f.modulus() as usize)
            .find(|g| self.is_primitive(&ring, g.coefficients()))?;
        let progression = |g: &_, start: u64, step: u64| {
            let (ratio, field) = (field.pow(g, step), &field);
            std::iter::successors(Some((start, field.pow(g, start))), move |(n, a)| {
                Some((n.checked_add(step)?, field.mul(a, &ratio)))
            })
        };
        let (mut start, mut step) = (0, 1);
        for (m, poly) in &self.subfields {
            let mut norms =
                progression(&field.pow(&g, self.units / m), start, step).take(*m as usize);
            start = norms
                .find(|(_, norm)| self.is_root(&ring, poly, norm.coefficients()))?
                .0;
            step = step / gcd(step, *m) * m;
        }
        let compatible = progression(&g, start, step).take((self.units / step) as usize);
        // The elementary symmetric functions of the conjugates are the a_i.
        let symmetric_functions = |(_, mut conjugate): (u64, crate::ExtensionElem<FpElem>)| {
            let mut e = vec![field.one()];
            for _ in 0..self.k {
                e = dense::mul(&field, &e, &[field.one(), conjugate.clone()]);
                conjugate = field.frobenius(&conjugate);
            }
            e.iter()
                .map(|c| c.coefficients().first().map_or(0, |c| c.value()))
                .collect::<Vec<u64>>()
        };
        let least = compatible
            .filter(|(n, _)| gcd(*n, self.units) == 1)
            .map(symmetric_functions)
            .min()?;
        Some(self.alternate(least.into_iter().rev().map(|a| self.f.residue(a)).collect()))
    }
}
