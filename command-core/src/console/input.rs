//! Choosing a keyboard, and reading from it here or on a thread.

use std::boxed::Box;
use std::io::{self, Read};
use std::path::PathBuf;

use super::keyboard::{Echo, Keyboard, Raw, Typed};
use super::output::Output;
use super::printer::Printer;
use super::worker::{Complete, Order, Worker};
use crate::input::lines::Lines;

/// All that decides the keyboard, but for the reader.
#[cfg_attr(not(feature = "repl"), expect(dead_code, reason = "some is only for an editor"))]
pub(super) struct Setup {
    pub(super) is_terminal: bool,
    pub(super) is_interactive: bool,
    pub(super) limit: usize,
    pub(super) history_file: Option<PathBuf>,
    pub(super) printer: Option<Printer>,
}

impl Setup {
    /// Whether a person types at a terminal that this library edits.
    #[inline]
    pub(super) fn is_edited(&self) -> bool {
        cfg!(feature = "repl") && self.is_terminal && self.is_interactive
    }

    #[cfg_attr(
        not(feature = "repl"),
        expect(unused_variables, reason = "only an editor completes")
    )]
    #[inline]
    fn open<'k>(
        self,
        reader: Option<Box<dyn Read + 'k>>,
        complete: Complete<'k>,
    ) -> io::Result<Box<dyn Keyboard + 'k>> {
        #[cfg(all(feature = "repl", unix))]
        if self.is_edited() && super::dumb::is_dumb() {
            return Ok(Box::new(super::dumb::Dumb(Raw::new(io::stdin(), self.limit))));
        }
        #[cfg(feature = "repl")]
        if self.is_edited() {
            return Ok(Box::new(super::terminal::Terminal::new(
                complete,
                self.history_file,
                self.printer,
            )?));
        }
        let reader = reader.unwrap_or_else(|| Box::new(io::stdin()));
        Ok(if self.is_interactive {
            Box::new(Raw::new(reader, self.limit))
        } else {
            Box::new(Lines::new(reader, self.limit))
        })
    }
}

pub(super) enum Input<'k> {
    Here(Box<dyn Keyboard + 'k>),
    Apart(Worker<'k>),
}

impl<'k> Input<'k> {
    /// With no reader, it is standard input.
    #[inline]
    pub(super) fn here(
        setup: Setup,
        reader: Option<Box<dyn Read + 'k>>,
        complete: Complete<'k>,
    ) -> io::Result<Self> {
        setup.open(reader, complete).map(Self::Here)
    }

    /// Standard input, on a thread.
    #[inline]
    pub(super) fn apart(mut setup: Setup, complete: Complete<'k>) -> io::Result<Self> {
        // Only with a printer does the editor see a resize that was signalled to another thread.
        setup.printer.get_or_insert_with(Printer::new);
        Worker::start(|complete| setup.open(None, complete), complete).map(Self::Apart)
    }

    #[inline]
    async fn order(&mut self, order: Order, output: &mut Output<'_>) -> io::Result<Option<Typed>> {
        match self {
            Self::Here(keyboard) => order.carry_out(&mut **keyboard, output),
            Self::Apart(worker) => {
                #[cfg(all(feature = "repl", unix))]
                let modes = super::modes::SavedModes::now();
                let result = worker.order(order).await;
                #[cfg(all(feature = "repl", unix))]
                modes.discard();
                result
            }
        }
    }

    #[inline]
    pub(super) async fn read(
        &mut self,
        prompt: &str,
        echo: Echo,
        output: &mut Output<'_>,
    ) -> io::Result<Typed> {
        Ok(self.order(Order::Read(prompt.into(), echo), output).await?.unwrap_or(Typed::End))
    }

    #[inline]
    pub(super) async fn remember(&mut self, line: &str, output: &mut Output<'_>) -> io::Result<()> {
        self.order(Order::Remember(line.into()), output).await.map(drop)
    }
}
