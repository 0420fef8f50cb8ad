//! The bot on standard input, and against a stand-in for Telegram.

mod stand_in;

use std::process::Command;
use std::time::Duration;

use command_example_support::{Running, check, example, feed};
use stand_in::{ADMIN, StandIn, TOKEN};

const OWNER: u64 = 1;
const MEMBER: u64 = 3;

fn bot() -> Command {
    let mut bot = Command::new(example!("bot").get_program());
    bot.env_remove("TELEGRAM_TOKEN")
        .env_remove("COLUMNS")
        .env("NO_PROXY", "127.0.0.1")
        .env("no_proxy", "127.0.0.1");
    bot
}

fn start() -> (StandIn, Running) {
    let api = StandIn::start();
    let bot =
        bot().args(["--api", &api.address, "--owner-id", "1"]).env("TELEGRAM_TOKEN", TOKEN).spawn();
    let bot = Running(bot.unwrap());
    api.wait(|state| state.menu.first().map(drop));
    (api, bot)
}

#[test]
fn with_no_token_it_talks_on_standard_input() {
    check(&mut bot(), include_str!("../console.txt"));
    check(bot().arg("--owner"), "> !shutdown\ngoodbye\n> !ping");
}

#[test]
fn a_slow_handler_holds_up_no_other_chat() {
    let (api, _bot) = start();
    api.say(10, MEMBER, "/remind 3600 late");
    for chat in 11..20 {
        api.say(chat, MEMBER, &format!("/echo@demo_bot a {chat}\" monitor"));
    }
    let mut sent = api.wait(|state| (state.sent.len() == 9).then(|| state.sent.clone()));
    sent.sort();
    assert_eq!(sent, Vec::from_iter((11..20).map(|chat| (chat, format!("a {chat}\" monitor")))));
    assert_eq!(api.ask(10, MEMBER, "/remind 0 now"), "now");
}

#[test]
fn chatter_causes_no_call() {
    let (api, _bot) = start();
    for text in ["hello", "it's \"fine", "/ping@other_bot", "/ wow", "set_topic x", "///"] {
        api.say(10, MEMBER, text);
        api.say(10, OWNER, text);
    }
    assert_eq!(api.ask(10, MEMBER, "/remind 1 done"), "done");
    let calls =
        api.change(|state| Vec::from_iter(state.calls.iter().map(|(method, _)| method.clone())));
    assert_eq!(calls, ["getMe", "setMyCommands", "sendMessage"]);
}

#[test]
fn an_admin_command_asks_who_the_user_is() {
    let (api, _bot) = start();
    assert_eq!(
        api.ask(10, MEMBER, "/set_topic cats"),
        "only this chat's administrators may do that"
    );
    assert_eq!(api.ask(10, ADMIN, "/set_topic dogs"), "the topic is set");
    assert_eq!(api.ask(10, MEMBER, "/topic"), "dogs");
    assert_eq!(api.ask(11, MEMBER, "/topic"), "no topic yet");
    let asked = api
        .change(|state| state.calls.iter().filter(|(method, _)| method == "getChatMember").count());
    assert_eq!(asked, 2);
}

#[test]
fn a_cool_down_is_for_one_user() {
    let (api, _bot) = start();
    assert_eq!(api.ask(10, MEMBER, "/coffee"), "brewing");
    assert_eq!(api.ask(11, MEMBER, "/coffee"), "`coffee` works once in 60 seconds");
    assert_eq!(api.ask(10, ADMIN, "/coffee"), "brewing");
}

#[test]
fn it_waits_as_long_as_a_429_says() {
    let (api, _bot) = start();
    api.change(|state| state.floods = 1);
    assert_eq!(api.ask(10, MEMBER, "/ping"), "pong");
    let times = api.change(|state| Vec::from_iter(state.calls[2..].iter().map(|(_, time)| *time)));
    assert!(matches!(times[..], [first, second] if second - first >= Duration::from_secs(1)));
}

#[test]
fn the_menu_and_long_help_keep_to_the_limits() {
    let (api, _bot) = start();
    let names =
        || api.change(|state| Vec::from_iter(state.menu.iter().map(|(name, _)| name.clone())));
    assert_eq!(names(), ["coffee", "echo", "ping", "remind", "topic", "set_topic", "help"]);
    assert_eq!(api.ask(10, MEMBER, "/define x ping"), "`define` is not allowed");
    let odd = ["café".into(), "x".repeat(33), "Loud".into()];
    for name in odd.into_iter().chain((0..110).map(|number| format!("say{number}"))) {
        api.ask(10, OWNER, &format!("/define {name} echo {}", "😀 word ".repeat(50)));
    }
    api.wait(|state| (state.menu.len() == 100).then_some(()));
    assert!(names().contains(&"loud".into()));
    api.say(11, MEMBER, "/start");
    let help = api.wait(|state| {
        let help = Vec::from_iter(
            state.sent.iter().filter(|(chat, _)| *chat == 11).map(|(_, text)| text.clone()),
        );
        help.last()?.ends_with("explain one.").then_some(help)
    });
    assert!(help.len() > 1 && help[1..].iter().all(|message| message.starts_with("  /")));
    assert!(api.change(|state| state.refused.is_empty()));
}

#[test]
fn only_the_owner_stops_it() {
    let (api, mut bot) = start();
    assert_eq!(api.ask(10, MEMBER, "/shutdown"), "`shutdown` is not allowed");
    assert_eq!(api.ask(10, OWNER, "/shutdown"), "goodbye");
    assert!(bot.0.wait().unwrap().success());
    assert_eq!(api.change(|state| state.confirmed), 2);
}

#[test]
fn the_token_never_shows() {
    let api = StandIn::start();
    let token = "99:wrong-token";
    for (args, shown) in [
        (&["--help"][..], "TELEGRAM_TOKEN"),
        (&["--token", token, "--owner"], "can't be used with"),
        (&["--tokn", token], "unknown option"),
        (&[], "There is no /bot***/getMe"),
    ] {
        let output =
            feed(bot().args(["--api", &api.address]).args(args).env("TELEGRAM_TOKEN", token), "");
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(printed.contains(shown) && !printed.contains("wrong-token"), "{printed}");
    }
}
