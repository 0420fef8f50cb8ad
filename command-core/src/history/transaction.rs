//! A script as one step.

use super::steps::{Find, History};

/// A group of changes that ends when this is dropped, as failed unless it is said to have succeeded.
pub(crate) struct Transaction<'t, Ctx: ?Sized> {
    find: Option<Find<Ctx>>,
    pub(crate) context: &'t mut Ctx,
    pub(crate) succeeded: bool,
}

impl<'t, Ctx: ?Sized> Transaction<'t, Ctx> {
    pub(crate) fn open(find: Option<Find<Ctx>>, context: &'t mut Ctx, name: &str) -> Self {
        if let Some(find) = find {
            find(context).open(name);
        }
        Self { find, context, succeeded: false }
    }
}

impl<Ctx: ?Sized> Drop for Transaction<'_, Ctx> {
    fn drop(&mut self) {
        if let Some(find) = self.find {
            History::close(find, self.context, self.succeeded);
        }
    }
}
