//! A stand-in for Telegram's Bot API on loopback, which keeps to that API's limits.

use std::collections::{HashMap, VecDeque};
use std::fmt::Display;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

pub const TOKEN: &str = "123456:a-token-for-tests";
pub const CREATOR: u64 = 2;
pub const ADMIN: u64 = 4;
/// The one topic of every forum.
pub const TOPIC: u64 = 77;
/// The timeout, which only a failing test reaches.
const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Default)]
pub struct State {
    /// Each update as JSON text, which need not be one that a client can decode.
    updates: Vec<String>,
    /// The offset of the latest poll.
    pub confirmed: usize,
    /// Every call but the polls, with its time.
    pub calls: Vec<(String, Instant)>,
    pub sent: Vec<(i64, String)>,
    /// The messages of `sent` that went to [`TOPIC`].
    pub sent_to_topic: Vec<String>,
    pub menu: Vec<(String, String)>,
    /// The calls that broke a limit.
    pub refused: Vec<Value>,
    /// The statuses with which the next calls of each method fail.
    failures: HashMap<&'static str, VecDeque<u16>>,
}

#[derive(Clone)]
pub struct StandIn {
    pub address: String,
    shared: Arc<(Mutex<State>, Condvar)>,
}

fn user(id: u64) -> Value {
    json!({"id": id, "is_bot": false, "first_name": "User"})
}

pub fn message(chat: i64, from: u64, text: &str) -> Value {
    json!({"message_id": 1, "date": 0, "chat": {"id": chat, "type": "group"}, "from": user(from), "text": text})
}

fn is_listable((name, description): &(String, String)) -> bool {
    let is_allowed = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_');
    (1..=32).contains(&name.len())
        && name.bytes().all(is_allowed)
        && (1..=256).contains(&description.chars().count())
}

impl StandIn {
    pub fn start() -> Self {
        let server = TcpListener::bind("127.0.0.1:0").unwrap();
        let stand_in = Self {
            address: format!("http://{}", server.local_addr().unwrap()),
            shared: Arc::default(),
        };
        let serving = stand_in.clone();
        std::thread::spawn(move || {
            for stream in server.incoming().flatten() {
                let serving = serving.clone();
                std::thread::spawn(move || serving.respond(stream));
            }
        });
        stand_in
    }

    /// Makes the next calls of `method` fail, one with each of `statuses`.
    pub fn fail(&self, method: &'static str, statuses: &[u16]) {
        self.change(|state| state.failures.entry(method).or_default().extend(statuses));
    }

