//! The full parser's side of [`Matches`], which finds all the words of an argument again.
//!
//! A slot keeps only its first word. The words that directly follow it form a run, and are split
//! again from there. Words that are scattered over the line are found by a replay, which binds
//! their command's words again. So a list of any length needs no allocator.

use core::cell::RefCell;

use super::bind::bind;
use super::matches::{Arguments, Bound, Build, Matches};
use super::progress::Position;
use super::state::{ParseState, Walk};
use super::verifier::Verifier;
use crate::error::Problem;
use crate::spec::tables::{Arg, Choices, Uses};
use crate::text::output::{Output, displayed};
use crate::value::{Expected, Failed, Given, ValueContext, find_choice, with_ascii_number};
use crate::words::{Cursor, Word};

/// Builds a `T` from the words that are bound in `state`.
#[inline(always)]
pub(super) fn build_bound<'a, T: Build<'a>>(state: &ParseState<'_, 'a>) -> Result<T, Failed> {
    let built = with_matches(state, |matches| matches.build());
    if const { T::TABLE.all_uses().any(Uses::LIVE_CHECKS) } {
        apply_live_checks(state)?;
    }
    built
}

/// Applies `among` and `verify` to each argument that has words, if the scope has a context.
///
/// The checks are applied even if a later argument is missing, so that a console which asks for the
/// arguments one by one can refuse a stale answer at once.
fn apply_live_checks(state: &ParseState<'_, '_>) -> Result<(), Failed> {
    let walk = &state.walk;
    let Some(verify) = walk.scope.verify else { return Ok(()) };
    let earlier = walk.fault.get();
    if earlier.is_some_and(|fault| !matches!(fault.problem, Problem::MissingArgument { .. })) {
        return Ok(());
    }
    walk.fault.set(None);
    with_matches(state, |matches| {
        (0..walk.slot_count()).filter(|&slot| state.bound(slot).is_some()).try_for_each(|slot| {
            let (owner, index) = walk.owner_of(slot);
            let verifier = Verifier { matches, slot, locale: walk.scope.locale, case: walk.case() };
            verify(owner.route.steps(), index, &verifier)
        })
    })?;
    walk.fault.set(earlier);
    Ok(())
}

/// Calls `then` with the view of `state` that generated code reads.
#[inline(always)]
fn with_matches<'a, R>(state: &ParseState<'_, 'a>, then: impl FnOnce(&Matches<'_, 'a>) -> R) -> R {
    let arguments = &BoundArguments { state, list: RefCell::new(None) };
    let matches = Matches { route: state.walk.spec.route.steps(), slots: state.slots, arguments };
    #[cfg(feature = "std")]
    if state.walk.input.scratch.parameters().is_some() {
        return then(&Matches { slots: &substituted_slots(state), ..matches });
    }
    then(&matches)
}

/// Returns the slots of a stored command's line, with the arguments in place of the parameters.
#[cfg(feature = "std")]
#[cold]
fn substituted_slots<'a>(state: &ParseState<'_, 'a>) -> std::vec::Vec<super::matches::Slot<'a>> {
    let mut slots = state.slots.to_vec();
    for bound in slots.iter_mut().flatten() {
        bound.word = state.walk.substitute(bound.word);
    }
    slots
}

struct BoundArguments<'s, 'm, 'a> {
    state: &'s ParseState<'m, 'a>,
    /// The remaining words of the list that is being read.
    list: RefCell<Option<SlotWords<'s, 'm, 'a>>>,
}

