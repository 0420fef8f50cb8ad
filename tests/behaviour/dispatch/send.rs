//! The future of each async entry is `Send`, so that a multi-threaded runtime can spawn it.
//!
//! Every combination here compiled with the second release, so a change that breaks one breaks
//! users' programs.

use std::cell::Cell;
use std::fmt::{self, Display, Write};
use std::io::Cursor;
use std::rc::Rc;

use command_core::{
    AsyncCommand, Call, Denied, Dispatcher, History, LineEditor, Parse, Plugin, Registry,
    StreamRepl, Undo,
};
use serde_json::json;
use tokio::task::yield_now;
use tokio_util::compat::TokioAsyncReadCompatExt;

/// An output or an error that is not `Send`.
#[derive(Debug, Default)]
struct Local(Rc<str>);

impl Display for Local {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<Denied> for Local {
    fn from(denied: Denied) -> Self {
        Self(denied.to_string().into())
    }
}

/// A plain plugin whose parsed command is not `Send`.
#[derive(Parse)]
struct Share {
    #[arg(with = shared_text)]
    text: Rc<str>,
}

fn shared_text(text: &str) -> Result<Rc<str>, Denied> {
    Ok(text.into())
}

/// An async plugin.
#[derive(Parse)]
struct Fetch<'a> {
    url: &'a str,
}

/// Returns its argument, and compiles only for a future that is `Send`.
fn require_send<F: Future + Send>(future: F) -> F {
    future
}

/// Declares a set with the given output and error, its context, and dispatchers for it. Macros make
/// the copies, since `Send` can be checked only for concrete types.
macro_rules! declare_set {
    (output = $Output:ty, error = $Error:ty) => {
        #[derive(Parse, AsyncCommand)]
        #[command(context = Notes, output = $Output, error = $Error)]
        enum Commands<'a> {
            #[command(guard = Notes::is_open, undo = Notes::before_add)]
            Add { text: &'a str },
        }

        #[derive(Default)]
        struct Notes {
            added: Vec<String>,
            history: History<Self>,
            /// Makes the context `Send` but not `Sync`.
            is_closed: Cell<bool>,
        }

        impl Notes {
            fn is_open(&self) -> bool {
                !self.is_closed.get()
            }

            async fn add(&mut self, text: &str) -> Result<$Output, $Error> {
                yield_now().await;
                self.added.push(text.into());
                Ok(Default::default())
            }

            fn before_add(&self, _: &&str) -> Undo<Self> {
                Undo::new(self.added.clone(), |notes: &mut Self, saved| {
                    std::mem::replace(&mut notes.added, saved)
                })
            }
        }

        /// The port of a `LineEditor`.
        impl Write for Notes {
            fn write_str(&mut self, _: &str) -> fmt::Result {
                Ok(())
            }
        }

        fn bare() -> Dispatcher<Commands<'static>, Notes> {
            Dispatcher::new()
        }

        type Plugins = Registry<Commands<'static>, Notes, $Output, $Error>;

        /// Returns a dispatcher with a registry, each kind of middleware and a history.
        fn extended() -> Dispatcher<Commands<'static>, Notes, Plugins> {
            async fn allow(_: &Call, _: &mut Notes) -> Result<(), Denied> {
                yield_now().await;
                Ok(())
            }

            async fn fetch(notes: &mut Notes, command: Fetch<'_>) -> Result<$Output, $Error> {
                notes.add(command.url).await
            }

            let share = Plugin::from_fn::<Share>(|notes: &mut Notes, command| {
                notes.added.push(command.text.to_string());
                Ok(Default::default())
            });
            let registry = Plugins::new();
            registry.add(share).unwrap();
            registry.add(Plugin::from_async_fn::<Fetch>(fetch)).unwrap();
            registry.define("each", "add $1\nshare $1\nfetch $1").unwrap();
            bare()
                .before(|_, _| Ok(()))
                .before_async(allow)
                .after(|_, _| {})
                .history(|notes| &mut notes.history)
                .registry(&registry)
        }
    };
}

/// Checks the entries that never hold an output across an `await`.
macro_rules! check_entries_for_any_output {
    ($dispatcher:expr) => {{
        let (dispatcher, mut notes) = ($dispatcher, Notes::default());

        let command = Commands::Add { text: "command" };
        require_send(dispatcher.dispatch_command_async(command, &mut notes)).await.unwrap();

        let client = tokio::io::join(Cursor::new("add stream\n"), tokio::io::sink()).compat();
        require_send(StreamRepl::new(&dispatcher).run(client, &mut notes)).await.unwrap();

        assert_eq!(notes.added, ["command", "stream"]);
    }};
}

/// Checks the entries that gather a stored command's outputs, which must therefore be `Send`.
macro_rules! check_entries_for_send_output {
    ($dispatcher:expr) => {{
        let (dispatcher, mut notes) = ($dispatcher, Notes::default());

        require_send(dispatcher.dispatch_async("add line", &mut notes)).await.unwrap();
        require_send(dispatcher.dispatch_words_async(&["add", "words"], &mut notes)).await.unwrap();
        require_send(dispatcher.dispatch_all_async("add all", &mut notes)).await;

        let arguments = json!({"text": "json"});
        require_send(dispatcher.dispatch_json_async("add", &arguments, &mut notes)).await.unwrap();

        let mut editor = LineEditor::<32, 32>::new();
        for byte in *b"add editor\r" {
            let served = require_send(editor.serve_async(byte, &dispatcher, &mut notes)).await;
            assert!(served.unwrap().is_continue());
        }

        assert_eq!(notes.added, ["line", "words", "all", "json", "editor"]);
    }};
}

/// Checks that a stored command runs a static command and both kinds of plugin, and is undone.
macro_rules! check_dynamic_commands {
    ($wrap:path) => {{
        let (dispatcher, mut notes) = (extended(), Notes::default());
        $wrap(dispatcher.dispatch_async("each a", &mut notes)).await.unwrap();
        assert_eq!(notes.added, ["a", "a", "a"]);
        $wrap(dispatcher.dispatch_async("undo", &mut notes)).await.unwrap();
        assert!(notes.added.is_empty());
    }};
}

mod ordinary_types {
    use super::*;

    declare_set!(output = String, error = Denied);

    #[tokio::test]
    async fn every_entry_is_send() {
        check_entries_for_any_output!(bare());
        check_entries_for_any_output!(extended());
        check_entries_for_send_output!(bare());
        check_entries_for_send_output!(extended());
        check_dynamic_commands!(require_send);
    }
}

mod local_error {
    use super::*;

    declare_set!(output = String, error = Local);

    #[tokio::test]
    async fn every_entry_is_send() {
        check_entries_for_any_output!(bare());
        check_entries_for_any_output!(extended());
        check_entries_for_send_output!(bare());
        check_entries_for_send_output!(extended());
        check_dynamic_commands!(require_send);
    }
}

mod local_output_and_error {
    use super::*;

    declare_set!(output = Local, error = Local);

    #[tokio::test]
    async fn entries_that_gather_no_outputs_are_send() {
        check_entries_for_any_output!(bare());
        check_entries_for_any_output!(extended());
    }

    #[tokio::test]
    async fn a_line_still_runs_on_one_thread() {
        check_dynamic_commands!(std::convert::identity);
    }
}
