//! A command to add at run time.

use std::fmt;
use std::string::String;
use std::vec::Vec;

use crate::dynamic::{Action, CommandType, DynamicCommand, Id, Kind, Reverse};
use crate::render::Label;
use crate::spec::Spec;
use crate::spec::tables::Cmd;
use crate::typed::{Dispatch, Hooks, Parse, Reversal};

/// A derived type, or a closure over one, to add to a [`Registry`](crate::Registry).
///
/// A struct is one command, named after it. An enum's commands each stand beside the static ones.
#[must_use]
pub struct Plugin<Ctx: ?Sized, Output, Error> {
    ty: CommandType<Ctx>,
    name: Option<String>,
    pub(super) action: Action<Ctx, Output, Error>,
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
        let action = Action::new::<P>(run, reversal);
        Self { ty: CommandType::of::<P>(), name: None, action }
    }
}

impl<Ctx: ?Sized, Output, Error> Plugin<Ctx, Output, Error> {
    /// Puts the type under `name`: a struct in place of its own name and aliases, an enum as a
    /// nested set.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    pub(super) fn commands(&self, id: Id) -> Vec<DynamicCommand<Ctx>> {
        let ty = self.ty;
        let root = Spec::of(ty.grammar.root);
        if self.name.is_some() || root.cmd.set.is_none() || !root.cmd.args.is_empty() {
            let label = Label::new(self.name.as_deref().unwrap_or(root.name()), root.docs());
            return std::vec![DynamicCommand::labelled(id, ty, label, Kind::Plugin)];
        }
        let named = root.commands().filter(|spec| !spec.is(Cmd::FALLBACK));
        named.map(|spec| DynamicCommand { id, ty, spec, label: None, kind: Kind::Plugin }).collect()
    }
}

impl<Ctx: ?Sized, Output, Error> fmt::Debug for Plugin<Ctx, Output, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Plugin")
            .field(&self.name.as_deref().unwrap_or(self.ty.grammar.root.name))
            .finish()
    }
}
