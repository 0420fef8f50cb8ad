//! Options with no dashes: `to bob`.

use crate::parse::options::occurrence;
use crate::parse::state::ParseState;
use crate::parse::token::named;
use crate::spec::tables::ArgKind;
use crate::value::Failed;
use crate::words::Word;

/// A keyword counts only after the required positionals.
pub(in crate::parse) fn take<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    if !word.is_bare()
        || state.position.options_ended
        || !state.position.is_satisfied(state.walk.level().cmd)
    {
        return Ok(false);
    }
    let Some(keyword) = named(&state.walk, ArgKind::Keyword, word.bytes()) else {
        return Ok(false);
    };
    occurrence(state, keyword, word, None).map(|()| true)
}
