//! Quadratic forms over a finite field: constants at infinity, or residues at a prime.

use fq::{Field, Matrix};
use rand::Rng;

use crate::Error;

/// Each try at a zero of a ternary form succeeds with probability at least 1/3.
const TRIES: usize = 1024;

/// A quadratic form over a finite field, with an orthogonal basis.
///
/// ```
/// use qf_local::{FiniteForm, fq::{Field, Fp}};
/// let f = Fp::new(7)?;
/// assert_eq!(FiniteForm::diagonal(&f, vec![f.one(); 6]).witt_index(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FiniteForm<F: Field> {
    field: F,
    values: Vec<F::Elem>,
    basis: Vec<Vec<F::Elem>>,
}

/// A value of the form, and a vector that has it.
type Line<F> = (<F as Field>::Elem, Vec<<F as Field>::Elem>);

impl<F: Field> FiniteForm<F> {
    /// A diagonal form.
    pub fn diagonal(field: &F, values: Vec<F::Elem>) -> Self {
        let unit = |i: usize| {
            (0..values.len())
                .map(|j| if i == j { field.one() } else { field.zero() })
                .collect()
        };
        Self {
            field: field.clone(),
            basis: (0..values.len()).map(unit).collect(),
            values,
        }
    }

    /// The form with this Gram matrix.
    pub fn from_gram(field: &F, gram: &Matrix<F::Elem>) -> Result<Self, Error> {
        if !gram.is_symmetric() {
            return Err(Error::NotSymmetric);
        }
        let (f, n) = (field, gram.nrows());
        let mut form = Self::diagonal(f, vec![f.zero(); n]);
        let (mut rows, mut open): (Vec<_>, Vec<_>) =
            (gram.rows().map(<[_]>::to_vec).collect(), (0..n).collect());
        while let Some(k) = open.pop() {
            if f.is_zero(&rows[k][k]) {
                let Some(&j) = open.iter().find(|&&j| !f.is_zero(&rows[k][j])) else {
                    continue;
                };
                // One of e_k ± e_j is not isotropic.
                let sum = f.add(&rows[j][j], &f.add(&rows[k][j], &rows[k][j]));
                let sign = f.int(if f.is_zero(&sum) { -1 } else { 1 });
                add_row(f, &mut rows, k, &sign, j);
                add_row(f, &mut form.basis, k, &sign, j);
                rows.iter_mut()
                    .for_each(|row| row[k] = f.add(&row[k], &f.mul(&sign, &row[j])));
            }
            form.values[k] = rows[k][k].clone();
            let Some(inverse) = (!open.is_empty())
                .then(|| f.inv(&f.neg(&rows[k][k])))
                .flatten()
            else {
                continue;
            };
            for &i in &open {
                let c = f.mul(&rows[i][k], &inverse);
                add_row(f, &mut rows, i, &c, k);
                add_row(f, &mut form.basis, i, &c, k);
            }
        }
        Ok(form)
    }

    /// The values of the form on its [orthogonal basis](Self::basis).
    pub fn values(&self) -> &[F::Elem] {
        &self.values
    }

    /// An orthogonal basis. Vector i only involves variables that cross terms link to variable i.
    pub fn basis(&self) -> &[Vec<F::Elem>] {
        &self.basis
    }

    fn units(&self) -> impl Iterator<Item = &F::Elem> {
        self.values
            .iter()
            .filter(|value| !self.field.is_zero(value))
    }

    /// The dimension of the regular part.
    pub fn rank(&self) -> usize {
        self.units().count()
    }

    /// The number of hyperbolic planes in the regular part.
    pub fn witt_index(&self) -> usize {
        let (f, rank) = (&self.field, self.rank());
        let discriminant = self
            .units()
            .fold(f.int(if rank % 4 < 2 { 1 } else { -1 }), |a, b| {
                f.mul(&a, b)
            });
        rank / 2 - usize::from(rank % 2 == 0 && !f.is_square(&discriminant))
    }

    /// A basis of a maximal totally isotropic subspace, the radical included.
    pub fn isotropic_subspace(&self, rng: &mut impl Rng) -> Vec<Vec<F::Elem>> {
        let (f, mut zeros, mut anisotropic) = (&self.field, Vec::new(), Vec::<Line<F>>::new());
        for (c, z) in self.values.iter().zip(&self.basis) {
            match &anisotropic[..] {
                _ if f.is_zero(c) => zeros.push(z.clone()),
                [(a, x)] if let Some(root) = f.sqrt(&f.neg(&f.mul(a, c))) => {
                    zeros.push(combination(f, &[(&root, x), (a, z)]));
                    anisotropic.clear();
                }
                [first, second] => {
                    let (zero, rest) = split_plane(f, first, second, (c, z), rng);
                    zeros.push(zero);
                    anisotropic = vec![rest];
                }
                _ => anisotropic.push((c.clone(), z.clone())),
            }
        }
        zeros
    }
}

/// A zero of ⟨a, b, c⟩, and the line orthogonal to a hyperbolic plane through it.
fn split_plane<F: Field>(
    f: &F,
    (a, x): &Line<F>,
    (b, y): &Line<F>,
    (c, z): (&F::Elem, &[F::Elem]),
    rng: &mut impl Rng,
) -> (Vec<F::Elem>, Line<F>) {
    // The tries must be independent even if the caller's generator is poor.
    let rng = &mut fq::seeded_rng(rng.next_u64());
    let solution = (0..TRIES).find_map(|_| {
        let u = f.random(rng);
        let v = f.sqrt(&f.neg(&f.mul(b, &f.add(c, &f.mul(a, &f.mul(&u, &u))))))?;
        Some((f.mul(b, &u), v))
    });
    // a·u² + b·v² = −c·b².
    let (u, v) = solution.expect("one of so many tries finds a point on a conic");
    let value = f.neg(&f.mul(&f.mul(a, c), &f.pow(b, 3)));
    (
        combination(f, &[(&u, x), (&v, y), (b, z)]),
        (
            value,
            combination(f, &[(&f.neg(&f.mul(b, &v)), x), (&f.mul(a, &u), y)]),
        ),
    )
}

fn combination<F: Field>(f: &F, terms: &[(&F::Elem, &[F::Elem])]) -> Vec<F::Elem> {
    (0..terms[0].1.len())
        .map(|i| f.dot(terms.iter().map(|(c, vector)| (*c, &vector[i]))))
        .collect()
}

/// Adds c times row `from` to another row.
pub(crate) fn add_row<F: Field>(
    f: &F,
    rows: &mut [Vec<F::Elem>],
    to: usize,
    c: &F::Elem,
    from: usize,
) {
    if !f.is_zero(c) {
        let [to, from] = rows.get_disjoint_mut([to, from]).expect("the rows differ");
        f.axpy(to, c, from);
    }
}
