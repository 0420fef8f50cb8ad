//! Overloads: trying each form in turn, and keeping the error of the one that got furthest.

use core::cell::Cell;

use super::Matches;
use crate::spec::MAX_DEPTH;
use crate::value::Failed;

/// Which overload is being tried at each level, counted like an odometer.
#[derive(Default)]
pub(crate) struct Forms {
    turns: [u8; MAX_DEPTH],
    /// A bit for each level that has another form after this one.
    more: u8,
    pub(crate) mode: Mode,
    /// How far this form got before its first fault.
    pub(crate) progress: Cell<Option<usize>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Mode {
    /// No overload has been met.
    #[default]
    Single,
    /// A fault builds no error, since a later form may fit.
    Trying,
    /// No form fits, and this is the one to explain. Only its fault at `progress` counts.
    Explaining,
}

impl Forms {
    pub(crate) fn turn(&self, height: usize) -> usize {
        self.turns.get(height).map_or(0, |&turn| usize::from(turn))
    }

    /// Records that `count` forms are on offer at `height`.
    pub(crate) fn note(&mut self, height: usize, count: usize) {
        if self.mode == Mode::Single {
            self.mode = Mode::Trying;
        }
        if self.turn(height) + 1 < count.min(usize::from(u8::MAX)) {
            self.more |= 1 << height;
        }
    }

    /// Moves on to the next form, and says whether there is one.
    pub(crate) fn advance(&mut self) -> bool {
        let Some(height) = self.more.checked_ilog2() else { return false };
        self.turns[height as usize] += 1;
        self.turns[height as usize + 1..].fill(0);
        self.more = 0;
        true
    }

    /// Records a fault at `progress`, and says whether to build its error.
    pub(crate) fn explains(&self, progress: usize) -> bool {
        match self.mode {
            Mode::Single => true,
            Mode::Explaining => self.progress.get().is_none_or(|wanted| wanted == progress),
            Mode::Trying => {
                self.progress.set(Some(self.progress.get().map_or(progress, |p| p.min(progress))));
                false
            }
        }
    }
}

impl Matches<'_, '_> {
    /// Tries the forms until `build` accepts one. The first has been walked, with result `walked`.
    #[cold]
    pub(crate) fn try_forms(
        &mut self,
        mut walked: Result<(), Failed>,
        build: &mut dyn FnMut(&Self) -> bool,
    ) -> Result<(), Failed> {
        let mut best = (self.forms.turns, None);
        loop {
            // Build even after a fault: a value may be wrong earlier on the line.
            if build(self) && walked.is_ok() {
                return Ok(());
            }
            let progress = self.forms.progress.take();
            if progress > best.1 {
                best = (self.forms.turns, progress);
            }
            if !self.forms.advance() {
                break;
            }
            walked = self.walk_anew();
        }
        self.forms =
            Forms { turns: best.0, more: 0, mode: Mode::Explaining, progress: Cell::new(best.1) };
        let walked = self.walk_anew();
        if build(self) { walked } else { Err(Failed) }
    }
}
