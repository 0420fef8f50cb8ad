//! The rules for options that are spelt or read in a special way, and for keywords, which are
//! options with no dashes: `to bob`.

use crate::error::Problem;
use crate::parse::options::{
    is_required_value, read_occurrence, read_values, refuse, refuse_repeat,
};
use crate::parse::progress::{ArgRef, Spelling};
use crate::parse::state::{ParseState, SpellingRules, Walk};
use crate::parse::token::{classify, find_in_reach, keyword, lookup};
use crate::spec::tables::{Arg, Takes};
use crate::text::case::Case;
use crate::value::Failed;
use crate::words::{Quoting, Word, long_name};

pub(in crate::parse) static SPELLINGS: SpellingRules =
    SpellingRules { lookup: lookup_alias, is_digit_option };

/// Returns the option or keyword that `spelling` is an alias or the negation of.
fn lookup_alias(walk: &Walk<'_, '_>, spelling: Spelling<'_>) -> Option<ArgRef> {
    if let Spelling::Short(letter) = spelling {
        return find_in_reach(walk, &|arg, _| arg.has_letter(letter));
    }
    let (kind, typed) = spelling.name()?;
    find_in_reach(walk, &|arg, depth| {
        let case = walk.case_of(arg.exact_case);
        let is_own =
            |name| has_name(case, arg, name) || case.same(walk.translated_name(arg, depth), name);
        let is_negation = || arg.takes_no_prefix() && strip_no(case, typed).is_some_and(is_own);
        arg.is(kind) && (has_alias(case, arg, typed) || is_negation())
    })
}

fn has_alias(case: Case, arg: &Arg, typed: &str) -> bool {
    arg.notes.aliases.iter().any(|alias| case.same(alias, typed))
}

pub(super) fn has_name(case: Case, arg: &Arg, typed: &str) -> bool {
    case.same(arg.name, typed) || has_alias(case, arg, typed)
}

/// Returns the text after `no-`, if `typed` starts with that.
pub(super) fn strip_no(case: Case, typed: &str) -> Option<&str> {
    let (start, name) = typed.split_at_checked("no-".len())?;
    case.same("no-", start).then_some(name)
}

/// Returns `true` if `letters`, which follow a dash and look like a number, are a cluster.
///
/// With `-0` declared, `-0` and `-0v` are options, and `-0.5` and `-1` are numbers.
fn is_digit_option(walk: &Walk<'_, '_>, letters: &[u8]) -> bool {
    for &letter in letters {
        match lookup(walk, Spelling::Short(letter.into())) {
            // The rest of the word is this option's value.
            Some(option) if option.arg.arity > 0 => return true,
            Some(_) => {}
            None => return false,
        }
    }
    !letters.is_empty()
}

/// Reads one occurrence of an option whose declaration changes how it is read.
pub(in crate::parse) fn read_special_option<'a>(
    state: &mut ParseState<'_, 'a>,
    option: ArgRef,
    word: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    let ArgRef { slot, arg } = option;
    replace_earlier(state, option, word)?;
    let is_negation = is_negation(state, arg, word);
    if let Some(cancel_overridden) = state.walk.scope.grammar.overrides.filter(|_| !is_negation) {
        cancel_overridden(state, slot);
    }
    match (arg.notes.takes, attached) {
        (_, None) if is_negation => store_without_value(state, slot, word),
        (_, None) if arg.arity == 0 => state.store(slot, word, None),
        (Takes::Attached, Some(_)) if precedes_exact_value(state, word) => {
            read_values(state, option, word, None)?;
        }
        (Takes::Fixed, _) | (_, Some(_)) => read_values(state, option, word, attached)?,
        (Takes::Attached, None) => store_without_value(state, slot, word),
        (Takes::Optional, None) => {
            if take_values(state, option, 1)? == 0 {
                store_without_value(state, slot, word);
            }
        }
        (Takes::Variadic | Takes::Trailing(_), None) => {
            let count = take_values(state, option, usize::MAX)?;
            let part = count % arg.arity;
            let ends_within_tuple = part > 0 && arg.notes.delimiter.is_none();
            if count == 0 || ends_within_tuple {
                return Err(refuse(state, Problem::MissingValue { slot, part }, word));
            }
        }
    }
    Ok(())
}

