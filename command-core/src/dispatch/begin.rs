//! All that happens to a line before a static command's handler runs.

use std::boxed::Box;
use std::ffi::OsStr;
use std::mem::ManuallyDrop;
use std::vec::Vec;

use super::call::Call;
use super::dispatcher::{Dispatcher, Plugins};
use super::history::{Direction, Standstill};
use super::origin::Origin;
use super::outcome::{DispatchError, Dispatched, Outcome, conclude, has_handler, unparsed};
use super::running::{Observation, Running};
use crate::command::{Ask, Conditions, Halt, Permit};
use crate::command::{Describe, Hooks, Parse};
use crate::error::{Mark, ParseError};
use crate::parse::{
    ParseState, Reached, Walk, build, error, grammar, mark, no_command, open, walk, with_state,
};
use crate::registry::{AsyncCommand, DynamicCommand, Kind, Prepared, follow};
use crate::spec::tables::{Cmd, Uses};
use crate::value::Failed;
use crate::words::{Cursor, Input, Scratch, Source};

/// How far a line has come.
pub(super) enum Begun<'a, V, Ctx: ?Sized, O, E> {
    /// It is a static command, and this was made of it.
    Command(V),
    /// It leads to further lines.
    Entry(Box<Entry>),
    Pending(Pending<'a, Ctx, O, E>),
    Over(Dispatched<O, E>),
}

/// What a line must wait for.
pub(super) enum Pending<'a, Ctx: ?Sized, O, E> {
    /// Its conditions, if it has any, and then middleware. A parsed command need not be `Send`, so
    /// the line is read again after that.
    Admission(Option<Box<Permit<Ctx>>>),
    /// An async plugin's handler, with the command's flags.
    Plugin(Box<dyn AsyncCommand<Ctx, O, E> + 'a>, u16),
}

/// A stored command or a `source`, with its arguments.
pub(super) struct Entry {
    pub(super) kind: Kind,
    pub(super) arguments: Vec<Vec<u8>>,
    pub(super) mark: Mark,
    pub(super) call: Option<Call>,
}

impl Entry {
    #[inline]
    pub(super) fn new(kind: &Kind, m: &ParseState<'_, '_>) -> Box<Self> {
        let argument = |word| {
            let in_home =
                matches!(kind, Kind::Source).then(|| m.walk.input.home_path(word)).flatten();
            in_home.map_or(word.bytes(), OsStr::as_encoded_bytes).to_vec()
        };
        let arguments = m.slots.iter().flatten().map(|bound| argument(&bound.word)).collect();
        Box::new(Self { kind: kind.clone(), arguments, mark: mark(&m.walk), call: None })
    }
}

/// What a line that names a dynamic command asks for.
enum Request<'a, Ctx: ?Sized, O, E> {
    Plugin(Prepared<'a, Ctx, O, E>, Ask<Ctx>),
    Travel(Direction),
    Enter(Box<Entry>),
}

/// What is kept of a parse for the steps after it.
struct Parsed<Ctx: ?Sized> {
    flags: u16,
    /// It is there if the command has conditions.
    permit: Option<Box<Permit<Ctx>>>,
    /// Whether the line is read again, and is another command than the one that was let through.
    is_changed: bool,
}

impl<Ctx: ?Sized> Parsed<Ctx> {
    const NONE: Self = Self { flags: 0, permit: None, is_changed: false };

