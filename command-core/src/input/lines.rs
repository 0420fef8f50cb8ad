//! Splits text into lines. Every file and pipe that the library reads goes through here.

use std::io::{self, Read};
use std::string::String;
use std::vec::Vec;

use super::keys::{LineEnds, Unit};
use super::line_buffer::LineError;

/// The most bytes that one read asks for.
pub(crate) const CHUNK_BYTES: usize = 8192;

/// A line that can't be decoded.
pub(crate) struct BadLine {
    pub(crate) error: LineError,
    /// The column of the fault, from 1.
    pub(crate) column: usize,
}

/// The lines of a reader.
pub(crate) struct Lines<R> {
    reader: R,
    chunk: Vec<u8>,
    decoder: LineDecoder,
}

impl<R: Read> Lines<R> {
    /// Creates a reader of lines of at most `limit` bytes.
    pub(crate) fn new(reader: R, limit: usize) -> Self {
        Self { reader, chunk: std::vec![0; CHUNK_BYTES], decoder: LineDecoder::new(limit) }
    }

    /// Reads the next line, which [`text`](Self::text) then returns. Returns `None` at the end.
    pub(crate) fn advance(&mut self) -> io::Result<Option<Result<(), BadLine>>> {
        loop {
            match self.decoder.advance() {
                Progress::Line(result) => return Ok(Some(result)),
                Progress::End => return Ok(None),
                Progress::NeedsInput => {
                    let length = read_chunk(&mut self.reader, &mut self.chunk)?;
                    self.decoder.feed(&self.chunk[..length]);
                }
            }
        }
    }

    /// Returns the current line, without its line end.
    pub(crate) fn text(&self) -> &str {
        self.decoder.text()
    }

    /// Returns the number of the current line, from 1.
    pub(crate) fn number(&self) -> usize {
        self.decoder.number
    }

    pub(crate) fn limit(&self) -> usize {
        self.decoder.limit
    }
}

