//! Turns a remote client's bytes into lines, whether or not the client speaks Telnet.
//!
//! Telnet's commands (RFC 854, 1123 and 1184) all start with a byte that UTF-8 never uses, so a
//! plain client such as `nc` needs no negotiation.

use std::collections::VecDeque;
use std::mem;
use std::vec::Vec;

use super::transport::Input;
use crate::input::keys::Key;
use crate::input::line_buffer::LineAssembler;

/// "Interpret as command", which starts every command.
const IAC: u8 = 255;
const DONT: u8 = 254;
const DO: u8 = 253;
const WONT: u8 = 252;
const WILL: u8 = 251;
const SUBNEGOTIATION_BEGIN: u8 = 250;
const ERASE_LINE: u8 = 248;
const ERASE_CHARACTER: u8 = 247;
const ARE_YOU_THERE: u8 = 246;
const INTERRUPT_PROCESS: u8 = 244;
const BREAK: u8 = 243;
const DATA_MARK: u8 = 242;
const ABORT: u8 = 238;
const END_OF_FILE: u8 = 236;

const CTRL_C: u8 = 0x03;
const STILL_HERE: &[u8] = b"\r\n[yes]\r\n";

/// The lines that a client has sent and the session has yet to read.
pub(super) struct Inbox {
    telnet: Telnet,
    line: LineAssembler<Vec<u8>>,
    line_limit: usize,
    queue: VecDeque<Input>,
    /// The number of bytes of memory that `queue` uses.
    queued_bytes: usize,
    /// The answers to Telnet commands, which are yet to be sent.
    replies: Vec<u8>,
}

impl Inbox {
    pub(super) fn new(line_limit: usize) -> Self {
        Self {
            telnet: Telnet::LineStart,
            line: LineAssembler::default(),
            line_limit,
            queue: VecDeque::new(),
            queued_bytes: 0,
            replies: Vec::new(),
        }
    }

    /// Decodes the bytes of one read. An empty slice is the end of the stream.
    #[inline]
    pub(super) fn feed(&mut self, bytes: &[u8]) {
        if bytes.is_empty() {
            self.end_input();
        }
        for &byte in bytes {
            match self.telnet.push(byte) {
                Event::None => {}
                Event::Data(byte) => self.type_byte(byte),
                Event::StrayIac(byte) => {
                    self.type_byte(IAC);
                    self.type_byte(byte);
                }
                Event::Erase(key) => self.line.apply(key, self.line_limit),
                Event::EndOfFile => self.end_input(),
                Event::AreYouThere => self.replies.extend_from_slice(STILL_HERE),
                Event::Refuse { verb, option } => self.replies.extend([IAC, verb, option]),
            }
        }
    }

    pub(super) fn pop(&mut self) -> Option<Input> {
        let input = self.queue.pop_front()?;
        self.queued_bytes -= size_in_memory(&input);
        Some(input)
    }

    /// Returns the replies to Telnet commands, which the caller must send to the client.
    pub(super) fn take_replies(&mut self) -> Vec<u8> {
        mem::take(&mut self.replies)
    }

    /// Adds `byte` to the line, and queues the input that it ends, if any.
    fn type_byte(&mut self, byte: u8) {
        let Some(key) = self.line.push(byte, self.line_limit) else { return };
        match key {
            Key::Enter => self.end_line(),
            Key::Cancel => {
                // As on a terminal, Ctrl-C also drops the lines that were typed ahead.
                self.queue.clear();
                self.queued_bytes = 0;
                self.push(Input::Cancelled);
            }
            Key::EndOfInput if !self.line.has_partial_line() => self.push(Input::End),
            _ => {}
        }
    }

    fn end_line(&mut self) {
        let input = self.line.take_line(self.line_limit).into();
        self.push(input);
    }

    fn end_input(&mut self) {
        if self.line.has_partial_line() {
            self.end_line();
        }
        self.push(Input::End);
    }

    fn push(&mut self, input: Input) {
        self.queued_bytes += size_in_memory(&input);
        self.queue.push_back(input);
    }
}

/// The methods for a console that reads ahead, while a command runs.
#[cfg(any(feature = "futures-io", feature = "repl"))]
impl Inbox {
    /// Returns `true` if Ctrl-C has arrived. It drops all earlier input, so it is always first.
    pub(super) fn has_cancel(&self) -> bool {
        matches!(self.queue.front(), Some(Input::Cancelled))
    }

    /// Returns `true` if Ctrl-C has arrived, and consumes it.
    pub(super) fn take_cancel(&mut self) -> bool {
        self.has_cancel() && self.pop().is_some()
    }

