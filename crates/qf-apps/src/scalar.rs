//! What quaternion algebras need of their scalars, and linear algebra over them.

use std::fmt::{Debug, Display};
use std::ops::{Add, Mul, Neg, Sub};

use fq::{Field, Matrix};
use fqt::{Notation, Place, RatFunc};
use qf_global::Answer;
use rand::Rng;

use crate::{Error, ternary};

/// Only this crate defines scalars.
pub trait Sealed {}

/// An element of F_q(t), a [`RatFunc`], or of a quadratic extension, a [`QuadraticElem`](crate::QuadraticElem).
pub trait Scalar:
    Sealed
    + Clone
    + Debug
    + Display
    + Eq
    + Neg<Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// F_q.
    type Constants: Field;

    /// An element of F_q(t), in the field of this scalar.
    fn embed(&self, x: RatFunc<Self::Constants>) -> Self;
    /// The coordinates over F_q(t).
    fn parts(&self) -> &[RatFunc<Self::Constants>];
    /// Whether two scalars belong to the same field.
    #[doc(hidden)]
    fn has_field_of(&self, other: &Self) -> bool;
    /// 1/self, unless this is zero.
    fn inv(&self) -> Option<Self>;
    /// The text in other names.
    fn format(&self, notation: &Notation<Self::Constants>) -> String;

    /// An integer, in the field of this scalar.
    fn embed_int(&self, n: i64) -> Self {
        self.embed(RatFunc::int(self.parts()[0].field(), n))
    }

    /// Whether this is 0.
    fn is_zero(&self) -> bool {
        self.parts().iter().all(RatFunc::is_zero)
    }

    /// The scalar of the same field with these coordinates.
    #[doc(hidden)]
    fn with_parts(&self, parts: &[RatFunc<Self::Constants>]) -> Self;

    /// For the Gram matrix of the squares of pure quaternions: (w, x) ≠ 0 with w² = Q(x), or places of ramification.
    #[doc(hidden)]
    fn zero_of_norm(pure: &Matrix<Self>, rng: &mut impl Rng) -> Result<NormZero<Self>, Error>;
}

pub(crate) type NormZero<S> = Answer<(S, Vec<S>), Vec<Place<<S as Scalar>::Constants>>>;

impl<F: Field> Sealed for RatFunc<F> {}

impl<F: Field> Scalar for RatFunc<F> {
    type Constants = F;

    fn embed(&self, x: Self) -> Self {
        x
    }

    fn parts(&self) -> &[Self] {
        std::slice::from_ref(self)
    }

    fn has_field_of(&self, other: &Self) -> bool {
        self.field() == other.field()
    }

    fn inv(&self) -> Option<Self> {
        RatFunc::inv(self)
    }

    fn format(&self, notation: &Notation<F>) -> String {
        notation.format(self)
    }

    fn with_parts(&self, parts: &[Self]) -> Self {
        parts[0].clone()
    }

    fn zero_of_norm(pure: &Matrix<Self>, rng: &mut impl Rng) -> Result<NormZero<Self>, Error> {
        ternary::over_base(pure, rng)
    }
}

/// Σ a·b, over at least one pair.
pub(crate) fn dot<'a, S: Scalar + 'a>(pairs: impl IntoIterator<Item = (&'a S, &'a S)>) -> S {
    let product = |(a, b): (&S, &S)| {
        if a.is_zero() || b.is_zero() {
            a.embed_int(0)
        } else {
            a.clone() * b
        }
    };
    pairs
        .into_iter()
        .map(product)
        .reduce(|sum, term| if term.is_zero() { sum } else { sum + &term })
        .expect("a non-empty sum")
}

/// Σ c_i·rows_i.
pub(crate) fn combination<S: Scalar>(coefficients: &[S], rows: &[impl AsRef<[S]>]) -> Vec<S> {
    (0..rows[0].as_ref().len())
        .map(|j| {
            dot(coefficients
                .iter()
                .zip(rows.iter().map(|row| &row.as_ref()[j])))
        })
        .collect()
}

/// xᵀ·gram·y.
pub(crate) fn bilinear<S: Scalar>(gram: &Matrix<S>, x: &[S], y: &[S]) -> S {
    dot(combination(x, &Vec::from_iter(gram.rows())).iter().zip(y))
}

