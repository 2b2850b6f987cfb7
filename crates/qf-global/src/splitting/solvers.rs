//! Algorithms 1 and 2, and the reduction of any form to them.

use fq::Field;
use fqt::{Place, Poly, PolyMatrix, PrimeSet, RatFunc};
use qf_local::{FiniteForm, Form};
use rand::Rng;

use super::{Minimized, minimize, split};
use crate::solve::{binary_zero, by_lattice};
use crate::{Answer, Error, Isotropy, check};

/// The degree of the prime that is searched for; d is the degree of the minimized determinant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrimeDegree {
    /// The lowest of the right parity that yields a prime, usually about d, and the proven one at worst.
    #[default]
    Lowest,
    /// 4d or 4d + 1, where a prime is certain to exist.
    Proven,
}

/// A zero of any form as the method leaves it, before any descent, or a place that forbids one.
///
/// The first five variables are diagonalised. Up to three go to the conic solver of the lattice method.
pub fn solve<F: Field>(
    form: &Form<F>,
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    let (f, n) = (form.field(), form.dimension().min(5));
    if known
        .iter()
        .next()
        .is_some_and(|prime| prime.poly().field() != f)
    {
        return Err(fqt::Error::FieldMismatch.into());
    }
    let found = form.subform(&Vec::from_iter(0..n))?.diagonalize();
    let coefficients = RatFunc::clear(f, &found.diagonal).0;
    let answer = match coefficients.iter().position(Poly::is_zero) {
        Some(i) => Answer::Yes(PolyMatrix::identity(f, n).row(i).to_vec()),
        None if n < 4 => by_lattice(&Form::diagonal(f, coefficients)?, known, rng)?,
        None => solve_diagonal(&coefficients, degree, known, rng)?,
    };
    answer.try_map(|zero| {
        let mut zero: Vec<_> = found
            .transform
            .rows()
            .map(|row| Poly::dot(f, row.iter().zip(&zero)))
            .collect();
        zero.resize(form.dimension(), Poly::zero(f));
        check(form.evaluate(&zero)?.is_zero(), "a zero of the form")?;
        Ok(zero)
    })
}

/// Algorithm 1: a zero of a diagonal form with four non-zero coefficients, or a place that forbids one.
pub fn solve_quaternary<F: Field>(
    coefficients: &[Poly<F>; 4],
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    solve_diagonal(coefficients, degree, known, rng)
}

/// Algorithm 2: a zero of a diagonal form with five non-zero coefficients.
pub fn solve_quinary<F: Field>(
    coefficients: &[Poly<F>; 5],
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Vec<Poly<F>>, Error> {
    solve_diagonal(coefficients, degree, known, rng)?
        .witness()
        .ok_or(Error::Internal("a zero in five variables"))
}

/// The two algorithms differ only in their steps.
fn solve_diagonal<F: Field>(
    coefficients: &[Poly<F>],
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    let _stage = tracing::info_span!("splitting", variables = coefficients.len()).entered();
    match minimize(coefficients, known, rng)? {
        Answer::No(prime) => Ok(Answer::No(prime.into())),
        Answer::Yes(form) => {
            solve_minimized(&form, degree, known, rng)?.try_map(|zero| form.carry_back(&zero))
        }
    }
}

fn solve_minimized<F: Field>(
    form: &Minimized<F>,
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    let (b, f) = (form.coefficients(), form.multiplier().field());
    tracing::info!("minimized form: {b:?}");
    let subform = |variables: &[usize]| Form::diagonal(f, variables.iter().map(|&i| b[i].clone()));
    let spread = |variables: &[usize], values: Vec<Poly<F>>| {
        let mut zero = vec![Poly::zero(f); b.len()];
        variables.iter().zip(values).for_each(|(&i, x)| zero[i] = x);
        Ok(Answer::Yes(zero))
    };
    if form.primes().is_empty() {
        let zeros = FiniteForm::diagonal(f, b.iter().map(Poly::leading_coefficient).collect())
            .isotropic_subspace(rng);
        return Ok(Answer::Yes(
            zeros[0]
                .iter()
                .map(|c| Poly::constant(f, c.clone()))
                .collect(),
        ));
    }
    for pair in (0..b.len()).flat_map(|j| (0..j).map(move |i| [i, j])) {
        if let Some(zero) = binary_zero(&subform(&pair)?) {
            return spread(&pair, zero);
        }
    }
    let Answer::Yes(split) = split(form)? else {
        return Ok(Answer::No(Place::Infinity));
    };
    let (first, second) = split.permutation.split_at(2);
    if second.len() == 3
        && let Answer::Yes(zero) = by_lattice(&subform(second)?, known, rng)?
    {
        return spread(second, zero);
    }
    tracing::info!(
        "split: variables {first:?} against {second:?}, common value ({})*prime",
        split.factor
    );
    tracing::info!(
        "class: {} modulo {}, degree {} modulo 2",
        split.class.residue(),
        split.class.modulus(),
        split.parity
    );

    let proven = 4 * b.iter().map(Poly::height).sum::<usize>() + split.parity;
    let lowest = if degree == PrimeDegree::Proven {
        proven
    } else {
        2 - split.parity
    };
    let found = split.class.search((lowest..=proven).step_by(2), rng)?;
    tracing::info!(
        "prime: {} of degree {}, candidates tried: {}",
        found.prime,
        found.prime.degree(),
        found.candidates
    );
    known.extend([found.prime.clone()]);

    let mut solve_half = |half: Vec<Poly<F>>| {
        let answer = if half.len() == 3 {
            by_lattice(&Form::diagonal(f, half)?, known, rng)?
        } else {
            solve_diagonal(&half, degree, known, rng)?
        };
        let mut zero = answer
            .witness()
            .ok_or(Error::Internal("both halves to be solvable"))?;
        Poly::make_primitive(&mut zero);
        Ok::<_, Error>((zero.swap_remove(zero.len() - 1), zero))
    };
    let [left, right] = split.halves(form, found.prime.poly());
    let ((z, x), (w, y)) = (solve_half(left)?, solve_half(right)?);
    spread(
        &split.permutation,
        x.iter()
            .map(|x| x * &w)
            .chain(y.iter().map(|y| y * &z))
            .collect(),
    )
}
