//! Helpers that let generated code infer its types, and that keep a mistake in a declaration to one
//! message.

use core::convert::Infallible;
use core::fmt::{self, Display, Write};
use core::future::{Ready, ready};
use core::marker::PhantomData;
use core::ops::RangeBounds;

use super::execute::Hooks;
use super::format::Format;
use super::guards::{Checks, Inquiry, IntoVerdict, Permission};
use super::parse::Parse;
use crate::error::Denied;
use crate::parse::complete::Suggest;
use crate::parse::{At, Build, Matches, Tables, Verifier};
use crate::render::{Locale, Phrase};
use crate::spec::tables::{Cmd, FieldSlots, Uses};
use crate::spec::{Route, Spec};
use crate::value::Failed;

/// A type that a handler may return.
#[diagnostic::on_unimplemented(
    message = "this handler returns `{Self}`, which is not what the set gives",
    label = "expected `{Output}` or `Result<{Output}, {Error}>`",
    note = "the set's types are named by `#[command(output = …, error = …)]`; its error, `{Error}`, needs `From` for the error that a handler returns",
    note = "for an `async` handler, derive `AsyncCommand`"
)]
pub trait Returned<Output, Error> {
    fn into_result(self) -> Result<Output, Error>;
}

impl<Output, Error> Returned<Output, Error> for Output {
    fn into_result(self) -> Result<Output, Error> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<Output, Error: From<F>, F> Returned<Output, Error> for Result<Output, F> {
    fn into_result(self) -> Result<Output, Error> {
        self.map_err(Error::from)
    }
}

/// A handler's result, in a set whose output is named `Reply`. The library's own `Reply` adds
/// inherent methods that serialize the value. For any other type, the methods of [`Unconverted`]
/// apply.
pub struct Converting<Output, T>(pub(crate) T, pub(crate) PhantomData<Output>);

impl<Output, T> Converting<Output, T> {
    pub fn new(returned: T) -> Self {
        Self(returned, PhantomData)
    }
}

/// The fallbacks of [`Converting`], which leave the handler's result unchanged.
pub trait Unconverted<T>: Sized {
    #[must_use]
    fn convert_ok(self) -> Self {
        self
    }

    fn convert(self) -> T;
}

impl<Output, T> Unconverted<T> for Converting<Output, T> {
    fn convert(self) -> T {
        self.0
    }
}

/// [`Returned`], with the message for a set whose output is named `Reply`.
#[diagnostic::on_unimplemented(
    message = "this handler returns `{Self}`, which can't become a `{Output}`",
    label = "expected a value or a `Result<_, {Error}>`",
    note = "for `command_core::Reply`, the value needs `#[derive(serde::Serialize)]`",
    note = "for a `Result`, name the set's error with `#[command(error = …)]`; it is now `{Error}`, and needs `From` for the error that a handler returns",
    note = "for an `async` handler, derive `AsyncCommand`"
)]
pub trait Replied<Output, Error> {
    fn into_result(self) -> Result<Output, Error>;
}

#[diagnostic::do_not_recommend]
impl<Output, Error, T: Returned<Output, Error>> Replied<Output, Error> for T {
    fn into_result(self) -> Result<Output, Error> {
        Returned::into_result(self)
    }
}

#[diagnostic::on_unimplemented(
    message = "a set with a guard needs an error type with `From<Denied>`, and `{Self}` has none",
    note = "name one with `#[command(error = …)]`; `command_core::Denied` itself will do"
)]
/// An error type that can hold a guard's refusal.
pub trait Refusal {
    /// Returns the error for a refusal of the command `name`, with the guard's reason if it gave one.
    fn refuse(name: &str, reason: Option<Denied>) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: From<Denied>> Refusal for E {
    fn refuse(name: &str, reason: Option<Denied>) -> Self {
        reason.unwrap_or_else(|| Denied::command(Locale::declared(), Phrase::Text(name))).into()
    }
}

/// The usual error of firmware. It loses the reason, but only for a caller of `execute`: a console
/// asks the guards itself. `From<Denied>` is left unimplemented, because a second `From` for
/// `fmt::Error` could break type inference in any program that depends on this crate.
#[diagnostic::do_not_recommend]
impl Refusal for fmt::Error {
    fn refuse(_: &str, _: Option<Denied>) -> Self {
        Self
    }
}

/// A choice of behaviour by the traits that `T` implements, as in `Probe`. The compiler picks an
/// inherent item if its bounds hold, and otherwise the item of the same name in [`Otherwise`].
pub struct Pick<T>(pub T);

impl<T: Future> Pick<T> {
    pub fn future(self) -> T {
        self.0
    }

    #[cfg(feature = "std")]
    pub fn tell<'c>(self, inquiry: &mut Inquiry<'c>)
    where
        T: Future<Output: IntoVerdict> + Send + 'c,
    {
        inquiry.wait_for(self.0);
    }
}

impl<'e, E: Display> Pick<&'e E> {
    #[must_use]
    pub fn text(self) -> Option<&'e dyn Display> {
        Some(self.0)
    }
}

impl<T: Default> Pick<T> {
    #[must_use]
    pub fn quit_output() -> T {
        T::default()
    }
}

impl<T: From<&'static str>> Pick<T> {
    pub fn from_literal(text: &'static str, _read: impl FnOnce() -> T) -> T {
        text.into()
    }
}

impl<E: Refusal> Pick<E> {
    #[must_use]
    pub fn denied(denied: Denied) -> E {
        // The name is needed only to make up a missing reason.
        E::refuse("", Some(denied))
    }
}

