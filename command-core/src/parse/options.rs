//! Reading long options and clusters of short ones, with their values.

use super::progress::{ArgRef, Fault, Spelling, values_in_word};
use super::state::ParseState;
use super::token::{
    LongOption, Token, classify, first_letter, is_builtin_help, is_help_option, lacks_second_dash,
    lookup, resembles_option,
};
use crate::error::Problem;
use crate::spec::tables::{Arg, ArgKind, alike};
use crate::value::Failed;
use crate::words::{Word, long_name};

/// Reads `word` as an option, with its values. Returns `false` if the word is not an option.
#[inline]
pub(super) fn read_option<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    let token = classify(state, word);
    match token {
        Token::Value | Token::Dash => return Ok(false),
        Token::EndOfOptions => state.position.options_ended = true,
        Token::Cluster(letters) => read_cluster(state, word, letters)?,
        Token::Long(long) | Token::PhoneLong(long) => {
            match lookup(&state.walk, Spelling::Long(long.name)) {
                Some(option) => read_occurrence(state, option, word, long.attached)?,
                None if matches!(token, Token::Long(_)) => read_undeclared_long(state, word, long)?,
                None if is_help_option(word) => return Err(ask_for_help(state, word)),
                // Before any other text, a phone's dash is punctuation.
                None => return refuse_typo(state, word).map(|()| false),
            }
        }
        Token::NonAscii => return refuse_typo(state, word).map(|()| false),
    }
    Ok(true)
}

/// Reads the short options in `word`. All but the last are flags.
fn read_cluster<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
    letters: &[u8],
) -> Result<(), Failed> {
    let offset_of = |rest: &[u8]| word.bytes().len() - rest.len();
    let mut rest = letters;
    while !rest.is_empty() {
        let letter = first_letter(rest);
        let option = letter.and_then(|letter| lookup(&state.walk, Spelling::Short(letter)));
        let Some((letter, option)) = letter.zip(option) else {
            return read_undeclared_letter(state, word, offset_of(rest));
        };
        let is_first = rest.len() == letters.len();
        if is_first && may_be_long_name(letters, option.arg) && lacks_second_dash(&state.walk, word)
        {
            return Err(unknown_option(state, word));
        }
        rest = rest.get(letter.len_utf8()..).unwrap_or_default();
        let value = match rest {
            [b'=', value @ ..] => Some(value),
            [_, ..] if option.arg.arity > 0 => Some(rest),
            _ => None,
        };
        read_occurrence(state, option, word, value.map(offset_of))?;
        if value.is_some() {
            break;
        }
    }
    Ok(())
}

/// Returns `true` if a cluster that starts with the option `first` is long enough to be a long
/// option that lacks a dash. Two flags, as in `-qf`, are always a cluster.
fn may_be_long_name(letters: &[u8], first: &Arg) -> bool {
    let shortest = if first.arity == 0 { 3 } else { 2 };
    letters.len() >= shortest
}

/// Reads one occurrence of an option or a keyword, with its values.
///
/// `attached` is the offset of a value that is in the option's own `word`.
#[inline]
pub(super) fn read_occurrence<'a>(
    state: &mut ParseState<'_, 'a>,
    option: ArgRef,
    word: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if option.arg.has_rules
        && let Some(rule) = state.walk.scope.grammar.occurrence
    {
        return rule(state, option, word, attached);
    }
    if option.arg.arity == 0 && attached.is_none() {
        state.store(option.slot, word, None);
        return Ok(());
    }
    read_values(state, option, word, attached)
}

/// Reads as many values as one occurrence of the option in `word` takes.
pub(super) fn read_values<'a>(
    state: &mut ParseState<'_, 'a>,
    ArgRef { slot, arg }: ArgRef,
    word: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if arg.arity == 0 {
        return Err(refuse(state, Problem::UnexpectedValue(slot), word));
    }
    if !arg.repeated {
        refuse_repeat(state, slot, word)?;
    }
    let mut part = 0;
    if let Some(offset) = attached {
        state.store(slot, &word.after(offset), None);
        part = values_in_word(arg, word.quoting);
    }
    while part < arg.arity {
        let before = state.position.cursor;
        let next = state.walk.input.next(&mut state.position.cursor);
        let value = match &next {
            Ok(Some(value)) if !value.has_dash() || arg.notes.hyphens => value,
            Ok(Some(value)) if is_required_value(state, value)? => value,
            Err(flaw) => return Err(state.walk.fail_with_flaw(flaw)),
            _ => {
                state.position.cursor = before;
                return Err(refuse(state, Problem::MissingValue { slot, part }, word));
            }
        };
        state.store(slot, value, Some(before.at));
        part += values_in_word(arg, value.quoting);
    }
    match state.walk.scope.grammar.further_items {
        Some(further_items) if arg.notes.delimiter.is_some() => further_items(state, slot, arg),
        _ => Ok(()),
    }
}

/// Refuses a second occurrence of an option that takes one value. A global option may be given
/// again after a subcommand's name, and then its earlier value is dropped.
#[inline]
pub(super) fn refuse_repeat<'a>(
    state: &mut ParseState<'_, 'a>,
    slot: usize,
    word: &Word<'a>,
) -> Result<(), Failed> {
    let Some(earlier) = state.bound(slot) else { return Ok(()) };
    if earlier.word.end >= state.walk.level().start.at {
        return Err(refuse(state, Problem::RepeatedOption(slot), word));
    }
    state.clear(slot);
    Ok(())
}

/// Returns `true` if `word` is a value, in a place where an option needs one.
///
/// In that place even an undeclared option is a value, unless it looks like a typo of a declared
/// one.
pub(super) fn is_required_value<'a>(
    state: &ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    match classify(state, word) {
        Token::Value => Ok(true),
        Token::EndOfOptions => Ok(false),
        token if is_help_option(word) || token.is_declared(&state.walk) => Ok(false),
        _ => refuse_typo(state, word).map(|()| true),
    }
}

