//! One small zero, from the cheapest isotropic subform.

use fq::Field;
use fqt::{Place, Poly, PrimeSet, RatFunc};
use qf_local::Form;
use qf_local::integral::Model;
use rand::Rng;

use crate::lattice::FactoredLattice;
use crate::splitting::{self, PrimeDegree};
use crate::{Answer, Error, cassels, check, decision};

/// A non-trivial zero, or a place where the form is anisotropic.
pub type Isotropy<F> = Answer<Vec<Poly<F>>, Place<F>>;

/// How a zero is found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Reduce a unimodular lattice. This is the fast one.
    #[default]
    Lattice,
    /// [Split](crate::splitting) the form into two halves that represent a common value.
    Splitting(PrimeDegree),
}

/// A zero of the form, or a place that forbids one.
///
/// The zero is a vector of polynomials with gcd 1 and degree at most (min(n, 5) − 1)⌊h/2⌋, where h is the degree
/// of the Gram matrix once its denominators are cleared.
///
/// ```
/// use qf_global::{Answer, Form, find_zero, fq::Fp};
/// let form = Form::parse(&Fp::new(7)?, "<1, t, t + 1, 3t^2 + 1>")?;
/// match find_zero(&form, &mut fq::seeded_rng(0))? {
///     Answer::Yes(zero) => assert!(form.evaluate(&zero)?.is_zero()),
///     Answer::No(place) => panic!("anisotropic at {place}"),
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn find_zero<F: Field>(form: &Form<F>, rng: &mut impl Rng) -> Result<Isotropy<F>, Error> {
    find_zero_with(form, Method::default(), &mut PrimeSet::new(), rng)
}

/// [`find_zero`] by a chosen method. The `known` primes are not found again, and new ones are added to them.
pub fn find_zero_with<F: Field>(
    form: &Form<F>,
    method: Method,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    if known
        .iter()
        .next()
        .is_some_and(|prime| prime.poly().field() != form.field())
    {
        return Err(fqt::Error::FieldMismatch.into());
    }
    let mut obstruction = Place::Infinity;
    for variables in subforms(form, method) {
        let subform = form.subform(&variables)?;
        let answer = match method {
            Method::Lattice => by_lattice(&subform, known, rng)?,
            Method::Splitting(degree) => splitting::solve(&subform, degree, known, rng)?,
        };
        match answer {
            Answer::No(place) => obstruction = place,
            Answer::Yes(small) => {
                let mut zero = vec![Poly::zero(form.field()); form.dimension()];
                variables
                    .iter()
                    .zip(cassels::descend(&subform, small)?)
                    .for_each(|(&i, x)| zero[i] = x);
                let _stage = tracing::info_span!("check").entered();
                check(
                    zero.iter().any(|x| !x.is_zero()) && form.evaluate(&zero)?.is_zero(),
                    "a zero of the form",
                )?;
                return Ok(Answer::Yes(zero));
            }
        }
    }
    check(form.dimension() < 5, "a zero in five variables")?;
    Ok(Answer::No(obstruction))
}

/// Sets of variables to try in turn. The last is all of them, or five, which always suffice.
fn subforms<F: Field>(form: &Form<F>, method: Method) -> Vec<Vec<usize>> {
    let mut sizes = vec![None; form.dimension()];
    let size = |x: &RatFunc<F>| x.numerator().height() + x.denominator().height();
    form.nonzero_entries()
        .filter(|((i, j), _)| i == j)
        .for_each(|((i, _), x)| sizes[i] = Some(size(x)));
    let mut cheapest: Vec<_> = (0..form.dimension()).collect();
    cheapest.sort_by_key(|&i| sizes[i]);
    cheapest.truncate(if sizes.contains(&None) { 1 } else { 5 });
    let mut sets = Vec::new();
    if method == Method::Lattice {
        // Two or three variables are seldom isotropic, so they are tried only if that costs next to nothing.
        let total = |k: usize| {
            cheapest[..k]
                .iter()
                .filter_map(|&i| sizes[i])
                .sum::<usize>()
        };
        sets.extend(
            (2..cheapest.len().min(4))
                .filter(|&k| 8 * (total(k) + 1) < total(k + 1))
                .map(|k| cheapest[..k].to_vec()),
        );
        if cheapest.len() == 5 {
            sets.push(cheapest[..4].to_vec());
            sets.push([&cheapest[..3], &cheapest[4..]].concat());
        }
    }
    sets.push(cheapest);
    sets.iter_mut().for_each(|set| set.sort_unstable());
    sets
}

/// A zero of any size.
pub(crate) fn by_lattice<F: Field>(
    form: &Form<F>,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Isotropy<F>, Error> {
    let model = Model::new(form);
    if model.lattice.rank() < form.dimension() {
        return Ok(Answer::Yes(model.radical().row(0).to_vec()));
    }
    if !model.lattice.at(&Place::Infinity).is_isotropic() {
        return Ok(Answer::No(Place::Infinity));
    }
    if form.dimension() == 2 {
        return match binary_zero(form) {
            Some(zero) => Ok(Answer::Yes(zero)),
            None => Ok(Answer::No(
                decision::of_regular(&model, known, rng)?
                    .ok_or(Error::Internal("a place for a non-square"))?,
            )),
        };
    }
    let analysis = FactoredLattice::new(&model, known, rng)?;
    let invariants = analysis.invariants();
    if let Some(place) = invariants.obstruction() {
        return Ok(Answer::No(place));
    }
    Ok(Answer::Yes(
        model
            .lift(&analysis.complete(&invariants, rng)?.zero()?)
            .row(0)
            .to_vec(),
    ))
}

/// The quadratic formula.
pub(crate) fn binary_zero<F: Field>(form: &Form<F>) -> Option<Vec<Poly<F>>> {
    let (f, [a, b, c]) = (
        form.field(),
        [(0, 0), (0, 1), (1, 1)].map(|(i, j)| form.entry(i, j)),
    );
    let zero = if a.is_zero() {
        [RatFunc::one(f), a]
    } else {
        [(&b * &b - &a * c).sqrt()? - b, a]
    };
    Some(RatFunc::clear(f, &zero).0)
}
