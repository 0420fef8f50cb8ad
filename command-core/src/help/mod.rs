//! Help pages.

pub(crate) mod outline;
mod terminal;
pub(crate) mod usage;
pub(crate) mod wrap;

use core::fmt;

use wrap::Wrap;

use crate::render::{Label, Presentation, Topic};
use crate::spec::Spec;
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

#[derive(Clone)]
pub(crate) struct Page {
    pub(crate) spec: Spec,
    pub(crate) presentation: Presentation,
    /// Among the spec's forms and then its commands, those that a guard refused.
    refused: Bits,
    /// Whether guards were asked.
    pub(crate) restricted: bool,
    /// Commands from outside the spec's tree to list with its own.
    pub(crate) guests: Items<(Spec, Option<Label>), 0>,
    pub(crate) is_version: bool,
    pub(crate) width: usize,
    pub(crate) color: bool,
}

impl Help {
    #[inline(never)]
    pub(crate) fn new(spec: Spec, presentation: Presentation) -> Self {
        Self(Boxed::new(Page {
            spec,
            presentation,
            refused: Bits::default(),
            restricted: false,
            guests: Items::default(),
            is_version: false,
            width: 80,
            color: false,
        }))
    }

    /// Leaves out what `allows` refuses now: the page outlives the context that guards look at.
    pub(crate) fn restrict(&mut self, allows: &dyn Fn(Spec) -> bool) {
        let spec = self.0.spec;
        self.0.restricted = true;
        for (index, other) in spec.forms().chain(spec.commands()).enumerate() {
            if !allows(other) {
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

    /// Translates the page.
    #[cfg(feature = "std")]
    pub fn catalog(mut self, catalog: &crate::Catalog) -> Self {
        self.0.presentation.locale = catalog.locale();
        self
    }

    /// The command that the page is about.
    #[must_use]
    pub fn spec(&self) -> Spec {
        self.0.spec
    }

    pub(crate) fn topic(&self) -> Topic<'_> {
        self.0.presentation.topic(self.0.spec)
    }

    fn forms(&self, visit: &mut dyn FnMut(Topic<'_>)) {
        let any_shown = self.0.spec.forms().any(|form| !form.is_hidden());
        for (index, form) in self.0.spec.forms().enumerate() {
            if !(self.0.refused.get(index) || any_shown && form.is_hidden()) {
                visit(self.0.presentation.topic(form));
            }
        }
    }

    /// Visits the commands to list, until `visit` fails.
    pub(crate) fn commands<'h>(
        &'h self,
        visit: &mut dyn FnMut(Topic<'h>) -> fmt::Result,
    ) -> fmt::Result {
        let Page { spec, presentation, refused, guests, .. } = &*self.0;
        for (index, command) in (spec.forms().count()..).zip(spec.commands()) {
            if !command.is_hidden() && !refused.get(index) {
                visit(presentation.topic(command))?;
            }
        }
        guests.0.iter().try_for_each(|(spec, label)| {
            visit(Topic { spec: *spec, label: label.as_ref(), locale: &presentation.locale })
        })
    }
}

impl fmt::Display for Help {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Page { spec, presentation, is_version, width, color, .. } = &*self.0;
        if *is_version {
            let program = if presentation.program { &*presentation.prefix } else { "" };
            return write!(f, "{program}{}", spec.version().unwrap_or_default());
        }
        let mut wrap = Wrap::new(f, *width, *color);
        self.outline(&mut wrap)?;
        wrap.flush()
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
            && self.0.spec.route.steps() == other.0.spec.route.steps()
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
