//! Lines from a reader. Every file and stream that the library reads goes through here.

use std::io::{self, Read};
use std::string::String;
use std::vec::Vec;

use super::keys::{LineEnds, Unit};
use super::line_buffer::LineError;

const CHUNK: usize = 8192;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16Little,
    Utf16Big,
}

impl Encoding {
    #[inline]
    fn width(self) -> usize {
        if self == Self::Utf8 { 1 } else { 2 }
    }

    #[inline]
    fn unit(self, bytes: &[u8]) -> u16 {
        match self {
            Self::Utf8 => bytes[0].into(),
            Self::Utf16Little => u16::from_le_bytes([bytes[0], bytes[1]]),
            Self::Utf16Big => u16::from_be_bytes([bytes[0], bytes[1]]),
        }
    }
}

/// How many of the first bytes are above a carriage return, and so in UTF-8 no part of a line end.
#[inline]
fn text_length(bytes: &[u8]) -> usize {
    let is_text = |byte: &u8| *byte > b'\r';
    // With no early exit, a chunk is one comparison.
    let is_all_text = |chunk: &&[u8; 8]| chunk.iter().fold(true, |all, byte| all & is_text(byte));
    let whole = 8 * bytes.as_chunks().0.iter().take_while(is_all_text).count();
    whole + bytes[whole..].iter().take_while(|byte| is_text(byte)).count()
}

/// A line that can't be read, and the column at fault, from 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BadLine {
    pub(crate) error: LineError,
    pub(crate) column: usize,
}

pub(crate) struct Lines<R> {
    reader: R,
    /// The space for one read.
    chunk: Vec<u8>,
    /// What was read, of which `taken` bytes are used.
    buffer: Vec<u8>,
    taken: usize,
    encoding: Option<Encoding>,
    ends: LineEnds,
    pub(super) limit: usize,
    /// Whether the rest of a line that was too long is still to be dropped.
    skipping: bool,
    /// The number of the last line, from 1.
    pub(crate) number: usize,
    /// The bytes of that line, and its text.
    raw: Vec<u8>,
    pub(crate) text: String,
}

impl<R: Read> Lines<R> {
    pub(crate) fn new(reader: R, limit: usize) -> Self {
        Self {
            reader,
            chunk: std::vec![0; CHUNK],
            buffer: Vec::new(),
            taken: 0,
            encoding: None,
            ends: LineEnds::default(),
            limit,
            skipping: false,
            number: 0,
            raw: Vec::new(),
            text: String::new(),
        }
    }

    /// Reads more, and says whether there was any.
    fn fill(&mut self) -> io::Result<bool> {
        self.buffer.drain(..core::mem::take(&mut self.taken));
        loop {
            match self.reader.read(&mut self.chunk) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                count => {
                    let count = count?;
                    self.buffer.extend_from_slice(&self.chunk[..count]);
                    return Ok(count > 0);
                }
            }
        }
    }

    /// Reads the byte-order mark. It waits for more only while the bytes could be part of one.
    /// `None` if there are no bytes at all.
    fn detect(&mut self) -> io::Result<Option<Encoding>> {
        while matches!(self.buffer[..], [] | [0xff | 0xfe | 0xef] | [0xef, 0xbb]) && self.fill()? {}
        let (encoding, mark) = match self.buffer[..] {
            [] => return Ok(None),
            [0xff, 0xfe, ..] => (Encoding::Utf16Little, 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16Big, 2),
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
            _ => (Encoding::Utf8, 0),
        };
        self.taken = mark;
        Ok(Some(encoding))
    }

    /// Reads the next line into `text`, if there is one. A line past the limit is refused at once,
    /// and dropped by the next call.
    pub(crate) fn advance(&mut self) -> io::Result<Option<Result<(), BadLine>>> {
        if self.encoding.is_none() {
            self.encoding = self.detect()?;
        }
        let Some(encoding) = self.encoding else { return Ok(None) };
        let width = encoding.width();
        self.raw.clear();
        let mut has_nul = false;
        let too_long = BadLine { error: LineError::TooLong { limit: self.limit }, column: 1 };
        loop {
            let (mut start, mut end, mut ended) = (self.taken, self.taken, false);
            while !ended && end + width <= self.buffer.len() {
                if width == 1 {
                    let length = text_length(&self.buffer[end..self.buffer.len() - 1]);
                    self.ends.pass_text(length);
                    end += length;
                }
                let unit = encoding.unit(&self.buffer[end..]);
                match self.ends.classify(unit) {
                    Unit::Text => {
                        has_nul |= unit == 0;
                        end += width;
                    }
                    Unit::Skip => (start, end) = (end + width, end + width),
                    Unit::End => ended = true,
                }
            }
            self.taken = end + if ended { width } else { 0 };
            if self.skipping {
                self.skipping = !ended;
                if ended {
                    continue;
                }
            } else {
                self.raw.extend_from_slice(&self.buffer[start..end]);
            }
            if self.raw.len() / width > self.limit {
                (self.skipping, self.number) = (!ended, self.number + 1);
                return Ok(Some(Err(too_long)));
            }
            if ended {
                break;
            }
            if !self.fill()? {
                // Half a unit of UTF-16 may be left, which is an error to report.
                self.raw.append(&mut self.buffer);
                if self.raw.is_empty() || self.skipping {
                    return Ok(None);
                }
                break;
            }
        }
        self.number += 1;
        let decoded = self.decode(encoding, has_nul);
        Ok(Some(decoded.and(if self.text.len() > self.limit { Err(too_long) } else { Ok(()) })))
    }

    fn decode(&mut self, encoding: Encoding, may_have_nul: bool) -> Result<(), BadLine> {
        let Self { raw, text, .. } = self;
        let bad = |error, good: &str| BadLine { error, column: good.chars().count() + 1 };
        text.clear();
        if encoding == Encoding::Utf8 {
            let good = || raw.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            text.push_str(str::from_utf8(raw).map_err(|_| bad(LineError::NotUtf8, good()))?);
        } else {
            for c in char::decode_utf16(raw.chunks_exact(2).map(|unit| encoding.unit(unit))) {
                text.push(c.map_err(|_| bad(LineError::NotUtf16, text))?);
            }
            if raw.len() % 2 == 1 {
                return Err(bad(LineError::NotUtf16, text));
            }
        }
        // UTF-16 with no mark, and UTF-32, decode without an error but are full of NULs.
        may_have_nul
            .then(|| text.find('\0'))
            .flatten()
            .map_or(Ok(()), |at| Err(bad(LineError::NotUtf8, &text[..at])))
    }
}
