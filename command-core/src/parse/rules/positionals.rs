//! The rules for positionals that don't simply take the next word: those with `trailing`,
//! `after_dashes`, `hyphens`, `rest` or `if_fits`, and a list that others follow, as in
//! `cp SRC... DEST`.

use super::literal::{is_literal_option, is_literal_value, literal_mismatch};
use crate::error::Problem;
use crate::parse::arguments::SlotWords;
use crate::parse::bind::bind;
use crate::parse::matches::Bound;
use crate::parse::names::only_asks_for_help;
use crate::parse::options::{collect_unknown, unknown_slot};
use crate::parse::progress::{Position, Spelling, words_after_list};
use crate::parse::state::{ParseState, Walk};
use crate::parse::token::{Token, classify, keyword, lookup, resembles_option};
use crate::spec::tables::{Arg, ArgKind, Takes, Uses, ValueKind};
use crate::value::{Failed, find_choice};
use crate::words::{Cursor, Quoting, Word};

/// Binds `word` if it is for a positional with `trailing`, `after_dashes` or `hyphens`, or is an
/// option whose quotes keep it for an `unknown` argument.
#[inline]
pub(in crate::parse) fn read_special<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    let cmd = state.walk.spec.cmd;
    if classify(state, word).has_option_form()
        && is_literal_option(&state.walk, word)
        && unknown_slot(state).is_some()
    {
        return collect_unknown(state, word).map(|()| true);
    }
    let index = if state.position.options_ended {
        cmd.args.iter().position(|arg| arg.is(ArgKind::AfterDashes))
    } else if let Some((_, arg)) = state.next_positional()
        && takes_specially(state, arg, word)
    {
        state.position.options_ended = matches!(arg.notes.takes, Takes::Trailing(_));
        state.position.take(cmd, word.quoting)
    } else {
        None
    };
    let Some(index) = index else { return Ok(false) };
    // These positionals take one word or all that are left, so their words always form one run.
    let slot = state.walk.base + index;
    let previous_end = state.bound(slot).map(|bound| bound.run_end);
    state.store(slot, word, previous_end);
    Ok(true)
}

/// Returns `true` if `arg` has `trailing` or `hyphens`, and `word` is a value for it.
///
/// With `hyphens`, a cluster is a value unless every one of its letters is an option.
#[inline]
fn takes_specially(state: &ParseState<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    if !arg.notes.hyphens && !matches!(arg.notes.takes, Takes::Trailing(_)) {
        return false;
    }
    let walk = &state.walk;
    let has_version = walk.spec.version().is_some();
    let is_known_name = |name: &[u8]| {
        name == b"help"
            || (name == b"version" && has_version)
            || lookup(walk, Spelling::Long(name)).is_some()
    };
    let is_known_letter = |letter| {
        letter == 'h'
            || (letter == 'V' && has_version)
            || lookup(walk, Spelling::Short(letter)).is_some()
    };
    match classify(state, word) {
        Token::Value | Token::Dash | Token::NonAscii => {
            !(state.has_required_positionals() && keyword(state, word).is_some())
        }
        Token::EndOfOptions => false,
        Token::Long(long) | Token::PhoneLong(long) => {
            arg.notes.hyphens && !is_known_name(long.name)
        }
        Token::Cluster(letters) => {
            let letters = core::str::from_utf8(letters);
            arg.notes.hyphens && !letters.is_ok_and(|text| text.chars().all(is_known_letter))
        }
    }
}

/// Binds the rest of the line, if a `rest` is the next positional and no option comes first.
pub(in crate::parse) fn read_rest(state: &mut ParseState<'_, '_>) -> Result<bool, Failed> {
    let next = state.next_positional().filter(|(_, arg)| arg.is(ArgKind::Rest));
    let Some((index, _)) = next else { return Ok(false) };
    let walk = &state.walk;
    if walk.peek(state.position.cursor).is_some_and(|first| precedes_rest(state, &first)) {
        return Ok(false);
    }
    let rest = walk.input.rest(&mut state.position.cursor);
    if let Some(rest) = rest.map_err(|flaw| walk.fail_with_flaw(&flaw))? {
        state.position.positional = index + 1;
        state.store(state.walk.base + index, &rest, None);
    }
    Ok(true)
}

