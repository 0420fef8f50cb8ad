//! The entry points of a dispatcher, which take a line, split words or a command that is already a
//! value.

use core::convert::identity;

use super::dispatcher::{Dispatcher, Plugins};
use super::outcome::{DispatchError, Dispatched, Outcome};
use super::run::RunStatus;
use crate::command::{AsyncDispatch, Dispatch};
use crate::error::ParseError;
use crate::parse::ParseState;
use crate::words::{AsWord, Scratch, Source};
#[cfg(feature = "std")]
use {
    super::job::{Async, Plain, poll_once},
    std::vec::Vec,
};

impl<T: Dispatch<Ctx>, Ctx: ?Sized, R: Plugins<Ctx, T::Output, T::Error>> Dispatcher<T, Ctx, R> {
    /// Parses `line` and runs it. Guards are asked before the arguments are read. A guard may be
    /// asked more than once for a line, as it is for help, an overload or a nested command, so it
    /// should have no side effects.
    ///
    /// # Errors
    ///
    /// Returns an error if the line is not a command, the command is refused, or its handler fails.
    pub fn dispatch(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        self.dispatch_source(Source::Line(line), identity, context)
    }

    /// Parses words that are already split, and runs them as [`dispatch`](Self::dispatch) does.
    ///
    /// # Errors
    ///
    /// Returns an error if the words are not a command, the command is refused, or its handler
    /// fails.
    pub fn dispatch_words(
        &self,
        words: &[impl AsWord],
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        self.dispatch_source(AsWord::source(words), identity, context)
    }

    /// Runs a command that is already parsed or decoded, with guards, middleware and history.
    ///
    /// Middleware sees the command's arguments if `T` derives [`Format`](crate::Format), and
    /// otherwise only its name.
    ///
    /// # Errors
    ///
    /// Returns an error if the command is refused or its handler fails.
    pub fn dispatch_command(
        &self,
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        let mut call = None;
        let request = self.read_value(command, context, &mut call)?;
        self.run(request, call.as_mut(), context).map(RunStatus::into_outcome)
    }

    /// Runs `line` as [`dispatch`](Self::dispatch) does, and returns a result for each command that
    /// runs. A stored command that fails halfway gives the outputs of the lines that ran, and then
    /// the error.
    ///
    /// An ignored line gives no result. A `quit` command gives its handler's output, and then
    /// [`Outcome::Quit`].
    #[cfg(feature = "std")]
    pub fn dispatch_all(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Vec<Dispatched<T::Output, T::Error>> {
        poll_once(self.run_all::<Plain>(line, context))
    }

    /// Reads `source` and runs it. If `source` doesn't parse, `explain` rewrites the error.
    pub(crate) fn dispatch_source(
        &self,
        source: Source<'_>,
        explain: impl FnOnce(ParseError) -> ParseError,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        let scratch = Scratch::new();
        let mut call = None;
        let describe = |state: &ParseState<'_, '_>| self.middleware.describe(state, &mut call);
        let request = match self.read(&self.origin(), source, &scratch, context, describe) {
            Ok(Some(request)) => request,
            Ok(None) => return Ok(Outcome::Ignored),
            Err(error) => return self.reject(source, explain(error), context),
        };
        match self.run(request, call.as_mut(), context)? {
            // `IS_PRESENT` keeps the code of a job out of programs that have no registry.
            #[cfg(feature = "std")]
            RunStatus::Entered(stored) if R::IS_PRESENT => {
                poll_once(self.run_stored::<Plain>(stored, context))
            }
            finished => Ok(finished.into_outcome()),
        }
    }
}

impl<T: AsyncDispatch<Ctx>, Ctx: ?Sized, R: Plugins<Ctx, T::Output, T::Error>>
    Dispatcher<T, Ctx, R>
{
    /// Parses `line` and runs it, awaiting async handlers, conditions and middleware. The future is
    /// `Send` when the handlers' futures are.
    ///
    /// # Errors
    ///
    /// Returns an error if the line is not a command, the command is refused, or its handler fails.
    pub async fn dispatch_async(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        self.dispatch_source_async(Source::Line(line), identity, context).await
    }

    /// Runs words as [`dispatch_words`](Self::dispatch_words) does, and awaits whatever is async.
    ///
    /// # Errors
    ///
    /// Returns an error if the words are not a command, the command is refused, or its handler
    /// fails.
    pub async fn dispatch_words_async(
        &self,
        words: &[impl AsWord],
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        self.dispatch_source_async(AsWord::source(words), identity, context).await
    }

    /// Runs a command as [`dispatch_command`](Self::dispatch_command) does, and awaits whatever is
    /// async.
    ///
    /// # Errors
    ///
    /// Returns an error if the command is refused or its handler fails.
    pub async fn dispatch_command_async(
        &self,
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        let mut call = None;
        // The block keeps the request, which need not be `Send`, out of this future.
        let running = {
            let request = self.read_value(command, context, &mut call)?;
            self.run_async(request, call.as_mut(), context)
        };
        running.await.map(RunStatus::into_outcome)
    }

    /// Runs `line` as [`dispatch_all`](Self::dispatch_all) does, and awaits whatever is async.
    #[cfg(feature = "std")]
    pub async fn dispatch_all_async(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Vec<Dispatched<T::Output, T::Error>> {
        self.run_all::<Async>(line, context).await
    }

    pub(crate) async fn dispatch_source_async(
        &self,
        source: Source<'_>,
        explain: impl FnOnce(ParseError) -> ParseError,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        let scratch = Scratch::new();
        let mut call = None;
        let describe = |state: &ParseState<'_, '_>| self.middleware.describe(state, &mut call);
        let running = match self.read(&self.origin(), source, &scratch, context, describe) {
            Ok(Some(request)) => self.run_async(request, call.as_mut(), context),
            Ok(None) => return Ok(Outcome::Ignored),
            Err(error) => return self.reject(source, explain(error), context),
        };
        #[cfg(feature = "std")]
        {
            let stored = match running.await? {
                RunStatus::Entered(stored) if R::IS_PRESENT => stored,
                finished => return Ok(finished.into_outcome()),
            };
            self.run_stored::<Async>(stored, context).await
        }
        #[cfg(not(feature = "std"))]
        running.await.map(RunStatus::into_outcome)
    }
}
