//! Vectors of complex numbers, and what a pass does to one point from each part of a block.

use crate::simd::Simd;

/// The greatest radix of a pass or a leaf. Shorter arrays of points are padded to this length.
pub(super) const MOST_PARTS: usize = 8;

/// A complex number in each lane.
#[derive(Clone, Copy)]
pub(super) struct Complex<S: Simd> {
    pub(super) re: S::F,
    pub(super) im: S::F,
}

impl<S: Simd> Complex<S> {
    #[inline(always)]
    pub(super) fn splat(s: S, [re, im]: [f64; 2]) -> Self {
        Self {
            re: s.fsplat(re),
            im: s.fsplat(im),
        }
    }

    /// # Safety
    /// A vector at `re` and one at `re + gap` are readable.
    #[inline(always)]
    pub(super) unsafe fn read(s: S, re: *const f64, gap: usize) -> Self {
        // SAFETY: the caller's promise.
        unsafe {
            Self {
                re: s.fread(re),
                im: s.fread(re.add(gap)),
            }
        }
    }

    /// # Safety
    /// A vector at `re` and one at `re + gap` are writable.
    #[inline(always)]
    pub(super) unsafe fn write(self, s: S, re: *mut f64, gap: usize) {
        // SAFETY: the caller's promise.
        unsafe {
            s.fwrite(re, self.re);
            s.fwrite(re.add(gap), self.im);
        }
    }

    /// (self + y, self − y).
    #[inline(always)]
    fn plus_minus(self, s: S, y: Self) -> (Self, Self) {
        let sum = Self {
            re: s.fadd(self.re, y.re),
            im: s.fadd(self.im, y.im),
        };
        let difference = Self {
            re: s.fsub(self.re, y.re),
            im: s.fsub(self.im, y.im),
        };
        (sum, difference)
    }

    /// (self + i·y, self − i·y), with −i for i on the way back.
    #[inline(always)]
    fn plus_minus_i<const FORWARD: bool>(self, s: S, y: Self) -> (Self, Self) {
        let plus = Self {
            re: s.fsub(self.re, y.im),
            im: s.fadd(self.im, y.re),
        };
        let minus = Self {
            re: s.fadd(self.re, y.im),
            im: s.fsub(self.im, y.re),
        };
        if FORWARD {
            (plus, minus)
        } else {
            (minus, plus)
        }
    }

    /// self·w, with the conjugate of w on the way back.
    #[inline(always)]
    pub(super) fn times<const FORWARD: bool>(self, s: S, w: Self) -> Self {
        let re = s.fmul(self.re, w.re);
        let im = s.fmul(self.im, w.re);
        if FORWARD {
            Self {
                re: s.fnma(self.im, w.im, re),
                im: s.fma(self.re, w.im, im),
            }
        } else {
            Self {
                re: s.fma(self.im, w.im, re),
                im: s.fnma(self.re, w.im, im),
            }
        }
    }

    /// self + x·y.
    #[inline(always)]
    pub(super) fn plus_product(self, s: S, x: Self, y: Self) -> Self {
        Self {
            re: s.fnma(x.im, y.im, s.fma(x.re, y.re, self.re)),
            im: s.fma(x.re, y.im, s.fma(x.im, y.re, self.im)),
        }
    }

    /// self + c·x, for a real c.
    #[inline(always)]
    fn plus_multiple(self, s: S, c: S::F, x: Self) -> Self {
        Self {
            re: s.fma(c, x.re, self.re),
            im: s.fma(c, x.im, self.im),
        }
    }

    /// self·i^turns.
    #[inline(always)]
    fn turned(self, s: S, turns: usize) -> Self {
        let minus_one = s.fsplat(-1.0);
        let minus_re = s.fmul(self.re, minus_one);
        let minus_im = s.fmul(self.im, minus_one);
        let (re, im) = match turns % 4 {
            0 => (self.re, self.im),
            1 => (minus_im, self.re),
            2 => (minus_re, minus_im),
            _ => (self.im, minus_re),
        };
        Self { re, im }
    }
}

