//! Asking the guards and conditions of a command that is already known.

use super::denied::Denied;
use super::inquiry::{Ask, Conditions, Inquiry};
use crate::render::{Label, Locale, Message, Phrase, Topic};
use crate::spec::Spec;

/// A command, and the guards of its type.
pub(crate) struct Permit<Ctx: ?Sized> {
    pub(crate) spec: Spec,
    pub(crate) label: Option<Label>,
    pub(crate) ask: Ask<Ctx>,
}

/// Why a command can't run now.
pub(crate) enum Halt {
    Denied(Denied),
    /// Something must be awaited first.
    Waits,
}

impl<Ctx: ?Sized> Permit<Ctx> {
    pub(crate) fn inquire(
        &self,
        context: &Ctx,
        locale: &Locale,
        conditions: Conditions,
    ) -> Result<(), Halt> {
        let inquiry = Inquiry::of(self.ask, context, self.spec.route.steps(), conditions);
        inquiry.verdict.map_err(|reason| Halt::Denied(self.refusal(reason, locale)))?;
        if inquiry.waiting.is_empty() { Ok(()) } else { Err(Halt::Waits) }
    }

    /// Asks all where nothing can wait, so that an async condition refuses.
    pub(crate) fn ask(&self, context: &Ctx, locale: &Locale) -> Result<(), Denied> {
        self.inquire(context, locale, Conditions::Ask).map_err(|halt| halt.denied(locale))
    }

    /// Asks all, in order. The context is borrowed mutably so that it need not be `Sync`.
    #[cfg(feature = "std")]
    pub(crate) async fn ask_async(&self, context: &mut Ctx) -> super::inquiry::Verdict {
        let Inquiry { verdict, waiting, .. } =
            Inquiry::of(self.ask, context, self.spec.route.steps(), Conditions::Ask);
        verdict?;
        for answer in waiting {
            answer.await?;
        }
        Ok(())
    }

    pub(crate) fn refusal(&self, reason: Option<Denied>, locale: &Locale) -> Denied {
        let topic = Topic { spec: self.spec, label: self.label.as_ref(), locale };
        reason.unwrap_or_else(|| Denied::command(locale, Phrase::FullName(&topic)))
    }
}

impl Halt {
    /// The refusal of a caller that can't wait.
    #[cold]
    pub(crate) fn denied(self, locale: &Locale) -> Denied {
        match self {
            Self::Denied(denied) => denied,
            Self::Waits => Denied::new(locale.message(Message::CannotWait)),
        }
    }
}
