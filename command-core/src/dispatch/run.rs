//! The ways into a dispatcher: a line, words or a ready command, plain or async.

use super::mode::{Async, run};
#[cfg(feature = "std")]
use super::mode::{Plain, now};
use super::outcome::unparsed;
use super::{DispatchError, Dispatched, Dispatcher, Outcome, Plugins};
use crate::error::{Denied, ParseError};
use crate::parse::matches::Surroundings;
use crate::parse::parser::{open, read, slots, with_matches};
use crate::parse::{Parse, Settings, Tables};
use crate::render::Topic;
use crate::spec::tables::Cmd;
use crate::spec::{Route, Spec};
use crate::typed::command::{AsyncDispatch, Dispatch, Hooks};
use crate::value::Failed;
use crate::words::{AsWord, Input, Scratch, Source};

/// A type's guards, with the context that they look at.
pub(crate) struct Guards<'g, Ctx: ?Sized>(pub(crate) &'g Ctx, pub(crate) fn(&Ctx, &[u16]) -> bool);

impl<Ctx: ?Sized> Surroundings for Guards<'_, Ctx> {
    fn allows(&self, route: &[u16]) -> bool {
        self.1(self.0, route)
    }
}

/// Whether a command with `flags` has a handler to run.
#[inline]
pub(super) fn has_handler(flags: u16) -> bool {
    flags & (Cmd::QUIT | Cmd::QUIT_WITH_HANDLER) != Cmd::QUIT
}

#[inline]
fn conclude<O, E>(flags: u16, result: Result<O, E>) -> Dispatched<O, E> {
    match result {
        Ok(_) if flags & Cmd::QUIT != 0 => Ok(Outcome::Quit),
        Ok(output) => Ok(Outcome::Done(output)),
        Err(error) => Err(DispatchError::Handler(error)),
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// The command that `source` names, with the flags along its route.
    #[inline]
    fn read<'a>(
        &self,
        source: Source<'a>,
        scratch: &'a Scratch,
        context: &Ctx,
    ) -> Result<Option<(T::Borrowing<'a>, u16)>, ParseError> {
        let settings = &self.settings;
        let Some(start) = open(settings, T::TABLE, source)? else { return Ok(None) };
        let (input, guards) = (
            Input { source, dialect: settings.dialect, start, scratch },
            Guards(context, T::allows),
        );
        with_matches(const { slots(T::TABLE) }, T::TABLE, input, settings, Some(&guards), |m| {
            match read(m) {
                Ok(command) => Ok(Some((command, m.flags))),
                Err(Failed) => Err(m.take_error()),
            }
        })
    }

    /// Asks the guards of a ready command. Gives its place in the tree, and the flags on the way.
    pub(super) fn locate(
        command: &T::Borrowing<'_>,
        context: &Ctx,
        settings: &Settings,
    ) -> Result<(Spec, u16), Denied> {
        let mut route = Route::default();
        command.route(&mut route);
        let spec = Spec::at(T::TABLE, route.steps());
        if !T::allows(context, route.steps()) {
            return Err(Denied::command(
                &settings.presentation.locale,
                &settings.presentation.topic(spec).full_name(Topic::name),
            ));
        }
        Ok((spec, spec.lineage().fold(0, |flags, spec| flags | spec.flags())))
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
        #[cfg(feature = "std")]
        if let Some(engine) = self.engine.as_deref() {
            return now(self.run_ready::<Plain>(engine, command, context));
        }
        let (_, flags) =
            Self::locate(&command, context, &self.settings).map_err(DispatchError::Denied)?;
        if has_handler(flags) {
            conclude(flags, T::run(command, context))
        } else {
            Ok(Outcome::Quit)
        }
    }

    #[inline]
    fn dispatch_source(
        &self,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        #[cfg(feature = "std")]
        if let Some(engine) = self.engine.as_deref() {
            return self.dispatch_job(engine, source, context);
        }
        match self.read(source, &Scratch::new(), context) {
            Ok(Some((command, flags))) if has_handler(flags) => {
                conclude(flags, T::run(command, context))
            }
            Ok(Some(_)) => Ok(Outcome::Quit),
            Ok(None) => Ok(Outcome::Ignored),
            Err(error) => unparsed(error),
        }
    }

    #[cfg(feature = "std")]
    #[inline(never)]
    fn dispatch_job(
        &self,
        engine: &dyn super::engine::Engine<T, Ctx, R>,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        now(self.run_whole::<Plain>(engine, source, context))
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
        #[cfg(feature = "std")]
        if let Some(engine) = self.engine.as_deref() {
            return self.run_ready::<Async>(engine, command, context).await;
        }
        let (_, flags) =
            Self::locate(&command, context, &self.settings).map_err(DispatchError::Denied)?;
        Self::execute_async(command, flags, context).await
    }

    async fn dispatch_source_async(
        &self,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        #[cfg(feature = "std")]
        if let Some(engine) = self.engine.as_deref() {
            return self.run_whole::<Async>(engine, source, context).await;
        }
        let scratch = Scratch::new();
        match self.read(source, &scratch, context) {
            Ok(Some((command, flags))) => Self::execute_async(command, flags, context).await,
            Ok(None) => Ok(Outcome::Ignored),
            Err(error) => unparsed(error),
        }
    }

    async fn execute_async(
        command: T::Borrowing<'_>,
        flags: u16,
        context: &mut Ctx,
    ) -> Dispatched<T::Output, T::Error> {
        if !has_handler(flags) {
            return Ok(Outcome::Quit);
        }
        conclude(flags, run::<Async, T, Ctx>(command, context).await)
    }
}
