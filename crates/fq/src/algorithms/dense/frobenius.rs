//! Powers of the map σ(a) = a^q on F_q\[t\]/(f).
//!
//! σ^k is composition with t^(q^k), so σ^2k costs one composition once σ^k is known. Any power, and any sum along
//! an orbit, follows from σ, σ², σ⁴, … with no exponent of the size of q^k.

use std::cell::OnceCell;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::composition::layout;
use super::{Composer, Modulus, add};
use crate::Field;
use crate::tuning::{KEPT_FROBENIUS, ORBIT_BLOCKS, SPREAD_ORDER};

/// One power of σ, ready to apply.
#[derive(Debug)]
pub enum FrobeniusPower<F: Field> {
    /// Raise to the power q, this many times.
    Powering(BigUint, usize),
    /// Compose with the image of t.
    Composing(Composer<F>),
}

impl<F: Field> FrobeniusPower<F> {
    /// σ^steps, which takes t to `image`, in the way that is cheaper for this many uses.
    pub fn new(modulus: &Modulus<F>, steps: usize, image: &[F::Elem], uses: usize) -> Self {
        let q = modulus.field().order();
        if powering_cost(&q, steps) <= layout(modulus, uses).1 {
            Self::Powering(q, steps)
        } else {
            Self::Composing(Composer::new(modulus, image, uses))
        }
    }

    /// About how many modular products each of these uses costs.
    pub fn cost(modulus: &Modulus<F>, steps: usize, uses: usize) -> f64 {
        powering_cost(&modulus.field().order(), steps).min(layout(modulus, uses).1)
    }

    /// The image of a residue.
    pub fn apply(&self, modulus: &Modulus<F>, a: &[F::Elem]) -> Vec<F::Elem> {
        let (q, steps) = match self {
            Self::Composing(composer) => return composer.compose(modulus, a),
            Self::Powering(q, steps) => (q, *steps),
        };
        (0..steps).fold(a.to_vec(), |a, _| {
            let Some(q) = spread_order(q) else {
                return modulus.pow(&a, q);
            };
            let mut spread = vec![modulus.field().zero(); (a.len() * q + 1).saturating_sub(q)];
            spread
                .iter_mut()
                .step_by(q)
                .zip(a)
                .for_each(|(to, c)| *to = c);
            modulus.reduce(spread)
        })
    }
}

fn powering_cost(q: &BigUint, steps: usize) -> f64 {
    spread_order(q).map_or((q.bits() + q.count_ones() - 2) as f64, |q| {
        (q - 1) as f64 / 2.0
    }) * steps as f64
}

fn spread_order(q: &BigUint) -> Option<usize> {
    u64::try_from(q)
        .ok()
        .filter(|&q| q <= SPREAD_ORDER)
        .map(|q| q as usize)
}

/// A modulus with the powers σ^(2^i), each made when first needed.
#[derive(Debug)]
pub struct Frobenius<F: Field> {
    modulus: Modulus<F>,
    levels: Vec<Level<F>>,
}

#[derive(Debug)]
struct Level<F: Field> {
    image: OnceLock<Vec<F::Elem>>,
    map: OnceLock<Arc<FrobeniusPower<F>>>,
}

impl<F: Field> Frobenius<F> {
    /// Serves powers of σ up to the degree of the modulus. `image` is t^q, if that is known.
    pub fn new(modulus: Modulus<F>, image: Option<Vec<F::Elem>>) -> Self {
        let level = |_| Level {
            image: OnceLock::new(),
            map: OnceLock::new(),
        };
        let mut levels: Vec<_> = (0..=modulus.degree().ilog2()).map(level).collect();
        levels[0].image = image.map_or_else(OnceLock::new, OnceLock::from);
        Self { modulus, levels }
    }

    /// The modulus.
    pub fn modulus(&self) -> &Modulus<F> {
        &self.modulus
    }

