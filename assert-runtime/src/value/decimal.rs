//! Numbers as they are written, without the rounding of a float.

use std::cmp::Ordering;

/// `digits` times ten to the `exponent`. Equal numbers have equal fields.
#[derive(PartialEq, Eq)]
pub(crate) struct Decimal {
    pub(crate) is_negative: bool,
    /// Without zeros at either end, so empty for zero.
    pub(crate) digits: String,
    pub(crate) exponent: i128,
}

impl Decimal {
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let bytes = text.as_bytes();
        let mut at = usize::from(matches!(bytes, [b'-' | b'+', ..]));
        let (mut digits, mut exponent, mut zeros) = (String::new(), 0_i128, 0);
        let (mut has_digits, mut has_point) = (false, false);
        while at < bytes.len() {
            match bytes[at] {
                digit @ b'0'..=b'9' => {
                    has_digits = true;
                    exponent -= i128::from(has_point);
                    if digit == b'0' {
                        zeros += 1;
                    } else {
                        if zeros > 0 && !digits.is_empty() {
                            digits.push_str(&"0".repeat(zeros));
                        }
                        digits.push(char::from(digit));
                        zeros = 0;
                    }
                }
                b'.' if !has_point => has_point = true,
                b'e' | b'E' => {
                    exponent = exponent.checked_add(text[at + 1..].parse().ok()?)?;
                    break;
                }
                _ => return None,
            }
            at += 1;
        }
        let is_zero = digits.is_empty();
        exponent = if is_zero {
            0
        } else {
            exponent.checked_add(zeros as i128)?
        };
        has_digits.then_some(Self {
            is_negative: !is_zero && text.starts_with("-"),
            digits,
            exponent,
        })
    }

    /// The number in units of ten to the `exponent`, if that fits.
    fn scaled(&self, exponent: i128) -> Option<i128> {
        if self.digits.is_empty() {
            return Some(0);
        }
        let shift = u32::try_from(self.exponent.checked_sub(exponent)?).ok()?;
        let units = self
            .digits
            .parse::<i128>()
            .ok()?
            .checked_mul(10_i128.checked_pow(shift)?)?;
        Some(if self.is_negative { -units } else { units })
    }
}

/// The nearest float, if `text` is written as a number. `inf` and `NaN` are not.
pub(crate) fn approximate(text: &str) -> Option<f64> {
    match text.as_bytes() {
        [.., b'0'..=b'9' | b'.'] => text.parse().ok(),
        _ => None,
    }
}

/// Whether two numbers are at most `tolerance` apart. Floats decide where their rounding cannot
/// matter, so `1.1` is within `0.1` of `1.0`, and two 20-digit ids are not taken for each other.
pub(crate) fn are_within(one: (&str, f64), other: (&str, f64), tolerance: f64) -> bool {
    let distance = (one.1 - other.1).abs();
    let rounding = one.1.abs().max(other.1.abs()).max(tolerance) * 4.0 * f64::EPSILON;
    if distance + rounding < tolerance || distance - rounding > tolerance {
        return distance < tolerance;
    }
    let exactly = || {
        let (one, other) = (Decimal::parse(one.0)?, Decimal::parse(other.0)?);
        if one == other {
            return Some(true);
        }
        let limit = Decimal::parse(&format!("{tolerance:e}"))?;
        let unit = one.exponent.min(other.exponent).min(limit.exponent);
        let distance = one
            .scaled(unit)?
            .checked_sub(other.scaled(unit)?)?
            .checked_abs()?;
        Some(distance <= limit.scaled(unit)?)
    };
    exactly() == Some(true)
}

/// Orders two numbers by their exact decimal value, at any length. `None` if one is no number.
///
/// ```
/// use enjamb_runtime::value::order_numbers;
/// use std::cmp::Ordering;
///
/// assert_eq!(order_numbers("1.0", "1e0"), Some(Ordering::Equal));
/// assert_eq!(order_numbers("-0.1", "-0.10000000000000000001"), Some(Ordering::Greater));
/// assert_eq!(order_numbers("NaN", "1"), None);
/// ```
pub fn order_numbers(one: &str, other: &str) -> Option<Ordering> {
    let (one, other) = (Decimal::parse(one)?, Decimal::parse(other)?);
    let size = |number: &Decimal| match number.digits.len() {
        0 => i128::MIN,
        length => number.exponent.saturating_add(length as i128),
    };
    let by_size = (size(&one), &one.digits).cmp(&(size(&other), &other.digits));
    Some(match (one.is_negative, other.is_negative) {
        (false, false) => by_size,
        (true, true) => by_size.reverse(),
        (false, true) => Ordering::Greater,
        (true, false) => Ordering::Less,
    })
}
