//! Isometries, from one Lagrangian of G₁ ⊥ −G₂.
//!
//! If its rows are (Z₁ | Z₂) in dual coordinates, then Z₁⁻¹·Z₂ is an isometry. Z₁ can be singular only for isotropic
//! forms, and then reflections move the Lagrangian until it is not.

use std::fmt;

use fq::{Field, Matrix};
use fqt::{Place, Poly, PolyMatrix, PrimeSet, RatFunc, RatMatrix};
use qf_global::internal::FactoredLattice;
use qf_global::{Answer, Form, check, invariants};
use qf_local::integral::Model;
use rand::Rng;

use crate::Error;

/// Tries at one reflection. Every few of them the degree of its vector goes up.
const TRIES: usize = 256;

/// The first invariant in which two forms differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difference<F: Field> {
    /// The numbers of variables.
    Dimension(usize, usize),
    /// The ranks.
    Rank(usize, usize),
    /// The quotient of the discriminants is not a square.
    Discriminant,
    /// The Hasse invariants at this place.
    HasseInvariant(Place<F>),
}

impl<F: Field> fmt::Display for Difference<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dimension(first, second) => {
                write!(out, "the dimensions differ: {first} and {second}")
            }
            Self::Rank(first, second) => write!(out, "the ranks differ: {first} and {second}"),
            Self::Discriminant => write!(out, "the discriminants differ"),
            Self::HasseInvariant(place) => write!(out, "the Hasse invariants differ at {place}"),
        }
    }
}

/// The lattices of two isometric forms, and the analysis of their difference.
type Pair<F> = ([Model<F>; 2], FactoredLattice<F>);

fn compare<F: Field>(
    form: &Form<F>,
    target: &Form<F>,
    rng: &mut impl Rng,
) -> Result<Answer<Pair<F>, Difference<F>>, Error> {
    if form.field() != target.field() {
        return Err(fqt::Error::FieldMismatch.into());
    }
    if form.dimension() != target.dimension() {
        return Ok(Answer::No(Difference::Dimension(
            form.dimension(),
            target.dimension(),
        )));
    }
    let models = [form, target].map(Model::new);
    let [first, second] = models.each_ref().map(|model| &model.lattice);
    if first.rank() != second.rank() {
        return Ok(Answer::No(Difference::Rank(first.rank(), second.rank())));
    }
    if (first.determinant() * second.determinant())
        .sqrt()
        .is_none()
    {
        return Ok(Answer::No(Difference::Discriminant));
    }
    let known = &mut PrimeSet::new();
    let (first, second) = (
        FactoredLattice::new(&models[0], known, rng)?,
        FactoredLattice::new(&models[1], known, rng)?,
    );
    let [here, there] = [&first, &second].map(|analysis| analysis.invariants().hasse_places());
    Ok(
        match here
            .iter()
            .chain(&there)
            .filter(|place| here.contains(place) != there.contains(place))
            .min()
        {
            Some(place) => Answer::No(Difference::HasseInvariant(place.clone())),
            None => Answer::Yes((models, first.minus(second))),
        },
    )
}

/// What tells two forms apart, or `None` if they are isometric. This is cheaper than an [`isometry`].
pub fn difference<F: Field>(
    form: &Form<F>,
    target: &Form<F>,
    rng: &mut impl Rng,
) -> Result<Option<Difference<F>>, Error> {
    Ok(compare(form, target, rng)?.reason())
}

/// Whether two forms are isometric.
pub fn is_isometric<F: Field>(
    form: &Form<F>,
    target: &Form<F>,
    rng: &mut impl Rng,
) -> Result<bool, Error> {
    Ok(compare(form, target, rng)?.is_yes())
}

/// Whether two forms have isometric anisotropic parts.
pub fn is_witt_equivalent<F: Field>(
    form: &Form<F>,
    other: &Form<F>,
    rng: &mut impl Rng,
) -> Result<bool, Error> {
    let negated = other.scale(&RatFunc::int(other.field(), -1))?;
    Ok(invariants(&form.direct_sum(&negated)?, rng)?.anisotropic_dimension() == 0)
}

