//! The rectangular array.

use std::collections::HashSet;

use fq::{Error, Matrix};

fn sample() -> Matrix<usize> {
    Matrix::from_rows(vec![vec![1, 2, 3], vec![4, 5, 6]]).unwrap()
}

#[test]
fn entries_are_stored_by_rows() {
    let m = sample();
    assert_eq!(
        (m.nrows(), m.ncols(), m.entries()),
        (2, 3, &[1, 2, 3, 4, 5, 6][..])
    );
}

#[test]
fn ragged_rows_are_refused() {
    assert_eq!(Matrix::from_rows(vec![vec![1], vec![]]), Err(Error::Ragged));
}

#[test]
fn a_matrix_may_have_no_rows_or_no_columns() {
    assert_eq!(Matrix::<u8>::from_rows(vec![]).unwrap().ncols(), 0);
    let m = Matrix::<u8>::from_rows(vec![vec![], vec![]]).unwrap();
    assert_eq!((m.rows().len(), m.transpose().ncols()), (2, 2));
}

#[test]
fn from_fn_is_called_row_by_row() {
    let mut calls = 0;
    let m = Matrix::from_fn(2, 3, |i, j| {
        calls += 1;
        assert_eq!(calls, 3 * i + j + 1);
        calls
    });
    assert_eq!(m, sample());
}

#[test]
fn rows_columns_and_entries_can_be_read() {
    let m = sample();
    assert_eq!(
        (m.row(1), m.column(1), m[(1, 0)]),
        (&[4, 5, 6][..], vec![2, 5], 4)
    );
    assert_eq!(Vec::from_iter(m.rows().rev()), [[4, 5, 6], [1, 2, 3]]);
}

#[test]
fn rows_and_entries_can_be_changed() {
    let mut m = Matrix::from_fn(3, 2, |_, _| 0);
    m.row_mut(2).fill(7);
    m[(1, 1)] = 9;
    assert_eq!(m.entries(), [0, 0, 0, 9, 7, 7]);
}

#[test]
#[should_panic(expected = "index out of bounds")]
fn a_column_past_the_end_does_not_wrap_to_the_next_row() {
    let _ = sample()[(0, 3)];
}

#[test]
fn swap_rows_exchanges_them() {
    let mut m = Matrix::from_fn(4, 2, |i, j| 2 * i + j);
    m.swap_rows(3, 1);
    assert_eq!(m.entries(), [0, 1, 6, 7, 4, 5, 2, 3]);
}

#[test]
fn map_keeps_the_shape() {
    assert_eq!(
        sample().map(|x| x - 1),
        Matrix::from_fn(2, 3, |i, j| 3 * i + j)
    );
}

#[test]
fn transpose_exchanges_rows_and_columns() {
    assert_eq!(
        Vec::from_iter(sample().transpose().rows()),
        [[1, 4], [2, 5], [3, 6]]
    );
}

#[test]
fn select_keeps_the_order_given() {
    assert_eq!(
        Vec::from_iter(sample().select([1, 0], [2, 0]).rows()),
        [[6, 4], [3, 1]]
    );
}

#[test]
fn a_symmetric_matrix_is_square_and_its_own_transpose() {
    assert!(Matrix::from_fn(3, 3, |i, j| i * j).is_symmetric());
    assert!(!Matrix::from_fn(3, 3, |i, j| (i, j) == (2, 1)).is_symmetric());
    assert!(!Matrix::from_fn(2, 3, |_, _| 0).is_symmetric());
}

#[test]
fn matrices_are_keys() {
    assert_eq!(
        HashSet::from([sample(), sample(), sample().transpose()]).len(),
        2
    );
}

#[test]
fn debug_shows_rows() {
    assert_eq!(format!("{:?}", sample()), "[[1, 2, 3], [4, 5, 6]]");
    assert_eq!(
        format!("{:#?}", sample()),
        "[\n    [1, 2, 3],\n    [4, 5, 6],\n]"
    );
}
