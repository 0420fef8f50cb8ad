//! The view of a command, and the ways from it to others.

use core::any::Any;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::ControlFlow;

use super::arg_spec::ArgSpec;
use super::route::Route;
use super::tables::{Arg, Cmd, Key, Notes, Set};

/// A read-only view of a command, or of the type at the root, as it was declared.
///
/// ```
/// use command_core::Parse;
///
/// #[derive(Parse)]
/// enum Kv {
///     /// Read a value.
///     Get { key: String },
/// }
///
/// let get = Kv::spec().commands().next().unwrap();
/// assert_eq!((get.name(), get.summary()), ("get", "Read a value."));
/// assert!(get.args().all(|arg| arg.is_required()));
/// ```
#[derive(Clone, Copy)]
pub struct Spec {
    pub(crate) root: &'static Cmd,
    pub(crate) route: Route,
    pub(crate) cmd: &'static Cmd,
    /// The command's flags and those of the variants that flatten it into its set.
    flags: u16,
}

impl Spec {
    #[inline]
    pub(crate) fn of(root: &'static Cmd) -> Self {
        Self { root, route: Route::default(), cmd: root, flags: root.flags }
    }

    #[inline(never)]
    pub(crate) fn at(root: &'static Cmd, steps: &[u16]) -> Self {
        steps.iter().fold(Self::of(root), |spec, &step| spec.child(step))
    }

    /// The command that the first `depth` steps of the route lead to.
    #[inline(never)]
    pub(crate) fn ancestor(&self, depth: usize) -> Self {
        Self::at(self.root, self.route.steps().get(..depth).unwrap_or_default())
    }

    #[inline(never)]
    pub(crate) fn child(mut self, index: u16) -> Self {
        self.descend(index);
        self
    }

    /// Becomes the command at `index` of its set.
    #[inline(always)]
    pub(crate) fn descend(&mut self, index: u16) {
        if let Some(cmd) = self.cmd.set.and_then(|set| set.commands.get(usize::from(index))) {
            let inherited = if self.cmd.is(Cmd::FLATTEN) { self.flags & !Cmd::FLATTEN } else { 0 };
            self.push(index, cmd);
            self.flags |= inherited;
        }
    }

    /// Becomes `cmd`, which is at `index` of this command's set, and inherits no flags.
    #[inline]
    pub(crate) fn push(&mut self, index: u16, cmd: &'static Cmd) {
        self.route.push(index);
        self.cmd = cmd;
        self.flags = cmd.flags;
    }

    #[inline]
    pub(crate) fn is(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    #[inline]
    pub(crate) fn flags(&self) -> u16 {
        self.flags
    }

    #[cfg(feature = "std")]
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        core::ptr::eq(self.root, other.root) && self.route == other.route
    }

    pub(crate) fn is_root(&self) -> bool {
        self.route.len() == 0
    }

