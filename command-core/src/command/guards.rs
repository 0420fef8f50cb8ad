//! Asking a command's guards and conditions.
//!
//! A guard decides whether a user may see and run a command. A condition is a `when`: it decides
//! only whether the command may run now, and it may be async. Each condition is asked once for a
//! line. A guard may be asked several times, for help, overloads and nested commands.

#[cfg(feature = "std")]
use std::{boxed::Box, pin::Pin};

use crate::error::{Denied, Verdict};
use crate::render::{Label, Locale, Message, Phrase, Topic};
use crate::spec::Spec;

/// The result of a guard or a condition.
#[diagnostic::on_unimplemented(
    message = "a guard gives `bool` or `Result<(), Denied>`, and this one gives `{Self}`",
    note = "a `guard` can't be async, but in an `AsyncCommand` a `when` can"
)]
pub trait IntoVerdict {
    fn verdict(self) -> Verdict;
}

impl IntoVerdict for bool {
    fn verdict(self) -> Verdict {
        if self { Ok(()) } else { Err(None) }
    }
}

impl IntoVerdict for Result<(), Denied> {
    fn verdict(self) -> Verdict {
        self.map_err(Some)
    }
}

/// Whether `execute` asks the command's guards and conditions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Checks {
    Ask,
    /// A dispatcher has already asked them.
    Skip,
}

#[cfg(feature = "std")]
pub(crate) type BoxFuture<'f, T> = Pin<Box<dyn Future<Output = T> + Send + 'f>>;

/// A type's derived [`Hooks::ask`](super::Hooks::ask).
pub(crate) type Ask<Ctx> = for<'c> fn(&'c Ctx, &[u16], &mut Inquiry<'c>);

/// One pass over the guards and conditions on the way to a command.
///
/// Generated code offers each of them in declared order, and calls only the ones that the inquiry
/// asks for. The inquiry ends at a refusal or an async condition.
pub struct Inquiry<'c> {
    subject: Subject,
    /// How many conditions have been offered, up to the one that ended the inquiry.
    conditions_seen: usize,
    verdict: Verdict,
    /// The async condition that ended the inquiry.
    #[cfg(feature = "std")]
    pending: Option<BoxFuture<'c, Verdict>>,
    #[cfg(not(feature = "std"))]
    pending: Option<&'c core::convert::Infallible>,
}

/// The checks that an inquiry asks for.
#[derive(Clone, Copy)]
enum Subject {
    Guards,
    /// The conditions, except for the first `answered` of them.
    Conditions {
        answered: usize,
    },
}

impl<'c> Inquiry<'c> {
    fn run<Ctx: ?Sized>(subject: Subject, ask: Ask<Ctx>, context: &'c Ctx, route: &[u16]) -> Self {
        let mut inquiry = Self { subject, conditions_seen: 0, verdict: Ok(()), pending: None };
        ask(context, route, &mut inquiry);
        inquiry
    }

    fn is_over(&self) -> bool {
        self.verdict.is_err() || self.pending.is_some()
    }

    /// Returns `true` if the next guard is to be called.
    #[must_use]
    pub fn wants_guard(&self) -> bool {
        matches!(self.subject, Subject::Guards) && !self.is_over()
    }

    /// Counts the next condition, and returns `true` if it is to be called.
    #[must_use]
    pub fn wants_condition(&mut self) -> bool {
        let Subject::Conditions { answered } = self.subject else { return false };
        if self.is_over() {
            return false;
        }
        self.conditions_seen += 1;
        self.conditions_seen > answered
    }

    /// Records the result of a guard or a plain condition.
    pub fn answer(&mut self, answer: impl IntoVerdict) {
        self.verdict = answer.verdict();
    }

    /// Records the future of an async condition.
    #[cfg(feature = "std")]
    pub(crate) fn wait_for(&mut self, answer: impl Future<Output: IntoVerdict> + Send + 'c) {
        self.pending = Some(Box::pin(async { answer.await.verdict() }));
    }
}

/// Asks the guards on the way to the command at `route`.
pub(crate) fn guards<Ctx: ?Sized>(ask: Ask<Ctx>, context: &Ctx, route: &[u16]) -> Verdict {
    Inquiry::run(Subject::Guards, ask, context, route).verdict
}

/// Asks the guards and then the conditions. An async condition counts as a refusal.
#[cfg(feature = "std")]
pub(crate) fn guards_and_conditions<Ctx: ?Sized>(
    ask: Ask<Ctx>,
    context: &Ctx,
    route: &[u16],
) -> Verdict {
    guards(ask, context, route)?;
    let inquiry = Inquiry::run(Subject::Conditions { answered: 0 }, ask, context, route);
    if inquiry.pending.is_some() { Err(None) } else { inquiry.verdict }
}

/// The guards and conditions of one command, with its name for a refusal that gives no reason.
pub(crate) struct Permission<Ctx: ?Sized> {
    pub(crate) spec: Spec,
    pub(crate) label: Option<Label>,
    pub(crate) ask: Ask<Ctx>,
}

impl<Ctx: ?Sized> Permission<Ctx> {
    pub(crate) fn ask_guards(&self, context: &Ctx, locale: &Locale) -> Result<(), Denied> {
        let verdict = guards(self.ask, context, self.spec.route.steps());
        verdict.map_err(|reason| self.refusal(reason, locale))
    }

    /// Asks the conditions in declared order, and refuses the command if one is async.
    pub(crate) fn ask_conditions(&self, context: &Ctx, locale: &Locale) -> Result<(), Denied> {
        let inquiry = self.conditions_after(0, context);
        if inquiry.pending.is_some() {
            return Err(needs_async(locale));
        }
        inquiry.verdict.map_err(|reason| self.refusal(reason, locale))
    }

    /// Asks the conditions in declared order, and awaits each async one before it calls the next.
    ///
    /// The context is borrowed mutably so that the future is `Send` even if `Ctx` is not `Sync`.
    #[cfg(feature = "std")]
    pub(crate) async fn ask_conditions_async(&self, context: &mut Ctx) -> Verdict {
        let mut answered = 0;
        loop {
            let Inquiry { conditions_seen, verdict, pending, .. } =
                self.conditions_after(answered, context);
            let Some(pending) = pending else { return verdict };
            pending.await?;
            answered = conditions_seen;
        }
    }

    /// Asks the conditions in declared order. Without `std`, none of them is async.
    #[cfg(not(feature = "std"))]
    pub(crate) async fn ask_conditions_async(&self, context: &mut Ctx) -> Verdict {
        self.conditions_after(0, context).verdict
    }

    fn conditions_after<'c>(&self, answered: usize, context: &'c Ctx) -> Inquiry<'c> {
        Inquiry::run(Subject::Conditions { answered }, self.ask, context, self.spec.route.steps())
    }

    /// Returns `reason`, or else a refusal that names the command.
    pub(crate) fn refusal(&self, reason: Option<Denied>, locale: &Locale) -> Denied {
        let topic = Topic { spec: self.spec, label: self.label.as_ref(), locale };
        reason.unwrap_or_else(|| Denied::command(locale, Phrase::FullName(&topic)))
    }
}

/// Returns the refusal for a plain call that would have to await something.
pub(crate) fn needs_async(locale: &Locale) -> Denied {
    Denied::new(locale.message(Message::CannotWait))
}
