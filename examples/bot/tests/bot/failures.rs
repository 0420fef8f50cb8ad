//! What the bot does when a call to Telegram fails.

use std::time::Duration;

use crate::stand_in::{StandIn, message};
use crate::{MEMBER, OWNER, connect, end, start};

#[test]
fn an_update_that_cannot_be_decoded_is_skipped_and_no_text_is_logged() {
    let (api, bot) = start();
    let wrong_type = r#"{"chat": "private words", "text": "/ping"}"#;
    let half_a_character = r#"{"chat": {"id": 10}, "from": {"id": 3}, "text": "/echo \ud83d"}"#;
    api.deliver(&[&wrong_type, &half_a_character, &message(10, MEMBER, "/echo private words")]);
    assert_eq!(api.wait(|state| state.sent.first().cloned()), (10, "private words".into()));
    assert_eq!(api.ask(10, OWNER, "/shutdown"), "goodbye");
    let skipped = |id| format!("error: update {id} can't be decoded, and is skipped\n");
    assert_eq!(end(bot), (Some(0), skipped(0) + &skipped(1)));
}

#[test]
fn a_revoked_token_or_a_second_poller_ends_the_bot() {
    for (status, name) in [(401, "Unauthorized"), (409, "Conflict")] {
        let api = StandIn::start();
        api.fail("getUpdates", &[status]);
        // A bot that polled again would read this, and end with status 0.
        api.say(10, OWNER, "/shutdown");
        let error = format!("error: getUpdates failed: {status} {name}: no\n");
        assert_eq!(end(connect(&api)), (Some(1), error));
    }
}

#[test]
fn a_reply_is_sent_again_after_a_502_but_not_after_a_refusal() {
    let (api, _bot) = start();
    api.fail("sendMessage", &[502, 500]);
    assert_eq!(api.ask(10, MEMBER, "/ping"), "pong");
    assert_eq!(api.calls("sendMessage").len(), 3);

    api.fail("sendMessage", &[403]);
    api.say(10, MEMBER, "/echo refused");
    assert_eq!(api.ask(10, MEMBER, "/remind 2 later"), "later");
    assert_eq!(api.calls("sendMessage").len(), 5);
}

#[test]
fn it_waits_as_long_as_a_429_says() {
    let (api, _bot) = start();
    api.fail("sendMessage", &[429]);
    assert_eq!(api.ask(10, MEMBER, "/ping"), "pong");
    let times = api.calls("sendMessage");
    assert!(matches!(times[..], [first, second] if second - first >= Duration::from_secs(1)));
}

#[test]
fn it_starts_through_a_502_on_each_first_call() {
    let api = StandIn::start();
    for method in ["getMe", "setMyCommands", "getUpdates"] {
        api.fail(method, &[502]);
    }
    let _bot = connect(&api);
    assert_eq!(api.ask(10, MEMBER, "/ping"), "pong");
    api.wait(|state| state.menu.first().map(drop));
    assert_eq!(api.calls("setMyCommands").len(), 2);
}

#[test]
fn it_answers_while_its_menu_cannot_be_published() {
    for status in [502, 400] {
        let api = StandIn::start();
        api.fail("setMyCommands", &[status; 100]);
        let _bot = connect(&api);
        api.wait(|state| state.calls.iter().find(|call| call.0 == "setMyCommands").map(drop));
        assert_eq!(api.ask(10, MEMBER, "/ping"), "pong");
    }
}
