//! What stands in for middleware, history and dynamic commands where there is no `std`.

use core::marker::PhantomData;

use crate::error::Denied;
use crate::spec::Spec;
use crate::typed::Reversal;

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

    pub(super) fn admit_ready(&mut self, _: Spec) -> Result<(), Denied> {
        Ok(())
    }

    pub(super) fn keep(
        &mut self,
        _: fn(&Ctx, &[u16]) -> bool,
        _: impl FnOnce(&Ctx) -> Reversal<Ctx>,
    ) {
    }

    pub(super) fn end(&mut self, _succeeded: bool) {}
}
