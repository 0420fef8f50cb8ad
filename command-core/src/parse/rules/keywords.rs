//! Options with no dashes: `to bob`.

use crate::parse::options::read_occurrence;
use crate::parse::state::ParseState;
use crate::parse::token::keyword;
use crate::value::Failed;
use crate::words::Word;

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
