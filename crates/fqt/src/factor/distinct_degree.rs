//! Distinct-degree factoring by baby steps and giant steps, after Kaltofen and Shoup.
//!
//! With σ the q-th power, a prime of degree d divides σ^j(t) − σ^i(t) exactly when d divides j − i. So l baby steps
//! σ^i(t) and the giant steps σ^(kl)(t) reach every degree up to n/2 with O(√n) compositions. The differences are
//! multiplied together, in the transform domain, so that one gcd serves hundreds of degrees.

use std::ops::Range;

use fq::Field;
use fq::dense::{self, FrobeniusPower, Modulus, Multiplier};
use fq::tuning::{BABY_GIANT, BABY_TABLE, GIANTS_PER_GCD, SHRINK_EIGHTHS};

use crate::Poly;

/// The steps, modulo a multiple of what is left to factor.
struct Steps<F: Field> {
    modulus: Modulus<F>,
    /// σ^i(t) for i ≤ l.
    babies: Vec<Vec<F::Elem>>,
    multipliers: Vec<Multiplier<F>>,
    /// σ^l.
    stride: Option<FrobeniusPower<F>>,
    giant: Vec<F::Elem>,
    /// The k with `giant` = σ^k(t), a multiple of l.
    reached: usize,
}

/// The degrees that one giant step has covered.
struct Interval<F: Field> {
    degrees: Range<usize>,
    giant: Vec<F::Elem>,
    /// The product of its differences and those of the earlier intervals of its group.
    product: Vec<F::Elem>,
}

/// For a monic square-free polynomial: t^q modulo it, and the product of its primes of each degree.
pub(super) fn distinct_degree<F: Field>(poly: &Poly<F>) -> (Poly<F>, Vec<(Poly<F>, usize)>) {
    let (mut rest, mut found, mut image) = (poly.clone(), Vec::new(), Poly::variable(poly.field()));
    if poly.height() > 1 {
        let mut steps = Steps::new(poly);
        image = poly.with(steps.babies[1].clone());
        while 2 * (steps.reached + 1) <= rest.height() {
            tracing::trace!(done = 2 * steps.reached, total = rest.height());
            steps.shrink_to(&rest);
            let group = steps.next_group(rest.height() / 2);
            let common = rest.gcd(&poly.with(group[group.len() - 1].product.clone()));
            if !common.is_one() {
                rest /= &common;
                steps.separate(common, &group, &mut found);
            }
        }
    }
    found.extend(
        rest.degree()
            .filter(|&degree| degree > 0)
            .map(|degree| (rest, degree)),
    );
    found.sort_by_key(|product| product.1);
    (image, found)
}

impl<F: Field> Steps<F> {
    fn new(poly: &Poly<F>) -> Self {
        let modulus = Modulus::for_products(poly.field(), poly.coefficients().to_vec());
        let (count, t) = (Self::baby_count(&modulus), modulus.variable());
        let image = modulus.pow(&t, &poly.field().order());
        let sigma = (count > 1).then(|| FrobeniusPower::new(&modulus, 1, &image, count - 1));
        let mut babies = vec![t, image];
        for i in 1..count {
            babies.extend(
                sigma
                    .as_ref()
                    .map(|sigma| sigma.apply(&modulus, &babies[i])),
            );
        }
        Self {
            giant: babies[count].clone(),
            modulus,
            babies,
            multipliers: Vec::new(),
            stride: None,
            reached: 0,
        }
    }

    /// Balances the two kinds of step. On average the search ends at about a third of the degree, and giant
    /// steps get cheaper on the way.
    fn baby_count(modulus: &Modulus<F>) -> usize {
        let n = modulus.degree();
        if n < BABY_GIANT {
            return 1;
        }
        let uses = (n / 3).isqrt();
        let [baby, giant] = [1, uses].map(|steps| FrobeniusPower::cost(modulus, steps, uses));
        ((0.25 * n as f64 * giant / (baby + 1.0)).sqrt() as usize)
            .min(BABY_TABLE / n)
            .max(2)
    }

    fn count(&self) -> usize {
        self.babies.len() - 1
    }

    /// Changes to a smaller modulus if that is worth making the tables again.
    fn shrink_to(&mut self, rest: &Poly<F>) {
        let steps_left = (rest.height() / 2 - self.reached) / self.count();
        if 8 * rest.height() <= SHRINK_EIGHTHS * self.modulus.degree() && steps_left > 2 {
            self.modulus = Modulus::new(rest.field(), rest.coefficients().to_vec());
            for step in self.babies.iter_mut().chain([&mut self.giant]) {
                *step = self.modulus.reduce(std::mem::take(step));
            }
            (self.multipliers, self.stride) = (Vec::new(), None);
        }
    }

    /// The intervals that share the next gcd, up to degree `last`.
    fn next_group(&mut self, last: usize) -> Vec<Interval<F>> {
        let (modulus, count) = (&self.modulus, self.count());
        let mut group: Vec<Interval<F>> = Vec::new();
        while self.reached < last && group.len() < if count == 1 { 1 } else { GIANTS_PER_GCD } {
            if self.reached > 0 {
                let uses = (last - self.reached).div_ceil(count + count / 2);
                let stride = self.stride.get_or_insert_with(|| {
                    FrobeniusPower::new(modulus, count, &self.babies[count], uses)
                });
                self.giant = stride.apply(modulus, &self.giant);
            }
            let degrees = self.reached + 1..last.min(self.reached + count) + 1;
            self.reached += count;
            let mut babies = degrees.clone().map(|degree| self.reached - degree);
            let mut product = match group.last() {
                Some(previous) => previous.product.clone(),
                None => dense::difference(
                    modulus.field(),
                    &self.giant,
                    &self.babies[babies.next().unwrap_or(0)],
                ),
            };
            if count > 1 {
                if self.multipliers.is_empty() {
                    self.multipliers = self.babies[..count]
                        .iter()
                        .map(|baby| modulus.multiplier(baby))
                        .collect();
                }
                let giant = modulus.multiplier(&self.giant);
                product = babies.fold(product, |product, i| {
                    modulus.mul_by_difference(&product, &giant, &self.multipliers[i])
                });
            }
            group.push(Interval {
                degrees,
                giant: self.giant.clone(),
                product,
            });
        }
        group
    }

    /// Sorts the primes that a group has found, first by interval and then by degree.
    fn separate(
        &self,
        mut common: Poly<F>,
        group: &[Interval<F>],
        found: &mut Vec<(Poly<F>, usize)>,
    ) {
        for (i, interval) in group.iter().enumerate() {
            let is_settled = i + 1 == group.len() || common.height() < 2 * interval.degrees.start;
            let mut part = if is_settled {
                common.clone()
            } else {
                common.gcd(&common.with(interval.product.clone()))
            };
            common /= &part;
            let top = interval.degrees.start + self.count() - 1;
            for degree in interval.degrees.clone() {
                if part.is_one() {
                    break;
                }
                // Every prime left has at least this degree.
                let (product, degree) = match part.height() {
                    height if height < 2 * degree => (part.clone(), height),
                    _ if degree + 1 == interval.degrees.end => (part.clone(), degree),
                    _ => {
                        let difference = dense::difference(
                            part.field(),
                            &interval.giant,
                            &self.babies[top - degree],
                        );
                        (part.gcd(&part.with(difference)), degree)
                    }
                };
                if !product.is_one() {
                    part /= &product;
                    found.push((product, degree));
                }
            }
        }
    }
}