/// Returns `true` if `word`, where a `rest` could start, is an option or a keyword instead.
///
/// A command with no options of its own has none to misspell, so there an undeclared option starts
/// the text.
fn precedes_rest(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    let walk = &state.walk;
    let has_options = walk.spec.cmd.uses.any(Uses::OPTIONS.union(Uses::UNKNOWN));
    let is_typo = || has_options && resembles_option(walk, word);
    let token = classify(state, word);
    let is_known = || token.is_declared(walk) || only_asks_for_help(walk, state.position.cursor);
    let is_option = match token {
        Token::Value | Token::Dash => false,
        Token::EndOfOptions => true,
        Token::Long(_) | Token::Cluster(_) => has_options || is_known(),
        Token::PhoneLong(_) => is_known() || is_typo(),
        Token::NonAscii => is_typo(),
    };
    is_option || keyword(state, word).is_some()
}

/// Moves past each next positional that has `if_fits`, until one fits the next word.
#[inline]
pub(in crate::parse) fn skip_unfitting(state: &mut ParseState<'_, '_>) {
    while let Some(choice) = next_choice(state) {
        #[cfg(feature = "std")]
        cut_comment_ahead(state);
        if takes_word(state, &choice) {
            return;
        }
        state.position.positional = choice.index + 1;
    }
}

/// A positional with `if_fits`, and the word that it may take.
struct Choice<'a> {
    index: usize,
    arg: &'static Arg,
    /// The word, or `None` if it can't be read.
    word: Option<Word<'a>>,
    /// The place after the word.
    after: Cursor,
}

/// Returns the next positional and the next word, if that positional has `if_fits`. The choice
/// waits while the next word is an option or a keyword.
#[inline]
fn next_choice<'a>(state: &mut ParseState<'_, 'a>) -> Option<Choice<'a>> {
    loop {
        let (index, arg) = state.next_positional().filter(|(_, arg)| arg.notes.fits.is_some())?;
        let mut after = state.position.cursor;
        match state.walk.input.next_valid(&mut after) {
            None if state.walk.input.is_blank(state.position.cursor) => return None,
            Some(word) if is_option_or_keyword(state, &word) => return None,
            // `$''` is how a line says that the argument is absent.
            Some(word) if word.quoting == Quoting::Exact && word.bytes().is_empty() => {
                state.position.cursor = after;
                state.position.positional = index + 1;
            }
            word => return Some(Choice { index, arg, word, after }),
        }
    }
}

/// Returns `true` if the positional of `choice` takes its word.
#[inline]
fn takes_word(state: &ParseState<'_, '_>, choice: &Choice<'_>) -> bool {
    let Choice { index, arg, word: Some(word), after } = *choice else { return false };
    if fits(&state.walk, arg, &word) {
        state.walk.is_unfinished || leaves_enough(state, index, after)
    } else {
        // The argument takes the word, so that the error says why it doesn't fit.
        has_no_other_place(state, index, after)
    }
}

/// Cuts the comment off a script's line before `if_fits` counts the words that are left.
///
/// A comment starts as soon as the line is complete. So it is found by binding a copy of the state,
/// in which no positional with `if_fits` takes a word.
#[cfg(feature = "std")]
#[inline]
fn cut_comment_ahead(state: &mut ParseState<'_, '_>) {
    use crate::parse::progress::Fault;
    use crate::parse::state::{Grammar, Scope};
    use crate::words::Source;

    let Walk { scope, input, .. } = state.walk;
    let has_mark = || matches!(input.source, Source::Line(line) if line.contains('#'));
    if !scope.syntax.is_script || state.is_replay || !has_mark() {
        return;
    }
    let skip_all = |state: &mut ParseState<'_, '_>| {
        while let Some(choice) = next_choice(state) {
            state.position.positional = choice.index + 1;
        }
    };
    let grammar = &Grammar { if_fits: Some(skip_all), ..*scope.grammar };
    let walk = Walk { scope: &Scope { grammar, ..*scope }, ..state.walk.clone() };
    let mut copy = ParseState { walk, slots: &mut state.slots.to_vec(), ..*state };
    _ = bind(&mut copy);
    state.walk.input = copy.walk.input;
    state.walk.secret_in_comment = copy.walk.secret_in_comment;
    // The `;#` of a comment in Tcl is refused. Any other fault may be the copy's alone.
    if let Some(fault @ Fault { text: b";#", span: Some((start, end)), .. }) = copy.walk.fault.get()
        && end - start == fault.text.len()
        && copy.is_complete()
    {
        state.walk.fail(fault);
    }
}

