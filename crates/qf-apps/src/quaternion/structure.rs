//! A quaternion algebra on any basis.
//!
//! The trace form finds the unit and the squares of pure elements. An associative algebra of dimension 4 with a
//! unit is central simple exactly when it is not commutative and that form is regular.

use fq::Matrix;

use super::QuaternionAlgebra;
use crate::scalar::{bilinear, clear, combination, determinant, dot, orthogonal_pair, solve};
use crate::{Error, Scalar};

/// A quaternion algebra given by its multiplication table on a basis e_0, …, e_3, which need not contain 1.
/// Its elements are their four coordinates.
#[derive(Clone, Debug)]
pub struct StructureConstants<S: Scalar> {
    /// Row 4i + j is e_i·e_j times `denominator`.
    pub(super) products: Vec<Vec<S>>,
    pub(super) denominator: S,
    /// 1, and a basis of the pure elements.
    pub(super) frame: Vec<Vec<S>>,
    /// The Gram matrix of the squares of those.
    pub(super) pure: Matrix<S>,
}

pub(super) fn array<S>(x: Vec<S>) -> [S; 4] {
    x.try_into()
        .unwrap_or_else(|_| unreachable!("an element has four coordinates"))
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..16).map(|at| (at / 4, at % 4))
}

impl<S: Scalar> StructureConstants<S> {
    /// The algebra in which `table[i][j][k]` is the coefficient of e_k in e_i·e_j.
    pub fn new(table: &[[[S; 4]; 4]; 4]) -> Result<Self, Error> {
        let _stage = tracing::info_span!("structure constants").entered();
        let (flat, like) = (table.as_flattened().as_flattened(), &table[0][0][0]);
        if flat.iter().any(|x| !x.has_field_of(like)) {
            return Err(fqt::Error::FieldMismatch.into());
        }
        let (numerators, denominator) = clear(flat);
        let products: Vec<_> = numerators.chunks(4).map(<[_]>::to_vec).collect();
        for ((i, j), k) in pairs().flat_map(|pair| (0..4).map(move |k| (pair, k))) {
            let times_k: Vec<_> = (0..4).map(|m| &products[4 * m + k]).collect();
            if combination(&products[4 * i + j], &times_k)
                != combination(&products[4 * j + k], &products[4 * i..][..4])
            {
                return Err(Error::NotAssociative(i, j, k));
            }
        }
        // Half the reduced trace, which is a quarter of the trace on the algebra, and its values on products.
        let [one, over, quarter] = [
            like.embed_int(1),
            denominator.clone(),
            like.embed_int(4) * &denominator,
        ]
        .map(|x| x.inv().unwrap_or(x));
        let traces: Vec<_> = (0..4)
            .map(|i| dot((0..4).map(|j| (&products[4 * i + j][j], &one))) * &quarter)
            .collect();
        let (cleared, below) = clear(&traces);
        let over = below.inv().unwrap_or(below) * &over;
        let form = Matrix::from_fn(4, 4, |i, j| {
            dot(products[4 * i + j].iter().zip(&cleared)) * &over
        });

        let mut algebra = Self {
            products,
            denominator,
            frame: Vec::new(),
            pure: form.clone(),
        };
        let by_trace = solve(
            form.rows()
                .zip(&traces)
                .map(|(row, trace)| [row, std::slice::from_ref(trace)].concat())
                .collect(),
        );
        let unit = by_trace
            .filter(|unit| algebra.is_unit(unit))
            .or_else(|| solve(algebra.unit_equations().collect()))
            .ok_or(Error::NoUnit)?;
        let size = |x: &S| x.parts().iter().map(fqt::RatFunc::height).sum::<usize>();
        let dropped = (0..4)
            .filter(|&k| !unit[k].is_zero())
            .min_by_key(|&k| size(&unit[k]))
            .ok_or(Error::NoUnit)?;
        let kept: Vec<_> = (0..4).filter(|&k| k != dropped).collect();
        algebra.pure = Matrix::from_fn(3, 3, |i, j| {
            form[(kept[i], kept[j])].clone() - &(traces[kept[i]].clone() * &traces[kept[j]])
        });
        if pairs().all(|(i, j)| table[i][j] == table[j][i]) || determinant(&algebra.pure).is_zero()
        {
            return Err(Error::NotCentralSimple);
        }
        let pure_part = |&i: &usize| {
            (0..4)
                .map(|j| like.embed_int((i == j).into()) - &(traces[i].clone() * &unit[j]))
                .collect()
        };
        algebra.frame = [unit.clone()]
            .into_iter()
            .chain(kept.iter().map(pure_part))
            .collect();
        Ok(algebra)
    }

