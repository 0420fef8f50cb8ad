//! A command as a user sees it: in their language, and under the name that it was registered by.

use super::locale::{Key, Label, Locale, Part};
use crate::spec::tables::{Arg, Cmd, without_last};
use crate::spec::{Spec, summary};
use crate::text::case::Case;
use crate::text::split::split;
use crate::text::storage::Text;
use crate::text::style::Styled;

/// Everything besides the spec that decides how a command is shown.
#[derive(Clone)]
pub(crate) struct Presentation {
    /// The text that is typed before a command: a chat prefix, or a program's name and a space.
    pub(crate) prefix: Text<32>,
    /// Whether the input is a program's arguments.
    pub(crate) program: bool,
    pub(crate) label: Option<Label>,
    pub(crate) locale: Locale,
    /// A case folding that suits all names, including translated ones.
    pub(crate) case: Case,
    #[cfg(feature = "anstyle")]
    pub(crate) styles: Option<std::sync::Arc<crate::text::style::Styles>>,
}

impl Presentation {
    pub(crate) const fn new(case: Case) -> Self {
        Self {
            prefix: Text::new(),
            program: false,
            label: None,
            locale: Locale::DECLARED,
            case,
            #[cfg(feature = "anstyle")]
            styles: None,
        }
    }

    /// Returns the escape code that starts `part`, which is empty unless `color` is set.
    pub(crate) fn style(&self, part: Styled, color: bool) -> &str {
        #[cfg(feature = "anstyle")]
        if let Some(styles) = self.styles.as_ref().filter(|_| color) {
            return styles.code(part);
        }
        if color { part.default_code() } else { "" }
    }

    pub(crate) fn topic(&self, spec: Spec) -> Topic<'_> {
        Topic { spec, label: self.label.as_ref(), locale: &self.locale }
    }
}

/// A command together with its label and locale. Its methods return the texts that a user sees.
#[derive(Clone, Copy)]
pub(crate) struct Topic<'v> {
    pub(crate) spec: Spec,
    /// The label of the spec's root.
    pub(crate) label: Option<&'v Label>,
    pub(crate) locale: &'v Locale,
}

impl<'v> Topic<'v> {
    /// Returns the topic of another command in the same tree.
    pub(crate) fn to(&self, spec: Spec) -> Self {
        Self { spec, ..*self }
    }

