//! The [`Help`] type: which command a page is about, and which commands it may list.

use core::fmt;

use crate::render::{Label, Presentation, Topic};
use crate::spec::{Commands, Spec};
use crate::text::output::Output;
#[cfg(feature = "alloc")]
use crate::text::split::split_messages;
use crate::text::storage::{Boxed, Items};

/// The narrowest page that still has room for an indent and a word.
const MIN_WIDTH: usize = 10;

/// A help page: the list of a set's commands, or the page of one command.
///
/// Its `Display` implementation writes the page, with no line end after it.
///
/// ```
/// use command_core::Parse;
///
/// /// Greet someone.
/// #[derive(Parse)]
/// struct Greet {
///     name: String,
/// }
///
/// assert!(Greet::help().width(40).to_string().starts_with("Greet someone.\n\nUsage: <name>"));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Help(pub(crate) Boxed<Page>);

/// A function that lays a page out as wrapped text, in colour if its `bool` is set. It is called
/// through a pointer, which `minimal` leaves unset so that the code is not linked.
pub(crate) type Wrapping = fn(&Help, Extent, bool, &mut dyn Output);

/// How much of a page to lay out.
#[derive(Clone, Copy)]
pub(crate) enum Extent {
    Whole,
    Usage,
}

#[derive(Clone)]
pub(crate) struct Page {
    pub(crate) spec: Spec,
    pub(crate) presentation: Presentation,
    /// The commands that the user may not run, by their index among the spec's overloads followed
    /// by its subcommands.
    refused: Bits,
    /// Whether guards have been applied to the page.
    pub(crate) restricted: bool,
    /// The dynamic commands to list after the spec's own.
    pub(crate) dynamic: Items<(Spec, Option<Label>), 0>,
    /// Whether the page shows only the version.
    pub(crate) is_version: bool,
    /// Whether the page shows only summaries, as `-h` asks.
    pub(crate) is_brief: bool,
    pub(crate) wrapping: Option<Wrapping>,
    pub(crate) width: usize,
    pub(crate) color: bool,
}

impl Help {
    #[inline(never)]
    pub(crate) fn new(spec: Spec, presentation: Presentation, wrapping: Option<Wrapping>) -> Self {
        Self(Boxed::new(Page {
            spec,
            presentation,
            refused: Bits::default(),
            restricted: false,
            dynamic: Items::default(),
            is_version: false,
            is_brief: false,
            wrapping,
            width: 80,
            color: false,
        }))
    }

    /// Removes the commands that `allows` refuses. The guards are asked now, because the page
    /// outlives the context that guards need.
    pub(crate) fn restrict(&mut self, allows: &dyn Fn(&Spec) -> bool) {
        let spec = self.0.spec;
        self.0.restricted = true;
        for (index, other) in spec.overloads().chain(spec.commands()).enumerate() {
            if !allows(&other) {
                self.0.refused.set(index);
            }
        }
    }

    /// Sets the width to wrap at, in terminal cells. The default is 80, and the minimum is 10.
    pub fn width(mut self, cells: usize) -> Self {
        self.0.width = cells.max(MIN_WIDTH);
        self
    }

    /// Styles headings and names with ANSI escapes. The default is plain text.
    pub fn color(mut self, color: bool) -> Self {
        self.0.color = color;
        self
    }

    /// Shows only the first paragraph of each description, as `-h` does. The default is the whole
    /// description.
    pub fn brief(mut self, brief: bool) -> Self {
        self.0.is_brief = brief;
        self
    }

    /// Splits the page into chat messages of at most `limit` characters, as
    /// [`split_messages`](crate::split_messages) does.
    #[cfg(feature = "alloc")]
    #[must_use]
    #[inline]
    pub fn messages(&self, limit: usize) -> alloc::vec::Vec<alloc::string::String> {
        split_messages(&alloc::format!("{self}"), limit).map(Into::into).collect()
    }

    /// Returns the command that the page is about.
    #[must_use]
    pub fn spec(&self) -> Spec {
        Label::identify(self.0.presentation.label.as_ref(), self.0.spec)
    }

    pub(crate) fn topic(&self) -> Topic<'_> {
        self.0.presentation.topic(self.0.spec)
    }

    /// Visits the overloads of the command that the page may show. Hidden overloads are shown only
    /// if all are hidden.
    pub(super) fn forms(&self, visit: &mut dyn FnMut(&Topic<'_>)) {
        let are_all_hidden = self.0.spec.overloads().all(|form| form.is_hidden());
        for (index, form) in self.0.spec.overloads().enumerate() {
            let is_visible = !form.is_hidden() || are_all_hidden;
            if is_visible && !self.0.refused.get(index) {
                visit(&self.0.presentation.topic(form));
            }
        }
    }

    /// Returns the subcommands that the page may show.
    #[inline(never)]
    pub(crate) fn commands(&self) -> Listed<'_> {
        Listed {
            page: &self.0,
            own: Commands::new(&self.0.spec),
            index: self.0.spec.overloads().count(),
            dynamic: self.0.dynamic.0.iter(),
        }
    }
}

/// An iterator over the subcommands that a page may show.
pub(crate) struct Listed<'h> {
    page: &'h Page,
    own: Commands,
    /// The next command's index in [`Page::refused`].
    index: usize,
    dynamic: core::slice::Iter<'h, (Spec, Option<Label>)>,
}

impl<'h> Iterator for Listed<'h> {
    type Item = Topic<'h>;

    #[inline(never)]
    fn next(&mut self) -> Option<Topic<'h>> {
        let Page { presentation, refused, .. } = self.page;
        for spec in &mut self.own {
            self.index += 1;
            if !spec.is_hidden() && !refused.get(self.index - 1) {
                return Some(presentation.topic(spec));
            }
        }
        let (spec, label) = self.dynamic.next()?;
        Some(Topic { spec: *spec, label: label.as_ref(), locale: &presentation.locale })
    }
}

impl fmt::Debug for Help {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Help").field(&self.0.spec).finish()
    }
}

/// Two pages are equal if they are about the same command.
impl PartialEq for Help {
    fn eq(&self, other: &Self) -> bool {
        let identity = |help: &Self| (help.0.spec.root.name, help.0.is_version);
        identity(self) == identity(other)
            && self.0.spec.route == other.0.spec.route
            && self.topic().declared_name() == other.topic().declared_name()
    }
}

impl Eq for Help {}

/// A set of indexes.
///
/// Without an allocator it holds indexes below 256. Adding any index from 256 up then adds all such
/// indexes, so that a refused command is never shown.
#[derive(Clone, Default)]
struct Bits {
    bytes: Items<u8, 32>,
    beyond: bool,
}

impl Bits {
    fn set(&mut self, index: usize) {
        while self.bytes.0.len() <= index / 8 && self.bytes.push(0) {}
        match self.bytes.0.get_mut(index / 8) {
            Some(byte) => *byte |= 1 << (index % 8),
            None => self.beyond = true,
        }
    }

    fn get(&self, index: usize) -> bool {
        self.bytes.0.get(index / 8).map_or(self.beyond, |byte| byte >> (index % 8) & 1 == 1)
    }
}
