//! Gathering what the guards and conditions of a command say.

#[cfg(feature = "std")]
use std::{boxed::Box, pin::Pin, vec::Vec};

use super::denied::Denied;

/// A refusal has a reason if its guard gave one.
pub type Verdict = Result<(), Option<Denied>>;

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
