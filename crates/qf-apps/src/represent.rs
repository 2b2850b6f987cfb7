//! Representation of a value: a zero of G ⊥ ⟨−v⟩.

use fq::Field;
use fqt::{Place, PolyMatrix, RatFunc, RatMatrix};
use qf_global::{Answer, Form, check, find_zero};
use qf_local::integral::Model;
use rand::Rng;

use crate::Error;

/// A vector on which the form takes a non-zero value, or a place where there is none.
///
/// ```
/// use qf_apps::{Form, fq::Fp, fqt::RatFunc, represent};
/// let f = Fp::new(3)?;
/// let (form, rng) = (Form::parse(&f, "x^2 + y^2")?, &mut fq::seeded_rng(0));
/// assert!(represent(&form, &RatFunc::parse(&f, "t^4 + 1")?, rng)?.is_yes());
/// assert!(!represent(&form, &RatFunc::parse(&f, "t")?, rng)?.is_yes());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn represent<F: Field>(
    form: &Form<F>,
    value: &RatFunc<F>,
    rng: &mut impl Rng,
) -> Result<Answer<Vec<RatFunc<F>>, Place<F>>, Error> {
    if value.is_zero() {
        return Err(fqt::Error::Zero.into());
    }
    let (f, model) = (form.field(), Model::new(form));
    let reduced = (model.lattice.rank() < form.dimension()).then(|| model.lattice.form());
    let regular = reduced.as_ref().unwrap_or(form);
    find_zero(&regular.direct_sum(&Form::diagonal(f, [-value])?)?, rng)?.try_map(|zero| {
        let mut x: Vec<_> = zero.into_iter().map(RatFunc::from).collect();
        x = match x.pop().and_then(|last| last.inv()) {
            Some(inverse) => x.iter().map(|x| x * &inverse).collect(),
            None => from_zero(regular, &x, value)?,
        };
        if reduced.is_some() {
            let (numerators, denominator) = RatFunc::clear(f, &x);
            x = RatMatrix::new(
                model.lift(&PolyMatrix::from_rows(f, vec![numerators])?),
                denominator,
            )?
            .to_matrix()
            .row(0)
            .to_vec();
        }
        check(form.evaluate(&x)? == *value, "a vector with the value")?;
        Ok(x)
    })
}

/// A regular form with a zero e takes every value, on a line y + λ·e.
pub(crate) fn from_zero<F: Field>(
    form: &Form<F>,
    zero: &[RatFunc<F>],
    value: &RatFunc<F>,
) -> Result<Vec<RatFunc<F>>, Error> {
    let (f, support) = (
        form.field(),
        Vec::from_iter((0..form.dimension()).filter(|&i| !zero[i].is_zero())),
    );
    let pairing = |k: usize| {
        support.iter().fold(RatFunc::zero(f), |sum, &i| {
            sum + form.entry(i, k) * &zero[i]
        })
    };
    let (k, inverse) = (0..form.dimension())
        .find_map(|k| Some((k, (pairing(k) * RatFunc::int(f, 2)).inv()?)))
        .ok_or(Error::Degenerate)?;
    let step = (value - form.entry(k, k)) * inverse;
    Ok(zero
        .iter()
        .enumerate()
        .map(|(i, e)| e * &step + RatFunc::int(f, (i == k).into()))
        .collect())
}
