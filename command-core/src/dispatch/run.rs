//! The ways into a dispatcher: a line, words or a ready command, plain or async.

use super::begin::Begun;
use super::dispatcher::{Dispatcher, Plugins};
use super::outcome::{DispatchError, Dispatched, Outcome, conclude, has_handler};
use super::runner::{Async, keep, perform};
#[cfg(feature = "std")]
use super::runner::{Plain, now};
use super::running::Running;
use crate::error::Permit;
use crate::parse::Tables;
use crate::spec::{Route, Spec};
use crate::typed::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::words::{AsWord, Scratch, Source};

/// How far a line has come once any plain handler has run.
type Performed<O, E> = Begun<Dispatched<O, E>, O, E>;

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// As `begin`, for a command that needs no parse.
    fn begin_ready<'a, V, O, E>(
        &self,
        command: T::Borrowing<'a>,
        running: &mut Running<'_, Ctx>,
        then: impl FnOnce(T::Borrowing<'a>, u16, &mut Running<'_, Ctx>) -> V,
    ) -> Begun<V, O, E> {
        let mut route = Route::default();
        command.route(&mut route);
        let spec = Spec::at(T::TABLE, route.steps());
        let permit = Permit { spec, label: None, allows: T::allows };
        let admitted = permit
            .ask(running.context, self.locale(running.context))
            .and_then(|()| running.admit_ready(spec));
        let flags = spec.lineage().fold(0, |flags, spec| flags | spec.flags());
        match admitted {
            Err(denied) => Begun::Over(Err(DispatchError::Denied(denied))),
            Ok(()) if has_handler(flags) => Begun::Command(then(command, flags, running)),
            Ok(()) => {
                running.end(true);
                Begun::Over(Ok(Outcome::Quit))
            }
        }
    }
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
        self.finish(self.begin_ready(command, running, Self::perform), running)
    }

    #[inline]
    fn dispatch_source(
        &self,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        let scratch = Scratch::new();
        let running = &mut Running::new(&self.extensions, context);
        self.finish(
            self.begin(&self.origin(), (source, &scratch), running, |_| {}, Self::perform),
            running,
        )
    }

    /// Runs the handler of a command that has begun, and ends the command.
    #[inline(always)]
    fn perform(
        command: T::Borrowing<'_>,
        flags: u16,
        running: &mut Running<'_, Ctx>,
    ) -> Dispatched<T::Output, T::Error> {
        running.keep(T::allows, |context| T::reversal_of(&command, context));
        let result = T::run(command, running.context);
        running.end(result.is_ok());
        conclude(flags, result)
    }

    #[inline(always)]
    #[cfg_attr(not(feature = "std"), expect(unused_variables, reason = "there is no entry"))]
    fn finish(
        &self,
        begun: Performed<T::Output, T::Error>,
        running: &mut Running<'_, Ctx>,
    ) -> Dispatched<T::Output, T::Error> {
        match begun {
            Begun::Command(result) | Begun::Over(result) => result,
            #[cfg(feature = "std")]
            Begun::Entry(entry) if R::IS_PRESENT => {
                now(self.run_stored::<Plain>(entry, running.context))
            }
            #[cfg(feature = "std")]
            Begun::Entry(_) => Ok(Outcome::Ignored),
        }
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
        self.dispatch_source_async(Source::Line(line), context).await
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
        self.dispatch_source_async(AsWord::source(words), context).await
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
        self.run_async(context, |running| self.begin_ready(command, running, keep)).await
    }

    async fn dispatch_source_async(
        &self,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        let scratch = Scratch::new();
        self.run_async(context, |running| {
            self.begin(&self.origin(), (source, &scratch), running, |_| {}, keep)
        })
        .await
    }

    /// The handlers' errors need not be `Send`, so none is held across an `await`.
    async fn run_async<'a>(
        &self,
        context: &mut Ctx,
        begin: impl FnOnce(&mut Running<'_, Ctx>) -> Begun<(T::Borrowing<'a>, u16), T::Output, T::Error>,
    ) -> Dispatched<T::Output, T::Error> {
        let running = &mut Running::new(&self.extensions, context);
        let (command, flags) = 'command: {
            #[cfg_attr(
                not(feature = "std"),
                expect(unused_variables, reason = "there is no entry")
            )]
            let entry = match begin(running) {
                Begun::Command(command) => break 'command command,
                #[cfg(feature = "std")]
                Begun::Entry(entry) if R::IS_PRESENT => entry,
                #[cfg(feature = "std")]
                Begun::Entry(_) => return Ok(Outcome::Ignored),
                Begun::Over(result) => return result,
            };
            #[cfg(feature = "std")]
            return self.run_stored::<Async>(entry, running.context).await;
        };
        perform::<Async, T, Ctx>(command, flags, running).await
    }
}
