//! The algebra (a, b) and its elements.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use fq::Matrix;
use fqt::Notation;
use qf_global::check;

use crate::scalar::{dot, orthogonal_pair};
use crate::{Error, Scalar};

/// The algebra (a, b), with basis 1, i, j, k = ij, where i² = a, j² = b and ij = −ji.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuaternionAlgebra<S: Scalar>(Arc<[S; 4]>);

/// An element of a [`QuaternionAlgebra`]. Operators panic if the operands belong to different algebras.
#[derive(Clone, PartialEq, Eq)]
pub struct Quaternion<S: Scalar> {
    coordinates: [S; 4],
    algebra: QuaternionAlgebra<S>,
}

/// Two anticommuting pure quaternions, which present their algebra as (i², j²).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Presentation<S: Scalar> {
    /// The first generator.
    pub i: Quaternion<S>,
    /// The second generator.
    pub j: Quaternion<S>,
    /// i² and j², neither zero.
    pub squares: [S; 2],
}

/// e_m·e_n is this sign times e_(m xor n), times the square of what they share.
const SIGNS: [[i8; 4]; 4] = [[1, 1, 1, 1], [1, 1, 1, 1], [1, -1, 1, -1], [1, -1, 1, -1]];

impl<S: Scalar> QuaternionAlgebra<S> {
    /// The algebra of two non-zero scalars.
    pub fn new(a: S, b: S) -> Result<Self, Error> {
        match () {
            _ if !a.has_field_of(&b) => Err(fqt::Error::FieldMismatch.into()),
            _ if a.is_zero() || b.is_zero() => Err(fqt::Error::Zero.into()),
            _ => Ok(Self(Arc::new([
                a.embed_int(1),
                a.clone(),
                b.clone(),
                a * &b,
            ]))),
        }
    }

    /// a and b.
    pub fn parameters(&self) -> [&S; 2] {
        [&self.0[1], &self.0[2]]
    }

    /// The element with these coordinates on 1, i, j, ij.
    pub fn element(&self, coordinates: [S; 4]) -> Result<Quaternion<S>, Error> {
        if coordinates.iter().all(|x| x.has_field_of(&self.0[0])) {
            Ok(self.with(coordinates))
        } else {
            Err(fqt::Error::FieldMismatch.into())
        }
    }

    /// 1, i, j, ij.
    pub fn basis(&self) -> [Quaternion<S>; 4] {
        [0, 1, 2, 3].map(|m| self.with([0, 1, 2, 3].map(|n| self.0[0].embed_int((m == n).into()))))
    }

    fn with(&self, coordinates: [S; 4]) -> Quaternion<S> {
        Quaternion {
            coordinates,
            algebra: self.clone(),
        }
    }

    /// The element with these three coordinates on i, j, ij.
    pub(super) fn pure(&self, x: &[S]) -> Quaternion<S> {
        self.with([
            self.0[0].embed_int(0),
            x[0].clone(),
            x[1].clone(),
            x[2].clone(),
        ])
    }

    /// The coefficient of e_(m xor n) in e_m·e_n.
    pub(super) fn constant(&self, m: usize, n: usize) -> S {
        if SIGNS[m][n] < 0 {
            -self.0[m & n].clone()
        } else {
            self.0[m & n].clone()
        }
    }

    /// The Gram matrix of the squares of pure quaternions, ⟨a, b, −ab⟩.
    pub(super) fn pure_gram(&self) -> Matrix<S> {
        Matrix::from_fn(3, 3, |m, n| {
            if m == n {
                self.constant(m + 1, n + 1)
            } else {
                self.0[0].embed_int(0)
            }
        })
    }

    /// Checks that two pure quaternions, or one and a partner for it, are a presentation.
    pub(super) fn presentation(
        &self,
        i: Vec<S>,
        j: Option<Vec<S>>,
    ) -> Result<Presentation<S>, Error> {
        let [i, j] = match j {
            Some(j) => [i, j],
            None => orthogonal_pair(&self.pure_gram(), Some(i)).ok_or(Error::Degenerate)?,
        }
        .map(|x| self.pure(&x));
        let squares = [&i, &j].map(|x| -x.reduced_norm());
        check(
            &i * &j == -(&j * &i) && squares.iter().all(|square| !square.is_zero()),
            "a quaternion basis",
        )?;
        Ok(Presentation { i, j, squares })
    }
}