impl<'a> Arguments<'a> for BoundArguments<'_, '_, 'a> {
    fn arg(&self, slot: usize) -> &'static Arg {
        self.state.walk.arg(slot)
    }

    fn item(&self, slot: usize, index: usize) -> Option<Word<'a>> {
        let mut list = self.list.try_borrow_mut().ok()?;
        if index == 0 {
            *list = Some(SlotWords::new(self.state, slot));
        }
        let words = list.as_mut()?;
        #[cfg(feature = "std")]
        if let Some(parameters) = self.state.walk.input.scratch.parameters() {
            let word = words.next()?;
            return parameters.substitute_item(&word, self.arg(slot).separators()).or(Some(word));
        }
        words.next()
    }

    #[cfg(feature = "std")]
    fn substitute(&self, piece: Word<'a>) -> Word<'a> {
        self.state.walk.substitute(piece)
    }

    fn fail(&self, problem: Problem, word: Option<&Word<'a>>) -> Failed {
        match word {
            Some(word) => self.state.walk.fail_at(problem, word),
            None => self.state.walk.fail_at_end(problem),
        }
    }

    fn has_ended_occurrence(&self) -> bool {
        let list = self.list.try_borrow();
        list.is_ok_and(|list| list.as_ref().is_none_or(SlotWords::has_ended_occurrence))
    }

    fn is_overloaded(&self) -> bool {
        self.state.walk.overloads.is_overloaded
    }

    fn is_strict(&self) -> bool {
        self.state.walk.is_strict()
    }
}

impl<'a> ValueContext<'a> for BoundArguments<'_, '_, 'a> {
    fn reject(&self, given: &Given<'_, 'a>, expected: Expected) -> Failed {
        let Given { word, slot, part, .. } = *given;
        let is_variable = !word.is_on_line();
        self.state.walk.fail_at(Problem::InvalidValue { slot, part, expected, is_variable }, word)
    }

    fn keep_objection(&self, write: &dyn Fn(&mut dyn Output)) {
        let walk = &self.state.walk;
        // A later overload may still fit, and a parse that succeeds should make no text.
        if !walk.overloads.is_overloaded || walk.overloads.is_reported {
            walk.input.scratch.keep_objection(&displayed(write));
        }
    }

    fn find_choice(&self, choices: &Choices, typed: &str) -> Option<usize> {
        let walk = &self.state.walk;
        find_choice(choices, typed, walk.name_case(), walk.scope.locale)
    }

    fn with_ascii_number(&self, word: &Word<'a>, read: &mut dyn FnMut(&[u8])) {
        with_ascii_number(word, read);
    }

    #[cfg(feature = "std")]
    fn script_line(&self) -> Option<&crate::words::Input<'a>> {
        let walk = &self.state.walk;
        walk.expands_home().then_some(&walk.input)
    }
}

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
    /// The offset of the slot's first word. A replay skips any words before this offset, because a
    /// later option has cancelled them.
    start: usize,
    /// The level's height and the position that the replay has reached.
    replay: Option<(usize, Position)>,
}

impl<'w, 'm, 'a> SlotWords<'w, 'm, 'a> {
    pub(super) fn new(state: &'w ParseState<'m, 'a>, slot: usize) -> Self {
        let cursor = Cursor::default();
        let mut words = Self {
            walk: &state.walk,
            slot,
            left: 0,
            first: None,
            run: 0,
            cursor,
            start: 0,
            replay: None,
        };
        if let Some(Some(bound)) = state.slots.get(slot) {
            words.left = bound.count;
            words.start = bound.word.start;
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

    /// Returns `true` if the word that was taken last ends an occurrence. On a line, each
    /// occurrence of an option is one run.
    fn has_ended_occurrence(&self) -> bool {
        self.run == 0 || self.walk.input.starts_list(self.cursor)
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
            let result = bind(&mut state);
            *position = state.position;
            if let [Some(bound)] = &slots {
                if bound.word.start < self.start {
                    continue;
                }
                self.start_run(bound);
                return self.first.take();
            }
            // A global option may follow a subcommand.
            result.ok().filter(|()| *height < walk.height())?;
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
        #[cfg(feature = "toml")]
        if let Some((word, _)) = self.walk.input.configured(self.cursor.at) {
            self.cursor.at += 1;
            return Some(word.at(self.cursor.at - 1));
        }
        let input = &self.walk.input;
        input.next_plain(&mut self.cursor).or_else(|| input.next_valid(&mut self.cursor))
    }
}
