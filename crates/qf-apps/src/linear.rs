//! Linear algebra over the [`Scalar`]s, in the dimensions of conics and quaternions.
//!
//! No vector or matrix here is empty: it takes one scalar to know the field.

use fq::Matrix;
use fqt::{Poly, RatFunc};

use crate::scalar::{Scalar, constants};

/// Vector k of the standard basis in dimension n, over the field of `like`.
pub(crate) fn unit_vector<S: Scalar>(like: &S, n: usize, k: usize) -> Vec<S> {
    (0..n).map(|i| like.embed_int((i == k).into())).collect()
}

/// Whether every coordinate is 0.
pub(crate) fn is_zero_vector<S: Scalar>(x: &[S]) -> bool {
    x.iter().all(S::is_zero)
}

/// Σ a·b. Terms that vanish cost nothing, as most do in a multiplication table.
pub(crate) fn dot<'a, S: Scalar + 'a>(pairs: impl IntoIterator<Item = (&'a S, &'a S)>) -> S {
    let mut pairs = pairs.into_iter().peekable();
    let (like, _) = *pairs.peek().expect("a sum has a term");
    pairs
        .filter(|(a, b)| !a.is_zero() && !b.is_zero())
        .map(|(a, b)| a.clone() * b)
        .reduce(|sum, term| sum + &term)
        .unwrap_or_else(|| like.embed_int(0))
}

/// Σ c_i·rows_i.
pub(crate) fn combination<S: Scalar>(coefficients: &[S], rows: &[impl AsRef<[S]>]) -> Vec<S> {
    let column = |j: usize| rows.iter().map(move |row| &row.as_ref()[j]);
    (0..rows[0].as_ref().len())
        .map(|j| dot(coefficients.iter().zip(column(j))))
        .collect()
}

/// matrix·x.
pub(crate) fn apply<S: Scalar>(matrix: &Matrix<S>, x: &[S]) -> Vec<S> {
    matrix.rows().map(|row| dot(row.iter().zip(x))).collect()
}

/// xᵀ·gram·y, for a symmetric matrix.
pub(crate) fn bilinear<S: Scalar>(gram: &Matrix<S>, x: &[S], y: &[S]) -> S {
    dot(apply(gram, x).iter().zip(y))
}

/// The Gram matrix of some vectors.
pub(crate) fn restrict<S: Scalar>(gram: &Matrix<S>, vectors: &[Vec<S>]) -> Matrix<S> {
    let images: Vec<_> = vectors.iter().map(|x| apply(gram, x)).collect();
    let mut restricted = Matrix::from_fn(vectors.len(), vectors.len(), |_, _| {
        gram[(0, 0)].embed_int(0)
    });
    for i in 0..vectors.len() {
        for j in 0..=i {
            restricted[(i, j)] = dot(images[i].iter().zip(&vectors[j]));
            restricted[(j, i)] = restricted[(i, j)].clone();
        }
    }
    restricted
}

/// u_i·v_j − u_j·v_i.
pub(crate) fn minor<S: Scalar>(u: &[S], v: &[S], (i, j): (usize, usize)) -> S {
    u[i].clone() * &v[j] - &(u[j].clone() * &v[i])
}

/// The cross product in dimension 3.
pub(crate) fn cross<S: Scalar>(u: &[S], v: &[S]) -> Vec<S> {
    [(1, 2), (2, 0), (0, 1)].map(|at| minor(u, v, at)).into()
}

/// The determinant of a 3 × 3 matrix.
pub(crate) fn determinant<S: Scalar>(matrix: &Matrix<S>) -> S {
    let cofactors = cross(matrix.row(1), matrix.row(2));
    dot(matrix.row(0).iter().zip(&cofactors))
}

/// The scalars, in the field of `like`, whose coordinates over F_q(t) are these in turn.
pub(crate) fn from_parts<S: Scalar>(like: &S, parts: Vec<Poly<S::Constants>>) -> Vec<S> {
    let parts: Vec<_> = parts.into_iter().map(RatFunc::from).collect();
    parts
        .chunks(like.parts().len())
        .map(|parts| like.with_parts(parts))
        .collect()
}

