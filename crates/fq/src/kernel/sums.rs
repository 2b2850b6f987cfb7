//! Sums of scalars times vectors modulo a prime below 2^63, reduced once at the end.
//!
//! Short products, matrix products and Euclid's step all have this shape. A scalar is cut into `L` digits and a
//! vector entry into `H` halves, so that each partial product is one 32-bit multiplication and many fit in a word.
//! The quotient of the total by p is below 2^50: doubles find it, and the remainder is taken modulo 2^64.

use std::mem::MaybeUninit;

use super::simd::{Simd, vectorised};
use crate::{Field, Fp, FpElem, naive};

/// The most terms in one sum: 2·256·2^21·2^32 plus one residue fits in a word.
pub(crate) const TERMS: usize = 256;
/// Vectors summed side by side.
const WIDE: usize = 4;
/// The most words in `WIDE` vectors.
const PAD: usize = 32;

/// The words in a cache line, and in the longest vector.
const LINE: usize = 8;

/// A vector that is read back word by word, which stalls if it straddles two lines.
#[repr(align(64))]
struct Line([FpElem; LINE]);

pub(super) fn words(a: &[FpElem]) -> &[u64] {
    // SAFETY: `FpElem` is a transparent word.
    unsafe { std::slice::from_raw_parts(a.as_ptr().cast(), a.len()) }
}

pub(super) fn words_mut(a: &mut [FpElem]) -> &mut [u64] {
    // SAFETY: `FpElem` is a transparent word.
    unsafe { std::slice::from_raw_parts_mut(a.as_mut_ptr().cast(), a.len()) }
}

/// `b` between two runs of `PAD` zeros, into which the vectors at its ends may hang.
#[inline(always)]
fn pad<'a>(b: &[u64], room: &'a mut [MaybeUninit<u64>; 2 * (TERMS + PAD)]) -> &'a [u64] {
    room[..PAD].fill(MaybeUninit::new(0));
    room[PAD..][..b.len()].write_copy_of_slice(b);
    room[PAD + b.len()..][..PAD].fill(MaybeUninit::new(0));
    // SAFETY: that much was just written.
    unsafe { room[..b.len() + 2 * PAD].assume_init_ref() }
}

#[derive(Clone, Copy)]
struct Summer<S: Simd, const L: usize, const H: usize> {
    s: S,
    digit_bits: u32,
    p: S::U,
    /// 2^(l·digit_bits)/p.
    weights: [S::F; L],
}

impl<S: Simd, const L: usize, const H: usize> Summer<S, L, H> {
    #[inline(always)]
    fn new(s: S, field: &Fp) -> Self {
        let digit_bits = (field.modulus().ilog2() + 1).div_ceil(L as u32);
        let mut weights = [s.fsplat(0.0); L];
        for l in 0..L {
            weights[l] =
                s.fsplat((1i64 << (l as u32 * digit_bits)) as f64 * field.float_reciprocal());
        }
        Self {
            s,
            digit_bits,
            p: s.splat(field.modulus()),
            weights,
        }
    }

    /// The digits of c, and of c·2^32 for the high half of a vector entry.
    #[inline(always)]
    fn digits(&self, field: &Fp, c: FpElem) -> [[u64; L]; H] {
        let mut digits = [[c.0; L]; H];
        for h in 0..H {
            let c = if h == 0 {
                c
            } else {
                field.mul(&c, &FpElem(1 << 32))
            };
            for l in 0..if L > 1 { L } else { 0 } {
                digits[h][l] = (c.0 >> (l as u32 * self.digit_bits)) & ((1 << self.digit_bits) - 1);
            }
        }
        digits
    }

