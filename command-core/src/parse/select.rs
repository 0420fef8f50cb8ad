//! Finding the command that a name selects.

use core::ops::Range;

use super::Matches;
use super::bind::Binder;
use super::explain::Problem;
use super::matches::Jump;
use super::settings::mention;
use crate::render::Message;
use crate::spec::Spec;
use crate::spec::tables::{Arg, Cmd};
use crate::text::case::{Case, Folded};
use crate::value::Failed;
use crate::words::{Cursor, Word};

/// Looks through every name on offer for the one at a cursor. See [`scan`](super::scan).
pub(crate) type Scan = fn(&Matches<'_, '_>, Cursor, Precision) -> Result<Option<Found>, Failed>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precision {
    Whole,
    Abbreviated,
}

/// A name on the line, which ends at `end`.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    pub(crate) end: Cursor,
    pub(crate) name: Name,
}

#[derive(Clone, Copy)]
pub(crate) enum Name {
    /// A declared name or alias, folded.
    Key(Folded),
    /// Another spelling of this declared name.
    For(&'static str),
    DynamicCommand(usize),
    Help,
}

impl<'a> Matches<'_, 'a> {
    /// Reads this level's arguments and its subcommand's name. Says whether there was one.
    #[inline(never)]
    pub(crate) fn select(&mut self, binder: &mut Binder<'a>) -> Result<bool, Failed> {
        let level = self.level;
        // A name may look like an option, and a fallback's line may hold anything.
        if let Some(found) = &level.cmd.args.is_empty().then(|| self.lookup(level.start)).flatten()
        {
            self.level.name = Some(level.start);
            return self.enter(level.start, found).map(|()| true);
        }
        let fallback = self.spec().fallback();
        let direct = level.cmd.args.is_empty()
            && fallback.is_some()
            && self.uses & Arg::GLOBAL == 0
            && !self.wants_help(level.start);
        let at = if direct { level.start } else { self.bind(binder)?.unwrap_or(binder.cursor) };
        self.level.name = Some(at);

        if let Some(found) = self.find(at)? {
            self.enter(at, &found)?;
        } else if level.cmd.is(Cmd::OPTIONAL_SET) && self.is_blank(at) {
            return Ok(false);
        } else if let Some(fallback) = fallback {
            self.enter_allowed(fallback, at, at)?;
        } else {
            return Err(self.fail(Problem::Command(at), None));
        }
        Ok(true)
    }

    #[inline(never)]
    pub(crate) fn is_blank(&self, mut at: Cursor) -> bool {
        matches!(self.input.next(&mut at), Ok(None))
    }

    /// Whether all that is left is `--help` or `-h`.
    #[inline(never)]
    pub(crate) fn wants_help(&self, mut at: Cursor) -> bool {
        let word = self.input.next_sound(&mut at);
        word.is_some_and(|word| super::options::is_help(&word))
            && self.is_blank(at)
            && !self.spec().is_literal()
    }

