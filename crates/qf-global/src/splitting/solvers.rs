//! Algorithms 1 and 2 of the paper, and the reduction of any form to them.

use fq::Field;
use fqt::{Place, Poly, Prime, PrimeSet, RatFunc};
use qf_local::{FiniteForm, Form};
use rand::Rng;

use super::{Minimized, Split, minimize, split};
use crate::binary::binary_zero;
use crate::error::{Error, check};
use crate::zeros::{extend_by_zeros, is_non_trivial_zero};
use crate::{Answer, Isotropy, lattice};

/// The degree of the prime that is searched for; d is the degree of the minimized determinant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PrimeDegree {
    /// The lowest of the right parity that yields a prime, usually about d, and the proven one at
    /// worst.
    #[default]
    Lowest,
    /// 4d or 4d + 1, where a prime is certain to exist.
    Proven,
}

/// A zero of any form as the method leaves it, before any descent, or a place that forbids one.
///
/// The first five variables are diagonalised. Up to three go to the conic solver of the lattice
/// method.
pub fn solve<F: Field>(
    form: &Form<F>,
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    let f = form.field();
    known.check_field(f)?;
    let n = form.dimension().min(5);
    let variables: Vec<_> = (0..n).collect();
    let orthogonal = form.subform(&variables)?.diagonalize();
    let (coefficients, _) = RatFunc::clear(f, &orthogonal.diagonal);

    let answer = match coefficients.iter().position(Poly::is_zero) {
        Some(i) => Answer::Yes(extend_by_zeros(f, n, &[i], [Poly::one(f)])),
        None => solve_diagonal(f, coefficients, degree, known, rng)?,
    };
    answer.try_map(|y| {
        let rows = orthogonal.transform.rows();
        let x = rows.map(|row| Poly::dot(f, row.iter().zip(&y)));
        let zero = extend_by_zeros(f, form.dimension(), &variables, x);
        check(is_non_trivial_zero(form, &zero)?, "a zero of the form")?;
        Ok(zero)
    })
}

/// Algorithm 1: a zero of a diagonal form with four non-zero coefficients, or a place that forbids
/// one.
pub fn solve_quaternary<F: Field>(
    coefficients: &[Poly<F>; 4],
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    minimize_and_solve(coefficients, degree, known, rng)
}

