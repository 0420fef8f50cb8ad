//! Whether the backslash at the end of a line joins the next line, or is a value: `cd \`.

use crate::command::{Hooks, Parse};
use crate::dispatch::dispatcher::Dispatcher;
use crate::dispatch::scope::Origin;
use crate::error::{ErrorKind, ParseError};
use crate::parse::fit;
use crate::spec::tables::{Arg, ArgKind};
use crate::words::{Dialect, Scratch, Source};

/// How a line fits the command that it names.
struct Shape {
    /// The argument that has the last word, unless the line ends in a comment.
    last: Option<&'static Arg>,
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// See [`Joins`](crate::input::joining::Joins).
    pub(super) fn joins(
        &self,
        origin: &Origin<'_>,
        line: &str,
        next: Option<&str>,
        context: &Ctx,
    ) -> bool {
        let shape = |line: &str| self.shape(origin, line, context);
        let is_posix = origin.settings.syntax.dialect == Dialect::Posix;
        let line = if is_posix { line } else { line.trim_end() };
        let Some(before) = line.strip_suffix('\\') else { return false };
        let is_lone = before.ends_with(char::is_whitespace);
        let is_unescaped = line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
        if !(is_lone || (is_posix && is_unescaped)) {
            return false;
        }
        let last = match shape(line) {
            Ok(None | Some(Shape { last: None })) => return false,
            Ok(Some(Shape { last: Some(last) })) => last,
            Err(_) => return true,
        };
        if is_posix || next.is_some_and(|next| next.starts_with(char::is_whitespace)) {
            return true;
        }
        let names_no_command = |next: &str| {
            shape(next).is_err_and(|error| {
                matches!(
                    error.kind(),
                    ErrorKind::UnknownCommand
                        | ErrorKind::UnknownOption
                        | ErrorKind::MissingCommand
                )
            })
        };
        let completes = shape(before).is_err();
        !completes
            && (last.repeated || last.is(ArgKind::Rest) || next.is_some_and(names_no_command))
    }

    fn shape(
        &self,
        origin: &Origin<'_>,
        line: &str,
        context: &Ctx,
    ) -> Result<Option<Shape>, ParseError> {
        let (origin, source) = (origin.with_optional_prefix(), Source::Line(line));
        self.parse_with(&origin, source, &Scratch::new(), context, |_, m| {
            fit(m)?;
            let last = m.words(|_| true).pop().filter(|(_, word)| word.end == line.len());
            Ok(Shape { last: last.map(|(arg, _)| arg) })
        })
    }
}