    /// u·e_j = e_j = e_j·u, as rows of coefficients and a right-hand side.
    fn unit_equations(&self) -> impl Iterator<Item = Vec<S>> {
        pairs().flat_map(move |(j, k)| {
            let right = if j == k {
                self.denominator.clone()
            } else {
                self.denominator.embed_int(0)
            };
            [(4, j), (1, 4 * j)].map(|(step, first)| {
                (0..4)
                    .map(|i| self.products[first + step * i][k].clone())
                    .chain([right.clone()])
                    .collect()
            })
        })
    }

    fn is_unit(&self, u: &[S]) -> bool {
        let (mut u, denominator) = clear(u);
        u.push(-denominator);
        self.unit_equations()
            .all(|row| dot(row.iter().zip(&u)).is_zero())
    }

    /// The coordinates of 1.
    pub fn one(&self) -> [S; 4] {
        array(self.frame[0].clone())
    }

    /// x·y. It panics if the scalars belong to another field.
    pub fn mul(&self, x: &[S; 4], y: &[S; 4]) -> [S; 4] {
        let ((x, below_x), (y, below_y)) = (clear(x), clear(y));
        let below = below_x * &below_y * &self.denominator;
        let over = below.inv().unwrap_or(below);
        array(combination(&x, &self.left_multiples(&y))).map(|z| z * &over)
    }

    /// Each e_i·y, times the denominator.
    pub(super) fn left_multiples(&self, y: &[S]) -> Vec<Vec<S>> {
        self.products
            .chunks(4)
            .map(|rows| combination(y, rows))
            .collect()
    }

    /// An isomorphic algebra (a, b), and the coordinates of its 1, i, j, ij.
    pub fn quaternion_basis(&self) -> Result<(QuaternionAlgebra<S>, [[S; 4]; 4]), Error> {
        let pair = orthogonal_pair(&self.pure, None).ok_or(Error::NotCentralSimple)?;
        let [a, b] = pair.each_ref().map(|x| bilinear(&self.pure, x, x));
        let [i, j] = pair.map(|x| array(combination(&x, &self.frame[1..])));
        let (k, scaled) = (self.mul(&i, &j), |c: &S| self.one().map(|x| x * c));
        let holds = self.mul(&i, &i) == scaled(&a)
            && self.mul(&j, &j) == scaled(&b)
            && self.mul(&j, &i).map(S::neg) == k;
        qf_global::check(holds, "a quaternion basis")?;
        Ok((QuaternionAlgebra::new(a, b)?, [self.one(), i, j, k]))
    }
}

impl<S: Scalar> From<&QuaternionAlgebra<S>> for StructureConstants<S> {
    fn from(algebra: &QuaternionAlgebra<S>) -> Self {
        let zero = algebra.parameters()[0].embed_int(0);
        let flat: Vec<_> = pairs()
            .flat_map(|(m, n)| (0..4).map(move |k| (m, n, k)))
            .map(|(m, n, k)| {
                if k == m ^ n {
                    algebra.constant(m, n)
                } else {
                    zero.clone()
                }
            })
            .collect();
        let (numerators, denominator) = clear(&flat);
        let frame = algebra
            .basis()
            .iter()
            .map(|e| e.coordinates().to_vec())
            .collect();
        Self {
            products: numerators.chunks(4).map(<[_]>::to_vec).collect(),
            denominator,
            frame,
            pure: algebra.pure_gram(),
        }
    }
}
