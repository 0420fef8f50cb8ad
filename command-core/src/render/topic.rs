//! A command as one user sees it: in their language, and under the name it was registered by.

use core::fmt::{self, Display};

use super::{Key, Locale, Part};
use crate::spec::tables::{Arg, Cmd};
use crate::spec::{Spec, summary};
use crate::text::storage::Text;

/// The name and help that a root was given at run time.
#[derive(Clone)]
pub(crate) struct Label {
    pub(crate) name: Text<0>,
    pub(crate) docs: Text<0>,
}

#[cfg(feature = "std")]
impl Label {
    pub(crate) fn new(name: &str, docs: &str) -> Self {
        Self { name: Text::clipped(&name), docs: Text::clipped(&docs) }
    }
}

/// Everything besides the spec that decides how a command is shown.
#[derive(Clone)]
pub(crate) struct Presentation {
    /// What is typed before a command: a chat prefix, or a program's name and a space.
    pub(crate) prefix: Text<32>,
    /// Whether the input is a program's arguments.
    pub(crate) program: bool,
    pub(crate) label: Option<Label>,
    pub(crate) locale: Locale,
}

impl Presentation {
    pub(crate) const fn new() -> Self {
        Self { prefix: Text::new(), program: false, label: None, locale: Locale::declared() }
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
    pub(crate) fn to(self, spec: Spec) -> Self {
        Self { spec, ..self }
    }

    fn own_label(&self) -> Option<&'v Label> {
        self.label.filter(|_| self.spec.is_root())
    }

    #[inline(never)]
    pub(crate) fn translated(&self, part: Part) -> Option<&'v str> {
        self.locale.text(Key::Command(*self, part))
    }

    /// Whether a word on the line names this: a fallback and a root with no label have none.
    #[inline(never)]
    pub(crate) fn is_typed(&self) -> bool {
        if self.spec.is_root() { self.label.is_some() } else { !self.spec.is(Cmd::FALLBACK) }
    }

    pub(crate) fn declared_name(&self) -> &'v str {
        self.own_label().map_or(self.spec.name(), |label| &label.name)
    }

    #[inline(never)]
    pub(crate) fn name(&self) -> &'v str {
        self.translated(Part::Name).unwrap_or(self.declared_name())
    }

    /// The declared aliases. A type that is registered under another name leaves them behind.
    pub(crate) fn declared_aliases(&self) -> &'static [&'static str] {
        if self.declared_name() == self.spec.name() { self.spec.aliases() } else { &[] }
    }

    /// Visits the aliases to show: the translated ones, if the name is translated.
    #[inline(never)]
    pub(crate) fn aliases(&self, visit: &mut dyn FnMut(&'v str)) {
        match self.translated(Part::Aliases) {
            Some(all) => all.split(',').map(str::trim).filter(|a| !a.is_empty()).for_each(visit),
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

    pub(crate) fn declared_docs(&self) -> &'v str {
        self.own_label().map_or(self.spec.docs(), |label| &label.docs)
    }

    #[inline(never)]
    pub(crate) fn docs(&self) -> &'v str {
        self.translated(Part::Help).unwrap_or(self.declared_docs())
    }

    pub(crate) fn summary(&self) -> &'v str {
        summary(self.docs())
    }

    #[inline(never)]
    pub(crate) fn group(&self) -> Option<&'v str> {
        self.spec.group().map(|group| self.locale.text(Key::Group(group)).unwrap_or(group))
    }

    #[inline(never)]
    pub(crate) fn deprecated(&self) -> Option<&'v str> {
        self.spec.deprecated().map(|note| self.translated(Part::Deprecated).unwrap_or(note))
    }

    pub(crate) fn examples(&self) -> impl Iterator<Item = &'v str> + use<'v> {
        let translated = self.translated(Part::Examples);
        let declared = if translated.is_none() { self.spec.examples() } else { &[] };
        translated.unwrap_or_default().lines().chain(declared.iter().copied())
    }

    /// The names that are typed to get here, with spaces between.
    pub(crate) fn full_name(self, name: fn(&Self) -> &'v str) -> impl Display + use<'v> {
        fmt::from_fn(move |f| {
            let mut separator = "";
            for topic in self.spec.lineage().map(|spec| self.to(spec)).filter(Self::is_typed) {
                write!(f, "{separator}{}", name(&topic))?;
                separator = " ";
            }
            if separator.is_empty() { f.write_str(name(&self)) } else { Ok(()) }
        })
    }

    #[inline(never)]
    fn arg_text(&self, arg: &Arg, part: Part) -> Option<&'v str> {
        self.locale.text(Key::Arg(*self, arg, part))
    }

    pub(crate) fn arg_name(&self, arg: &Arg) -> &'v str {
        self.arg_text(arg, Part::Name).unwrap_or(arg.name)
    }

    pub(crate) fn arg_docs(&self, arg: &Arg) -> &'v str {
        self.arg_text(arg, Part::Help).unwrap_or(arg.docs)
    }

    /// What the argument's value is called.
    #[inline(never)]
    pub(crate) fn placeholder(&self, arg: &Arg) -> &'v str {
        let own = self.arg_text(arg, Part::Placeholder).or(arg.notes.placeholder);
        own.unwrap_or_else(|| self.arg_name(arg))
    }

    /// Whether `typed` is the declared or the translated name of an option or keyword.
    pub(crate) fn arg_is(&self, arg: &Arg, typed: &str) -> bool {
        arg.case().same(arg.name, typed)
            || self.arg_text(arg, Part::Name).is_some_and(|name| arg.case().same(name, typed))
    }
}
