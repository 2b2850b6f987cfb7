//! Square roots in an extension of degree d over F_q, after Doliskani and Schost.
//!
//! If r² = a then σ(r) = λ·r with λ = a^((q−1)/2), which is known. So the trace of c·r is r·η, where
//! η = c + T(c) + … + T^(d−1)(c) and T(y) = λ·σ(y). The trace lies in F_q and its square is a·η², so one square root
//! in F_q gives r. This takes O(log d) compositions and no exponent larger than q.

use super::{Elem, Extension, ExtensionElem};
use crate::tonelli::smaller_sign;
use crate::{Character, Field, seeded_rng};

/// Each try of the searches here fails with probability at most 2/3. Their results are canonical or merely fixed,
/// so they use a generator of their own.
const TRIES: usize = 512;

impl<F: Field> Extension<F> {
    pub(super) fn root_by_trace(&self, a: &Elem<F>) -> Option<Elem<F>> {
        let (base, d) = (self.base(), self.relative_degree());
        if let [c] = &a.0[..]
            && let Some(root) = base.sqrt(c)
        {
            return Some(self.embed(root));
        }
        match self.character(a) {
            Character::Zero => return Some(self.zero()),
            Character::NonSquare => return None,
            Character::Square => {}
        }
        let mut twists = vec![self.ring().pow(&a.0, &(base.order() >> 1))];
        let mut rng = None;
        (0..TRIES).find_map(|attempt| {
            let c = if attempt == 0 {
                self.one()
            } else {
                self.random(rng.get_or_insert_with(|| seeded_rng(0)))
            };
            let eta = ExtensionElem(self.0.frobenius.orbit_sum(&mut twists, &c.0, d));
            // r = trace/η = a·η/trace.
            let scaled_root = self.mul(a, &eta);
            let trace = base.sqrt(self.mul(&scaled_root, &eta).0.first()?)?;
            Some(smaller_sign(
                self,
                self.mul(&scaled_root, &self.embed(base.inv(&trace)?)),
            ))
        })
    }

    pub(super) fn find_non_square(&self) -> Elem<F> {
        let base = self.base();
        if self.relative_degree() % 2 == 1 {
            return self.embed(base.non_square());
        }
        let mut rng = seeded_rng(0);
        let linear = base
            .elements()
            .take(32)
            .map(|c| self.residue(vec![c, base.one()]));
        let mut candidates = linear.chain((0..TRIES).map(|_| self.random(&mut rng)));
        candidates
            .find(|a| !self.is_square(a))
            .expect("half of all units are non-squares")
    }
}