fn is_option_or_keyword(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    classify(state, word).has_option_form()
        || (state.has_required_positionals() && keyword(state, word).is_some())
}

/// Returns `true` if `word` is a value of `arg`, which has `if_fits`.
fn fits(walk: &Walk<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    let Some(fits) = arg.notes.fits else { return false };
    if is_literal_value(walk, word) && literal_mismatch(walk, arg.value(0).kind, word).is_some() {
        return false;
    }
    #[cfg(feature = "std")]
    let Some(word) =
        walk.input.scratch.parameters().map_or(Some(*word), |all| all.substitute(word))
    else {
        // The parameter of a line that is being defined may get any argument.
        return true;
    };
    let ValueKind::Choice(choices) = arg.value(0).kind else { return fits(word.bytes()) };
    // The generated test knows no translations, so it is given the choice's declared name.
    let Some(typed) = word.raw.str() else { return false };
    let index = choices.list.iter().position(|choice| choice.name == typed);
    let index = index.or_else(|| find_choice(choices, typed, walk.name_case(), walk.scope.locale));
    index.is_some_and(|index| fits(choices.list[index].name.as_bytes()))
}

/// Binds the words from `cursor` on to the positionals after `index`, and keeps none of them.
#[inline]
fn try_binding<'m, 'a>(
    state: &ParseState<'m, 'a>,
    index: usize,
    cursor: Cursor,
) -> ParseState<'m, 'a> {
    let mut trial = ParseState {
        walk: state.walk.clone(),
        slots: &mut [],
        position: Position { cursor, positional: index + 1, ..state.position },
        first_slot: 0,
        is_replay: true,
    };
    // The real walk will find any fault again.
    _ = bind(&mut trial);
    trial
}

/// Returns `true` if the line has a word too many, unless the positional at `index` takes the next
/// word. That word ends at `after`.
fn has_no_other_place(state: &ParseState<'_, '_>, index: usize, after: Cursor) -> bool {
    // A trial doesn't stop at a subcommand or a comment, whose words it would count as too many.
    let has_word_too_many = |cursor| {
        try_binding(state, index, cursor).walk.fault.get().is_some_and(|fault| {
            let is_comment = state.walk.scope.syntax.is_script && fault.text == b"#";
            matches!(fault.problem, Problem::UnexpectedArgument) && !is_comment
        })
    };
    state.walk.spec.cmd.set.is_none()
        && !state.walk.input.is_blank(after)
        && has_word_too_many(state.position.cursor)
        && !has_word_too_many(after)
}

/// Returns `true` if the words from `cursor` on fill the required positionals after `index`.
fn leaves_enough(state: &ParseState<'_, '_>, index: usize, cursor: Cursor) -> bool {
    let trial = try_binding(state, index, cursor);
    let ends_in_filled_list = trial.position.taken > 0 && trial.has_required_positionals();
    let mut unread = state.walk.spec.cmd.args.iter().skip(trial.position.positional);
    ends_in_filled_list || !unread.any(|arg| arg.is_positional() && arg.required)
}

/// Moves the last words of a list, which has taken them all, to the positionals after it.
#[expect(clippy::unnecessary_wraps, reason = "it has the type of every rule for a whole line")]
#[inline]
pub(in crate::parse) fn share_list(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    if state.walk.input.source.is_labelled() {
        return Ok(());
    }
    let cmd = state.walk.spec.cmd;
    let base = state.walk.base;
    let mut positionals = cmd.args.iter().enumerate().filter(|(_, arg)| arg.is_positional());
    let Some((index, _)) = positionals.find(|(_, arg)| arg.repeated) else { return Ok(()) };
    let list = base + index;
    let count = state.bound(list).map_or(0, |bound| bound.count);
    let kept = count.saturating_sub(words_after_list(cmd, index));
    for (word_index, (follower, _)) in (kept..).zip(positionals) {
        let word = SlotWords::new(state, list).nth(word_index);
        state.slots[base + follower] = word.map(Bound::single);
    }
    match &mut state.slots[list] {
        Some(bound) if kept > 0 => bound.count = kept,
        slot => *slot = None,
    }
    Ok(())
}
