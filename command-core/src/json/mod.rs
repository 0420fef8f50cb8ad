//! Commands as tools, and calls to them with JSON.

pub(crate) mod call;
pub(crate) mod errors;
mod given;
pub(crate) mod properties;
pub(crate) mod schema;
mod tool;
mod values;

use std::vec::Vec;

use serde_json::Value;

use self::call::JsonCall;
use self::tool::listed;
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse, Parser};
use crate::dispatch::{DispatchError, Dispatcher, Outcome, Plugins};
use crate::error::ParseError;
use crate::parse::{grammar, parse};
use crate::registry::Toolbox;
use crate::words::Source;

pub use tool::Tool;

impl<T: Parse> Parser<T> {
    /// Returns a tool for each command that can run and is not hidden. It needs the `json` feature.
    #[must_use]
    pub fn tools(&self) -> Vec<Tool> {
        listed(&Toolbox::of(T::TABLE))
    }

    /// Parses a call of the tool `name`, whose `arguments` are an object or null. It needs the
    /// `json` feature.
    ///
    /// # Errors
    ///
    /// Returns an error if there is no such tool, or the arguments don't fit it.
    pub fn parse_json(
        &mut self,
        name: &str,
        arguments: &Value,
    ) -> Result<T::Borrowing<'_>, ParseError> {
        let mut call =
            JsonCall::read(&Toolbox::of(T::TABLE), name, arguments, self.settings.syntax.limits)?;
        std::mem::swap(&mut self.call, &mut call.words);
        self.scratch.clear();
        parse(&self.settings.scope(grammar::<T>()), Source::Labelled(&self.call), &self.scratch)
            .map_err(|error| call.explain(error))
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Returns a tool for each command that can run and is not hidden, including plugins, stored
    /// commands, `undo` and `redo`. Guards are checked when a tool is called, not when it is
    /// listed.
    ///
    /// It needs the `json` feature.
    #[must_use]
    pub fn tools(&self) -> Vec<Tool> {
        listed(&self.toolbox())
    }

    fn read_call(&self, name: &str, arguments: &Value) -> Result<JsonCall, ParseError> {
        JsonCall::read(&self.toolbox(), name, arguments, self.settings.syntax.limits)
    }

    /// Runs a call of the tool `name`, as [`dispatch`](Self::dispatch) runs a line. The `arguments`
    /// are an object or null. It needs the `json` feature.
    ///
    /// # Errors
    ///
    /// Returns an error if the call does not parse, the command is refused, or its handler fails.
    pub fn dispatch_json(
        &self,
        name: &str,
        arguments: &Value,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>>
    where
        T: Dispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.run_call(name, self.read_call(name, arguments), context)
    }

    /// Runs `call`. If it could not be read, `on_rejected` sees `name` as the line.
    pub(crate) fn run_call(
        &self,
        name: &str,
        call: Result<JsonCall, ParseError>,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>>
    where
        T: Dispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let call = match call {
            Ok(call) => call,
            Err(error) => return self.reject(Source::Strs(&[name]), error, context),
        };
        self.dispatch_source(Source::Labelled(&call.words), |error| call.explain(error), context)
    }

    /// Runs a call as [`dispatch_json`](Self::dispatch_json) does, and awaits async handlers.
    ///
    /// # Errors
    ///
    /// Returns an error if the call does not parse, the command is refused, or its handler fails.
    pub async fn dispatch_json_async(
        &self,
        name: &str,
        arguments: &Value,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>>
    where
        T: AsyncDispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.run_call_async(name, self.read_call(name, arguments), context).await
    }

    /// Runs `call` as [`run_call`](Self::run_call) does, and awaits async handlers.
    pub(crate) async fn run_call_async(
        &self,
        name: &str,
        call: Result<JsonCall, ParseError>,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>>
    where
        T: AsyncDispatch<Ctx>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let call = match call {
            Ok(call) => call,
            Err(error) => return self.reject(Source::Strs(&[name]), error, context),
        };
        let source = Source::Labelled(&call.words);
        self.dispatch_source_async(source, |error| call.explain(error), context).await
    }
}
