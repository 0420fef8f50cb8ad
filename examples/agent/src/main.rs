//! The Z80 debugger as an MCP server on standard input and output.

use std::sync::Mutex;

use command_core::{Dispatcher, Outcome};
use command_z80::{Debugger, Machine};
use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock, Implementation,
    ListToolsResult, PaginatedRequestParams, ServerCapabilities, ServerConfig, Tool,
    ToolAnnotations, object,
};
use rmcp::service::RequestContext;
use rmcp::{ErrorData, RoleServer, ServerHandler, ServiceExt};

struct Server {
    dispatcher: Dispatcher<Debugger<'static>, Machine>,
    machine: Mutex<Machine>,
}

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("z80", env!("CARGO_PKG_VERSION")))
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        let tools = self.dispatcher.tools().into_iter().map(|tool| {
            Tool::new(
                tool.name().to_owned(),
                tool.description().to_owned(),
                object(tool.input_schema()),
            )
            .annotate(ToolAnnotations::new().read_only(tool.is_read_only()))
        });
        Ok(ListToolsResult::with_all_items(tools.collect()))
    }

    async fn call_tool(
        &self,
        call: CallToolRequestParams,
        _: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let machine = &mut self.machine.lock().unwrap();
        let result =
            match self.dispatcher.dispatch_json(&call.name, &call.arguments.into(), machine) {
                Ok(Outcome::Done(text) | Outcome::Notice(text)) => {
                    CallToolResult::success(vec![ContentBlock::text(text)])
                }
                Ok(_) => CallToolResult::success(Vec::new()),
                // The model reads this, and tries again.
                Err(error) => CallToolResult::error(vec![ContentBlock::text(error.to_string())]),
            };
        Ok(result.into())
    }
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dispatcher = Dispatcher::<Debugger, Machine>::new().history(|machine| &mut machine.history);
    let server = Server { dispatcher, machine: Mutex::default() };
    server.serve(rmcp::transport::stdio()).await?.waiting().await?;
    Ok(())
}
