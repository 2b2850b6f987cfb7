//! Matrices over F_q\[t\].

mod approximant;
mod bareiss;
mod fraction;
mod kernel;
mod reduction;

use std::ops::{Add, Deref, Mul, Neg, Sub};

use fq::{Field, Matrix, dense};

pub use self::fraction::RatMatrix;
use crate::{Error, Poly};

/// A matrix of polynomials. It dereferences to its [`Matrix`] of entries.
///
/// Operators and the methods that join matrices panic if the sizes or the fields do not match.
///
/// ```
/// use fqt::{Poly, PolyMatrix, fq::Fp};
/// let f = Fp::new(7)?;
/// let t = Poly::variable(&f);
/// let a = PolyMatrix::from_fn(&f, 3, 2, |i, j| t.pow(i + j));
/// assert_eq!(a.rank(), 1);
/// assert!((a.left_kernel() * a).is_zero());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyMatrix<F: Field> {
    field: F,
    entries: Matrix<Poly<F>>,
}

impl<F: Field> PolyMatrix<F> {
    /// The matrix with these rows.
    pub fn from_rows(field: &F, rows: Vec<Vec<Poly<F>>>) -> Result<Self, Error> {
        if rows.iter().flatten().any(|entry| entry.field() != field) {
            return Err(Error::FieldMismatch);
        }
        Ok(Self {
            field: field.clone(),
            entries: Matrix::from_rows(rows).map_err(|_| Error::DimensionMismatch)?,
        })
    }

    /// The matrix whose entry (i, j) is `entry(i, j)`, called row by row.
    pub fn from_fn(
        field: &F,
        rows: usize,
        columns: usize,
        entry: impl FnMut(usize, usize) -> Poly<F>,
    ) -> Self {
        let entries = Matrix::from_fn(rows, columns, entry);
        assert!(
            entries.entries().iter().all(|entry| entry.field() == field),
            "{}",
            Error::FieldMismatch
        );
        Self {
            field: field.clone(),
            entries,
        }
    }

    /// The matrix with these entries.
    pub fn from_matrix(field: &F, entries: Matrix<Poly<F>>) -> Result<Self, Error> {
        if entries.entries().iter().any(|entry| entry.field() != field) {
            return Err(Error::FieldMismatch);
        }
        Ok(Self {
            field: field.clone(),
            entries,
        })
    }

    /// The zero matrix.
    pub fn zero(field: &F, rows: usize, columns: usize) -> Self {
        Self::from_fn(field, rows, columns, |_, _| Poly::zero(field))
    }

    /// The identity matrix.
    pub fn identity(field: &F, n: usize) -> Self {
        Self::diagonal(field, &vec![Poly::one(field); n])
    }

    /// A diagonal matrix.
    pub fn diagonal(field: &F, entries: &[Poly<F>]) -> Self {
        Self::from_fn(field, entries.len(), entries.len(), |i, j| {
            if i == j {
                entries[i].clone()
            } else {
                Poly::zero(field)
            }
        })
    }

    /// A matrix of constants.
    pub fn constant(field: &F, entries: &Matrix<F::Elem>) -> Self {
        Self {
            field: field.clone(),
            entries: entries.map(|c| Poly::constant(field, c.clone())),
        }
    }

    fn with(&self, entries: Matrix<Poly<F>>) -> Self {
        Self {
            field: self.field.clone(),
            entries,
        }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.entries().iter().all(Poly::is_zero)
    }

    /// The greatest degree of an entry, and 0 if there is none.
    pub fn height(&self) -> usize {
        self.entries().iter().map(Poly::height).max().unwrap_or(0)
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        self.with(self.entries.transpose())
    }

    /// The entries in these rows and columns, in the order given.
    pub fn select(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Self {
        self.with(self.entries.select(rows, columns))
    }

    /// These rows.
    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        self.select(rows, 0..self.ncols())
    }

    /// These columns.
    pub fn select_columns(&self, columns: impl IntoIterator<Item = usize>) -> Self {
        self.select(0..self.nrows(), columns)
    }

