//! The live checks and suggestions of a `Value` newtype, and the way that generated code reaches
//! them.

use crate::parse::Verifier;
use crate::parse::complete::Suggest;
use crate::value::{Failed, Given};

/// A newtype whose field has `among`, `verify`, `suggest` or `complete` for the context `Ctx`.
#[diagnostic::on_unimplemented(
    message = "the live values of `{Self}` are not for the context `{Ctx}`",
    note = "give it the same `#[command(context = …)]` as the set that takes it"
)]
pub trait LiveValue<Ctx: ?Sized> {
    /// Applies the live checks to this value, which was read from `given`.
    fn verify(
        &self,
        context: &Ctx,
        verifier: &Verifier<'_, '_>,
        given: &Given<'_, '_>,
    ) -> Result<(), Failed>;

    fn candidates(context: &Ctx, suggest: Suggest<'_>);
}

/// A compile-time switch that calls the [`LiveValue`] of a field's type if `IS_LIVE` is set, and
/// otherwise does nothing.
///
/// Unlike `Pick`, a gate can be used in a trait bound. A type with no context of its own therefore
/// works with exactly the contexts that its fields' types do.
pub struct Gate<const IS_LIVE: bool>;

/// The functions of [`LiveValue`] for a `T`, behind a [`Gate`].
pub trait Gated<T, Ctx: ?Sized> {
    fn verify(_: &T, _: &Ctx, _: &Verifier<'_, '_>, _: &Given<'_, '_>) -> Result<(), Failed> {
        Ok(())
    }

    fn candidates(_: &Ctx, _: Suggest<'_>) {}
}

impl<T, Ctx: ?Sized> Gated<T, Ctx> for Gate<false> {}

impl<T: LiveValue<Ctx>, Ctx: ?Sized> Gated<T, Ctx> for Gate<true> {
    fn verify(
        value: &T,
        context: &Ctx,
        verifier: &Verifier<'_, '_>,
        given: &Given<'_, '_>,
    ) -> Result<(), Failed> {
        value.verify(context, verifier, given)
    }

    fn candidates(context: &Ctx, suggest: Suggest<'_>) {
        T::candidates(context, suggest);
    }
}
