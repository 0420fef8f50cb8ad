//! All that happens to a line before its handler runs, where there is no `std`.

use core::marker::PhantomData;

use super::bare::Running;
use super::dispatcher::Dispatcher;
use super::outcome::{DispatchError, Dispatched, Outcome, has_handler, unparsed};
use super::runner::{Runner, keep, perform};
use crate::command::{Describe, Hooks, Parse};
use crate::command::{Permit, guards};
use crate::error::Denied;
use crate::parse::{Prefix, Scope, build, error, grammar, open, walk, with_state};
use crate::render::Locale;
use crate::spec::tables::{Cmd, Uses};
use crate::value::Failed;
use crate::words::{Input, Scratch, Source};

pub(super) type Origin<'o> = PhantomData<&'o ()>;

pub(super) enum Begun<V, O, E> {
    Command(V),
    Over(Dispatched<O, E>),
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    pub(super) fn origin(&self) -> Origin<'_> {
        PhantomData
    }

    pub(super) fn locale(&self, _: &Ctx) -> &Locale {
        Locale::declared()
    }

    pub(super) fn with_scope<V>(
        &self,
        _: &Origin<'_>,
        context: &Ctx,
        then: impl FnOnce(&Scope<'_>, ()) -> V,
    ) -> V {
        then(
            &Scope {
                prefix: self.prefix.and_then(|prefix| prefix(context)),
                guards: Some(&|route| guards(T::ask, context, route)),
                ..self.settings.scope(grammar::<T>())
            },
            (),
        )
    }

    pub(super) async fn admit_async(
        &self,
        permit: Option<Permit<Ctx>>,
        _depth: usize,
        running: &mut Running<'_, Ctx>,
    ) -> Result<(), Denied> {
        permit.map_or(Ok(()), |permit| permit.ask(running.context, Locale::declared()))
    }

    pub(super) async fn dispatch_source_async<M: Runner<T, Ctx>>(
        &self,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error> {
        let scratch = Scratch::new();
        let running = &mut Running::new(&self.extensions, context);
        let (command, flags) = match self.begin(
            &self.origin(),
            (source, &scratch),
            running,
            |()| {},
            (keep, M::describe),
        ) {
            Begun::Command(command) => command,
            Begun::Over(result) => return result,
        };
        perform::<M, T, Ctx>(command, flags, running).await
    }

    pub(super) fn begin<'a, V, O, E>(
        &self,
        origin: &Origin<'_>,
        (source, scratch): (Source<'a>, &'a Scratch),
        running: &mut Running<'_, Ctx>,
        _: impl FnMut(()),
        (then, _): (impl FnOnce(T::Borrowing<'a>, u16, &mut Running<'_, Ctx>) -> V, Describe<E>),
    ) -> Begun<V, O, E> {
        let parsed = self.with_scope(origin, running.context, |scope, ()| {
            let Some(start) = open(scope, source, Prefix::Required)? else { return Ok(None) };
            let input = Input { source, lexer: scope.syntax.lexer, start, scratch };
            with_state(grammar::<T>().slots, scope, input, |m| {
                walk(m);
                match build(m) {
                    Ok(command) => Ok(Some((command, m.walk.flags, m.walk.spec))),
                    Err(Failed) => Err(error(&m.walk)),
                }
            })
        });
        match parsed {
            Ok(Some((_, flags, spec)))
                if const { T::TABLE.all_uses().any(Uses::CONDITIONS) }
                    && flags & Cmd::CONDITIONAL != 0
                    && let Err(denied) = (Permit { spec, label: None, ask: T::ask })
                        .ask(running.context, Locale::declared()) =>
            {
                Begun::Over(Err(DispatchError::Denied(denied)))
            }
            Ok(Some((command, flags, _))) if has_handler(flags) => {
                Begun::Command(then(command, flags, running))
            }
            Ok(Some(_)) => Begun::Over(Ok(Outcome::Quit)),
            Ok(None) => Begun::Over(Ok(Outcome::Ignored)),
            Err(error) => Begun::Over(unparsed(error)),
        }
    }
}