    /// The root, each command that is typed on the way here, and this one.
    pub(crate) fn lineage(&self) -> Lineage<'_> {
        Lineage { last: self, depth: 0 }
    }

    /// The command or the root that this one is typed after.
    #[inline(never)]
    #[must_use]
    pub fn parent(&self) -> Option<Self> {
        let above = self.ancestor(self.route.len().checked_sub(1)?);
        if above.cmd.is(Cmd::FLATTEN) { above.parent() } else { Some(above) }
    }

    /// The argument in `slot`, with its command. Slots count the arguments from the root down.
    #[inline(never)]
    pub(crate) fn slot(&self, mut slot: usize) -> (Self, &'static Arg) {
        for spec in self.lineage() {
            match spec.cmd.args.get(slot) {
                Some(arg) => return (spec, arg),
                None => slot -= spec.cmd.args.len(),
            }
        }
        (*self, &Arg::EMPTY)
    }

    /// This command and its overloads, in declared order.
    #[inline(never)]
    pub(crate) fn forms(&self) -> Forms {
        match self.parent() {
            Some(parent) if self.is(Cmd::OVERLOAD) => {
                Forms::Overloads(self.name(), Commands::new(&parent))
            }
            _ => Forms::Alone(Some(*self)),
        }
    }

    /// A note of the variant, or else of the type that it holds.
    fn note<T>(&self, pick: fn(&'static Notes) -> Option<T>) -> Option<T> {
        pick(self.cmd.notes).or_else(|| pick(self.cmd.inner?.notes))
    }

    /// A note of the command, or else of the nearest set or command above it.
    fn inherited<T>(&self, pick: fn(&'static Notes) -> Option<T>) -> Option<T> {
        (0..=self.route.len()).rev().find_map(|depth| self.ancestor(depth).note(pick))
    }

    /// A note of the command, or else of the nearest variant that flattens it.
    fn shared_note(
        &self,
        pick: fn(&'static Notes) -> Option<&'static str>,
    ) -> Option<&'static str> {
        self.note(pick).or_else(|| {
            let above = self.ancestor(self.route.len().checked_sub(1)?);
            above.cmd.is(Cmd::FLATTEN).then(|| above.shared_note(pick))?
        })
    }

    /// The name to type. It may be several words.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.cmd.name
    }

    /// The other names that select this command.
    #[must_use]
    pub fn aliases(&self) -> &'static [&'static str] {
        self.cmd.notes.aliases
    }

    /// The whole doc comment.
    #[must_use]
    pub fn docs(&self) -> &'static str {
        self.cmd.docs
    }

    /// The doc comment's first paragraph.
    #[must_use]
    pub fn summary(&self) -> &'static str {
        summary(self.docs())
    }

    /// The example lines.
    #[must_use]
    pub fn examples(&self) -> &'static [&'static str] {
        self.note(|notes| Some(notes.examples).filter(|all| !all.is_empty())).unwrap_or_default()
    }

    /// The heading that help lists this command under.
    #[must_use]
    pub fn group(&self) -> Option<&'static str> {
        self.shared_note(|notes| notes.group)
    }

    /// What to use instead, if the command is deprecated.
    #[must_use]
    pub fn deprecated(&self) -> Option<&'static str> {
        self.shared_note(|notes| notes.deprecated)
    }

    /// The text that follows the command's help.
    #[must_use]
    pub fn footer(&self) -> Option<&'static str> {
        self.note(|notes| notes.footer)
    }

    /// The command's `meta` of the type `T`, or else that of the nearest set or command above it.
    #[must_use]
    pub fn meta<T: Any>(&self) -> Option<&'static T> {
        let own = |notes: &'static Notes| {
            notes.meta.iter().find_map(|&meta| (meta as &dyn Any).downcast_ref())
        };
        self.inherited(own)
    }

    /// What `--version` prints.
    #[must_use]
    pub fn version(&self) -> Option<&'static str> {
        self.root.notes.version
    }

    /// Whether help, completion and suggestions leave this command out.
    #[must_use]
    pub fn is_hidden(&self) -> bool {
        self.is(Cmd::HIDDEN)
    }

    /// Whether it, or a set or command above it, is marked `read_only`.
    #[must_use]
    pub fn is_read_only(&self) -> bool {
        self.inherited(|notes| notes.read_only.then_some(())).is_some()
    }

    /// Whether a program may call it by name: it can be the last command of a line, and neither it
    /// nor any above it is marked `no_tool`, `quit` or `fallback`.
    #[must_use]
    pub fn is_tool(&self) -> bool {
        (self.cmd.set.is_none() || self.cmd.is(Cmd::OPTIONAL_SET))
            && self.inherited(|notes| notes.no_tool.then_some(())).is_none()
            && !self.lineage().any(|spec| spec.is(Cmd::QUIT | Cmd::FALLBACK))
    }

    /// The arguments, flattened ones included, in declared order.
    pub fn args(&self) -> impl Iterator<Item = ArgSpec> + use<> {
        self.cmd.args.iter().enumerate().map(|(index, arg)| ArgSpec(arg, index))
    }

    /// The commands one level down, flattened ones included, in declared order.
    pub fn commands(&self) -> impl Iterator<Item = Self> + use<> {
        Commands::new(self)
    }

    /// Visits each command one level down that has the folded `name`, flattened ones included.
    ///
    /// `visit` is given the spec whose own set has the command, and the command's key and table.
    pub(crate) fn each_named(
        &self,
        name: &[u8],
        visit: &mut dyn FnMut(&Self, &'static Key, &'static Cmd) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some(set) = self.cmd.set else { return ControlFlow::Continue(()) };
        let mut keys = set.search(name);
        while let Some(key) = keys.advance()
            && let Some(cmd) = set.commands.get(usize::from(key.command))
        {
            visit(self, key, cmd)?;
        }
        set.flattened.iter().try_for_each(|&index| self.child(index).each_named(name, visit))
    }

    /// The command one level down that takes the lines that name none.
    #[inline(never)]
    pub(crate) fn fallback(&self) -> Option<Self> {
        let child = self.child(self.cmd.set?.fallback?);
        if child.cmd.is(Cmd::FLATTEN) { child.fallback() } else { Some(child) }
    }

    /// Whether `help` is an ordinary word among the commands one level down.
    #[inline(never)]
    pub(crate) fn is_literal(&self) -> bool {
        self.cmd.set.is_some_and(|set| set.literal)
            || self.lineage().any(|spec| spec.is(Cmd::LITERAL))
    }

    /// Whether the built-in `help` is among the commands one level down.
    #[inline(never)]
    pub(crate) fn offers_help(&self) -> bool {
        !self.is_literal() && !self.declares("help")
    }

    /// Whether a command one level down has the folded name `key`.
    #[inline(never)]
    pub(crate) fn declares(&self, key: &str) -> bool {
        let mut child = *self;
        child.select(key.as_bytes()).is_some()
    }

    /// Becomes the first command one level down that is called `name`, and gives its key.
    #[inline(never)]
    pub(crate) fn select(&mut self, name: &[u8]) -> Option<&'static str> {
        let set = self.cmd.set?;
        let Some(key) = set.search(name).advance() else { return self.select_flattened(set, name) };
        self.descend(key.command);
        Some(key.text)
    }

    #[inline(never)]
    pub(crate) fn select_flattened(&mut self, set: &Set, name: &[u8]) -> Option<&'static str> {
        set.flattened.iter().find_map(|&index| {
            let mut child = self.child(index);
            child.select(name).inspect(|_| *self = child)
        })
    }
}

