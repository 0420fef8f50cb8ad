//! Every result of a line, for a caller that answers each.

use std::vec::Vec;

use super::dispatcher::{Dispatcher, Plugins};
use super::job::Job;
use super::job::ScriptError;
use super::outcome::{Dispatched, Outcome};
use super::runner::{Async, Plain, Runner, now};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// As [`dispatch`](Self::dispatch), with a result for each command that the line leads to. So a
    /// stored command that fails halfway gives the outputs of the lines that ran, and then the error.
    ///
    /// A line that is ignored gives none. A `quit` gives its handler's output, and then `Quit`.
    pub fn dispatch_all(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Vec<Dispatched<T::Output, T::Error>>
    where
        T: Dispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        now(self.gather::<Plain>(line, context))
    }

    /// As [`dispatch_all`](Self::dispatch_all), for async handlers.
    pub async fn dispatch_all_async(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Vec<Dispatched<T::Output, T::Error>>
    where
        T: AsyncDispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.gather::<Async>(line, context).await
    }

    async fn gather<M: Runner<T, Ctx>>(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Vec<Dispatched<M::Output, M::Error>>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut job = Job::of_message(self);
        let mut outcomes = Vec::new();
        let mut run = job.start(line, context);
        let error = loop {
            match run.next::<M>().await.map(|event| event.result) {
                Some(Ok(outcome)) => outcomes.push(outcome),
                Some(Err(error)) => break Some(ScriptError::into_error(error)),
                None => break None,
            }
        };
        drop(run);
        if job.has_quit && !outcomes.last().is_some_and(Outcome::is_quit) {
            outcomes.push(Outcome::Quit);
        }
        outcomes.into_iter().map(Ok).chain(error.map(Err)).collect()
    }
}
