//! Async conditions, middleware and plugins.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex};

use command_core::{
    AsyncCommand, Call, Denied, DispatchError, Dispatcher, Failure, Outcome, Parse, Plugin,
    Registry,
};
use tokio::task::yield_now;

use crate::support::{self, Desk, assert_has, console, run};

#[derive(Debug, PartialEq)]
struct Cost(u8);

#[derive(Parse, AsyncCommand)]
#[command(context = Room, output = String, error = Denied)]
enum Moderate<'a> {
    /// Remove someone.
    #[command(when = Room::is_admin)]
    Kick { who: &'a str },
    #[command(guard = |room| room.level > 0, guard = at_least(5))]
    Wipe,
    #[command(meta = Cost(2))]
    Shop(Shop),
}

#[derive(Parse, AsyncCommand)]
#[command(context = Room, output = String, error = Denied)]
enum Shop {
    #[command(run = Room::wipe)]
    Look,
    #[command(run = Room::wipe, meta = Cost(9))]
    Buy,
}

fn at_least(level: u8) -> impl Fn(&Room) -> Result<(), Denied> {
    move |room| {
        (room.level >= level)
            .then_some(())
            .ok_or(Denied::new(format_args!("you need level {level}")))
    }
}

#[derive(Default)]
struct Room {
    level: u8,
    asked: AtomicUsize,
    log: Vec<String>,
}

impl Room {
    async fn is_admin(&self) -> Result<(), Denied> {
        yield_now().await;
        self.asked.fetch_add(1, Ordering::Relaxed);
        at_least(9)(self)
    }

    fn kick(&self, who: &str) -> String {
        format!("kicked {who}")
    }

    fn wipe(&self) -> String {
        "done".into()
    }
}

fn room(level: u8) -> Room {
    Room { level, ..Room::default() }
}

pub fn text<E: ToString>(result: Result<Outcome<String>, E>) -> String {
    match result {
        Ok(Outcome::Done(text)) => text,
        Ok(Outcome::Help(help)) => help.to_string(),
        Ok(other) => format!("{other:?}"),
        Err(error) => error.to_string(),
    }
}

/// Compiles only for a future that is `Send`.
fn sendable<F: Future + Send>(future: F) -> F {
    future
}

static BOT: Dispatcher<Moderate, Room> = Dispatcher::new().prefix("!");

#[tokio::test]
async fn a_condition_is_awaited_once_gives_its_reason_and_stays_in_help() {
    let (mut admin, mut guest) = (room(9), room(0));
    assert_eq!(text(sendable(BOT.dispatch_async("!kick bob", &mut admin)).await), "kicked bob");
    assert_eq!(admin.asked.into_inner(), 1);
    assert_eq!(text(BOT.dispatch_async("!kick bob", &mut guest).await), "you need level 9");
    assert_eq!(
        text(BOT.dispatch_command_async(Moderate::Kick { who: "x" }, &mut guest).await),
        "you need level 9"
    );
    assert!(Moderate::Kick { who: "x" }.execute_async(&mut guest).await.is_err());
    let help = text(BOT.dispatch_async("!help", &mut guest).await);
    assert_has!(help, "kick");
    assert_has!(help, !"wipe");
}

#[tokio::test]
async fn guards_are_asked_in_order() {
    for (level, said) in [(0, "`wipe` is not allowed"), (1, "you need level 5"), (5, "done")] {
        assert_eq!(text(BOT.dispatch_async("!wipe", &mut room(level)).await), said);
    }
}

async fn charge(call: &Call, room: &mut Room) -> Result<(), Denied> {
    yield_now().await;
    room.log.push(format!("{} {:?}", call.name(), call.meta::<Cost>()));
    at_least(call.meta().map_or(0, |&Cost(cost)| cost))(room)
}

#[tokio::test]
async fn async_middleware_sees_inherited_marks_and_no_chatter() {
    let (bot, room) =
        (Dispatcher::<Moderate, Room>::new().prefix("!").before_async(charge), &mut room(3));
    assert_eq!(text(sendable(bot.dispatch_async("!shop look", room)).await), "done");
    assert_eq!(text(bot.dispatch_async("!shop buy", room).await), "you need level 9");
    for line in ["kick bob", "!kick", "!nonsense"] {
        let mut future = std::pin::pin!(bot.dispatch_async(line, room));
        let waker = &mut std::task::Context::from_waker(std::task::Waker::noop());
        assert!(future.as_mut().poll(waker).is_ready(), "{line}");
    }
    assert_eq!(room.log, ["shop look Some(Cost(2))", "shop buy Some(Cost(9))"]);
}