/// Two are equal if they stand in the same place of types with the same name, and have the same docs.
/// So a spec can be the key of a map.
impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        self.route == other.route
            && self.root.name == other.root.name
            && self.cmd.docs == other.cmd.docs
    }
}

impl Eq for Spec {}

impl Hash for Spec {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.root.name, self.route.steps()).hash(state);
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spec").field(&self.name()).finish()
    }
}

/// The first paragraph of `docs`.
#[inline(never)]
pub(crate) fn summary(docs: &str) -> &str {
    let end = docs.as_bytes().windows(2).position(|pair| pair == b"\n\n");
    end.and_then(|end| docs.get(..end)).unwrap_or(docs)
}

pub(crate) struct Lineage<'s> {
    last: &'s Spec,
    depth: usize,
}

impl Iterator for Lineage<'_> {
    type Item = Spec;

    #[inline(never)]
    fn next(&mut self) -> Option<Spec> {
        while self.depth <= self.last.route.len() {
            let spec = self.last.ancestor(self.depth);
            self.depth += 1;
            if !spec.cmd.is(Cmd::FLATTEN) {
                return Some(spec);
            }
        }
        None
    }
}

pub(crate) enum Forms {
    Alone(Option<Spec>),
    Overloads(&'static str, Commands),
}

impl Iterator for Forms {
    type Item = Spec;

    #[inline(never)]
    fn next(&mut self) -> Option<Spec> {
        match self {
            Self::Alone(spec) => spec.take(),
            Self::Overloads(name, siblings) => {
                siblings.find(|form| form.is(Cmd::OVERLOAD) && form.name() == *name)
            }
        }
    }
}

/// The commands of a set, and of the sets that it flattens.
pub(crate) struct Commands {
    /// The set, or a flattened one inside it.
    parent: Spec,
    index: u16,
    /// The length of the route to the outer set.
    depth: usize,
}

impl Commands {
    pub(crate) fn new(parent: &Spec) -> Self {
        Self { parent: *parent, index: 0, depth: parent.route.len() }
    }
}

impl Iterator for Commands {
    type Item = Spec;

    #[inline(never)]
    fn next(&mut self) -> Option<Spec> {
        loop {
            let count = self.parent.cmd.set.map_or(0, |set| set.commands.len());
            if usize::from(self.index) >= count {
                let (step, above) = self.parent.route.steps().split_last()?;
                if above.len() < self.depth {
                    return None;
                }
                self.index = step + 1;
                self.parent = self.parent.ancestor(above.len());
                continue;
            }
            let child = self.parent.child(self.index);
            if !child.cmd.is(Cmd::FLATTEN) {
                self.index += 1;
                return Some(child);
            }
            self.parent = child;
            self.index = 0;
        }
    }
}