    /// The digits of up to `TERMS` scalars, in `room` unless they are their own.
    #[inline(always)]
    fn all_digits<'a>(
        &self,
        field: &Fp,
        scalars: &'a [FpElem],
        room: &'a mut [MaybeUninit<[[u64; L]; H]>; TERMS],
    ) -> &'a [[[u64; L]; H]] {
        if L > 1 {
            for (to, &c) in room[..scalars.len()].iter_mut().zip(scalars) {
                to.write(self.digits(field, c));
            }
        }
        let start = if L > 1 {
            room.as_ptr().cast()
        } else {
            scalars.as_ptr().cast()
        };
        // SAFETY: that many entries of `room` were just written; and L = 1 comes with H = 1, a single word.
        unsafe { std::slice::from_raw_parts(start, scalars.len()) }
    }

    #[inline(always)]
    fn start(&self, x: S::U) -> [S::U; L] {
        let mut sum = [self.s.splat(0); L];
        sum[0] = x;
        sum
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut [S::U; L], digits: &[[u64; L]; H], x: S::U) {
        let s = self.s;
        for h in 0..H {
            let half = if h == 0 { x } else { s.shift_right(x, 32) };
            for l in 0..L {
                sum[l] = s.add(sum[l], s.mul32(half, s.splat(digits[h][l])));
            }
        }
    }

    #[inline(always)]
    fn finish(&self, sum: [S::U; L]) -> S::U {
        let s = self.s;
        let (mut low, mut quotient) = (sum[0], s.fmul(s.approximate(sum[0]), self.weights[0]));
        for l in 1..L {
            low = s.add(low, s.shift_left(sum[l], l as u32 * self.digit_bits));
            quotient = s.fma(s.approximate(sum[l]), self.weights[l], quotient);
        }
        s.lift_negative(
            s.sub(low, s.mul_low(s.to_integer(quotient), self.p)),
            self.p,
        )
    }

    /// out += Σ_j digits[j]·rows[j], for at most `V` vectors of `out`.
    ///
    /// # Safety
    /// For each j, `V` vectors at `rows + j·stride` are readable.
    #[inline(always)]
    unsafe fn block<const V: usize>(
        &self,
        out: &mut [u64],
        digits: &[[[u64; L]; H]],
        mut rows: *const u64,
        stride: isize,
    ) {
        let s = self.s;
        let mut sums = [self.start(self.p); V];
        for v in 0..V {
            sums[v] = self.start(s.load(&out[v * S::LANES..]));
        }
        if stride == -1 && L < 3 && V > 1 && digits.len() >= 2 * S::LANES {
            // Terms that are a vector apart use the same vectors, moved along by one, so each is read once.
            for first in 0..S::LANES {
                let (mut rows, mut window) = (rows.wrapping_sub(first), [self.p; V]);
                for v in 1..V {
                    // SAFETY: the caller's promise.
                    window[v - 1] = unsafe { s.read(rows.add(v * S::LANES)) };
                }
                let mut j = first;
                while let Some(digits) = digits.get(j) {
                    for v in (1..V).rev() {
                        window[v] = window[v - 1];
                    }
                    // SAFETY: the caller's promise.
                    window[0] = unsafe { s.read(rows) };
                    for v in 0..V {
                        self.add_product(&mut sums[v], digits, window[v]);
                    }
                    (rows, j) = (rows.wrapping_sub(S::LANES), j + S::LANES);
                }
            }
        } else {
            for digits in digits {
                for v in 0..V {
                    // SAFETY: the caller's promise.
                    self.add_product(&mut sums[v], digits, unsafe {
                        s.read(rows.add(v * S::LANES))
                    });
                }
                rows = rows.wrapping_offset(stride);
            }
        }
        for v in 0..V {
            s.store(&mut out[v * S::LANES..], self.finish(sums[v]));
        }
    }

    /// # Safety
    /// As for [`block`](Self::block), with as many vectors as cover `out`, at most `WIDE`.
    #[inline(always)]
    unsafe fn any_block(
        &self,
        out: &mut [u64],
        digits: &[[[u64; L]; H]],
        rows: *const u64,
        stride: isize,
    ) {
        // SAFETY: the caller's promise.
        unsafe {
            match out.len().div_ceil(S::LANES) {
                1 => self.block::<1>(out, digits, rows, stride),
                2 => self.block::<2>(out, digits, rows, stride),
                3 => self.block::<3>(out, digits, rows, stride),
                _ => self.block::<WIDE>(out, digits, rows, stride),
            }
        }
    }

    #[inline(always)]
    fn convolve(&self, field: &Fp, out: &mut [u64], a: &[FpElem], b: &[u64], skip: usize) {
        let (mut room, mut padded) = ([MaybeUninit::uninit(); TERMS], [MaybeUninit::uninit(); _]);
        self.convolve_padded(
            out,
            self.all_digits(field, a, &mut room),
            pad(b, &mut padded),
            skip,
        );
    }

    #[inline(always)]
    fn convolve_padded(
        &self,
        out: &mut [u64],
        digits: &[[[u64; L]; H]],
        padded: &[u64],
        skip: usize,
    ) {
        for (block, out) in out.chunks_mut(WIDE * S::LANES).enumerate() {
            let degree = skip + block * WIDE * S::LANES;
            let terms = (degree + 1).saturating_sub(padded.len() - 2 * PAD)
                ..digits.len().min(degree + out.len());
            if !terms.is_empty() {
                let rows = padded.as_ptr().wrapping_add(PAD + degree - terms.start);
                // SAFETY: for j in `terms`, -PAD < degree - j < len - 2·PAD, so PAD words from there are in `padded`.
                unsafe { self.any_block(out, &digits[terms], rows, -1) };
            }
        }
    }

    /// A vector at a time from the top: take away what the quotient so far explains, and multiply by the reciprocal.
    #[inline(always)]
    fn divide(&self, field: &Fp, rest: &mut [u64], q: &mut [FpElem], b: &[FpElem]) {
        let (n, mut padded) = (b.len() - 1, [MaybeUninit::uninit(); _]);
        let mut negated = [MaybeUninit::uninit(); TERMS];
        let (padded, mut reciprocal) = (pad(words(b), &mut padded), [FpElem(0); 2 * LINE]);
        reciprocal[S::LANES - 1] = field.int(-1);
        naive::quotient(field, &mut reciprocal[..S::LANES], b);
        let (s, mut part, mut done) = (self.s, Line([FpElem(0); LINE]), 0);
        // `negated` runs from the top down, so that a sum waits for its newest terms last.
        for q in q.chunks_mut(S::LANES).rev() {
            let (terms, len, mut sum) = (n.min(done), q.len(), self.start(s.load(words(q))));
            let rows = &padded[PAD + n + 1 - len - terms..];
            // SAFETY: the earlier blocks wrote these digits.
            let known = unsafe { negated[done - terms..done].assume_init_ref() };
            for (digits, row) in known.iter().zip(rows.windows(S::LANES)) {
                self.add_product(&mut sum, digits, s.load(row));
            }
            s.store(words_mut(&mut part.0), self.finish(sum));
            sum = self.start(s.splat(0));
            // The lanes past a short block hold zeros.
            for j in 0..S::LANES {
                let row = s.load(&words(&reciprocal)[S::LANES - 1 - j..]);
                self.add_product(&mut sum, &self.digits(field, part.0[j]), row);
            }
            let minus_q = self.finish(sum);
            s.store(words_mut(&mut part.0), minus_q);
            s.store(
                words_mut(q),
                s.lift_negative(s.sub(s.splat(0), minus_q), self.p),
            );
            for (to, &c) in negated[done..][..len]
                .iter_mut()
                .zip(part.0[..len].iter().rev())
            {
                to.write(self.digits(field, c));
            }
            done += len;
        }
        // SAFETY: every block has written its digits.
        let negated = unsafe { negated[..q.len()].assume_init_mut() };
        negated.reverse();
        self.convolve_padded(rest, negated, padded, 0);
    }

    /// Columns are taken a panel at a time, which every row of `a` then finds in the first-level cache.
    #[inline(always)]
    fn mat_mul(
        &self,
        field: &Fp,
        out: &mut [u64],
        a: &[FpElem],
        b: &[u64],
        [inner, first, columns]: [usize; 3],
    ) {
        let (terms, width) = (b.len() / columns, WIDE * S::LANES);
        let mut split = Vec::new();
        let mut room = [MaybeUninit::uninit(); TERMS];
        if L > 1 {
            for row in a.chunks_exact(inner) {
                split.extend_from_slice(self.all_digits(field, &row[first..][..terms], &mut room));
            }
        }
        let mut panel = [MaybeUninit::<u64>::uninit(); TERMS * PAD];
        for column in (0..columns).step_by(width) {
            let count = width.min(columns - column);
            for (to, row) in panel[..terms * width]
                .chunks_exact_mut(width)
                .zip(b.chunks_exact(columns))
            {
                for v in 0..count.div_ceil(S::LANES) {
                    let x = self.s.load(&row[column + v * S::LANES..]);
                    // SAFETY: v < WIDE, and `to` holds WIDE vectors.
                    unsafe { self.s.write(to.as_mut_ptr().add(v * S::LANES).cast(), x) };
                }
            }
            for (i, (out, row)) in out
                .chunks_exact_mut(columns)
                .zip(a.chunks_exact(inner))
                .enumerate()
            {
                let digits = if L > 1 {
                    &split[i * terms..][..terms]
                } else {
                    self.all_digits(field, &row[first..][..terms], &mut room)
                };
                // SAFETY: `terms` rows of the panel hold the vectors that cover `count` columns.
                unsafe {
                    self.any_block(
                        &mut out[column..][..count],
                        digits,
                        panel.as_ptr().cast(),
                        width as isize,
                    )
                };
            }
        }
    }

    #[inline(always)]
    fn axpy(&self, field: &Fp, out: &mut [u64], c: FpElem, x: &[u64]) {
        let (s, c) = (self.s, self.digits(field, c));
        for (out, x) in out.chunks_mut(S::LANES).zip(x.chunks(S::LANES)) {
            let mut sum = self.start(s.load(out));
            self.add_product(&mut sum, &c, s.load(x));
            s.store(out, self.finish(sum));
        }
    }

    /// Goes from the top down, because the next step of Euclid's algorithm waits only for the top.
    #[inline(always)]
    fn eliminate(&self, field: &Fp, out: &mut [u64], [scale, c0, c1]: [FpElem; 3], x: &[u64]) {
        let s = self.s;
        let (scale, c0, c1) = (
            self.digits(field, scale),
            self.digits(field, c0),
            self.digits(field, c1),
        );
        for (i, out) in out.chunks_mut(S::LANES).enumerate().rev() {
            let (at, mut sum) = (i * S::LANES, self.start(s.splat(0)));
            self.add_product(&mut sum, &scale, s.load(out));
            self.add_product(&mut sum, &c0, s.load(x.get(at..).unwrap_or(&[])));
            let shifted = if at == 0 {
                s.shift_lanes(s.splat(0), s.load(x))
            } else {
                s.load(x.get(at - 1..).unwrap_or(&[]))
            };
            self.add_product(&mut sum, &c1, shifted);
            s.store(out, self.finish(sum));
        }
    }
}

