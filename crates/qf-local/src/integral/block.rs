//! Gerstein's reduction at infinity.
//!
//! Give the basis weights with deg G_ij ≤ (w_i + w_j)/2, and call the coefficients at these bounds the leading matrix.
//! A dependence among its rows is a change of basis that lowers a weight. When none is left, the basis is orthogonal
//! at infinity as far as norms go, and the leading matrix holds both residue forms. A row that vanishes on the way
//! is a vector of the radical.

use std::sync::OnceLock;

use fq::{Field, Matrix};
use fqt::{Poly, PolyMatrix};

use crate::finite::add_row;
use crate::{FiniteForm, SquareClass};

/// A regular polynomial form, reduced at infinity.
#[derive(Clone, Debug)]
pub struct Block<F: Field> {
    pub(super) gram: PolyMatrix<F>,
    /// The weights w_i. They add up to the degree of the determinant.
    pub weights: Vec<i64>,
    /// The form of the leading matrix.
    pub leading: FiniteForm<F>,
    determinant: OnceLock<Poly<F>>,
}

impl<F: Field> Block<F> {
    fn new(gram: PolyMatrix<F>, weights: Vec<i64>) -> Self {
        let leading = Matrix::from_fn(weights.len(), weights.len(), |i, j| {
            leading(&gram[(i, j)], weights[i] + weights[j])
        });
        let leading =
            FiniteForm::from_gram(gram.field(), &leading).expect("a Gram matrix is symmetric");
        Self {
            gram,
            weights,
            leading,
            determinant: OnceLock::new(),
        }
    }

    /// The form ⟨a⟩, a ≠ 0.
    pub(super) fn line(a: Poly<F>) -> Self {
        let (weights, leading) = (
            vec![a.height() as i64],
            FiniteForm::diagonal(a.field(), vec![a.leading_coefficient()]),
        );
        Self {
            gram: PolyMatrix::diagonal(a.field(), std::slice::from_ref(&a)),
            weights,
            leading,
            determinant: a.into(),
        }
    }

    /// The regular part of a form with admissible weights, and a unimodular basis of it and then of the radical.
    pub(super) fn reduce(
        f: &F,
        mut gram: Vec<Vec<Poly<F>>>,
        mut weights: Vec<i64>,
    ) -> (Self, PolyMatrix<F>) {
        let n = weights.len();
        let mut basis: Vec<_> = PolyMatrix::identity(f, n)
            .rows()
            .map(<[_]>::to_vec)
            .collect();
        let (mut live, mut radical): (Vec<_>, _) = ((0..n).collect(), Vec::new());
        loop {
            live.sort_by_key(|&i| weights[i]);
            let row = |&i: &usize| {
                live.iter()
                    .map(|&j| leading(&gram[i][j], weights[i] + weights[j]))
                    .collect()
            };
            let dependences = dependences(f, live.iter().map(row).collect());
            if dependences.is_empty() {
                break;
            }
            for (at, coefficients) in &dependences {
                let k = live[*at];
                let terms = live.iter().zip(coefficients).filter(|(_, c)| !f.is_zero(c));
                let monomial = |i: usize, c: &F::Elem| {
                    Poly::constant(f, c.clone()).shift((weights[k] - weights[i]) as usize / 2)
                };
                let terms: Vec<_> = terms.map(|(&i, c)| (i, monomial(i, c))).collect();
                let combine = |rows: &[Vec<Poly<F>>], j: usize| {
                    Poly::dot(f, terms.iter().map(|(i, c)| (c, &rows[*i][j])))
                };
                basis[k] = (0..n).map(|j| combine(&basis, j)).collect();
                let mut row: Vec<_> = (0..n).map(|j| combine(&gram, j)).collect();
                row[k] = Poly::dot(f, terms.iter().map(|(i, c)| (c, &row[*i])));
                gram.iter_mut()
                    .zip(&row)
                    .for_each(|(other, entry)| other[k] = entry.clone());
                gram[k] = row;
            }
            for k in dependences.iter().map(|dependence| live[dependence.0]) {
                let least = |j: usize| {
                    gram[k][j].degree().map(|d| {
                        if j == k {
                            d as i64
                        } else {
                            2 * d as i64 - weights[j]
                        }
                    })
                };
                match (0..n).filter_map(least).max() {
                    Some(weight) => weights[k] = weight,
                    None => radical.push(k),
                }
            }
            live.retain(|k| !radical.contains(k));
        }
        live.sort_unstable();
        let gram = PolyMatrix::from_fn(f, live.len(), live.len(), |i, j| {
            gram[live[i]][live[j]].clone()
        });
        let block = Self::new(gram, live.iter().map(|&i| weights[i]).collect());
        live.extend(radical);
        (
            block,
            PolyMatrix::from_fn(f, n, n, |i, j| basis[live[i]][j].clone()),
        )
    }

    pub(super) fn negated(&self) -> Self {
        Self::new(-&self.gram, self.weights.clone())
    }

    /// The dimension.
    pub fn rank(&self) -> usize {
        self.weights.len()
    }

    /// The determinant.
    pub fn determinant(&self) -> &Poly<F> {
        self.determinant.get_or_init(|| {
            let _stage = tracing::info_span!("determinant", dimension = self.rank()).entered();
            self.gram.determinant().expect("a Gram matrix is square")
        })
    }

    /// The classes of a diagonalisation at infinity.
    pub(super) fn at_infinity(&self) -> impl Iterator<Item = SquareClass> {
        let class = |(weight, c): (&i64, _)| SquareClass {
            odd_valuation: weight % 2 != 0,
            non_square_unit: !self.gram.field().is_square(c),
        };
        self.weights.iter().zip(self.leading.values()).map(class)
    }
}

/// The coefficient of t^(weight/2).
fn leading<F: Field>(a: &Poly<F>, weight: i64) -> F::Elem {
    if weight >= 0 && weight % 2 == 0 {
        a.coefficient(weight as usize / 2)
    } else {
        a.field().zero()
    }
}

/// Each row of a square matrix that depends on the independent rows before it, with a dependence in which it has
/// the coefficient 1.
fn dependences<F: Field>(f: &F, mut rows: Vec<Vec<F::Elem>>) -> Vec<(usize, Vec<F::Elem>)> {
    let (n, mut pivots, mut found) = (
        rows.len(),
        Vec::<(usize, usize, F::Elem)>::new(),
        Vec::new(),
    );
    for k in 0..n {
        rows[k].extend((0..n).map(|j| if j == k { f.one() } else { f.zero() }));
        for (i, j, inverse) in &pivots {
            let c = f.mul(&rows[k][*j], inverse);
            add_row(f, &mut rows, k, &c, *i);
        }
        match (0..n).find_map(|j| Some((k, j, f.inv(&f.neg(&rows[k][j]))?))) {
            Some(pivot) => pivots.push(pivot),
            None => found.push((k, rows[k][n..].to_vec())),
        }
    }
    found
}
