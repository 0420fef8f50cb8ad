//! What is settled after the words are bound: environment variables, conflicts and requirements.

use super::Matches;
use super::explain::Problem;
use crate::value::Failed;

impl Matches<'_, '_> {
    #[inline(never)]
    pub(crate) fn relate(&mut self) -> Result<(), Failed> {
        let slots = 0..self.level.base + self.level.cmd.args.len();
        let others = |slot: usize, distances: &'static [isize]| {
            distances.iter().map(move |&distance| slot.wrapping_add_signed(distance))
        };
        for slot in slots.clone() {
            for other in others(slot, self.arg(slot).0.notes.conflicts) {
                if let (Some(a), Some(b)) = (&self.slots[slot], &self.slots[other]) {
                    let (late, early, word) = if a.word.start > b.word.start {
                        (slot, other, a)
                    } else {
                        (other, slot, b)
                    };
                    return Err(self.fail(Problem::Conflict(late, early), Some(&word.word)));
                }
            }
        }
        #[cfg(feature = "std")]
        for slot in slots.clone() {
            // What the line says wins, so a variable never causes a conflict.
            let excluded = |a| others(a, self.arg(a).0.notes.conflicts);
            let overruled = || {
                slots.clone().filter(|&other| self.slots[other].is_some()).any(|other| {
                    excluded(other).any(|s| s == slot) || excluded(slot).any(|s| s == other)
                })
            };
            if let Some(name) = self.arg(slot).0.notes.env
                && self.slots[slot].is_none()
                && !overruled()
                && let Some(word) = self.variable(name)
            {
                self.store(slot, word);
            }
        }
        for slot in slots {
            let Some(bound) = &self.slots[slot] else { continue };
            let mut required = others(slot, self.arg(slot).0.notes.requires);
            if let Some(other) = required.find(|&other| self.slots[other].is_none()) {
                return Err(self.fail(Problem::Requires(slot, other), Some(&bound.word)));
            }
        }
        Ok(())
    }
}

#[cfg(feature = "std")]
mod environment {
    use std::ffi::OsString;
    use std::vec::Vec;

    use crate::parse::Matches;
    use crate::spec::tables::{Arg, Cmd};
    use crate::words::{Raw, Word};

    impl<'a> Matches<'_, 'a> {
        /// The value of a variable that is set and not empty.
        pub(super) fn variable(&self, name: &str) -> Option<Word<'a>> {
            let all = self.input.scratch.env.get_or_init(|| {
                let mut all = Vec::new();
                collect(self.root, &mut all);
                all
            });
            let (_, value) = all.iter().find(|(known, _)| *known == name)?;
            Some(Word::from_environment(Raw::Os(value)))
        }
    }

    /// Reads the variables of the whole tree, since any overload may be tried next.
    fn collect(cmd: &'static Cmd, all: &mut Vec<(&'static str, OsString)>) {
        for name in cmd.args.iter().filter_map(|arg| arg.notes.env) {
            all.extend(std::env::var_os(name).filter(|value| !value.is_empty()).map(|v| (name, v)));
        }
        for child in cmd.set.map_or(&[][..], |set| set.commands) {
            if child.reaches(Arg::ENV) {
                collect(child, all);
            }
        }
    }
}