#[test]
fn a_plain_call_refuses_what_it_would_have_to_wait_for() {
    async fn allow(_: &Call, _: &mut Desk) -> Result<(), Denied> {
        Ok(())
    }
    assert_has!(
        run(&console().before_async(allow), &mut Desk::default(), "show"),
        "needs an async call"
    );
}

#[derive(Parse)]
pub struct Fetch<'a> {
    pub url: &'a str,
}

async fn fetch(_: &mut Room, command: Fetch<'_>) -> Result<String, Denied> {
    yield_now().await;
    Ok(format!("got {}", command.url))
}

/// Count the members.
#[derive(Parse, AsyncCommand)]
#[command(register, context = Room, output = String, error = Denied, run = count, when = Room::is_admin)]
struct Count;

async fn count(room: &mut Room) -> String {
    yield_now().await;
    room.level.to_string()
}

#[tokio::test]
async fn plugins_await_and_a_stored_command_gives_what_ran_before_its_error() {
    let registry = Registry::<Moderate, Room, String, Denied>::new();
    registry.add(Plugin::from_async_fn::<Fetch>(fetch)).unwrap();
    registry.add_registered().unwrap();
    registry.define("both", "fetch $1\ncount").unwrap();
    let bot = Dispatcher::<Moderate, Room>::new().registry(&registry);
    assert_eq!(text(sendable(bot.dispatch_async("count", &mut room(9))).await), "9");
    let results = sendable(bot.dispatch_all_async("both x", &mut room(0))).await;
    assert_eq!(Vec::from_iter(results.into_iter().map(text)), ["got x", "you need level 9"]);
    let menu = bot.menu(&room(0));
    assert_eq!(
        Vec::from_iter(menu.iter().map(|item| item.name())),
        ["kick", "shop", "fetch", "count", "both", "help"]
    );
    assert_eq!(menu[3].summary(), "Count the members.");
}

#[test]
fn a_call_says_how_it_was_addressed_and_what_failed() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let kept = seen.clone();
    let desk = &mut Desk::default();
    desk.registry.define("twice", "show\nfail").unwrap();
    let bot = console().prefixes(&["!", "?"]).bot_name("bot").registry(&desk.registry).after(
        move |call, _| {
            kept.lock().unwrap().push((
                call.spec().name(),
                call.prefix().map(String::from),
                call.names_bot(),
                call.failure().cloned(),
            ));
        },
    );
    for line in ["?show", "!fail@bot", "!twice"] {
        run(&bot, desk, line);
    }
    let seen = seen.lock().unwrap().clone();
    assert_eq!(seen[0], ("show", Some("?".into()), false, None));
    assert_eq!(seen[1], ("fail", Some("!".into()), true, Some(Failure::Error("it broke".into()))));
    assert_eq!(seen[4].3, Some(Failure::Line { number: 2, error: "it broke".into() }));
    let results = bot.dispatch_all("!twice", desk);
    assert_eq!(
        results,
        [Ok(Outcome::Done("0".into())), Err(DispatchError::Handler(support::Failure::Broke))]
    );
}

#[tokio::test]
async fn a_stored_command_that_is_redefined_while_it_waits_keeps_its_name_and_lines() {
    type Shared = Registry<Moderate<'static>, Room, String, Denied>;
    static REGISTRY: LazyLock<Shared> = LazyLock::new(Registry::new);

    async fn redefine(call: &Call, room: &mut Room) -> Result<(), Denied> {
        yield_now().await;
        if call.depth() == 0 {
            REGISTRY.redefine("browse", "shop buy").unwrap();
        }
        room.log.push(call.name().into());
        Ok(())
    }

    REGISTRY.define("browse", "shop look\nwipe").unwrap();
    let bot = Dispatcher::<Moderate, Room>::new().before_async(redefine).registry(&REGISTRY);
    let room = &mut room(0);
    let results = bot.dispatch_all_async("browse", room).await;
    assert_eq!(Vec::from_iter(results.into_iter().map(text)), ["done", "`wipe` is not allowed"]);
    assert_eq!(room.log, ["browse", "shop look"]);
}

#[test]
fn a_plain_call_refuses_an_async_plugin_before_any_middleware() {
    async fn fetch(_: &mut Desk, _: Fetch<'_>) -> Result<String, support::Failure> {
        Ok(String::new())
    }

    let desk = &mut Desk::default();
    desk.registry.add(Plugin::from_async_fn::<Fetch>(fetch)).unwrap();
    let dispatcher =
        console().after(|call, desk| desk.log.push(call.name().into())).registry(&desk.registry);
    assert_has!(run(&dispatcher, desk, "fetch x"), "needs an async call");
    assert!(desk.log.is_empty());
}
