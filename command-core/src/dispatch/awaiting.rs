//! The way of a line, for a caller that may wait: for conditions, middleware and the handler.

use std::boxed::Box;

use super::begin::{Begun, Entry, Pending};
use super::dispatcher::{Dispatcher, Plugins};
use super::origin::Origin;
use super::outcome::{DispatchError, Dispatched, conclude};
use super::runner::{Runner, keep, perform};
use super::running::Running;
use crate::command::{Halt, Permit};
use crate::command::{Hooks, Parse};
use crate::error::{Denied, ParseError};
use crate::parse::Walk;
use crate::words::{Scratch, Source};

/// A line that has nothing more to wait for.
pub(super) enum Settled<O, E> {
    Entry(Box<Entry>),
    Over(Dispatched<O, E>),
}

/// What may be held across an `await`. The handlers' errors need not be `Send`, so none is here.
enum Step<'a, C, Ctx: ?Sized, O, E> {
    Command(C, u16),
    Pending(Pending<'a, Ctx, O, E>),
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    pub(super) async fn settle<M: Runner<T, Ctx>>(
        &self,
        mut origin: Origin<'_>,
        source: Source<'_>,
        context: &mut Ctx,
        mut inspect: impl FnMut(Result<&Walk<'_, '_>, &ParseError>),
    ) -> Settled<M::Output, M::Error>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let running = &mut Running::new(&self.extensions, context);
        let result = loop {
            let scratch = Scratch::new();
            let mut spec = None;
            let inspect = |parsed: Result<&Walk<'_, '_>, &ParseError>| {
                spec = parsed.ok().map(|walk| walk.spec);
                inspect(parsed);
            };
            let step = match self.begin(
                &origin,
                (source, &scratch),
                running,
                inspect,
                (keep, M::describe),
            ) {
                Begun::Command((command, flags)) => Step::Command(command, flags),
                Begun::Pending(pending) if M::WAITS => Step::Pending(pending),
                Begun::Pending(_) => {
                    break Err(DispatchError::Denied(
                        Halt::Waits.denied(self.locale(running.context)),
                    ));
                }
                Begun::Entry(entry) => return Settled::Entry(entry),
                Begun::Over(result) => break result,
            };
            match step {
                Step::Command(command, flags) => {
                    break perform::<M, T, Ctx>(command, flags, running).await;
                }
                Step::Pending(Pending::Plugin(plugin, flags)) => {
                    let result = plugin.run(running.context).await;
                    running.end(result.as_ref().err().map(M::describe));
                    break conclude(flags, result);
                }
                Step::Pending(Pending::Admission(permit)) => {
                    if let Err(denied) =
                        self.admit_async(permit.map(|permit| *permit), origin.depth, running).await
                    {
                        break Err(DispatchError::Denied(denied));
                    }
                    origin.admitted = spec;
                }
            }
        };
        Settled::Over(result)
    }

    /// Asks conditions, and then middleware.
    pub(super) async fn admit_async(
        &self,
        permit: Option<Permit<Ctx>>,
        depth: usize,
        running: &mut Running<'_, Ctx>,
    ) -> Result<(), Denied> {
        if let Some(permit) = permit {
            let verdict = permit.ask_async(running.context).await;
            verdict.map_err(|reason| permit.refusal(reason, self.locale(running.context)))?;
        }
        running.admit_async(depth).await
    }
}
