//! The thread that speaks the protocol, and hands each request to the program.

use std::pin::Pin;
use std::string::{String, ToString};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::task::{Context, Poll, ready};
use std::thread::{self, JoinHandle};
use std::time::Duration;
use std::vec::Vec;
use std::{io, process};

use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, Implementation, ListToolsResult,
    PaginatedRequestParams, ProtocolVersion, ServerCapabilities, ServerConfig, Tool,
};
use rmcp::service::{RequestContext, ServerInitializeError};
use rmcp::{ErrorData, RoleServer, ServerHandler, ServiceExt};
use serde_json::{Value, json};
use tokio::io::{AsyncRead, ReadBuf, Stdin};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tokio::sync::{Mutex, oneshot};

use crate::console::Interrupt;
use crate::spec::Spec;

/// The time for which calls may continue after the input has ended. They get the same time again
/// after they are interrupted.
const GRACE: Duration = Duration::from_secs(1);

/// A request that only the program can answer.
pub(super) enum Request {
    List(oneshot::Sender<Vec<Tool>>),
    Call {
        name: String,
        arguments: Value,
        answer: oneshot::Sender<Result<CallToolResult, ErrorData>>,
    },
}

/// The program's end of the connection to its client.
pub(super) struct Connection {
    requests: UnboundedReceiver<Request>,
    /// Dropping this tells the thread that no handler is running any more.
    is_serving: mpsc::Sender<()>,
    thread: JoinHandle<Result<(), String>>,
}

impl Connection {
    /// Starts to serve the program `name`, whose commands are those of `root`.
    pub(super) fn open(name: &str, root: Spec, interrupt: Interrupt) -> Result<Self, String> {
        let mut info = ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new(name, root.version().unwrap_or("0")));
        if !root.docs().is_empty() {
            info = info.with_instructions(root.docs());
        }
        let (sender, requests) = unbounded_channel();
        let (is_serving, has_stopped) = mpsc::channel();
        let server = Server { info, requests: Mutex::new(sender), interrupt: interrupt.clone() };
        let speak = move || {
            let result = server.run();
            interrupt.set();
            // A handler that ignores the interrupt must not keep the process alive without a client.
            if has_stopped.recv_timeout(GRACE) == Err(RecvTimeoutError::Timeout) {
                process::exit(1);
            }
            result
        };
        let thread = thread::Builder::new().name("mcp".into()).spawn(speak);
        Ok(Self { requests, is_serving, thread: thread.map_err(|error| error.to_string())? })
    }

    /// Returns the next request, or `None` once the input has ended.
    pub(super) async fn next_request(&mut self) -> Option<Request> {
        self.requests.recv().await
    }

    /// Waits for the server's thread to end. Returns an error unless it stopped at the end of its
    /// input.
    pub(super) fn close(self) -> Result<(), String> {
        drop(self.is_serving);
        self.thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

struct Server {
    info: ServerConfig,
    /// The lock is held until the answer comes, so setting `interrupt` can only stop the request
    /// that holds the lock.
    requests: Mutex<UnboundedSender<Request>>,
    interrupt: Interrupt,
}

impl Server {
    /// Serves until the input ends.
    fn run(self) -> Result<(), String> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_time().build();
        let runtime = runtime.map_err(|error| error.to_string())?;
        let result = runtime.block_on(async {
            let (is_open, input_ended) = oneshot::channel();
            let input = WatchedInput { stdin: tokio::io::stdin(), is_open: Some(is_open) };
            let service = match self.serve((input, tokio::io::stdout())).await {
                Ok(service) => service,
                Err(ServerInitializeError::ConnectionClosed(_)) => return Ok(()),
                Err(error) => return Err(error.to_string()),
            };
            let grace_ended = async {
                let _sender_is_dropped = input_ended.await;
                tokio::time::sleep(GRACE).await;
            };
            tokio::select! {
                stopped = service.waiting() => stopped.map(drop).map_err(|error| error.to_string()),
                () = grace_ended => Ok(()),
            }
        });
        // A read of standard input can't be cancelled, so the runtime must not wait for it.
        runtime.shutdown_background();
        result
    }

    /// Waits for its turn, sends the program a request, and returns the answer.
    async fn ask<A>(
        &self,
        context: &RequestContext<RoleServer>,
        request: impl FnOnce(oneshot::Sender<A>) -> Request,
    ) -> Result<A, ErrorData> {
        let stopped = || ErrorData::internal_error("the call was stopped", None);
        let requests = tokio::select! {
            biased;
            () = context.ct.cancelled() => return Err(stopped()),
            requests = self.requests.lock() => requests,
        };
        self.interrupt.reset();
        let (sender, mut answer) = oneshot::channel();
        requests.send(request(sender)).map_err(|_| stopped())?;
        tokio::select! {
            answer = &mut answer => return answer.map_err(|_| stopped()),
            () = context.ct.cancelled() => self.interrupt.set(),
        }
        answer.await.map_err(|_| stopped())
    }
}

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        self.info.clone()
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        context: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        self.ask(&context, Request::List).await.map(ListToolsResult::with_all_items)
    }

    async fn call_tool(
        &self,
        call: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let (name, arguments) = (call.name.into(), call.arguments.into());
        let mut result =
            self.ask(&context, |answer| Request::Call { name, arguments, answer }).await??;
        // Earlier versions of the protocol allow only an object.
        if context.protocol_version() < Some(ProtocolVersion::V_2026_07_28)
            && let Some(data) = result.structured_content.as_mut().filter(|data| !data.is_object())
        {
            *data = json!({"result": data.take()});
        }
        Ok(result.into())
    }
}

/// A reader of standard input that signals the end of the input by dropping `is_open`.
struct WatchedInput {
    stdin: Stdin,
    is_open: Option<oneshot::Sender<()>>,
}

impl AsyncRead for WatchedInput {
    fn poll_read(
        mut self: Pin<&mut Self>,
        task: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let room = buffer.remaining();
        let result = ready!(Pin::new(&mut self.stdin).poll_read(task, buffer));
        if room > 0 && buffer.remaining() == room {
            self.is_open = None;
        }
        Poll::Ready(result)
    }
}
