//! The traits of a command, forwarded through `Box`, so that a variant can box a large command.

use alloc::boxed::Box;
use core::fmt;

use super::execute::{AsyncCommand, Command, Hooks, Reversal};
use super::format::Format;
use super::guards::{Checks, Inquiry};
use super::parse::{Owned, Parse};
use crate::encode::line::Fields;
use crate::parse::complete::Suggest;
use crate::parse::{At, Build, Matches, Tables, Verifier};
use crate::spec::Route;
use crate::spec::tables::{Cmd, FieldSlots};
use crate::value::Failed;

impl<T: Tables> Tables for Box<T> {
    const TABLE: &'static Cmd = T::TABLE;
    const FIELDS: &'static [FieldSlots] = T::FIELDS;

    fn route(&self, route: &mut Route) {
        T::route(self, route);
    }
}

impl<'a, T: Build<'a>> Build<'a> for Box<T> {
    fn build(m: &Matches<'_, 'a>, at: At) -> Result<Self, Failed> {
        T::build(m, at).map(Self::new)
    }
}

impl<T: Parse> Parse for Box<T> {
    type Borrowing<'a> = Box<T::Borrowing<'a>>;
}

impl<T: Owned> Owned for Box<T> {}

impl<T: Format> Format for Box<T> {
    fn fields(&self, slot: usize, out: &mut Fields<'_, '_>) -> fmt::Result {
        T::fields(self, slot, out)
    }
}

impl<T: Hooks<Ctx>, Ctx: ?Sized> Hooks<Ctx> for Box<T> {
    fn ask<'c>(context: &'c Ctx, route: &[u16], inquiry: &mut Inquiry<'c>) {
        T::ask(context, route, inquiry);
    }

    fn candidates(context: &Ctx, route: &[u16], index: usize, suggest: Suggest<'_>) {
        T::candidates(context, route, index, suggest);
    }

    fn verify(
        context: &Ctx,
        route: &[u16],
        index: usize,
        verifier: &Verifier<'_, '_>,
    ) -> Result<(), Failed> {
        T::verify(context, route, index, verifier)
    }
}

impl<T: Command<Ctx>, Ctx: ?Sized> Command<Ctx> for Box<T> {
    type Output = T::Output;
    type Error = T::Error;

    fn execute(self, context: &mut Ctx) -> Result<T::Output, T::Error> {
        T::execute(*self, context)
    }

    fn execute_with(self, context: &mut Ctx, checks: Checks) -> Result<T::Output, T::Error> {
        T::execute_with(*self, context, checks)
    }

    fn describe(error: &T::Error) -> Option<&dyn fmt::Display> {
        T::describe(error)
    }

    fn reversal(&self, context: &Ctx) -> Reversal<Ctx> {
        T::reversal(self, context)
    }
}

impl<T: AsyncCommand<Ctx>, Ctx: ?Sized> AsyncCommand<Ctx> for Box<T> {
    type Output = T::Output;
    type Error = T::Error;

    fn execute_async(self, context: &mut Ctx) -> impl Future<Output = Result<T::Output, T::Error>> {
        T::execute_async(*self, context)
    }

    fn execute_async_with(
        self,
        context: &mut Ctx,
        checks: Checks,
    ) -> impl Future<Output = Result<T::Output, T::Error>> {
        T::execute_async_with(*self, context, checks)
    }

    fn describe(error: &T::Error) -> Option<&dyn fmt::Display> {
        T::describe(error)
    }

    fn reversal(&self, context: &Ctx) -> Reversal<Ctx> {
        T::reversal(self, context)
    }
}
