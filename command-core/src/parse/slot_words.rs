//! Finding all the words of one argument again.
//!
//! A slot keeps only its first word. The words that directly follow it form a run, and are split
//! again from there. Words that are scattered over the line are found by a replay, which binds
//! their command's words again. So a list of any length needs no allocator.

use super::bind::bind;
use super::matches::Bound;
use super::position::Position;
use super::state::{ParseState, Walk};
#[cfg(feature = "std")]
use crate::spec::tables::Arg;
use crate::words::{Cursor, Word};

#[cfg(feature = "std")]
impl<'a> ParseState<'_, 'a> {
    /// Returns the words of the arguments for which `is_wanted` holds, in the order of the line.
    pub(crate) fn words(
        &self,
        is_wanted: impl Fn(&Arg) -> bool,
    ) -> std::vec::Vec<(&'static Arg, Word<'a>)> {
        let mut words = std::vec::Vec::new();
        for slot in 0..self.walk.slot_count() {
            let arg = self.walk.arg(slot);
            if is_wanted(arg) {
                words.extend(
                    SlotWords::new(self, slot).filter(Word::is_on_line).map(|word| (arg, word)),
                );
            }
        }
        words.sort_by_key(|(_, word)| word.start);
        words
    }
}

/// An iterator over the words of one slot.
pub(super) struct SlotWords<'w, 'm, 'a> {
    walk: &'w Walk<'m, 'a>,
    slot: usize,
    /// How many words are left in all.
    left: usize,
    /// The first word of the current run, until it is taken.
    first: Option<Word<'a>>,
    /// How many more words that run has, from `cursor` on.
    run: usize,
    cursor: Cursor,
    /// The level's height and the position that the replay has reached.
    replay: Option<(usize, Position)>,
}

impl<'w, 'm, 'a> SlotWords<'w, 'm, 'a> {
    pub(super) fn new(state: &'w ParseState<'m, 'a>, slot: usize) -> Self {
        let cursor = Cursor::default();
        let mut words =
            Self { walk: &state.walk, slot, left: 0, first: None, run: 0, cursor, replay: None };
        if let Some(Some(bound)) = state.slots.get(slot) {
            words.left = bound.count;
            if bound.run_end != Bound::SCATTERED {
                words.start_run(bound);
            }
        }
        words
    }

    fn start_run(&mut self, bound: &Bound<'a>) {
        self.first = Some(bound.word);
        self.run =
            if bound.run_end == Bound::SCATTERED { 0 } else { bound.count.saturating_sub(1) };
        self.cursor = bound.next;
    }

    /// Replays the line up to the slot's next run, and returns that run's first word.
    #[cold]
    fn find_run(&mut self) -> Option<Word<'a>> {
        let walk = self.walk;
        let at = |height: usize| (height, Position::at(walk.levels[height].start));
        let (height, position) = self.replay.get_or_insert(at(walk.height_of(self.slot)));
        loop {
            let mut slots = [None];
            let mut state = ParseState {
                walk: walk.clone(),
                slots: &mut slots,
                position: *position,
                first_slot: self.slot,
                is_replay: true,
            };
            state.walk.name = walk.name_below(*height);
            state.walk.levels.truncate(*height + 1);
            state.walk.base = state.walk.level().base;
            state.walk.spec = walk.spec.ancestor(state.walk.level().depth);
            let bound = bind(&mut state);
            *position = state.position;
            if let [Some(bound)] = &slots {
                self.start_run(bound);
                return self.first.take();
            }
            // A global option may follow a subcommand.
            bound.ok().filter(|()| *height < walk.height())?;
            (*height, *position) = at(*height + 1);
        }
    }
}

impl<'a> Iterator for SlotWords<'_, '_, 'a> {
    type Item = Word<'a>;

    #[inline]
    fn next(&mut self) -> Option<Word<'a>> {
        self.left = self.left.checked_sub(1)?;
        if self.first.is_some() {
            return self.first.take();
        }
        if self.run == 0 {
            return self.find_run();
        }
        self.run -= 1;
        self.walk.input.next(&mut self.cursor).ok()?
    }
}
