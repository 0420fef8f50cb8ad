//! The manual's glue, against a stand-in for Discord's HTTP API on loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::mpsc::{Receiver, channel};

use command_core::Dispatcher;
use command_core::slash::Slash;
use serde_json::{Value, json};
use twilight_http::Client;
use twilight_model::guild::Permissions;
use twilight_model::id::Id;

use crate::{Chat, Turn, glue};

static BOT: Dispatcher<Chat, Turn> = Dispatcher::new();

/// A request's method and path, and its body.
type Request = (String, Value);

/// Returns a client whose requests all go to a new stand-in, and the requests that it gets.
fn connect() -> (Client, Receiver<Request>) {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = server.local_addr().unwrap().to_string();
    let (sender, requests) = channel();
    std::thread::spawn(move || {
        for mut stream in server.incoming().flatten() {
            let mut reader = BufReader::new(&stream);
            let lines = (&mut reader).lines().map(Result::unwrap);
            let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
            let length = head.iter().find_map(|line| line.strip_prefix("content-length: "));
            let body = serde_json::from_reader(reader.take(length.unwrap().parse().unwrap()));
            sender.send((head[0].replace(" HTTP/1.1", ""), body.unwrap())).unwrap();
            stream.write_all(b"HTTP/1.1 204 -\r\nconnection: close\r\n\r\n").unwrap();
        }
    });
    (Client::builder().proxy(address, true).ratelimiter(None).build(), requests)
}

/// Returns the requests with which the glue answers an interaction of the type `kind`.
async fn answer(kind: u8, rights: Permissions, name: &str, options: Value) -> Vec<Request> {
    let member =
        json!({"deaf": false, "mute": false, "flags": 0, "roles": [], "permissions": rights});
    let interaction = json!({
        "id": "2", "application_id": "1", "type": kind, "token": "t", "member": member,
        "authorizing_integration_owners": {}, "entitlements": [], "attachment_size_limit": 1,
        "data": {"id": "3", "type": 1, "name": name, "options": options},
    });
    let interaction = serde_json::from_str(&interaction.to_string()).unwrap();
    let (client, requests) = connect();
    // A bot answers each interaction in a task of its own.
    let task = tokio::spawn(async move {
        let slash = Slash::new(&BOT).unwrap();
        glue::answer(&client.interaction(Id::new(1)), &slash, &interaction).await
    });
    task.await.unwrap().unwrap();
    requests.try_iter().collect()
}

/// Returns the messages that follow the deferred response to a command.
async fn replies(rights: Permissions, name: &str, options: Value) -> Vec<Value> {
    let mut requests = answer(2, rights, name, options).await.into_iter();
    let (path, deferred) = requests.next().unwrap();
    assert_eq!((&*path, &deferred["type"]), ("POST /api/v10/interactions/2/t/callback", &json!(5)));
    let content = |(path, message): Request| {
        assert!(path.starts_with("POST /api/v10/webhooks/1/t"), "{path}");
        assert_eq!(message["allowed_mentions"], json!({"parse": []}));
        message["content"].clone()
    };
    requests.map(content).collect()
}

#[test]
fn the_manual_shows_the_glue() {
    assert!(include_str!("../../docs/bots.md").contains(include_str!("glue.rs")));
}

#[tokio::test]
async fn the_glue_overwrites_the_commands() {
    let (client, requests) = connect();
    glue::register(&client.interaction(Id::new(1)), &Slash::new(&BOT).unwrap()).await.unwrap();
    let (path, commands) = requests.try_recv().unwrap();
    assert_eq!(path, "PUT /api/v10/applications/1/commands");
    let member = json!({"name": "member", "description": "member", "type": 6, "required": true});
    assert_eq!((&commands[0]["name"], &commands[0]["options"]), (&json!("ban"), &json!([member])));
}

#[tokio::test]
async fn the_glue_gives_a_guard_the_rights_of_the_member() {
    let member = || json!([{"name": "member", "type": 6, "value": "7"}]);
    assert_eq!(replies(Permissions::BAN_MEMBERS, "ban", member()).await, ["<@7> is banned"]);
    assert_eq!(replies(Permissions::empty(), "ban", member()).await, ["`ban` is not allowed"]);
}

#[tokio::test]
async fn the_glue_sends_no_message_that_is_empty_or_too_long() {
    let repeat = |times: u32| {
        let word = json!({"name": "word", "type": 3, "value": "a"});
        let options = json!([word, {"name": "times", "type": 4, "value": times}]);
        replies(Permissions::empty(), "repeat", options)
    };
    assert_eq!(repeat(0).await, ["done"]);
    assert_eq!(repeat(2001).await, ["a".repeat(2000), "a".into()]);
}

#[tokio::test]
async fn the_glue_answers_autocomplete_at_once() {
    let times = json!([{"name": "times", "type": 4, "value": "2", "focused": true}]);
    let requests = answer(4, Permissions::empty(), "repeat", times).await;
    let choices = json!([{"name": "2", "value": 2}, {"name": "20", "value": 20}]);
    let response = json!({"type": 8, "data": {"choices": choices}});
    assert_eq!(requests, [("POST /api/v10/interactions/2/t/callback".into(), response)]);
}
