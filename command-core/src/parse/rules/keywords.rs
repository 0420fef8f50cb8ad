//! Options with no dashes: `to bob`.

use crate::parse::options::{named, occurrence};
use crate::parse::state::Binder;
use crate::spec::tables::ArgKind;
use crate::value::Failed;
use crate::words::Word;

/// A keyword counts only after the required positionals.
pub(in crate::parse) fn take<'a>(
    binder: &mut Binder<'_, '_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    if !word.is_bare() || binder.position.ended || !binder.position.is_satisfied(binder.level.cmd) {
        return Ok(false);
    }
    let Some(keyword) = named(binder.walk, binder.height, ArgKind::Keyword, word.bytes()) else {
        return Ok(false);
    };
    occurrence(binder, keyword, word, None).map(|()| true)
}
