// Integers of any size. One that fits a word is kept in it, and only a test stands in its way.

pub use big::Big;

pub mod big {
    use super::{fail, limbs, Show, Text};
    use std::cmp::Ordering;
    use std::sync::Arc;

    #[derive(Clone, Default, PartialEq, Eq)]
    pub struct Big {
        /// The number, or its sign if it does not fit.
        word: i64,
        /// Its magnitude in that case. Copies share it.
        wide: Option<Arc<Vec<u64>>>,
    }

    /// A `Big` as plain values. No slow path takes the address of one, so it can stay in registers.
    #[derive(Clone, Copy)]
    struct Parts<'a>(i64, Option<&'a Vec<u64>>);

    impl Drop for Big {
        #[inline(always)]
        fn drop(&mut self) {
            #[cold]
            #[inline(never)]
            fn release(_: Arc<Vec<u64>>) {}
            if let Some(wide) = self.wide.take() {
                release(wide)
            }
        }
    }

    impl Big {
        #[inline(always)]
        pub fn fits(&self) -> bool {
            self.wide.is_none()
        }

        /// The number, if it fits.
        #[inline(always)]
        pub fn word(&self) -> i64 {
            self.word
        }

        #[inline(always)]
        fn parts(&self) -> Parts<'_> {
            Parts(self.word, self.wide.as_deref())
        }
    }

    impl Parts<'_> {
        fn with<R>(self, other: Parts, action: impl FnOnce(&[u64], &[u64]) -> R) -> R {
            fn magnitude<'a>(parts: Parts<'a>, word: &'a [u64; 1]) -> &'a [u64] {
                parts.1.map_or(&word[..usize::from(parts.0 != 0)], |wide| wide)
            }
            action(magnitude(self, &[self.0.unsigned_abs()]), magnitude(other, &[other.0.unsigned_abs()]))
        }
    }

    const ZERO: Parts<'static> = Parts(0, None);

    #[inline(always)]
    pub fn of(word: i64) -> Big {
        Big { word, wide: None }
    }

    fn signed(is_negative: bool, magnitude: Vec<u64>) -> Big {
        let sign = if is_negative { -1 } else { 1 };
        let small = match magnitude[..] {
            [] => Some(0),
            [only] => i64::try_from(i128::from(sign) * i128::from(only)).ok(),
            _ => None,
        };
        small.map_or_else(|| Big { word: sign, wide: Some(Arc::new(magnitude)) }, of)
    }

    #[inline(always)]
    fn words(a: &Big, b: &Big) -> Option<(i64, i64)> {
        (a.wide.is_none() & b.wide.is_none()).then_some((a.word, b.word))
    }

    macro_rules! operations {
        ($($name:ident: $fast:expr, $slow:expr;)*) => {$(
            #[inline(always)]
            #[track_caller]
            pub fn $name(a: &Big, b: &Big) -> Big {
                #[cold]
                #[inline(never)]
                #[track_caller]
                fn slow(a: Parts, b: Parts) -> Big {
                    let slow: fn(Parts, Parts) -> Result<Big, &'static str> = $slow;
                    match slow(a, b) {
                        Ok(result) => result,
                        Err(why) => fail(why),
                    }
                }
                match words(a, b).and_then(|(a, b)| ($fast)(a, b)) {
                    Some(word) => of(word),
                    None => slow(a.parts(), b.parts()),
                }
            }
        )*};
    }

    operations! {
        add: i64::checked_add, |a, b| Ok(sum(a, b, b.0 < 0));
        subtract: i64::checked_sub, |a, b| Ok(sum(a, b, b.0 >= 0));
        multiply: i64::checked_mul, |a, b| Ok(signed((a.0 < 0) != (b.0 < 0), a.with(b, limbs::multiply)));
        divide: i64::checked_div, |a, b| Ok(division(a, b)?.0);
        remainder: i64::checked_rem, |a, b| Ok(division(a, b)?.1);
        floor_divide: |a: i64, b| (b > 0).then(|| a.div_euclid(b)), floored;
        power: |a: i64, b| a.checked_pow(u32::try_from(b).ok()?), raised;
        and: |a, b| Some(a & b), |a, b| Ok(bitwise(a, b, |a, b| a & b));
        or: |a, b| Some(a | b), |a, b| Ok(bitwise(a, b, |a, b| a | b));
        xor: |a, b| Some(a ^ b), |a, b| Ok(bitwise(a, b, |a, b| a ^ b));
        gcd: |a: i64, b: i64| i64::try_from(word_gcd(a.unsigned_abs(), b.unsigned_abs())).ok(), |a, b| Ok(signed(false, a.with(b, wide_gcd)));
    }

    fn sum(a: Parts, b: Parts, b_is_negative: bool) -> Big {
        a.with(b, |first, second| match limbs::compare(first, second) {
            _ if (a.0 < 0) == b_is_negative => signed(b_is_negative, limbs::add(first, second)),
            Ordering::Less => signed(b_is_negative, limbs::subtract(second, first)),
            _ => signed(a.0 < 0, limbs::subtract(first, second)),
        })
    }

    fn division(a: Parts, b: Parts) -> Result<(Big, Big), &'static str> {
        if b.0 == 0 {
            return Err("division by zero");
        }
        let (quotient, rest) = a.with(b, limbs::divide);
        Ok((signed((a.0 < 0) != (b.0 < 0), quotient), signed(a.0 < 0, rest)))
    }

    fn floored(a: Parts, b: Parts) -> Result<Big, &'static str> {
        let (quotient, rest) = division(a, b)?;
        Ok(subtract(&quotient, &of((rest.word != 0 && (a.0 < 0) != (b.0 < 0)).into())))
    }

    fn raised(base: Parts, exponent: Parts) -> Result<Big, &'static str> {
        if exponent.0 < 0 {
            return Err("negative exponent");
        }
        let is_negative = base.0 < 0 && low_bits(exponent) & 1 == 1;
        base.with(ZERO, |magnitude, _| match u32::try_from(exponent.0) {
            _ if exponent.0 != 0 && matches!(magnitude, [] | [1]) => Ok(signed(is_negative, magnitude.to_vec())),
            Ok(count) if exponent.1.is_none() => {
                let bits = (0..u32::BITS - count.leading_zeros()).rev();
                Ok(signed(is_negative, bits.fold(vec![1], |root, bit| {
                    let square = limbs::multiply(&root, &root);
                    if count >> bit & 1 == 1 { limbs::multiply(&square, magnitude) } else { square }
                })))
            }
            _ => Err("out of memory"),
        })
    }

    fn word_gcd(mut a: u64, mut b: u64) -> u64 {
        while b != 0 {
            (a, b) = (b, a % b);
        }
        a
    }

    fn wide_gcd(a: &[u64], b: &[u64]) -> Vec<u64> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            if let (&[a], &[b]) = (&a[..], &b[..]) {
                return vec![word_gcd(a, b)];
            }
            a = limbs::divide(&a, &b).1;
            std::mem::swap(&mut a, &mut b);
        }
        a
    }

    /// So many limbs of two's complement from a magnitude, or the other way round.
    fn complemented(is_negative: bool, limbs: &[u64], length: usize) -> Vec<u64> {
        let mut carry = true;
        let padded = limbs.iter().copied().chain(std::iter::repeat(0)).take(length);
        padded.map(|mut limb| {
            if is_negative {
                (limb, carry) = (!limb).overflowing_add(carry.into());
            }
            limb
        }).collect()
    }

    fn bitwise(a: Parts, b: Parts, combine: fn(u64, u64) -> u64) -> Big {
        a.with(b, |first, second| {
            let length = first.len().max(second.len()) + 1;
            let pairs = complemented(a.0 < 0, first, length).into_iter().zip(complemented(b.0 < 0, second, length));
            let bits: Vec<u64> = pairs.map(|(a, b)| combine(a, b)).collect();
            let is_negative = bits[length - 1] != 0;
            signed(is_negative, limbs::trimmed(complemented(is_negative, &bits, length)))
        })
    }

    #[inline(always)]
    fn low_bits(a: Parts) -> i64 {
        a.1.map_or(a.0, |wide| (wide[0] as i64).wrapping_mul(a.0))
    }

    #[inline(always)]
    pub fn mask(a: &Big, bits: i64) -> i64 {
        low_bits(a.parts()) & bits
    }

    #[inline(always)]
    #[track_caller]
    pub fn residue(a: &Big, modulus: i64) -> i64 {
        remainder(a, &of(modulus)).word
    }

    #[inline(always)]
    pub fn shift_right(a: &Big, count: i64) -> Big {
        let Some(wide) = &a.wide else { return of(a.word >> (count & 63)) };
        let count = if count < 0 { count & 63 } else { count.min(64 * wide.len() as i64) };
        floor_divide(a, &power(&of(2), &of(count)))
    }

    #[inline(always)]
    pub fn abs(a: &Big) -> Big {
        if a.word < 0 { subtract(&of(0), a) } else { a.clone() }
    }

    #[inline(always)]
    pub fn compare(a: &Big, b: &Big) -> i64 {
        #[cold]
        #[inline(never)]
        fn slow(a: Parts, b: Parts) -> Ordering {
            let sizes = a.with(b, limbs::compare);
            a.0.signum().cmp(&b.0.signum()).then(if a.0 < 0 { sizes.reverse() } else { sizes })
        }
        match words(a, b) {
            Some((a, b)) => a.cmp(&b) as i64,
            None => slow(a.parts(), b.parts()) as i64,
        }
    }

    #[inline(always)]
    pub fn min(a: &Big, b: &Big) -> Big {
        if compare(b, a) < 0 { b.clone() } else { a.clone() }
    }

    #[inline(always)]
    pub fn max(a: &Big, b: &Big) -> Big {
        if compare(b, a) > 0 { b.clone() } else { a.clone() }
    }

    #[inline(always)]
    #[track_caller]
    pub fn narrow(a: &Big) -> i64 {
        if a.wide.is_some() {
            fail("this integer does not fit in 64 bits, as it must here")
        }
        a.word
    }

    #[inline(always)]
    pub fn clamp(a: &Big) -> i64 {
        if a.wide.is_none() { a.word } else { i64::MAX ^ (a.word >> 63) }
    }

    #[inline(always)]
    pub fn to_float(a: &Big) -> f64 {
        #[cold]
        #[inline(never)]
        fn slow(wide: &[u64]) -> f64 {
            let (low, high) = wide.split_at(wide.len().saturating_sub(2));
            let top = high.iter().rev().fold(0, |top, &limb| top << 64 | u128::from(limb));
            // The lowest bit stands for all that is cut off, so that it is rounded only once.
            (top | u128::from(low.iter().any(|&limb| limb != 0))) as f64 * 2_f64.powi(64 * low.len().min(16) as i32)
        }
        a.wide.as_deref().map_or(1.0, |wide| slow(wide)) * a.word as f64
    }

    pub fn excess(a: &Big, float: f64) -> f64 {
        let rounded = to_float(a);
        if float.is_infinite() {
            -float
        } else if rounded != float || float.abs() < 2_f64.powi(53) {
            rounded - float
        } else {
            let bits = float.to_bits() as i64;
            let digits = (bits & ((1 << 52) - 1) | 1 << 52) * bits.signum();
            compare(a, &multiply(&of(digits), &power(&of(2), &of((bits >> 52 & 0x7ff) - 1075)))) as f64
        }
    }

    pub fn parse(text: &str) -> Option<Big> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
        let is_number = !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
        is_number.then(|| text.parse().map_or_else(|_| signed(text.starts_with('-'), limbs::parse(digits)), of))
    }

    impl Show for Big {
        fn show(&self, out: &mut Text) {
            let Some(wide) = &self.wide else { return self.word.show(out) };
            out.push_str(if self.word < 0 { "-" } else { "" });
            out.push_str(&limbs::decimal(wide))
        }
    }

    impl std::hash::Hash for Big {
        #[inline(always)]
        fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
            hasher.write_u64(self.word as u64);
            if let Some(wide) = &self.wide {
                wide.iter().for_each(|&limb| hasher.write_u64(limb))
            }
        }
    }
}
