//! The record of one change, from which it can be undone and redone.

use std::boxed::Box;
use std::fmt;

/// A saved state, with the function that undoes or redoes one change.
///
/// The function that is named by `#[command(undo = path)]` returns an `Undo`. That function is
/// called just before the handler, with the context and a reference to each field.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::Undo;
///
/// fn before_rename(name: &String) -> Undo<String> {
///     // The closure swaps, so it serves `redo` too.
///     Undo::new(name.clone(), |name: &mut String, saved| std::mem::replace(name, saved))
/// }
/// ```
pub struct Undo<Ctx: ?Sized>(Box<dyn FnMut(&mut Ctx) + Send + Sync>);

impl<Ctx: ?Sized> Undo<Ctx> {
    /// Creates an `Undo` from the state before a change.
    ///
    /// `undo` calls `swap`, which must restore `saved` and return the state that it replaced.
    /// `redo` then calls `swap` with that state.
    pub fn new<S: Send + Sync + 'static>(
        saved: S,
        swap: impl Fn(&mut Ctx, S) -> S + Send + Sync + 'static,
    ) -> Self {
        let mut saved = Some(saved);
        Self(Box::new(move |context| saved = saved.take().map(|saved| swap(context, saved))))
    }

    pub(crate) fn swap(&mut self, context: &mut Ctx) {
        self.0(context);
    }
}

impl<Ctx: ?Sized> fmt::Debug for Undo<Ctx> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Undo").finish_non_exhaustive()
    }
}

/// The effect of a command on a history.
pub(crate) enum Change<Ctx: ?Sized> {
    Reversible(Undo<Ctx>),
    /// A change that can't be undone. No earlier change can be undone after it either.
    Barrier,
}
