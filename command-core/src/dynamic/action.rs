//! A plugin's handler, without its type.

use std::boxed::Box;
use std::marker::PhantomData;
use std::sync::Arc;

use crate::parse::{Matches, read};
use crate::typed::{Parse, Reversal};
use crate::value::Failed;

/// A parsed command whose type is erased.
pub(crate) trait Prepared<Ctx: ?Sized, O, E> {
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx>;
    fn run(self: Box<Self>, context: &mut Ctx) -> Result<O, E>;
}

type Preparation<'a, Ctx, O, E> = Result<Box<dyn Prepared<Ctx, O, E> + 'a>, Failed>;

trait Handler<Ctx: ?Sized, O, E>: Send + Sync {
    fn prepare<'a>(self: Arc<Self>, m: &mut Matches<'_, 'a>) -> Preparation<'a, Ctx, O, E>;
}

/// A plugin's handler.
pub struct Action<Ctx: ?Sized, O, E>(Arc<dyn Handler<Ctx, O, E>>);

impl<Ctx: ?Sized, O, E> Action<Ctx, O, E> {
    pub(crate) fn new<P: Parse + 'static>(
        run: impl Fn(&mut Ctx, P::Borrowing<'_>) -> Result<O, E> + Send + Sync + 'static,
        reversal: Reverse<P, Ctx>,
    ) -> Self
    where
        Ctx: 'static,
    {
        Self(Arc::new(Typed::<P, Ctx, _> { run, reversal, parses: PhantomData }))
    }

    pub(crate) fn prepare<'a>(&self, m: &mut Matches<'_, 'a>) -> Preparation<'a, Ctx, O, E> {
        self.0.clone().prepare(m)
    }
}

impl<Ctx: ?Sized, O, E> Clone for Action<Ctx, O, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

pub(crate) type Reverse<P, Ctx> = for<'a> fn(&<P as Parse>::Borrowing<'a>, &Ctx) -> Reversal<Ctx>;

struct Typed<P: Parse, Ctx: ?Sized, F> {
    run: F,
    reversal: Reverse<P, Ctx>,
    parses: PhantomData<fn() -> P>,
}

impl<P, Ctx, O, E, F> Handler<Ctx, O, E> for Typed<P, Ctx, F>
where
    P: Parse + 'static,
    Ctx: ?Sized + 'static,
    F: Fn(&mut Ctx, P::Borrowing<'_>) -> Result<O, E> + Send + Sync + 'static,
{
    fn prepare<'a>(self: Arc<Self>, m: &mut Matches<'_, 'a>) -> Preparation<'a, Ctx, O, E> {
        Ok(Box::new(Bound { command: read(m)?, typed: self }))
    }
}

struct Bound<'a, P: Parse, Ctx: ?Sized, F> {
    command: P::Borrowing<'a>,
    typed: Arc<Typed<P, Ctx, F>>,
}

impl<P: Parse, Ctx: ?Sized, O, E, F> Prepared<Ctx, O, E> for Bound<'_, P, Ctx, F>
where
    F: Fn(&mut Ctx, P::Borrowing<'_>) -> Result<O, E>,
{
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx> {
        (self.typed.reversal)(&self.command, context)
    }

    fn run(self: Box<Self>, context: &mut Ctx) -> Result<O, E> {
        (self.typed.run)(context, self.command)
    }
}
