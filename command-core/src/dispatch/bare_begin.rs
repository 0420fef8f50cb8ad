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

pub(super) enum Begun<C, O, E> {
    Command(C, u16),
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

    pub(super) fn begin<'a, O, E>(
        &self,
        origin: &Origin<'_, Ctx>,
        source: Source<'a>,
        scratch: &'a Scratch,
        running: &Running<'_, Ctx>,
        _: impl FnMut(()),
    ) -> Begun<T::Borrowing<'a>, O, E> {
        self.with_scope(origin, running.context, |scope, ()| {
            let input = match open(scope, source, Prefix::Required) {
                Ok(Some(start)) => Input { source, lexer: scope.syntax.lexer, start, scratch },
                Ok(None) => return Begun::Over(Ok(Outcome::Ignored)),
                Err(error) => return Begun::Over(unparsed(error)),
            };
            with_matches(grammar::<T>().slots, scope, input, |m| match read(m) {
                Ok(command) if has_handler(m.walk.flags) => Begun::Command(command, m.walk.flags),
                Ok(_) => Begun::Over(Ok(Outcome::Quit)),
                Err(Failed) => Begun::Over(unparsed(error(&m.walk))),
            })
        })
    }
}