/// Clears the earlier occurrences that the option in `word` replaces. Fails if the option may not
/// be repeated, or if it conflicts with another variant of its `one_of` enum.
fn replace_earlier<'a>(
    state: &mut ParseState<'_, 'a>,
    ArgRef { slot, arg }: ArgRef,
    word: &Word<'a>,
) -> Result<(), Failed> {
    if state.is_replay {
        return Ok(());
    }
    for earlier in arg.alternatives(slot) {
        if state.bound(earlier).is_none() {
            continue;
        }
        let appends = earlier == slot && arg.repeated && arg.notes.one_of.is_some();
        if (arg.notes.last_wins && !appends) || arg.notes.negatable {
            state.clear(earlier);
        } else if earlier != slot {
            return Err(refuse(state, Problem::Conflict(slot, earlier), word));
        } else if arg.arity > 0 && !arg.repeated {
            refuse_repeat(state, slot, word)?;
        }
    }
    Ok(())
}

/// Returns `true` if the line has `--color= $'…'`, which is how a value that needs escapes is
/// attached to its option.
fn precedes_exact_value(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    let text = word.bytes();
    let has_no_quotes = text.len() == word.end - word.start;
    let ends_at_equals = text.iter().position(|&byte| byte == b'=') == Some(text.len() - 1);
    let next = state.walk.peek(state.position.cursor);
    has_no_quotes && ends_at_equals && next.is_some_and(|next| next.quoting == Quoting::Exact)
}

/// Returns `true` if `word` switches the flag `arg` off. A flag's own name doesn't, even if it
/// starts with `no-`.
fn is_negation(state: &ParseState<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    let typed = || core::str::from_utf8(long_name(word.bytes())?.1).ok();
    let case = state.walk.case();
    let negates = |typed| match arg.opposite() {
        Some(opposite) => state.walk.case_of(arg.exact_case).same(opposite, typed),
        None => strip_no(case, typed).is_some() && !has_name(case, arg, typed),
    };
    arg.notes.negatable && typed().is_some_and(negates)
}

fn store_without_value<'a>(state: &mut ParseState<'_, 'a>, slot: usize, word: &Word<'a>) {
    state.store(slot, word, None);
    if let Some(Some(bound)) = state.slot_mut(slot) {
        bound.count = 0;
    }
}

/// Binds up to `most` of the following words as values, and returns how many there were.
fn take_values(
    state: &mut ParseState<'_, '_>,
    ArgRef { slot, arg }: ArgRef,
    most: usize,
) -> Result<usize, Failed> {
    for count in 0..most {
        let before = state.position.cursor;
        let next = state.walk.input.next(&mut state.position.cursor);
        let Some(word) = next.map_err(|flaw| state.walk.fail_with_flaw(&flaw))? else {
            state.position.open_option = slot.try_into().ok();
            return Ok(count);
        };
        if let Takes::Trailing(until) = arg.notes.takes {
            if word.is_bare() && until.map(str::as_bytes) == Some(word.bytes()) {
                return Ok(count);
            }
        } else if !is_optional_value(state, arg, &word) {
            state.position.cursor = before;
            return Ok(count);
        }
        state.store(slot, &word, Some(before.at));
    }
    Ok(most)
}

/// Returns `true` if `word` is a value, in a place where `arg` may take one but need not.
///
/// Any word with an option's form ends the values, whether or not it is declared.
fn is_optional_value(state: &ParseState<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    let is_option = !arg.notes.hyphens && classify(state, word).has_option_form();
    let is_comment = state.walk.scope.syntax.is_script && word.is_bare() && word.bytes() == b"#";
    !is_option && !is_comment && keyword(state, word).is_none()
}

/// Binds further items of an option's list while each word ends with the delimiter, as in
/// `--ids a, b`.
pub(in crate::parse) fn read_further_items(
    state: &mut ParseState<'_, '_>,
    slot: usize,
    arg: &Arg,
) -> Result<(), Failed> {
    let (Some(delimiter), _) = arg.separators() else { return Ok(()) };
    if !arg.repeated || state.walk.is_strict() || state.walk.scope.syntax.is_first_release {
        return Ok(());
    }
    while state.walk.input.follows(state.position.cursor, delimiter) {
        let before = state.position.cursor;
        let mut after = before;
        let Some(item) = state.walk.input.next_valid(&mut after) else { break };
        if !is_required_value(state, &item)? {
            break;
        }
        state.position.cursor = after;
        state.store(slot, &item, Some(before.at));
    }
    Ok(())
}

/// Reads `word` as a keyword, with its values. A keyword counts only after the required
/// positionals.
pub(in crate::parse) fn read_keyword<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    if !state.has_required_positionals() {
        return Ok(false);
    }
    let Some(keyword) = keyword(state, word) else { return Ok(false) };
    read_occurrence(state, keyword, word, None)?;
    Ok(true)
}
