//! The second step of a dispatch: conditions, middleware, the handler and the history.
//!
//! [`Dispatcher::run`] and [`Dispatcher::run_async`] take the same steps in the same order. A change
//! to one needs the same change to the other, and `tests/behaviour/dispatch/crossed.rs` compares
//! them.

use super::dispatcher::{Dispatcher, Plugins};
use super::middleware::Call;
use super::outcome::{DispatchError, Dispatched, Outcome};
use super::read::{Admission, Request, Target};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::spec::tables::Uses;
#[cfg(feature = "std")]
use {
    super::job::Invocation,
    crate::command::needs_async,
    crate::registry::{ParsedPlugin, Prepared, SendPlugin},
    std::boxed::Box,
};

/// The state of a request after [`Dispatcher::run`] has returned.
pub(crate) enum RunStatus<O> {
    Finished(Outcome<O>),
    /// A `quit` command has finished. The outcome is its handler's, if it has one.
    Quit(Outcome<O>),
    /// A stored command or `source` has passed its checks, and a job must now run its lines.
    #[cfg(feature = "std")]
    Entered(Box<Invocation>),
}

impl<O> RunStatus<O> {
    /// Returns the outcome that `dispatch` gives, which for `quit` drops the handler's output.
    pub(super) fn into_outcome(self) -> Outcome<O> {
        match self {
            Self::Finished(outcome) => outcome,
            Self::Quit(_) => Outcome::Quit,
            #[cfg(feature = "std")]
            Self::Entered(_) => unreachable!("a job runs the lines of a stored command"),
        }
    }
}

pub(crate) type RunResult<O, E> = Result<RunStatus<O>, DispatchError<E>>;

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Runs a request whose handler is plain. It refuses the request if anything would have to be
    /// awaited.
    ///
    /// `call` describes the request to middleware. It is `None` if there is no middleware.
    pub(super) fn run(
        &self,
        request: Request<'_, T, Ctx, T::Output, T::Error>,
        call: Option<&mut Call>,
        context: &mut Ctx,
    ) -> RunResult<T::Output, T::Error>
    where
        T: Dispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let admission = &request.admission;
        if Self::may_have_conditions(R::IS_PRESENT) && admission.has_conditions() {
            let verdict = admission.permission.ask_conditions(context, self.locale(context));
            verdict.map_err(|denied| self.middleware.deny(call.as_deref(), denied, context))?;
        }
        #[cfg(feature = "std")]
        if self.middleware.is_async()
            || matches!(&request.target, Target::Plugin(p) if p.is_async())
        {
            let denied = needs_async(self.locale(context));
            return Err(self.middleware.deny(call.as_deref(), denied, context));
        }
        let mut running =
            self.middleware.run_before(call, context).map_err(DispatchError::Denied)?;

        let result = match request.target {
            Target::Command(command) => {
                running.save_undo(|context| T::reversal_of(&command, context));
                handled(T::run(command, running.context))
            }
            Target::Quit => Ok(Outcome::Quit),
            #[cfg(feature = "std")]
            Target::Plugin(plugin) => {
                let Prepared::Plain(plugin) = plugin.into_prepared() else {
                    unreachable!("an async plugin was refused above")
                };
                running.save_undo(|context| plugin.reversal(context));
                handled(plugin.run(running.context))
            }
            #[cfg(feature = "std")]
            Target::History(direction) => {
                let locale = self.locale(running.context).clone();
                let history = self.middleware.history().expect(HAS_HISTORY);
                history.step(direction, running.context, &locale).map(Outcome::Notice)
            }
            #[cfg(feature = "std")]
            Target::Lines(invocation) => return Ok(RunStatus::Entered(running.defer(invocation))),
        };

        running.finish(&result, T::describe, &admission.permission);
        result.map(|outcome| status(outcome, admission))
    }

    /// Runs a request as [`run`](Self::run) does, and awaits whatever is async.
    pub(super) fn run_async<'a>(
        &self,
        request: Request<'a, T, Ctx, T::Output, T::Error>,
        call: Option<&mut Call>,
        context: &mut Ctx,
    ) -> impl Future<Output = RunResult<T::Output, T::Error>>
    where
        T: AsyncDispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let Request { target, admission } = request;
        // This happens outside the future, so that the future holds nothing that is not `Send`.
        #[cfg(feature = "std")]
        let target = target.map_plugin(ParsedPlugin::into_send);

        async move {
            if Self::may_have_conditions(R::IS_PRESENT) && admission.has_conditions() {
                let verdict = admission.permission.ask_conditions_async(context).await;
                let refusal = |reason| admission.permission.refusal(reason, self.locale(context));
                let verdict = verdict.map_err(refusal);
                verdict.map_err(|denied| self.middleware.deny(call.as_deref(), denied, context))?;
            }
            let admitted = self.middleware.run_before_async(call, context).await;
            let mut running = admitted.map_err(DispatchError::Denied)?;

            let result = match target {
                Target::Command(command) => {
                    running.save_undo(|context| T::reversal_of(&command, context));
                    handled(run_handler::<T, Ctx>(command, running.context).await)
                }
                Target::Quit => Ok(Outcome::Quit),
                #[cfg(feature = "std")]
                Target::Plugin(SendPlugin::Async(plugin)) => {
                    running.save_undo(|context| plugin.reversal(context));
                    handled(plugin.run(running.context).await)
                }
                #[cfg(feature = "std")]
                Target::Plugin(SendPlugin::Plain(line)) => {
                    line.parse_again().map_err(DispatchError::Parse).and_then(|plugin| {
                        running.save_undo(|context| plugin.reversal(context));
                        handled(plugin.run(running.context))
                    })
                }
                #[cfg(feature = "std")]
                Target::History(direction) => {
                    let locale = self.locale(running.context).clone();
                    let history = self.middleware.history().expect(HAS_HISTORY);
                    history
                        .step_async(direction, running.context, &locale)
                        .await
                        .map(Outcome::Notice)
                }
                #[cfg(feature = "std")]
                Target::Lines(invocation) => {
                    return Ok(RunStatus::Entered(running.defer(invocation)));
                }
            };

            running.finish(&result, T::describe, &admission.permission);
            result.map(|outcome| status(outcome, &admission))
        }
    }

    /// Returns `false` if no command can have a condition. The compiler then leaves out the code
    /// that asks them.
    const fn may_have_conditions(has_plugins: bool) -> bool {
        has_plugins || const { T::TABLE.all_uses().any(Uses::CONDITIONS) }
    }
}

#[cfg(feature = "std")]
const HAS_HISTORY: &str = "only a dispatcher with a history has `undo` and `redo`";

fn handled<O, E>(result: Result<O, E>) -> Dispatched<O, E> {
    result.map(Outcome::Done).map_err(DispatchError::Handler)
}

fn status<O, Ctx: ?Sized>(outcome: Outcome<O>, admission: &Admission<Ctx>) -> RunStatus<O> {
    if admission.quits() { RunStatus::Quit(outcome) } else { RunStatus::Finished(outcome) }
}

/// Calls [`AsyncDispatch::run_async`] behind an opaque type. The compiler can't prove that a future
/// is `Send` if it awaits the future of a trait's method directly.
fn run_handler<T: AsyncDispatch<Ctx>, Ctx: ?Sized>(
    command: T::Borrowing<'_>,
    context: &mut Ctx,
) -> impl Future<Output = Result<T::Output, T::Error>> {
    T::run_async(command, context)
}
