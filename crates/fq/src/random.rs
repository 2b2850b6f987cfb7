//! A reproducible source of random choices.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A generator for the randomised functions of these crates, which take any [`rand::Rng`].
///
/// It is ChaCha8, so a seed gives the same choices on every machine. A 64-bit seed is too short for
/// secrets.
pub fn seeded_rng(seed: u64) -> impl Rng + Clone + Send + Sync + std::fmt::Debug {
    ChaCha8Rng::seed_from_u64(seed)
}
