//! The first step of a dispatch: from input to a request that is ready to run.

use core::fmt::Display;

use super::dispatcher::{Dispatcher, Plugins};
use super::middleware::Call;
use super::outcome::{DispatchError, Dispatched, unparsed};
use super::scope::Origin;
use crate::command::{Ask, Hooks, Parse, Permission};
use crate::error::ParseError;
use crate::parse::{ParseState, Tables, build};
use crate::render::{Locale, Message, Phrase, Topic};
use crate::spec::tables::Cmd;
use crate::spec::{Route, Spec};
use crate::text::output::display_with;
use crate::words::{Scratch, Source};
#[cfg(feature = "std")]
use {
    super::history::Direction,
    super::job::Invocation,
    crate::parse::no_command,
    crate::registry::{DynamicCommand, Kind, ParsedPlugin},
    crate::value::Failed,
    crate::words::Cursor,
    std::boxed::Box,
};

/// Without `std`, there are no plugins.
#[cfg(not(feature = "std"))]
type ParsedPlugin<'a, Ctx, O, E> =
    (core::convert::Infallible, core::marker::PhantomData<(&'a (), fn(&Ctx) -> (O, E))>);

/// The action that a line asks for. `C` is a command of the static set, and `P` is a plugin's
/// command.
pub(super) enum Target<C, P> {
    Command(C),
    /// A `quit` command that has no handler.
    Quit,
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "a plugin needs `std`"))]
    Plugin(P),
    /// `undo` or `redo`.
    #[cfg(feature = "std")]
    History(Direction),
    /// A stored command or `source`, which leads to further lines.
    #[cfg(feature = "std")]
    Lines(Box<Invocation>),
}

#[cfg(feature = "std")]
impl<C, P> Target<C, P> {
    pub(super) fn map_plugin<Q>(self, convert: impl FnOnce(P) -> Q) -> Target<C, Q> {
        match self {
            Self::Command(command) => Target::Command(command),
            Self::Quit => Target::Quit,
            Self::Plugin(plugin) => Target::Plugin(convert(plugin)),
            Self::History(direction) => Target::History(direction),
            Self::Lines(invocation) => Target::Lines(invocation),
        }
    }
}

/// The checks and flags that decide whether a command may run, and what follows it.
pub(super) struct Admission<Ctx: ?Sized> {
    pub(super) permission: Permission<Ctx>,
    /// The flags of the command and of the commands above it.
    flags: u16,
}

impl<Ctx: ?Sized> Admission<Ctx> {
    fn of(state: &ParseState<'_, '_>, ask: Ask<Ctx>) -> Self {
        let label = state.walk.scope.label.cloned();
        Self {
            permission: Permission { spec: state.walk.spec, label, ask },
            flags: state.walk.flags,
        }
    }

    pub(super) fn has_conditions(&self) -> bool {
        self.flags & Cmd::CONDITIONAL != 0
    }

    pub(super) fn quits(&self) -> bool {
        self.flags & Cmd::QUIT != 0
    }

    fn has_handler(&self) -> bool {
        !self.quits() || self.flags & Cmd::QUIT_WITH_HANDLER != 0
    }

    /// Returns the warning to show, if the command or one above it is deprecated.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a job warns"))]
    pub(super) fn deprecation<'d>(&'d self, locale: &'d Locale) -> Option<impl Display + 'd> {
        if self.flags & Cmd::DEPRECATED == 0 {
            return None;
        }
        let Permission { spec, label, .. } = &self.permission;
        let mut topics = spec.lineage().map(|spec| Topic { spec, label: label.as_ref(), locale });
        let (topic, note) = topics.find_map(|topic| Some((topic, topic.deprecated()?)))?;
        Some(display_with(move |f| {
            let values = [Phrase::FullName(&topic), Phrase::Text(note)];
            locale.show(Phrase::Message(Message::DeprecatedUse, &values)).fmt(f)
        }))
    }
}

