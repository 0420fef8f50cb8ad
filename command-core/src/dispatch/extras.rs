//! What a program can opt in to on a dispatcher, and doing it around one command.

use std::boxed::Box;
use std::string::ToString;
use std::sync::Arc;
use std::time::Instant;
use std::vec::Vec;

use super::engine::Linked;
use super::{Call, Dispatcher};
use crate::dynamic::SharedTable;
use crate::history::{Change, Find};
use crate::parse::scan;
use crate::text::escape::Bounded;
use crate::typed::command::Hooks;
use crate::{Catalog, Denied, History, Parse, Registry};

type Before<Ctx> = Box<dyn Fn(&Call, &mut Ctx) -> Result<(), Denied> + Send + Sync>;
type After<Ctx> = Box<dyn Fn(&Call, &mut Ctx) + Send + Sync>;
type Language<Ctx> = fn(&Ctx) -> Option<&Catalog>;

pub(super) struct Extras<Ctx: ?Sized> {
    before: Vec<Before<Ctx>>,
    after: Vec<After<Ctx>>,
    pub(super) history: Option<Find<Ctx>>,
    pub(super) language: Option<Language<Ctx>>,
    pub(super) shelf: Option<Arc<SharedTable<Ctx>>>,
}

/// A command that middleware has let in.
pub(crate) struct Ticket {
    pub(super) call: Call,
    started: Option<Instant>,
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    fn extras(&mut self) -> &mut Extras<Ctx> {
        let none = || Extras {
            before: Vec::new(),
            after: Vec::new(),
            history: None,
            language: None,
            shelf: None,
        };
        self.engine = Some(Box::new(Linked));
        self.extras.get_or_insert_with(|| Box::new(none()))
    }

    /// Calls `middleware` before each handler, once the line has parsed and the guards have
    /// agreed. It may refuse the command. Several run in the order they are added.
    pub fn before(
        mut self,
        middleware: impl Fn(&Call, &mut Ctx) -> Result<(), Denied> + Send + Sync + 'static,
    ) -> Self {
        self.extras().before.push(Box::new(middleware));
        self
    }

    /// Calls `middleware` after each handler, whether that failed or not. Several run in the order
    /// they are added.
    pub fn after(mut self, middleware: impl Fn(&Call, &mut Ctx) + Send + Sync + 'static) -> Self {
        self.extras().after.push(Box::new(middleware));
        self
    }

    /// Records changes in the [`History`] that `find` gives, and adds `undo` and `redo`.
    pub fn history(mut self, find: fn(&mut Ctx) -> &mut History<Ctx>) -> Self {
        self.extras().history = Some(find);
        self.settings.scan = Some(scan);
        self
    }

    /// Takes each user's language from their context. Where `language` gives none, the
    /// dispatcher's own [`catalog`](Self::catalog) applies.
    pub fn catalog_from(mut self, language: fn(&Ctx) -> Option<&Catalog>) -> Self {
        self.extras().language = Some(language);
        self.settings.scan = Some(scan);
        self
    }

    /// Offers the commands of `registry`, as they are at each line, beside the static ones.
    pub fn registry<O, E>(
        mut self,
        registry: &Registry<T, Ctx, O, E>,
    ) -> Dispatcher<T, Ctx, Registry<T, Ctx, O, E>> {
        self.extras().shelf = Some(registry.shelf());
        self.settings.scan = Some(scan);
        let Self { settings, extras, parses, .. } = self;
        Dispatcher {
            settings,
            extras,
            engine: Some(Box::new(Linked)),
            registry: registry.clone(),
            parses,
        }
    }

    pub(crate) fn find_history(&self) -> Option<Find<Ctx>> {
        self.extras.as_ref()?.history
    }

    pub(super) fn admit(&self, call: Call, context: &mut Ctx) -> Result<Ticket, Denied> {
        let Some(extras) = &self.extras else { return Ok(Ticket { call, started: None }) };
        extras.before.iter().try_for_each(|before| before(&call, context))?;
        Ok(Ticket { call, started: (!extras.after.is_empty()).then(Instant::now) })
    }

    pub(super) fn dismiss(
        &self,
        ticket: Ticket,
        change: Option<Change<Ctx>>,
        succeeded: bool,
        context: &mut Ctx,
    ) {
        let (Some(extras), Ticket { mut call, started }) = (&self.extras, ticket) else { return };
        (call.elapsed, call.succeeded) =
            (started.map(|at| at.elapsed()).unwrap_or_default(), succeeded);
        if let (Some(find), Some(change), true) = (extras.history, change, succeeded) {
            find(context).record(Bounded(&call.line()).to_string(), change);
        }
        extras.after.iter().for_each(|after| after(&call, context));
    }
}
