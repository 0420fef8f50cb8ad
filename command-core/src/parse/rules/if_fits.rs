//! An optional positional that is skipped where the next word is not for it: `ban [days] <user>`.

use crate::parse::bind::bind;
use crate::parse::position::Position;
use crate::parse::state::{ParseState, Walk};
use crate::parse::token::{classify, keyword};
use crate::spec::tables::{Arg, ValueKind};
use crate::value::find_choice;
use crate::words::{Cursor, Quoting, Word};

/// Moves past each next positional that has `if_fits`, until one fits the next word.
pub(in crate::parse) fn skip_unfitting(state: &mut ParseState<'_, '_>) {
    while let Some((index, arg)) = state.next_positional()
        && arg.notes.fits.is_some()
    {
        let mut after = state.position.cursor;
        match state.walk.input.next_valid(&mut after) {
            None if state.walk.input.is_blank(state.position.cursor) => return,
            // The choice waits for the first word that is for a positional.
            Some(word) if is_option_or_keyword(state, &word) => return,
            // `$''` is how a line says that the argument is absent.
            Some(word) if word.quoting == Quoting::Exact && word.bytes().is_empty() => {
                state.position.cursor = after;
            }
            Some(word) if fits(&state.walk, arg, &word) && leaves_enough(state, index, after) => {
                return;
            }
            _ => {}
        }
        state.position.positional = index + 1;
    }
}

fn is_option_or_keyword(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    classify(state, word).has_option_form()
        || (state.has_required_positionals() && keyword(state, word).is_some())
}

/// Returns `true` if `word` is a value of `arg`, which has `if_fits`.
fn fits(walk: &Walk<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    let Some(fits) = arg.notes.fits else { return false };
    let ValueKind::Choice(choices) = arg.value(0).kind else { return fits(word.bytes()) };
    // The generated test knows no translations, so it is given the choice's declared name.
    let Some(typed) = word.raw.str() else { return false };
    let index = choices.list.iter().position(|choice| choice.name == typed);
    let index = index.or_else(|| find_choice(choices, typed, walk.case(), walk.scope.locale));
    index.is_some_and(|index| fits(choices.list[index].name.as_bytes()))
}

/// Returns `true` if the words from `cursor` on fill the required positionals after `index`.
fn leaves_enough(state: &ParseState<'_, '_>, index: usize, cursor: Cursor) -> bool {
    let mut trial = ParseState {
        walk: state.walk.clone(),
        slots: &mut [],
        position: Position { cursor, positional: index + 1, ..state.position },
        first_slot: 0,
        is_replay: true,
    };
    // The real walk will find any fault again.
    _ = bind(&mut trial);
    let ends_in_filled_list = trial.position.taken > 0 && trial.has_required_positionals();
    let mut unread = state.walk.spec.cmd.args.iter().skip(trial.position.positional);
    ends_in_filled_list || !unread.any(|arg| arg.is_positional() && arg.required)
}
