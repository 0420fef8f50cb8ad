//! The bot on standard input, and against a stand-in for Telegram.

mod failures;
mod messages;
mod stand_in;

use std::io::read_to_string;
use std::process::{Command, Stdio};

use command_example_support::{Running, check, example, feed};
use stand_in::{ADMIN, CREATOR, StandIn, TOKEN};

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

fn connect(api: &StandIn) -> Running {
    let mut bot = bot();
    bot.args(["--api", &api.address, "--owner-id", "1"]).env("TELEGRAM_TOKEN", TOKEN);
    Running(bot.stderr(Stdio::piped()).spawn().unwrap())
}

fn start() -> (StandIn, Running) {
    let api = StandIn::start();
    let bot = connect(&api);
    api.wait(|state| state.menu.first().map(drop));
    (api, bot)
}

/// Waits for the bot to end, and returns its status and its standard error.
fn end(mut bot: Running) -> (Option<i32>, String) {
    let errors = read_to_string(bot.0.stderr.take().unwrap()).unwrap();
    (bot.0.wait().unwrap().code(), errors)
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
    assert_eq!(api.ask(10, CREATOR, "/set_topic mice"), "the topic is set");
    assert_eq!(api.ask(10, ADMIN, "/set_topic dogs"), "the topic is set");
    assert_eq!(api.ask(10, MEMBER, "/topic"), "dogs");
    assert_eq!(api.ask(11, MEMBER, "/topic"), "no topic yet");
    assert_eq!(api.calls("getChatMember").len(), 3);
}

#[test]
fn a_cool_down_is_for_one_user() {
    let (api, _bot) = start();
    assert_eq!(api.ask(10, MEMBER, "/coffee"), "brewing");
    assert_eq!(api.ask(11, MEMBER, "/coffee"), "`coffee` works once in 60 seconds");
    assert_eq!(api.ask(10, ADMIN, "/coffee"), "brewing");
}

#[test]
fn a_tap_on_a_name_in_help_sends_the_whole_name() {
    let (api, _bot) = start();
    for name in ["say-hi", "café", &"x".repeat(33)] {
        let reply = api.ask(10, OWNER, &format!("/define {name} ping"));
        assert!(reply.ends_with("use up to 32 ASCII letters, digits or `_`"), "{reply}");
    }
    assert_eq!(api.ask(10, OWNER, "/define say_hi ping"), "defined say_hi");
    let help = api.ask(10, OWNER, "/help");
    let names: Vec<_> = help.split_whitespace().filter_map(|word| word.strip_prefix('/')).collect();
    assert!(names.contains(&"set_topic") && names.contains(&"say_hi"), "{help}");
    for name in names {
        let tapped = name.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next();
        assert_eq!(tapped, Some(name));
    }
}

#[test]
fn the_menu_and_long_help_keep_to_the_limits() {
    let (api, _bot) = start();
    let names =
        || api.change(|state| Vec::from_iter(state.menu.iter().map(|(name, _)| name.clone())));
    assert_eq!(names(), ["coffee", "echo", "ping", "remind", "topic", "set_topic", "help"]);
    assert_eq!(api.ask(10, MEMBER, "/define x ping"), "`define` is not allowed");
    for name in ["Loud".into()].into_iter().chain((0..110).map(|number| format!("say{number}"))) {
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
    let (api, bot) = start();
    assert_eq!(api.ask(10, MEMBER, "/shutdown"), "`shutdown` is not allowed");
    assert_eq!(api.ask(10, OWNER, "/shutdown"), "goodbye");
    assert_eq!(end(bot), (Some(0), String::new()));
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
