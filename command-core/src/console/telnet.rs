//! As much of Telnet as lets its clients type lines and Ctrl-C. None of its bytes is UTF-8.

use std::vec::Vec;

const COMMAND: u8 = 255;
const DO_NOT: u8 = 254;
const DO: u8 = 253;
const WILL_NOT: u8 = 252;
const WILL: u8 = 251;
const INTERRUPT: u8 = 244;
pub(super) const CTRL_C: u8 = 3;

#[derive(Clone, Copy, Default)]
pub(super) enum Telnet {
    #[default]
    Text,
    Command,
    /// An option's number follows this verb.
    Option(u8),
}

impl Telnet {
    /// The byte of text that `byte` stands for, if any. Every option is refused, in `reply`.
    #[inline]
    pub(super) fn read(&mut self, byte: u8, reply: &mut Vec<u8>) -> Option<u8> {
        match (std::mem::take(self), byte) {
            (Self::Text, COMMAND) => *self = Self::Command,
            (Self::Command, INTERRUPT) => return Some(CTRL_C),
            (Self::Command, WILL..=DO_NOT) => *self = Self::Option(byte),
            (Self::Text, _) => return Some(byte),
            // It is no command, so the line is not UTF-8.
            (Self::Command, ..240 | COMMAND) => return Some(COMMAND),
            (Self::Option(DO), _) => reply.extend([COMMAND, WILL_NOT, byte]),
            (Self::Option(WILL), _) => reply.extend([COMMAND, DO_NOT, byte]),
            (Self::Command | Self::Option(_), _) => {}
        }
        None
    }
}
