//! A command as one user sees it: in their language, and under the name it was registered by.

use super::locale::{Key, Label, Locale, Part};
use crate::spec::tables::{Arg, Cmd};
use crate::spec::{Spec, summary};
use crate::text::case::Case;
use crate::text::split::split;
use crate::text::storage::Text;

/// Everything besides the spec that decides how a command is shown.
#[derive(Clone)]
pub(crate) struct Presentation {
    /// What is typed before a command: a chat prefix, or a program's name and a space.
    pub(crate) prefix: Text<32>,
    /// Whether the input is a program's arguments.
    pub(crate) program: bool,
    pub(crate) label: Option<Label>,
    pub(crate) locale: Locale,
    /// What folds every name that there is, translated ones included.
    pub(crate) case: Case,
}

impl Presentation {
    pub(crate) const fn new(case: Case) -> Self {
        Self { prefix: Text::new(), program: false, label: None, locale: Locale::DECLARED, case }
    }

    pub(crate) fn topic(&self, spec: Spec) -> Topic<'_> {
        Topic { spec, label: self.label.as_ref(), locale: &self.locale }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Topic<'v> {
    pub(crate) spec: Spec,
    /// The label of the spec's root.
    pub(crate) label: Option<&'v Label>,
    pub(crate) locale: &'v Locale,
}

impl<'v> Topic<'v> {
    /// Another command of the same tree.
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

    /// Whether a word on the line names this: a fallback and a root with no label have none.
    pub(crate) fn is_typed(&self) -> bool {
        if self.spec.is_root() { self.label.is_some() } else { !self.spec.is(Cmd::FALLBACK) }
    }

    /// Whether this is the root of the static set, where `help` is a command.
    pub(crate) fn is_top(&self) -> bool {
        self.spec.is_root() && self.label.is_none()
    }

    fn declared_texts(&self) -> (&'v str, &'v str) {
        let label = self.label.filter(|_| self.spec.is_root());
        label.unwrap_or(const { &Label::Declared }).texts(&self.spec)
    }

    pub(crate) fn declared_name(&self) -> &'v str {
        self.declared_texts().0
    }

    pub(crate) fn name(&self) -> &'v str {
        self.translated(Part::Name).unwrap_or(self.declared_name())
    }

    /// The declared aliases. A type that is registered under another name leaves them behind.
    pub(crate) fn declared_aliases(&self) -> &'static [&'static str] {
        if self.declared_name() == self.spec.name() { self.spec.aliases() } else { &[] }
    }

    /// Visits the aliases to show: the translated ones, if the name is translated.
    pub(crate) fn aliases(&self, visit: &mut dyn FnMut(&'v str)) {
        match self.translated(Part::Aliases) {
            Some(all) => split(all, b',').map(str::trim).filter(|a| !a.is_empty()).for_each(visit),
            None if self.name() != self.declared_name() => {}
            None => self.declared_aliases().iter().copied().for_each(visit),
        }
    }

    /// Visits every name that selects this command, some perhaps twice.
    pub(crate) fn spellings(&self, visit: &mut dyn FnMut(&'v str)) {
        visit(self.name());
        self.aliases(visit);
        visit(self.declared_name());
        self.declared_aliases().iter().copied().for_each(visit);
    }

    pub(crate) fn docs(&self) -> &'v str {
        self.translated(Part::Help).unwrap_or(self.declared_texts().1)
    }

    pub(crate) fn summary(&self) -> &'v str {
        summary(self.docs())
    }

    pub(crate) fn group(&self) -> Option<&'v str> {
        self.spec.group().map(|group| self.heading(group))
    }

    pub(crate) fn heading(&self, group: &'v str) -> &'v str {
        self.locale.text(Key::Group(group)).unwrap_or(group)
    }

    pub(crate) fn footer(&self) -> Option<&'v str> {
        self.spec.footer().map(|footer| self.translated(Part::Footer).unwrap_or(footer))
    }

    pub(crate) fn deprecated(&self) -> Option<&'v str> {
        self.spec.deprecated().map(|note| self.translated(Part::Deprecated).unwrap_or(note))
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

    pub(crate) fn arg_name(&self, arg: &Arg) -> &'v str {
        self.arg_text(arg, Part::Name).unwrap_or(arg.name)
    }

    pub(crate) fn arg_docs(&self, arg: &Arg) -> &'v str {
        self.arg_text(arg, Part::Help).unwrap_or(arg.docs)
    }

    /// What the argument's value is called.
    pub(crate) fn placeholder(&self, arg: &Arg) -> &'v str {
        let own = self.arg_text(arg, Part::Placeholder).or(arg.notes.placeholder);
        own.unwrap_or_else(|| self.arg_name(arg))
    }
}
