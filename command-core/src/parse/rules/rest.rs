//! An argument that takes the rest of the line as it is typed.

use crate::parse::names::wants_help;
use crate::parse::option_names::{has_option_form, is_declared, named};
use crate::parse::slips::resembles_option;
use crate::parse::state::Matches;
use crate::spec::tables::{ArgKind, Uses};
use crate::value::Failed;
use crate::words::Word;

/// Takes the rest of the line, if its turn has come and no option stands first.
pub(in crate::parse) fn take(m: &mut Matches<'_, '_>) -> Result<bool, Failed> {
    let walk = &m.walk;
    let level = walk.level();
    let next = m.position.next_positional(level.cmd);
    let Some((index, _)) = next.filter(|(_, arg)| arg.is(ArgKind::Rest)) else { return Ok(false) };
    let first = walk.input.next_sound(&mut { m.position.cursor });
    if first.is_some_and(|word| word.is_bare() && !m.position.ended && precedes(m, &word)) {
        return Ok(false);
    }
    if let Some(rest) =
        walk.input.rest(&mut m.position.cursor).map_err(|flaw| walk.flawed(&flaw))?
    {
        m.position.positional = index + 1;
        m.store_apart(level.base + index, &rest);
    }
    Ok(true)
}

/// Whether `word`, where a `rest` could start, is an option or keyword instead. A command that has
/// no options has none to misspell, so there a dash starts the text.
fn precedes(m: &Matches<'_, '_>, word: &Word<'_>) -> bool {
    let walk = &m.walk;
    let level = walk.level();
    let bytes = word.bytes();
    if level.cmd.uses.any(Uses::KEYWORDS) && named(walk, ArgKind::Keyword, bytes).is_some() {
        return true;
    }
    let has_options = level.cmd.uses.any(Uses::OPTIONS.and(Uses::UNKNOWN));
    if !word.has_dash() || walk.is_literal(level.cmd) {
        return false;
    }
    let is_option = has_option_form(walk, bytes)
        && (bytes == b"--"
            || (has_options && bytes.starts_with(b"-"))
            || is_declared(m, word)
            || wants_help(walk, m.position.cursor));
    is_option || (has_options && !bytes.starts_with(b"-") && resembles_option(walk, word))
}
