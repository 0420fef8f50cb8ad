//! Whether the backslash at the end of a line joins the next line, or is a value: `cd \`.

use crate::command::{Hooks, Parse};
use crate::dispatch::dispatcher::Dispatcher;
use crate::dispatch::scope::Origin;
use crate::error::{ErrorKind, ParseError};
use crate::parse::fit;
use crate::spec::tables::{Arg, ArgKind};
use crate::words::{Dialect, Scratch, Source};

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Returns `true` if `line` ends with a backslash that joins it to the line `next`.
    pub(super) fn joins(
        &self,
        origin: &Origin<'_>,
        line: &str,
        next: Option<&str>,
        context: &Ctx,
    ) -> bool {
        let is_posix = origin.settings.syntax.dialect == Dialect::Posix;
        let line = if is_posix { line } else { line.trim_end() };
        let Some(without_backslash) = line.strip_suffix('\\') else { return false };
        let stands_alone = without_backslash.ends_with(char::is_whitespace);
        let backslashes = line.bytes().rev().take_while(|&byte| byte == b'\\').count();
        if !(stands_alone || (is_posix && backslashes % 2 == 1)) {
            return false;
        }

        let last_argument = |line: &str| self.last_argument(origin, line, context);
        let taker = match last_argument(line) {
            Ok(Some(taker)) => taker,
            // The backslash is in a comment.
            Ok(None) => return false,
            // The backslash can't be a value.
            Err(_) => return true,
        };
        let is_next_indented = next.is_some_and(|next| next.starts_with(char::is_whitespace));
        if is_posix || is_next_indented {
            return true;
        }
        let is_needed_as_value = last_argument(without_backslash).is_err();
        if is_needed_as_value {
            return false;
        }
        let names_no_command = |line: &str| {
            use ErrorKind::{MissingCommand, UnknownCommand, UnknownOption};
            let kind = last_argument(line).err().map(|error| error.kind());
            matches!(kind, Some(UnknownCommand | UnknownOption | MissingCommand))
        };
        taker.repeated || taker.is(ArgKind::Rest) || next.is_some_and(names_no_command)
    }

    /// Returns the argument that takes the last word of `line`, or `None` if the line ends in a
    /// comment. It fails if the words don't fit a command, whatever their values are.
    fn last_argument(
        &self,
        origin: &Origin<'_>,
        line: &str,
        context: &Ctx,
    ) -> Result<Option<&'static Arg>, ParseError> {
        let (origin, source) = (origin.with_optional_prefix(), Source::Line(line));
        let parsed = self.parse_with(&origin, source, &Scratch::new(), context, |_, state| {
            fit(state)?;
            let last = state.words(|_| true).pop().filter(|(_, word)| word.end == line.len());
            Ok(last.map(|(arg, _)| arg))
        });
        parsed.map(Option::flatten)
    }
}
