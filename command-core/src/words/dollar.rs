//! `$'…'`, the quote with the escapes of POSIX.1-2024, which both dialects share.

use super::pieces::{Flaw, FlawKind, Pieces};

pub(super) fn opens(line: &str, at: usize) -> bool {
    matches!(line.as_bytes().get(at..), Some([b'$', b'\'', ..]))
}

/// Reads the quote whose `$` is at `open`, and returns its end.
#[inline(never)]
pub(super) fn quote(open: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let line = pieces.line;
    let (mut plain, mut at) = (open + 2, open + 2);
    loop {
        match line.as_bytes().get(at..).unwrap_or_default() {
            [] | [b'\\'] => {
                pieces.text(plain..at);
                return Err(Flaw::unclosed(open..open + 2));
            }
            [b'\'', ..] => {
                pieces.text(plain..at);
                return Ok(at + 1);
            }
            [b'\\', after @ ..] => {
                pieces.text(plain..at);
                let Some((byte, length)) = escape(after) else {
                    let span = at..line.ceil_char_boundary(at + 2);
                    return Err(Flaw { kind: FlawKind::Escape, span });
                };
                pieces.bytes(&[byte]);
                at += 1 + length;
                plain = at;
            }
            _ => at += 1,
        }
    }
}

/// The byte that the text after a backslash stands for, and how long that text is.
fn escape(after: &[u8]) -> Option<(u8, usize)> {
    let byte = match after {
        [same @ (b'"' | b'\'' | b'\\'), ..] => *same,
        [b'a', ..] => 0x07,
        [b'b', ..] => 0x08,
        [b'e', ..] => 0x1b,
        [b'f', ..] => 0x0c,
        [b'n', ..] => b'\n',
        [b'r', ..] => b'\r',
        [b't', ..] => b'\t',
        [b'v', ..] => 0x0b,
        [b'c', b'\\', b'\\', ..] => return Some((0x1c, 3)),
        [b'c', b'?', ..] => return Some((0x7f, 2)),
        [b'c', key @ (b'@'..=b'[' | b']'..=b'_' | b'a'..=b'z'), ..] => {
            return Some((key & 0x1f, 2));
        }
        [b'x', digits @ ..] => return number(digits, 16, 2).map(|(byte, n)| (byte, n + 1)),
        digits => return number(digits, 8, 3),
    };
    Some((byte, 1))
}

#[inline(never)]
fn number(text: &[u8], radix: u32, most: usize) -> Option<(u8, usize)> {
    let digits = text.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    let (value, length) = digits.fold((0, 0), |(value, n), digit| (value * radix + digit, n + 1));
    Some((u8::try_from(value).ok()?, length)).filter(|_| length > 0)
}
