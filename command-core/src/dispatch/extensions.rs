//! What a program has opted in to on a dispatcher. Each part comes with its own code, so that a
//! program links only what it asks for.

use std::boxed::Box;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::call::Call;
use crate::catalog::Catalog;
use crate::dynamic::{Link, SharedTable};
use crate::error::{Denied, Permit};
use crate::history::{Change, Direction, Find, Standstill};
use crate::parse::Matches;
use crate::render::Locale;

pub(super) struct Extensions<Ctx: ?Sized> {
    pub(super) observers: Option<Box<Observers<Ctx>>>,
    pub(super) language: Option<fn(&Ctx) -> Option<&Catalog>>,
    pub(super) table: Option<Arc<SharedTable<Ctx>>>,
    /// It is there if there are dynamic commands.
    pub(super) link: Option<Link<Ctx>>,
}

impl<Ctx: ?Sized> Extensions<Ctx> {
    pub(super) const NONE: Self = Self { observers: None, language: None, table: None, link: None };

    pub(super) fn history(&self) -> Option<&HistoryAccess<Ctx>> {
        self.observers.as_ref()?.history.as_ref()
    }

    /// Ends a call that outlived its line.
    pub(super) fn dismiss(&self, call: Option<Call>, succeeded: bool, context: &mut Ctx) {
        if let (Some(observers), Some(mut call)) = (&self.observers, call) {
            observers.dismiss(&mut call, succeeded, context);
        }
    }
}

type Before<Ctx> = Box<dyn Fn(&Call, &mut Ctx) -> Result<(), Denied> + Send + Sync>;
type After<Ctx> = Box<dyn Fn(&Call, &mut Ctx) + Send + Sync>;

/// Those who are told of each command.
pub(super) struct Observers<Ctx: ?Sized> {
    /// Makes the call of a line.
    pub(super) describe: fn(&Matches<'_, '_>, &mut Option<Call>),
    pub(super) before: Vec<Before<Ctx>>,
    pub(super) after: Vec<After<Ctx>>,
    pub(super) history: Option<HistoryAccess<Ctx>>,
}

type Travel<Ctx> = fn(Find<Ctx>, &mut Ctx, Direction, &Locale) -> Result<String, Standstill>;
type Record<Ctx> = fn(Find<Ctx>, &mut Ctx, &Call, Change<Ctx>, Permit<Ctx>);

pub(super) struct HistoryAccess<Ctx: ?Sized> {
    pub(super) find: Find<Ctx>,
    pub(super) record: Record<Ctx>,
    pub(super) travel: Travel<Ctx>,
}

impl<Ctx: ?Sized> Observers<Ctx> {
    #[inline]
    pub(super) fn admit(&self, call: &mut Call, context: &mut Ctx) -> Result<(), Denied> {
        for before in &self.before {
            before(call, context)?;
        }
        if !self.after.is_empty() {
            call.start();
        }
        Ok(())
    }

    #[inline]
    pub(super) fn dismiss(&self, call: &mut Call, succeeded: bool, context: &mut Ctx) {
        call.end(succeeded);
        for after in &self.after {
            after(call, context);
        }
    }
}
