//! An async stream as lines in and text out, with a bound on what waits each way.

use std::collections::VecDeque;
use std::fmt::Write;
use std::io;
use std::pin::Pin;
use std::string::String;
use std::task::{Context, Poll, ready};
use std::vec::Vec;

use futures_io::{AsyncRead, AsyncWrite};

use super::keyboard::Typed;
use super::telnet::{CTRL_C, Telnet};
use crate::editor::CrLf;
use crate::input::keys::Key;
use crate::input::line_buffer::LineAssembler;

/// With this many lines typed ahead or bytes unsent, no more is read.
const LINES_AHEAD: usize = 16;
const BYTES_UNSENT: usize = 1 << 16;
const CHUNK: usize = 1024;

pub(super) struct Connection<S> {
    stream: S,
    telnet: Telnet,
    typing: LineAssembler<Vec<u8>>,
    limit: usize,
    pub(super) lines: VecDeque<Typed>,
    has_ended: bool,
    unsent: Vec<u8>,
}

impl<S: AsyncRead + AsyncWrite + Unpin> Connection<S> {
    pub(super) fn new(stream: S, limit: usize) -> Self {
        Self {
            stream,
            telnet: Telnet::Text,
            typing: LineAssembler::default(),
            limit,
            lines: VecDeque::new(),
            has_ended: false,
            unsent: Vec::new(),
        }
    }

    pub(super) fn send(&mut self, text: &str) {
        let mut with_returns = String::new();
        let _never_fails = CrLf::new(&mut with_returns).write_str(text);
        self.unsent.extend(with_returns.bytes());
    }

    pub(super) fn poll_flush(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        while !self.unsent.is_empty() {
            match ready!(Pin::new(&mut self.stream).poll_write(task, &self.unsent))? {
                0 => return Poll::Ready(Err(io::ErrorKind::BrokenPipe.into())),
                count => self.unsent.drain(..count),
            };
        }
        Pin::new(&mut self.stream).poll_flush(task)
    }

    /// Reads some of what has come. `task` is woken when there may be more.
    pub(super) fn read(&mut self, task: &mut Context<'_>) -> io::Result<()> {
        if self.has_ended || self.lines.len() >= LINES_AHEAD || self.unsent.len() >= BYTES_UNSENT {
            return Ok(());
        }
        let mut chunk = [0; CHUNK];
        let Poll::Ready(count) = Pin::new(&mut self.stream).poll_read(task, &mut chunk)? else {
            return Ok(());
        };
        chunk[..count].iter().for_each(|&byte| self.take(byte));
        if count == 0 {
            if self.typing.has_partial_line() {
                self.end_line();
            }
            self.lines.push_back(Typed::End);
            self.has_ended = true;
        }
        task.waker().wake_by_ref();
        Ok(())
    }

    /// Whether Ctrl-C has come, which is then forgotten.
    pub(super) fn take_cancel(&mut self) -> bool {
        self.lines.pop_front_if(|line| matches!(line, Typed::Cancelled)).is_some()
    }

    fn take(&mut self, byte: u8) {
        let Some(byte) = self.telnet.read(byte, &mut self.unsent) else { return };
        if self.typing.push(byte, self.limit) == Some(Key::Enter) {
            self.end_line();
        } else if byte == CTRL_C {
            // As on a terminal, it also drops what was typed ahead.
            self.lines.clear();
            self.lines.push_back(Typed::Cancelled);
        }
    }

    fn end_line(&mut self) {
        let line = self.typing.take_line(self.limit);
        self.lines.push_back(line.map_or_else(Typed::Unreadable, |line| Typed::Text(line.into())));
    }
}
