//! A command to add at run time.

use std::boxed::Box;
use std::fmt;
use std::marker::PhantomData;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use crate::dynamic::{DynamicCommand, Id, Kind, Tree};
use crate::parse::parser::read;
use crate::parse::{Matches, Parse};
use crate::render::Label;
use crate::spec::Spec;
use crate::spec::tables::Cmd;
use crate::typed::command::{Dispatch, Hooks, Reversal};
use crate::value::Failed;

/// A derived type, or a closure over one, to add to a [`Registry`](crate::Registry).
///
/// A struct is one command, named after it. An enum's commands each stand beside the static ones.
#[must_use]
pub struct Plugin<Ctx: ?Sized, Output, Error> {
    tree: Tree<Ctx>,
    name: Option<String>,
    pub(super) action: Action<Ctx, Output, Error>,
}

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
    pub(crate) fn prepare<'a>(&self, m: &mut Matches<'_, 'a>) -> Preparation<'a, Ctx, O, E> {
        self.0.clone().prepare(m)
    }
}

impl<Ctx: ?Sized, O, E> Clone for Action<Ctx, O, E> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

type Reverse<P, Ctx> = for<'a> fn(&<P as Parse>::Borrowing<'a>, &Ctx) -> Reversal<Ctx>;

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

impl<Ctx: ?Sized + 'static, Output: 'static, Error: 'static> Plugin<Ctx, Output, Error> {
    /// A type that derives `Parse` and `Command`, with the same output and error as the static set.
    pub fn of<P: Dispatch<Ctx, Output = Output, Error = Error> + 'static>() -> Self {
        Self::new::<P>(|context, command| P::run(command, context), P::reversal_of)
    }

    /// A type that derives `Parse`, with a closure for its handler. To a [`History`](crate::History)
    /// the command changes nothing.
    pub fn from_fn<P: Parse + Hooks<Ctx> + 'static>(
        handler: impl Fn(&mut Ctx, P::Borrowing<'_>) -> Result<Output, Error> + Send + Sync + 'static,
    ) -> Self {
        Self::new::<P>(handler, |_, _| Reversal::NONE)
    }

    fn new<P: Parse + Hooks<Ctx> + 'static>(
        run: impl Fn(&mut Ctx, P::Borrowing<'_>) -> Result<Output, Error> + Send + Sync + 'static,
        reversal: Reverse<P, Ctx>,
    ) -> Self {
        let action = Action(Arc::new(Typed::<P, Ctx, _> { run, reversal, parses: PhantomData }));
        Self { tree: Tree::of::<P>(), name: None, action }
    }
}

impl<Ctx: ?Sized, Output, Error> Plugin<Ctx, Output, Error> {
    /// Puts the type under `name`: a struct in place of its own name and aliases, an enum as a
    /// nested set.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    pub(super) fn guests(&self, id: Id) -> Vec<DynamicCommand<Ctx>> {
        let (tree, root) = (self.tree, Spec::of(self.tree.table));
        if self.name.is_some() || tree.table.set.is_none() || !tree.table.args.is_empty() {
            let label = Label::new(self.name.as_deref().unwrap_or(root.name()), root.docs());
            return std::vec![DynamicCommand::labelled(id, tree, label, Kind::Plugin)];
        }
        let named = root.commands().filter(|spec| !spec.is(Cmd::FALLBACK));
        named
            .map(|spec| DynamicCommand { id, tree, spec, label: None, kind: Kind::Plugin })
            .collect()
    }
}

impl<Ctx: ?Sized, Output, Error> fmt::Debug for Plugin<Ctx, Output, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Plugin")
            .field(&self.name.as_deref().unwrap_or(self.tree.table.name))
            .finish()
    }
}