/// A command that has been parsed and that its guards allow. `O` and `E` are the types that its
/// handler returns.
pub(crate) struct Request<'a, T: Parse, Ctx: ?Sized, O, E> {
    pub(super) target: Target<T::Borrowing<'a>, ParsedPlugin<'a, Ctx, O, E>>,
    pub(super) admission: Admission<Ctx>,
}

impl<'a, T: Parse, Ctx: ?Sized, O, E> Request<'a, T, Ctx, O, E> {
    fn new(
        target: Target<T::Borrowing<'a>, ParsedPlugin<'a, Ctx, O, E>>,
        admission: Admission<Ctx>,
    ) -> Self {
        Self { target: if admission.has_handler() { target } else { Target::Quit }, admission }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Parses `source`, and asks the guards on the way. Returns `None` if the line is blank, a
    /// comment or for someone else.
    ///
    /// `inspect` is called with the state of the finished parse, which doesn't outlive this call.
    pub(super) fn read<'a, O, E>(
        &self,
        origin: &Origin<'a>,
        source: Source<'a>,
        scratch: &'a Scratch,
        context: &Ctx,
        mut inspect: impl FnMut(&ParseState<'_, 'a>),
    ) -> Result<Option<Request<'a, T, Ctx, O, E>>, ParseError>
    where
        R: Plugins<Ctx, O, E>,
    {
        self.parse_with(origin, source, scratch, context, |dynamic, state| {
            let request = match dynamic {
                #[cfg(feature = "std")]
                Some(command) => self.read_dynamic(command, origin, state)?,
                _ => Request::new(Target::Command(build(state)?), Admission::of(state, T::ask)),
            };
            inspect(state);
            Ok(request)
        })
    }

    #[cfg(feature = "std")]
    fn read_dynamic<'a, O, E>(
        &self,
        command: &DynamicCommand,
        origin: &Origin<'a>,
        state: &mut ParseState<'_, 'a>,
    ) -> Result<Request<'a, T, Ctx, O, E>, Failed>
    where
        R: Plugins<Ctx, O, E>,
    {
        if let Kind::Plugin = command.kind {
            let Some(action) = self.registry.action(command.id) else {
                // Another thread has just removed the plugin.
                return Err(no_command(&state.walk, Cursor::new(state.walk.input.start)));
            };
            let ask = action.hooks.ask;
            let plugin = action.parse(state, command.ty.grammar, origin.settings)?;
            return Ok(Request::new(Target::Plugin(plugin), Admission::of(state, ask)));
        }
        (command.ty.check)(state)?;
        let target = match command.kind {
            Kind::Undo => Target::History(Direction::Undo),
            Kind::Redo => Target::History(Direction::Redo),
            _ => Target::Lines(Invocation::new(&command.kind, state)),
        };
        let no_guards: Ask<Ctx> = |_, _, _| {};
        Ok(Request::new(target, Admission::of(state, no_guards)))
    }

    /// Reports a `source` that did not parse to `on_rejected`, and returns its result.
    #[cold]
    pub(crate) fn reject<O, E>(
        &self,
        source: Source<'_>,
        error: ParseError,
        context: &mut Ctx,
    ) -> Dispatched<O, E> {
        self.middleware.reject(source, &error, context);
        unparsed(error)
    }

    /// Makes the request for a command that is already a value, if its guards allow it. `call` is
    /// filled if there is any middleware.
    pub(super) fn read_value<'a, O, E>(
        &self,
        command: T::Borrowing<'a>,
        context: &mut Ctx,
        call: &mut Option<Call>,
    ) -> Result<Request<'a, T, Ctx, O, E>, DispatchError<E>> {
        let mut route = Route::default();
        command.route(&mut route);
        let spec = Spec::at(T::TABLE, route.steps());
        let permission = Permission { spec, label: None, ask: T::ask };
        self.middleware.describe_value::<T>(&command, spec, call);
        let verdict = permission.ask_guards(context, self.locale(context));
        verdict.map_err(|denied| self.middleware.deny(call.as_ref(), denied, context))?;
        let flags = spec.lineage().fold(0, |flags, spec| flags | spec.flags());
        Ok(Request::new(Target::Command(command), Admission { permission, flags }))
    }
}
