//! The public view of a command, and the ways to move from it through its tree.

use core::any::Any;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::ControlFlow;

use super::arg_spec::ArgSpec;
use super::route::Route;
use super::tables::{Arg, Cmd, Key, Notes, Set, without_last};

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
    /// A number that distinguishes commands which share their tables: stored commands, and a plugin
    /// that is added under several names. It is 0 for all other commands.
    instance: u32,
}

impl Spec {
    /// Returns the spec of the root.
    #[inline]
    pub(crate) fn of(root: &'static Cmd) -> Self {
        Self { root, route: Route::default(), cmd: root, flags: root.flags, instance: 0 }
    }

    /// Returns this spec with its `instance` set to `number`.
    #[cfg(feature = "std")]
    pub(crate) fn numbered(self, number: usize) -> Self {
        // The numbers repeat only after four billion additions to registries.
        Self { instance: number as u32, ..self }
    }

    /// Returns the spec of the command that `steps` lead to.
    pub(crate) fn at(root: &'static Cmd, steps: &[u16]) -> Self {
        steps.iter().fold(Self::of(root), |spec, &step| spec.child(step))
    }

    /// Returns the command that the first `depth` steps of the route lead to.
    #[inline(never)]
    pub(crate) fn ancestor(&self, depth: usize) -> Self {
        let steps = self.route.steps().get(..depth).unwrap_or_default();
        Self { instance: self.instance, ..Self::at(self.root, steps) }
    }

    /// Returns the command at `index` of this command's set.
    pub(crate) fn child(mut self, index: u16) -> Self {
        self.descend(index);
        self
    }

    /// Moves to the command at `index` of this command's set.
    #[inline(never)]
    pub(crate) fn descend(&mut self, index: u16) {
        if let Some(cmd) = self.cmd.set.and_then(|set| set.commands.get(usize::from(index))) {
            let inherited = if self.cmd.is(Cmd::FLATTEN) { self.flags & !Cmd::FLATTEN } else { 0 };
            self.push(index, cmd);
            self.flags |= inherited;
        }
    }

    /// Moves to `cmd`, which is at `index` of this command's set, without inheriting any flags.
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

    pub(crate) fn is_root(&self) -> bool {
        self.route.len() == 0
    }

