// What both forms of text are built on.

/// Tells rustc to lay out the code for the other path.
#[cold]
#[inline(always)]
fn seldom() {}

/// The most bytes that a text holds in itself. A longer one always has a block.
const SHORT: usize = 16;

/// What stands before the bytes of a long text: where its characters start, once someone has asked.
type Header = *mut Positions;

/// The characters in the first `covered` bytes of a text, and where they start.
#[derive(Default)]
struct Positions {
    covered: usize,
    /// The offset of every 64th character.
    starts: Vec<usize>,
    /// The lowest byte of the offset of each character.
    steps: Vec<u8>,
    /// The code point of each character, or the greatest number for one that is greater.
    codes: Vec<u16>,
}

impl Positions {
    #[inline(always)]
    fn offset_of(&self, character: usize) -> Option<usize> {
        let (step, start) = (*self.steps.get(character)?, self.starts[character / 64]);
        Some(start + usize::from(step.wrapping_sub(start as u8)))
    }

    fn truncate(&mut self, bytes: usize) {
        while self.offset_of(self.steps.len().wrapping_sub(1)).is_some_and(|offset| offset >= bytes) {
            self.steps.pop();
        }
        self.codes.truncate(self.steps.len());
        self.starts.truncate(self.steps.len().div_ceil(64));
        self.covered = self.covered.min(bytes);
    }
}

/// Up to `SHORT` bytes as a number, the first byte lowest.
#[inline(always)]
fn packed(bytes: &[u8]) -> u128 {
    let length = bytes.len();
    if let (Some(first), Some(last)) = (bytes.first_chunk::<8>(), bytes.last_chunk::<8>()) {
        let rest = (u64::from_le_bytes(*last) >> 1) >> (127_usize.wrapping_sub(8 * length) & 63);
        let rest = if length == SHORT { u64::from_le_bytes(*last) } else { rest };
        return u128::from(u64::from_le_bytes(*first)) | u128::from(rest) << 64;
    }
    if let (Some(first), Some(last)) = (bytes.first_chunk::<4>(), bytes.last_chunk::<4>()) {
        let last = u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4));
        return u128::from(u64::from(u32::from_le_bytes(*first)) | last);
    }
    let byte = |at: usize| u32::from(bytes[at]) << (8 * at);
    if length == 0 { 0 } else { u128::from(byte(0) | byte(length / 2) | byte(length - 1)) }
}
