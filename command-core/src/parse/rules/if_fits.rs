//! An optional positional that is passed over where the next word is not for it: `ban [days] <user>`.

use crate::parse::bind::bind;
use crate::parse::option_names::{has_option_form, named};
use crate::parse::position::Position;
use crate::parse::state::{Matches, Walk};
use crate::spec::tables::{Arg, ArgKind, ValueKind};
use crate::value::{Failed, Trial};
use crate::words::{Cursor, Quoting, Word};

/// Moves past each such positional that is next and doesn't fit.
#[expect(clippy::unnecessary_wraps, reason = "it has the type of every rule for a whole line")]
pub(in crate::parse) fn pass_over(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    let cmd = m.walk.spec.cmd;
    while let Some((index, arg)) =
        m.position.next_positional(cmd).filter(|(_, arg)| arg.notes.fits.is_some())
    {
        let mut after = m.position.cursor;
        match m.walk.input.next(&mut after) {
            Ok(None) => break,
            Ok(Some(word)) if is_option(m, &word) => break,
            // This is how a line says that the argument is absent.
            Ok(Some(word)) if word.quoting == Quoting::Exact && word.bytes().is_empty() => {
                m.position.cursor = after
            }
            Ok(Some(word)) if fits(&m.walk, arg, &word) && leaves_enough(m, index, after) => break,
            _ => {}
        }
        m.position.positional = index + 1;
    }
    Ok(())
}

fn fits(walk: &Walk<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    let text = match arg.value(0).kind {
        ValueKind::Choice(choices) => Trial { locale: walk.scope.locale, case: walk.case() }
            .choice(choices, word)
            .map(str::as_bytes),
        _ => Some(word.bytes()),
    };
    text.zip(arg.notes.fits).is_some_and(|(text, fits)| fits(text))
}

fn is_option(m: &Matches<'_, '_>, word: &Word<'_>) -> bool {
    let (walk, cmd) = (&m.walk, m.walk.spec.cmd);
    let is_keyword =
        m.position.is_satisfied(cmd) && named(walk, ArgKind::Keyword, word.bytes()).is_some();
    let has_dash = !walk.is_literal(cmd) && has_option_form(walk, word.bytes());
    word.is_bare() && !m.position.ended && (is_keyword || has_dash)
}

/// Whether the words from `cursor` on give the required positionals after `index` their values.
fn leaves_enough(m: &Matches<'_, '_>, index: usize, cursor: Cursor) -> bool {
    let cmd = m.walk.spec.cmd;
    let position = Position { cursor, positional: index + 1, ..m.position };
    let mut trial =
        Matches { walk: m.walk.clone(), slots: &mut [], position, first_slot: 0, is_replay: true };
    // A fault is for the real walk to find.
    let _ = bind(&mut trial);
    let mut left = cmd.args.iter().skip(trial.position.positional);
    let is_filled = trial.position.taken > 0 && trial.position.is_satisfied(cmd);
    is_filled || !left.any(|arg| arg.is_positional() && arg.required)
}
