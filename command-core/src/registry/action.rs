//! A plugin's handler and parsed command, with the plugin's own type erased.

use std::boxed::Box;
use std::sync::Arc;

use crate::command::{Ask, BoxFuture, Hooks, IntoVerdict, Parse, Reversal};
use crate::error::ParseError;
use crate::parse::complete::Suggest;
use crate::parse::{
    Grammar, Guards, ParseState, Scope, Settings, Verifier, Verify, Walk, build, error, walk,
    with_state,
};
use crate::render::{Label, Locale};
use crate::spec::Spec;
use crate::value::Failed;
use crate::words::{Cursor, Input};

/// The parts of a plugin's declaration that look at the context.
pub(crate) struct PluginHooks<Ctx: ?Sized> {
    pub(crate) ask: Ask<Ctx>,
    pub(crate) candidates: fn(&Ctx, &[u16], usize, Suggest<'_>),
    pub(crate) verify: fn(&Ctx, &[u16], usize, &Verifier<'_, '_>) -> Result<(), Failed>,
}

/// A parsed command with its handler.
pub(crate) enum Prepared<'a, Ctx: ?Sized, O, E> {
    Plain(Box<dyn PreparedPlain<Ctx, O, E> + 'a>),
    Async(Box<dyn PreparedAsync<Ctx, O, E> + 'a>),
}

/// A parsed command whose handler is plain.
pub(crate) trait PreparedPlain<Ctx: ?Sized, O, E> {
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx>;
    fn run(self: Box<Self>, context: &mut Ctx) -> Result<O, E>;
}

/// A parsed command whose handler is async.
pub(crate) trait PreparedAsync<Ctx: ?Sized, O, E>: Send {
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx>;
    fn run<'r>(self: Box<Self>, context: &'r mut Ctx) -> BoxFuture<'r, Result<O, E>>
    where
        Self: 'r;
}

/// A function that builds a plugin's command from a walked line, and pairs it with its handler.
type Prepare<Ctx, O, E> = dyn for<'a> Fn(&mut ParseState<'_, 'a>) -> Result<Prepared<'a, Ctx, O, E>, Failed>
    + Send
    + Sync;

/// A plugin's handler and hooks. The context need not be `'static`.
pub struct Action<Ctx: ?Sized, O, E> {
    pub(crate) prepare: Arc<Prepare<Ctx, O, E>>,
    pub(crate) hooks: PluginHooks<Ctx>,
}

impl<Ctx: ?Sized, O: 'static, E: 'static> Action<Ctx, O, E> {
    pub(crate) fn plain<P: Parse + Hooks<Ctx> + 'static>(
        run: Arc<impl Fn(&mut Ctx, P::Borrowing<'_>) -> Result<O, E> + Send + Sync + 'static>,
        reverse: impl Fn(&P::Borrowing<'_>, &Ctx) -> Reversal<Ctx> + Copy + Send + Sync + 'static,
    ) -> Self {
        Self::new::<P>(Arc::new(move |state| {
            let command =
                WithHandler::<P, _, _> { command: build(state)?, run: run.clone(), reverse };
            Ok(Prepared::Plain(Box::new(command)))
        }))
    }

    pub(crate) fn asynchronous<P: for<'a> Parse<Borrowing<'a>: Send> + Hooks<Ctx> + 'static>(
        run: Arc<
            impl for<'r, 'a> SendFn<&'r mut Ctx, P::Borrowing<'a>, Result<O, E>> + Send + Sync + 'static,
        >,
        reverse: impl Fn(&P::Borrowing<'_>, &Ctx) -> Reversal<Ctx> + Copy + Send + Sync + 'static,
    ) -> Self {
        Self::new::<P>(Arc::new(move |state| {
            let command =
                WithHandler::<P, _, _> { command: build(state)?, run: run.clone(), reverse };
            Ok(Prepared::Async(Box::new(command)))
        }))
    }

    fn new<P: Hooks<Ctx>>(prepare: Arc<Prepare<Ctx, O, E>>) -> Self {
        Self {
            prepare,
            hooks: PluginHooks { ask: P::ask, candidates: P::candidates, verify: P::verify },
        }
    }
}

impl<Ctx: ?Sized, O, E> Clone for Action<Ctx, O, E> {
    fn clone(&self) -> Self {
        Self { prepare: self.prepare.clone(), hooks: PluginHooks { ..self.hooks } }
    }
}

/// A plugin's parsed command, with the functions that run it and that save its `Undo`.
struct WithHandler<'a, P: Parse, F, G> {
    command: P::Borrowing<'a>,
    run: Arc<F>,
    reverse: G,
}

impl<'a, P: Parse, Ctx: ?Sized, O, E, F, G> PreparedPlain<Ctx, O, E> for WithHandler<'a, P, F, G>
where
    F: Fn(&mut Ctx, P::Borrowing<'a>) -> Result<O, E>,
    G: Fn(&P::Borrowing<'a>, &Ctx) -> Reversal<Ctx>,
{
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx> {
        (self.reverse)(&self.command, context)
    }

    fn run(self: Box<Self>, context: &mut Ctx) -> Result<O, E> {
        (self.run)(context, self.command)
    }
}

impl<'a, P, Ctx: ?Sized, O: 'static, E: 'static, F, G> PreparedAsync<Ctx, O, E>
    for WithHandler<'a, P, F, G>
where
    P: Parse<Borrowing<'a>: Send> + 'static,
    F: for<'r> SendFn<&'r mut Ctx, P::Borrowing<'a>, Result<O, E>> + Send + Sync + 'static,
    G: Fn(&P::Borrowing<'a>, &Ctx) -> Reversal<Ctx> + Send,
{
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx> {
        (self.reverse)(&self.command, context)
    }

    fn run<'r>(self: Box<Self>, context: &'r mut Ctx) -> BoxFuture<'r, Result<O, E>>
    where
        Self: 'r,
    {
        Box::pin((*self.run).start(context, self.command))
    }
}

/// An `async fn(A, B) -> Output` whose future is `Send`. This trait is the bound of async
/// middleware and of async plugins.
///
/// Every such function implements this trait. So does an async closure that names its arguments'
/// types and borrows nothing that it has captured.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Call, Denied, SendFn};
///
/// async fn allow(_: &Call, _: &mut ()) -> Result<(), Denied> {
///     Ok(())
/// }
///
/// fn middleware(_: impl for<'a> SendFn<&'a Call, &'a mut (), Result<(), Denied>>) {}
/// middleware(allow);
/// ```
pub trait SendFn<A, B, Output> {
    #[doc(hidden)]
    type Future: Future<Output = Output> + Send;

    #[doc(hidden)]
    fn start(&self, first: A, second: B) -> Self::Future;
}

impl<A, B, F: Fn(A, B) -> R, R: Future + Send> SendFn<A, B, R::Output> for F {
    type Future = R;

    fn start(&self, first: A, second: B) -> R {
        self(first, second)
    }
}

/// A plugin's command that has been parsed.
pub(crate) struct ParsedPlugin<'a, Ctx: ?Sized, O, E> {
    prepared: Prepared<'a, Ctx, O, E>,
    line: Box<PluginLine<'a, Ctx, O, E>>,
}

/// A plugin's command in a form that is `Send`, so that a future can hold it across an `await`.
pub(crate) enum SendPlugin<'a, Ctx: ?Sized, O, E> {
    Async(Box<dyn PreparedAsync<Ctx, O, E> + 'a>),
    /// The command of a plain plugin need not be `Send`, so only its line is kept.
    Plain(Box<PluginLine<'a, Ctx, O, E>>),
}

/// The data that is needed to parse a plugin's command again, with the same result.
pub(crate) struct PluginLine<'a, Ctx: ?Sized, O, E> {
    action: Action<Ctx, O, E>,
    settings: &'a Settings,
    grammar: &'static Grammar,
    locale: Locale,
    label: Option<Label>,
    input: Input<'a>,
    /// Where the plugin's own words begin.
    start: Cursor,
    /// The command that the first parse chose.
    spec: Spec,
}

impl<Ctx: ?Sized, O, E> Action<Ctx, O, E> {
    /// Parses the rest of the line as the plugin's command.
    pub(crate) fn parse<'a>(
        self,
        state: &mut ParseState<'_, 'a>,
        grammar: &'static Grammar,
        settings: &'a Settings,
    ) -> Result<ParsedPlugin<'a, Ctx, O, E>, Failed> {
        let prepared = (self.prepare)(state)?;
        let Walk { scope, input, levels, spec, .. } = &state.walk;
        let line = PluginLine {
            action: self,
            settings,
            grammar,
            locale: scope.locale.clone(),
            label: scope.label.cloned(),
            input: *input,
            start: levels[0].start,
            spec: *spec,
        };
        Ok(ParsedPlugin { prepared, line: Box::new(line) })
    }
}

