//! The first line of a saved program: its format, and a checksum that shows any later edit.
//!
//! Every release must go on reading `% Saved by Tertium: format N`, whatever follows the number.

/// The latest format, which adds modules, test units, `=>` rules, tables with modes and constraints.
pub const FORMAT: u32 = 3;
/// The format that adds inputs, outputs, amounts and examples.
pub const RULEBOOK_FORMAT: u32 = 2;
/// The format of a program with none of those, which every release reads.
pub const PLAIN_FORMAT: u32 = 1;
const MARKER: &str = "% Saved by Tertium: format ";

/// 64-bit FNV-1a. It is spelled out because saved files depend on its never changing.
fn checksum(text: &str) -> u64 {
    let mix = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, mix)
}

/// The program's text under its first line.
pub fn sealed(program: &str, format: u32) -> String {
    format!("{MARKER}{format}, checksum {:016x}\n{program}", checksum(program))
}

pub fn format_of(text: &str) -> Option<u32> {
    text.strip_prefix(MARKER)?.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// Whether the text is exactly as saving in a known format left it.
pub fn is_intact(text: &str) -> bool {
    let Some((_, program)) = text.split_once('\n') else { return false };
    (PLAIN_FORMAT..=FORMAT).any(|format| sealed(program, format) == text)
}
