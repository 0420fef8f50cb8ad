//! What stands in for middleware, history and dynamic commands where there is no `std`.

use core::marker::PhantomData;

use crate::command::{Ask, Halt};
use crate::command::{ErrorText, Reversal};
use crate::spec::Spec;

pub(super) struct Extensions<Ctx: ?Sized>(PhantomData<fn(&Ctx)>);

impl<Ctx: ?Sized> Extensions<Ctx> {
    pub(super) const NONE: Self = Self(PhantomData);
}

pub(super) struct Running<'r, Ctx: ?Sized> {
    pub(super) context: &'r mut Ctx,
}

impl<'r, Ctx: ?Sized> Running<'r, Ctx> {
    pub(super) fn new(_: &Extensions<Ctx>, context: &'r mut Ctx) -> Self {
        Self { context }
    }

    pub(super) fn describe_ready(&mut self, _: Spec) {}

    pub(super) fn admit(&mut self, _depth: usize) -> Result<(), Halt> {
        Ok(())
    }

    pub(super) fn keep(&mut self, _: Ask<Ctx>, _: impl FnOnce(&Ctx) -> Reversal<Ctx>) {}

    pub(super) fn end(&mut self, _: Option<ErrorText<'_>>) {}
}
