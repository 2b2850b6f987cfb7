//! Independent jobs, on several threads if the `parallel` feature is on. Not public API.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// The results of `job` in order. Each job has a generator of its own, so they do not depend on the threads.
/// `degree` is the total size of the jobs.
pub fn map<T: Sync, U: Send>(
    items: &[T],
    degree: usize,
    rng: &mut impl Rng,
    job: impl Fn(&T, &mut ChaCha8Rng) -> U + Sync,
) -> Vec<U> {
    let seed = rng.next_u64();
    let run =
        |(index, item): (usize, &T)| job(item, &mut ChaCha8Rng::seed_from_u64(seed ^ index as u64));
    let is_large = items.len() > 1 && degree >= fq::tuning::PARALLEL_DEGREE;
    #[cfg(feature = "parallel")]
    if is_large && rayon::current_num_threads() > 1 {
        use rayon::prelude::*;
        let stage = tracing::Span::current();
        return items
            .par_iter()
            .with_max_len(1)
            .enumerate()
            .map(|job| stage.in_scope(|| run(job)))
            .collect();
    }
    let report = |job: &(usize, &T)| {
        if is_large {
            tracing::trace!(done = job.0, total = items.len());
        }
    };
    items.iter().enumerate().inspect(report).map(run).collect()
}
