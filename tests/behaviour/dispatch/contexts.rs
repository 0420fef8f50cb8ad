//! Contexts that borrow, and contexts that are generic.

use std::fmt::Write;
use std::sync::Arc;

use command_core::{
    AsyncCommand, BorrowingContext, BorrowingDispatcher, BorrowingPlugin, BorrowingRegistry, Call,
    Command, Denied, Dispatcher, Parse,
};

use super::async_hooks::{Fetch, text};

struct Cx<'a> {
    greeting: &'a str,
    sender: &'a str,
}

impl BorrowingContext for Cx<'_> {
    type Borrowing<'a> = Cx<'a>;
}

#[derive(Parse, AsyncCommand)]
#[command(context = Cx<'_>, output = String, error = Denied)]
enum Greet {
    #[command(guard = |cx| cx.sender != "eve")]
    Hello,
}

impl Cx<'_> {
    async fn hello(&self) -> String {
        format!("{} {}", self.greeting, self.sender)
    }

    async fn whoami(&self) -> String {
        self.sender.into()
    }
}

#[derive(Parse, AsyncCommand)]
#[command(register, context = Cx<'_>, output = String, error = Denied)]
struct Whoami;

async fn no_mallory(_: &Call, cx: &mut Cx<'_>) -> Result<(), Denied> {
    if cx.sender == "mallory" { Err(Denied::new("banned")) } else { Ok(()) }
}

#[tokio::test]
async fn one_dispatcher_serves_contexts_that_borrow_in_many_tasks() {
    let registry = BorrowingRegistry::<Greet, Cx, String, Denied>::new();
    registry.add_registered().unwrap();
    registry
        .add(BorrowingPlugin::<Cx, _, _>::from_fn::<Fetch>(|cx, fetch| {
            Ok(format!("{} for {}", fetch.url, cx.sender))
        }))
        .unwrap();
    let bot = Arc::new(
        BorrowingDispatcher::<Greet, Cx>::new()
            .prefix("!")
            .before_async(no_mallory)
            .registry(&registry),
    );
    for (sender, line, said) in [
        ("ann", "!hello", "hi ann"),
        ("bob", "!whoami", "bob"),
        ("bob", "!fetch x", "x for bob"),
        ("eve", "!hello", "`hello` is not allowed"),
        ("mallory", "!whoami", "banned"),
    ] {
        let (bot, sender) = (bot.clone(), String::from(sender));
        let task = tokio::spawn(async move {
            text(bot.lend().dispatch_async(line, &mut Cx { greeting: "hi", sender: &sender }).await)
        });
        assert_eq!(task.await.unwrap(), said);
    }
}

#[tokio::test]
async fn a_borrowing_dispatcher_hears_of_rejections() {
    let (sender, heard) = std::sync::mpsc::channel();
    let bot = BorrowingDispatcher::<Greet, Cx>::new().on_rejected(move |rejection, cx| {
        sender.send([cx.sender, &rejection.line()].join(": ")).unwrap()
    });
    bot.lend()
        .dispatch_async("hello", &mut Cx { greeting: "hi", sender: "eve" })
        .await
        .unwrap_err();
    assert_eq!(Vec::from_iter(heard.try_iter()), ["eve: hello"]);
}

#[test]
fn a_context_can_be_generic() {
    struct App<W>(W);

    #[derive(Parse, Command)]
    #[command(context = App<impl Write>, error = std::fmt::Error)]
    enum Print {
        Say { text: String },
    }

    impl<W: Write> App<W> {
        fn say(&mut self, text: String) -> std::fmt::Result {
            self.0.write_str(&text)
        }
    }

    let mut app = App(String::new());
    Dispatcher::<Print, _>::new().dispatch("say hi", &mut app).unwrap();
    assert_eq!(app.0, "hi");
}
