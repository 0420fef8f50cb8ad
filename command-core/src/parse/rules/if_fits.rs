//! An optional positional that is passed over where the next word is not for it: `ban [days] <user>`.

use crate::parse::bind::bind;
use crate::parse::position::Position;
use crate::parse::state::{ParseState, Walk};
use crate::parse::token::{has_option_form, named};
use crate::spec::tables::{Arg, ArgKind, ValueKind};
use crate::value::{Failed, find_choice};
use crate::words::{Cursor, Quoting, Word};

/// Moves past each such positional that is next and doesn't fit.
#[expect(clippy::unnecessary_wraps, reason = "it has the type of every rule for a whole line")]
pub(in crate::parse) fn pass_over(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let cmd = state.walk.spec.cmd;
    while let Some((index, arg)) =
        state.position.next_positional(cmd).filter(|(_, arg)| arg.notes.fits.is_some())
    {
        let mut after = state.position.cursor;
        match state.walk.input.next(&mut after) {
            Ok(None) => break,
            Ok(Some(word)) if is_option(state, &word) => break,
            // This is how a line says that the argument is absent.
            Ok(Some(word)) if word.quoting == Quoting::Exact && word.bytes().is_empty() => {
                state.position.cursor = after
            }
            Ok(Some(word))
                if fits(&state.walk, arg, &word) && leaves_enough(state, index, after) =>
            {
                break;
            }
            _ => {}
        }
        state.position.positional = index + 1;
    }
    Ok(())
}

fn fits(walk: &Walk<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    let text = match arg.value(0).kind {
        ValueKind::Choice(choices) => word.raw.str().and_then(|typed| {
            let exact = choices.list.iter().position(|choice| choice.name == typed);
            let index = exact.or(find_choice(choices, typed, walk.case(), walk.scope.locale))?;
            Some(choices.list[index].name.as_bytes())
        }),
        _ => Some(word.bytes()),
    };
    text.zip(arg.notes.fits).is_some_and(|(text, fits)| fits(text))
}

fn is_option(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    let (walk, cmd) = (&state.walk, state.walk.spec.cmd);
    let is_keyword =
        state.position.is_satisfied(cmd) && named(walk, ArgKind::Keyword, word.bytes()).is_some();
    let has_dash = !walk.is_literal(cmd) && has_option_form(walk, word.bytes());
    word.is_bare() && !state.position.options_ended && (is_keyword || has_dash)
}

/// Whether the words from `cursor` on give the required positionals after `index` their values.
fn leaves_enough(state: &ParseState<'_, '_>, index: usize, cursor: Cursor) -> bool {
    let cmd = state.walk.spec.cmd;
    let position = Position { cursor, positional: index + 1, ..state.position };
    let mut trial = ParseState {
        walk: state.walk.clone(),
        slots: &mut [],
        position,
        first_slot: 0,
        is_replay: true,
    };
    // A fault is for the real walk to find.
    let _ = bind(&mut trial);
    let mut left = cmd.args.iter().skip(trial.position.positional);
    let is_filled = trial.position.taken > 0 && trial.position.is_satisfied(cmd);
    is_filled || !left.any(|arg| arg.is_positional() && arg.required)
}