/// Whether a form is a sum of hyperbolic planes, with no radical.
pub fn is_hyperbolic<F: Field>(form: &Form<F>, rng: &mut impl Rng) -> Result<bool, Error> {
    Ok(form.dimension().is_multiple_of(2)
        && 2 * invariants(form, rng)?.witt_index() == form.dimension())
}

/// An invertible B with Bᵀ·form·B = target, or what tells the two apart.
///
/// ```
/// use qf_apps::{Form, fq::Fp, isometry};
/// let f = Fp::new(5)?;
/// let (form, target) = (Form::parse(&f, "<1, t>")?, Form::parse(&f, "<t + 1, t^2 + t>")?);
/// let b = isometry(&form, &target, &mut fq::seeded_rng(0))?.witness().unwrap();
/// assert_eq!(form.transform(&b)?, target);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn isometry<F: Field>(
    form: &Form<F>,
    target: &Form<F>,
    rng: &mut impl Rng,
) -> Result<Answer<Matrix<RatFunc<F>>, Difference<F>>, Error> {
    let (f, n) = (form.field(), form.dimension());
    if form == target {
        return Ok(Answer::Yes(
            RatMatrix::from(PolyMatrix::identity(f, n)).to_matrix(),
        ));
    }
    compare(form, target, rng)?.try_map(|([first, second], both)| {
        let (rank, mut lagrangian) = (first.lattice.rank(), both.lagrangian(rng)?);
        let _stage = tracing::info_span!("transform").entered();
        let basis = |model: &Model<F>| {
            model
                .lift(&PolyMatrix::identity(f, rank))
                .stack(&model.radical())
                .transpose()
        };
        let inverse = basis(&second)
            .solve(&PolyMatrix::identity(f, n))?
            .cancelled();
        let (regular, radical) = (
            inverse.numerator().select_rows(0..rank),
            inverse.numerator().select_rows(rank..n),
        );
        let solve = |z: &PolyMatrix<F>| {
            z.select_columns(0..rank)
                .solve(&(z.select_columns(rank..2 * rank) * &regular))
        };
        let solution = solve(&lagrangian).or_else(|_| {
            lagrangian = make_graph(
                lagrangian.clone(),
                first
                    .lattice
                    .minus(&second.lattice)
                    .form()
                    .cleared()
                    .numerator(),
                rng,
            )?;
            Ok::<_, Error>(solve(&lagrangian)?)
        })?;
        let numerator = basis(&first)
            * solution
                .numerator()
                .stack(&radical.scale(solution.denominator()));
        let transform = RatMatrix::new(
            numerator.clone(),
            solution.denominator() * inverse.denominator(),
        )?
        .to_matrix();

        let _stage = tracing::info_span!("check").entered();
        check(
            form.transform(&transform)? == *target && (rank == n || numerator.rank() == n),
            "an isometry",
        )?;
        Ok(transform)
    })
}

/// Reflects a Lagrangian until its left half is invertible. A reflection in u fixes the rows orthogonal to u, so
/// only one row grows, and for most u the rank goes up by one.
fn make_graph<F: Field>(
    mut z: PolyMatrix<F>,
    gram: &PolyMatrix<F>,
    rng: &mut impl Rng,
) -> Result<PolyMatrix<F>, Error> {
    let (f, n) = (gram.field(), z.nrows());
    for rank in z.select_columns(0..n).rank()..n {
        let reflected = (0..TRIES).find_map(|attempt| {
            let u = PolyMatrix::from_fn(f, 2 * n, 1, |_, _| Poly::random(f, attempt / 16, rng));
            let (products, image) = (&z * &u, u.transpose() * gram);
            let (value, i) = (
                &(&image * &u)[(0, 0)],
                (0..n).find(|&i| !products[(i, 0)].is_zero())?,
            );
            let moved = z.select_rows([i]).scale(value)
                - image.scale(&(&products[(i, 0)] + &products[(i, 0)]));
            let reflected =
                (!value.is_zero()).then(|| (products.left_kernel() * &z).stack(&moved))?;
            (reflected.select_columns(0..n).rank() > rank).then_some(reflected)
        });
        z = reflected.ok_or(qf_global::Error::Internal(
            "a reflection that raises the rank",
        ))?;
    }
    Ok(z)
}
