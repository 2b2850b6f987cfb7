//! Frank Lübeck's table of Conway polynomials. `data/README.md` gives its source and its format.

use std::sync::LazyLock;

/// One line for each prime, in increasing order.
static LINES: LazyLock<Vec<&str>> =
    LazyLock::new(|| include_str!("../../../data/conway.txt").lines().collect());

/// The word of the Conway polynomial of degree k over F_p, if the table has it.
pub(super) fn look_up(p: u64, k: usize) -> Option<Vec<u64>> {
    let prime_of = |line: &&str| line.split(' ').next().map(number);
    let index = LINES.binary_search_by_key(&Some(p), prime_of).ok()?;
    let mut entries = LINES[index].split(' ').skip(1);
    let primitive_root = number(entries.next()?);
    if k == 1 {
        return Some(vec![primitive_root]);
    }
    let label = format!("{k}:");
    let entry = entries.find_map(|entry| entry.strip_prefix(&label))?;
    let tail: Vec<u64> = entry.split(',').map(number).collect();
    let mut word = vec![0; k - 1 - tail.len()];
    word.extend(tail);
    word.push(primitive_root);
    Some(word)
}

fn number(digits: &str) -> u64 {
    digits.parse().expect("the table holds only numbers")
}