/// Reads once, and tries again if a signal interrupts the read.
pub(crate) fn read_chunk(reader: &mut impl Read, chunk: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// The result of [`LineDecoder::advance`].
pub(crate) enum Progress {
    Line(Result<(), BadLine>),
    NeedsInput,
    End,
}

/// A decoder of lines that does no I/O. The text is UTF-8, or UTF-16 with a byte-order mark.
pub(crate) struct LineDecoder {
    /// The bytes that were fed, of which the first `consumed` have been read.
    input: Vec<u8>,
    consumed: usize,
    has_input_ended: bool,
    /// `None` until enough bytes have arrived to tell.
    encoding: Option<Encoding>,
    line_ends: LineEnds,
    limit: usize,
    /// The bytes of the next line so far.
    partial: Vec<u8>,
    /// Whether `partial` may hold a NUL. If not, the search for one is skipped.
    may_have_nul: bool,
    /// Whether the rest of a line that was too long is still to be dropped.
    is_skipping: bool,
    number: usize,
    text: String,
}

impl LineDecoder {
    /// Creates a decoder of lines of at most `limit` bytes.
    pub(crate) fn new(limit: usize) -> Self {
        Self {
            input: Vec::new(),
            consumed: 0,
            has_input_ended: false,
            encoding: None,
            line_ends: LineEnds::default(),
            limit,
            partial: Vec::new(),
            may_have_nul: false,
            is_skipping: false,
            number: 0,
            text: String::new(),
        }
    }

    /// Adds the bytes of one read. An empty slice is the end of the input.
    pub(crate) fn feed(&mut self, bytes: &[u8]) {
        self.input.drain(..self.consumed);
        self.consumed = 0;
        self.input.extend_from_slice(bytes);
        self.has_input_ended = bytes.is_empty();
    }

    /// Returns the current line, without its line end.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Moves to the next line. A line past the limit is refused before its end has arrived.
    pub(crate) fn advance(&mut self) -> Progress {
        let Some(encoding) = self.encoding.or_else(|| self.read_byte_order_mark()) else {
            return Progress::NeedsInput;
        };
        let mut is_complete = self.read_to_line_end(encoding);
        if self.is_skipping && is_complete {
            self.is_skipping = false;
            is_complete = self.read_to_line_end(encoding);
        }
        let result = if self.partial.len() / encoding.unit_bytes() > self.limit {
            self.is_skipping = !is_complete;
            Err(self.too_long())
        } else if is_complete {
            self.decode(encoding)
        } else if self.has_input_ended {
            // Half a unit of UTF-16 may be left, which is an error to report.
            self.partial.extend_from_slice(&self.input[self.consumed..]);
            self.consumed = self.input.len();
            if self.partial.is_empty() || self.is_skipping {
                return Progress::End;
            }
            self.decode(encoding)
        } else {
            return Progress::NeedsInput;
        };
        self.number += 1;
        self.partial.clear();
        self.may_have_nul = false;
        Progress::Line(result)
    }

    /// Finds the encoding. Returns `None` while the input so far could be the start of a mark.
    fn read_byte_order_mark(&mut self) -> Option<Encoding> {
        let (encoding, mark_bytes) = match self.input[..] {
            [] | [0xff | 0xfe | 0xef] | [0xef, 0xbb] if !self.has_input_ended => return None,
            [0xff, 0xfe, ..] => (Encoding::Utf16Little, 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16Big, 2),
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
            _ => (Encoding::Utf8, 0),
        };
        self.consumed = mark_bytes;
        self.encoding = Some(encoding);
        self.encoding
    }

    /// Moves input to `partial` up to the next line end, and returns `true` if there was one.
    fn read_to_line_end(&mut self, encoding: Encoding) -> bool {
        let unit_bytes = encoding.unit_bytes();
        let mut start = self.consumed;
        let mut end = start;
        let found_line_end = loop {
            if encoding == Encoding::Utf8 {
                let length = leading_text_length(&self.input[end..]);
                self.line_ends.skip_text(length);
                end += length;
            }
            let Some(bytes) = self.input.get(end..end + unit_bytes) else { break false };
            let unit = encoding.unit(bytes);
            match self.line_ends.classify(unit) {
                Unit::Text => self.may_have_nul |= unit == 0,
                Unit::RestOfLineEnd => start += unit_bytes,
                Unit::LineEnd => break true,
            }
            end += unit_bytes;
        };
        if !self.is_skipping {
            self.partial.extend_from_slice(&self.input[start..end]);
        }
        self.consumed = if found_line_end { end + unit_bytes } else { end };
        found_line_end
    }

    /// Decodes `partial` into `text`.
    fn decode(&mut self, encoding: Encoding) -> Result<(), BadLine> {
        let Self { partial, text, .. } = self;
        let fault_after = |valid: &str, error| BadLine { error, column: valid.chars().count() + 1 };
        text.clear();
        if encoding == Encoding::Utf8 {
            let Ok(valid) = str::from_utf8(partial) else {
                let valid = partial.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                return Err(fault_after(valid, LineError::NotUtf8));
            };
            text.push_str(valid);
        } else {
            let units = partial.chunks_exact(2).map(|bytes| encoding.unit(bytes));
            for character in char::decode_utf16(units) {
                let character = character.map_err(|_| fault_after(text, LineError::NotUtf16))?;
                text.push(character);
            }
            if partial.len() % 2 == 1 {
                return Err(fault_after(text, LineError::NotUtf16));
            }
        }
        // UTF-16 with no mark, and UTF-32, decode without an error but are full of NULs.
        if self.may_have_nul
            && let Some(nul) = text.find('\0')
        {
            return Err(fault_after(&text[..nul], LineError::NotUtf8));
        }
        if text.len() > self.limit { Err(self.too_long()) } else { Ok(()) }
    }

    fn too_long(&self) -> BadLine {
        BadLine { error: LineError::TooLong { limit: self.limit }, column: 1 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    fn unit_bytes(self) -> usize {
        if self == Self::Utf8 { 1 } else { 2 }
    }

    /// Returns the code unit that `bytes` start with.
    fn unit(self, bytes: &[u8]) -> u16 {
        match self {
            Self::Utf8 => bytes[0].into(),
            Self::Utf16Little => u16::from_le_bytes([bytes[0], bytes[1]]),
            Self::Utf16Big => u16::from_be_bytes([bytes[0], bytes[1]]),
        }
    }
}

/// Returns how many of the first bytes are above CR. In UTF-8, none of them is part of a line end.
fn leading_text_length(bytes: &[u8]) -> usize {
    bytes.iter().position(|&byte| byte <= b'\r').unwrap_or(bytes.len())
}
