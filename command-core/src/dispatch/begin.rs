//! All that happens to a line before a static command's handler runs.

use std::boxed::Box;
use std::cell::OnceCell;
use std::vec::Vec;

use super::call::Call;
use super::dispatcher::{Dispatcher, Plugins};
use super::outcome::{DispatchError, Dispatched, Outcome, conclude, has_handler, unparsed};
use super::running::Running;
use crate::dynamic::{
    Builtins, DynamicCommand, Kind, Link, Namespace, Prepared, Resolver, read_line,
};
use crate::error::{Mark, ParseError};
use crate::history::Direction;
use crate::parse::{Matches, Prefix, Scope, Settings, Walk, grammar, mark, no_command, read};
use crate::spec::tables::Cmd;
use crate::typed::{Hooks, Parse};
use crate::value::Failed;
use crate::words::{Cursor, Scratch, Source};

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

/// How far a line has come. `C` is a static command.
pub(super) enum Begun<C, O, E> {
    /// Only its handler is left. It has the flags of the commands on the way to it.
    Command(C, u16),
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
        let arguments = m.slots.iter().flatten().map(|bound| bound.word.bytes().to_vec()).collect();
        Box::new(Self { kind: kind.clone(), arguments, mark: mark(&m.walk), call: None })
    }
}

/// What a line that names a dynamic command asks for.
enum Request<'a, Ctx: ?Sized, O, E> {
    Plugin(Box<dyn Prepared<Ctx, O, E> + 'a>),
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
        let scope = Scope {
            locale: self.locale(context),
            guards: Some(&|route| T::allows(context, route)),
            dynamic: resolver.map(|resolver| resolver as _),
            ..origin.settings.scope(grammar::<T>())
        };
        then(&scope, resolver)
    }

    /// Parses `source`, shows `inspect` the result, and asks middleware. What is not a static
    /// command is run here too.
    #[inline(always)]
    pub(super) fn begin<'a, O, E>(
        &self,
        origin: &Origin<'_, Ctx>,
        source: Source<'a>,
        scratch: &'a Scratch,
        running: &mut Running<'_, Ctx>,
        mut inspect: impl FnMut(Result<&Walk<'_, '_>, &ParseError>),
    ) -> Begun<T::Borrowing<'a>, O, E>
    where
        R: Plugins<Ctx, O, E>,
    {
        let mut request = None;
        let mut flags = 0;
        let parsed = self.with_scope(
            origin,
            running.context,
            #[inline(always)]
            |scope, resolver| {
                read_line(
                    scope,
                    resolver,
                    source,
                    scratch,
                    origin.prefix,
                    #[inline(always)]
                    |dynamic, m| {
                        let command = match dynamic {
                            None => Some(read(m)?),
                            Some(dynamic) => {
                                request = Some(self.request(dynamic, m)?);
                                None
                            }
                        };
                        if let Some(observers) = running.observers {
                            (observers.describe)(m, &mut running.call);
                        }
                        inspect(Ok(&m.walk));
                        flags = m.walk.flags;
                        Ok(command)
                    },
                )
            },
        );
        let command = match parsed {
            Ok(Some(command)) => command,
            Ok(None) => return Begun::Over(Ok(Outcome::Ignored)),
            Err(error) => {
                inspect(Err(&error));
                return Begun::Over(unparsed(error));
            }
        };
        if let Err(denied) = running.admit(origin.depth) {
            return Begun::Over(Err(DispatchError::Denied(denied)));
        }
        let has_handler = has_handler(flags);
        if origin.keeps_quit_output {
            flags &= !Cmd::QUIT;
        }
        match command {
            Some(command) if has_handler => Begun::Command(command, flags),
            _ => self.serve(request.filter(|_| has_handler), flags, running),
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
                .map(Request::Plugin);
        }
        (command.ty.check)(m)?;
        Ok(match command.kind {
            Kind::Undo => Request::Travel(Direction::Undo),
            Kind::Redo => Request::Travel(Direction::Redo),
            _ => Request::Enter(Entry::new(&command.kind, m)),
        })
    }

    /// Does what a dynamic command asks for. With no request, the command is a bare `quit`.
    #[inline(never)]
    fn serve<C, O, E>(
        &self,
        request: Option<Request<'_, Ctx, O, E>>,
        flags: u16,
        running: &mut Running<'_, Ctx>,
    ) -> Begun<C, O, E> {
        let result = match (request, self.extensions.history()) {
            (Some(Request::Enter(mut entry)), _) => {
                entry.call = running.take_call();
                return Begun::Entry(entry);
            }
            (Some(Request::Plugin(plugin)), _) => {
                running.keep(|context| plugin.reversal(context));
                conclude(flags, plugin.run(running.context))
            }
            (Some(Request::Travel(direction)), Some(history)) => {
                let locale = self.locale(running.context).clone();
                let notice = (history.travel)(history.find, running.context, direction, &locale);
                notice.map(Outcome::Notice).map_err(DispatchError::History)
            }
            _ => Ok(Outcome::Quit),
        };
        running.end(result.is_ok());
        Begun::Over(result)
    }
}