impl Pick<Infallible> {
    pub fn widen<E>(error: Infallible) -> E {
        match error {}
    }
}

impl<T: Format> Pick<&T> {
    pub fn write_line(self, mut out: &mut dyn Write) -> bool {
        self.0.write_line(&mut out).is_ok()
    }
}

impl<T: Tables> Pick<T> {
    pub fn build<'a>(m: &Matches<'_, 'a>, at: At) -> Result<T, Failed>
    where
        T: Build<'a>,
    {
        T::build(m, at)
    }

    pub fn route(inner: &T, route: &mut Route) {
        inner.route(route);
    }

    pub fn ask<'c, Ctx: ?Sized>(context: &'c Ctx, route: &[u16], inquiry: &mut Inquiry<'c>)
    where
        T: Hooks<Ctx>,
    {
        T::ask(context, route, inquiry);
    }

    pub fn candidates<Ctx: ?Sized>(context: &Ctx, route: &[u16], index: usize, suggest: Suggest<'_>)
    where
        T: Hooks<Ctx>,
    {
        T::candidates(context, route, index, suggest);
    }

    pub fn verify<Ctx: ?Sized>(
        context: &Ctx,
        route: &[u16],
        index: usize,
        verifier: &Verifier<'_, '_>,
    ) -> Result<(), Failed>
    where
        T: Hooks<Ctx>,
    {
        T::verify(context, route, index, verifier)
    }

    pub const TABLE: &'static Cmd = T::TABLE;
    pub const FIELDS: &'static [FieldSlots] = T::FIELDS;
}

/// The fallbacks of [`Pick`].
///
/// The fallbacks for a type that lacks `Parse` never run, because [`nestable`] fails the build.
/// They only keep that mistake to one message.
pub trait Otherwise<T>: Sized {
    const TABLE: &'static Cmd = &Cmd::BROKEN;
    const FIELDS: &'static [FieldSlots] = &[];

    fn future(self) -> Ready<T>;

    fn tell(self, inquiry: &mut Inquiry<'_>)
    where
        T: IntoVerdict;

    fn text<'e>(self) -> Option<&'e dyn Display> {
        None
    }

    fn write_line(self, _: &mut dyn Write) -> bool {
        false
    }

    #[must_use]
    fn quit_output() -> T {
        panic!("`execute` on a `quit` variant needs a handler, or an output type with `Default`")
    }

    fn from_literal(_text: &'static str, read: impl FnOnce() -> T) -> T {
        read()
    }

    #[must_use]
    fn denied(denied: Denied) -> T {
        panic!("{denied}, and `execute` can't say so: give the set an `error` with `From<Denied>`")
    }

    fn widen<E: From<T>>(error: T) -> E {
        error.into()
    }

    fn build(_: &Matches<'_, '_>, _: At) -> Result<T, Failed> {
        Err(Failed)
    }

    fn route(_: &T, _: &mut Route) {}

    fn ask<Ctx: ?Sized>(_: &Ctx, _: &[u16], inquiry: &mut Inquiry<'_>) {
        inquiry.answer(false);
    }

    fn candidates<Ctx: ?Sized>(_: &Ctx, _: &[u16], _: usize, _: Suggest<'_>) {}

    fn verify<Ctx: ?Sized>(
        _: &Ctx,
        _: &[u16],
        _: usize,
        _: &Verifier<'_, '_>,
    ) -> Result<(), Failed> {
        Err(Failed)
    }
}

impl<T> Otherwise<T> for Pick<T> {
    fn future(self) -> Ready<T> {
        ready(self.0)
    }

    fn tell(self, inquiry: &mut Inquiry<'_>)
    where
        T: IntoVerdict,
    {
        inquiry.answer(self.0);
    }
}

/// The guards of a nested command that is passed to a handler. If the command has no hooks for this
/// context, [`Unguarded`] applies instead.
pub struct Below<T, Ctx: ?Sized>(PhantomData<(T, Ctx)>);

impl<T: Tables + Hooks<Ctx>, Ctx: ?Sized> Below<T, Ctx> {
    pub fn refusal(command: &T, context: &Ctx, checks: Checks) -> Option<Denied> {
        let has_checks = const { T::TABLE.all_uses().any(Uses::GUARDS.union(Uses::CONDITIONS)) };
        if !has_checks || checks == Checks::Skip {
            return None;
        }
        let mut route = Route::default();
        command.route(&mut route);
        let spec = Spec::at(T::TABLE, route.steps());
        let permission = Permission { spec, label: None, ask: T::ask };
        let guards = permission.ask_guards(context, Locale::declared());
        guards.and_then(|()| permission.ask_conditions(context, Locale::declared())).err()
    }
}

/// The fallback of [`Below`], which refuses nothing.
pub trait Unguarded<T, Ctx: ?Sized> {
    fn refusal(_: &T, _: &Ctx, _: Checks) -> Option<Denied> {
        None
    }
}

impl<T, Ctx: ?Sized> Unguarded<T, Ctx> for Below<T, Ctx> {}

/// Compiles only for a type that derives `Parse`.
pub const fn nestable<T: Parse>() {}

/// Accepts only `()`, so that a `check` which returns a changed value does not compile.
pub const fn passed((): ()) {}

pub fn contains<T: PartialOrd>(value: &T, range: impl RangeBounds<T>) -> bool {
    range.contains(value)
}
