//! The description of a command tree that parsing, help, completion and manuals all read.

mod arg;
pub mod checks;
mod route;
pub mod tables;

use core::fmt;

pub use arg::ArgSpec;
use arrayvec::ArrayVec;
pub(crate) use route::MAX_DEPTH;
pub use route::Route;
use tables::{Cmd, Notes, Set};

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
    pub(crate) fn of(root: &'static Cmd) -> Self {
        Self { root, route: Route::default(), cmd: root, flags: root.flags }
    }

    #[inline(never)]
    pub(crate) fn at(root: &'static Cmd, steps: &[u16]) -> Self {
        steps.iter().fold(Self::of(root), |spec, &step| spec.child(step))
    }

    #[inline(never)]
    pub(crate) fn child(mut self, index: u16) -> Self {
        if let Some(cmd) = self.cmd.set.and_then(|set| set.commands.get(usize::from(index))) {
            let inherited = if self.cmd.is(Cmd::FLATTEN) { self.flags & !Cmd::FLATTEN } else { 0 };
            self.route.push(index);
            self.cmd = cmd;
            self.flags = cmd.flags | inherited;
        }
        self
    }

    pub(crate) fn is(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    pub(crate) fn flags(&self) -> u16 {
        self.flags
    }

    pub(crate) fn is_root(&self) -> bool {
        self.route.len() == 0
    }

    /// The root, each command that is typed on the way here, and this one.
    pub(crate) fn lineage(&self) -> impl DoubleEndedIterator<Item = Self> + use<> {
        let Self { root, route, .. } = *self;
        (0..route.len() + 1)
            .map(move |length| Self::at(root, &route.steps()[..length]))
            .filter(|spec| !spec.cmd.is(Cmd::FLATTEN))
    }

    #[inline(never)]
    pub(crate) fn parent(&self) -> Option<Self> {
        self.lineage().rfind(|spec| spec.route.len() < self.route.len())
    }

    /// This command and its overloads, in declared order.
    #[inline(never)]
    pub(crate) fn forms(&self) -> impl Iterator<Item = Self> + use<> {
        let name = self.name();
        let parent = self.parent().filter(|_| self.is(Cmd::OVERLOAD));
        let alone = parent.is_none().then_some(*self);
        let mut siblings = parent.map(Commands::new);
        let overloads = core::iter::from_fn(move || {
            siblings.as_mut()?.find(|form| form.is(Cmd::OVERLOAD) && form.name() == name)
        });
        alone.into_iter().chain(overloads)
    }

    /// A note of the variant, or else of the type that it holds.
    fn note<T>(&self, pick: fn(&'static Notes) -> Option<T>) -> Option<T> {
        pick(self.cmd.notes).or_else(|| pick(self.cmd.inner?.notes))
    }

    /// A note of the command, or else of the nearest variant that flattens it.
    fn shared_note(
        &self,
        pick: fn(&'static Notes) -> Option<&'static str>,
    ) -> Option<&'static str> {
        self.note(pick).or_else(|| {
            let above = Self::at(self.root, self.route.steps().split_last()?.1);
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

    /// The arguments, flattened ones included, in declared order.
    pub fn args(&self) -> impl Iterator<Item = ArgSpec> + use<> {
        self.cmd.args.iter().map(ArgSpec)
    }

    /// The commands one level down, flattened ones included, in declared order.
    pub fn commands(&self) -> impl Iterator<Item = Self> + use<> {
        Commands::new(*self)
    }

    /// Visits the commands one level down that the folded name `key` names.
    pub(crate) fn named(&self, key: &str, visit: &mut dyn FnMut(Self)) {
        let Some(set) = self.cmd.set else { return };
        let mut probe = set.probe(key.as_bytes());
        while let Some(index) = probe.advance() {
            visit(self.child(index));
        }
        for &index in set.flattened {
            self.child(index).named(key, visit);
        }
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
        self.cmd.set.is_some_and(|set: &Set| set.literal)
            || self.lineage().any(|spec| spec.is(Cmd::LITERAL))
    }

    /// Whether a command one level down has the folded name `key`.
    #[inline(never)]
    pub(crate) fn declares(&self, key: &str) -> bool {
        let mut found = false;
        self.named(key, &mut |_| found = true);
        found
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spec").field(&self.name()).finish()
    }
}

/// The first paragraph of `docs`.
pub(crate) fn summary(docs: &str) -> &str {
    let end = docs.as_bytes().windows(2).position(|pair| pair == b"\n\n");
    end.map_or(docs, |end| &docs[..end])
}

/// A walk over a set and the sets that it flattens.
struct Commands(ArrayVec<(Spec, u16), { MAX_DEPTH + 1 }>);

impl Commands {
    fn new(parent: Spec) -> Self {
        let mut open = ArrayVec::new();
        open.push((parent, 0));
        Self(open)
    }
}

impl Iterator for Commands {
    type Item = Spec;

    #[inline(never)]
    fn next(&mut self) -> Option<Spec> {
        loop {
            let (parent, index) = self.0.last_mut()?;
            if usize::from(*index) >= parent.cmd.set.map_or(0, |set| set.commands.len()) {
                self.0.pop();
                continue;
            }
            let child = parent.child(*index);
            *index += 1;
            if !child.cmd.is(Cmd::FLATTEN) {
                return Some(child);
            }
            self.0.try_push((child, 0)).ok()?;
        }
    }
}