    /// `ask` is there if the command's type has conditions.
    #[inline(always)]
    fn of(
        m: &ParseState<'_, '_>,
        ask: Option<Ask<Ctx>>,
        origin: &Origin<'_>,
        observation: &mut Observation<'_, Ctx>,
    ) -> Self {
        let Walk { flags, spec, scope, .. } = &m.walk;
        if let Some(admitted) = &origin.admitted {
            return Self { flags: *flags, permit: None, is_changed: !admitted.is_same(spec) };
        }
        observation.describe(m);
        let permit = |ask| Box::new(Permit { spec: *spec, label: scope.label.cloned(), ask });
        Self {
            flags: *flags,
            permit: ask.filter(|_| flags & Cmd::CONDITIONAL != 0).map(permit),
            is_changed: false,
        }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Parses `source`, shows `inspect` the result, asks conditions and middleware, and gives a
    /// static command to `then`, with the flags on the way to it. Any other plain command is run here.
    #[inline(always)]
    pub(super) fn begin<'a, V, O, E>(
        &self,
        origin: &Origin<'_>,
        (source, scratch): (Source<'a>, &'a Scratch),
        running: &mut Running<'_, Ctx>,
        mut inspect: impl FnMut(Result<&Walk<'_, '_>, &ParseError>),
        (then, describe): (
            impl FnOnce(T::Borrowing<'a>, u16, &mut Running<'_, Ctx>) -> V,
            Describe<E>,
        ),
    ) -> Begun<'a, V, Ctx, O, E>
    where
        R: Plugins<Ctx, O, E>,
    {
        // A command may be large, so it is not moved in and out of a type that holds these too.
        let mut other = ManuallyDrop::new(Ok(None));
        let mut parsed = ManuallyDrop::new(Parsed::NONE);
        let Running { context, observation } = running;
        let command = self.with_scope(
            origin,
            context,
            #[inline(always)]
            |scope, resolver| {
                let start = open(scope, source, origin.prefix)
                    .map_err(|error| other = ManuallyDrop::new(Err(error)));
                let input = Input {
                    source,
                    lexer: scope.syntax.lexer,
                    start: start.ok().flatten().ok_or(Failed)?,
                    scratch,
                };
                with_state(
                    grammar::<T>().slots,
                    scope,
                    input,
                    #[inline(always)]
                    |m| {
                        let reached = walk(m);
                        let command =
                            if let Reached::Static = reached { build(m) } else { Err(Failed) };
                        if command.is_ok() {
                            let ask = const { T::TABLE.all_uses().any(Uses::CONDITIONS) }
                                .then_some(T::ask as Ask<Ctx>);
                            parsed = ManuallyDrop::new(Parsed::of(m, ask, origin, observation));
                            inspect(Ok(&m.walk));
                        } else if let Reached::Dynamic(name) = reached {
                            // Only a copy goes out of line, so that the origin stays in registers.
                            let origin = &{ *origin };
                            let followed = follow(&m.walk, name, resolver, &mut |command, m| {
                                let request = self.request(command, m)?;
                                let ask = if let Request::Plugin(_, ask) = request {
                                    Some(ask)
                                } else {
                                    None
                                };
                                inspect(Ok(&m.walk));
                                Ok((
                                    request,
                                    Parsed::of(
                                        m,
                                        ask.filter(|_| R::IS_PRESENT),
                                        origin,
                                        observation,
                                    ),
                                ))
                            });
                            other = ManuallyDrop::new(followed.map(Some));
                        } else {
                            other = ManuallyDrop::new(Err(error(&m.walk)));
                        }
                        command
                    },
                )
            },
        );
        let Ok(command) = command else {
            return match ManuallyDrop::into_inner(other).inspect_err(|error| inspect(Err(error))) {
                Ok(Some((request, mut parsed))) => {
                    // This lets the compiler drop the asking where there are no plugins.
                    parsed.permit = parsed.permit.filter(|_| R::IS_PRESENT);
                    self.serve(Some(request), parsed, origin, running, describe)
                }
                Ok(None) => Begun::Over(Ok(Outcome::Ignored)),
                Err(error) => Begun::Over(unparsed(error)),
            };
        };
        let parsed = ManuallyDrop::into_inner(parsed);
        let flags = parsed.flags;
        if !has_handler(flags) {
            return self.serve(None, parsed, origin, running, describe);
        }
        match self.admit(parsed, origin, running) {
            None => Begun::Command(then(command, origin.effective(flags), running)),
            Some(halted) => halted,
        }
    }