/// Fails if `word`, which is not a declared option, is a typo of a declared option.
fn refuse_typo<'a>(state: &ParseState<'_, 'a>, word: &Word<'a>) -> Result<(), Failed> {
    if resembles_option(&state.walk, word) { Err(unknown_option(state, word)) } else { Ok(()) }
}

/// Handles a long option that is not declared.
#[cold]
fn read_undeclared_long<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
    long: LongOption<'_>,
) -> Result<(), Failed> {
    let is_builtin = |name: &[u8]| {
        if state.walk.is_strict() {
            long.name == name && long.attached.is_none()
        } else {
            alike(long.name, name)
        }
    };
    if is_builtin(b"help") {
        return Err(ask_for_help(state, word));
    }
    if is_builtin(b"version") && asks_for_version(state, word) {
        return Err(state.walk.fail_at(Problem::Version, word));
    }
    collect_unknown(state, word)
}

/// Handles the letter at `offset` of a cluster, which is not a declared option.
#[cold]
fn read_undeclared_letter<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
    offset: usize,
) -> Result<(), Failed> {
    let walk = &state.walk;
    let rest = word.bytes().get(offset..).unwrap_or_default();
    let is_option = |&letter: &u8| lookup(walk, Spelling::Short(letter.into())).is_some();
    // In `-host`, the `h` doesn't ask for help.
    let is_builtin = |letter: u8| match rest.split_first() {
        Some((&first, after)) if first == letter => {
            after.is_empty() || (unknown_slot(state).is_none() && after.iter().all(is_option))
        }
        _ => false,
    };
    if is_builtin(b'h') {
        return Err(ask_for_help(state, word));
    }
    if is_builtin(b'V') && asks_for_version(state, word) {
        return Err(walk.fail_at(Problem::Version, word));
    }
    if offset == "-".len() {
        return collect_unknown(state, word);
    }
    if lacks_second_dash(walk, word) {
        return Err(unknown_option(state, word));
    }
    let end = offset + first_letter(rest).map_or(1, char::len_utf8);
    let fits_as_value = state.next_positional().is_some();
    let problem = Problem::UnknownOption { letter: Some((offset, end)), fits_as_value };
    let letter = word.slice(offset..end);
    let span = Some((letter.start, letter.end));
    Err(fail_unless_help_follows(state, Fault { span, ..Fault::of_word(problem, word) }))
}

/// Gives an undeclared option to the command's `unknown` argument, or fails if it has none.
pub(super) fn collect_unknown<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<(), Failed> {
    let Some(slot) = unknown_slot(state) else { return Err(unknown_option(state, word)) };
    state.store(slot, word, None);
    if !word.bytes().contains(&b'=') {
        state.position.unknown_end = word.end;
    }
    Ok(())
}

/// Returns the slot of the argument that collects undeclared options.
pub(super) fn unknown_slot(state: &ParseState<'_, '_>) -> Option<usize> {
    let index = state.walk.spec.cmd.args.iter().position(|arg| arg.is(ArgKind::Unknown))?;
    Some(state.walk.base + index)
}

/// Returns `true` if `word`, which is `--version` or `-V`, asks for the program's version.
///
/// After a subcommand, it must be the only word. If there are other words, the user meant it as an
/// option of that subcommand.
fn asks_for_version(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    let walk = &state.walk;
    let first = walk.peek(walk.level().start);
    let after = state.position.cursor;
    let is_last = walk.input.is_blank(after) || walk.is_at_comment_mark(after);
    let is_alone = is_last && first.is_some_and(|first| first.start == word.start);
    let has_value = word.bytes().contains(&b'=');
    let is_clear = !has_value && (walk.spec.is_root() || is_alone);
    walk.spec.version().is_some() && (is_clear || walk.scope.syntax.is_first_release)
}

/// Stops the parse with the help page: the brief one for `-h`, and the full one for `--help`.
#[cold]
fn ask_for_help(state: &ParseState<'_, '_>, word: &Word<'_>) -> Failed {
    let is_long = long_name(word.bytes()).is_some();
    state.walk.fail_at_end(if is_long { Problem::Help } else { Problem::BriefHelp })
}

/// Records that `word` is an unknown option. The fault leaves out a value after `=`.
#[cold]
fn unknown_option<'a>(state: &ParseState<'_, 'a>, word: &Word<'a>) -> Failed {
    let bytes = word.bytes();
    let has_name = |&equals: &usize| !bytes[..equals].ends_with(b"-");
    let end = bytes.iter().position(|&byte| byte == b'=').filter(has_name).unwrap_or(bytes.len());
    let fits_as_value = state.next_positional().is_some();
    refuse(state, Problem::UnknownOption { letter: None, fits_as_value }, &word.slice(0..end))
}

/// Records a fault at `word`, unless the line goes on to ask for help.
#[cold]
pub(super) fn refuse<'a>(state: &ParseState<'_, 'a>, problem: Problem, word: &Word<'a>) -> Failed {
    fail_unless_help_follows(state, Fault::of_word(problem, word))
}

fn fail_unless_help_follows<'a>(state: &ParseState<'_, 'a>, fault: Fault<'a>) -> Failed {
    let walk = &state.walk;
    let mut cursor = state.position.cursor;
    while state.takes_options()
        && !walk.is_at_comment_mark(cursor)
        && let Some(word) = walk.input.next_valid(&mut cursor)
        && word.bytes() != b"--"
    {
        if is_builtin_help(walk, &word) {
            return ask_for_help(state, &word);
        }
    }
    walk.fail(fault)
}
