// What Rust's floats lack or define otherwise.

#[inline(always)]
pub fn min(a: f64, b: f64) -> f64 {
    if b < a || a.is_nan() { b } else { a }
}

#[inline(always)]
pub fn max(a: f64, b: f64) -> f64 {
    if b > a || a.is_nan() { b } else { a }
}

/// A float with the sign of the exact `int - float`, or NaN.
#[inline]
pub fn excess(int: i64, float: f64) -> f64 {
    let rounded = int as f64;
    if rounded == float { (int as i128 - float as i128) as f64 } else { rounded - float }
}

/// A float with the sign of the exact `float - int`, or NaN.
#[inline]
pub fn float_excess(float: f64, int: i64) -> f64 {
    -excess(int, float)
}
