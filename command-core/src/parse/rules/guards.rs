//! What guards refuse is revealed nowhere.

use crate::help::Help;
use crate::parse::state::Walk;

pub(in crate::parse) fn restrict(walk: &Walk<'_, '_>, help: &mut Help) {
    if walk.scope.guards.is_some() {
        help.restrict(&|spec| walk.allows(spec));
    }
}