/// Point s becomes Σ x_j·(w·ρ^s)^j over j < `R`, or the reverse of that times `R`. The `roots` are
/// those of a [`Pass`](super::roots::Pass).
#[inline(always)]
pub(super) fn butterfly<S: Simd, const FORWARD: bool, const R: usize>(
    s: S,
    x: &mut [Complex<S>],
    roots: &[Complex<S>],
) {
    if FORWARD {
        twist::<S, true, R>(s, x, roots);
    }
    if const { R == 2 } {
        (x[0], x[1]) = x[0].plus_minus(s, x[1]);
    } else if const { R == 4 } {
        let (even_sum, even_difference) = x[0].plus_minus(s, x[2]);
        let (odd_sum, odd_difference) = x[1].plus_minus(s, x[3]);
        (x[0], x[2]) = even_sum.plus_minus(s, odd_sum);
        (x[1], x[3]) = even_difference.plus_minus_i::<FORWARD>(s, odd_difference);
    } else {
        odd_transform::<S, FORWARD, R>(s, x, roots);
    }
    if !FORWARD {
        twist::<S, false, R>(s, x, roots);
    }
}

/// Multiplies x_j by w^j, or divides.
#[inline(always)]
fn twist<S: Simd, const FORWARD: bool, const R: usize>(
    s: S,
    x: &mut [Complex<S>],
    roots: &[Complex<S>],
) {
    for j in 1..R {
        x[j] = if const { R % 2 == 1 } {
            // w = i^R.
            x[j].turned(s, if FORWARD { R * j } else { 3 * R * j })
        } else {
            x[j].times::<FORWARD>(s, roots[j - 1])
        };
    }
}

/// Σ x_j·ρ^(±jk) for each k. The terms j and R − j share a cosine, and a sine up to its sign.
#[inline(always)]
fn odd_transform<S: Simd, const FORWARD: bool, const R: usize>(
    s: S,
    x: &mut [Complex<S>],
    rho: &[Complex<S>],
) {
    let first = x[0];
    let mut sums = [first; MOST_PARTS / 2];
    let mut differences = [first; MOST_PARTS / 2];
    for j in 1..R / 2 + 1 {
        (sums[j], differences[j]) = x[j].plus_minus(s, x[R - j]);
        x[0] = x[0].plus_minus(s, sums[j]).0;
    }
    for k in 1..R / 2 + 1 {
        let mut cosines = first;
        let mut sines = Complex::splat(s, [0.0; 2]);
        for j in 1..R / 2 + 1 {
            let root = rho[j * k % R];
            cosines = cosines.plus_multiple(s, root.re, sums[j]);
            sines = sines.plus_multiple(s, root.im, differences[j]);
        }
        (x[k], x[R - k]) = cosines.plus_minus_i::<FORWARD>(s, sines);
    }
}

/// All the passes of `LANES` leaves, each of which is one vector of `x`. They are transposed, so
/// that a leaf is one lane, and the values stay that way.
#[inline(always)]
pub(super) fn leaves<S: Simd, const FORWARD: bool>(
    s: S,
    x: &mut [Complex<S>; MOST_PARTS],
    roots: &[Complex<S>; MOST_PARTS],
) {
    if FORWARD {
        transpose(s, x);
    }
    if const { S::LANES == 2 } {
        butterfly::<S, FORWARD, 2>(s, x, roots);
    } else if const { S::LANES == 4 } {
        butterfly::<S, FORWARD, 4>(s, x, roots);
    } else {
        if FORWARD {
            halve_eight::<S, true>(s, x, roots);
        }
        butterfly::<S, FORWARD, 4>(s, &mut x[..4], &roots[1..]);
        butterfly::<S, FORWARD, 4>(s, &mut x[4..], &roots[4..]);
        if !FORWARD {
            halve_eight::<S, false>(s, x, roots);
        }
    }
    if !FORWARD {
        transpose(s, x);
    }
}

#[inline(always)]
fn halve_eight<S: Simd, const FORWARD: bool>(s: S, x: &mut [Complex<S>], roots: &[Complex<S>]) {
    for j in 0..4 {
        let mut pair = [x[j], x[j + 4]];
        butterfly::<S, FORWARD, 2>(s, &mut pair, roots);
        [x[j], x[j + 4]] = pair;
    }
}

#[inline(always)]
fn transpose<S: Simd>(s: S, x: &mut [Complex<S>; MOST_PARTS]) {
    let mut re = [x[0].re; MOST_PARTS];
    let mut im = [x[0].im; MOST_PARTS];
    for j in 0..S::LANES {
        re[j] = x[j].re;
        im[j] = x[j].im;
    }
    s.transpose(&mut re);
    s.transpose(&mut im);
    for j in 0..S::LANES {
        x[j].re = re[j];
        x[j].im = im[j];
    }
}
