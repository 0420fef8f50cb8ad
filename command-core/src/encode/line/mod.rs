//! Writing a command back as a line: its names, and its arguments in an order that parses.

mod fields;
mod writer;

use core::fmt::Write;

use arrayvec::ArrayVec;

use self::fields::{Field, Visit};
use self::writer::{Line, Tail};
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Cmd, Relation, Takes, Uses};
use crate::text::case::Case;

pub use fields::Fields;
pub use writer::FormatError;

/// Writes the command at `spec`, whose values `visit` provides.
#[inline]
pub(crate) fn write_line(
    spec: Spec,
    visit: Visit<'_>,
    out: &mut dyn Write,
) -> Result<(), FormatError> {
    let mut line = Line::new(out);
    let mut first_slot = 0;
    for command in spec.lineage() {
        if !command.is_root() && !command.is(Cmd::FALLBACK) {
            line.word(&command.name()).map_err(|_| FormatError::Write)?;
        }
        write_args(command, command.route != spec.route, first_slot, visit, &mut line)?;
        first_slot += command.cmd.args.len();
    }
    // A blank line is ignored before a fallback sees it.
    if line.is_empty() && !spec.is_root() { Err(FormatError::NoLine(spec.name())) } else { Ok(()) }
}

/// The order in which a command's arguments are written, so that none takes another's words.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Positionals,
    /// Keywords, if an option with a variable number of values could take them as values.
    EarlyKeywords,
    Options,
    Unknown,
    /// An argument that takes all remaining words.
    Last,
}

impl Stage {
    const ALL: [Self; 5] =
        [Self::Positionals, Self::EarlyKeywords, Self::Options, Self::Unknown, Self::Last];

    fn of(arg: &Arg, cmd: &Cmd) -> Self {
        match (arg.kind, arg.notes.takes) {
            (ArgKind::Rest | ArgKind::AfterDashes, _) | (_, Takes::Trailing(None)) => Self::Last,
            (ArgKind::Positional, _) => Self::Positionals,
            (ArgKind::Keyword, _) if cmd.uses.any(Uses::OCCURRENCES) => Self::EarlyKeywords,
            (ArgKind::Long | ArgKind::Short | ArgKind::Keyword, _) => Self::Options,
            (ArgKind::Unknown, _) => Self::Unknown,
        }
    }
}

/// Writes the arguments of one command, whose slots start at `first_slot`.
#[inline]
fn write_args(
    command: Spec,
    has_subcommand: bool,
    first_slot: usize,
    visit: Visit<'_>,
    line: &mut Line<'_>,
) -> Result<(), FormatError> {
    let cmd = command.cmd;
    let words_before = line.words;
    let takes_any_word = cmd.uses.any(Uses::REST) || cmd.set.is_some();
    // Whether an earlier positional, which is absent or a list, would take a further value.
    let mut is_positional_open = false;
    // The indexes of the options so far, if one could cancel another.
    let mut written = ArrayVec::<u8, 256>::new();
    for stage in Stage::ALL {
        for (index, arg) in cmd.args.iter().enumerate() {
            if Stage::of(arg, cmd) != stage {
                continue;
            }
            let follows_name = line.words == words_before;
            let field = Field {
                command,
                arg,
                slot: first_slot + index,
                needs_quotes: could_be_syntax(command, arg, follows_name),
                omits_default: omits_default(cmd.args, index),
                is_blocked: is_positional_open || (arg.is(ArgKind::Unknown) && takes_any_word),
            };
            let names_before = line.names;
            let count = field.write(visit, line).map_err(|_| line.error_for(arg))?;
            if cmd.uses.any(Uses::OVERRIDES) && line.names > names_before {
                let cancels = |&other: &u8| {
                    let other = usize::from(other);
                    arg.overrides(index, other) || cmd.args[other].overrides(other, index)
                };
                if written.iter().any(cancels) {
                    return Err(FormatError::NoLine(arg.name));
                }
                written.extend(u8::try_from(index));
            }
            let is_last = !cmd.args[index + 1..].iter().any(Arg::is_positional);
            let skipped_if_fits = count == 0 && arg.notes.fits.is_some();
            if skipped_if_fits && !is_last && !is_positional_open {
                // The next value might fit, so an empty word says that this one is absent.
                line.word(&"$''").map_err(|_| FormatError::Write)?;
                continue;
            }
            let is_leading_list = arg.repeated && cmd.uses.any(Uses::LEADING_LIST);
            let takes_more = (count == 0 || arg.repeated) && !is_leading_list;
            is_positional_open |= arg.is_positional() && takes_more;
        }
    }
    if !has_subcommand && line.words == words_before && command.needs_arguments() {
        return Err(FormatError::NoLine(command.name()));
    }
    if has_subcommand && line.tail != Tail::Closed {
        // After `--`, an open positional would take the subcommand's name as its value.
        if is_positional_open || line.close().is_err() {
            return Err(FormatError::NoLine(command.name()));
        }
    }
    Ok(())
}

/// Returns `true` if an unquoted value of `arg` could be read as a keyword, a command's name or the
/// word that ends an option.
fn could_be_syntax(command: Spec, arg: &Arg, follows_name: bool) -> bool {
    let has_keywords = command.cmd.uses.any(Uses::KEYWORDS);
    let could_end_option = match arg.notes.takes {
        Takes::Optional | Takes::Variadic => has_keywords,
        takes => matches!(takes, Takes::Trailing(Some(_))),
    };
    let is_open_ended = !arg.required || arg.repeated || arg.is(ArgKind::Rest);
    let could_start_next = is_open_ended && (has_keywords || command.cmd.set.is_some());
    let could_be_name = follows_name && continues_name(command);
    could_end_option || (arg.is_positional() && (could_start_next || could_be_name))
}

/// Returns `true` if an unquoted word right after this command's name could be read as part of a name.
fn continues_name(command: Spec) -> bool {
    if command.is(Cmd::FALLBACK) {
        return true;
    }
    let Some(parent) = command.parent() else { return false };
    let has_long_names = parent.cmd.set.is_some_and(|set| set.longest > 1);
    let extends = |name: &&str| {
        name.match_indices(' ').any(|(at, _)| Case::UNICODE.same(&name[..at], command.name()))
    };
    let has_longer_name =
        |sibling: Spec| extends(&sibling.name()) || sibling.cmd.notes.aliases.iter().any(extends);
    has_long_names && parent.commands().any(has_longer_name)
}

/// Returns `true` if the argument at `index` is left out when it equals its default.
///
/// A default is normally written, so that a stored line keeps its meaning if the default changes. It
/// is left out only if writing it could break a `conflicts` or `requires`, or cancel another option.
#[inline]
fn omits_default(args: &[Arg], index: usize) -> bool {
    let is_named_by = |relations: fn(&Arg) -> &[Relation]| {
        args.iter().enumerate().any(|(at, arg)| {
            relations(arg).iter().any(|relation| relation.slots(at).contains(&index))
        })
    };
    let notes = args[index].notes;
    let has_relations = !notes.conflicts.is_empty() || !notes.requires.is_empty();
    let could_break_relation = has_relations || is_named_by(|arg| arg.notes.conflicts);
    let could_cancel = !notes.overrides.is_empty() || is_named_by(|arg| arg.notes.overrides);
    (could_break_relation || could_cancel) && !is_named_by(|arg| arg.notes.requires)
}
