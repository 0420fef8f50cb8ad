//! All that happens to a line before a static command's handler runs.

use std::boxed::Box;
use std::cell::OnceCell;
use std::ffi::OsStr;
use std::mem::ManuallyDrop;
use std::vec::Vec;

use super::call::Call;
use super::dispatcher::{Dispatcher, Plugins};
use super::outcome::{DispatchError, Dispatched, Outcome, conclude, has_handler, unparsed};
use super::running::Running;
use crate::dynamic::{Builtins, DynamicCommand, Kind, Link, Namespace, Prepared, Resolver, follow};
use crate::error::{Mark, ParseError};
use crate::history::{Direction, Standstill};
use crate::parse::{
    Guards, Matches, Prefix, Scope, Settings, Walk, grammar, mark, no_command, open, read,
    with_matches,
};
use crate::spec::tables::{Cmd, Uses};
use crate::typed::{Hooks, Parse};
use crate::value::Failed;
use crate::words::{Cursor, Input, Scratch, Source};

/// Where a line comes from, which decides how it is read.
pub(super) struct Origin<'o, Ctx: ?Sized> {
    pub(super) settings: &'o Settings,
    pub(super) prefix: Prefix,
    pub(super) builtins: Builtins,
    pub(super) link: Option<Link<Ctx>>,
    /// How many stored commands and `source`d files the line is inside.
    pub(super) depth: usize,
    /// Whether the handler of a `quit` command comes to its output, as any other does.
    pub(super) keeps_quit_output: bool,
}

impl<'o, Ctx: ?Sized> Origin<'o, Ctx> {
    /// A line of a stored command.
    pub(super) fn of_definitions(self, settings: &'o Settings) -> Self {
        Self { settings, builtins: Builtins::default(), ..self }
    }

    /// A line of a console or a file.
    pub(super) fn of_script(self, settings: &'o Settings, has_source: bool) -> Self {
        let link = if has_source { Some(Namespace::link as Link<Ctx>) } else { self.link };
        Self { settings, builtins: Builtins { source: has_source, ..self.builtins }, link, ..self }
    }

    /// The flags that decide what a handler's result comes to.
    #[inline(always)]
    fn effective(&self, flags: u16) -> u16 {
        if self.keeps_quit_output { flags & !Cmd::QUIT } else { flags }
    }
}

/// How far a line has come.
pub(super) enum Begun<V, O, E> {
    /// It is a static command, and this was made of it.
    Command(V),
    /// It leads to further lines.
    Entry(Box<Entry>),
    Over(Dispatched<O, E>),
}

/// A stored command or a `source`, with its arguments.
pub(super) struct Entry {
    pub(super) kind: Kind,
    pub(super) arguments: Vec<Vec<u8>>,
    pub(super) mark: Mark,
    pub(super) call: Option<Call>,
}

