//! Long options, and clusters of short ones.

use super::fault::Fault;
use super::names::{is_help_option, is_long};
use super::position::weight;
use super::state::{ArgRef, ParseState};
use super::token::{char_at, declared, has_option_form, is_declared, named, short};
use super::typos::{lacks_dash, resembles_option};
use crate::error::Problem;
use crate::spec::tables::ArgKind;
use crate::value::Failed;
use crate::words::{Raw, Word, long_name};

/// Reads `word`, which may start with a dash, and says whether it is an option.
#[inline(always)]
pub(super) fn read_inline<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    if state.position.options_ended || state.walk.is_literal(state.walk.spec.cmd) {
        return Ok(false);
    }
    let bytes = word.bytes();
    let (named, end) = match bytes {
        [b'-', b'-', typed @ ..]
            if let Some(named) = declared(&state.walk, ArgKind::Long, typed, Some(&b'=')) =>
        {
            (named, "--".len() + named.arg.name.len())
        }
        [0x80..=0xff, ..] if state.walk.is_strict() => return Ok(false),
        [b'-', b'-', ..] | [0x80..=0xff, ..] => return read_long(state, word),
        _ if !has_option_form(&state.walk, bytes) => return Ok(false),
        _ => {
            // All but the last option of a cluster are flags.
            let mut offset = 1;
            loop {
                let letter = char_at(bytes, offset);
                let Some(named) = letter.and_then(|letter| short(&state.walk, letter)) else {
                    return undeclared(state, word, offset).map(|()| true);
                };
                if offset == 1
                    && bytes.len() > 3 - named.arg.arity.min(1)
                    && lacks_dash(&state.walk, word)
                {
                    return Err(misspelt(state, word));
                }
                offset += letter.map_or(1, char::len_utf8);
                if named.arg.arity > 0 || matches!(bytes.get(offset), None | Some(b'=')) {
                    break (named, offset);
                }
                flag(state, named, word)?;
            }
        }
    };
    let attached = bytes.get(end).map(|&next| end + usize::from(next == b'='));
    occurrence(state, named, word, attached).map(|()| true)
}

#[inline(never)]
pub(super) fn read<'a>(state: &mut ParseState<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    read_inline(state, word)
}

/// Reads `--`, a long option that is not spelt as the last level declares it, or a word that doesn't
/// start with ASCII.
#[inline(never)]
fn read_long<'a>(state: &mut ParseState<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let bytes = word.bytes();
    let (end, name) = long_name(bytes).unwrap_or_default();
    if let Some(named) = named(&state.walk, ArgKind::Long, name) {
        occurrence(state, named, word, (end < bytes.len()).then_some(end + 1))?;
    } else if bytes == b"--" {
        state.position.options_ended = true;
    } else if bytes.starts_with(b"-") || is_help_option(word) {
        undeclared(state, word, 0)?;
    } else if resembles_option(&state.walk, word) {
        return Err(misspelt(state, word));
    } else {
        // Before anything else, a dash that is not ASCII is punctuation.
        return Ok(false);
    }
    Ok(true)
}

/// Reads an option or keyword with its values. `attached` is the offset of one that is in `word`.
#[inline(always)]
pub(super) fn occurrence<'a>(
    state: &mut ParseState<'_, 'a>,
    named: ArgRef,
    word: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if named.arg.has_rules
        && let Some(rule) = state.walk.scope.grammar.occurrence
    {
        return rule(state, named, word, attached);
    }
    if named.arg.arity == 0 && attached.is_none() {
        state.store(named.slot, word, None);
        return Ok(());
    }
    values(state, &named, word, attached)
}

/// Reads a flag that others follow in its cluster.
#[inline(never)]
fn flag<'a>(state: &mut ParseState<'_, 'a>, named: ArgRef, word: &Word<'a>) -> Result<(), Failed> {
    occurrence(state, named, word, None)
}

/// Makes room for an occurrence. One after a subcommand replaces a global option's earlier one.
#[cold]
pub(super) fn repeat<'a>(
    state: &mut ParseState<'_, 'a>,
    slot: usize,
    option: &Word<'a>,
) -> Result<(), Failed> {
    let level_start = state.walk.level().start.at;
    match state.slot(slot) {
        Some(bound) if bound.as_ref().is_none_or(|earlier| earlier.word.end < level_start) => {
            *bound = None
        }
        Some(_) => return Err(refuse(state, Problem::RepeatedOption(slot), option)),
        None => {}
    }
    Ok(())
}

#[inline(never)]
pub(super) fn values<'a>(
    state: &mut ParseState<'_, 'a>,
    &ArgRef { slot, arg }: &ArgRef,
    option: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if arg.arity == 0 {
        return Err(refuse(state, Problem::UnexpectedValue(slot), option));
    }
    if !arg.repeated && matches!(state.slot(slot), Some(Some(_))) {
        repeat(state, slot, option)?;
    }
    let mut part = 0;
    if let Some(offset) = attached {
        state.store(slot, &option.after(offset), None);
        part = weight(arg, option.quoting);
    }
    while part < arg.arity {
        let before = state.position.cursor;
        let next = match state.walk.input.next_plain(&mut state.position.cursor) {
            Some((text, start)) => Ok(Some(Word::bare(Raw::Str(text), start))),
            None => state.walk.input.next(&mut state.position.cursor),
        };
        let value = match &next {
            Ok(Some(value))
                if !value.has_dash() || arg.notes.hyphens || is_value(state, value)? =>
            {
                value
            }
            Ok(_) => {
                state.position.cursor = before;
                return Err(refuse(state, Problem::MissingValue { slot, part }, option));
            }
            Err(flaw) => return Err(state.walk.flawed(flaw)),
        };
        state.store(slot, value, Some(before.at));
        part += weight(arg, value.quoting);
    }
    match arg.notes.delimiter.and(state.walk.scope.grammar.further_items) {
        Some(further_items) => further_items(state, slot, arg),
        None => Ok(()),
    }
}

