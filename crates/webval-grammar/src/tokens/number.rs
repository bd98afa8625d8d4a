//! The numbers in numeric tokens.

/// The length of the number that a numeric token starts with.
#[inline]
pub fn number_length(text: &str) -> usize {
    let byte = |at: usize| text.as_bytes().get(at).copied().unwrap_or_default();
    let past_sign = |at: usize| at + usize::from(matches!(byte(at), b'+' | b'-'));
    let past_digits = |mut at: usize| {
        while byte(at).is_ascii_digit() {
            at += 1;
        }
        at
    };
    let mut end = past_digits(past_sign(0));
    if byte(end) == b'.' && byte(end + 1).is_ascii_digit() {
        end = past_digits(end + 1);
    }
    if matches!(byte(end), b'e' | b'E') && byte(past_sign(end + 1)).is_ascii_digit() {
        end = past_digits(past_sign(end + 1));
    }
    end
}

/// The number that a numeric token starts with.
pub struct Number {
    /// The value times `scale`. It tells the sign without the cost of a division.
    pub scaled: f64,
    scale: i64,
    pub length: usize,
    /// Whether it is written with digits alone.
    pub is_integer: bool,
}

impl Number {
    #[inline]
    pub fn value(&self) -> f64 {
        self.scaled / self.scale as f64
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn number(text: &str) -> Number {
    /// Up to this many digits and their power of ten are exact as floats, so one division rounds rightly.
    const EXACT: usize = 15;

    let unsigned = text.as_bytes().strip_prefix(b"-");
    let mut rest = unsigned.unwrap_or(text.as_bytes());
    let (mut digits, mut scale) = (0i64, 1i64);
    let mut push = |digit: u8| digits = digits.wrapping_mul(10).wrapping_add((digit - b'0').into());
    while let [digit @ b'0'..=b'9', tail @ ..] = rest {
        push(*digit);
        rest = tail;
    }
    if let [b'.', b'0'..=b'9', ..] = rest {
        rest = &rest[1..];
        while let [digit @ b'0'..=b'9', tail @ ..] = rest {
            push(*digit);
            (rest, scale) = (tail, scale.wrapping_mul(10));
        }
    }
    let length = text.len() - rest.len();
    let has_exponent = matches!(rest, [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..]);
    if has_exponent || !(1..=EXACT).contains(&length) {
        return any_number(text);
    }
    let scaled = if unsigned.is_some() { -(digits as f64) } else { digits as f64 };
    Number { scaled, scale, length, is_integer: scale == 1 }
}

#[cold]
fn any_number(text: &str) -> Number {
    let written = &text[..number_length(text)];
    Number {
        // CSS clamps a number that is too large to the largest one that it can hold.
        scaled: written.parse().unwrap_or(0.0f64).clamp(f64::MIN, f64::MAX),
        scale: 1,
        length: written.len(),
        is_integer: !written.contains(['.', 'e', 'E']),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_numbers_are_read_exactly() {
        for text in [
            "0",
            "-0",
            ".1",
            "-0.3",
            "+2.5",
            "1.1e2",
            "0.175",
            "123456.78901234",
            "0.1234567890123456789",
        ] {
            assert_eq!(
                number(text).value().to_bits(),
                text.parse::<f64>().unwrap().to_bits(),
                "{text}"
            );
        }
    }

    #[test]
    fn numbers_end_where_units_begin() {
        for (text, length) in
            [("1px", 1), ("-1.5em", 4), ("1e3px", 3), ("1e-3s", 4), ("1em", 1), ("2e-x", 1)]
        {
            assert_eq!((number_length(text), number(text).length), (length, length), "{text}");
        }
    }
}
