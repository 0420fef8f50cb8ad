//! From a typed command back to a line.

mod fields;
mod text;

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt::{self, Write};

pub use fields::Fields;
use fields::{Line, Task};

use crate::parse::Parse;
use crate::spec::tables::{Arg, Cmd};
use crate::spec::{Route, Spec};
use crate::text::case::Case;

/// Writes a command as one line that parses back to an equal value, in either dialect.
///
/// Whatever a field holds stays that field's text. The line has the declared names and no prefix.
///
/// ```
/// use command_core::{Format, Parse};
///
/// #[derive(Parse, Format, Debug, PartialEq)]
/// enum Kv {
///     Set { key: String, value: String },
/// }
///
/// let set = Kv::Set { key: "--force".into(), value: "two\nlines".into() };
/// assert_eq!(set.to_line(), r#"set "--force" $'two\nlines'"#);
/// assert_eq!(Kv::parse(&set.to_line())?, set);
/// # Ok::<(), command_core::ParseError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be written as a line",
    note = "derive `Format` for it"
)]
pub trait Format: Parse {
    /// Writes the line to `out`, with no allocation and no line end.
    ///
    /// # Errors
    ///
    /// If the value has no line, or `out` fails. Part of a line may have been written by then.
    fn write_line(&self, out: &mut impl Write) -> Result<(), FormatError> {
        let mut route = Route::default();
        self.route(&mut route);
        write_line(Spec::at(Self::TABLE, route.steps()), &|fields| self.fields(0, fields), out)
    }

    /// The line. A value that has none gives a line that is an error to parse, so that it is never
    /// replayed as another command; [`write_line`](Self::write_line) says which field is the cause.
    #[cfg(feature = "alloc")]
    fn to_line(&self) -> String {
        let mut line = String::new();
        if self.write_line(&mut line).is_err() {
            line.insert_str(0, r"$'\?' ");
        }
        line
    }

    /// Offers every field's values to `out`, which takes those of one slot at a time.
    #[doc(hidden)]
    fn fields(&self, slot: usize, out: &mut Fields<'_, '_>) -> fmt::Result;
}

/// Why a command was not written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// No line parses to what the argument of this name holds.
    #[error("no line parses to the value of `{0}`")]
    NoLine(&'static str),
    /// The writer failed.
    #[error("the writer failed")]
    Write,
}

type Visit<'v> = &'v dyn Fn(&mut Fields<'_, '_>) -> fmt::Result;

fn write_line(spec: Spec, visit: Visit<'_>, out: &mut dyn Write) -> Result<(), FormatError> {
    let (mut line, mut base) = (Line::new(out), 0);
    for command in spec.lineage() {
        if !command.is_root() && !command.is(Cmd::FALLBACK) {
            line.word(&command.name()).map_err(|_| FormatError::Write)?;
        }
        write_args(command, base, visit, &mut line)?;
        base += command.cmd.args.len();
    }
    // A blank line is ignored before a fallback sees it.
    if line.is_empty() && !spec.is_root() { Err(FormatError::NoLine(spec.name())) } else { Ok(()) }
}

fn write_args(
    command: Spec,
    base: usize,
    visit: Visit<'_>,
    line: &mut Line<'_>,
) -> Result<(), FormatError> {
    let (cmd, start) = (command.cmd, line.words);
    let rank = |arg: &Arg| match arg.flags & (Arg::POSITIONAL | Arg::REST | Arg::UNKNOWN) {
        Arg::POSITIONAL => 0,
        0 => 1,
        Arg::UNKNOWN => 2,
        _ => 3,
    };
    // Whether a further value would go to a positional that is already written.
    let mut open = false;
    for wanted in 0..4 {
        for (index, arg) in cmd.args.iter().enumerate().filter(|(_, arg)| rank(arg) == wanted) {
            let could_be_word = (cmd.uses & Arg::KEYWORD != 0 || cmd.set.is_some())
                && (!arg.is(Arg::REQUIRED) || arg.is(Arg::REPEATED | Arg::REST));
            let could_be_name = line.words == start && continues_name(command);
            let task = Task {
                command,
                arg,
                slot: base + index,
                quoted: arg.is(Arg::POSITIONAL) && (could_be_word || could_be_name),
                omits_default: omits_default(cmd.args, index),
                blocked: open
                    || (arg.is(Arg::UNKNOWN) && (cmd.uses & Arg::REST != 0 || cmd.set.is_some())),
            };
            let count = task.write(visit, line).map_err(|_| line.blame(arg))?;
            open |= arg.is(Arg::POSITIONAL) && (count == 0 || arg.is(Arg::REPEATED));
        }
    }
    Ok(())
}

/// Whether a bare word right after this command's name could be read as part of a name.
fn continues_name(command: Spec) -> bool {
    let extends = |other: &&str| {
        other.match_indices(' ').any(|(at, _)| Case::Any.same(&other[..at], command.name()))
    };
    command.is(Cmd::FALLBACK)
        || command.parent().is_some_and(|parent| {
            parent.cmd.set.is_some_and(|set| set.longest > 1)
                && parent.commands().any(|c| extends(&c.name()) || c.aliases().iter().any(extends))
        })
}

/// A default is written out, so that a stored line keeps its meaning if the default changes,
/// unless its presence would break a `conflicts` or `requires`.
fn omits_default(args: &[Arg], index: usize) -> bool {
    let named_by = |list: fn(&Arg) -> &[isize]| {
        let mut others = args.iter().enumerate();
        others.any(|(at, arg)| list(arg).iter().any(|&by| at.wrapping_add_signed(by) == index))
    };
    (args[index].is(Arg::RELATED) || named_by(|arg| arg.notes.conflicts))
        && !named_by(|arg| arg.notes.requires)
}
