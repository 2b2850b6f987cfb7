//! The quadratic form type.

pub(crate) mod diagonalization;
mod reading;

use std::collections::BTreeMap;
use std::fmt;

use fq::{Field, Matrix};
use fqt::Error::{DimensionMismatch, FieldMismatch};
use fqt::{Notation, Place, Poly, PolyMatrix, RatFunc, RatMatrix};

use crate::lattice::EmbeddedLattice as Model;
use crate::{Error, LocalForm};

/// A quadratic form Q(x) = xᵀGx over F_q(t), possibly degenerate. Only the non-zero entries of G are stored.
///
/// ```
/// use qf_local::{Form, fq::Fp, fqt::Place};
/// let f = Fp::new(7)?;
/// let form = Form::parse(&f, "x^2 + 2t*x*y + y^2/t")?;
/// assert_eq!(form, Form::parse(&f, "[[1, t], [t, 1/t]]")?);
/// assert_eq!(form.determinant().to_string(), "(6*t^3 + 1)/t");
/// assert!(form.at(&Place::Infinity)?.is_isotropic());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Form<F: Field> {
    field: F,
    dimension: usize,
    /// At (i, j) with i ≤ j.
    entries: BTreeMap<(usize, usize), RatFunc<F>>,
}

impl<F: Field> Form<F> {
    pub(crate) fn from_upper(
        field: &F,
        dimension: usize,
        entries: impl IntoIterator<Item = ((usize, usize), RatFunc<F>)>,
    ) -> Self {
        Self {
            field: field.clone(),
            dimension,
            entries: entries.into_iter().filter(|(_, x)| !x.is_zero()).collect(),
        }
    }

    fn checked(self) -> Result<Self, Error> {
        if self.entries.values().all(|x| *x.field() == self.field) {
            Ok(self)
        } else {
            Err(FieldMismatch.into())
        }
    }

    /// The form Σ a_i·x_i².
    pub fn diagonal(
        field: &F,
        entries: impl IntoIterator<Item = impl Into<RatFunc<F>>>,
    ) -> Result<Self, Error> {
        let entries: Vec<_> = entries
            .into_iter()
            .enumerate()
            .map(|(i, a)| ((i, i), a.into()))
            .collect();
        Self::from_upper(field, entries.len(), entries).checked()
    }

    /// The form with this Gram matrix.
    pub fn from_gram(
        field: &F,
        gram: &Matrix<impl Clone + PartialEq + Into<RatFunc<F>>>,
    ) -> Result<Self, Error> {
        if !gram.is_symmetric() {
            return Err(Error::NotSymmetric);
        }
        Self::from_upper(
            field,
            gram.nrows(),
            upper(gram.nrows()).map(|at| (at, gram[at].clone().into())),
        )
        .checked()
    }

    /// The field of constants.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The number of variables.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Entry (i, j) of the Gram matrix, which is zero outside it.
    pub fn entry(&self, i: usize, j: usize) -> RatFunc<F> {
        self.entries
            .get(&(i.min(j), i.max(j)))
            .cloned()
            .unwrap_or_else(|| RatFunc::zero(&self.field))
    }

    /// The non-zero entries (i, j) with i ≤ j, row by row.
    pub fn nonzero_entries(&self) -> impl Iterator<Item = ((usize, usize), &RatFunc<F>)> {
        self.entries.iter().map(|(&at, x)| (at, x))
    }

    /// The Gram matrix.
    pub fn gram_matrix(&self) -> Matrix<RatFunc<F>> {
        Matrix::from_fn(self.dimension, self.dimension, |i, j| self.entry(i, j))
    }

    /// The Gram matrix over its least common denominator.
    pub fn cleared(&self) -> RatMatrix<F> {
        RatMatrix::from_matrix(&self.field, &self.gram_matrix())
            .expect("the entries belong to the field")
    }

    /// Whether there are no cross terms.
    pub fn is_diagonal(&self) -> bool {
        self.entries.keys().all(|(i, j)| i == j)
    }

    /// Q(x).
    pub fn evaluate(&self, x: &[impl Clone + Into<RatFunc<F>>]) -> Result<RatFunc<F>, Error> {
        self.inner_product(x, x)
    }

    /// xᵀGy.
    pub fn inner_product(
        &self,
        x: &[impl Clone + Into<RatFunc<F>>],
        y: &[impl Clone + Into<RatFunc<F>>],
    ) -> Result<RatFunc<F>, Error> {
        let f = &self.field;
        let (x, y): (Vec<RatFunc<F>>, Vec<RatFunc<F>>) = (
            x.iter().cloned().map(Into::into).collect(),
            y.iter().cloned().map(Into::into).collect(),
        );
        if x.len() != self.dimension || y.len() != self.dimension {
            return Err(DimensionMismatch.into());
        }
        if x.iter().chain(&y).any(|a| a.field() != f) {
            return Err(FieldMismatch.into());
        }
        let ((x, below_x), (y, below_y)) = (RatFunc::clear(f, &x), RatFunc::clear(f, &y));
        let monomial = |i: usize, j: usize| {
            Poly::dot(
                f,
                [(&x[i], &y[j]), (&x[j], &y[i])]
                    .into_iter()
                    .take(if i == j { 1 } else { 2 }),
            )
        };
        let terms = self
            .nonzero_entries()
            .map(|((i, j), g)| (g, monomial(i, j)))
            .filter(|(_, monomial)| !monomial.is_zero());
        let (coefficients, monomials): (Vec<_>, Vec<_>) = terms.unzip();
        let (coefficients, below) = RatFunc::clear(f, coefficients);
        Ok(RatFunc::new(
            Poly::dot(f, coefficients.iter().zip(&monomials)),
            below * below_x * below_y,
        )?)
    }

