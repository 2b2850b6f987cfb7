//! A form as a regular lattice over F_q\[t\], ready for every place. Not public API.

mod block;
mod jordan;
mod model;

use std::sync::OnceLock;

use fq::{Field, Matrix};
use fqt::{Place, Poly, PolyMatrix, Prime, RatFunc, RatMatrix};

pub use self::block::Block;
pub use self::jordan::JordanVector;
pub use self::model::Model;
use crate::{Form, LocalForm, SquareClass};

/// An orthogonal sum of regular blocks.
#[derive(Clone, Debug)]
pub struct Lattice<F: Field> {
    field: F,
    blocks: Vec<Block<F>>,
    determinant: OnceLock<Poly<F>>,
}

impl<F: Field> Lattice<F> {
    fn new(field: &F, blocks: Vec<Block<F>>) -> Self {
        Self {
            field: field.clone(),
            blocks,
            determinant: OnceLock::new(),
        }
    }

    /// A diagonal lattice with non-zero entries.
    pub fn diagonal(field: &F, entries: &[Poly<F>]) -> Self {
        Self::new(field, entries.iter().cloned().map(Block::line).collect())
    }

    /// self ⊥ −other.
    pub fn minus(&self, other: &Self) -> Self {
        Self::new(
            &self.field,
            self.blocks
                .iter()
                .cloned()
                .chain(other.blocks.iter().map(Block::negated))
                .collect(),
        )
    }

    /// The field of constants.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// Each block with the index of its first variable.
    pub fn blocks(&self) -> impl Iterator<Item = (usize, &Block<F>)> {
        self.blocks.iter().scan(0, |next, block| {
            Some((std::mem::replace(next, *next + block.rank()), block))
        })
    }

    /// The dimension.
    pub fn rank(&self) -> usize {
        self.blocks.iter().map(Block::rank).sum()
    }

    /// The determinant.
    pub fn determinant(&self) -> &Poly<F> {
        self.determinant.get_or_init(|| {
            Poly::product(
                &self.field,
                self.blocks.iter().map(|block| block.determinant().clone()),
            )
        })
    }

    /// The lattice as a form.
    pub fn form(&self) -> Form<F> {
        let entries = self.blocks().flat_map(|(first, block)| {
            crate::form::upper(block.rank())
                .map(move |(i, j)| ((first + i, first + j), block.gram[(i, j)].clone().into()))
        });
        Form::from_upper(&self.field, self.rank(), entries)
    }

    /// The rows x with x·G = z.
    pub fn solve(&self, z: &PolyMatrix<F>) -> Result<RatMatrix<F>, fqt::Error> {
        let mut x = Matrix::from_fn(z.nrows(), z.ncols(), |_, _| RatFunc::zero(&self.field));
        for (first, block) in self.blocks() {
            let part = block
                .gram
                .solve(&z.select_columns(first..first + block.rank()).transpose())?
                .to_matrix();
            for (j, column) in part.rows().enumerate() {
                column
                    .iter()
                    .enumerate()
                    .for_each(|(i, entry)| x[(i, first + j)] = entry.clone());
            }
        }
        RatMatrix::from_matrix(&self.field, &x)
    }

    /// The vectors of a Jordan basis at a prime whose values it divides.
    pub fn jordan(&self, prime: &Prime<F>) -> Vec<JordanVector<F>> {
        self.blocks()
            .flat_map(|(first, block)| jordan::singular_vectors(block, first, prime))
            .collect()
    }

    /// The form at a place.
    pub fn at(&self, place: &Place<F>) -> LocalForm {
        match place {
            Place::Finite(prime) => self.at_prime(prime, &self.jordan(prime)),
            Place::Infinity => LocalForm::diagonal(
                SquareClass::minus_one(&self.field, place),
                self.blocks.iter().flat_map(Block::at_infinity),
            ),
        }
    }

    /// The form at a prime, from its [Jordan vectors](Self::jordan). The others are known by their product.
    pub fn at_prime(&self, prime: &Prime<F>, jordan: &[JordanVector<F>]) -> LocalForm {
        let place = Place::Finite(prime.clone());
        let class = |a: &Poly<F>| SquareClass::of_poly(a, &place).unwrap_or_default();
        let odd = jordan.iter().filter(|vector| vector.valuation % 2 == 1);
        let entries = odd.map(|vector| SquareClass {
            odd_valuation: true,
            ..class(&vector.unit)
        });
        LocalForm::completed(
            SquareClass::minus_one(&self.field, &place),
            self.rank(),
            class(self.determinant()),
            entries,
        )
    }
}