    /// Returns the commands from the root down to this command, without the variants that flatten a
    /// set.
    pub(crate) fn lineage(&self) -> Lineage<'_> {
        Lineage { last: self, depth: 0 }
    }

    /// Returns the command that this is a subcommand of, which may be the root. Returns `None` for
    /// the root itself.
    #[must_use]
    #[inline(never)]
    pub fn parent(&self) -> Option<Self> {
        let above = self.ancestor(self.route.len().checked_sub(1)?);
        if above.cmd.is(Cmd::FLATTEN) { above.parent() } else { Some(above) }
    }

    /// Returns the argument in `slot`, with its command. Slots number the arguments from the root
    /// down.
    pub(crate) fn slot(&self, mut slot: usize) -> (Self, &'static Arg) {
        for spec in self.lineage() {
            match spec.cmd.args.get(slot) {
                Some(arg) => return (spec, arg),
                None => slot -= spec.cmd.args.len(),
            }
        }
        (*self, &Arg::EMPTY)
    }

    /// Returns this command and its overloads, in declared order.
    #[inline(never)]
    pub(crate) fn overloads(&self) -> Overloads {
        match self.parent() {
            Some(parent) if self.is(Cmd::OVERLOAD) => {
                Overloads::Among(self.name(), Commands::new(&parent))
            }
            _ => Overloads::Alone(Some(*self)),
        }
    }

    /// Returns a note of the variant, or else of the type that it holds.
    fn note<T>(&self, pick: fn(&'static Notes) -> Option<T>) -> Option<T> {
        pick(self.cmd.notes).or_else(|| pick(self.cmd.inner?.notes))
    }

    /// Returns a note of the command, or else of the nearest set or command above it.
    fn inherited<T>(&self, pick: fn(&'static Notes) -> Option<T>) -> Option<T> {
        (0..=self.route.len()).rev().find_map(|depth| self.ancestor(depth).note(pick))
    }

    /// Returns a note of the command, or else of the nearest variant that flattens it.
    fn shared_note(
        &self,
        pick: fn(&'static Notes) -> Option<&'static str>,
    ) -> Option<&'static str> {
        self.note(pick).or_else(|| {
            let above = self.ancestor(self.route.len().checked_sub(1)?);
            above.cmd.is(Cmd::FLATTEN).then(|| above.shared_note(pick))?
        })
    }

    /// Returns the name that users type. It may be several words.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.cmd.name
    }

    /// Returns the other names that select this command, without its hidden aliases.
    #[must_use]
    pub fn aliases(&self) -> &'static [&'static str] {
        without_last(self.cmd.notes.aliases, self.cmd.notes.hidden_aliases)
    }

    /// Returns the whole doc comment.
    #[must_use]
    pub fn docs(&self) -> &'static str {
        self.cmd.docs
    }

    /// Returns the doc comment's first paragraph.
    #[must_use]
    pub fn summary(&self) -> &'static str {
        summary(self.docs())
    }

    /// Returns the example lines.
    #[must_use]
    pub fn examples(&self) -> &'static [&'static str] {
        self.note(|notes| Some(notes.examples).filter(|all| !all.is_empty())).unwrap_or_default()
    }

    /// Returns the heading under which help lists this command.
    #[must_use]
    pub fn group(&self) -> Option<&'static str> {
        self.shared_note(|notes| notes.group)
    }

    /// Returns the note that says what to use instead, or `None` if the command is not deprecated.
    #[must_use]
    pub fn deprecated(&self) -> Option<&'static str> {
        self.shared_note(|notes| notes.deprecated)
    }

    /// Returns the text that precedes the command's help.
    #[must_use]
    pub fn before_help(&self) -> Option<&'static str> {
        self.note(|notes| notes.before_help)
    }

    /// Returns the text that replaces the command's usage line.
    pub(crate) fn usage(&self) -> Option<&'static str> {
        self.note(|notes| notes.usage)
    }

    /// Returns `true` if a line must give the command at least one argument.
    pub(crate) fn needs_arguments(&self) -> bool {
        self.note(|notes| notes.needs_arguments.then_some(())).is_some()
    }

    /// Returns the text that follows the command's help.
    #[must_use]
    pub fn footer(&self) -> Option<&'static str> {
        self.note(|notes| notes.footer)
    }

    /// Returns the command's `meta` value of type `T`. If the command has none, it inherits the
    /// value of the nearest set or command above it.
    #[must_use]
    pub fn meta<T: Any>(&self) -> Option<&'static T> {
        let own = |notes: &'static Notes| {
            notes.meta.iter().find_map(|&meta| (meta as &dyn Any).downcast_ref())
        };
        self.inherited(own)
    }

    /// Returns the program's version, which is declared on the root.
    #[must_use]
    pub fn version(&self) -> Option<&'static str> {
        self.root.notes.version
    }

    /// Returns `true` if this command is hidden from help, completion and suggestions.
    #[must_use]
    pub fn is_hidden(&self) -> bool {
        self.is(Cmd::HIDDEN)
    }

    /// Returns `true` if this command, or a set or command above it, is marked `read_only`.
    #[must_use]
    pub fn is_read_only(&self) -> bool {
        self.inherited(|notes| notes.read_only.then_some(())).is_some()
    }

    /// Returns `true` if this command, or a set or command above it, is marked `irreversible`.
    #[cfg(feature = "mcp")]
    pub(crate) fn is_irreversible(&self) -> bool {
        self.inherited(|notes| notes.irreversible.then_some(())).is_some()
    }

    /// Returns `true` if a program may call this command by name, as a tool.
    ///
    /// A command is a tool if it requires no subcommand, and neither it nor any command above it is
    /// marked `no_tool`, `quit` or `fallback`.
    #[must_use]
    pub fn is_tool(&self) -> bool {
        (self.cmd.set.is_none() || self.cmd.is(Cmd::OPTIONAL_SET))
            && self.inherited(|notes| notes.no_tool.then_some(())).is_none()
            && !self.lineage().any(|spec| spec.is(Cmd::QUIT | Cmd::FALLBACK))
    }

    /// Returns the arguments in declared order, including flattened ones.
    pub fn args(&self) -> impl Iterator<Item = ArgSpec> + use<> {
        self.cmd.args.iter().enumerate().map(|(index, arg)| ArgSpec(arg, index))
    }

    /// Returns the subcommands in declared order, including flattened ones.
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

    /// Returns the `fallback` subcommand, which receives the lines that name no other subcommand.
    pub(crate) fn fallback(&self) -> Option<Self> {
        let child = self.child(self.cmd.set?.fallback?);
        if child.cmd.is(Cmd::FLATTEN) { child.fallback() } else { Some(child) }
    }

    /// Returns `true` if `help` is an ordinary word where a subcommand's name belongs.
    pub(crate) fn is_literal(&self) -> bool {
        self.cmd.set.is_some_and(|set| set.literal)
            || self.lineage().any(|spec| spec.is(Cmd::LITERAL))
    }

    /// Returns `true` if the built-in `help` is among the subcommands.
    pub(crate) fn offers_help(&self) -> bool {
        !self.is_literal() && !self.declares("help")
    }

    /// Returns `true` if a subcommand has the folded name `key`.
    pub(crate) fn declares(&self, key: &str) -> bool {
        let mut child = *self;
        child.select(key.as_bytes()).is_some()
    }

    /// Moves to the first subcommand that is called `name`, and returns its key.
    #[inline(never)]
    pub(crate) fn select(&mut self, name: &[u8]) -> Option<&'static str> {
        let set = self.cmd.set?;
        let Some(key) = set.search(name).advance() else { return self.select_flattened(set, name) };
        self.descend(key.command);
        Some(key.text)
    }

    /// Does the same as [`select`](Self::select) in each of the sets that `set` flattens.
    #[inline(never)]
    pub(crate) fn select_flattened(&mut self, set: &Set, name: &[u8]) -> Option<&'static str> {
        set.flattened.iter().find_map(|&index| {
            let mut child = self.child(index);
            child.select(name).inspect(|_| *self = child)
        })
    }
}

