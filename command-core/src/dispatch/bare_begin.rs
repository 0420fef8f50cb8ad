//! All that happens to a line before its handler runs, where there is no `std`.

use core::marker::PhantomData;

use super::bare::Running;
use super::dispatcher::Dispatcher;
use super::outcome::{Dispatched, Outcome, has_handler, unparsed};
use crate::parse::{Prefix, Scope, error, grammar, open, read, with_matches};
use crate::render::Locale;
use crate::typed::{Hooks, Parse};
use crate::value::Failed;
use crate::words::{Input, Scratch, Source};

pub(super) type Origin<'o, Ctx> = PhantomData<&'o Ctx>;

pub(super) enum Begun<V, O, E> {
    Command(V),
    Over(Dispatched<O, E>),
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    pub(super) fn origin(&self) -> Origin<'_, Ctx> {
        PhantomData
    }

    pub(super) fn locale(&self, _: &Ctx) -> &Locale {
        Locale::declared()
    }

    pub(super) fn with_scope<V>(
        &self,
        _: &Origin<'_, Ctx>,
        context: &Ctx,
        then: impl FnOnce(&Scope<'_>, ()) -> V,
    ) -> V {
        then(
            &Scope {
                guards: Some(&|route| T::allows(context, route)),
                ..self.settings.scope(grammar::<T>())
            },
            (),
        )
    }

    pub(super) fn begin<'a, V, O, E>(
        &self,
        origin: &Origin<'_, Ctx>,
        (source, scratch): (Source<'a>, &'a Scratch),
        running: &mut Running<'_, Ctx>,
        _: impl FnMut(()),
        then: impl FnOnce(T::Borrowing<'a>, u16, &mut Running<'_, Ctx>) -> V,
    ) -> Begun<V, O, E> {
        let parsed = self.with_scope(origin, running.context, |scope, ()| {
            let Some(start) = open(scope, source, Prefix::Required)? else { return Ok(None) };
            let input = Input { source, lexer: scope.syntax.lexer, start, scratch };
            with_matches(grammar::<T>().slots, scope, input, |m| match read(m) {
                Ok(command) => Ok(Some((command, m.walk.flags))),
                Err(Failed) => Err(error(&m.walk)),
            })
        });
        match parsed {
            Ok(Some((command, flags))) if has_handler(flags) => {
                Begun::Command(then(command, flags, running))
            }
            Ok(Some(_)) => Begun::Over(Ok(Outcome::Quit)),
            Ok(None) => Begun::Over(Ok(Outcome::Ignored)),
            Err(error) => Begun::Over(unparsed(error)),
        }
    }
}
