//! Seeded property tests, on one field of each kind.

mod factoring;
mod matrices;
mod ring;
mod text;

use fqt::fq::Fq;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn fields() -> impl Iterator<Item = (Fq, ChaCha8Rng)> {
    let orders = [
        "3",
        "5",
        "65537",
        "2^64 - 59",
        "2^127 - 1",
        "9",
        "65537^2",
        "(2^61 - 1)^3",
    ];
    orders
        .into_iter()
        .zip(0..)
        .map(|(q, seed)| (q.parse().unwrap(), ChaCha8Rng::seed_from_u64(seed)))
}
