//! Asking the guards of a command that no line is being read for.

use super::denied::Denied;
use crate::render::{Label, Locale, Phrase, Topic};
use crate::spec::Spec;

/// A command, and the guards of its type.
pub(crate) struct Permit<Ctx: ?Sized> {
    pub(crate) spec: Spec,
    pub(crate) label: Option<Label>,
    pub(crate) allows: fn(&Ctx, &[u16]) -> bool,
}

impl<Ctx: ?Sized> Permit<Ctx> {
    pub(crate) fn ask(&self, context: &Ctx, locale: &Locale) -> Result<(), Denied> {
        if (self.allows)(context, self.spec.route.steps()) {
            return Ok(());
        }
        let topic = Topic { spec: self.spec, label: self.label.as_ref(), locale };
        Err(Denied::command(locale, Phrase::FullName(&topic)))
    }
}
