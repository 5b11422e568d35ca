//! Reading a decimal number, eight digits at a time.

/// A number in the text, and the byte after it.
pub(super) struct Numeral {
    pub value: u64,
    pub after: u8,
}

impl Numeral {
    #[inline]
    pub fn ends_line(&self) -> bool {
        self.after == b'\n'
    }

    #[inline]
    pub fn ends_field(&self) -> bool {
        self.after == b'\t' || self.after == b' '
    }
}

/// Reads the number at `at`, unless it has a leading zero, and moves past the byte after it.
///
/// Eight bytes are handled at once, as the lanes of one word with the first byte lowest.
#[inline(always)]
pub(super) fn numeral(text: &[u8], at: &mut usize) -> Option<Numeral> {
    /// Times a byte, this is that byte in every lane.
    const ONES: u64 = 0x0101_0101_0101_0101;
    let bytes: &[u8; 9] = text.get(*at..)?.first_chunk()?;

    // A digit becomes its value, and any other byte becomes 10 or more. Such a byte has a bit in
    // its upper half, or gets one when 6 is added. A carry can only spoil the lanes after it.
    let values = u64::from_le_bytes(*bytes.first_chunk()?) ^ (ONES * u64::from(b'0'));
    let non_digits = (values | values.wrapping_add(ONES * 6)) & (ONES * 0xf0);
    let digits = non_digits.trailing_zeros() as usize / 8;
    if digits == 0 || (digits > 1 && bytes[0] == b'0') {
        return None;
    }

    // The shift drops all that follows the number, and pads it with leading zeros to eight digits.
    let padded = values << (64 - 8 * digits);
    // Each product adds to every lane 10, 100 or 10,000 times the lane before it. The shift and the
    // mask keep every second sum, in lanes twice as wide: 1 2 3 4 5 6 7 8, 12 34 56 78, 1234 5678.
    let pairs = (padded.wrapping_mul((10 << 8) | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul((100 << 16) | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let value = fours.wrapping_mul((10_000 << 32) | 1) >> 32;

    *at += digits + 1;
    let mut numeral = Numeral {
        value,
        after: bytes[digits],
    };
    // Few numbers have more than eight digits.
    while numeral.after.is_ascii_digit() {
        let digit = u64::from(numeral.after - b'0');
        numeral.value = numeral.value.checked_mul(10)?.checked_add(digit)?;
        numeral.after = *text.get(*at)?;
        *at += 1;
    }
    Some(numeral)
}

/// As [`numeral`], for a number that mostly has one digit.
#[inline(always)]
pub(super) fn short_numeral(text: &[u8], at: &mut usize) -> Option<Numeral> {
    let &[first, after] = text.get(*at..)?.first_chunk()?;
    if first.is_ascii_digit() && !after.is_ascii_digit() {
        *at += 2;
        let value = u64::from(first - b'0');
        return Some(Numeral { value, after });
    }
    numeral(text, at)
}