    /// The form BᵀGB, whose variables are the columns of B.
    pub fn transform(&self, b: &Matrix<RatFunc<F>>) -> Result<Self, Error> {
        let f = &self.field;
        if b.nrows() != self.dimension {
            return Err(DimensionMismatch.into());
        }
        if b.entries().iter().any(|a| a.field() != f) {
            return Err(FieldMismatch.into());
        }
        let (columns, below): (Vec<_>, Vec<_>) = (0..b.ncols())
            .map(|j| RatFunc::clear(f, b.rows().map(|row| &row[j])))
            .unzip();
        let (rows, gram) = (
            PolyMatrix::from_fn(f, b.ncols(), self.dimension, |i, j| columns[i][j].clone()),
            self.cleared(),
        );
        let product = &rows * gram.numerator() * rows.transpose();
        let entry = |(i, j)| {
            Ok((
                (i, j),
                RatFunc::new(
                    product[(i, j)].clone(),
                    &below[i] * &below[j] * gram.denominator(),
                )?,
            ))
        };
        let entries: Result<Vec<_>, Error> = upper(b.ncols())
            .filter(|&at| !product[at].is_zero())
            .map(entry)
            .collect();
        Ok(Self::from_upper(f, b.ncols(), entries?))
    }

    /// The form in these variables, the others set to zero.
    pub fn subform(&self, variables: &[usize]) -> Result<Self, Error> {
        if variables.iter().any(|&i| i >= self.dimension) {
            return Err(DimensionMismatch.into());
        }
        let entry = |(i, j): (usize, usize)| {
            let (k, l) = (
                variables[i].min(variables[j]),
                variables[i].max(variables[j]),
            );
            Some(((i, j), self.entries.get(&(k, l))?.clone()))
        };
        Ok(Self::from_upper(
            &self.field,
            variables.len(),
            upper(variables.len()).filter_map(entry),
        ))
    }

    /// The orthogonal sum.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        if self.field != other.field {
            return Err(FieldMismatch.into());
        }
        let moved = other
            .nonzero_entries()
            .map(|((i, j), x)| ((i + self.dimension, j + self.dimension), x));
        Ok(Self::from_upper(
            &self.field,
            self.dimension + other.dimension,
            self.nonzero_entries()
                .chain(moved)
                .map(|(at, x)| (at, x.clone())),
        ))
    }

    /// c·Q.
    pub fn scale(&self, c: &RatFunc<F>) -> Result<Self, Error> {
        if *c.field() != self.field {
            return Err(FieldMismatch.into());
        }
        Ok(Self::from_upper(
            &self.field,
            self.dimension,
            self.nonzero_entries().map(|(at, x)| (at, x * c)),
        ))
    }

    /// The determinant of the Gram matrix.
    pub fn determinant(&self) -> RatFunc<F> {
        Model::new(self).determinant()
    }

    /// The dimension of the regular part.
    pub fn rank(&self) -> usize {
        Model::new(self).lattice.rank()
    }

    /// Rows that are a basis of the radical.
    pub fn radical(&self) -> PolyMatrix<F> {
        Model::new(self).radical()
    }

    /// The regular part over the completion at a place. Nothing is factored.
    pub fn at(&self, place: &Place<F>) -> Result<LocalForm, Error> {
        if place
            .prime()
            .is_some_and(|prime| *prime.poly().field() != self.field)
        {
            return Err(FieldMismatch.into());
        }
        Ok(Model::new(self).lattice.at(place))
    }

    /// Whether the form has a non-trivial zero in the completion. A degenerate form has one.
    pub fn is_locally_isotropic(&self, place: &Place<F>) -> Result<bool, Error> {
        Ok(self.at(place)?.anisotropic_dimension() < self.dimension)
    }

    /// The classes of variables that cross terms link, each in increasing order.
    pub(crate) fn components(&self) -> Vec<Vec<usize>> {
        let mut parent: Vec<_> = (0..self.dimension).collect();
        let root = |parent: &mut [usize], mut i: usize| {
            while parent[i] != i {
                (parent[i], i) = (parent[parent[i]], parent[i]);
            }
            i
        };
        for &(i, j) in self.entries.keys() {
            let (i, j) = (root(&mut parent, i), root(&mut parent, j));
            parent[i.max(j)] = i.min(j);
        }
        let mut components = vec![Vec::new(); self.dimension];
        (0..self.dimension).for_each(|i| components[root(&mut parent, i)].push(i));
        components.retain(|component| !component.is_empty());
        components
    }

    /// `<a, b, c>` or `[[a, b], [b, c]]`, which [`parse`](Self::parse) reads back.
    pub fn format(&self, notation: &Notation<F>) -> String {
        let list = |entry: &dyn Fn(usize) -> String| {
            (0..self.dimension)
                .map(entry)
                .collect::<Vec<_>>()
                .join(", ")
        };
        if self.is_diagonal() {
            return format!("<{}>", list(&|i| notation.format(&self.entry(i, i))));
        }
        format!(
            "[{}]",
            list(&|i| format!("[{}]", list(&|j| notation.format(&self.entry(i, j)))))
        )
    }
}

/// The positions i ≤ j < n, row by row.
pub(crate) fn upper(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (i..n).map(move |j| (i, j)))
}

impl<F: Field> fmt::Display for Form<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.format(&Notation::new(&self.field)))
    }
}

impl<F: Field> fmt::Debug for Form<F> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self} over {:?}", self.field)
    }
}
