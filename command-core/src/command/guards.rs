//! Gathering what the guards and conditions of a command say.

#[cfg(feature = "std")]
use std::{boxed::Box, pin::Pin, vec::Vec};

use crate::error::{Denied, Verdict};
use crate::render::{Label, Locale, Message, Phrase, Topic};
use crate::spec::Spec;

#[diagnostic::on_unimplemented(
    message = "a guard gives `bool` or `Result<(), Denied>`, and this one gives `{Self}`",
    note = "a `guard` can't be async, but in an `AsyncCommand` a `when` can"
)]
pub trait IntoVerdict {
    fn verdict(self) -> Verdict;
}

impl IntoVerdict for bool {
    #[inline]
    fn verdict(self) -> Verdict {
        if self { Ok(()) } else { Err(None) }
    }
}

impl IntoVerdict for Result<(), Denied> {
    #[inline]
    fn verdict(self) -> Verdict {
        self.map_err(Some)
    }
}

#[cfg(feature = "std")]
pub(crate) type BoxFuture<'f, T> = Pin<Box<dyn Future<Output = T> + Send + 'f>>;

/// Tells an inquiry of the guards and conditions on the way to the command at a route.
pub(crate) type Ask<Ctx> = for<'c> fn(&'c Ctx, &[u16], &mut Inquiry<'c>);

/// Whether the conditions of a command, which are its `when`s, are still to be asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conditions {
    Ask,
    Skip,
}

pub struct Inquiry<'c> {
    conditions: Conditions,
    pub(super) verdict: Verdict,
    /// The answers of async conditions.
    #[cfg(feature = "std")]
    pub(super) waiting: Vec<BoxFuture<'c, Verdict>>,
    #[cfg(not(feature = "std"))]
    pub(super) waiting: [&'c (); 0],
}

impl<'c> Inquiry<'c> {
    #[inline]
    pub(crate) fn of<Ctx: ?Sized>(
        ask: Ask<Ctx>,
        context: &'c Ctx,
        route: &[u16],
        conditions: Conditions,
    ) -> Self {
        let mut inquiry = Self { conditions, verdict: Ok(()), waiting: Default::default() };
        ask(context, route, &mut inquiry);
        inquiry
    }

    #[inline]
    #[must_use]
    pub fn wants_guard(&self) -> bool {
        self.verdict.is_ok()
    }

    #[inline]
    #[must_use]
    pub fn wants_condition(&self) -> bool {
        self.verdict.is_ok() && self.conditions == Conditions::Ask
    }

    #[inline]
    pub fn answer(&mut self, answer: impl IntoVerdict) {
        self.verdict = answer.verdict();
    }

    #[cfg(feature = "std")]
    pub(crate) fn wait_for(&mut self, answer: impl Future<Output: IntoVerdict> + Send + 'c) {
        self.waiting.push(Box::pin(async { answer.await.verdict() }));
    }
}

/// What the guards of the command at `route` say.
#[inline]
pub(crate) fn guards<Ctx: ?Sized>(ask: Ask<Ctx>, context: &Ctx, route: &[u16]) -> Verdict {
    Inquiry::of(ask, context, route, Conditions::Skip).verdict
}

/// What its guards and conditions say, where nothing can wait. An async condition refuses.
#[cfg(feature = "std")]
pub(crate) fn guards_and_conditions<Ctx: ?Sized>(
    ask: Ask<Ctx>,
    context: &Ctx,
    route: &[u16],
) -> Verdict {
    let inquiry = Inquiry::of(ask, context, route, Conditions::Ask);
    inquiry.verdict.and(inquiry.waiting.is_empty().verdict())
}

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
    pub(crate) async fn ask_async(&self, context: &mut Ctx) -> Verdict {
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