/// Calls a method of the cheapest [`Summer`] that holds `terms` products and one residue.
macro_rules! with_summer {
    ($s:ident, $field:ident, $terms:expr, $method:ident($($arg:expr),*)) => {{
        let p = $field.modulus();
        if p >> 32 != 0 {
            Summer::<_, 3, 2>::new($s, $field).$method($field, $($arg),*)
        } else if (p * p).checked_mul($terms as u64).is_none() {
            Summer::<_, 2, 1>::new($s, $field).$method($field, $($arg),*)
        } else {
            Summer::<_, 1, 1>::new($s, $field).$method($field, $($arg),*)
        }
    }};
}

vectorised! {
    /// out[i] += the coefficient of degree skip + i of a·b. `a` has at most `TERMS` entries, `b` twice that.
    pub(crate) fn convolve<S>(s, field: &Fp, out: &mut [FpElem], a: &[FpElem], b: &[FpElem], skip: usize) {
        with_summer!(s, field, a.len(), convolve(words_mut(out), a, words(b), skip));
    }
}

vectorised! {
    /// out += a′·b, where `b` has at most `TERMS` rows and a′ is as many columns of `a`. The shape is the
    /// number of columns of `a`, the first one used, and the number of columns of `b`.
    pub(crate) fn mat_mul<S>(s, field: &Fp, out: &mut [FpElem], a: &[FpElem], b: &[FpElem], shape: [usize; 3]) {
        with_summer!(s, field, b.len() / shape[2], mat_mul(words_mut(out), a, words(b), shape));
    }
}

