//! A command to add at run time.

use std::fmt;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::{Action, CommandType, DynamicCommand, Id, Kind, SendFn};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse, Reversal};
use crate::render::Label;
use crate::spec::Spec;
use crate::spec::tables::Cmd;

/// A command type with its handler, to add to a [`Registry`](crate::Registry).
///
/// A struct becomes one command with the struct's name. Each variant of an enum becomes a command
/// beside the static ones.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Denied, Parse, Plugin};
///
/// #[derive(Parse)]
/// struct Fetch {
///     url: String,
/// }
///
/// async fn fetch(_: &mut (), command: Fetch) -> Result<String, Denied> {
///     Ok(command.url)
/// }
///
/// let plugin = Plugin::from_async_fn::<Fetch>(fetch).name("get");
/// ```
#[must_use]
pub struct Plugin<Ctx: ?Sized, Output, Error> {
    declaration: Declaration,
    action: Action<Ctx, Output, Error>,
}

/// A plugin's type and name, which don't depend on its context.
pub struct Declaration {
    ty: CommandType,
    pub(super) name: Option<String>,
}

/// The supertrait of the public traits that only this crate may implement. It is not exported.
pub trait Sealed {}

/// A [`Plugin`] or a [`BorrowingPlugin`](crate::BorrowingPlugin).
///
/// This trait is sealed, so other crates can't implement it.
pub trait AnyPlugin: Sealed {
    #[doc(hidden)]
    fn declaration(&self) -> &Declaration;
}

/// A plugin whose handler takes the context `Ctx`, and returns `Output` or `Error`.
///
/// This trait is sealed, so other crates can't implement it.
pub trait Serves<Ctx: ?Sized, Output, Error>: Sealed {
    #[doc(hidden)]
    fn action(&self) -> Action<Ctx, Output, Error>;
}

impl<Ctx: ?Sized, Output: 'static, Error: 'static> Plugin<Ctx, Output, Error> {
    /// Creates a plugin from a type that derives `Parse` and `Command`, with the same output and
    /// error as the static set.
    pub fn of<P: Dispatch<Ctx, Output = Output, Error = Error> + 'static>() -> Self {
        let run = Arc::new(|context: &mut Ctx, command: P::Borrowing<'_>| P::run(command, context));
        Self::new::<P>(Action::plain::<P>(run, |command, context| P::reversal_of(command, context)))
    }

    /// Creates a plugin from a type that derives `Parse`, and a closure that handles it. The
    /// command is not recorded in a [`History`](crate::History), so it can't be undone.
    pub fn from_fn<P: Parse + Hooks<Ctx> + 'static>(
        handler: impl Fn(&mut Ctx, P::Borrowing<'_>) -> Result<Output, Error> + Send + Sync + 'static,
    ) -> Self {
        Self::new::<P>(Action::plain::<P>(Arc::new(handler), |_, _| Reversal::NONE))
    }

    /// Creates a plugin whose handler is an `async fn(&mut Ctx, P) -> Result<Output, Error>`.
    ///
    /// Only a dispatcher's `_async` methods can run such a plugin. The synchronous methods, such as
    /// `dispatch`, refuse it.
    pub fn from_async_fn<P: for<'a> Parse<Borrowing<'a>: Send> + Hooks<Ctx> + 'static>(
        handler: impl for<'r, 'a> SendFn<&'r mut Ctx, P::Borrowing<'a>, Result<Output, Error>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self::new::<P>(Action::asynchronous::<P>(Arc::new(handler), |_, _| Reversal::NONE))
    }

    /// Creates a plugin from a type that derives `AsyncCommand`, which `handler` executes.
    #[doc(hidden)]
    pub fn of_async<P: AsyncDispatch<Ctx> + for<'a> Parse<Borrowing<'a>: Send> + 'static>(
        handler: impl for<'r, 'a> SendFn<&'r mut Ctx, P::Borrowing<'a>, Result<Output, Error>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self::new::<P>(Action::asynchronous::<P>(Arc::new(handler), |command, context| {
            P::reversal_of(command, context)
        }))
    }

    fn new<P: Parse>(action: Action<Ctx, Output, Error>) -> Self {
        Self { declaration: Declaration::of::<P>(), action }
    }
}

impl<Ctx: ?Sized, Output, Error> Plugin<Ctx, Output, Error> {
    /// Registers the type under `name`. For a struct, `name` replaces the declared name and
    /// aliases, and an enum's commands become subcommands of `name`.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.declaration.name = Some(name.into());
        self
    }
}

impl<Ctx: ?Sized, Output, Error> Sealed for Plugin<Ctx, Output, Error> {}

impl<Ctx: ?Sized, Output, Error> AnyPlugin for Plugin<Ctx, Output, Error> {
    fn declaration(&self) -> &Declaration {
        &self.declaration
    }
}

impl<Ctx: ?Sized, Output, Error> Serves<Ctx, Output, Error> for Plugin<Ctx, Output, Error> {
    fn action(&self) -> Action<Ctx, Output, Error> {
        self.action.clone()
    }
}

impl Declaration {
    pub(super) fn of<P: Parse>() -> Self {
        Self { ty: CommandType::of::<P>(), name: None }
    }

    pub(super) fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(self.ty.grammar.root.name)
    }

    /// Returns a new identity for the plugin, and its commands.
    #[inline]
    pub(super) fn commands(&self) -> (Id, Vec<DynamicCommand>) {
        let root = Spec::of(self.ty.grammar.root);
        let is_plain_enum = root.cmd.set.is_some() && root.cmd.args.is_empty();
        if is_plain_enum && self.name.is_none() {
            let variants: Vec<_> = root.commands().filter(|spec| !spec.is(Cmd::FALLBACK)).collect();
            let id = Id::new(variants.len());
            let command = |(index, spec)| DynamicCommand::variant(id, index, self.ty, spec);
            return (id, variants.into_iter().enumerate().map(command).collect());
        }
        let id = Id::new(1);
        let is_renamed = self.name() != root.cmd.name;
        let label = Label::new(self.name(), root.docs(), is_renamed.then_some(id.first_key()));
        (id, std::vec![DynamicCommand::labelled(id, self.ty, label, Kind::Plugin)])
    }
}

impl<Ctx: ?Sized, Output, Error> fmt::Debug for Plugin<Ctx, Output, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Plugin").field(&self.declaration.name()).finish()
    }
}
