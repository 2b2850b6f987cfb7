//! The multiplication table of any algebra of dimension 4.
//!
//! It is kept over one denominator, so that products of its entries take no gcds.

use fq::Matrix;
use fqt::RatFunc;

use crate::Scalar;
use crate::linear::{clear, combination, divide, dot, solve};

/// The products of a basis e_0, …, e_3.
#[derive(Clone)]
pub(super) struct Table<S: Scalar> {
    /// Entry `[i][j]` is the coordinates of e_i·e_j, times the denominator.
    pub(super) numerators: [[[S; 4]; 4]; 4],
    pub(super) denominator: RatFunc<S::Constants>,
}

/// The four coordinates of an element, as an array.
pub(super) fn array<S>(x: Vec<S>) -> [S; 4] {
    x.try_into()
        .unwrap_or_else(|_| unreachable!("an element has four coordinates"))
}

/// All pairs of indices, row by row.
pub(super) fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..4).flat_map(|i| (0..4).map(move |j| (i, j)))
}

/// The 4 × 4 × 4 array with these entries.
pub(super) fn cube<S>(entry: impl Fn(usize, usize, usize) -> S) -> [[[S; 4]; 4]; 4] {
    use std::array::from_fn;
    from_fn(|i| from_fn(|j| from_fn(|k| entry(i, j, k))))
}

impl<S: Scalar> Table<S> {
    /// The table in which `constants[i][j][k]` is the coefficient of e_k in e_i·e_j.
    pub(super) fn new(constants: &[[[S; 4]; 4]; 4]) -> Self {
        let (flat, denominator) = clear(constants.as_flattened().as_flattened());
        Self {
            numerators: cube(|i, j, k| flat[16 * i + 4 * j + k].clone()),
            denominator,
        }
    }

    /// The constants that the table was made from.
    pub(super) fn constants(&self) -> [[[S; 4]; 4]; 4] {
        cube(|i, j, k| divide(&self.numerators[i][j][k], &self.denominator))
    }

    /// An element of F_q(t) as a scalar of the table.
    pub(super) fn scalar(&self, x: RatFunc<S::Constants>) -> S {
        self.numerators[0][0][0].embed(x)
    }

    /// Each e_i·y, times the denominator.
    pub(super) fn left_multiples(&self, y: &[S]) -> [Vec<S>; 4] {
        self.numerators.each_ref().map(|row| combination(y, row))
    }

    /// x·y.
    pub(super) fn mul(&self, x: &[S], y: &[S]) -> [S; 4] {
        let (x, x_denominator) = clear(x);
        let (y, y_denominator) = clear(y);
        let numerators = array(combination(&x, &self.left_multiples(&y)));
        let denominator = x_denominator * y_denominator * &self.denominator;
        numerators.map(|z| divide(&z, &denominator))
    }

    /// The first indices with (e_i·e_j)·e_k ≠ e_i·(e_j·e_k), if there are any.
    pub(super) fn non_associative_triple(&self) -> Option<(usize, usize, usize)> {
        let table = &self.numerators;
        let mut triples = pairs().flat_map(|(i, j)| (0..4).map(move |k| (i, j, k)));
        triples.find(|&(i, j, k)| {
            let times_k = table.each_ref().map(|row| &row[k]);
            combination(&table[i][j], &times_k) != combination(&table[j][k], &table[i])
        })
    }

    /// Whether all elements commute.
    pub(super) fn is_commutative(&self) -> bool {
        pairs().all(|(i, j)| self.numerators[i][j] == self.numerators[j][i])
    }

    /// τ(e_i), where τ(x) is a quarter of the trace of y ↦ x·y. In a quaternion algebra that is
    /// half the reduced trace: the scalar part of x.
    pub(super) fn scalar_parts(&self) -> [S; 4] {
        let denominator = RatFunc::int(self.denominator.field(), 4) * &self.denominator;
        self.numerators.each_ref().map(|row| {
            let trace = (1..4).fold(row[0][0].clone(), |sum, j| sum + &row[j][j]);
            divide(&trace, &denominator)
        })
    }

    /// The matrix of τ(e_i·e_j), from the [`scalar_parts`](Self::scalar_parts).
    pub(super) fn trace_form(&self, scalar_parts: &[S]) -> Matrix<S> {
        let (tau, tau_denominator) = clear(scalar_parts);
        let denominator = tau_denominator * &self.denominator;
        Matrix::from_fn(4, 4, |i, j| {
            divide(&dot(self.numerators[i][j].iter().zip(&tau)), &denominator)
        })
    }

    /// Whether u is a unit element on both sides.
    pub(super) fn is_unit(&self, u: &[S]) -> bool {
        let (mut terms, denominator) = clear(u);
        // This moves the right-hand side of each equation to the left.
        terms.push(self.scalar(-denominator));
        self.unit_equations()
            .iter()
            .all(|equation| dot(equation.iter().zip(&terms)).is_zero())
    }

    /// The unit element, if there is one, by elimination in all 32 equations.
    pub(super) fn solve_for_unit(&self) -> Option<Vec<S>> {
        solve(self.unit_equations())
    }

    /// u·e_j = e_j = e_j·u in each coordinate k: the coefficients of u and the right-hand side.
    fn unit_equations(&self) -> Vec<Vec<S>> {
        let table = &self.numerators;
        let mut equations = Vec::new();
        for (j, k) in pairs() {
            let value = if j == k {
                self.scalar(self.denominator.clone())
            } else {
                table[0][0][0].embed_int(0)
            };
            let on_the_left = (0..4).map(|i| &table[i][j][k]);
            let on_the_right = (0..4).map(|i| &table[j][i][k]);
            equations.push(on_the_left.chain([&value]).cloned().collect());
            equations.push(on_the_right.chain([&value]).cloned().collect());
        }
        equations
    }
}
