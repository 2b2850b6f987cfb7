//! Descent of an algebra over a quadratic extension to F_q(t).

use fq::Field;
use fqt::{Place, PrimeSet, RatFunc};
use qf_global::{Answer, check};
use rand::Rng;

use super::{Presentation, Quaternion, QuaternionAlgebra};
use crate::{Error, QuadraticElem, Scalar, ternary};

/// What descent finds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Descent<F: Field> {
    /// An algebra over F_q(t), and the generators of its copy inside the given one.
    Subalgebra(
        QuaternionAlgebra<RatFunc<F>>,
        Box<Presentation<QuadraticElem<F>>>,
    ),
    /// A non-zero element whose square is zero.
    ZeroDivisor(Box<Quaternion<QuadraticElem<F>>>),
}

impl<F: Field> QuaternionAlgebra<QuadraticElem<F>> {
    /// A quaternion subalgebra over F_q(t), or a zero divisor that turns up on the way. A split algebra always has
    /// one. If there is none, the reason is the places with just one ramified place above them.
    pub fn descend(&self, rng: &mut impl Rng) -> Result<Answer<Descent<F>, Vec<Place<F>>>, Error> {
        ternary::descend(&self.pure_gram(), &mut PrimeSet::new(), rng)?.try_map(|descended| {
            let found = descended.form.diagonalize();
            let vector = |j: usize| {
                descended.lift(&Vec::from_iter(
                    found.transform.column(j).into_iter().map(RatFunc::from),
                ))
            };
            if let Some(j) = found.diagonal.iter().position(RatFunc::is_zero) {
                let x = self.pure(&vector(j));
                check(!x.is_zero() && x.reduced_norm().is_zero(), "a zero divisor")?;
                return Ok(Descent::ZeroDivisor(Box::new(x)));
            }
            let mut order = [0, 1, 2];
            order.sort_by_key(|&j| found.diagonal[j].height());
            let generators = self.presentation(vector(order[0]), Some(vector(order[1])))?;
            let [a, b] = generators.squares.each_ref().map(|square| square.parts());
            check(
                a[1].is_zero() && b[1].is_zero(),
                "squares in the base field",
            )?;
            Ok(Descent::Subalgebra(
                QuaternionAlgebra::new(a[0].clone(), b[0].clone())?,
                Box::new(generators),
            ))
        })
    }
}
