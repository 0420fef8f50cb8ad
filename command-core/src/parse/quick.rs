//! A short cut through the commonest lines: one-word names, plain words or plain double quotes, and
//! options spelt as declared.
//!
//! It decides nothing of its own. At anything else, a fault included, it gives up, and the general
//! walk reads the command's arguments, or the whole line if the command is not found yet.

use super::Matches;
use super::matches::Level;
use crate::spec::tables::{Arg, Cmd, Set, equal};
use crate::words::{Plain, PlainLine, Source, SplitWords};

/// What needs the general binder.
const INTRICATE: u16 = Arg::REST | Arg::KEYWORD | Arg::UNKNOWN | Arg::GROUPED | Arg::DELIMITED;

/// What needs the general search for a name.
const AMBIGUOUS: u16 = Cmd::OVERLOAD | Cmd::EXACT_CASE | Cmd::STEM;

/// How far the short cut got.
#[derive(Clone, Copy)]
pub(super) enum Reach {
    /// Only [`Matches::restart`] can follow.
    Nowhere,
    /// The command is found, and its slots may hold leftovers.
    Command,
    End,
}

impl<'a> Matches<'_, 'a> {
    #[inline(always)]
    pub(super) fn walk_quickly(&mut self) -> Reach {
        if matches!(self.input.source, Source::Line(_)) {
            self.hurry_line()
        } else {
            self.hurry_words()
        }
    }

    #[inline(never)]
    fn hurry_line(&mut self) -> Reach {
        let Source::Line(line) = self.input.source else { return Reach::Nowhere };
        self.hurry(PlainLine::new(line, self.level.start)).unwrap_or(Reach::Nowhere)
    }

    #[inline(never)]
    fn hurry_words(&mut self) -> Reach {
        self.hurry(SplitWords::new(self.input.source, self.level.start)).unwrap_or(Reach::Nowhere)
    }

    #[inline(always)]
    fn hurry(&mut self, mut words: impl Plain<'a>) -> Option<Reach> {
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
        if self.flags & (AMBIGUOUS | Cmd::GUARDED) != 0 && !self.is_only_guarded() {
            return None;
        }
        // The sets above have no arguments, so nothing asks for their levels.
        self.level =
            Level { cmd, start: words.cursor(), name: None, base: 0, depth: self.route.len() };
        self.uses = cmd.uses;
        let is_bound = cmd.uses & INTRICATE == 0 && self.bind_quickly(cmd, &words).is_some();
        Some(if is_bound { Reach::End } else { Reach::Command })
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

    /// Whether all that is special on the way to the command is guards, which agree.
    #[inline(never)]
    fn is_only_guarded(&self) -> bool {
        self.flags & AMBIGUOUS == 0
            && self.around.is_none_or(|around| around.allows(self.route.steps()))
    }

    #[inline(never)]
    fn bind_quickly(&mut self, cmd: &Cmd, words: &impl Plain<'a>) -> Option<()> {
        // A copy of its own can stay in registers.
        let mut words = *words;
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
