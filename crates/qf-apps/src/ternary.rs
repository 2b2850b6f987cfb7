//! Ternary forms over K = F(s), through forms over F = F_q(t).
//!
//! Scale the form to determinant −1, so that it is the squares of the pure quaternions of an algebra. Its s-part
//! is a form over F in six variables. Unless that is hyperbolic, the algebra is ramified. If it is, the form takes
//! values in F on a Lagrangian, so it descends to a form q over F. That is isotropic over K exactly when it is over
//! F or represents −d·det q, which is 1 or d up to squares.

use fq::{Field, Matrix};
use fqt::{Place, Poly, PolyMatrix, PrimeSet, RatFunc};
use qf_global::lattice::Analysis;
use qf_global::{Answer, Form, Method, check, find_zero_with};
use qf_local::LocalForm;
use qf_local::integral::Model;
use rand::Rng;

use crate::scalar::{
    NormZero, bilinear, combination, determinant, orthogonal_pair, primitive, solve,
};
use crate::{Error, QuadraticElem, Scalar};

/// A zero, or places that forbid one.
type Solution<S, F> = Answer<Vec<S>, Vec<Place<F>>>;

/// The places where a regular form has a local form of this kind.
fn places<F: Field>(analysis: &Analysis<F>, is_bad: impl Fn(&LocalForm) -> bool) -> Vec<Place<F>> {
    analysis
        .invariants()
        .locals()
        .filter(|(_, local)| is_bad(local))
        .map(|(place, _)| place.clone())
        .collect()
}

