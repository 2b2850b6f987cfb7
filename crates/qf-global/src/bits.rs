//! Linear algebra over F_2, on vectors packed 64 coordinates to a word.

use std::ops::BitXorAssign;

use smallvec::SmallVec;

const WORD: usize = u64::BITS as usize;

/// A vector over F_2 with finitely many ones. It has no length: the rest of it is zeros.
#[derive(Clone, Debug, Default)]
pub(crate) struct BitVector {
    /// Coordinate i is bit i mod 64 of word ⌊i/64⌋.
    words: SmallVec<[u64; 2]>,
}

impl BitVector {
    /// Coordinate i.
    pub(crate) fn get(&self, i: usize) -> bool {
        let word = self.words.get(i / WORD).unwrap_or(&0);
        word >> (i % WORD) & 1 == 1
    }

    /// Adds 1 to coordinate i.
    pub(crate) fn flip(&mut self, i: usize) {
        self.widen(i / WORD + 1);
        self.words[i / WORD] ^= 1 << (i % WORD);
    }

    /// Whether the number of ones is odd.
    pub(crate) fn has_odd_weight(&self) -> bool {
        let sum = self.words.iter().fold(0, |sum, word| sum ^ word);
        sum.count_ones() % 2 == 1
    }

    /// The position of the first 1, unless this is zero.
    fn first_one(&self) -> Option<usize> {
        let at = self.words.iter().position(|&word| word != 0)?;
        Some(at * WORD + self.words[at].trailing_zeros() as usize)
    }

    /// Makes room for at least this many words.
    fn widen(&mut self, words: usize) {
        if self.words.len() < words {
            self.words.resize(words, 0);
        }
    }
}

impl FromIterator<bool> for BitVector {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let mut words = SmallVec::new();
        let mut word = 0;
        for (i, bit) in bits.into_iter().enumerate() {
            word |= u64::from(bit) << (i % WORD);
            if i % WORD == WORD - 1 {
                words.push(std::mem::take(&mut word));
            }
        }
        words.push(word);
        Self { words }
    }
}

/// Addition.
impl BitXorAssign<&BitVector> for BitVector {
    fn bitxor_assign(&mut self, other: &Self) {
        self.widen(other.words.len());
        for (word, other) in self.words.iter_mut().zip(&other.words) {
            *word ^= other;
        }
    }
}

/// A subspace that grows until it holds a target. Its basis is the inserted vectors that enlarged
/// it, numbered from 0.
#[derive(Debug)]
pub(crate) struct BitSpan {
    /// An echelon form of the basis: each row is 0 at the pivots of the rows before it.
    rows: Vec<(usize, Sum)>,
    /// The target plus vectors of the basis, such that it is 0 at every pivot.
    rest: Sum,
}

/// A vector, and which vectors of the basis have been added to it.
#[derive(Debug)]
struct Sum {
    vector: BitVector,
    combination: BitVector,
}

impl Sum {
    fn new(vector: BitVector) -> Self {
        let combination = BitVector::default();
        Self {
            vector,
            combination,
        }
    }

    /// Makes this 0 at the pivot of a row.
    fn clear(&mut self, pivot: usize, row: &Self) {
        if self.vector.get(pivot) {
            self.vector ^= &row.vector;
            self.combination ^= &row.combination;
        }
    }
}

impl BitSpan {
    /// The zero subspace.
    pub(crate) fn aiming_at(target: BitVector) -> Self {
        Self {
            rows: Vec::new(),
            rest: Sum::new(target),
        }
    }

    /// Adds a vector to the basis, if it is not in the span yet, and says whether it did.
    pub(crate) fn insert(&mut self, vector: BitVector) -> bool {
        let mut new = Sum::new(vector);
        for (pivot, row) in &self.rows {
            new.clear(*pivot, row);
        }
        let Some(pivot) = new.vector.first_one() else {
            return false;
        };
        new.combination.flip(self.rows.len());
        self.rest.clear(pivot, &new);
        self.rows.push((pivot, new));
        true
    }

    /// Which vectors of the basis add up to the target, if it is in the span.
    pub(crate) fn combination(&self) -> Option<&BitVector> {
        let is_reached = self.rest.vector.first_one().is_none();
        is_reached.then_some(&self.rest.combination)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;

    const LENGTH: usize = 200;

    fn with_ones(ones: &[usize]) -> BitVector {
        (0..LENGTH).map(|i| ones.contains(&i)).collect()
    }

    fn ones(vector: &BitVector) -> Vec<usize> {
        (0..LENGTH).filter(|&i| vector.get(i)).collect()
    }

    /// Bit k of the number is coordinate 31·k, so that the vector spreads over several words.
    fn spread(number: u8) -> BitVector {
        (0..LENGTH)
            .map(|i| i % 31 == 0 && number >> (i / 31) & 1 == 1)
            .collect()
    }

    #[test]
    fn coordinates_are_kept_on_both_sides_of_a_word() {
        assert_eq!(ones(&with_ones(&[0, 63, 64, 199])), [0, 63, 64, 199]);
    }

    #[test]
    fn flipping_twice_changes_nothing() {
        let mut vector = with_ones(&[3, 70]);
        vector.flip(70);
        assert_eq!(ones(&vector), [3]);
    }

    #[test]
    fn the_first_one_may_be_in_any_word() {
        assert_eq!(with_ones(&[]).first_one(), None);
        assert_eq!(with_ones(&[130, 131]).first_one(), Some(130));
    }

    #[test]
    fn a_longer_vector_can_be_added() {
        let mut sum = with_ones(&[1, 2]);
        sum ^= &with_ones(&[2, 150]);
        assert_eq!(ones(&sum), [1, 150]);
    }

    #[test]
    fn the_empty_span_holds_only_zero() {
        let mut span = BitSpan::aiming_at(with_ones(&[]));
        assert!(!span.insert(with_ones(&[])));
        assert_eq!(ones(span.combination().unwrap()), []);
        assert!(BitSpan::aiming_at(with_ones(&[5])).combination().is_none());
    }

    #[test]
    fn the_weight_counts_the_ones_of_every_word() {
        assert!(with_ones(&[1, 65, 199]).has_odd_weight());
        assert!(!with_ones(&[1, 66]).has_odd_weight());
    }

    #[test]
    fn a_basis_may_be_longer_than_a_word() {
        let mut span = BitSpan::aiming_at(with_ones(&[10, 140]));
        for i in 0..150 {
            assert!(span.insert(with_ones(&[i, i + 1])));
        }
        let combination = span.combination().unwrap();
        assert_eq!(ones(combination), Vec::from_iter(10..140));
    }

    proptest! {
        #![proptest_config(qf_testkit::cases(128))]

        #[test]
        fn the_span_is_the_set_of_all_sums(
            numbers in prop::collection::vec(0..128u8, 0..9),
            target in 0..128u8,
        ) {
            let mut span = BitSpan::aiming_at(spread(target));
            let mut basis = Vec::new();
            let mut sums = BTreeSet::from([0]);
            for number in numbers {
                let is_new = !sums.contains(&number);
                prop_assert_eq!(span.insert(spread(number)), is_new);
                if is_new {
                    basis.push(number);
                    sums.extend(sums.clone().iter().map(|sum| sum ^ number));
                }
            }
            let sum = span
                .combination()
                .map(|chosen| ones(chosen).iter().fold(0, |sum, &k| sum ^ basis[k]));
            prop_assert_eq!(sum, sums.get(&target).copied());
        }
    }
}