    fn request<'a, O, E>(
        &self,
        command: &DynamicCommand,
        m: &mut ParseState<'_, 'a>,
    ) -> Result<Request<'a, Ctx, O, E>, Failed>
    where
        R: Plugins<Ctx, O, E>,
    {
        if let Kind::Plugin = command.kind {
            // Another thread may have removed the command since the line was begun.
            let vanished = || no_command(&m.walk, Cursor::new(m.walk.input.start));
            let action = self.registry.action(command.id).ok_or_else(vanished)?;
            return Ok(Request::Plugin((action.prepare)(m)?, action.hooks.ask));
        }
        (command.ty.check)(m)?;
        Ok(match command.kind {
            Kind::Undo => Request::Travel(Direction::Undo),
            Kind::Redo => Request::Travel(Direction::Redo),
            _ => Request::Enter(Entry::new(&command.kind, m)),
        })
    }

    /// Asks conditions and middleware, and gives what the line comes to unless they agree at once.
    #[inline(always)]
    fn admit<'a, V, O, E>(
        &self,
        parsed: Parsed<Ctx>,
        origin: &Origin<'_>,
        running: &mut Running<'_, Ctx>,
    ) -> Option<Begun<'a, V, Ctx, O, E>> {
        let halt = match (origin.admitted, &parsed.permit) {
            (Some(spec), _) if parsed.is_changed => Halt::Denied(
                Permit { spec, label: None, ask: T::ask }
                    .refusal(None, self.locale(running.context)),
            ),
            (Some(_), _) => return None,
            (None, Some(permit))
                if let Err(halt) = permit.inquire(
                    running.context,
                    self.locale(running.context),
                    Conditions::Ask,
                ) =>
            {
                halt
            }
            (None, _) => running.admit(origin.depth).err()?,
        };
        Some(match halt {
            Halt::Denied(denied) => Begun::Over(Err(DispatchError::Denied(denied))),
            Halt::Waits => Begun::Pending(Pending::Admission(parsed.permit)),
        })
    }

    /// Does what a dynamic command asks for, or what a bare `quit` does, once that is admitted.
    #[inline(always)]
    fn serve<'a, V, O, E>(
        &self,
        request: Option<Request<'a, Ctx, O, E>>,
        parsed: Parsed<Ctx>,
        origin: &Origin<'_>,
        running: &mut Running<'_, Ctx>,
        describe: Describe<E>,
    ) -> Begun<'a, V, Ctx, O, E> {
        let flags = parsed.flags;
        let request = request.filter(|_| has_handler(flags));
        match self.admit(parsed, origin, running) {
            None => self.answer(request, origin.effective(flags), running, describe),
            Some(halted) => halted,
        }
    }

    #[inline(never)]
    fn answer<'a, V, O, E>(
        &self,
        request: Option<Request<'a, Ctx, O, E>>,
        flags: u16,
        running: &mut Running<'_, Ctx>,
        describe: Describe<E>,
    ) -> Begun<'a, V, Ctx, O, E> {
        let result = match (request, self.extensions.history()) {
            (Some(Request::Enter(mut entry)), _) => {
                entry.call = running.take_call();
                return Begun::Entry(entry);
            }
            (Some(Request::Plugin(Prepared::Async(plugin), ask)), _) => {
                running.keep(ask, |context| plugin.reversal(context));
                return Begun::Pending(Pending::Plugin(plugin, flags));
            }
            (Some(Request::Plugin(Prepared::Plain(plugin), ask)), _) => {
                running.keep(ask, |context| plugin.reversal(context));
                conclude(flags, plugin.run(running.context))
            }
            (Some(Request::Travel(direction)), Some(history)) => {
                let locale = self.locale(running.context).clone();
                let notice = (history.travel)(history.find, running.context, direction, &locale);
                notice.map(Outcome::Notice).map_err(|standstill| match standstill {
                    Standstill::Denied(denied) => DispatchError::Denied(denied),
                    Standstill::Nothing(error) => DispatchError::History(error),
                })
            }
            _ => Ok(Outcome::Quit),
        };
        running.end(result.as_ref().err().map(|error| error.describe(describe)));
        Begun::Over(result)
    }
}