/// A zero, or all the places where there is none.
fn zero_or_places<F: Field>(
    form: &Form<F>,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Solution<RatFunc<F>, F>, Error> {
    Ok(match find_zero_with(form, Method::Lattice, known, rng)? {
        Answer::Yes(zero) => Answer::Yes(zero.into_iter().map(RatFunc::from).collect()),
        Answer::No(_) => Answer::No(places(
            &Analysis::new(&Model::new(form), known, rng)?,
            |local| !local.is_isotropic(),
        )),
    })
}

pub(crate) fn over_base<F: Field>(
    pure: &Matrix<RatFunc<F>>,
    rng: &mut impl Rng,
) -> Result<NormZero<RatFunc<F>>, Error> {
    let f = pure[(0, 0)].field();
    zero_or_places(&Form::from_gram(f, pure)?, &mut PrimeSet::new(), rng)?
        .try_map(|zero| Ok((RatFunc::zero(f), zero)))
}

/// Three vectors, independent over F, on whose span the form takes values in F.
pub(crate) struct Descended<F: Field> {
    pub(crate) basis: Vec<Vec<QuadraticElem<F>>>,
    pub(crate) form: Form<F>,
}

impl<F: Field> Descended<F> {
    /// The vector over K with these coordinates.
    pub(crate) fn lift(&self, x: &[RatFunc<F>]) -> Vec<QuadraticElem<F>> {
        combination(
            &Vec::from_iter(x.iter().map(|x| self.basis[0][0].embed(x.clone()))),
            &self.basis,
        )
    }
}

pub(crate) fn descend<F: Field>(
    pure: &Matrix<QuadraticElem<F>>,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Answer<Descended<F>, Vec<Place<F>>>, Error> {
    let _stage = tracing::info_span!("descent to the base field").entered();
    let like = &pure[(0, 0)];
    let (d, f) = (like.field().radicand(), like.parts()[0].field());
    let entry = |i: usize, j: usize| match (pure[(i / 2, j / 2)].parts(), i % 2 + j % 2) {
        (parts, 0) => parts[1].clone(),
        (parts, 1) => parts[0].clone(),
        (parts, _) => &parts[1] * d,
    };
    let model = Model::new(&Form::from_gram(f, &Matrix::from_fn(6, 6, entry))?);
    let analysis = Analysis::new(&model, known, rng)?;
    let ramified = places(&analysis, |local| local.anisotropic_dimension() > 0);
    if !ramified.is_empty() {
        return Ok(Answer::No(ramified));
    }
    let rows: PolyMatrix<F> = model
        .lift(model.lattice.solve(&analysis.lagrangian(rng)?)?.numerator())
        .primitive_rows()
        .saturation();
    let element =
        |parts: &[Poly<F>]| like.with_parts(&[parts[0].clone().into(), parts[1].clone().into()]);
    let basis: Vec<Vec<_>> = rows
        .rows()
        .map(|row| row.chunks(2).map(element).collect())
        .collect();
    let form = Form::from_gram(
        f,
        &Matrix::from_fn(3, 3, |i, j| {
            bilinear(pure, &basis[i], &basis[j]).parts()[0].clone()
        }),
    )?;
    Ok(Answer::Yes(Descended { basis, form }))
}

pub(crate) fn over_extension<F: Field>(
    pure: &Matrix<QuadraticElem<F>>,
    rng: &mut impl Rng,
) -> Result<NormZero<QuadraticElem<F>>, Error> {
    let (like, known) = (&pure[(0, 0)], &mut PrimeSet::new());
    let descended = match descend(pure, known, rng)? {
        Answer::Yes(descended) => descended,
        Answer::No(places) => return Ok(Answer::No(places)),
    };
    let form = &descended.form;
    if let Answer::Yes(zero) = find_zero_with(form, Method::Lattice, known, rng)? {
        return Ok(Answer::Yes((
            like.embed_int(0),
            descended.lift(&Vec::from_iter(zero.into_iter().map(RatFunc::from))),
        )));
    }
    let root = if (-form.determinant()).sqrt().is_some() {
        like.field().root()
    } else {
        like.embed_int(1)
    };
    let quaternary = form.direct_sum(&Form::diagonal(
        form.field(),
        [-&(&root * &root).parts()[0]],
    )?)?;
    zero_or_places(&quaternary, known, rng)?.try_map(|zero| {
        Ok((
            root * like.embed(zero[3].clone()),
            descended.lift(&zero[..3]),
        ))
    })
}

/// A zero of any ternary form over K.
pub(crate) fn zero<F: Field>(
    gram: &Matrix<QuadraticElem<F>>,
    rng: &mut impl Rng,
) -> Result<Solution<QuadraticElem<F>, F>, Error> {
    let (like, volume) = (&gram[(0, 0)], determinant(gram));
    let answer = if volume.is_zero() {
        // Some coordinate of a vector in the radical is 1.
        let equations = |k: usize| {
            gram.rows()
                .map(|row| [row, &[like.embed_int(0)]].concat())
                .chain([(0..4)
                    .map(|j| like.embed_int((j == k || j == 3).into()))
                    .collect()])
                .collect()
        };
        Answer::Yes(
            (0..3)
                .find_map(|k| solve(equations(k)))
                .ok_or(qf_global::Error::Internal("a radical"))?,
        )
    } else {
        let pure = gram.map(|entry| -(entry * &volume));
        over_extension(&pure, rng)?.try_map(|(w, x)| {
            if w.is_zero() {
                Ok(x)
            } else {
                zero_beside(&pure, &(&volume * &volume), &w, x)
            }
        })?
    };
    answer.try_map(|zero| {
        check(
            bilinear(gram, &zero, &zero).is_zero() && zero.iter().any(|x| !x.is_zero()),
            "a zero over the extension",
        )?;
        Ok(primitive(&zero))
    })
}

/// If the determinant is −r² and Q(x) = w² ≠ 0, the plane orthogonal to x is hyperbolic. For y in it, the cross
/// product z of Gx and Gy has Q(z) = −r²·w²·Q(y).
fn zero_beside<S: Scalar>(gram: &Matrix<S>, r: &S, w: &S, x: Vec<S>) -> Result<Vec<S>, Error> {
    let [x, y] = orthogonal_pair(gram, Some(x)).ok_or(Error::Degenerate)?;
    let [u, v] = [&x, &y].map(|vector| combination(vector, &Vec::from_iter(gram.rows())));
    let z = (0..3).map(|i| {
        u[(i + 1) % 3].clone() * &v[(i + 2) % 3] - &(u[(i + 2) % 3].clone() * &v[(i + 1) % 3])
    });
    Ok(z.zip(y).map(|(z, y)| z + &(y * r * w)).collect())
}