    /// σ^(2^i)(t).
    pub fn image(&self, i: usize) -> &[F::Elem] {
        if i > 0 && self.levels[i].image.get().is_none() {
            self.double(i - 1, &self.map(i - 1));
        }
        self.levels[i].image.get_or_init(|| {
            self.modulus
                .pow(&self.modulus.variable(), &self.modulus.field().order())
        })
    }

    /// Records the next image while the map of level i is at hand.
    fn double(&self, i: usize, map: &FrobeniusPower<F>) {
        if let Some(next) = self.levels.get(i + 1) {
            next.image
                .get_or_init(|| map.apply(&self.modulus, self.image(i)));
        }
    }

    /// σ^(2^i).
    pub fn map(&self, i: usize) -> Arc<FrobeniusPower<F>> {
        let uses = Some(self.modulus.degree() >> i)
            .filter(|blocks| (3..ORBIT_BLOCKS).contains(blocks))
            .unwrap_or(3);
        let make = || {
            Arc::new(FrobeniusPower::new(
                &self.modulus,
                1 << i,
                self.image(i),
                uses,
            ))
        };
        if self.modulus.degree() <= KEPT_FROBENIUS {
            self.levels[i].map.get_or_init(make).clone()
        } else {
            make()
        }
    }

    /// σ^k(t) for each k, 1 ≤ k ≤ n, of `steps`.
    pub fn images(&self, steps: &[usize]) -> Vec<Vec<F::Elem>> {
        let mut images: Vec<Option<Vec<F::Elem>>> = vec![None; steps.len()];
        let top = steps.iter().max().map_or(0, |k| k.ilog2() as usize);
        // Taking the highest bit first spares the table of the last level, but needs the tables to be kept.
        let kept = self.modulus.degree() <= KEPT_FROBENIUS;
        for i in (0..=top).map(|i| if kept { top - i } else { i }) {
            let mut map = None;
            for (image, _) in images
                .iter_mut()
                .zip(steps)
                .filter(|(_, k)| *k >> i & 1 == 1)
            {
                *image = Some(match image {
                    Some(a) => map
                        .get_or_insert_with(|| self.map(i))
                        .apply(&self.modulus, a),
                    None => self.image(i).to_vec(),
                });
            }
            if let Some(map) = map.filter(|_| i < top) {
                self.double(i, &map);
            }
        }
        images.into_iter().flatten().collect()
    }

    /// a + T(a) + … + T^(count−1)(a) for T(y) = λ·σ(y), with 1 ≤ count ≤ n.
    ///
    /// T^(2^i) is `twists[i]`·σ^(2^i). Give λ, or none for a trace; the others are added and serve the next call.
    pub fn orbit_sum(
        &self,
        twists: &mut Vec<Vec<F::Elem>>,
        a: &[F::Elem],
        count: usize,
    ) -> Vec<F::Elem> {
        let modulus = &self.modulus;
        // At level i, `block` sums 2^i terms and `sum` sums count mod 2^i terms.
        let (mut block, mut sum, mut i) = (a.to_vec(), Vec::new(), 0);
        loop {
            let (map, is_last) = (OnceCell::new(), count >> i < ORBIT_BLOCKS);
            let map = || map.get_or_init(|| self.map(i));
            let advance = |y: &[F::Elem]| {
                let y = map().apply(modulus, y);
                twists
                    .get(i)
                    .map(|twist| modulus.mul(twist, &y))
                    .unwrap_or(y)
            };
            let after_block = |y: &[F::Elem]| {
                let mut sum = if y.is_empty() { Vec::new() } else { advance(y) };
                add(modulus.field(), &mut sum, &block);
                sum
            };
            sum = (0..if is_last { count >> i } else { count >> i & 1 })
                .fold(sum, |sum, _| after_block(&sum));
            if is_last {
                return sum;
            }
            block = after_block(&block);
            if twists.len() == i + 1 {
                twists.push(advance(&twists[i]));
            }
            self.double(i, map());
            i += 1;
        }
    }
}
