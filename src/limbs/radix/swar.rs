//! Eight digits at a time, in the bytes of one word: halves, then pairs, then single digits, for all lanes at once.

const ONES: u64 = 0x0101_0101_0101_0101;

/// The digits of a value below 10^8.
#[inline(always)]
pub fn decimal_digits(value: u32) -> [u8; 8] {
    (decimal_values(value) | (0x30 * ONES)).to_le_bytes()
}

/// Their values, the first in the lowest byte.
#[inline(always)]
pub fn decimal_values(value: u32) -> u64 {
    // Adding `q·(2^width - divisor)` leaves the remainder in a lane's low half, and puts the quotient in its high half.
    let halve = |lanes: u64, quotients: u64, width: u32, divisor: u64| lanes + quotients * ((1 << width) - divisor);
    let fours = halve(value.into(), (value / 10_000).into(), 32, 10_000);
    // 10486 / 2^20 and 103 / 2^10 stand in for 1/100 and 1/10, exactly enough below 10^4 and 10^2.
    let pairs = halve(fours, (fours * 10486) >> 20 & 0x0000_007f_0000_007f, 16, 100);
    halve(pairs, (pairs * 103) >> 10 & 0x000f_000f_000f_000f, 8, 10).swap_bytes()
}

/// The low eight digits of `value` in radix `2^bits`, for up to five bits.
#[inline(always)]
pub fn binary_digits(value: u64, bits: u32) -> [u8; 8] {
    // Moves the upper half of each field of `2·half` bits to the upper half of its lane.
    let spread = |fields: u64, half: u32, lane_half: u32, lanes: u64| {
        let mask = ((1 << half) - 1) * lanes;
        fields & mask | (fields >> half & mask) << lane_half
    };
    let digits =
        spread(spread(spread(value, 4 * bits, 32, 1), 2 * bits, 16, 1 << 32 | 1), bits, 8, 0x0001_0001_0001_0001);
    // A digit from ten up carries into its byte's top bit, and is a letter.
    let letters = (digits + 118 * ONES) >> 7 & ONES;
    (digits + u64::from(b'0') * ONES + letters * u64::from(b'a' - b'0' - 10)).to_be_bytes()
}

/// The values of eight valid digits in either case, the first in the lowest byte.
#[inline(always)]
pub fn digit_values(text: [u8; 8], radix: u32) -> u64 {
    let text = u64::from_le_bytes(text);
    if radix <= 10 {
        return text & (0x0f * ONES);
    }
    // The low five bits count letters from 1 and digits from 16; only letters have bit 6.
    (text & (0x1f * ONES)) + (text >> 6 & ONES) * 25 - 16 * ONES
}

/// The number that those values spell.
#[inline(always)]
pub fn value_of(digits: u64, radix: u32) -> u64 {
    let radix = u64::from(radix);
    if radix <= 16 {
        // Two lanes' value fits one lane, so one product adds each lane, weighted, to the next.
        let join = |lanes: u64, width: u32, weight: u64| lanes.wrapping_mul(weight << width | 1) >> width;
        let fours = join(join(digits, 8, radix) & 0x00ff_00ff_00ff_00ff, 16, radix.pow(2));
        return join(fours & 0x0000_ffff_0000_ffff, 32, radix.pow(4));
    }
    let join = |lanes: u64, width: u32, mask: u64, weight: u64| (lanes & mask) * weight + (lanes >> width & mask);
    let fours = join(join(digits, 8, 0x00ff_00ff_00ff_00ff, radix), 16, 0x0000_ffff_0000_ffff, radix.pow(2));
    join(fours, 32, 0xffff_ffff, radix.pow(4))
}