/// Two specs are equal if their root types have the same name, and the commands have the same
/// position in those types and the same docs. Stored commands are all distinct, and so is each name
/// that a plugin is added under. A spec can therefore be the key of a map.
impl PartialEq for Spec {
    fn eq(&self, other: &Self) -> bool {
        self.route == other.route
            && self.instance == other.instance
            && self.root.name == other.root.name
            && self.cmd.docs == other.cmd.docs
    }
}

impl Eq for Spec {}

impl Hash for Spec {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.root.name, self.route.steps(), self.instance).hash(state);
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spec").field(&self.name()).finish()
    }
}

/// Returns the first paragraph of `docs`.
pub(crate) fn summary(docs: &str) -> &str {
    let end = docs.as_bytes().windows(2).position(|pair| pair == b"\n\n");
    end.and_then(|end| docs.get(..end)).unwrap_or(docs)
}

/// The iterator of [`Spec::lineage`].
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

/// An iterator over a command and its overloads.
pub(crate) enum Overloads {
    Alone(Option<Spec>),
    Among(&'static str, Commands),
}

impl Iterator for Overloads {
    type Item = Spec;

    fn next(&mut self) -> Option<Spec> {
        match self {
            Self::Alone(spec) => spec.take(),
            Self::Among(name, siblings) => {
                siblings.find(|form| form.is(Cmd::OVERLOAD) && form.name() == *name)
            }
        }
    }
}

/// An iterator over the commands of a set, and of the sets that it flattens.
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