/// The numerators of some scalars over a common polynomial denominator, and that denominator. Arithmetic on them
/// takes no gcds.
pub(crate) fn clear<S: Scalar>(values: &[S]) -> (Vec<S>, S) {
    let (like, f) = (&values[0], values[0].parts()[0].field());
    let (numerators, denominator) = RatFunc::clear(f, values.iter().flat_map(S::parts));
    let numerators: Vec<_> = numerators.into_iter().map(RatFunc::from).collect();
    (
        numerators
            .chunks(like.parts().len())
            .map(|parts| like.with_parts(parts))
            .collect(),
        like.embed(denominator.into()),
    )
}

/// The multiple of a vector whose coordinates over F_q(t) are polynomials with gcd 1.
pub(crate) fn primitive<S: Scalar>(values: &[S]) -> Vec<S> {
    let mut numerators = RatFunc::clear(
        values[0].parts()[0].field(),
        values.iter().flat_map(S::parts),
    )
    .0;
    fqt::Poly::make_primitive(&mut numerators);
    let numerators: Vec<_> = numerators.into_iter().map(RatFunc::from).collect();
    numerators
        .chunks(values[0].parts().len())
        .map(|parts| values[0].with_parts(parts))
        .collect()
}

/// The determinant of a small non-empty matrix, by expansion.
pub(crate) fn determinant<S: Scalar>(matrix: &Matrix<S>) -> S {
    let n = matrix.nrows();
    if n == 1 {
        return matrix[(0, 0)].clone();
    }
    let cofactor = |j: usize| {
        Some(determinant(
            &matrix.select(1..n, (0..n).filter(|&k| k != j)),
        ))
        .map(|minor| if j.is_multiple_of(2) { minor } else { -minor })
    };
    dot(matrix
        .row(0)
        .iter()
        .zip(&(0..n).filter_map(cofactor).collect::<Vec<_>>()))
}

/// Some solution of a linear system, each row holding its coefficients and then its right-hand side.
pub(crate) fn solve<S: Scalar>(mut rows: Vec<Vec<S>>) -> Option<Vec<S>> {
    let (n, mut pivots) = (rows[0].len() - 1, Vec::new());
    for j in 0..=n {
        let k = pivots.len();
        let Some((i, inverse)) = (k..rows.len()).find_map(|i| Some((i, rows[i][j].inv()?))) else {
            continue;
        };
        rows.swap(i, k);
        let pivot: Vec<_> = rows[k].iter().map(|a| a.clone() * &inverse).collect();
        for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
            *row = row
                .iter()
                .zip(&pivot)
                .map(|(a, b)| a.clone() - &(row[j].clone() * b))
                .collect();
        }
        rows[k] = pivot;
        pivots.push(j);
    }
    let value = |j: usize| {
        pivots
            .iter()
            .position(|&pivot| pivot == j)
            .map_or_else(|| rows[0][0].embed_int(0), |k| rows[k][n].clone())
    };
    (!pivots.contains(&n)).then(|| (0..n).map(value).collect())
}

/// Two orthogonal vectors with non-zero values, for a regular ternary form. `first` is used if it is given.
pub(crate) fn orthogonal_pair<S: Scalar>(
    gram: &Matrix<S>,
    first: Option<Vec<S>>,
) -> Option<[Vec<S>; 2]> {
    let like = &gram[(0, 0)];
    // Among some vectors and their sums in pairs, one is anisotropic unless the form vanishes on their span.
    let anisotropic = |span: [Vec<S>; 3]| {
        let sums = [(0, 1), (0, 2), (1, 2)].map(|(i, j)| {
            span[i]
                .iter()
                .zip(&span[j])
                .map(|(a, b)| a.clone() + b)
                .collect()
        });
        span.into_iter()
            .chain(sums)
            .find(|x: &Vec<S>| !bilinear(gram, x, x).is_zero())
    };
    let units = [0, 1, 2].map(|i| (0..3).map(|j| like.embed_int((i == j).into())).collect());
    let first = first.or_else(|| anisotropic(units))?;
    let (g, zero) = (
        combination(&first, &Vec::from_iter(gram.rows())),
        like.embed_int(0),
    );
    let [x, y, z] = [0, 1, 2].map(|i| g[i].clone());
    let plane = [
        vec![-y.clone(), x.clone(), zero.clone()],
        vec![-z.clone(), zero.clone(), x],
        vec![zero, -z, y],
    ];
    Some([first, primitive(&anisotropic(plane)?)])
}
