//! Which page it is, and which commands it may list.

use core::fmt;

use crate::render::{Label, Presentation, Topic};
use crate::spec::{Commands, Spec};
use crate::text::output::Output;
#[cfg(feature = "alloc")]
use crate::text::split::split_messages;
use crate::text::storage::{Boxed, Items};

/// The narrowest page that still has room for an indent and a word.
const NARROWEST: usize = 10;

/// A help page: the list of a set's commands, or the page of one command.
///
/// It is text through `Display`, with no line end after it.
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

/// Lays a page out as wrapped text, perhaps in colour. A program that asks for less has none.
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
    /// Among the spec's forms and then its commands, those that are left out.
    refused: Bits,
    /// Whether guards were asked.
    pub(crate) restricted: bool,
    /// Commands from outside the spec's tree to list with its own.
    pub(crate) dynamic: Items<(Spec, Option<Label>), 0>,
    pub(crate) is_version: bool,
    /// Whether it has a line for each argument, as `-h` asks.
    pub(crate) is_brief: bool,
    pub(crate) wrapping: Option<Wrapping>,
    pub(crate) width: usize,
    pub(crate) color: bool,
}

impl Help {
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

    /// Leaves out what `allows` refuses now: the page outlives the context that guards look at.
    pub(crate) fn restrict(&mut self, allows: &dyn Fn(&Spec) -> bool) {
        let spec = self.0.spec;
        self.0.restricted = true;
        for (index, other) in spec.forms().chain(spec.commands()).enumerate() {
            if !allows(&other) {
                self.0.refused.set(index);
            }
        }
    }

    /// Wraps at `cells` display cells. The default is 80, and the least is 10.
    pub fn width(mut self, cells: usize) -> Self {
        self.0.width = cells.max(NARROWEST);
        self
    }

    /// Styles headings and names with ANSI escapes. The default is plain text.
    pub fn color(mut self, color: bool) -> Self {
        self.0.color = color;
        self
    }

    /// Keeps only the first paragraph of each text, as `-h` does. The default is the whole text.
    pub fn brief(mut self, brief: bool) -> Self {
        self.0.is_brief = brief;
        self
    }

    /// The page as messages of at most `limit` characters: see [`split_messages`](crate::split_messages).
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn messages(&self, limit: usize) -> alloc::vec::Vec<alloc::string::String> {
        split_messages(&alloc::format!("{self}"), limit).map(Into::into).collect()
    }

    /// The command that the page is about.
    #[must_use]
    pub fn spec(&self) -> Spec {
        self.0.spec
    }

    pub(crate) fn topic(&self) -> Topic<'_> {
        self.0.presentation.topic(self.0.spec)
    }

    /// Visits the command and its overloads, less those that are left out.
    pub(super) fn forms(&self, visit: &mut dyn FnMut(&Topic<'_>)) {
        let any_shown = self.0.spec.forms().any(|form| !form.is_hidden());
        for (index, form) in self.0.spec.forms().enumerate() {
            if !(self.0.refused.get(index) || any_shown && form.is_hidden()) {
                visit(&self.0.presentation.topic(form));
            }
        }
    }

    /// The commands that the page may reveal.
    pub(crate) fn commands(&self) -> Listed<'_> {
        Listed {
            page: &self.0,
            own: Commands::new(&self.0.spec),
            index: self.0.spec.forms().count(),
            dynamic: self.0.dynamic.0.iter(),
        }
    }
}

pub(crate) struct Listed<'h> {
    page: &'h Page,
    own: Commands,
    /// The next command's index among those that may be left out.
    index: usize,
    dynamic: core::slice::Iter<'h, (Spec, Option<Label>)>,
}

impl<'h> Iterator for Listed<'h> {
    type Item = Topic<'h>;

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

/// A set of indexes. With no allocator it tells 256 apart, and one past those stands for all
/// that are past, so that a refused command is never shown.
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
