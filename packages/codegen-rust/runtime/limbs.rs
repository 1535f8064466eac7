// Natural numbers of any size, as 64-bit limbs from the lowest up. The highest is never 0.

mod limbs {
    use std::cmp::Ordering;

    /// From this length on, a product is made of three of half the size (Karatsuba).
    const LONG: usize = 40;
    /// The greatest power of ten in a limb.
    const CHUNK: u64 = 10_000_000_000_000_000_000;
    const CHUNK_DIGITS: usize = 19;

    pub fn trimmed(mut limbs: Vec<u64>) -> Vec<u64> {
        limbs.truncate(significant(&limbs).len());
        limbs
    }

    fn significant(limbs: &[u64]) -> &[u64] {
        &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
    }

    pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }

    /// Adds or subtracts `b` in place, and says whether a carry is left over.
    #[inline(always)]
    fn ripple(a: &mut [u64], b: &[u64], step: impl Fn(u64, u64) -> (u64, bool)) -> bool {
        let (low, high) = a.split_at_mut(b.len());
        let mut carry = false;
        for (limb, &other) in low.iter_mut().zip(b) {
            let first = step(*limb, other);
            let second = step(first.0, carry.into());
            (*limb, carry) = (second.0, first.1 | second.1);
        }
        carry && high.iter_mut().all(|limb| {
            (*limb, carry) = step(*limb, 1);
            carry
        })
    }

    fn add_to(a: &mut [u64], b: &[u64]) -> bool {
        ripple(a, b, u64::overflowing_add)
    }

    pub fn add(a: &[u64], b: &[u64]) -> Vec<u64> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut sum = [long, &[0]].concat();
        add_to(&mut sum, short);
        trimmed(sum)
    }

    /// `a` is at least `b`.
    pub fn subtract(a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut difference = a.to_vec();
        ripple(&mut difference, b, u64::overflowing_sub);
        trimmed(difference)
    }

    pub fn multiply(a: &[u64], b: &[u64]) -> Vec<u64> {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let mut product = vec![0; a.len() + b.len()];
        if short.len() < LONG {
            for (at, &factor) in short.iter().enumerate() {
                let mut carry = 0;
                for (limb, &other) in product[at..].iter_mut().zip(long) {
                    let sum = u128::from(factor) * u128::from(other) + u128::from(*limb) + u128::from(carry);
                    (*limb, carry) = (sum as u64, (sum >> 64) as u64);
                }
                product[at + long.len()] = carry;
            }
        } else {
            let half = long.len() / 2;
            let (low, high) = (significant(&long[..half]), &long[half..]);
            if short.len() <= half {
                add_to(&mut product, &multiply(low, short));
                add_to(&mut product[half..], &multiply(high, short));
            } else {
                let (other_low, other_high) = (significant(&short[..half]), &short[half..]);
                let (lows, highs) = (multiply(low, other_low), multiply(high, other_high));
                let sums = multiply(&add(low, high), &add(other_low, other_high));
                add_to(&mut product, &lows);
                add_to(&mut product[half..], &subtract(&subtract(&sums, &lows), &highs));
                add_to(&mut product[2 * half..], &highs);
            }
        }
        trimmed(product)
    }

    pub fn shifted_right(a: &[u64], bits: u32) -> Vec<u64> {
        let pair = |at: usize| u128::from(a.get(at + 1).copied().unwrap_or(0)) << 64 | u128::from(a[at]);
        trimmed((0..a.len()).map(|at| (pair(at) >> bits) as u64).collect())
    }

    /// The quotient and the remainder, by algorithm D of Knuth's section 4.3.1. `b` is not 0.
    pub fn divide(a: &[u64], b: &[u64]) -> (Vec<u64>, Vec<u64>) {
        if compare(a, b).is_lt() {
            return (Vec::new(), a.to_vec());
        }
        let (length, mut quotient) = (b.len(), vec![0; a.len() - b.len() + 1]);
        if let &[only] = b {
            let mut rest = 0;
            for (digit, &limb) in quotient.iter_mut().zip(a).rev() {
                let both = u128::from(rest) << 64 | u128::from(limb);
                *digit = (both / u128::from(only)) as u64;
                rest = limb.wrapping_sub(digit.wrapping_mul(only));
            }
            return (trimmed(quotient), trimmed(vec![rest]));
        }
        let shift = b[length - 1].leading_zeros();
        let (mut rest, divisor) = (multiply(a, &[1 << shift]), multiply(b, &[1 << shift]));
        rest.resize(a.len() + 1, 0);
        for (at, digit) in quotient.iter_mut().enumerate().rev() {
            let window = &mut rest[at..=at + length];
            let top = u128::from(window[length]) << 64 | u128::from(window[length - 1]);
            // This is at most 2 too large.
            *digit = (top / u128::from(divisor[length - 1])).min(u64::MAX.into()) as u64;
            let mut carry = 0;
            for (limb, &other) in window.iter_mut().zip(&divisor) {
                let part = u128::from(*digit) * u128::from(other) + u128::from(carry);
                let (left, borrows) = limb.overflowing_sub(part as u64);
                (*limb, carry) = (left, (part >> 64) as u64 + u64::from(borrows));
            }
            let mut is_negative;
            (window[length], is_negative) = window[length].overflowing_sub(carry);
            while is_negative {
                *digit -= 1;
                is_negative = !add_to(window, &divisor);
            }
        }
        (trimmed(quotient), shifted_right(&rest[..length], shift))
    }

    pub fn parse(digits: &[u8]) -> Vec<u64> {
        digits.rchunks(CHUNK_DIGITS).rev().fold(Vec::new(), |high, chunk| {
            let low = chunk.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
            add(&multiply(&high, &[CHUNK]), &[low])
        })
    }

    pub fn decimal(number: &[u64]) -> String {
        /// Halves the number by the last of `powers`, each of which is the square of the one before.
        fn spell(number: &[u64], powers: &[Vec<u64>], out: &mut String) {
            let Some((power, smaller)) = powers.split_last() else {
                return out.push_str(&format!("{:019}", number.first().unwrap_or(&0)));
            };
            let (high, low) = divide(number, power);
            if !(high.is_empty() && out.is_empty()) {
                spell(&high, smaller, out);
            }
            spell(&low, smaller, out)
        }
        let mut powers = vec![vec![CHUNK]];
        while let Some(last) = powers.last().filter(|last| 2 * last.len() < number.len() + 2) {
            powers.push(multiply(last, last));
        }
        let mut out = String::new();
        spell(number, &powers, &mut out);
        out.trim_start_matches('0').to_string()
    }
}
