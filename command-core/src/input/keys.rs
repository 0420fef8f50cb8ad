//! Decodes a terminal's bytes into keys.
//!
//! Every console that reads keys does so here. The decoder needs no allocator and never panics.

const ESCAPE: u8 = 0x1b;
const DELETE: u8 = 0x7f;

/// The parameters of the sequences that a terminal sends around pasted text.
const PASTE_START: u8 = 200;
const PASTE_END: u8 = 201;

/// A recognizer of line ends. LF, CR LF, CR and CR NUL each count once, even across two reads.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LineEnds {
    is_after_return: bool,
}

/// The role of one byte, or of one UTF-16 code unit, in a text of lines.
#[derive(PartialEq, Eq)]
pub(crate) enum Unit {
    Text,
    LineEnd,
    /// The LF or NUL after a CR, which has already ended the line.
    RestOfLineEnd,
}

impl LineEnds {
    /// Skips `length` units that the caller knows to be text.
    #[cfg(feature = "std")]
    pub(crate) fn skip_text(&mut self, length: usize) {
        self.is_after_return &= length == 0;
    }

    pub(crate) fn classify(&mut self, unit: u16) -> Unit {
        let is_after_return = core::mem::replace(&mut self.is_after_return, unit == 0x0d);
        match unit {
            0x0a | 0 if is_after_return => Unit::RestOfLineEnd,
            0x0a | 0x0d => Unit::LineEnd,
            _ => Unit::Text,
        }
    }
}

/// A key that a console handles.
#[derive(Clone, Copy, PartialEq, Eq)]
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
    /// Ctrl-W or Alt-Backspace.
    EraseWord,
}

/// The decoder's position in an escape sequence. The grammar is that of ECMA-48.
#[derive(Clone, Copy, Debug, Default)]
enum State {
    /// Not in a sequence.
    #[default]
    Ground,
    /// After `ESC`.
    Escape,
    /// After `ESC` and an intermediate byte, as in `ESC ( B`.
    Intermediate,
    /// After `ESC [` and the digits of this number, which stops growing at 255.
    FirstParameter(u8),
    /// In the rest of a control sequence that began with this number.
    LaterParameters(u8),
    /// After `ESC O`, which the arrows and the keypad send in application mode.
    SingleShift,
    /// In a control string, such as the terminal's reply to a query.
    String,
    /// In a character that was typed with Alt.
    AltCharacter,
    /// In a sequence that has this many bytes left, which may have any value.
    Skip(u8),
}

/// A state machine that turns bytes into keys, and swallows every other escape sequence whole.
///
/// A control character ends any sequence, so Enter and Ctrl-C work after any noise.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct KeyDecoder {
    line_ends: LineEnds,
    state: State,
    /// Whether a bracketed paste has started and not ended.
    is_in_paste: bool,
}

impl KeyDecoder {
    pub(crate) const fn new() -> Self {
        let line_ends = LineEnds { is_after_return: false };
        Self { line_ends, state: State::Ground, is_in_paste: false }
    }

    /// Reads one byte, and returns the key that it completes, if any.
    #[inline(never)]
    pub(crate) fn push(&mut self, byte: u8) -> Option<Key> {
        if self.line_ends.classify(byte.into()) == Unit::RestOfLineEnd {
            return None;
        }
        self.state = match (core::mem::take(&mut self.state), byte) {
            (_, ESCAPE) => State::Escape,
            (State::Ground, _) | (_, ..b' ') => return self.single_byte_key(byte),

            (State::Escape, b'[') => State::FirstParameter(0),
            (State::Escape, b'O') => State::SingleShift,
            (State::Escape, b']' | b'P' | b'X' | b'^' | b'_') => State::String,
            (State::Escape, DELETE) => return self.unless_pasted(Some(Key::EraseWord)),
            (State::Escape, 0x80..) | (State::AltCharacter, 0x80..0xc0) => State::AltCharacter,
            (State::Escape | State::Intermediate, b' '..=b'/') => State::Intermediate,
            (State::Escape | State::Intermediate, ..DELETE) => State::Ground,

            // The Linux console's F1 to F5, and a mouse report in the X10 encoding.
            (State::FirstParameter(0), b'[') => State::Skip(1),
            (State::FirstParameter(0), b'M') => State::Skip(3),
            (State::FirstParameter(number), b'0'..=b'9') => {
                State::FirstParameter(number.saturating_mul(10).saturating_add(byte - b'0'))
            }
            // rxvt ends a key that is pressed with Shift with `$`, a final byte only there.
            (State::FirstParameter(number), b'$')
            | (State::FirstParameter(number) | State::LaterParameters(number), b'@'..=b'~') => {
                return self.control_sequence_key(number, byte);
            }
            (State::FirstParameter(number) | State::LaterParameters(number), ..=b'?') => {
                State::LaterParameters(number)
            }

            (State::SingleShift, b'0'..=b'?') => State::SingleShift,
            (State::SingleShift, ..DELETE) => return self.unless_pasted(single_shift_key(byte)),

            (State::String, _) => State::String,
            (State::Skip(left @ 2..), _) => State::Skip(left - 1),
            (State::Skip(_), _) => State::Ground,

            // The byte can't be part of the sequence, which was therefore cut short.
            _ => return self.single_byte_key(byte),
        };
        None
    }