    /// The next word as part of a name: without `@bot`, and only if it can be part of one.
    #[inline(never)]
    pub(crate) fn name_word(&self, cursor: &mut Cursor, first: bool) -> Option<&'a str> {
        let leading = cursor.at == self.input.start;
        let word: Word<'a> = self.input.next_sound(cursor)?;
        // Quotes mark a value wherever one can stand, which is what lets any value be written.
        let cmd = self.level.cmd;
        let value_fits = !first
            || cmd.uses & Arg::POSITIONAL != 0
            || cmd.set.is_some_and(|s| s.fallback.is_some());
        let text = word.raw.str().filter(|_| word.is_bare() || !value_fits)?;
        let addressed = mention(text).filter(|_| leading && self.settings.chat);
        let ours = addressed.filter(|(_, bot)| Case::Any.same(&self.settings.bot_name, bot));
        Some(ours.map_or(text, |(name, _)| name))
    }

    /// The longest declared name at `at`: one look-up for each word that a name can have.
    #[inline(never)]
    fn lookup(&self, at: Cursor) -> Option<Found> {
        let (parent, mut end, mut key, mut found) = (self.spec(), at, Folded::default(), None);
        for count in 0..parent.cmd.set?.longest {
            let Some(word) = self.name_word(&mut end, count == 0) else { break };
            if !((count == 0 || key.push(" ")) && key.push(word)) {
                break;
            }
            parent.named(key.as_str(), &mut |spec| {
                if self.has_case(spec, at, end) {
                    found = Some(Found { end, name: Name::Key(key) });
                }
            });
        }
        found
    }

    /// Whether the words from `at` to `end` have the letter case that `spec` insists on.
    fn has_case(&self, spec: Spec, at: Cursor, end: Cursor) -> bool {
        let is_spelt = |name: &&str| {
            let (mut cursor, mut left) = (at, *name);
            while let Some(word) = self.name_word(&mut cursor, left.len() == name.len()) {
                match left.strip_prefix(word) {
                    Some("") => return cursor == end,
                    Some(after) if after.starts_with(' ') => left = &after[1..],
                    _ => break,
                }
            }
            false
        };
        spec.cmd.case() == Case::Any
            || is_spelt(&spec.name())
            || spec.aliases().iter().any(is_spelt)
    }

    /// The name at `at`: a declared one, a translated one or a guest's, `help`, or an abbreviation.
    #[inline(never)]
    pub(crate) fn find(&self, at: Cursor) -> Result<Option<Found>, Failed> {
        let scan =
            |precision| self.settings.scan.map_or(Ok(None), |scan| scan(self, at, precision));
        if let Some(found) = self.lookup(at) {
            return Ok(Some(found));
        }
        let mut end = at;
        let word = self.name_word(&mut end, true).filter(|word| !word.is_empty());
        let help = |test: fn(Case, &str, &str) -> bool| {
            let names = ["help", self.settings.presentation.locale.phrase(Message::HelpName)];
            let is_named =
                word.is_some_and(|word| names.iter().any(|name| test(Case::Any, name, word)));
            (is_named && !self.spec().is_literal()).then_some(Found { end, name: Name::Help })
        };
        // A guest never takes a name from the static set or from `help`, in any language.
        let around = self
            .around
            .filter(|_| self.height == 0 && self.settings.presentation.locale.is_declared());
        let guest = around.and_then(|around| around.guest_at(self, at));
        let whole = match guest {
            Some((guest, end)) => Some(Found { end, name: Name::DynamicCommand(guest) }),
            None => scan(Precision::Whole)?,
        };
        match whole {
            Some(Found { name: Name::DynamicCommand(_), .. }) | None => {
                match help(Case::same).or(whole) {
                    None if self.settings.abbreviations && word.is_some() => {
                        Ok(scan(Precision::Abbreviated)?.or_else(|| help(Case::starts)))
                    }
                    found => Ok(found),
                }
            }
            found => Ok(found),
        }
    }

    /// Goes down to the command that `found` names, or to the overload whose turn it is.
    fn enter(&mut self, at: Cursor, found: &Found) -> Result<(), Failed> {
        let (key, declared) = match found.name {
            Name::Key(key) => (key, None),
            Name::For(name) => (Folded::new(name).unwrap_or_default(), Some(name)),
            Name::Help if self.helping => return Err(self.ask_help(self.spec().lineage().next())),
            Name::Help => return Err(self.explain_topic(found.end)),
            Name::DynamicCommand(guest) => {
                self.jump = Some(Jump { guest, name: [at, found.end], helping: self.helping });
                return Err(Failed);
            }
        };
        let (mut refused, mut chosen, mut count) = (None, None, 0);
        let turn = self.forms.turn(self.height);
        self.spec().named(key.as_str(), &mut |spec| {
            if !declared.map_or_else(|| self.has_case(spec, at, found.end), |n| n == spec.name()) {
                return;
            }
            if !self.allows(spec) {
                refused = Some(spec);
                return;
            }
            chosen = if count == turn { Some(spec) } else { chosen };
            count += 1;
        });
        match (chosen, refused) {
            (Some(spec), _) => {
                if count > 1 && !self.helping {
                    self.forms.note(self.height, count);
                }
                self.enter_spec(spec, found.end);
                Ok(())
            }
            (None, Some(spec)) => Err(self.deny(spec, self.span(at, found.end))),
            (None, None) => Err(self.fail(Problem::Command(at), None)),
        }
    }

    fn enter_allowed(&mut self, spec: Spec, at: Cursor, end: Cursor) -> Result<(), Failed> {
        if !self.allows(spec) {
            return Err(self.deny(spec, self.span(at, end)));
        }
        self.enter_spec(spec, end);
        Ok(())
    }

    fn enter_spec(&mut self, spec: Spec, start: Cursor) {
        self.route = spec.route;
        self.descend(spec.cmd, start);
        self.flags |= spec.flags();
    }

    /// The bytes of the words from `at` to `end`.
    pub(crate) fn span(&self, mut at: Cursor, end: Cursor) -> Range<usize> {
        let first = self.input.next_sound(&mut at);
        first.map_or(end.at, |word| word.start.min(end.at))..end.at
    }

    /// Follows the names after `help`, and stops the parse with the page that they lead to.
    pub(crate) fn explain_topic(&mut self, mut at: Cursor) -> Failed {
        self.helping = true;
        loop {
            self.level.name = Some(at);
            if self.level.cmd.set.is_none() || self.is_blank(at) || self.wants_help(at) {
                return self.ask_help(None);
            }
            let Ok(found) = self.find(at) else { return Failed };
            let Some(found) = found else { return self.fail(Problem::Command(at), None) };
            if self.enter(at, &found).is_err() {
                return Failed;
            }
            at = found.end;
        }
    }
}
