//! A command in its tree, and the commands above and below it.

use core::marker::PhantomData;

use super::rules::Declared;
use crate::spec::Route;
use crate::spec::tables::{Arg, Cmd, Uses};

/// A command of the tree of `T`, with the route that leads to it.
pub(super) struct Place<T> {
    pub(super) cmd: &'static Cmd,
    pub(super) route: Route,
    /// The flags of this command, and those that it has from the commands above it.
    flags: u16,
    tree: PhantomData<fn() -> T>,
}

impl<T: Declared> Place<T> {
    /// Returns the root of the tree.
    ///
    /// No other function names the tables, since each codegen unit that did would get its own copy
    /// of them. The value is a constant, since zeroing a route would link `memset`.
    #[inline(never)]
    pub(super) fn root() -> Self {
        const { Self { cmd: T::TABLE, route: Route::ROOT, flags: T::TABLE.flags, tree: PhantomData } }
    }

    /// Returns the command that `route` leads to.
    pub(super) fn at(route: &Route) -> Self {
        let target = Self { route: *route, ..Self::root() };
        let steps = route.steps().iter().zip(target.lineage().skip(1));
        steps.fold(Self::root(), |parent, (&index, cmd)| parent.child(index, cmd))
    }

    /// Returns `true` if a line can't end at this command.
    pub(super) fn needs_subcommand(&self) -> bool {
        self.cmd.set.is_some() && !(T::RULES.parents && self.cmd.is(Cmd::OPTIONAL_SET))
    }

    /// Returns `true` if this command has `flag`, or has it from a command above.
    pub(super) fn inherits(&self, flag: u16) -> bool {
        self.flags & flag != 0
    }

    /// Returns the first subcommand that passes `test`. The commands of a flattened set are tested
    /// in that set's place.
    pub(super) fn find_subcommand(&self, test: &mut impl FnMut(&Cmd) -> bool) -> Option<Self> {
        self.cmd.set?.commands.iter().zip(0..).find_map(|(cmd, index)| {
            if T::RULES.flattened_sets && cmd.is(Cmd::FLATTEN) {
                self.child(index, cmd).find_subcommand(test)
            } else {
                test(cmd).then(|| self.child(index, cmd))
            }
        })
    }

    /// Returns the place of `cmd`, which is at `index` of this command's set.
    fn child(&self, index: u16, cmd: &'static Cmd) -> Self {
        // Only a flattened set hides its commands along with itself.
        let is_flattened = T::RULES.flattened_sets && self.cmd.is(Cmd::FLATTEN);
        let inherited = if is_flattened { self.flags } else { self.flags & !Cmd::HIDDEN };
        let mut child = Self { cmd, flags: inherited | cmd.flags, ..*self };
        child.route.push(index);
        child
    }

    /// Returns the commands from the root down to this one, flattened sets included.
    pub(super) fn lineage(&self) -> impl Iterator<Item = &'static Cmd> {
        let mut steps = self.route.steps().iter();
        core::iter::successors(Some(Self::root().cmd), move |parent| {
            parent.set?.commands.get(usize::from(*steps.next()?))
        })
    }

    /// Returns the argument in `slot`. Slots number the arguments of the whole lineage.
    #[inline(never)]
    pub(super) fn arg(&self, slot: usize) -> &'static Arg {
        let arg = if T::RULES.parents {
            self.lineage().flat_map(|cmd| cmd.args).nth(slot)
        } else {
            self.cmd.args.get(slot)
        };
        arg.unwrap_or(&Arg::EMPTY)
    }

    /// Returns `true` if a command above this one, this one or one below it has a secret argument.
    /// Any word of a line that stops here may then be that secret.
    pub(super) fn is_near_secret(&self) -> bool {
        T::RULES.secrets
            && (self.cmd.all_uses().any(Uses::SECRETS)
                || self.lineage().any(|cmd| cmd.args.iter().any(|arg| arg.secret)))
    }
}
