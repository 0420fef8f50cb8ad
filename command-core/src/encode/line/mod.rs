//! Writing a command back as a line: its names, and its arguments in an order that parses.

mod fields;
mod writer;

use core::fmt::{self, Write};

use self::fields::{Task, Visit};
use self::writer::{Line, Tail};
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Cmd, Relation, Takes, Uses};
use crate::text::case::Case;

pub use fields::Fields;
pub use writer::FormatError;

pub(crate) fn write_line(
    spec: Spec,
    visit: Visit<'_>,
    out: &mut dyn Write,
) -> Result<(), FormatError> {
    let mut line = Line::new(out);
    let mut base = 0;
    for command in spec.lineage() {
        if !command.is_root() && !command.is(Cmd::FALLBACK) {
            line.word(&command.name()).map_err(|_| FormatError::Write)?;
        }
        write_args(command, command.route != spec.route, base, visit, &mut line)?;
        base += command.cmd.args.len();
    }
    // A blank line is ignored before a fallback sees it.
    if line.is_empty() && !spec.is_root() { Err(FormatError::NoLine(spec.name())) } else { Ok(()) }
}

fn write_args(
    command: Spec,
    has_subcommand: bool,
    base: usize,
    visit: Visit<'_>,
    line: &mut Line<'_>,
) -> Result<(), FormatError> {
    let (cmd, start) = (command.cmd, line.words);
    let has_open_ends = cmd.uses.any(Uses::OCCURRENCES);
    let rank = |arg: &Arg| match (arg.kind, arg.notes.takes) {
        (ArgKind::Rest | ArgKind::AfterDashes, _) | (_, Takes::Trailing(None)) => 4,
        (ArgKind::Positional, _) => 0,
        (ArgKind::Keyword, _) if has_open_ends => 1,
        (ArgKind::Long | ArgKind::Short | ArgKind::Keyword, _) => 2,
        (ArgKind::Unknown, _) => 3,
    };
    // Whether a further value would go to a positional that is already written.
    let mut open = false;
    for wanted in 0..5 {
        for (index, arg) in cmd.args.iter().enumerate().filter(|(_, arg)| rank(arg) == wanted) {
            let could_be_word = (cmd.uses.any(Uses::KEYWORDS) || cmd.set.is_some())
                && (!arg.required || arg.repeated || arg.is(ArgKind::Rest));
            let could_be_name = line.words == start && continues_name(command);
            let could_end = match arg.notes.takes {
                Takes::Optional | Takes::Variadic => cmd.uses.any(Uses::KEYWORDS),
                takes => matches!(takes, Takes::Trailing(Some(_))),
            };
            let task = Task {
                command,
                arg,
                slot: base + index,
                quoted: could_end || (arg.is_positional() && (could_be_word || could_be_name)),
                omits_default: omits_default(cmd.args, index),
                blocked: open
                    || (arg.is(ArgKind::Unknown)
                        && (cmd.uses.any(Uses::REST) || cmd.set.is_some())),
            };
            let count = task.write(visit, line).map_err(|_| line.blame(arg))?;
            let is_last = !cmd.args[index + 1..].iter().any(Arg::is_positional);
            if count == 0 && arg.notes.fits.is_some() && !is_last && !open {
                // The next value might fit, so an empty word says that this one is absent.
                line.word(&"$''").map_err(|_| FormatError::Write)?;
                continue;
            }
            let is_followed = arg.repeated && cmd.uses.any(Uses::LEADING_LIST);
            open |= arg.is_positional() && (count == 0 || arg.repeated) && !is_followed;
        }
    }
    if has_subcommand && line.tail != Tail::Closed {
        // After `--`, a name would be a value if a positional could take it.
        let no_line = FormatError::NoLine(command.name());
        if open { Err(fmt::Error) } else { line.close() }.map_err(|_| no_line)?;
    }
    Ok(())
}

/// Whether a bare word right after this command's name could be read as part of a name.
fn continues_name(command: Spec) -> bool {
    let extends = |other: &&str| {
        other.match_indices(' ').any(|(at, _)| Case::UNICODE.same(&other[..at], command.name()))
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
    let named_by = |list: fn(&Arg) -> &[Relation]| {
        let mut others = args.iter().enumerate();
        others.any(|(at, arg)| list(arg).iter().any(|others| others.slots(at).contains(&index)))
    };
    let notes = args[index].notes;
    (!notes.conflicts.is_empty()
        || !notes.requires.is_empty()
        || named_by(|arg| arg.notes.conflicts))
        && !named_by(|arg| arg.notes.requires)
}
