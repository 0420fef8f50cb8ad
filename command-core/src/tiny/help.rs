//! Writes a command's help page, and the descriptions of arguments that errors use too.

use super::host::{Host, NameKind, Names};
use super::place::Place;
use super::rules::Declared;
use super::words::first_line;
use crate::spec::tables::{Arg, ArgKind, Cmd, Range, Shown, ValueKind};
use crate::text::output::Output;

/// Writes the page of the command at `place`, with no line end after its last line.
#[inline(never)]
pub(super) fn write_page<T: Declared>(host: &mut impl Host, place: &Place<T>) {
    let cmd = place.cmd;
    if !cmd.docs.is_empty() {
        host.put(cmd.docs);
        host.put("\n\n");
    }
    write_usage(host, place);

    let mut heading = "\n\nArguments:";
    for arg in cmd.args.iter().filter(|arg| !(T::RULES.hidden && arg.hidden)) {
        host.put(core::mem::take(&mut heading));
        write_argument(host, place, arg);
    }

    let mut heading = "\n\nCommands:";
    let mut names = Names::new(place, NameKind::Subcommand);
    while let Some(name) = names.next(host) {
        host.put(core::mem::take(&mut heading));
        host.put("\n  ");
        host.put(name);
        if !names.docs.is_empty() {
            (name.len()..T::RULES.longest_name + 2).for_each(|_| host.put_char(' '));
            host.put(first_line(names.docs));
        }
    }
}

fn write_usage<T: Declared>(host: &mut impl Host, place: &Place<T>) {
    host.put("Usage:");
    for (depth, cmd) in place.lineage().enumerate() {
        if depth > 0 && !(T::RULES.flattened_sets && cmd.is(Cmd::FLATTEN)) {
            host.put_char(' ');
            host.put(cmd.name);
        }
        for arg in cmd.args.iter().filter(|arg| arg.required || !(T::RULES.hidden && arg.hidden)) {
            host.put(if arg.required { " " } else { " [" });
            write_syntax(host, arg);
            if !arg.required {
                host.put_char(']');
            }
            let is_repeated = (T::RULES.lists || T::RULES.counts) && arg.repeated;
            if is_repeated || (T::RULES.rest && arg.is(ArgKind::Rest)) {
                host.put("...");
            }
        }
    }
    if place.cmd.set.is_some() {
        host.put(if place.needs_subcommand() { " <command>" } else { " [<command>]" });
    }
}

/// Writes an argument in one row, and its description in the next. That suits a narrow terminal,
/// and nothing has to be measured.
fn write_argument<T: Declared>(host: &mut impl Host, place: &Place<T>, arg: &Arg) {
    host.put("\n  ");
    if arg.is(ArgKind::Long) && arg.short.is_some() {
        write_letter(host, arg);
        host.put(", ");
    }
    write_syntax(host, arg);

    let value = arg.value(0);
    if let Some(range) = value.range {
        host.put(" [");
        write_range::<T>(host, range);
        host.put_char(']');
    }
    if T::RULES.choices
        && !arg.notes.hide_choices
        && let ValueKind::Choice(choices) = value.kind
        && choices.listed().next().is_some()
    {
        Names::new(place, NameKind::Choice(choices)).write(host, " [choices: ");
        host.put_char(']');
    }
    let hides_default =
        (T::RULES.hidden && arg.notes.hide_default) || (T::RULES.secrets && arg.secret);
    if !hides_default && let Some(default) = &arg.notes.default {
        write_shown::<T>(host, " [default: ", default);
        host.put_char(']');
    }
    if !arg.docs.is_empty() {
        host.put("\n      ");
        host.put(first_line(arg.docs));
    }
}

/// Writes an argument's name, and then the placeholder of an option's value.
fn write_syntax(host: &mut impl Host, arg: &Arg) {
    write_name(host, arg);
    if arg.is_option() && arg.arity > 0 {
        host.put_char(' ');
        write_placeholder(host, arg);
    }
}

/// Writes `--long`, `-s` or `<positional>`.
pub(super) fn write_name(host: &mut impl Host, arg: &Arg) {
    match arg.kind {
        ArgKind::Long => {
            host.put("--");
            host.put(arg.name);
        }
        ArgKind::Short => write_letter(host, arg),
        _ => write_placeholder(host, arg),
    }
}

fn write_placeholder(host: &mut impl Host, arg: &Arg) {
    host.put_char('<');
    host.put(arg.notes.placeholder.unwrap_or(arg.name));
    host.put_char('>');
}

fn write_letter(host: &mut impl Host, arg: &Arg) {
    host.put_char('-');
    host.put_char(arg.short.unwrap_or_default());
}

/// Writes a range in words, such as `0 to 3` or `at least 1`.
pub(super) fn write_range<T: Declared>(host: &mut impl Host, range: &Range) {
    if let Some(low) = &range.low {
        let is_open = T::RULES.open_ranges && range.high.is_none();
        write_shown::<T>(host, if is_open { "at least " } else { "" }, low);
    }
    if let Some(high) = &range.high {
        let intro = match (range.low, range.inclusive) {
            (Some(_), false) if T::RULES.open_ranges => " to below ",
            (None, true) if T::RULES.open_ranges => "at most ",
            (None, false) if T::RULES.open_ranges => "below ",
            _ => " to ",
        };
        write_shown::<T>(host, intro, high);
    }
}

/// Writes `intro`, and then a default or a bound.
#[inline(never)]
fn write_shown<T: Declared>(host: &mut impl Host, intro: &str, shown: &Shown) {
    host.put(intro);
    match shown {
        Shown::Literal(text) => host.put(text),
        Shown::Computed(_) if T::RULES.computed_texts => <dyn Output>::display(host, shown),
        Shown::Computed(_) => {}
    }
}
