//! Conics: each line through one point meets the conic in one more.

use fq::Field;
use fqt::{Place, Poly, PolyMatrix};
use qf_global::{Answer, Form, cassels, check, find_zero};
use rand::Rng;

use crate::Error;

/// All points of a conic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parametrization<F: Field> {
    /// One point, as [`find_zero`] gives it.
    pub point: Vec<Poly<F>>,
    /// An invertible P such that (u : v) ↦ P·(u², uv, v²) is a bijection onto the conic. Its degree is at most 2h,
    /// and usually about h.
    pub matrix: PolyMatrix<F>,
}

/// A parametrization of the conic of a regular ternary form, or a place where it has no point.
///
/// ```
/// use qf_apps::{Form, fq::Fp, parametrize};
/// let form = Form::parse(&Fp::new(7)?, "t*x^2 + y^2 = (t + 1)*z^2")?;
/// let conic = parametrize(&form, &mut fq::seeded_rng(0))?.witness().unwrap();
/// assert!(form.evaluate(&conic.matrix.column(2))?.is_zero()); // (u : v) = (0 : 1)
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn parametrize<F: Field>(
    form: &Form<F>,
    rng: &mut impl Rng,
) -> Result<Answer<Parametrization<F>, Place<F>>, Error> {
    if form.dimension() != 3 {
        return Err(qf_global::Error::Dimension {
            expected: "3",
            found: form.dimension(),
        }
        .into());
    }
    if form.rank() < 3 {
        return Err(Error::Degenerate);
    }
    let (f, gram) = (form.field(), form.cleared().numerator().clone());
    find_zero(form, rng)?.try_map(|point| {
        let x = PolyMatrix::from_rows(f, vec![point.clone()])?;
        let basis = cassels::directions(&x)?.stack(&x);
        let (b, zero) = (&basis * &gram * basis.transpose(), Poly::zero(f));
        // Q(w)·x − 2B(x, w)·w for w = u·w₀ + v·w₁, on the basis w₀, w₁, x.
        let [first, second] = [0, 1].map(|i| -(&b[(i, 2)] + &b[(i, 2)]));
        let rows = vec![
            vec![first.clone(), zero.clone(), b[(0, 0)].clone()],
            vec![second.clone(), first, &b[(0, 1)] + &b[(1, 0)]],
            vec![zero, second, b[(1, 1)].clone()],
        ];
        let mut entries = (PolyMatrix::from_rows(f, rows)? * basis).entries().to_vec();
        Poly::make_primitive(&mut entries);
        let matrix = PolyMatrix::from_fn(f, 3, 3, |i, j| entries[3 * j + i].clone());

        let m = matrix.transpose() * &gram * &matrix;
        let vanishes = [(0, 0), (0, 1), (1, 2), (2, 2)]
            .iter()
            .all(|&at| m[at].is_zero())
            && m[(1, 1)] == -(&m[(0, 2)] + &m[(2, 0)]);
        check(vanishes && !m[(1, 1)].is_zero(), "a parametrization")?;
        Ok(Parametrization { point, matrix })
    })
}
