//! The passes of a transform, with the roots of unity that each one reads.
//!
//! A *block* is a residue modulo t^n − ω. A pass of radix r splits it into the r residues modulo
//! t^(n/r) − w·ρ^s, where w^r = ω and ρ = exp(2πi/r). The transform of m points starts from
//! t^m − i, so every root is exp(2πi·k/4m) for an integer k, which we call its *angle*.

use std::sync::OnceLock;

/// The most points in a transform.
pub(super) const MOST_POINTS: usize = 1 << 18;

/// One pass over all the blocks of one length.
#[derive(Debug)]
pub(super) struct Pass {
    pub(super) radix: usize,
    /// The points in a block.
    pub(super) block: usize,
    /// For radix 2 or 4, the roots w, …, w^(radix−1) of each block. For an odd radix there is one
    /// block, whose w is ±i, and these are ρ^0, …, ρ^(radix−1).
    pub(super) roots: Vec<[f64; 2]>,
}

/// All that the transforms of one length read, for vectors of one width.
#[derive(Debug)]
pub(super) struct Schedule {
    pub(super) lanes: usize,
    /// These lead down to *leaves*, which are blocks of one vector.
    pub(super) passes: Vec<Pass>,
    /// A leaf has `lanes` − 1 roots, in the order of their use. Those of `lanes` leaves lie side by
    /// side, as a vector of real parts and a vector of imaginary parts.
    leaves: Vec<f64>,
    /// Where `leaves` reaches the start of a cache line.
    first_leaf: usize,
}

impl Schedule {
    /// For 2, 4 or 8 lanes, and a multiple of lanes² points that is 1, 3, 5 or 7 times a power of
    /// two.
    pub(super) fn of(points: usize, lanes: usize) -> &'static Self {
        const LOGS: usize = MOST_POINTS.ilog2() as usize + 1;
        static KNOWN: [[[OnceLock<Box<Schedule>>; 3]; 4]; LOGS] =
            [const { [const { [const { OnceLock::new() }; _] }; _] }; _];
        let twos = points.trailing_zeros() as usize;
        let known = &KNOWN[twos][points >> (twos + 1)][lanes.ilog2() as usize - 1];
        known.get_or_init(|| Box::new(Self::new(points, lanes)))
    }

    fn new(points: usize, lanes: usize) -> Self {
        let circle = Circle { quarter: points };
        let mut passes = Vec::new();
        let mut angles = vec![points];
        let mut block = points;

        let odd = points >> points.trailing_zeros();
        if odd > 1 {
            // i or −i is an odd root of i.
            let first = (odd % 4) * points;
            let steps = (0..odd).map(|s| s * 4 * points / odd);
            passes.push(Pass {
                radix: odd,
                block,
                roots: steps.clone().map(|step| circle.root(step)).collect(),
            });
            angles = steps.map(|step| first + step).collect();
            block /= odd;
        }
        while block > lanes {
            let radix = if (block / lanes).ilog2() % 2 == 1 {
                2
            } else {
                4
            };
            let roots = angles.iter().flat_map(|&k| circle.powers(k, radix));
            passes.push(Pass {
                radix,
                block,
                roots: roots.collect(),
            });
            angles = angles
                .iter()
                .flat_map(|&k| circle.split(k, radix))
                .collect();
            block /= radix;
        }

        let mut leaves = vec![0.0; 2 * (lanes - 1) * angles.len() + 8];
        let first_leaf = leaves.as_ptr().align_offset(64).min(8);
        let groups = leaves[first_leaf..].chunks_exact_mut(2 * lanes * (lanes - 1));
        for (group, angles) in groups.zip(angles.chunks_exact(lanes)) {
            for (lane, &angle) in angles.iter().enumerate() {
                for (j, [re, im]) in circle.leaf_roots(angle, lanes).into_iter().enumerate() {
                    group[2 * j * lanes + lane] = re;
                    group[(2 * j + 1) * lanes + lane] = im;
                }
            }
        }
        Self {
            lanes,
            passes,
            leaves,
            first_leaf,
        }
    }

    /// The roots of the leaves from this point on, which is a multiple of lanes².
    #[inline(always)]
    pub(super) fn leaves_from(&self, point: usize, lanes: usize) -> &[f64] {
        assert!(lanes == self.lanes);
        &self.leaves[self.first_leaf + point / lanes * 2 * (lanes - 1)..]
    }
}

/// The roots of unity by their angles.
#[derive(Clone, Copy)]
struct Circle {
    /// The angle of i.
    quarter: usize,
}

impl Circle {
    /// The angles of the blocks into which a pass splits the block of this angle.
    fn split(self, angle: usize, radix: usize) -> impl Iterator<Item = usize> {
        (0..radix).map(move |s| (angle + s * 4 * self.quarter) / radix)
    }

    /// w, …, w^(radix−1) for the block of this angle.
    fn powers(self, angle: usize, radix: usize) -> impl Iterator<Item = [f64; 2]> {
        (1..radix).map(move |j| self.root(j * angle / radix))
    }

    /// A leaf of 2 or 4 points takes one pass, and one of 8 takes radix 2 and then radix 4.
    fn leaf_roots(self, angle: usize, lanes: usize) -> Vec<[f64; 2]> {
        if lanes <= 4 {
            return self.powers(angle, lanes).collect();
        }
        let halves = self.split(angle, 2).flat_map(|half| self.powers(half, 4));
        self.powers(angle, 2).chain(halves).collect()
    }

    /// Each part is within 2^-54 + 2^-59 of the truth, on every platform.
    fn root(self, angle: usize) -> [f64; 2] {
        let within = angle % self.quarter;
        let [cos, sin] = if 2 * within <= self.quarter {
            cos_and_sin(within, self.quarter)
        } else {
            let [sin, cos] = cos_and_sin(self.quarter - within, self.quarter);
            [cos, sin]
        };
        [[cos, sin], [-sin, cos], [-cos, -sin], [sin, -cos]][angle / self.quarter % 4]
    }
}

/// Those of (k/n)·π/2 ≤ π/4, by Taylor's series in fixed point with 63 fractional bits.
fn cos_and_sin(k: usize, n: usize) -> [f64; 2] {
    const ONE: u64 = 1 << 63;
    const HALF_PI: u128 = 0xC90F_DAA2_2168_C235;
    let mul = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> 63) as u64;
    let x = (HALF_PI * k as u128 / n as u128) as u64;
    let square = mul(x, x);
    let mut cos = ONE;
    let mut sin_over_x = ONE;
    for j in (1..=9).rev() {
        cos = ONE - mul(square, cos) / ((2 * j - 1) * 2 * j);
        sin_over_x = ONE - mul(square, sin_over_x) / (2 * j * (2 * j + 1));
    }
    [cos, mul(x, sin_over_x)].map(|part| part as f64 / ONE as f64)
}
