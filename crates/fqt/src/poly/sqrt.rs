//! Square roots by Newton's iteration at infinity: the top half of a square fixes its root.

use fq::Field;

use super::Poly;

impl<F: Field> Poly<F> {
    /// The square root whose leading coefficient is [`Field::sqrt`] of this one's, if this is a square.
    pub fn sqrt(&self) -> Option<Self> {
        if self.height() % 2 == 1 {
            return None;
        }
        Some(self.root_at_infinity()?).filter(|root| root * root == *self)
    }

    /// The r with deg(self − r²) < deg r, for an even degree.
    fn root_at_infinity(&self) -> Option<Self> {
        let dropped = (self.height() / 2).div_ceil(2);
        if dropped == 0 {
            return Some(Self::constant(
                &self.field,
                self.field.sqrt(&self.coefficient(0))?,
            ));
        }
        let root = self
            .with(self.coefficients[2 * dropped..].to_vec())
            .root_at_infinity()?
            .shift(dropped);
        Some((self - &root * &root) / (&root + &root) + root)
    }
}
