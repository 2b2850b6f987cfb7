//! From a form to a lattice and back.

use fq::{Field, Matrix};
use fqt::{Poly, PolyMatrix, RatFunc};

use super::{Block, Lattice};
use crate::Form;

/// A lattice that spans a complement of the radical of a form.
#[derive(Clone, Debug)]
pub struct Model<F: Field> {
    /// The lattice.
    pub lattice: Lattice<F>,
    /// What each variable was scaled by, to clear denominators.
    scales: Vec<Poly<F>>,
    parts: Vec<Part<F>>,
}

/// The variables of one block, and in them a basis of the block and then of its radical.
#[derive(Clone, Debug)]
struct Part<F: Field> {
    variables: Vec<usize>,
    basis: PolyMatrix<F>,
}

impl<F: Field> Model<F> {
    /// Splits a form into blocks and reduces each.
    pub fn new(form: &Form<F>) -> Self {
        let (f, mut blocks, mut parts) = (form.field(), Vec::new(), Vec::new());
        let mut scales = vec![Poly::one(f); form.dimension()];
        for variables in form.components() {
            let gram: Vec<Vec<_>> = variables
                .iter()
                .map(|&i| variables.iter().map(|&j| form.entry(i, j)).collect())
                .collect();
            let (mut rows, mut weights) = (Vec::new(), Vec::new());
            for (&i, row) in variables.iter().zip(&gram) {
                let (numerators, scale) = RatFunc::clear(f, row);
                weights.push(
                    row.iter().filter_map(RatFunc::degree).max().unwrap_or(0)
                        + 2 * scale.height() as i64,
                );
                rows.push(numerators);
                scales[i] = scale;
            }
            for (j, &variable) in variables
                .iter()
                .enumerate()
                .filter(|(_, i)| !scales[**i].is_one())
            {
                rows.iter_mut().for_each(|row| row[j] *= &scales[variable]);
            }
            let (block, basis) = match &mut rows[..] {
                [row] if !row[0].is_zero() => {
                    (Block::line(row.swap_remove(0)), PolyMatrix::identity(f, 1))
                }
                _ => Block::reduce(f, rows, weights),
            };
            blocks.push(block);
            parts.push(Part { variables, basis });
        }
        Self {
            lattice: Lattice::new(f, blocks),
            scales,
            parts,
        }
    }

    /// The dimension of the form.
    pub fn dimension(&self) -> usize {
        self.scales.len()
    }

    /// Polynomials among whose primes are all those of the lattice, the likely common factors first.
    pub fn divisors(&self) -> impl Iterator<Item = &Poly<F>> {
        self.scales
            .iter()
            .chain(self.lattice.blocks.iter().map(Block::determinant))
            .filter(|a| !a.is_constant())
    }

    /// The determinant of the form.
    pub fn determinant(&self) -> RatFunc<F> {
        let f = self.lattice.field();
        if self.lattice.rank() < self.dimension() {
            return RatFunc::zero(f);
        }
        RatFunc::from(self.lattice.determinant().clone())
            / RatFunc::from(Poly::product(f, self.scales.iter().cloned()).pow(2))
    }

    /// Rows in the coordinates of the lattice, in those of the form.
    pub fn lift(&self, rows: &PolyMatrix<F>) -> PolyMatrix<F> {
        let f = self.lattice.field();
        let mut lifted = Matrix::from_fn(rows.nrows(), self.dimension(), |_, _| Poly::zero(f));
        for ((first, block), part) in self.lattice.blocks().zip(&self.parts) {
            let product = rows.select_columns(first..first + block.rank())
                * part.basis.select_rows(0..block.rank());
            for (i, row) in product.rows().enumerate() {
                part.variables
                    .iter()
                    .zip(row)
                    .for_each(|(&j, x)| lifted[(i, j)] = x * &self.scales[j]);
            }
        }
        PolyMatrix::from_fn(f, rows.nrows(), self.dimension(), |i, j| {
            std::mem::replace(&mut lifted[(i, j)], Poly::zero(f))
        })
    }

    /// Primitive rows that are a basis of the radical of the form.
    pub fn radical(&self) -> PolyMatrix<F> {
        let rows = self
            .lattice
            .blocks
            .iter()
            .zip(&self.parts)
            .flat_map(|(block, part)| {
                part.basis
                    .rows()
                    .skip(block.rank())
                    .map(move |row| (part, row))
            });
        let (f, rows): (_, Vec<_>) = (self.lattice.field(), rows.collect());
        let entry = |i: usize, j: usize| {
            rows[i]
                .0
                .variables
                .binary_search(&j)
                .map_or_else(|_| Poly::zero(f), |at| &rows[i].1[at] * &self.scales[j])
        };
        PolyMatrix::from_fn(f, rows.len(), self.dimension(), entry).primitive_rows()
    }
}
