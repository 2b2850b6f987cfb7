//! Samplers for proptest.
//!
//! A law takes a sampler, and its dimensions and degrees as further arguments. A failure then
//! shrinks to the smallest field and sizes that show it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::sampler::{ORDERS, Sampler, seed};

/// A run of this many cases, the same each time. `QF_TEST_SEED` chooses others.
pub fn cases(count: u32) -> ProptestConfig {
    ProptestConfig {
        cases: count,
        rng_seed: RngSeed::Fixed(seed()),
        failure_persistence: None,
        max_shrink_iters: 256,
        ..ProptestConfig::default()
    }
}

/// A sampler with any seed, over a field of any kind.
pub fn any_sampler() -> impl Strategy<Value = Sampler> {
    let seeds = any::<u64>().no_shrink();
    (0..ORDERS.len(), seeds).prop_map(|(index, seed)| Sampler::with_seed(ORDERS[index], seed))
}