impl<S: Scalar> Quaternion<S> {
    /// The algebra.
    pub fn algebra(&self) -> &QuaternionAlgebra<S> {
        &self.algebra
    }

    /// The coordinates on 1, i, j, ij.
    pub fn coordinates(&self) -> &[S; 4] {
        &self.coordinates
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.coordinates.iter().all(S::is_zero)
    }

    /// c times this.
    pub fn scale(&self, c: &S) -> Self {
        self.algebra.with(self.coordinates.clone().map(|x| x * c))
    }

    /// The element with the pure part negated.
    pub fn conjugate(&self) -> Self {
        let [w, x, y, z] = self.coordinates.clone();
        self.algebra.with([w, -x, -y, -z])
    }

    /// The product with the conjugate.
    pub fn reduced_norm(&self) -> S {
        self.product_coordinate(&self.conjugate(), 0)
    }

    /// The sum with the conjugate.
    pub fn reduced_trace(&self) -> S {
        self.coordinates[0].clone() + &self.coordinates[0]
    }

    /// The inverse, unless this is zero or a zero divisor.
    pub fn inv(&self) -> Option<Self> {
        Some(self.conjugate().scale(&self.reduced_norm().inv()?))
    }

    /// The text in other names, such as `t + (t + 1)*i + k`.
    pub fn format(&self, notation: &Notation<S::Constants>) -> String {
        format_sum(self.coordinates.iter().zip(["", "i", "j", "k"]), notation)
    }

    fn product_coordinate(&self, other: &Self, k: usize) -> S {
        let scaled = [0, 1, 2, 3].map(|m| self.algebra.constant(m, m ^ k) * &self.coordinates[m]);
        dot((0..4).map(|m| (&scaled[m], &other.coordinates[m ^ k])))
    }

    #[track_caller]
    fn combine(&self, other: &Self, coordinate: impl Fn(usize) -> S) -> Self {
        assert!(
            self.algebra == other.algebra,
            "the quaternions belong to different algebras"
        );
        self.algebra.with(std::array::from_fn(coordinate))
    }
}

/// Σ c·name, where the empty name stands for 1.
pub(crate) fn format_sum<'a, S: Scalar + 'a>(
    terms: impl IntoIterator<Item = (&'a S, &'a str)>,
    notation: &Notation<S::Constants>,
) -> String {
    let term = |(c, name): (&S, &str)| match c.format(notation) {
        text if name.is_empty() => text,
        text if text == "1" => name.into(),
        text if text.contains(['+', '/']) => format!("({text})*{name}"),
        text => format!("{text}*{name}"),
    };
    let terms: Vec<_> = terms
        .into_iter()
        .filter(|(c, _)| !c.is_zero())
        .map(term)
        .collect();
    if terms.is_empty() {
        "0".into()
    } else {
        terms.join(" + ")
    }
}

impl<S: Scalar> Add for &Quaternion<S> {
    type Output = Quaternion<S>;

    fn add(self, other: Self) -> Quaternion<S> {
        self.combine(other, |m| {
            self.coordinates[m].clone() + &other.coordinates[m]
        })
    }
}

impl<S: Scalar> Sub for &Quaternion<S> {
    type Output = Quaternion<S>;

    fn sub(self, other: Self) -> Quaternion<S> {
        self.combine(other, |m| {
            self.coordinates[m].clone() - &other.coordinates[m]
        })
    }
}

impl<S: Scalar> Mul for &Quaternion<S> {
    type Output = Quaternion<S>;

    fn mul(self, other: Self) -> Quaternion<S> {
        self.combine(other, |m| self.product_coordinate(other, m))
    }
}

impl<S: Scalar> Neg for &Quaternion<S> {
    type Output = Quaternion<S>;

    fn neg(self) -> Quaternion<S> {
        self.algebra.with(self.coordinates.clone().map(S::neg))
    }
}

fqt::ring_operators!(S: Scalar, Quaternion<S>);

impl<S: Scalar> fmt::Display for QuaternionAlgebra<S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({}, {})", self.0[1], self.0[2])
    }
}

impl<S: Scalar> fmt::Display for Quaternion<S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.format(&Notation::new(self.coordinates[0].parts()[0].field())))
    }
}

impl<S: Scalar> fmt::Debug for Quaternion<S> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
