//! Options with no dashes: `to bob`.

use crate::parse::option_names::named;
use crate::parse::options::occurrence;
use crate::parse::state::Matches;
use crate::spec::tables::ArgKind;
use crate::value::Failed;
use crate::words::Word;

/// A keyword counts only after the required positionals.
pub(in crate::parse) fn take<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    if !word.is_bare() || m.position.ended || !m.position.is_satisfied(m.walk.level().cmd) {
        return Ok(false);
    }
    let Some(keyword) = named(&m.walk, ArgKind::Keyword, word.bytes()) else {
        return Ok(false);
    };
    occurrence(m, keyword, word, None).map(|()| true)
}
