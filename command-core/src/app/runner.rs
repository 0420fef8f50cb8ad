//! The bounds that an `App` adds to a [`Runner`], and the plain and the async way to call a tool.

use std::fmt::Display;

#[cfg(feature = "mcp")]
use serde_json::Value;

use super::reply::Reply;
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::dispatch::{Async, Plain, Runner};
#[cfg(feature = "mcp")]
use crate::dispatch::{DispatchError, Dispatcher, Outcome, Plugins};

/// A [`Runner`] whose results an `App` can show.
pub(super) trait AppRunner<T: Parse + Hooks<Ctx>, Ctx: ?Sized>:
    Runner<T, Ctx, Output: Into<Reply>, Error: Display>
{
    /// Runs a call of the tool `name`, as `dispatch_json` does.
    #[cfg(feature = "mcp")]
    async fn call_tool<R: Plugins<Ctx, Self::Output, Self::Error>>(
        dispatcher: &Dispatcher<T, Ctx, R>,
        name: &str,
        arguments: &Value,
        context: &mut Ctx,
    ) -> Result<Outcome<Self::Output>, DispatchError<Self::Error>>;
}

impl<T: Dispatch<Ctx, Output: Into<Reply>, Error: Display>, Ctx: ?Sized> AppRunner<T, Ctx>
    for Plain
{
    #[cfg(feature = "mcp")]
    async fn call_tool<R: Plugins<Ctx, T::Output, T::Error>>(
        dispatcher: &Dispatcher<T, Ctx, R>,
        name: &str,
        arguments: &Value,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        dispatcher.dispatch_json(name, arguments, context)
    }
}

impl<T: AsyncDispatch<Ctx, Output: Into<Reply>, Error: Display>, Ctx: ?Sized> AppRunner<T, Ctx>
    for Async
{
    #[cfg(feature = "mcp")]
    async fn call_tool<R: Plugins<Ctx, T::Output, T::Error>>(
        dispatcher: &Dispatcher<T, Ctx, R>,
        name: &str,
        arguments: &Value,
        context: &mut Ctx,
    ) -> Result<Outcome<T::Output>, DispatchError<T::Error>> {
        dispatcher.dispatch_json_async(name, arguments, context).await
    }
}