/// Algorithm 2: a zero of a diagonal form with five non-zero coefficients.
pub fn solve_quinary<F: Field>(
    coefficients: &[Poly<F>; 5],
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Vec<Poly<F>>, Error> {
    minimize_and_solve(coefficients, degree, known, rng)?
        .witness()
        .ok_or(Error::Internal("a zero in five variables"))
}

/// A regular diagonal form in at most five variables.
fn solve_diagonal<F: Field>(
    field: &F,
    coefficients: Vec<Poly<F>>,
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    if coefficients.len() <= 3 {
        lattice::solve(&Form::diagonal(field, coefficients)?, known, rng)
    } else {
        minimize_and_solve(&coefficients, degree, known, rng)
    }
}

/// Both algorithms, which differ only inside their steps.
fn minimize_and_solve<F: Field>(
    coefficients: &[Poly<F>],
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    let _stage = tracing::info_span!("splitting", variables = coefficients.len()).entered();
    let form = match minimize(coefficients, known, rng)? {
        Answer::Yes(form) => form,
        Answer::No(prime) => return Ok(Answer::No(prime.into())),
    };
    tracing::info!("minimized form: {:?}", form.coefficients());
    solve_minimized(&form, degree, known, rng)?.try_map(|zero| form.carry_back(&zero))
}

fn solve_minimized<F: Field>(
    form: &Minimized<F>,
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    let f = form.field();
    let n = form.coefficients().len();
    if form.primes().is_empty() {
        return Ok(Answer::Yes(zero_of_constants(form, rng)));
    }
    if let Some(zero) = zero_in_two_variables(form)? {
        return Ok(Answer::Yes(zero));
    }
    let Answer::Yes(split) = split(form)? else {
        return Ok(Answer::No(Place::Infinity));
    };
    // The halves must be anisotropic, for their zeros to represent a value. The binary ones are.
    let second = &split.permutation[2..];
    if second.len() == 3
        && let Answer::Yes(zero) = lattice::solve(&subform(form, second)?, known, rng)?
    {
        return Ok(Answer::Yes(extend_by_zeros(f, n, second, zero)));
    }

    let prime = find_prime(form, &split, degree, rng)?;
    known.extend([prime.clone()]);
    let [first_half, second_half] = split.halves(form, prime.poly());
    let (x, z) = solve_half(f, first_half, degree, known, rng)?;
    let (y, w) = solve_half(f, second_half, degree, known, rng)?;

    // For the common value v, the first half is v·z² at x and the rest is −v·w² at y.
    let scaled_x = x.iter().map(|x| x * &w);
    let scaled_y = y.iter().map(|y| y * &z);
    let zero = extend_by_zeros(f, n, &split.permutation, scaled_x.chain(scaled_y));
    Ok(Answer::Yes(zero))
}

fn subform<F: Field>(form: &Minimized<F>, variables: &[usize]) -> Result<Form<F>, Error> {
    let entries = variables.iter().map(|&i| form.coefficients()[i].clone());
    Ok(Form::diagonal(form.field(), entries)?)
}

/// A zero of a form with constant coefficients. Over a finite field three variables have one.
fn zero_of_constants<F: Field>(form: &Minimized<F>, rng: &mut impl Rng) -> Vec<Poly<F>> {
    let f = form.field();
    let constants = form.coefficients().iter().map(Poly::leading_coefficient);
    let zeros = FiniteForm::diagonal(f, constants.collect()).isotropic_subspace(rng);
    zeros[0]
        .iter()
        .map(|c| Poly::constant(f, c.clone()))
        .collect()
}

/// A zero with only two non-zero coordinates, if there is one.
fn zero_in_two_variables<F: Field>(form: &Minimized<F>) -> Result<Option<Vec<Poly<F>>>, Error> {
    let n = form.coefficients().len();
    for j in 0..n {
        for i in 0..j {
            if let Some(zero) = binary_zero(&subform(form, &[i, j])?) {
                return Ok(Some(extend_by_zeros(form.field(), n, &[i, j], zero)));
            }
        }
    }
    Ok(None)
}

/// A prime of the class and the parity that the splitting asks for.
fn find_prime<F: Field>(
    form: &Minimized<F>,
    split: &Split<F>,
    degree: PrimeDegree,
    rng: &mut impl Rng,
) -> Result<Prime<F>, Error> {
    let (first, second) = split.permutation.split_at(2);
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

    let d: usize = form.coefficients().iter().map(Poly::height).sum();
    let proven = 4 * d + split.parity;
    let lowest = match degree {
        PrimeDegree::Lowest => 2 - split.parity,
        PrimeDegree::Proven => proven,
    };
    let found = split.class.search((lowest..=proven).step_by(2), rng)?;
    tracing::info!(
        "prime: {} of degree {}, candidates tried: {}",
        found.prime,
        found.prime.degree(),
        found.candidates
    );
    Ok(found.prime)
}

/// A primitive zero (x, z) of one of the [halves](Split::halves), with z its last coordinate.
fn solve_half<F: Field>(
    field: &F,
    half: Vec<Poly<F>>,
    degree: PrimeDegree,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<(Vec<Poly<F>>, Poly<F>), Error> {
    let last = half.len() - 1;
    let mut x = solve_diagonal(field, half, degree, known, rng)?
        .witness()
        .ok_or(Error::Internal("both halves to be solvable"))?;
    Poly::make_primitive(&mut x);
    let z = x.remove(last);
    Ok((x, z))
}
