//! The Witt decomposition, all planes at once.
//!
//! One Lagrangian gives a maximal totally isotropic subspace E and a copy Y of the anisotropic part. Any F dual to
//! E becomes isotropic as F − ½(F·G·Fᵀ)·E, and Y becomes orthogonal to it as Y − (Y·G·Fᵀ)·E.

use fq::{Field, Matrix};
use fqt::{Poly, PolyMatrix, PrimeSet, RatFunc, RatMatrix};
use qf_global::internal::{FactoredLattice, WittLagrangian};
use qf_global::{Form, check};
use qf_local::integral::Model;
use rand::Rng;

use crate::Error;

/// A form as hyperbolic planes, an anisotropic diagonal form and its radical.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WittDecomposition<F: Field> {
    /// The number of planes.
    pub witt_index: usize,
    /// The diagonal of the anisotropic part, at most four entries.
    pub anisotropic: Vec<RatFunc<F>>,
    /// The dimension of the radical.
    pub radical_dimension: usize,
    /// An invertible B such that BᵀGB is the [standard form](Self::standard_form).
    pub transform: Matrix<RatFunc<F>>,
}

impl<F: Field> WittDecomposition<F> {
    /// Blocks with rows (0, 1) and (1, 0), then the anisotropic diagonal, then zeros.
    pub fn standard_form(&self, field: &F) -> Result<Form<F>, Error> {
        let (planes, n) = (2 * self.witt_index, self.transform.ncols());
        let entry = |i: usize, j: usize| match i
            .checked_sub(planes)
            .and_then(|k| self.anisotropic.get(k))
        {
            Some(value) if i == j => value.clone(),
            _ => RatFunc::int(field, (i < planes && i ^ 1 == j).into()),
        };
        Ok(Form::from_gram(field, &Matrix::from_fn(n, n, entry))?)
    }
}

/// The Lagrangian, unless the regular part is anisotropic.
pub(crate) fn completion<F: Field>(
    model: &Model<F>,
    known: &mut PrimeSet<F>,
    rng: &mut impl Rng,
) -> Result<Option<WittLagrangian<F>>, Error> {
    let analysis = FactoredLattice::new(model, known, rng)?;
    let invariants = analysis.invariants();
    Ok((invariants.witt_index() > 0)
        .then(|| analysis.complete(&invariants, rng))
        .transpose()?)
}

/// The rows of a reduced basis of a maximal totally isotropic subspace, which contains the radical.
pub fn isotropic_subspace<F: Field>(
    form: &Form<F>,
    rng: &mut impl Rng,
) -> Result<PolyMatrix<F>, Error> {
    let model = Model::new(form);
    let mut basis = model.radical();
    if let Some(completion) = completion(&model, &mut PrimeSet::new(), rng)? {
        basis = basis.stack(&model.lift(&completion.isotropic_subspace()?));
    }
    let basis = basis.saturation();
    check(
        (&basis * form.cleared().numerator() * basis.transpose()).is_zero(),
        "a totally isotropic subspace",
    )?;
    Ok(basis)
}

/// The Witt decomposition. The transform has degree O(nh).
///
/// ```
/// use qf_apps::{Form, fq::Fp, witt_decomposition};
/// let f = Fp::new(7)?;
/// let form = Form::parse(&f, "<1, t, t + 1, 3t^2 + 1, 0>")?;
/// let witt = witt_decomposition(&form, &mut fq::seeded_rng(0))?;
/// assert_eq!((witt.witt_index, witt.anisotropic.len(), witt.radical_dimension), (1, 2, 1));
/// assert_eq!(form.transform(&witt.transform)?, witt.standard_form(&f)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn witt_decomposition<F: Field>(
    form: &Form<F>,
    rng: &mut impl Rng,
) -> Result<WittDecomposition<F>, Error> {
    let (f, model) = (form.field(), Model::new(form));
    let regular = model.lattice.form();
    let (anisotropic, [zeros, duals, rest]) = match completion(&model, &mut PrimeSet::new(), rng)? {
        Some(completion) => (
            completion.part.iter().cloned().map(RatFunc::from).collect(),
            frame(&regular.cleared(), &completion)?,
        ),
        None => {
            let (found, none) = (
                regular.diagonalize(),
                RatMatrix::from(PolyMatrix::zero(f, 0, regular.dimension())),
            );
            (
                found.diagonal,
                [none.clone(), none, found.transform.transpose().into()],
            )
        }
    };
    let lift = |rows: RatMatrix<F>| {
        Ok::<_, Error>(
            RatMatrix::new(model.lift(rows.numerator()), rows.denominator().clone())?.to_matrix(),
        )
    };
    let (zeros, duals, rest, radical) = (lift(zeros)?, lift(duals)?, lift(rest)?, model.radical());
    let radical_rows = RatMatrix::from(radical.clone()).to_matrix();
    let columns: Vec<_> = zeros
        .rows()
        .zip(duals.rows())
        .flat_map(<[_; 2]>::from)
        .chain(rest.rows())
        .chain(radical_rows.rows())
        .collect();
    let transform = Matrix::from_fn(form.dimension(), columns.len(), |i, j| {
        columns[j][i].clone()
    });
    let witt = WittDecomposition {
        witt_index: zeros.nrows(),
        anisotropic,
        radical_dimension: radical.nrows(),
        transform,
    };

    let _stage = tracing::info_span!("check").entered();
    let is_basis = columns.len() == form.dimension() && radical.rank() == radical.nrows();
    check(
        is_basis && form.transform(&witt.transform)? == witt.standard_form(f)?,
        "a Witt basis",
    )?;
    Ok(witt)
}

/// E, F and Y, as rows.
fn frame<F: Field>(
    gram: &RatMatrix<F>,
    completion: &WittLagrangian<F>,
) -> Result<[RatMatrix<F>; 3], Error> {
    let zeros = completion.isotropic_subspace()?.saturation();
    let _stage = tracing::info_span!("dual vectors").entered();
    let (f, pairing) = (zeros.field(), gram.numerator() * zeros.transpose());
    let lift = pairing.row_basis().0;
    let duals = (&lift * pairing).solve(&lift)?.cancelled();
    let half = RatMatrix::new(zeros.clone(), Poly::from_ints(f, &[2]))?;
    let duals = (&duals - &duals * gram * duals.transpose() * half).cancelled();
    let (zeros, rest) = (RatMatrix::from(zeros), completion.embedding()?);
    let rest = &rest - &rest * gram * duals.transpose() * &zeros;
    Ok([zeros, duals, rest])
}
