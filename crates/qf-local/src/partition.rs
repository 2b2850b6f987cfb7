//! A partition of 0, …, n − 1 whose classes can be joined: union–find.

/// A forest in which each class is a tree, with its least member as the root.
pub(crate) struct Partition {
    parents: Vec<usize>,
}

impl Partition {
    /// Each number in a class of its own.
    pub(crate) fn discrete(n: usize) -> Self {
        Self {
            parents: (0..n).collect(),
        }
    }

    /// The least member of the class of i. The path to it is shortened on the way.
    fn root(&mut self, mut i: usize) -> usize {
        while self.parents[i] != i {
            let parent = self.parents[i];
            self.parents[i] = self.parents[parent];
            i = parent;
        }
        i
    }

    /// Makes one class of those of i and j.
    pub(crate) fn join(&mut self, i: usize, j: usize) {
        let i = self.root(i);
        let j = self.root(j);
        self.parents[i.max(j)] = i.min(j);
    }

    /// The classes by their least members, each in increasing order.
    pub(crate) fn into_classes(mut self) -> Vec<Vec<usize>> {
        let n = self.parents.len();
        let mut classes = vec![Vec::new(); n];
        for i in 0..n {
            classes[self.root(i)].push(i);
        }
        classes.retain(|class| !class.is_empty());
        classes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn classes(n: usize, pairs: &[(usize, usize)]) -> Vec<Vec<usize>> {
        let mut partition = Partition::discrete(n);
        for &(i, j) in pairs {
            partition.join(i, j);
        }
        partition.into_classes()
    }

    #[test]
    fn joining_a_number_to_itself_changes_nothing() {
        assert_eq!(classes(2, &[(1, 1)]), [[0], [1]]);
    }

    #[test]
    fn classes_are_transitive_and_sorted() {
        let found = classes(6, &[(5, 4), (4, 2), (1, 3), (5, 0)]);
        assert_eq!(found, [vec![0, 2, 4, 5], vec![1, 3]]);
    }
}
