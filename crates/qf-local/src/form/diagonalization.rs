//! Gram–Schmidt without fractions. As in Bareiss's elimination every entry is a minor, so degrees stay O(nh).

use fq::{Field, Matrix};
use fqt::{Poly, PolyMatrix, RatFunc, RatMatrix};

use super::Form;

/// An orthogonal basis of a form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagonalization<F: Field> {
    /// The diagonal of BᵀGB, with zeros for the radical.
    pub diagonal: Vec<RatFunc<F>>,
    /// The invertible B. Its columns are primitive, of degree at most nh.
    pub transform: PolyMatrix<F>,
}

impl<F: Field> Form<F> {
    /// An orthogonal basis, which for a diagonal form is the standard one.
    pub fn diagonalize(&self) -> Diagonalization<F> {
        let (f, n) = (&self.field, self.dimension);
        let (mut diagonal, mut transform) = (
            vec![RatFunc::zero(f); n],
            Matrix::from_fn(n, n, |_, _| Poly::zero(f)),
        );
        for variables in self.components() {
            let gram = self
                .subform(&variables)
                .map_or_else(|_| self.cleared(), |block| block.cleared());
            for (&j, (value, vector)) in variables.iter().zip(orthogonalise(&gram)) {
                diagonal[j] = value;
                variables
                    .iter()
                    .zip(vector)
                    .for_each(|(&i, x)| transform[(i, j)] = x);
            }
        }
        Diagonalization {
            diagonal,
            transform: PolyMatrix::from_fn(f, n, n, |i, j| transform[(i, j)].clone()),
        }
    }
}

/// The values and vectors of an orthogonal basis.
fn orthogonalise<F: Field>(gram: &RatMatrix<F>) -> Vec<(RatFunc<F>, Vec<Poly<F>>)> {
    let (f, n) = (gram.numerator().field(), gram.numerator().nrows());
    // Row i is G·b_i and then b_i.
    let mut rows: Vec<_> = gram
        .numerator()
        .augment(&PolyMatrix::identity(f, n))
        .rows()
        .map(<[_]>::to_vec)
        .collect();
    let (mut open, mut previous, mut values): (Vec<_>, _, _) =
        ((0..n).collect(), Poly::one(f), vec![Poly::zero(f); n]);
    loop {
        let pivot = open
            .iter()
            .copied()
            .filter(|&k| !rows[k][k].is_zero())
            .min_by_key(|&k| rows[k][k].degree());
        let Some(k) = pivot else {
            let mut pairs = open.iter().flat_map(|&i| open.iter().map(move |&j| (i, j)));
            let Some((i, j)) = pairs.find(|&(i, j)| !rows[i][j].is_zero()) else {
                break;
            };
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| a + b).collect();
            open.iter()
                .for_each(|&l| rows[l][i] = &rows[l][i] + &rows[l][j]);
            continue;
        };
        open.retain(|&i| i != k);
        for &i in &open {
            let (pivot, factor) = (&rows[k][k], -&rows[i][k]);
            rows[i] = rows[i]
                .iter()
                .zip(&rows[k])
                .map(|(a, b)| Poly::dot(f, [(pivot, a), (&factor, b)]) / &previous)
                .collect();
        }
        values[k] = std::mem::replace(&mut previous, rows[k][k].clone()) * &rows[k][k];
    }
    let below = RatFunc::from(gram.denominator().clone());
    let finish = |(row, value): (Vec<Poly<F>>, Poly<F>)| {
        let content = Poly::content(f, &row[n..]);
        (
            RatFunc::from(value / content.pow(2)) / &below,
            row[n..].iter().map(|x| x / &content).collect(),
        )
    };
    rows.into_iter().zip(values).map(finish).collect()
}