    /// Reads one byte from a program, which sends no escape sequences: `ESC` is returned as text.
    pub(crate) fn push_without_sequences(&mut self, byte: u8) -> Option<Key> {
        let key = self.push(byte);
        self.state = State::Ground;
        if byte == ESCAPE { Some(Key::Byte(ESCAPE)) } else { key }
    }

    fn single_byte_key(&mut self, byte: u8) -> Option<Key> {
        Some(match byte {
            b'\r' | b'\n' => Key::Enter,
            0x03 => {
                // Ctrl-C also ends a paste, in case the sequence that ends it was lost.
                self.is_in_paste = false;
                Key::Cancel
            }
            b'\t' if self.is_in_paste => Key::Byte(b' '),
            _ if self.is_in_paste => Key::Byte(byte),
            DELETE => Key::Backspace,
            ..b' ' => return control_key(byte),
            _ => Key::Byte(byte),
        })
    }

    /// Returns the key for `ESC [`, a first parameter of `number`, and the final byte `last`.
    fn control_sequence_key(&mut self, number: u8, last: u8) -> Option<Key> {
        let is_numbered_key = matches!(last, b'~' | b'$' | b'^' | b'@');
        let key = match number {
            _ if !is_numbered_key => cursor_key(last),
            1 | 7 => Some(Key::Home),
            3 => Some(Key::Delete),
            4 | 8 => Some(Key::End),
            PASTE_START | PASTE_END => {
                self.is_in_paste = number == PASTE_START;
                None
            }
            _ => None,
        };
        self.unless_pasted(key)
    }

    /// Drops a key whose sequence is part of pasted text, which must not edit the line.
    fn unless_pasted(&self, key: Option<Key>) -> Option<Key> {
        key.filter(|_| !self.is_in_paste)
    }
}

/// Returns the editing key that a control character stands for.
fn control_key(byte: u8) -> Option<Key> {
    Some(match byte {
        0x01 => Key::Home,
        0x02 => Key::Left,
        0x04 => Key::EndOfInput,
        0x05 => Key::End,
        0x06 => Key::Right,
        0x08 => Key::Backspace,
        b'\t' => Key::Tab,
        0x0b => Key::EraseToEnd,
        0x0e => Key::Down,
        0x10 => Key::Up,
        0x15 => Key::EraseToStart,
        0x17 => Key::EraseWord,
        _ => return None,
    })
}

/// Returns the key for `ESC O` and the final byte `last`.
fn single_shift_key(last: u8) -> Option<Key> {
    match last {
        b'M' => Some(Key::Enter),
        b'X' => Some(Key::Byte(b'=')),
        // The keypad's `*+,-./` and its digits, in the order of ASCII.
        b'j'..=b'y' => Some(Key::Byte(last - (b'j' - b'*'))),
        _ => cursor_key(last),
    }
}

fn cursor_key(last: u8) -> Option<Key> {
    Some(match last {
        b'A' => Key::Up,
        b'B' => Key::Down,
        b'C' => Key::Right,
        b'D' => Key::Left,
        b'F' => Key::End,
        b'H' => Key::Home,
        _ => return None,
    })
}
