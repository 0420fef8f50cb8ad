//! A stand-in for Telegram's Bot API on loopback, which keeps to that API's limits.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

pub const TOKEN: &str = "123456:a-token-for-tests";
pub const ADMIN: u64 = 2;
/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Default)]
pub struct State {
    updates: Vec<Value>,
    /// The offset of the latest poll.
    pub confirmed: usize,
    /// Every call but the polls, with its time.
    pub calls: Vec<(String, Instant)>,
    pub sent: Vec<(i64, String)>,
    pub menu: Vec<(String, String)>,
    /// The calls that broke a limit.
    pub refused: Vec<Value>,
    /// How many of the next messages are answered with 429.
    pub floods: usize,
}

#[derive(Clone)]
pub struct StandIn {
    pub address: String,
    shared: Arc<(Mutex<State>, Condvar)>,
}

fn user(id: u64) -> Value {
    json!({"id": id, "is_bot": false, "first_name": "User"})
}

fn message(chat: i64, from: u64, text: &str) -> Value {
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

    pub fn say(&self, chat: i64, from: u64, text: &str) {
        self.change(|state| {
            let update =
                json!({"update_id": state.updates.len(), "message": message(chat, from, text)});
            state.updates.push(update);
        });
    }

    /// Says `text`, and gives the next message to that chat.
    #[track_caller]
    pub fn ask(&self, chat: i64, from: u64, text: &str) -> String {
        let before = self.change(|state| state.sent.len());
        self.say(chat, from, text);
        self.wait(|state| Some(state.sent[before..].iter().find(|(to, _)| *to == chat)?.1.clone()))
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
            Some(Ok(result)) => (200, json!({"ok": true, "result": result}).to_string()),
            Some(Err(code)) => {
                let parameters = json!({"retry_after": (code == 429).then_some(1)});
                (code, json!({"ok": false, "error_code": code, "description": "no", "parameters": parameters}).to_string())
            }
            None => (404, format!("<p>There is no {path}</p>")),
        };
        write!(
            stream,
            "HTTP/1.1 {status} -\r\nconnection: close\r\ncontent-length: {}\r\n\r\n{body}",
            body.len()
        )
    }

    fn call(&self, method: &str, params: Value) -> Result<Value, u16> {
        if method == "getUpdates" {
            let offset = params["offset"].as_u64().unwrap() as usize;
            self.change(|state| state.confirmed = offset);
            let time = Duration::from_secs(params["timeout"].as_u64().unwrap());
            let updates = self.wait_for(time, |state| {
                (state.updates.len() > offset).then(|| state.updates[offset..].to_vec())
            });
            return Ok(updates.unwrap_or_default().into());
        }
        self.change(|state| {
            state.calls.push((method.into(), Instant::now()));
            let result = state.call(method, &params);
            state.refused.extend((result == Err(400)).then_some(params));
            result
        })
    }
}

impl State {
    fn call(&mut self, method: &str, params: &Value) -> Result<Value, u16> {
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        match method {
            "getMe" => {
                Ok(json!({"id": 9, "is_bot": true, "first_name": "Bot", "username": "demo_bot"}))
            }
            "getChatMember" => {
                let id = params["user_id"].as_u64().unwrap();
                let status = if id == ADMIN { "creator" } else { "member" };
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
            "sendMessage" if self.floods > 0 => {
                self.floods -= 1;
                Err(429)
            }
            "sendMessage" => {
                let (chat, text) = (params["chat_id"].as_i64().unwrap(), text(&params["text"]));
                if text.trim().is_empty() || text.encode_utf16().count() > 4096 {
                    return Err(400);
                }
                let sent = message(chat, 9, &text);
                self.sent.push((chat, text));
                Ok(sent)
            }
            _ => Err(400),
        }
    }
}
