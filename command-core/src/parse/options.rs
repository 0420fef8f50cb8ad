//! Long options, and clusters of short ones.

use super::fault::Fault;
use super::names::{is_help_option, is_long};
use super::option_names::{char_at, declared, has_option_form, is_declared, named, short};
use super::position::weight;
use super::slips::{lacks_dash, resembles_option};
use super::state::{Matches, Named};
use crate::error::Problem;
use crate::spec::tables::ArgKind;
use crate::value::Failed;
use crate::words::{Raw, Word, long_name};

/// Reads `word`, which may start with a dash, and says whether it is an option.
#[inline(always)]
pub(super) fn read_inline<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    if m.position.ended || m.walk.is_literal(m.walk.spec.cmd) {
        return Ok(false);
    }
    let bytes = word.bytes();
    let (named, end) = match bytes {
        [b'-', b'-', typed @ ..]
            if let Some(named) = declared(&m.walk, ArgKind::Long, typed, Some(&b'=')) =>
        {
            (named, "--".len() + named.arg.name.len())
        }
        [0x80..=0xff, ..] if m.walk.is_strict() => return Ok(false),
        [b'-', b'-', ..] | [0x80..=0xff, ..] => return read_long(m, word),
        _ if !has_option_form(&m.walk, bytes) => return Ok(false),
        _ => {
            // All but the last option of a cluster are flags.
            let mut offset = 1;
            loop {
                let letter = char_at(bytes, offset);
                let Some(named) = letter.and_then(|letter| short(&m.walk, letter)) else {
                    return undeclared(m, word, offset).map(|()| true);
                };
                if offset == 1
                    && bytes.len() > 3 - named.arg.arity.min(1)
                    && lacks_dash(&m.walk, word)
                {
                    return Err(misspelt(m, word));
                }
                offset += letter.map_or(1, char::len_utf8);
                if named.arg.arity > 0 || matches!(bytes.get(offset), None | Some(b'=')) {
                    break (named, offset);
                }
                flag(m, named, word)?;
            }
        }
    };
    let attached = bytes.get(end).map(|&next| end + usize::from(next == b'='));
    occurrence(m, named, word, attached).map(|()| true)
}

#[inline(never)]
pub(super) fn read<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    read_inline(m, word)
}

/// Reads `--`, a long option that is not spelt as the last level declares it, or a word that doesn't
/// start with ASCII.
#[inline(never)]
fn read_long<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let bytes = word.bytes();
    let (end, name) = long_name(bytes).unwrap_or_default();
    if let Some(named) = named(&m.walk, ArgKind::Long, name) {
        occurrence(m, named, word, (end < bytes.len()).then_some(end + 1))?;
    } else if bytes == b"--" {
        m.position.ended = true;
    } else if bytes.starts_with(b"-") || is_help_option(word) {
        undeclared(m, word, 0)?;
    } else if resembles_option(&m.walk, word) {
        return Err(misspelt(m, word));
    } else {
        // Before anything else, a dash that is not ASCII is punctuation.
        return Ok(false);
    }
    Ok(true)
}

/// Reads an option or keyword with its values. `attached` is the offset of one that is in `word`.
#[inline(always)]
pub(super) fn occurrence<'a>(
    m: &mut Matches<'_, 'a>,
    named: Named,
    word: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if named.arg.has_rules
        && let Some(rule) = m.walk.scope.grammar.occurrence
    {
        return rule(m, named, word, attached);
    }
    if named.arg.arity == 0 && attached.is_none() {
        m.store(named.slot, word, None);
        return Ok(());
    }
    values(m, &named, word, attached)
}

/// Reads a flag that others follow in its cluster.
#[inline(never)]
fn flag<'a>(m: &mut Matches<'_, 'a>, named: Named, word: &Word<'a>) -> Result<(), Failed> {
    occurrence(m, named, word, None)
}

/// Makes room for an occurrence. One after a subcommand replaces a global option's earlier one.
#[cold]
pub(super) fn repeat<'a>(
    m: &mut Matches<'_, 'a>,
    slot: usize,
    option: &Word<'a>,
) -> Result<(), Failed> {
    let level_start = m.walk.level().start.at;
    match m.slot(slot) {
        Some(bound) if bound.as_ref().is_none_or(|earlier| earlier.word.end < level_start) => {
            *bound = None
        }
        Some(_) => return Err(refuse(m, Problem::RepeatedOption(slot), option)),
        None => {}
    }
    Ok(())
}

#[inline(never)]
pub(super) fn values<'a>(
    m: &mut Matches<'_, 'a>,
    &Named { slot, arg }: &Named,
    option: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if arg.arity == 0 {
        return Err(refuse(m, Problem::UnexpectedValue(slot), option));
    }
    if !arg.repeated && matches!(m.slot(slot), Some(Some(_))) {
        repeat(m, slot, option)?;
    }
    let mut part = 0;
    if let Some(offset) = attached {
        m.store(slot, &option.after(offset), None);
        part = weight(arg, option.quoting);
    }
    while part < arg.arity {
        let before = m.position.cursor;
        let next = match m.walk.input.next_plain(&mut m.position.cursor) {
            Some((text, start)) => Ok(Some(Word::bare(Raw::Str(text), start))),
            None => m.walk.input.next(&mut m.position.cursor),
        };
        let value = match &next {
            Ok(Some(value)) if !value.has_dash() || arg.notes.hyphens || is_value(m, value)? => {
                value
            }
            Ok(_) => {
                m.position.cursor = before;
                return Err(refuse(m, Problem::MissingValue { slot, part }, option));
            }
            Err(flaw) => return Err(m.walk.flawed(flaw)),
        };
        m.store(slot, value, Some(before.at));
        part += weight(arg, value.quoting);
    }
    match arg.notes.delimiter.and(m.walk.scope.grammar.further_items) {
        Some(further_items) => further_items(m, slot, arg),
        None => Ok(()),
    }
}