vectorised! {
    /// [`Field::divide`], for a quotient and a divisor of at most `TERMS` coefficients.
    pub(crate) fn divide<S>(s, field: &Fp, rest: &mut [FpElem], q: &mut [FpElem], b: &[FpElem]) {
        with_summer!(s, field, b.len().max(S::LANES), divide(words_mut(rest), q, b));
    }
}

vectorised! {
    /// out += c·x.
    pub(crate) fn axpy<S>(s, field: &Fp, out: &mut [FpElem], c: FpElem, x: &[FpElem]) {
        with_summer!(s, field, 1, axpy(words_mut(out), c, words(x)));
    }
}

vectorised! {
    /// out = scale·out + (c0 + c1·t)·x, cut to the length of `out`.
    pub(crate) fn eliminate<S>(s, field: &Fp, out: &mut [FpElem], scalars: &[FpElem; 3], x: &[FpElem]) {
        with_summer!(s, field, 3, eliminate(words_mut(out), *scalars, words(x)));
    }
}

vectorised! {
    /// out += x, or out −= x.
    pub(crate) fn add<S>(s, p: u64, out: &mut [FpElem], x: &[FpElem], subtract: bool) {
        let p = s.splat(p);
        for (out, x) in words_mut(out).chunks_mut(S::LANES).zip(words(x).chunks(S::LANES)) {
            let x = if subtract { s.load(x) } else { s.sub(p, s.load(x)) };
            s.store(out, s.lift_negative(s.sub(s.load(out), x), p));
        }
    }
}
