//! The interface between the reader and a parser or a console, and the names that the user may be
//! shown.

use super::place::Place;
use super::rules::Declared;
use crate::error::{ErrorKind, Verdict};
use crate::spec::tables::{ArgKind, Choices, Cmd};
use crate::text::escape::excerpt;
use crate::text::output::Output;

/// The parser or the console that a line is read for. It takes the text of errors and of help.
pub(super) trait Host: Output + Sized {
    /// Asks the guards on the way to the command at `route`.
    fn ask_guards(&self, _route: &[u16]) -> Verdict {
        Ok(())
    }

    /// Starts an error. Its message is written next, as one line with no line end.
    fn start_error(&mut self, _kind: ErrorKind) {}

    /// Writes `c`. In firmware, a call with a `char` takes half the flash of a call with a `&str`.
    fn put_char(&mut self, c: char) {
        <dyn Output>::put_char(self, c);
    }

    /// Writes a word that the user typed.
    fn put_typed(&mut self, word: &[u8]) {
        excerpt(self, word);
    }
}

/// Asks the guards of the command at `place`, if it has any.
pub(super) fn verdict<T: Declared>(host: &impl Host, place: &Place<T>) -> Verdict {
    if T::RULES.guards && place.inherits(Cmd::GUARDED) {
        host.ask_guards(place.route.steps())
    } else {
        Ok(())
    }
}

/// A kind of name that can stand somewhere on a line.
#[derive(Clone, Copy)]
pub(super) enum NameKind {
    Subcommand,
    LongOption,
    Choice(&'static Choices),
}

impl NameKind {
    /// Returns the text that is typed before a name of this kind.
    pub(super) fn prefix(self) -> &'static str {
        if matches!(self, Self::LongOption) { "--" } else { "" }
    }
}

/// A cursor over the names of one kind, without those that are hidden or that a guard refuses.
/// Help, Tab and the hints of errors all take their names from here.
///
/// It is not an `Iterator`, because its user writes to the host between two names.
pub(super) struct Names<'p, T> {
    place: &'p Place<T>,
    kind: NameKind,
    /// How many names have been looked at.
    seen: usize,
    /// The documentation of the subcommand that was returned last.
    pub(super) docs: &'static str,
}

impl<'p, T: Declared> Names<'p, T> {
    pub(super) fn new(place: &'p Place<T>, kind: NameKind) -> Self {
        Self { place, kind, seen: 0, docs: "" }
    }

    #[inline(never)]
    pub(super) fn next(&mut self, host: &impl Host) -> Option<&'static str> {
        loop {
            let index = self.seen;
            self.seen += 1;
            let (name, is_listed) = match self.kind {
                NameKind::Subcommand => {
                    let mut indexes = 0..;
                    let child =
                        self.place.find_subcommand(&mut |_| indexes.next() == Some(index))?;
                    self.docs = child.cmd.docs;
                    let is_hidden = T::RULES.hidden && child.inherits(Cmd::HIDDEN);
                    (child.cmd.name, !is_hidden && verdict(host, &child).is_ok())
                }
                NameKind::LongOption if T::RULES.options => {
                    let arg = self.place.cmd.args.get(index)?;
                    (arg.name, arg.is(ArgKind::Long) && !(T::RULES.hidden && arg.hidden))
                }
                NameKind::Choice(choices) if T::RULES.choices => {
                    let choice = choices.list.get(index)?;
                    (choice.name, !choice.hidden)
                }
                NameKind::LongOption | NameKind::Choice(_) => return None,
            };
            if is_listed {
                return Some(name);
            }
        }
    }

    /// Writes the names with commas between them, and `intro` before them if there are any.
    pub(super) fn write(mut self, host: &mut impl Host, intro: &str) {
        let mut separator = intro;
        while let Some(name) = self.next(host) {
            host.put(core::mem::replace(&mut separator, ", "));
            host.put(name);
        }
    }
}
