//! Messages that are more than a user's text: forwards, captions, topics and anonymous senders.

use serde_json::{Value, json};

use crate::stand_in::{TOPIC, message};
use crate::{MEMBER, OWNER, start};

const GROUP: i64 = -1001;
const CHANNEL: i64 = -1002;

/// Returns a message in [`GROUP`] that has further `fields`.
fn message_with(from: u64, text: &str, fields: Value) -> Value {
    let mut message = message(GROUP, from, text);
    message.as_object_mut().unwrap().extend(fields.as_object().unwrap().clone());
    message
}

#[test]
fn a_command_that_someone_else_wrote_does_not_run() {
    let (api, _bot) = start();
    let origin = json!({"type": "hidden_user", "date": 0, "sender_user_name": "Stranger"});
    let inline_bot = json!({"id": 8, "is_bot": true, "first_name": "Other"});
    api.deliver(&[
        &message_with(OWNER, "/shutdown", json!({"forward_origin": origin})),
        &message_with(OWNER, "/shutdown", json!({"via_bot": inline_bot})),
    ]);
    assert_eq!(api.ask(GROUP, MEMBER, "/remind 1 still here"), "still here");
    assert_eq!(api.calls("sendMessage").len(), 1);
}

#[test]
fn an_anonymous_administrator_is_one_and_a_channel_is_not() {
    let (api, _bot) = start();
    let in_name_of = |id: i64, from, text| {
        api.reply_to(&message_with(from, text, json!({"sender_chat": {"id": id}})))
    };
    assert_eq!(in_name_of(GROUP, MEMBER, "/set_topic cats"), "the topic is set");
    let refusal = in_name_of(CHANNEL, MEMBER, "/set_topic dogs");
    assert_eq!(refusal, "only this chat's administrators may do that");
    // `from` is only a placeholder, so it gives no rights and shares no cool-down.
    assert_eq!(in_name_of(CHANNEL, OWNER, "/shutdown"), "`shutdown` is not allowed");
    assert_eq!(in_name_of(GROUP, MEMBER, "/coffee"), "brewing");
    assert_eq!(in_name_of(CHANNEL, MEMBER, "/coffee"), "brewing");
}

#[test]
fn a_reply_stays_in_its_forum_topic() {
    let (api, _bot) = start();
    let topic = json!({"is_topic_message": true, "message_thread_id": TOPIC});
    assert_eq!(api.reply_to(&message_with(MEMBER, "/echo in a topic", topic)), "in a topic");
    let thread = json!({"message_thread_id": TOPIC + 1});
    assert_eq!(api.reply_to(&message_with(MEMBER, "/echo in a thread", thread)), "in a thread");
    assert_eq!(api.change(|state| state.sent_to_topic.clone()), ["in a topic"]);
}

#[test]
fn a_caption_may_be_a_command() {
    let (api, _bot) = start();
    let mut photo = message_with(MEMBER, "", json!({"photo": [], "caption": "/echo a cat"}));
    photo.as_object_mut().unwrap().remove("text");
    assert_eq!(api.reply_to(&photo), "a cat");
}
