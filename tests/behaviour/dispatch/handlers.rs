use std::sync::Arc;

use command_core::{
    AsyncCommand, Command, Denied, DispatchError, Dispatcher, Outcome, Parse, Repl, Script,
};

use crate::support::{Console, Desk, Failure, console};

#[derive(Parse, Command, AsyncCommand)]
#[command(context = Robot, output = String, error = Failure)]
enum Order<'a> {
    SaveAs {
        path: &'a str,
        #[arg(long)]
        force: bool,
    },
    #[command(run = greet)]
    Hello {
        name: &'a str,
    },
    Get(Get<'a>),
    Goto(#[arg] u16),
    Move(i32, i32),
    Broken,
    #[command(quit, run = leave)]
    Leave,
}

#[derive(Parse, Command, AsyncCommand)]
#[command(context = Robot, output = String)]
struct Get<'a> {
    key: &'a str,
}

#[derive(Default)]
struct Robot {
    left: bool,
}

struct Snag;

impl From<Snag> for Failure {
    fn from(_: Snag) -> Self {
        Self::Broke
    }
}

fn greet(_: &mut Robot, name: &str) -> String {
    format!("hello {name}")
}

fn leave(robot: &mut Robot) -> String {
    robot.left = true;
    "bye".into()
}

impl Robot {
    fn save_as(&self, path: &str, force: bool) -> String {
        format!("{path} {force}")
    }

    fn get(&self, key: &str) -> String {
        format!("got {key}")
    }

    fn goto(&self, line: u16) -> Result<String, Failure> {
        Ok(line.to_string())
    }

    fn r#move(&self, x: i32, y: i32) -> String {
        (x + y).to_string()
    }

    fn broken(&self) -> Result<String, Snag> {
        Err(Snag)
    }
}

#[tokio::test]
async fn a_variant_finds_its_handler_in_four_ways() {
    let (dispatcher, robot) = (Dispatcher::<Order, Robot>::new(), &mut Robot::default());
    for (line, output) in [
        ("save-as a --force", "a true"),
        ("hello b", "hello b"),
        ("get c", "got c"),
        ("goto 4", "4"),
        ("move -1 3", "2"),
    ] {
        assert_eq!(dispatcher.dispatch(line, robot), Ok(Outcome::Done(output.into())));
        assert_eq!(dispatcher.dispatch_async(line, robot).await, Ok(Outcome::Done(output.into())));
    }
    assert_eq!(dispatcher.dispatch("broken", robot), Err(DispatchError::Handler(Failure::Broke)));
    assert_eq!((dispatcher.dispatch("leave", robot), robot.left), (Ok(Outcome::Quit), true));
}

#[test]
fn every_way_in_gives_the_same_outcome_with_extras_or_without() {
    for dispatcher in [console(), console().after(|_, _| {})] {
        let (desk, done) = (&mut Desk::default(), Ok(Outcome::Done("a b".into())));
        assert_eq!(dispatcher.dispatch("echo 'a b'", desk), done);
        assert_eq!(dispatcher.dispatch_words(&["echo", "a b"], desk), done);
        assert_eq!(
            dispatcher.dispatch_command(Console::Say { text: &String::from("a b") }, desk),
            done
        );
        assert_eq!(dispatcher.dispatch("quit", desk), Ok(Outcome::Quit));
        assert_eq!(dispatcher.dispatch_command(Console::Quit, desk), Ok(Outcome::Quit));
        assert_eq!(dispatcher.dispatch(" # note", desk), Ok(Outcome::Ignored));
        assert!(matches!(dispatcher.dispatch("help", desk), Ok(Outcome::Help(_))));
        assert!(matches!(dispatcher.dispatch("set 1 2", desk), Err(DispatchError::Parse(_))));
        assert_eq!(desk.number, 0);
    }
}

#[test]
fn a_context_may_borrow_or_be_unsized() {
    #[derive(Parse, Command)]
    #[command(context = dyn std::fmt::Write, error = std::fmt::Error)]
    enum Pen {
        WriteChar(#[arg] char),
    }
    #[derive(Parse, Command)]
    #[command(context = std::str::Chars<'_>, output = Option<char>)]
    enum Reader {
        Next,
    }
    let mut text = String::new();
    assert_eq!(
        Dispatcher::<Pen, dyn std::fmt::Write>::new().dispatch("write-char x", &mut text),
        Ok(Outcome::Done(()))
    );
    assert_eq!(
        Dispatcher::<Reader, _>::new().dispatch("next", &mut text.chars()),
        Ok(Outcome::Done(Some('x')))
    );
}

#[derive(Parse, AsyncCommand)]
#[command(context = Server, output = String, error = Denied)]
enum Remote<'a> {
    Fetch {
        key: &'a str,
    },
    #[command(guard = Server::is_open)]
    Admin(Admin),
}

#[derive(Parse, AsyncCommand)]
#[command(context = Server, output = String, error = Denied)]
enum Admin {
    Stop { why: String },
}

struct Server(bool);

impl Server {
    fn is_open(&self) -> bool {
        self.0
    }

    async fn fetch(&mut self, key: &str) -> String {
        tokio::task::yield_now().await;
        key.into()
    }

    async fn stop(&mut self, why: String) -> Result<String, Denied> {
        Ok(self.fetch(&why).await)
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_dispatch_can_be_spawned() {
    for dispatcher in
        [Dispatcher::<Remote, Server>::new(), Dispatcher::new().before(|_, _| Ok(()))].map(Arc::new)
    {
        let task = tokio::spawn(async move {
            let line = String::from("admin stop now");
            let refused = dispatcher.dispatch_async(&line, &mut Server(false)).await;
            let ready = dispatcher
                .dispatch_command_async(Remote::Fetch { key: &line }, &mut Server(false))
                .await;
            (
                refused.is_err(),
                ready.is_ok(),
                dispatcher.dispatch_words_async(&["admin", "stop", "x"], &mut Server(true)).await,
            )
        });
        assert_eq!(task.await.unwrap(), (true, true, Ok(Outcome::Done("x".into()))));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn an_owned_command_runs_on_another_thread() {
    let command = Admin::parse("stop late").unwrap();
    assert_eq!(
        tokio::spawn(async { command.execute_async(&mut Server(true)).await }).await.unwrap(),
        Ok("late".into())
    );
    let refused =
        Remote::Admin(Admin::Stop { why: String::new() }).execute_async(&mut Server(false)).await;
    assert_eq!(refused.unwrap_err().to_string(), "`admin` is not allowed");
}

#[tokio::test]
async fn an_async_set_has_stored_commands() {
    let registry = command_core::Registry::<Remote, Server, String, Denied>::new();
    registry.define("twice", "fetch $1$1").unwrap();
    let dispatcher = Dispatcher::<Remote, Server>::new().registry(&registry);
    let task =
        tokio::spawn(async move { dispatcher.dispatch_async("twice a", &mut Server(true)).await });
    assert_eq!(task.await.unwrap(), Ok(Outcome::Done("aa".into())));
}

#[tokio::test]
async fn async_handlers_work_in_a_repl_and_a_script() {
    let (dispatcher, mut printed) = (Dispatcher::<Remote, Server>::new(), Vec::new());
    Repl::new(&dispatcher)
        .streams(&b"fetch a"[..], &mut printed)
        .run_async(&mut Server(true))
        .await
        .unwrap();
    Script::reader(&dispatcher, "s", &b"fetch b"[..])
        .output(&mut printed)
        .run_async(&mut Server(true))
        .await
        .unwrap();
    assert_eq!(printed, b"a\nb\n");
}
