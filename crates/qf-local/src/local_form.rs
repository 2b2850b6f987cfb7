//! Regular forms over a completion, up to isometry.
//!
//! Such a form is q₀ ⊥ π·q₁ with unit forms q₀ and q₁, and by Springer's theorem it is classified by their
//! residue forms, each a dimension and a determinant.

use crate::SquareClass;

/// The isometry class of a regular form over one completion.
#[derive(Clone, Copy, Debug)]
pub struct LocalForm {
    /// The dimensions of the two residue forms.
    ranks: [usize; 2],
    /// Whether their determinants are non-squares.
    non_squares: [bool; 2],
    minus_one: SquareClass,
}

impl LocalForm {
    /// The diagonal form with entries in these classes, at a place where −1 has the class `minus_one`.
    pub fn diagonal(
        minus_one: SquareClass,
        entries: impl IntoIterator<Item = SquareClass>,
    ) -> Self {
        entries.into_iter().fold(
            Self {
                ranks: [0; 2],
                non_squares: [false; 2],
                minus_one,
            },
            Self::with,
        )
    }

    /// The form of this rank and determinant with the given entries, the others being units.
    #[doc(hidden)]
    pub fn completed(
        minus_one: SquareClass,
        rank: usize,
        determinant: SquareClass,
        entries: impl IntoIterator<Item = SquareClass>,
    ) -> Self {
        let mut form = Self::diagonal(minus_one, entries);
        form.ranks[0] = rank - form.ranks[1];
        form.non_squares[0] = determinant.non_square_unit ^ form.non_squares[1];
        form
    }

    /// The form with these invariants, if there is one.
    pub fn with_invariants(
        minus_one: SquareClass,
        rank: usize,
        determinant: SquareClass,
        hasse_invariant: i8,
    ) -> Option<Self> {
        let uniformisers = (usize::from(determinant.odd_valuation)..=rank.min(3)).step_by(2);
        let mut forms = uniformisers.flat_map(|count| {
            let entry = move |first, i| SquareClass {
                odd_valuation: true,
                non_square_unit: first && i == 0,
            };
            [false, true].map(|first| {
                Self::completed(
                    minus_one,
                    rank,
                    determinant,
                    (0..count).map(|i| entry(first, i)),
                )
            })
        });
        forms.find(|form| {
            form.hasse_invariant() == hasse_invariant && (form.ranks[0] > 0 || !form.non_squares[0])
        })
    }

    /// This form with one more diagonal entry.
    pub fn with(mut self, entry: SquareClass) -> Self {
        self.ranks[usize::from(entry.odd_valuation)] += 1;
        self.non_squares[usize::from(entry.odd_valuation)] ^= entry.non_square_unit;
        self
    }

    /// The class of −1 at this place.
    pub fn minus_one(&self) -> SquareClass {
        self.minus_one
    }

    /// The dimension.
    pub fn rank(&self) -> usize {
        self.ranks[0] + self.ranks[1]
    }

    /// The class of the determinant.
    pub fn determinant(&self) -> SquareClass {
        SquareClass {
            odd_valuation: self.ranks[1] % 2 == 1,
            non_square_unit: self.non_squares[0] ^ self.non_squares[1],
        }
    }

    /// The determinant, negated if the rank is 2 or 3 modulo 4.
    pub fn discriminant(&self) -> SquareClass {
        if self.rank() % 4 < 2 {
            self.determinant()
        } else {
            self.determinant() * self.minus_one
        }
    }

    /// ∏ (a_i, a_j) over i < j, for any diagonalisation.
    pub fn hasse_invariant(&self) -> i8 {
        let n = self.ranks[1];
        if self.non_squares[usize::from(n.is_multiple_of(2))]
            ^ (n % 4 >= 2 && self.minus_one.non_square_unit)
        {
            -1
        } else {
            1
        }
    }

    /// The dimension that is left when all hyperbolic planes are split off, at most 4.
    pub fn anisotropic_dimension(&self) -> usize {
        let residue = |(n, non_square): (usize, bool)| match n % 2 {
            1 => 1,
            _ => 2 * usize::from(non_square ^ (n % 4 == 2 && self.minus_one.non_square_unit)),
        };
        self.ranks
            .into_iter()
            .zip(self.non_squares)
            .map(residue)
            .sum()
    }

    /// Whether the form has a non-trivial zero.
    pub fn is_isotropic(&self) -> bool {
        self.anisotropic_dimension() < self.rank()
    }
}

/// Isometry, for forms at the same place.
impl PartialEq for LocalForm {
    fn eq(&self, other: &Self) -> bool {
        let invariants = |form: &Self| (form.rank(), form.determinant(), form.hasse_invariant());
        invariants(self) == invariants(other)
    }
}

impl Eq for LocalForm {}