    pub(crate) fn key(&self, part: Part) -> Key<'_> {
        Key::Command(&self.spec, self.label, part)
    }

    pub(crate) fn arg_key<'k>(&'k self, arg: &'k Arg, part: Part) -> Key<'k> {
        Key::Arg(&self.spec, self.label, arg, part)
    }

    fn translated(&self, part: Part) -> Option<&'v str> {
        self.locale.text(self.key(part))
    }

    /// Returns `true` if the command's name is typed on a line. The name of a fallback is not, and
    /// neither is that of a root without a label.
    pub(crate) fn is_typed(&self) -> bool {
        if self.spec.is_root() { self.label.is_some() } else { !self.spec.is(Cmd::FALLBACK) }
    }

    /// Returns `true` for the root of the static set, where `help` is a command.
    pub(crate) fn is_top(&self) -> bool {
        self.spec.is_root() && self.label.is_none()
    }

    #[inline(never)]
    fn declared_texts(&self) -> (&'v str, &'v str) {
        let label = self.label.filter(|_| self.spec.is_root());
        label.unwrap_or(const { &Label::Declared }).texts(&self.spec)
    }

    pub(crate) fn declared_name(&self) -> &'v str {
        self.declared_texts().0
    }

    #[inline(never)]
    pub(crate) fn name(&self) -> &'v str {
        self.translated(Part::Name).unwrap_or(self.declared_name())
    }

    /// Returns the declared aliases, including hidden ones. A type that is registered under another
    /// name has none.
    pub(crate) fn declared_aliases(&self) -> &'static [&'static str] {
        if self.declared_name() == self.spec.name() { self.spec.cmd.notes.aliases } else { &[] }
    }

    /// Returns the declared aliases that are not hidden.
    pub(crate) fn shown_aliases(&self) -> &'static [&'static str] {
        without_last(self.declared_aliases(), self.spec.cmd.notes.hidden_aliases)
    }

    /// Visits the aliases to show. A command with a translated name shows only translated aliases.
    #[inline(never)]
    pub(crate) fn aliases(&self, visit: &mut dyn FnMut(&'v str)) {
        match self.translated(Part::Aliases) {
            Some(all) => split(all, b',').map(str::trim).filter(|a| !a.is_empty()).for_each(visit),
            None if self.name() != self.declared_name() => {}
            None => self.shown_aliases().iter().copied().for_each(visit),
        }
    }

    /// Visits every name that selects this command. A name may be visited twice.
    #[inline(never)]
    pub(crate) fn spellings(&self, visit: &mut dyn FnMut(&'v str)) {
        visit(self.name());
        self.aliases(visit);
        visit(self.declared_name());
        self.declared_aliases().iter().copied().for_each(visit);
    }

    #[inline(never)]
    pub(crate) fn docs(&self) -> &'v str {
        self.translated(Part::Help).unwrap_or(self.declared_texts().1)
    }

    pub(crate) fn summary(&self) -> &'v str {
        summary(self.docs())
    }

    pub(crate) fn group(&self) -> Option<&'v str> {
        self.spec.group().map(|group| self.heading(group))
    }

    /// Returns the translated heading of `group`.
    pub(crate) fn heading(&self, group: &'v str) -> &'v str {
        self.locale.text(Key::Group(group)).unwrap_or(group)
    }

    /// Returns the translation of `part`, or else the `declared` text. A text that is not declared
    /// is never translated.
    #[inline(never)]
    fn optional_text(&self, part: Part, declared: Option<&'v str>) -> Option<&'v str> {
        declared.map(|text| self.translated(part).unwrap_or(text))
    }

    pub(crate) fn before_help(&self) -> Option<&'v str> {
        self.optional_text(Part::BeforeHelp, self.spec.before_help())
    }

    /// Returns the text that replaces the usage line.
    pub(crate) fn usage(&self) -> Option<&'v str> {
        self.optional_text(Part::Usage, self.spec.usage())
    }

    pub(crate) fn footer(&self) -> Option<&'v str> {
        self.optional_text(Part::Footer, self.spec.footer())
    }

    #[inline(never)]
    pub(crate) fn deprecated(&self) -> Option<&'v str> {
        self.optional_text(Part::Deprecated, self.spec.deprecated())
    }

    pub(crate) fn examples(&self, visit: &mut dyn FnMut(&'v str)) {
        match self.translated(Part::Examples) {
            Some(all) => split(all, b'\n').for_each(visit),
            None => self.spec.examples().iter().copied().for_each(visit),
        }
    }

    fn arg_text(&self, arg: &Arg, part: Part) -> Option<&'v str> {
        self.locale.text(self.arg_key(arg, part))
    }

    #[inline(never)]
    pub(crate) fn arg_name(&self, arg: &Arg) -> &'v str {
        self.arg_text(arg, Part::Name).unwrap_or(arg.name)
    }

    pub(crate) fn arg_docs(&self, arg: &Arg) -> &'v str {
        self.arg_text(arg, Part::Help).unwrap_or(arg.docs)
    }

    /// Returns the short form of an argument's docs.
    pub(crate) fn arg_summary(&self, arg: &Arg) -> &'v str {
        summary(self.arg_text(arg, Part::Help).or(arg.notes.summary).unwrap_or(arg.docs))
    }

    /// Returns the name that usage shows for the argument's value.
    pub(crate) fn placeholder(&self, arg: &Arg) -> &'v str {
        let own = self.arg_text(arg, Part::Placeholder).or(arg.notes.placeholder);
        own.unwrap_or_else(|| self.arg_name(arg))
    }
}