    /// Returns `true` if reading should pause, because too many lines or replies wait.
    /// `unsent_replies` counts the bytes that the caller has taken and not yet sent.
    pub(super) fn is_full(&self, unsent_replies: usize) -> bool {
        const TYPE_AHEAD_BYTES: usize = 1 << 20;
        const REPLY_BYTES: usize = 1 << 12;

        self.queued_bytes >= TYPE_AHEAD_BYTES || self.replies.len() + unsent_replies >= REPLY_BYTES
    }

    /// Ends the input without its last line, which may have been cut short.
    #[cfg(feature = "futures-io")]
    pub(super) fn abort(&mut self) {
        self.push(Input::End);
    }
}

/// Returns the text that shows `printed` to a client that is at `prompt`.
///
/// The client edits its own line, so the text goes below the prompt, which is then repeated.
#[cfg(any(feature = "futures-io", feature = "repl"))]
pub(super) fn below_prompt(prompt: &str, printed: &str) -> std::string::String {
    if prompt.is_empty() || printed.is_empty() {
        printed.into()
    } else {
        std::format!("\n{printed}{prompt}")
    }
}

fn size_in_memory(input: &Input) -> usize {
    size_of::<Input>() + if let Input::Text(text) = input { text.len() } else { 0 }
}

/// The meaning of one byte from the client.
enum Event {
    None,
    Data(u8),
    /// An `IAC` that starts no command came before this byte, so the line is not UTF-8.
    StrayIac(u8),
    /// A command that erases text, as this key does.
    Erase(Key),
    EndOfFile,
    AreYouThere,
    /// The client asked for an option, which is to be refused with `verb`.
    Refuse {
        verb: u8,
        option: u8,
    },
}

/// The state machine that separates Telnet's commands from data.
///
/// A client sends `IAC DATA_MARK` after an interrupt, with one of the two bytes as TCP's urgent
/// data, which an ordinary read leaves out. So either byte alone is ignored at the start of a line.
/// Anywhere else it is more likely to be text in another encoding, and stays to make the line an
/// error.
#[derive(Clone, Copy)]
enum Telnet {
    /// At the start of a line, or after a command.
    LineStart,
    MidLine,
    /// After an `IAC` in `LineStart`.
    CommandAtLineStart,
    /// After an `IAC` in `MidLine`.
    Command,
    /// After this verb, and before the number of its option.
    Negotiation(u8),
    Subnegotiation,
    /// After an `IAC` in a subnegotiation.
    SubnegotiationCommand,
}

impl Telnet {
    fn push(&mut self, byte: u8) -> Event {
        let state = mem::replace(self, Self::LineStart);
        match (state, byte) {
            (Self::LineStart, IAC) => self.enter(Self::CommandAtLineStart),
            (Self::MidLine, IAC) => self.enter(Self::Command),
            (Self::LineStart, DATA_MARK) => Event::None,
            (Self::LineStart | Self::MidLine, _)
            | (Self::CommandAtLineStart, ..0x80)
            | (Self::CommandAtLineStart | Self::Command, IAC) => {
                self.note_data(byte);
                Event::Data(byte)
            }
            (Self::Command, ..0x80) => {
                self.note_data(byte);
                Event::StrayIac(byte)
            }

            (Self::Negotiation(DO), option) => Event::Refuse { verb: WONT, option },
            (Self::Negotiation(WILL), option) => Event::Refuse { verb: DONT, option },
            // Every option is off already, and confirming that would start a loop.
            (Self::Negotiation(_), _) => Event::None,

            (Self::Subnegotiation, IAC) => self.enter(Self::SubnegotiationCommand),
            (Self::Subnegotiation, _) | (Self::SubnegotiationCommand, IAC) => {
                self.enter(Self::Subnegotiation)
            }
            // Any command ends a subnegotiation, so one whose own end is missing does no harm.
            (Self::CommandAtLineStart | Self::Command | Self::SubnegotiationCommand, _) => {
                self.command(byte)
            }
        }
    }

    fn command(&mut self, code: u8) -> Event {
        match code {
            WILL..=DONT => self.enter(Self::Negotiation(code)),
            SUBNEGOTIATION_BEGIN => self.enter(Self::Subnegotiation),
            ERASE_LINE => Event::Erase(Key::EraseToStart),
            ERASE_CHARACTER => Event::Erase(Key::Backspace),
            // These are passed on as the byte Ctrl-C, so that the key decoder also abandons any
            // unfinished escape sequence or paste.
            INTERRUPT_PROCESS | BREAK | ABORT => Event::Data(CTRL_C),
            ARE_YOU_THERE => Event::AreYouThere,
            END_OF_FILE => Event::EndOfFile,
            _ => Event::None,
        }
    }

    fn enter(&mut self, state: Self) -> Event {
        *self = state;
        Event::None
    }

    fn note_data(&mut self, byte: u8) {
        let ends_line = matches!(byte, b'\r' | b'\n' | b'\0' | CTRL_C);
        *self = if ends_line { Self::LineStart } else { Self::MidLine };
    }
}