/// Whether `word`, which may start with a dash, is a value where one belongs.
#[inline(never)]
pub(super) fn is_value<'a>(m: &Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let bytes = word.bytes();
    if m.walk.is_literal(m.walk.spec.cmd) {
        Ok(true)
    } else if has_option_form(&m.walk, bytes)
        && (bytes == b"--" || is_help_option(word) || is_declared(m, word))
    {
        Ok(false)
    } else if resembles_option(&m.walk, word) {
        Err(misspelt(m, word))
    } else {
        Ok(true)
    }
}

/// The fault of a word that was meant as an option.
#[cold]
#[inline(never)]
fn misspelt<'a>(m: &Matches<'_, 'a>, word: &Word<'a>) -> Failed {
    let fits_as_value = m.position.next_positional(m.walk.spec.cmd).is_some();
    let name = word
        .bytes()
        .iter()
        .position(|&byte| byte == b'=')
        .filter(|&equals| word.bytes().get(equals - 1) != Some(&b'-'));
    let name = word.slice(0..name.unwrap_or(word.bytes().len()));
    refuse(m, Problem::UnknownOption { letter: None, fits_as_value }, &name)
}

/// Whether `--version` is all that a command below the root is given. With more, it is meant as
/// that command's own option.
fn asks_version(m: &Matches<'_, '_>, word: &Word<'_>) -> bool {
    let walk = &m.walk;
    let first = walk.input.next_sound(&mut { walk.level().start });
    let is_alone = first.is_some_and(|first| first.start == word.start)
        && walk.input.is_blank(m.position.cursor);
    walk.spec.version().is_some()
        && !word.bytes().contains(&b'=')
        && (walk.spec.is_root() || is_alone)
}

/// Handles an option that is not declared: a long one, or the letter at `offset` of a cluster.
#[cold]
#[inline(never)]
fn undeclared<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>, offset: usize) -> Result<(), Failed> {
    let walk = &m.walk;
    let bytes = word.bytes();
    let after = bytes.get(offset + 1..).unwrap_or_default();
    let others_are_declared = unknown_slot(m).is_none()
        && after.iter().all(|&letter| short(walk, letter.into()).is_some());
    let is_letter = |letter| {
        offset > 0
            && bytes.get(offset) == Some(&letter)
            && (after.is_empty() || others_are_declared)
    };
    let is_named =
        |name: &str| is_long(word, name) && (!walk.is_strict() || bytes.ends_with(name.as_bytes()));
    if is_letter(b'h') || is_named("help") {
        return Err(ask_help(m, word));
    }
    if (is_letter(b'V') || is_named("version")) && asks_version(m, word) {
        return Err(walk.fail_at(Problem::Version, word));
    }
    if offset > 1 && !lacks_dash(walk, word) {
        let end = offset + char_at(bytes, offset).map_or(1, char::len_utf8);
        let fits_as_value = m.position.next_positional(walk.spec.cmd).is_some();
        let problem = Problem::UnknownOption { letter: Some((offset, end)), fits_as_value };
        let letter = word.slice(offset..end);
        let span = Some((letter.start, letter.end));
        return Err(refuse_with(m, Fault { span, ..Fault::of_word(problem, word) }));
    }
    let Some(slot) = unknown_slot(m).filter(|_| offset <= 1) else { return Err(misspelt(m, word)) };
    m.store_apart(slot, word);
    if !bytes.contains(&b'=') {
        m.position.unknown_end = word.end;
    }
    Ok(())
}

/// `-h` asks for less than `--help`.
#[cold]
fn ask_help(m: &Matches<'_, '_>, word: &Word<'_>) -> Failed {
    let is_brief = long_name(word.bytes()).is_none();
    m.walk.fail_at_end(if is_brief { Problem::BriefHelp } else { Problem::Help })
}

/// The slot of the argument that takes undeclared options.
pub(super) fn unknown_slot(m: &Matches<'_, '_>) -> Option<usize> {
    let index = m.walk.spec.cmd.args.iter().position(|arg| arg.is(ArgKind::Unknown))?;
    Some(m.walk.base + index)
}

#[cold]
#[inline(never)]
pub(super) fn refuse<'a>(m: &Matches<'_, 'a>, problem: Problem, word: &Word<'a>) -> Failed {
    refuse_with(m, Fault::of_word(problem, word))
}

/// Fails with `fault`, unless the line goes on to ask for help.
#[cold]
#[inline(never)]
fn refuse_with<'a>(m: &Matches<'_, 'a>, fault: Fault<'a>) -> Failed {
    let walk = &m.walk;
    let mut cursor = m.position.cursor;
    let has_options = !m.position.ended && !walk.is_literal(m.walk.spec.cmd);
    while has_options
        && let Some(word) = walk.input.next_sound(&mut cursor)
        && word.bytes() != b"--"
    {
        if is_help_option(&word) && !is_declared(m, &word) {
            return ask_help(m, &word);
        }
    }
    walk.fail(fault)
}
