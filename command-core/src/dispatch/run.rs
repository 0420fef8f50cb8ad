//! The ways into a dispatcher: a line, words or a ready command, plain or async.

use super::begin::Begun;
use super::dispatcher::{Dispatcher, Plugins};
use super::outcome::{DispatchError, Dispatched, Outcome, conclude, has_handler};
use super::runner::{Async, perform};
#[cfg(feature = "std")]
use super::runner::{Plain, now};
use super::running::Running;
use crate::command::Permit;
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::parse::Tables;
use crate::spec::{Route, Spec};
use crate::words::{AsWord, Scratch, Source};

/// The permit of a command that needs no parse, and the flags on the way to it.
fn ready<T: Parse + Hooks<Ctx>, Ctx: ?Sized>(
    command: &T::Borrowing<'_>,
    running: &mut Running<'_, Ctx>,
) -> (Permit<Ctx>, u16) {
    let mut route = Route::default();
    command.route(&mut route);
    let spec = Spec::at(T::TABLE, route.steps());
    running.describe_ready(spec);
    (
        Permit { spec, label: None, ask: T::ask },
        spec.lineage().fold(0, |flags, spec| flags | spec.flags()),
    )
}

impl<T: Dispatch<Ctx>, Ctx: ?Sized, R: Plugins<Ctx, T::Output, T::Error>> Dispatcher<T, Ctx, R> {
    /// Parses `line` and runs it. Guards are asked before the arguments are read.
    ///
    /// # Errors
    ///
    /// If the line is not a command, the command is refused, or its handler fails.
    #[inline]
    pub fn dispatch(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        self.dispatch_source(Source::Line(line), context)
    }

    /// As [`dispatch`](Self::dispatch), for words that are already split.
    ///
    /// # Errors
    ///
    /// If the words are not a command, the command is refused, or its handler fails.
    #[inline]
    pub fn dispatch_words(
        &self,
        words: &[impl AsWord],
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        self.dispatch_source(AsWord::source(words), context)
    }

    /// Runs a command that is already parsed or decoded, with guards, middleware and history.
    ///
    /// # Errors
    ///
    /// If the command is refused, or its handler fails.
    pub fn dispatch_command(
        &self,
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        let running = &mut Running::new(&self.extensions, context);
        let (permit, flags) = ready::<T, Ctx>(&command, running);
        permit.ask(running.context, self.locale(running.context)).map_err(DispatchError::Denied)?;
        running
            .admit(0)
            .map_err(|halt| DispatchError::Denied(halt.denied(self.locale(running.context))))?;
        if !has_handler(flags) {
            running.end(None);
            return Ok(Outcome::Quit);
        }
        Self::perform(command, flags, running)
    }

    #[inline]
    pub(crate) fn dispatch_source(
        &self,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        let scratch = Scratch::new();
        let running = &mut Running::new(&self.extensions, context);
        match self.begin(
            &self.origin(),
            (source, &scratch),
            running,
            |_| {},
            (Self::perform, T::describe),
        ) {
            Begun::Command(result) | Begun::Over(result) => result,
            #[cfg(feature = "std")]
            Begun::Entry(entry) if R::IS_PRESENT => {
                now(self.run_stored::<Plain>(entry, running.context))
            }
            #[cfg(feature = "std")]
            Begun::Entry(_) => Ok(Outcome::Ignored),
            #[cfg(feature = "std")]
            Begun::Pending(_) => Err(DispatchError::Denied(
                crate::command::Halt::Waits.denied(self.locale(running.context)),
            )),
        }
    }

    /// Runs the handler of a command that has begun, and ends the command.
    #[inline(always)]
    fn perform(
        command: T::Borrowing<'_>,
        flags: u16,
        running: &mut Running<'_, Ctx>,
    ) -> Dispatched<T::Output, T::Error> {
        running.keep(T::ask, |context| T::reversal_of(&command, context));
        let result = T::run(command, running.context);
        running.end(result.as_ref().err().map(T::describe));
        conclude(flags, result)
    }
}

impl<T: AsyncDispatch<Ctx>, Ctx: ?Sized, R: Plugins<Ctx, T::Output, T::Error>>
    Dispatcher<T, Ctx, R>
{
    /// As [`dispatch`](Self::dispatch), for async handlers. The future is `Send` when theirs are.
    ///
    /// # Errors
    ///
    /// If the line is not a command, the command is refused, or its handler fails.
    pub async fn dispatch_async(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        self.dispatch_source_async::<Async>(Source::Line(line), context).await
    }

    /// As [`dispatch_words`](Self::dispatch_words), for async handlers.
    ///
    /// # Errors
    ///
    /// If the words are not a command, the command is refused, or its handler fails.
    pub async fn dispatch_words_async(
        &self,
        words: &[impl AsWord],
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        self.dispatch_source_async::<Async>(AsWord::source(words), context).await
    }

    /// As [`dispatch_command`](Self::dispatch_command), for async handlers.
    ///
    /// # Errors
    ///
    /// If the command is refused, or its handler fails.
    pub async fn dispatch_command_async(
        &self,
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        let running = &mut Running::new(&self.extensions, context);
        let (permit, flags) = ready::<T, Ctx>(&command, running);
        self.admit_async(Some(permit), 0, running).await.map_err(DispatchError::Denied)?;
        if !has_handler(flags) {
            running.end(None);
            return Ok(Outcome::Quit);
        }
        perform::<Async, T, Ctx>(command, flags, running).await
    }
}
