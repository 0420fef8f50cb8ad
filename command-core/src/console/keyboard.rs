//! Where a REPL's lines come from.

use std::io::{self, Read};
use std::string::String;

use super::output::Output;
use crate::stream::lines::{BadLine, Lines};

pub(super) trait Keyboard {
    /// `None` at the end of input.
    fn line(
        &mut self,
        prompt: &str,
        output: &mut Output<'_>,
    ) -> io::Result<Option<Result<String, BadLine>>>;

    fn remember(&mut self, _line: &str) -> io::Result<()> {
        Ok(())
    }
}

impl<R: Read> Keyboard for Lines<R> {
    fn line(
        &mut self,
        prompt: &str,
        output: &mut Output<'_>,
    ) -> io::Result<Option<Result<String, BadLine>>> {
        output.out.write(prompt)?;
        Ok(self.next()?.map(|(_, line)| line.map(String::from)))
    }
}