    /// The rows of this, then those of `other`.
    pub fn stack(&self, other: &Self) -> Self {
        assert!(
            self.ncols() == other.ncols(),
            "{}",
            Error::DimensionMismatch
        );
        let mut entries = self.entries().iter().chain(other.entries()).cloned();
        Self::from_entries(
            &self.field,
            self.nrows() + other.nrows(),
            self.ncols(),
            &mut entries,
        )
    }

    /// The columns of this, then those of `other`.
    pub fn augment(&self, other: &Self) -> Self {
        assert!(
            self.nrows() == other.nrows(),
            "{}",
            Error::DimensionMismatch
        );
        let mut entries = self
            .rows()
            .zip(other.rows())
            .flat_map(|(left, right)| left.iter().chain(right))
            .cloned();
        Self::from_entries(
            &self.field,
            self.nrows(),
            self.ncols() + other.ncols(),
            &mut entries,
        )
    }

    fn from_entries(
        field: &F,
        rows: usize,
        columns: usize,
        entries: &mut dyn Iterator<Item = Poly<F>>,
    ) -> Self {
        Self::from_fn(field, rows, columns, |_, _| {
            entries.next().unwrap_or_else(|| Poly::zero(field))
        })
    }

    /// c times this.
    pub fn scale(&self, c: &Poly<F>) -> Self {
        if c.is_one() {
            self.clone()
        } else {
            self.with(self.map(|entry| entry * c))
        }
    }

    /// Each row made [primitive](Poly::make_primitive).
    pub fn primitive_rows(mut self) -> Self {
        (0..self.nrows()).for_each(|i| Poly::make_primitive(self.entries.row_mut(i)));
        self
    }

    fn slices(&self) -> Vec<&[F::Elem]> {
        self.entries().iter().map(Poly::coefficients).collect()
    }

    fn zip(&self, other: &Self, combine: fn(&Poly<F>, &Poly<F>) -> Poly<F>) -> Self {
        assert!(
            (self.nrows(), self.ncols()) == (other.nrows(), other.ncols()),
            "{}",
            Error::DimensionMismatch
        );
        Self::from_fn(&self.field, self.nrows(), self.ncols(), |i, j| {
            combine(&self[(i, j)], &other[(i, j)])
        })
    }
}

impl<F: Field> Deref for PolyMatrix<F> {
    type Target = Matrix<Poly<F>>;

    fn deref(&self) -> &Matrix<Poly<F>> {
        &self.entries
    }
}

impl<F: Field> Add for &PolyMatrix<F> {
    type Output = PolyMatrix<F>;

    fn add(self, other: Self) -> PolyMatrix<F> {
        self.zip(other, |a, b| a + b)
    }
}

impl<F: Field> Sub for &PolyMatrix<F> {
    type Output = PolyMatrix<F>;

    fn sub(self, other: Self) -> PolyMatrix<F> {
        self.zip(other, |a, b| a - b)
    }
}

impl<F: Field> Neg for &PolyMatrix<F> {
    type Output = PolyMatrix<F>;

    fn neg(self) -> PolyMatrix<F> {
        self.with(self.map(|entry| -entry))
    }
}

impl<F: Field> Mul for &PolyMatrix<F> {
    type Output = PolyMatrix<F>;

    fn mul(self, other: Self) -> PolyMatrix<F> {
        let (f, inner) = (&self.field, self.ncols());
        assert!(*f == other.field, "{}", Error::FieldMismatch);
        assert!(inner == other.nrows(), "{}", Error::DimensionMismatch);
        let entries = if inner == 0 {
            Vec::new()
        } else {
            dense::matrix_product(f, &self.slices(), &other.slices(), inner, 0..usize::MAX)
        };
        PolyMatrix::from_entries(
            f,
            self.nrows(),
            other.ncols(),
            &mut entries.into_iter().map(|entry| Poly::new(f, entry)),
        )
    }
}

crate::ring_operators!(F: Field, PolyMatrix<F>);
