//! What a program has opted in to on a dispatcher. Each part comes with its own code, so that a
//! program links only what it asks for.

use std::boxed::Box;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::call::Call;
use super::failure::Ending;
use super::history::{Direction, Find, Standstill};
use crate::catalog::Catalog;
use crate::command::Change;
use crate::command::{BoxFuture, Halt, Permit};
use crate::error::Denied;
use crate::parse::ParseState;
use crate::registry::{Link, SharedTable};
use crate::render::Locale;

pub(super) struct Extensions<Ctx: ?Sized> {
    pub(super) observers: Option<Box<Observers<Ctx>>>,
    pub(super) language: Option<fn(&Ctx) -> Option<&Catalog>>,
    pub(super) table: Option<Arc<SharedTable>>,
    /// It is there if there are dynamic commands.
    pub(super) link: Option<Link>,
}

impl<Ctx: ?Sized> Extensions<Ctx> {
    pub(super) const NONE: Self = Self { observers: None, language: None, table: None, link: None };

    pub(super) fn history(&self) -> Option<&HistoryAccess<Ctx>> {
        self.observers.as_ref()?.history.as_ref()
    }

    /// Ends a call that outlived its line.
    pub(super) fn dismiss(&self, call: Option<Call>, ending: Ending<'_>, context: &mut Ctx) {
        if let (Some(observers), Some(mut call)) = (&self.observers, call) {
            observers.dismiss(&mut call, ending, context);
        }
    }
}

pub(super) enum Before<Ctx: ?Sized> {
    Plain(Box<PlainBefore<Ctx>>),
    Async(Box<AsyncBefore<Ctx>>),
}

type PlainBefore<Ctx> = dyn Fn(&Call, &mut Ctx) -> Result<(), Denied> + Send + Sync;
type AsyncBefore<Ctx> =
    dyn for<'r> Fn(&'r Call, &'r mut Ctx) -> BoxFuture<'r, Result<(), Denied>> + Send + Sync;
type After<Ctx> = Box<dyn Fn(&Call, &mut Ctx) + Send + Sync>;

/// Those who are told of each command.
pub(super) struct Observers<Ctx: ?Sized> {
    /// Makes the call of a line.
    pub(super) describe: fn(&ParseState<'_, '_>, &mut Option<Call>),
    pub(super) end: fn(&mut Call, Ending<'_>),
    pub(super) before: Vec<Before<Ctx>>,
    /// Whether any of `before` is async.
    pub(super) waits: bool,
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
    pub(super) fn admit(&self, call: &mut Call, context: &mut Ctx) -> Result<(), Halt> {
        if self.waits {
            return Err(Halt::Waits);
        }
        for before in &self.before {
            if let Before::Plain(before) = before {
                before(call, context).map_err(Halt::Denied)?;
            }
        }
        self.start(call);
        Ok(())
    }

    pub(super) async fn admit_async(
        &self,
        call: &mut Call,
        context: &mut Ctx,
    ) -> Result<(), Denied> {
        for before in &self.before {
            match before {
                Before::Plain(before) => before(call, context)?,
                Before::Async(before) => before(call, context).await?,
            }
        }
        self.start(call);
        Ok(())
    }

    #[inline]
    fn start(&self, call: &mut Call) {
        if !self.after.is_empty() {
            call.start();
        }
    }

    #[inline]
    pub(super) fn dismiss(&self, call: &mut Call, ending: Ending<'_>, context: &mut Ctx) {
        for (index, after) in self.after.iter().enumerate() {
            if index == 0 {
                (self.end)(call, ending);
            }
            after(call, context);
        }
    }
}
