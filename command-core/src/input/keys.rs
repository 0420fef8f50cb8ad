//! The keys that a terminal's bytes stand for.

/// Tells LF, CRLF, CR and CR NUL as one line end each, however the reads fall.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LineEnds {
    after_return: bool,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Unit {
    Text,
    End,
    /// The second half of a line end.
    Skip,
}

impl LineEnds {
    /// Passes `length` units that are known to be text.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn pass_text(&mut self, length: usize) {
        self.after_return &= length == 0;
    }

    #[inline]
    pub(crate) fn classify(&mut self, unit: u16) -> Unit {
        match (core::mem::replace(&mut self.after_return, unit == 0x0d), unit) {
            (true, 0x0a | 0) => Unit::Skip,
            (_, 0x0a | 0x0d) => Unit::End,
            _ => Unit::Text,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    /// A byte of text.
    Byte(u8),
    Enter,
    Tab,
    Backspace,
    Delete,
    Left,
    Right,
    Up,
    Down,
    Home,
    End,
    /// Ctrl-C.
    Cancel,
    /// Ctrl-D.
    EndOfInput,
    /// Ctrl-U.
    EraseToStart,
    /// Ctrl-K.
    EraseToEnd,
    /// Ctrl-W.
    EraseWord,
}

/// How much of an escape sequence has come.
#[derive(Clone, Copy, Debug, Default)]
enum Sequence {
    #[default]
    None,
    Begun,
    /// After `ESC [` or `ESC O`: the first number, and how many bytes have followed.
    Parameters {
        number: u8,
        length: u8,
    },
}

/// Longer sequences are noise, which must not swallow what is typed next.
const LONGEST_SEQUENCE: u8 = 16;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Keys {
    ends: LineEnds,
    sequence: Sequence,
}

impl Keys {
    pub(crate) const fn new() -> Self {
        Self { ends: LineEnds { after_return: false }, sequence: Sequence::None }
    }

    /// The key that `byte` completes. A key that means nothing here is swallowed.
    #[inline(never)]
    pub(crate) fn push(&mut self, byte: u8) -> Option<Key> {
        let unit = self.ends.classify(byte.into());
        match (core::mem::take(&mut self.sequence), byte) {
            (Sequence::Begun, b'[' | b'O') => {
                self.sequence = Sequence::Parameters { number: 0, length: 0 }
            }
            (Sequence::Parameters { number, length }, b' '..=b'?') if length < LONGEST_SEQUENCE => {
                let number = match (length, byte) {
                    (0, b'0'..=b'9') => byte - b'0',
                    // No key that is wanted has a number of two digits.
                    (1, b'0'..=b'9') => 0,
                    _ => number,
                };
                self.sequence = Sequence::Parameters { number, length: length + 1 };
            }
            (Sequence::Parameters { number, .. }, b'@'..=b'~') => return special_key(number, byte),
            (_, 0x1b) => self.sequence = Sequence::Begun,
            _ if unit == Unit::End => return Some(Key::Enter),
            _ => return plain_key(byte),
        }
        None
    }
}

fn special_key(number: u8, last: u8) -> Option<Key> {
    Some(match (last, number) {
        (b'A', _) => Key::Up,
        (b'B', _) => Key::Down,
        (b'C', _) => Key::Right,
        (b'D', _) => Key::Left,
        (b'H', _) | (b'~', 1 | 7) => Key::Home,
        (b'F', _) | (b'~', 4 | 8) => Key::End,
        (b'~', 3) => Key::Delete,
        _ => return None,
    })
}

fn plain_key(byte: u8) -> Option<Key> {
    Some(match byte {
        0x01 => Key::Home,
        0x02 => Key::Left,
        0x03 => Key::Cancel,
        0x04 => Key::EndOfInput,
        0x05 => Key::End,
        0x06 => Key::Right,
        0x08 | 0x7f => Key::Backspace,
        b'\t' => Key::Tab,
        0x0b => Key::EraseToEnd,
        0x0e => Key::Down,
        0x10 => Key::Up,
        0x15 => Key::EraseToStart,
        0x17 => Key::EraseWord,
        ..b' ' => return None,
        _ => Key::Byte(byte),
    })
}
