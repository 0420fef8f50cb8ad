//! A short cut through the commonest lines: one-word names, plain words or plain double quotes, and
//! options spelt as declared.
//!
//! It decides nothing of its own. At anything else, a fault included, it gives up, and the general
//! walk reads the line from its start.

use super::Matches;
use super::matches::Level;
use crate::spec::tables::{Arg, Cmd, Set, equal};
use crate::words::{Plain, PlainLine, Source, SplitWords};

/// What needs the general binder.
const INTRICATE: u16 = Arg::REST | Arg::KEYWORD | Arg::UNKNOWN | Arg::GROUPED | Arg::DELIMITED;

/// What needs the general search for a name.
const AMBIGUOUS: u16 = Cmd::OVERLOAD | Cmd::EXACT_CASE | Cmd::STEM;

impl<'a> Matches<'_, 'a> {
    /// Says whether it read the whole input. If not, only [`restart`](Self::restart) can follow.
    #[inline(always)]
    pub(super) fn walk_quickly(&mut self) -> bool {
        if matches!(self.input.source, Source::Line(_)) {
            self.hurry_line()
        } else {
            self.hurry_words()
        }
    }

    #[inline(never)]
    fn hurry_line(&mut self) -> bool {
        let Source::Line(line) = self.input.source else { return false };
        self.hurry(PlainLine::new(line, self.level.start)).is_some()
    }

    #[inline(never)]
    fn hurry_words(&mut self) -> bool {
        self.hurry(SplitWords::new(self.input.source, self.level.start)).is_some()
    }

    #[inline(always)]
    fn hurry(&mut self, mut words: impl Plain<'a>) -> Option<()> {
        let mut cmd = self.root;
        while let Some(set) = cmd.set {
            // The names of a flattened set are not known to the derive that marks stems.
            if !cmd.args.is_empty() || (set.longest > 1 && !set.flattened.is_empty()) {
                return None;
            }
            let (name, hash) = words.name()?;
            let (set, index) = match set.probe_hashed(name, hash).advance() {
                Some(index) => (set, index),
                None => self.enter_flattened(set, name)?,
            };
            cmd = set.commands.get(usize::from(index))?;
            self.route.push(index);
            self.flags |= cmd.flags;
        }
        if self.flags & (AMBIGUOUS | Cmd::GUARDED) != 0 || cmd.uses & INTRICATE != 0 {
            self.is_only_guarded(cmd)?;
        }
        let start = words.cursor();
        self.bind_quickly(cmd, words)?;
        // The sets above have no arguments, so nothing asks for their levels.
        self.level = Level { cmd, start, name: None, base: 0, depth: self.route.len() };
        self.uses = cmd.uses;
        Some(())
    }

    /// Goes into the flattened set that has `name`, and gives that set and the command's index.
    #[inline(never)]
    fn enter_flattened(&mut self, set: &Set, name: &[u8]) -> Option<(&'static Set, u16)> {
        set.flattened.iter().find_map(|&step| {
            let variant = set.commands.get(usize::from(step))?;
            let found = (variant.set?, variant.set?.probe(name).advance()?);
            self.route.push(step);
            self.flags |= variant.flags;
            Some(found)
        })
    }

    /// `Some` if all that is special on the way to `cmd` is guards, which agree.
    #[inline(never)]
    fn is_only_guarded(&self, cmd: &Cmd) -> Option<()> {
        let is_plain = self.flags & (AMBIGUOUS) == 0 && cmd.uses & INTRICATE == 0;
        (is_plain && self.around.is_none_or(|around| around.allows(self.route.steps())))
            .then_some(())
    }

    #[inline(always)]
    fn bind_quickly(&mut self, cmd: &Cmd, mut words: impl Plain<'a>) -> Option<()> {
        // The positional to fill, and where the last value of a repeated one ended.
        let (mut position, mut run_end) = (0, 0);
        while !words.is_over() {
            let before = words.cursor();
            let mut word = words.word()?;
            let slot = if word.may_be_option() && !self.is_literal(cmd) {
                let (slot, arg) = option(cmd, word.bytes())?;
                if arg.arity > 0 {
                    word = words.word().filter(|value| !value.may_be_option())?;
                    if self.slots.get(slot)?.is_some() && !arg.is(Arg::REPEATED) {
                        return None;
                    }
                }
                slot
            } else {
                while !cmd.args.get(position)?.is(Arg::POSITIONAL) {
                    position += 1;
                }
                let slot = position;
                if cmd.args.get(slot)?.is(Arg::REPEATED) {
                    if self.slots.get(slot)?.is_none() {
                        self.run = Some(before);
                    } else if before.at != run_end {
                        self.run = None;
                    }
                    run_end = word.end;
                } else {
                    position += 1;
                }
                slot
            };
            self.store(slot, word);
        }
        Some(())
    }
}

/// The option that `typed` is, with no value attached and no other in a cluster.
#[inline(always)]
fn option(cmd: &Cmd, typed: &[u8]) -> Option<(usize, &'static Arg)> {
    for (slot, arg) in cmd.args.iter().enumerate() {
        let is_named = match typed {
            _ if !arg.is(Arg::OPTION) => false,
            [b'-', b'-', name @ ..] => arg.is(Arg::LONG) && equal(arg.name.as_bytes(), name),
            [b'-', letter @ ..0x80] => arg.short == Some(char::from(*letter)),
            _ => false,
        };
        if is_named {
            return Some((slot, arg));
        }
    }
    None
}
