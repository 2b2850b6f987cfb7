//! Algebras over F_q(t), through the form ⟨a, b, −ab⟩ of the squares of their pure quaternions.

use fq::Field;
use fqt::{Place, RatFunc};
use qf_global::{Answer, Form, check, find_zero, ramified_places};
use rand::Rng;

use super::{Presentation, Quaternion, QuaternionAlgebra};
use crate::represent::from_zero;
use crate::{
    Difference, Error, Impossibility, QuadraticField, form_with_invariants, isometry, represent,
};

impl<F: Field> QuaternionAlgebra<RatFunc<F>> {
    fn field(&self) -> &F {
        self.parameters()[0].field()
    }

    fn pure_form(&self) -> Result<Form<F>, Error> {
        Ok(Form::from_gram(self.field(), &self.pure_gram())?)
    }

    /// An algebra that ramifies at just these places. There is one if their number is even.
    pub fn with_ramification(
        field: &F,
        places: &[Place<F>],
        rng: &mut impl Rng,
    ) -> Result<Answer<Self, Impossibility<F>>, Error> {
        // The Hasse invariant of ⟨a, b, −ab⟩ is the symbol (a, b).
        form_with_invariants(3, &RatFunc::one(field), places, rng)?
            .try_map(|form| Self::new(form.entry(0, 0), form.entry(1, 1)))
    }

    /// The places where the algebra does not split, in increasing order.
    pub fn ramified_places(&self, rng: &mut impl Rng) -> Result<Vec<Place<F>>, Error> {
        let [a, b] = self.parameters();
        Ok(ramified_places(a, b, rng)?)
    }

    /// The image of s under an embedding of a quadratic extension, or a ramified place that splits in it.
    pub fn embed(
        &self,
        extension: &QuadraticField<F>,
        rng: &mut impl Rng,
    ) -> Result<Answer<Quaternion<RatFunc<F>>, Place<F>>, Error> {
        represent(&self.pure_form()?, extension.radicand(), rng)?.try_map(|x| Ok(self.pure(&x)))
    }

    /// The images in `target` of this algebra's generators, or a place where just one of the two ramifies.
    pub fn isomorphism(
        &self,
        target: &Self,
        rng: &mut impl Rng,
    ) -> Result<Answer<Presentation<RatFunc<F>>, Place<F>>, Error> {
        match isometry(&target.pure_form()?, &self.pure_form()?, rng)? {
            Answer::Yes(b) => Ok(Answer::Yes(
                target.presentation(b.column(0), Some(b.column(1)))?,
            )),
            Answer::No(Difference::HasseInvariant(place)) => Ok(Answer::No(place)),
            Answer::No(_) => {
                Err(qf_global::Error::Internal("pure forms of one discriminant").into())
            }
        }
    }

    /// Presentations (α, β) of this algebra and (α, γ) of the other, with the same α. Any two have them.
    pub fn link(
        &self,
        other: &Self,
        rng: &mut impl Rng,
    ) -> Result<[Presentation<RatFunc<F>>; 2], Error> {
        let forms = [self.pure_form()?, other.pure_form()?];
        let difference = forms[0].direct_sum(&forms[1].scale(&RatFunc::int(other.field(), -1))?)?;
        let zero = find_zero(&difference, rng)?
            .witness()
            .ok_or(qf_global::Error::Internal("a zero in six variables"))?;
        let mut halves = [0, 3]
            .map(|first| Vec::from_iter(zero[first..][..3].iter().cloned().map(RatFunc::from)));
        if forms[0].evaluate(&halves[0])?.is_zero() {
            // One algebra is split, so its form represents the other's a.
            let split = usize::from(halves[0].iter().all(RatFunc::is_zero));
            halves[split] =
                from_zero(&forms[split], &halves[split], &forms[1 - split].entry(0, 0))?;
            halves[1 - split] = [1, 0, 0].map(|c| RatFunc::int(self.field(), c)).to_vec();
        }
        let [x, y] = halves;
        let both = [self.presentation(x, None)?, other.presentation(y, None)?];
        check(both[0].squares[0] == both[1].squares[0], "a common square")?;
        Ok(both)
    }
}