impl<'a, Ctx: ?Sized, O, E> ParsedPlugin<'a, Ctx, O, E> {
    pub(crate) fn is_async(&self) -> bool {
        matches!(self.prepared, Prepared::Async(_))
    }

    pub(crate) fn into_prepared(self) -> Prepared<'a, Ctx, O, E> {
        self.prepared
    }

    pub(crate) fn into_send(self) -> SendPlugin<'a, Ctx, O, E> {
        match self.prepared {
            Prepared::Async(command) => SendPlugin::Async(command),
            Prepared::Plain(_) => SendPlugin::Plain(self.line),
        }
    }
}

impl<'a, Ctx: ?Sized, O, E> PluginLine<'a, Ctx, O, E> {
    /// Parses the command of a plain plugin again.
    ///
    /// The program's guards and live checks are not asked a second time. Only the route that they
    /// allowed before is accepted, so the same overload is chosen.
    pub(crate) fn parse_again(&self) -> Result<Box<dyn PreparedPlain<Ctx, O, E> + 'a>, ParseError> {
        let is_chosen = |route: &[u16]| self.spec.route.steps().starts_with(route);
        let outer = self.settings.scope(self.grammar);
        let guards: Guards<'_> = &|route| is_chosen(route).verdict();
        let verify: Verify<'_> = &|route, _, _| if is_chosen(route) { Ok(()) } else { Err(Failed) };
        let scope = Scope {
            locale: &self.locale,
            label: self.label.as_ref(),
            guards: Some(guards),
            verify: Some(verify),
            outer: Some(&outer),
            ..outer
        };
        with_state(self.grammar.slots, &scope, self.input, |state| {
            state.start_at(self.start);
            walk(state);
            match (self.action.prepare)(state) {
                Ok(Prepared::Plain(command)) => Ok(command),
                Ok(Prepared::Async(_)) => unreachable!("the first parse gave a plain command"),
                Err(Failed) => Err(error(&state.walk)),
            }
        })
    }
}
