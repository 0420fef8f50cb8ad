//! Keeping refused commands out of help pages and stored commands.

use crate::help::Help;
use crate::parse::state::Walk;

/// Removes the commands that the user may not run from a help page.
pub(in crate::parse) fn restrict_help(walk: &Walk<'_, '_>, help: &mut Help) {
    if walk.scope.guards.is_some() {
        help.restrict(&|spec| walk.allows(spec));
    }
}

/// Refuses a line unless the guards allow every overload of its names. Whoever runs the line later
/// may be allowed an overload that its author is not.
#[cfg(feature = "std")]
pub(crate) fn require_every_form(walk: &Walk<'_, '_>) -> Result<(), crate::value::Failed> {
    let Some(ask) = walk.scope.guards else { return Ok(()) };
    if walk.spec.lineage().flat_map(|spec| spec.forms()).all(|form| ask(form.route.steps()).is_ok())
    {
        return Ok(());
    }
    Err(walk.fail_at_end(crate::error::Problem::Denied))
}