/// The numerators of some scalars over their least polynomial denominator, and that denominator.
/// Arithmetic on the numerators takes no gcds.
pub(crate) fn clear<S: Scalar>(values: &[S]) -> (Vec<S>, RatFunc<S::Constants>) {
    let like = &values[0];
    let parts = values.iter().flat_map(S::parts);
    let (numerators, denominator) = RatFunc::clear(constants(like), parts);
    (from_parts(like, numerators), denominator.into())
}

/// x/denominator, for a denominator in F_q(t) that is not zero.
pub(crate) fn divide<S: Scalar>(x: &S, denominator: &RatFunc<S::Constants>) -> S {
    let parts: Vec<_> = x.parts().iter().map(|part| part / denominator).collect();
    x.with_parts(&parts)
}

/// The multiple of a vector, by an element of F_q(t), whose coordinates over F_q(t) are
/// polynomials with gcd 1, the first of them monic.
pub(crate) fn primitive<S: Scalar>(x: &[S]) -> Vec<S> {
    let like = &x[0];
    let (mut numerators, _) = RatFunc::clear(constants(like), x.iter().flat_map(S::parts));
    Poly::make_primitive(&mut numerators);
    from_parts(like, numerators)
}

/// A solution of a linear system, by Gauss–Jordan elimination, in which the free unknowns are 0.
/// Each equation is its coefficients and then its right-hand side.
pub(crate) fn solve<S: Scalar>(mut equations: Vec<Vec<S>>) -> Option<Vec<S>> {
    let n = equations[0].len() - 1;
    // Equation k has been solved for the unknown `pivots[k]`.
    let mut pivots = Vec::new();
    for j in 0..n {
        let k = pivots.len();
        let Some((i, inverse)) =
            (k..equations.len()).find_map(|i| Some((i, equations[i][j].inv()?)))
        else {
            continue;
        };
        equations.swap(i, k);
        let solved: Vec<_> = equations[k].iter().map(|a| a.clone() * &inverse).collect();
        for equation in equations.iter_mut().filter(|other| !other[j].is_zero()) {
            let factor = equation[j].clone();
            for (a, b) in equation.iter_mut().zip(&solved) {
                *a = a.clone() - &(factor.clone() * b);
            }
        }
        equations[k] = solved;
        pivots.push(j);
    }

    let (solved, without_unknowns) = equations.split_at(pivots.len());
    if !without_unknowns.iter().all(|other| other[n].is_zero()) {
        return None;
    }
    let mut solution = vec![equations[0][0].embed_int(0); n];
    for (equation, j) in solved.iter().zip(pivots) {
        solution[j] = equation[n].clone();
    }
    Some(solution)
}

/// A vector with a non-zero value in the span of three, unless the form vanishes there. By
/// polarisation it does if it vanishes on them and on their sums in pairs.
fn anisotropic_in<S: Scalar>(gram: &Matrix<S>, span: [Vec<S>; 3]) -> Option<Vec<S>> {
    let sum = |(i, j): (usize, usize)| {
        let pairs = span[i].iter().zip(&span[j]);
        pairs.map(|(a, b)| a.clone() + b).collect::<Vec<_>>()
    };
    let sums = [(0, 1), (0, 2), (1, 2)].into_iter().map(sum);
    let mut candidates = span.iter().cloned().chain(sums);
    candidates.find(|x| !bilinear(gram, x, x).is_zero())
}

/// A vector with a non-zero value, unless the ternary form is zero.
pub(crate) fn anisotropic_vector<S: Scalar>(gram: &Matrix<S>) -> Option<Vec<S>> {
    anisotropic_in(gram, [0, 1, 2].map(|k| unit_vector(&gram[(0, 0)], 3, k)))
}

/// A primitive vector with a non-zero value that is orthogonal to x. For x ≠ 0 a regular ternary
/// form has one.
pub(crate) fn orthogonal_vector<S: Scalar>(gram: &Matrix<S>, x: &[S]) -> Option<Vec<S>> {
    let g = apply(gram, x);
    // The relations g_i·e_j − g_j·e_i span the plane orthogonal to x.
    let relation = |(i, j): (usize, usize)| {
        let mut y = vec![g[0].embed_int(0); 3];
        y[i] = -g[j].clone();
        y[j] = g[i].clone();
        y
    };
    let y = anisotropic_in(gram, [(0, 1), (0, 2), (1, 2)].map(relation))?;
    Some(primitive(&y))
}
