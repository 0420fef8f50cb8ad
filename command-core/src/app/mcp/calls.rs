//! Answering a client's requests with the dispatcher, one at a time.

use std::future::poll_fn;
use std::pin::pin;
use std::string::{String, ToString};
use std::task::Poll;
use std::vec::Vec;

use rmcp::ErrorData;
use rmcp::model::{CallToolResult, ContentBlock, ToolAnnotations, object};
use serde_json::Value;

use super::protocol::{Connection, Request};
use crate::app::reply::Reply;
use crate::app::runner::AppRunner;
use crate::command::{Hooks, Parse};
use crate::console::Interrupt;
use crate::dispatch::{DispatchError, Dispatcher, Outcome, Plugins};
use crate::json::Tool;

/// Serves the commands of `dispatcher` as tools, until the input ends.
pub(in crate::app) async fn serve<M, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R>(
    dispatcher: &Dispatcher<T, Ctx, R>,
    name: &str,
    interrupt: Interrupt,
    context: &mut Ctx,
) -> Result<(), String>
where
    M: AppRunner<T, Ctx>,
    R: Plugins<Ctx, M::Output, M::Error>,
{
    let mut connection = Connection::open(name, T::spec(), interrupt.clone())?;
    while let Some(request) = connection.next_request().await {
        // An answer can't be sent once the client has gone, and then nobody needs it.
        match request {
            Request::List(answer) => _ = answer.send(dispatcher.tools().iter().map(tool).collect()),
            Request::Call { name, arguments, answer } => {
                let call = M::call_tool(dispatcher, &name, &arguments, context);
                let Some(result) = unless_interrupted(&interrupt, call).await else { continue };
                _ = answer.send(match result {
                    Ok(outcome) => Ok(tool_result(outcome).unwrap_or_else(tool_error)),
                    Err(DispatchError::Parse(error))
                        if dispatcher.toolbox().get(&name).is_none() =>
                    {
                        Err(ErrorData::invalid_params(error.to_string(), None))
                    }
                    Err(error) => Ok(tool_error(error.to_string())),
                });
            }
        }
    }
    connection.close()
}

/// Awaits `call`, or drops it and returns `None` once `interrupt` is set.
async fn unless_interrupted<F: Future>(interrupt: &Interrupt, call: F) -> Option<F::Output> {
    let mut call = pin!(call);
    poll_fn(|task| match interrupt.poll(task) {
        Poll::Ready(()) => Poll::Ready(None),
        Poll::Pending => call.as_mut().poll(task).map(Some),
    })
    .await
}

fn tool(tool: &Tool) -> rmcp::model::Tool {
    let mut annotations = ToolAnnotations::new().read_only(tool.is_read_only());
    // A client assumes that a tool is destructive unless it is told otherwise, so the hint is set
    // only if the declaration settles it.
    if tool.is_read_only() || tool.spec().is_irreversible() {
        annotations = annotations.destructive(!tool.is_read_only());
    }
    let (name, description) = (String::from(tool.name()), String::from(tool.description()));
    rmcp::model::Tool::new(name, description, object(tool.input_schema())).annotate(annotations)
}

/// Returns the text and the data of `outcome`, or the reason why it has no JSON form.
fn tool_result(outcome: Outcome<impl Into<Reply>>) -> Result<CallToolResult, String> {
    let mut texts = Vec::new();
    let data = data_of(outcome, &mut texts)?;
    let mut result = CallToolResult::success(text_blocks(texts));
    result.structured_content = Some(data).filter(|data| !data.is_null());
    Ok(result)
}

/// Returns the data of `outcome`, and adds its text to `texts`. The data of a stored command with
/// several lines is an array.
fn data_of(outcome: Outcome<impl Into<Reply>>, texts: &mut Vec<String>) -> Result<Value, String> {
    let reply = match outcome {
        Outcome::Done(output) => output.into(),
        Outcome::Notice(text) => Reply::from(text),
        Outcome::Help(page) => Reply::from(page.to_string()),
        Outcome::Quit | Outcome::Ignored => Reply::default(),
        Outcome::Batch(all) => return all.into_iter().map(|each| data_of(each, texts)).collect(),
    };
    let json = reply.json()?;
    let data: Value = serde_json::from_str(json).map_err(|error| error.to_string())?;
    // The data is repeated as text, for clients that show a model only the text.
    let as_text = data.as_str().or((!data.is_null()).then_some(json));
    let chosen = reply.text.as_deref().filter(|&text| Some(text) != as_text);
    texts.extend(chosen.into_iter().chain(as_text).map(String::from));
    Ok(data)
}

/// Returns an error for the model to read, so that it can try again.
fn tool_error(message: String) -> CallToolResult {
    CallToolResult::error(text_blocks([message]))
}

/// Returns a block for each text that is not blank, since the APIs of some models refuse a blank
/// block.
fn text_blocks(texts: impl IntoIterator<Item = String>) -> Vec<ContentBlock> {
    texts.into_iter().filter(|text| !text.trim().is_empty()).map(ContentBlock::text).collect()
}