impl Entry {
    pub(super) fn new(kind: &Kind, m: &Matches<'_, '_>) -> Box<Self> {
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
    Plugin(Box<dyn Prepared<Ctx, O, E> + 'a>, fn(&Ctx, &[u16]) -> bool),
    Travel(Direction),
    Enter(Box<Entry>),
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// A line that is given to the dispatcher itself.
    #[inline(always)]
    pub(super) fn origin(&self) -> Origin<'_, Ctx> {
        let builtins = Builtins { history: self.extensions.history().is_some(), source: false };
        Origin {
            settings: &self.settings,
            prefix: Prefix::Required,
            builtins,
            link: self.extensions.link,
            depth: 0,
            keeps_quit_output: false,
        }
    }

    /// Calls `then` with all that a line from `origin` is read against, for this user.
    #[inline(always)]
    pub(super) fn with_scope<V>(
        &self,
        origin: &Origin<'_, Ctx>,
        context: &Ctx,
        then: impl FnOnce(&Scope<'_>, Option<&dyn Resolver<Ctx>>) -> V,
    ) -> V {
        let namespace;
        let resolver = match origin.link {
            Some(link) => {
                namespace = Namespace {
                    root: T::TABLE,
                    context: Some(context),
                    builtins: origin.builtins,
                    shared: self.extensions.table.as_deref(),
                    table: OnceCell::new(),
                };
                Some(link(&namespace))
            }
            None => None,
        };
        let guards: Guards<'_> = &|route| T::allows(context, route);
        let scope = Scope {
            locale: self.locale(context),
            guards: const { T::TABLE.all_uses().any(Uses::GUARDS) }.then_some(guards),
            dynamic: resolver.map(|resolver| resolver as _),
            ..origin.settings.scope(grammar::<T>())
        };
        then(&scope, resolver)
    }

    /// Parses `source`, shows `inspect` the result, asks middleware, and gives a static command to
    /// `then`, with the flags on the way to it. Any other command is run here.
    #[inline(always)]
    pub(super) fn begin<'a, V, O, E>(
        &self,
        origin: &Origin<'_, Ctx>,
        (source, scratch): (Source<'a>, &'a Scratch),
        running: &mut Running<'_, Ctx>,
        mut inspect: impl FnMut(Result<&Walk<'_, '_>, &ParseError>),
        then: impl FnOnce(T::Borrowing<'a>, u16, &mut Running<'_, Ctx>) -> V,
    ) -> Begun<V, O, E>
    where
        R: Plugins<Ctx, O, E>,
    {
        // A command may be large, so it is not moved in and out of a type that holds these too.
        let mut other = ManuallyDrop::new(Ok(None));
        let mut flags = 0;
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
                with_matches(
                    grammar::<T>().slots,
                    scope,
                    input,
                    #[inline(always)]
                    |m| {
                        let command = read(m);
                        if command.is_ok() {
                            flags = m.walk.flags;
                            observation.describe(m);
                            inspect(Ok(&m.walk));
                        } else {
                            other = ManuallyDrop::new(
                                follow(&m.walk, resolver, &mut |command, m| {
                                    let request = self.request(command, m)?;
                                    observation.describe(m);
                                    inspect(Ok(&m.walk));
                                    Ok((request, m.walk.flags))
                                })
                                .map(Some),
                            );
                        }
                        command
                    },
                )
            },
        );
        let Ok(command) = command else {
            return match ManuallyDrop::into_inner(other).inspect_err(|error| inspect(Err(error))) {
                Ok(Some((request, flags))) => self.serve(Some(request), flags, origin, running),
                Ok(None) => Begun::Over(Ok(Outcome::Ignored)),
                Err(error) => Begun::Over(unparsed(error)),
            };
        };
        if !has_handler(flags) {
            return self.serve(None, flags, origin, running);
        }
        match running.admit(origin.depth) {
            Ok(()) => Begun::Command(then(command, origin.effective(flags), running)),
            Err(denied) => Begun::Over(Err(DispatchError::Denied(denied))),
        }
    }

    fn request<'a, O, E>(
        &self,
        command: &DynamicCommand<Ctx>,
        m: &mut Matches<'_, 'a>,
    ) -> Result<Request<'a, Ctx, O, E>, Failed>
    where
        R: Plugins<Ctx, O, E>,
    {
        if let Kind::Plugin = command.kind {
            // Another thread may have removed the command since the line was begun.
            let vanished = || no_command(&m.walk, Cursor::new(m.walk.input.start));
            return self
                .registry
                .action(command.id)
                .ok_or_else(vanished)?
                .prepare(m)
                .map(|plugin| Request::Plugin(plugin, command.ty.allows));
        }
        (command.ty.check)(m)?;
        Ok(match command.kind {
            Kind::Undo => Request::Travel(Direction::Undo),
            Kind::Redo => Request::Travel(Direction::Redo),
            _ => Request::Enter(Entry::new(&command.kind, m)),
        })
    }

    /// Asks middleware, and does what a dynamic command asks for or what a bare `quit` does.
    #[inline(always)]
    fn serve<V, O, E>(
        &self,
        request: Option<Request<'_, Ctx, O, E>>,
        flags: u16,
        origin: &Origin<'_, Ctx>,
        running: &mut Running<'_, Ctx>,
    ) -> Begun<V, O, E> {
        match running.admit(origin.depth) {
            Ok(()) => self.answer(
                request.filter(|_| has_handler(flags)),
                origin.effective(flags),
                running,
            ),
            Err(denied) => Begun::Over(Err(DispatchError::Denied(denied))),
        }
    }

    #[inline(never)]
    fn answer<V, O, E>(
        &self,
        request: Option<Request<'_, Ctx, O, E>>,
        flags: u16,
        running: &mut Running<'_, Ctx>,
    ) -> Begun<V, O, E> {
        let result = match (request, self.extensions.history()) {
            (Some(Request::Enter(mut entry)), _) => {
                entry.call = running.take_call();
                return Begun::Entry(entry);
            }
            (Some(Request::Plugin(plugin, allows)), _) => {
                running.keep(allows, |context| plugin.reversal(context));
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
        running.end(result.is_ok());
        Begun::Over(result)
    }
}