/// Whether `word`, which may start with a dash, is a value where one belongs.
#[inline(never)]
pub(super) fn is_value<'a>(state: &ParseState<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let bytes = word.bytes();
    if state.walk.is_literal(state.walk.spec.cmd) {
        Ok(true)
    } else if has_option_form(&state.walk, bytes)
        && (bytes == b"--" || is_help_option(word) || is_declared(state, word))
    {
        Ok(false)
    } else if resembles_option(&state.walk, word) {
        Err(misspelt(state, word))
    } else {
        Ok(true)
    }
}

/// The fault of a word that was meant as an option.
#[cold]
#[inline(never)]
fn misspelt<'a>(state: &ParseState<'_, 'a>, word: &Word<'a>) -> Failed {
    let fits_as_value = state.position.next_positional(state.walk.spec.cmd).is_some();
    let name = word
        .bytes()
        .iter()
        .position(|&byte| byte == b'=')
        .filter(|&equals| word.bytes().get(equals - 1) != Some(&b'-'));
    let name = word.slice(0..name.unwrap_or(word.bytes().len()));
    refuse(state, Problem::UnknownOption { letter: None, fits_as_value }, &name)
}

/// Whether `--version` is all that a command below the root is given. With more, it is meant as
/// that command's own option.
fn asks_version(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    let walk = &state.walk;
    let first = walk.input.next_sound(&mut { walk.level().start });
    let is_alone = first.is_some_and(|first| first.start == word.start)
        && walk.input.is_blank(state.position.cursor);
    walk.spec.version().is_some()
        && !word.bytes().contains(&b'=')
        && (walk.spec.is_root() || is_alone)
}

/// Handles an option that is not declared: a long one, or the letter at `offset` of a cluster.
#[cold]
#[inline(never)]
fn undeclared<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
    offset: usize,
) -> Result<(), Failed> {
    let walk = &state.walk;
    let bytes = word.bytes();
    let after = bytes.get(offset + 1..).unwrap_or_default();
    let others_are_declared = unknown_slot(state).is_none()
        && after.iter().all(|&letter| short(walk, letter.into()).is_some());
    let is_letter = |letter| {
        offset > 0
            && bytes.get(offset) == Some(&letter)
            && (after.is_empty() || others_are_declared)
    };
    let is_named =
        |name: &str| is_long(word, name) && (!walk.is_strict() || bytes.ends_with(name.as_bytes()));
    if is_letter(b'h') || is_named("help") {
        return Err(ask_help(state, word));
    }
    if (is_letter(b'V') || is_named("version")) && asks_version(state, word) {
        return Err(walk.fail_at(Problem::Version, word));
    }
    if offset > 1 && !lacks_dash(walk, word) {
        let end = offset + char_at(bytes, offset).map_or(1, char::len_utf8);
        let fits_as_value = state.position.next_positional(walk.spec.cmd).is_some();
        let problem = Problem::UnknownOption { letter: Some((offset, end)), fits_as_value };
        let letter = word.slice(offset..end);
        let span = Some((letter.start, letter.end));
        return Err(refuse_with(state, Fault { span, ..Fault::of_word(problem, word) }));
    }
    let Some(slot) = unknown_slot(state).filter(|_| offset <= 1) else {
        return Err(misspelt(state, word));
    };
    state.store_apart(slot, word);
    if !bytes.contains(&b'=') {
        state.position.unknown_end = word.end;
    }
    Ok(())
}

/// `-h` asks for less than `--help`.
#[cold]
fn ask_help(state: &ParseState<'_, '_>, word: &Word<'_>) -> Failed {
    let is_brief = long_name(word.bytes()).is_none();
    state.walk.fail_at_end(if is_brief { Problem::BriefHelp } else { Problem::Help })
}

/// The slot of the argument that takes undeclared options.
pub(super) fn unknown_slot(state: &ParseState<'_, '_>) -> Option<usize> {
    let index = state.walk.spec.cmd.args.iter().position(|arg| arg.is(ArgKind::Unknown))?;
    Some(state.walk.base + index)
}

#[cold]
#[inline(never)]
pub(super) fn refuse<'a>(state: &ParseState<'_, 'a>, problem: Problem, word: &Word<'a>) -> Failed {
    refuse_with(state, Fault::of_word(problem, word))
}

/// Fails with `fault`, unless the line goes on to ask for help.
#[cold]
#[inline(never)]
fn refuse_with<'a>(state: &ParseState<'_, 'a>, fault: Fault<'a>) -> Failed {
    let walk = &state.walk;
    let mut cursor = state.position.cursor;
    let has_options = !state.position.options_ended && !walk.is_literal(state.walk.spec.cmd);
    while has_options
        && let Some(word) = walk.input.next_sound(&mut cursor)
        && word.bytes() != b"--"
    {
        if is_help_option(&word) && !is_declared(state, &word) {
            return ask_help(state, &word);
        }
    }
    walk.fail(fault)
}
