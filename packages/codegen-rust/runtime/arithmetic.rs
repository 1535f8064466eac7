// Arithmetic that may fail. What cannot fail is printed with Rust's own operators.

#[cold]
#[inline(never)]
#[track_caller]
pub fn overflow() -> ! {
    fail("integer overflow; with `--overflow grow`, an Int has no limit")
}

#[inline(always)]
#[track_caller]
fn fitting((value, overflowed): (i64, bool)) -> i64 {
    if overflowed {
        overflow()
    }
    value
}

#[inline(always)]
#[track_caller]
pub fn add(a: i64, b: i64) -> i64 {
    fitting(a.overflowing_add(b))
}

#[inline(always)]
#[track_caller]
pub fn sub(a: i64, b: i64) -> i64 {
    fitting(a.overflowing_sub(b))
}

#[inline(always)]
#[track_caller]
pub fn mul(a: i64, b: i64) -> i64 {
    fitting(a.overflowing_mul(b))
}

#[inline(always)]
#[track_caller]
pub fn neg(a: i64) -> i64 {
    fitting(a.overflowing_neg())
}

#[inline(always)]
#[track_caller]
pub fn abs(a: i64) -> i64 {
    fitting(a.overflowing_abs())
}

/// Like `add`, but an overflow only sets the sign bit of `overflows`.
#[inline(always)]
pub fn add_noting(a: i64, b: i64, overflows: &mut i64) -> i64 {
    let sum = a.wrapping_add(b);
    *overflows |= (a ^ sum) & (b ^ sum);
    sum
}

#[inline(always)]
pub fn sub_noting(a: i64, b: i64, overflows: &mut i64) -> i64 {
    let difference = a.wrapping_sub(b);
    *overflows |= (a ^ b) & (a ^ difference);
    difference
}

#[inline(always)]
#[track_caller]
pub fn report(overflows: i64) {
    if overflows < 0 {
        overflow()
    }
}

#[inline(always)]
#[track_caller]
pub fn divisor(b: i64) -> i64 {
    if b == 0 {
        fail("division by zero")
    }
    b
}

#[inline(always)]
#[track_caller]
pub fn div(a: i64, b: i64) -> i64 {
    fitting(a.overflowing_div(divisor(b)))
}

#[inline(always)]
#[track_caller]
pub fn wrapping_div(a: i64, b: i64) -> i64 {
    a.wrapping_div(divisor(b))
}

#[inline(always)]
#[track_caller]
pub fn rem(a: i64, b: i64) -> i64 {
    a.wrapping_rem(divisor(b))
}

#[inline(always)]
#[track_caller]
pub fn floor_div(a: i64, b: i64) -> i64 {
    div(a, b) - i64::from(rem(a, b) != 0 && (a < 0) != (b < 0))
}

#[inline(always)]
#[track_caller]
pub fn wrapping_floor_div(a: i64, b: i64) -> i64 {
    wrapping_div(a, b) - i64::from(rem(a, b) != 0 && (a < 0) != (b < 0))
}

/// `a % modulus`, for an `a` from 0 to below twice the modulus.
#[inline(always)]
pub fn reduce(a: i64, modulus: i64) -> i64 {
    (a as u64).min(a.wrapping_sub(modulus) as u64) as i64
}

/// `a % modulus`, for a modulus of all ones and an `a` from 0 to below its square.
#[inline(always)]
pub fn fold(a: i64, modulus: i64) -> i64 {
    reduce((a & modulus) + (a >> modulus.count_ones()), modulus)
}

/// `a / b` through floats, which vector instructions can divide. They are exact at this width.
#[inline(always)]
pub fn vector_div(a: u32, b: u32) -> u32 {
    // SAFETY: the divisor is at least 1, so the quotient lies from 0 to `a`.
    unsafe { (f64::from(a) / f64::from(b.max(1))).to_int_unchecked() }
}

#[inline(always)]
pub fn vector_rem(a: u32, b: u32) -> u32 {
    a - vector_div(a, b) * b
}

#[inline]
#[track_caller]
fn power(mut base: i64, mut exponent: i64) -> (i64, bool) {
    if exponent < 0 {
        fail("negative exponent")
    }
    let (mut result, mut overflowed) = (1_i64, false);
    while exponent > 0 {
        let product = if exponent & 1 == 1 { result.overflowing_mul(base) } else { (result, false) };
        exponent >>= 1;
        let square = if exponent > 0 { base.overflowing_mul(base) } else { (base, false) };
        (result, base) = (product.0, square.0);
        overflowed |= product.1 | square.1;
    }
    (result, overflowed)
}

#[inline]
#[track_caller]
pub fn pow(base: i64, exponent: i64) -> i64 {
    fitting(power(base, exponent))
}

#[inline]
#[track_caller]
pub fn wrapping_pow(base: i64, exponent: i64) -> i64 {
    power(base, exponent).0
}

/// Counts from `from` through `to`. It does what `from..=to` does with one test for each step.
#[inline(always)]
pub fn through(from: i64, to: i64) -> impl Iterator<Item = i64> {
    let steps = if from <= to { to.abs_diff(from).saturating_add(1) } else { 0 };
    (0..steps).map(move |step| from.wrapping_add(step as i64))
}
