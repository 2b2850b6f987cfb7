//! The lattice method for a diagonal form in three or four variables, where each step is explicit.
//!
//! No local form is needed. `balance` removes squares and scales the form, until each prime divides
//! two entries or, in four variables, one. Two more entries, −c·⟨1, −d⟩, then take up the primes
//! that stand alone. Now each prime links two coordinates by one congruence, and `pairs` writes
//! down a triangular basis of the unimodular lattice and reduces it.

mod balance;
mod pairs;

use fq::{Character, Field};
use fqt::internal::remainders;
use fqt::{Place, Poly, PolyMatrix, Prime, PrimeSet, RatFunc};
use qf_local::{LocalForm, SquareClass};
use rand::Rng;

use self::balance::{Balanced, Pair};
use self::pairs::isotropic_subspace;
use super::signs::with_hilbert_symbols;
use crate::{Answer, Error, Isotropy};

/// A zero of the form with these three or four non-zero entries, or a place that forbids one.
///
/// Four variables take a linear system with a row for each prime of the discriminant. The answer is
/// `None` if those are more than `most_primes` and all of odd degree: then a fifth variable would
/// spare the system.
pub(super) fn solve<F: Field>(
    entries: &[&RatFunc<F>],
    most_primes: usize,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Option<Isotropy<F>>, Error> {
    if !is_isotropic_at_infinity(entries)? {
        return Ok(Some(Answer::No(Place::Infinity)));
    }
    let mut form = match Balanced::new(entries, known, rng)? {
        Answer::Yes(form) => form,
        Answer::No(place) => return Ok(Some(Answer::No(place))),
    };
    let singles = &form.singles;
    if singles.len() > most_primes && singles.iter().all(|(p, _)| p.degree() % 2 == 1) {
        return Ok(None);
    }
    if !singles.is_empty() {
        add_anisotropic_part(&mut form, rng)?;
    }
    let answer = isotropic_subspace(&form.entries, &mut form.pairs, rng)?;
    let zero = |rows| Ok(form.zero_from_dual(&without_added_entries(&rows, entries.len())?));
    answer.try_map(zero).map(Some)
}

fn is_isotropic_at_infinity<F: Field>(entries: &[&RatFunc<F>]) -> Result<bool, Error> {
    let minus_one = SquareClass::minus_one(entries[0].field(), &Place::Infinity);
    let mut local = LocalForm::diagonal(minus_one, []);
    for entry in entries {
        local = local.with(SquareClass::of(entry, &Place::Infinity)?);
    }
    Ok(local.is_isotropic())
}

/// Adds ⟨−c, c·d⟩ to a quaternary form of discriminant d, less the square of their common factor.
/// Then every prime divides two entries, and is to have a zero on them.
///
/// At a prime P of d that divides the entry b, that asks for the Hilbert symbol (c, d) to be the
/// character of −(b/P)·(d/P). Modulo P, this is −b′·d′ up to the square of P′.
fn add_anisotropic_part<F: Field>(form: &mut Balanced<F>, rng: &mut impl Rng) -> Result<(), Error> {
    let _stage = tracing::info_span!("anisotropic part").entered();
    let d = form.discriminant();
    let f = d.field();
    let primes: Vec<_> = form.singles.iter().map(|(prime, _)| prime).collect();
    let polys: Vec<_> = primes.iter().map(|prime| prime.poly()).collect();

    let mut digits = remainders(&-d.derivative(), &polys);
    for (i, entry) in form.entries.iter().enumerate() {
        let own: Vec<_> = (0..polys.len())
            .filter(|&k| form.singles[k].1 == i)
            .collect();
        let moduli: Vec<_> = own.iter().map(|&k| polys[k]).collect();
        for (&k, digit) in own.iter().zip(remainders(&entry.derivative(), &moduli)) {
            digits[k] *= digit;
        }
    }
    let is_non_square = |(p, a): (&&Prime<F>, _)| p.character(a) == Character::NonSquare;
    let wanted: Vec<_> = primes.iter().zip(&digits).map(is_non_square).collect();
    let is_new = |prime: &Prime<F>| form.pairs.iter().all(|pair| pair.prime != *prime);
    let c = with_hilbert_symbols(&d, &primes, &wanted, is_new, rng)?;

    // The primes of c that divide d come first, and in the same order.
    let mut primes_of_c = c.primes.iter().peekable();
    let mut primes_of_last = Vec::new();
    for (prime, i) in std::mem::take(&mut form.singles) {
        let partner = if primes_of_c.next_if_eq(&&prime).is_some() {
            4
        } else {
            primes_of_last.push(prime.poly().clone());
            5
        };
        form.pairs.push(Pair::new(prime, i, partner));
    }
    for prime in primes_of_c {
        primes_of_last.push(prime.poly().clone());
        form.pairs.push(Pair::new(prime.clone(), 4, 5));
    }
    let unit = f.mul(&c.unit, &d.leading_coefficient());
    let last = Poly::product(f, primes_of_last).scale(&unit);
    form.entries.extend([-c.poly(f), last]);
    Ok(())
}

/// A non-zero combination of the rows that has only its first n coordinates.
fn without_added_entries<F: Field>(rows: &PolyMatrix<F>, n: usize) -> Result<Vec<Poly<F>>, Error> {
    let f = rows.field();
    if rows.ncols() == n && rows.nrows() > 0 {
        return Ok(rows.row(0).to_vec());
    }
    if rows.nrows() != 3 {
        return Err(Error::Internal("a Lagrangian of half the dimension"));
    }
    // The cross product of the two added columns.
    let _stage = tracing::info_span!("kernel").entered();
    let minor = |i: usize, j: usize| {
        let minus = -&rows[(j, 4)];
        Poly::dot(f, [(&rows[(i, 4)], &rows[(j, 5)]), (&minus, &rows[(i, 5)])])
    };
    let kernel = [minor(1, 2), minor(2, 0), minor(0, 1)];
    let entry = |j: usize| Poly::dot(f, kernel.iter().zip(rows.rows().map(|row| &row[j])));
    Ok((0..n).map(entry).collect())
}