    /// Delivers `messages` in one batch.
    pub fn deliver(&self, messages: &[&dyn Display]) {
        self.change(|state| {
            for message in messages {
                let id = state.updates.len();
                state.updates.push(format!(r#"{{"update_id": {id}, "message": {message}}}"#));
            }
        });
    }

    pub fn say(&self, chat: i64, from: u64, text: &str) {
        self.deliver(&[&message(chat, from, text)]);
    }

    /// Says `text`, and returns the next message to that chat.
    #[track_caller]
    pub fn ask(&self, chat: i64, from: u64, text: &str) -> String {
        self.reply_to(&message(chat, from, text))
    }

    /// Delivers `message`, and returns the next message to its chat.
    #[track_caller]
    pub fn reply_to(&self, message: &Value) -> String {
        let chat = &message["chat"]["id"];
        let before = self.change(|state| state.sent.len());
        self.deliver(&[message]);
        self.wait(|state| Some(state.sent[before..].iter().find(|(to, _)| to == chat)?.1.clone()))
    }

    /// Returns the times at which `method` was called.
    pub fn calls(&self, method: &str) -> Vec<Instant> {
        self.change(|state| {
            state.calls.iter().filter(|(name, _)| name == method).map(|(_, time)| *time).collect()
        })
    }

    pub fn change<T>(&self, change: impl FnOnce(&mut State) -> T) -> T {
        let result = change(&mut self.shared.0.lock().unwrap());
        self.shared.1.notify_all();
        result
    }

    #[track_caller]
    pub fn wait<T>(&self, look: impl Fn(&State) -> Option<T>) -> T {
        self.wait_for(PATIENCE, look).unwrap_or_else(|| {
            panic!("{:?}", self.change(|state| (state.sent.clone(), state.refused.clone())))
        })
    }

    fn wait_for<T>(&self, time: Duration, look: impl Fn(&State) -> Option<T>) -> Option<T> {
        let (state, changed) = &*self.shared;
        look(
            &changed
                .wait_timeout_while(state.lock().unwrap(), time, |state| look(state).is_none())
                .unwrap()
                .0,
        )
    }

    /// Answers one request. It fails if the bot has stopped while it polled.
    fn respond(&self, mut stream: TcpStream) -> io::Result<()> {
        let mut reader = BufReader::new(&stream);
        let head: Vec<_> = (&mut reader)
            .lines()
            .map_while(Result::ok)
            .take_while(|line| !line.is_empty())
            .collect();
        let path = head.first().and_then(|line| line.split(' ').nth(1)).unwrap_or_default();
        let length =
            head.iter().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
        let params =
            serde_json::from_reader(reader.take(length.unwrap_or(0))).unwrap_or(Value::Null);
        let method = path.strip_prefix(&format!("/bot{TOKEN}/"));
        let (status, body) = match method.map(|method| self.call(method, params)) {
            Some(Ok(result)) => (200, format!(r#"{{"ok": true, "result": {result}}}"#)),
            // This comes from the gateway in front of the API.
            Some(Err(502)) => (502, "<h1>Bad Gateway</h1>".into()),
            Some(Err(code)) => {
                let parameters = json!({"retry_after": (code == 429).then_some(1)});
                (code, json!({"ok": false, "error_code": code, "description": "no", "parameters": parameters}).to_string())
            }
            None => {
                let description = format!("There is no {path}");
                (
                    404,
                    json!({"ok": false, "error_code": 404, "description": description}).to_string(),
                )
            }
        };
        write!(
            stream,
            "HTTP/1.1 {status} -\r\nconnection: close\r\ncontent-length: {}\r\n\r\n{body}",
            body.len()
        )
    }

    /// Returns a call's result as JSON text, or the status of its failure.
    fn call(&self, method: &str, params: Value) -> Result<String, u16> {
        if method == "getUpdates" {
            return self.poll(&params);
        }
        self.change(|state| {
            state.calls.push((method.into(), Instant::now()));
            state.next_failure(method)?;
            let result = state.call(method, &params);
            state.refused.extend((result == Err(400)).then_some(params));
            result.map(|result| result.to_string())
        })
    }

    fn poll(&self, params: &Value) -> Result<String, u16> {
        self.change(|state| state.next_failure("getUpdates"))?;
        let offset = params["offset"].as_u64().unwrap() as usize;
        self.change(|state| state.confirmed = offset);
        let time = Duration::from_secs(params["timeout"].as_u64().unwrap());
        let updates = self.wait_for(time, |state| {
            (state.updates.len() > offset).then(|| state.updates[offset..].join(","))
        });
        Ok(format!("[{}]", updates.unwrap_or_default()))
    }
}

impl State {
    fn next_failure(&mut self, method: &str) -> Result<(), u16> {
        self.failures.get_mut(method).and_then(VecDeque::pop_front).map_or(Ok(()), Err)
    }

    fn call(&mut self, method: &str, params: &Value) -> Result<Value, u16> {
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        match method {
            "getMe" => {
                Ok(json!({"id": 9, "is_bot": true, "first_name": "Bot", "username": "demo_bot"}))
            }
            "getChatMember" => {
                let id = params["user_id"].as_u64().ok_or(400_u16)?;
                let status = match id {
                    CREATOR => "creator",
                    ADMIN => "administrator",
                    _ => "member",
                };
                // A server lists only the rights that its version knows and the chat can have.
                Ok(json!({"status": status, "user": user(id), "is_anonymous": false}))
            }
            "setMyCommands" => {
                let commands = params["commands"].as_array().unwrap().iter();
                let menu: Vec<_> = commands
                    .map(|each| (text(&each["command"]), text(&each["description"])))
                    .collect();
                if menu.len() > 100 || !menu.iter().all(is_listable) {
                    return Err(400);
                }
                self.menu = menu;
                Ok(true.into())
            }
            "sendMessage" => {
                let (chat, text) = (params["chat_id"].as_i64().unwrap(), text(&params["text"]));
                if text.trim().is_empty() || text.encode_utf16().count() > 4096 {
                    return Err(400);
                }
                match params["message_thread_id"].as_u64() {
                    None => {}
                    Some(TOPIC) => self.sent_to_topic.push(text.clone()),
                    Some(_) => return Err(400),
                }
                let sent = message(chat, 9, &text);
                self.sent.push((chat, text));
                Ok(sent)
            }
            _ => Err(400),
        }
    }
}
