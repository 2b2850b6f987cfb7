//! Splitting. A zero of the norm form is a zero divisor, and the algebra acts on its left ideal as 2 × 2 matrices.

use fq::Matrix;
use fqt::Place;
use qf_global::{Answer, check};
use rand::Rng;

use super::structure::array;
use super::{QuaternionAlgebra, StructureConstants};
use crate::scalar::{clear, combination, determinant, dot, primitive};
use crate::{Error, Scalar};

/// An isomorphism with the 2 × 2 matrices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixRepresentation<S: Scalar> {
    /// The coordinates of a non-zero element with no inverse.
    pub zero_divisor: [S; 4],
    /// The images of the four basis elements.
    pub matrices: [Matrix<S>; 4],
}

/// An isomorphism with the 2 × 2 matrices, or places of F_q(t) that forbid one. Over F_q(t) those are all the
/// ramified places. Over an extension there is at least one, and the algebra ramifies somewhere above each.
pub type Splitting<S> = Answer<MatrixRepresentation<S>, Vec<Place<<S as Scalar>::Constants>>>;

impl<S: Scalar> QuaternionAlgebra<S> {
    /// Decides whether this is a matrix algebra.
    pub fn split(&self, rng: &mut impl Rng) -> Result<Splitting<S>, Error> {
        StructureConstants::from(self).split(rng)
    }
}

impl<S: Scalar> StructureConstants<S> {
    /// Decides whether this is a matrix algebra.
    pub fn split(&self, rng: &mut impl Rng) -> Result<Splitting<S>, Error> {
        S::zero_of_norm(&self.pure, rng)?.try_map(|(w, x)| {
            let _stage = tracing::info_span!("matrices").entered();
            let frame = clear(&self.frame.concat()).0;
            let zero_divisor = primitive(&combination(
                &[vec![w], x].concat(),
                &Vec::from_iter(frame.chunks(4)),
            ));
            let matrices = self
                .action(&zero_divisor)
                .ok_or(qf_global::Error::Internal("a left ideal of dimension 2"))?;
            let representation = MatrixRepresentation {
                zero_divisor: array(zero_divisor),
                matrices: array(matrices),
            };
            check(
                self.is_represented_by(&representation),
                "an isomorphism with the matrices",
            )?;
            Ok(representation)
        })
    }

    /// The matrices of the basis elements on the left ideal of z, read off two of its coordinates by Cramer's rule.
    fn action(&self, z: &[S]) -> Option<Vec<Matrix<S>>> {
        let minor = |u: &[S], v: &[S], (i, j): (usize, usize)| {
            u[i].clone() * &v[j] - &(u[j].clone() * &v[i])
        };
        let (first, positions) = (self.left_multiples(z), || {
            (0..4).flat_map(|j| (0..j).map(move |i| (i, j)))
        });
        let (y, at) = first.iter().find_map(|y| {
            Some((
                primitive(y),
                positions().find(|&at| !minor(z, y, at).is_zero())?,
            ))
        })?;
        let (images, over) = (
            [first, self.left_multiples(&y)],
            (minor(z, &y, at) * &self.denominator).inv()?,
        );
        let (numerator, denominator) = clear(&[over]);
        let over = denominator.inv()?;
        let entry = |image: &[S], row: usize| {
            (if row == 0 {
                minor(image, &y, at)
            } else {
                minor(z, image, at)
            }) * &numerator[0]
                * &over
        };
        Some(
            (0..4)
                .map(|m| Matrix::from_fn(2, 2, |row, column| entry(&images[column][m], row)))
                .collect(),
        )
    }

    /// A non-zero homomorphism from a simple algebra is injective.
    fn is_represented_by(&self, found: &MatrixRepresentation<S>) -> bool {
        let (entries, below) = clear(
            &found
                .matrices
                .iter()
                .flat_map(|matrix| matrix.entries().to_vec())
                .collect::<Vec<_>>(),
        );
        let matrices: Vec<_> = entries.chunks(4).collect();
        let respects = |(at, product): (usize, &Vec<S>)| {
            let (left, right) = (matrices[at / 4], matrices[at % 4]);
            let entry = |k: usize| {
                dot((0..2).map(|l| (&left[(k & 2) + l], &right[2 * l + (k & 1)])))
                    * &self.denominator
            };
            combination(product, &matrices)
                .into_iter()
                .enumerate()
                .all(|(k, image)| image * &below == entry(k))
        };
        let image = combination(&found.zero_divisor, &matrices);
        let is_singular =
            determinant(&Matrix::from_fn(2, 2, |i, j| image[2 * i + j].clone())).is_zero();
        is_singular
            && image.iter().any(|x| !x.is_zero())
            && self.products.iter().enumerate().all(respects)
    }
}
