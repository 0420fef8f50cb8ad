//! Calls to Telegram's Bot API.
//!
//! The types have only the fields that the bot reads, so nothing else that a server adds or omits
//! can make a call fail.

use std::time::Duration;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_json::value::RawValue;
use tokio::time::sleep;

/// How long a poll waits for an update.
pub const POLL_SECONDS: u64 = 30;
/// The delays between retries, when a call fails because of the server or the network.
const RETRY_SECONDS: [u64; 6] = [1, 2, 4, 8, 16, 32];

#[derive(Clone)]
pub struct Api {
    client: reqwest::Client,
    address: String,
    token: String,
}

/// The error of a failed call. Its message never contains the bot's token.
#[derive(Debug, thiserror::Error)]
#[error("{method} failed: {}", reason.escape_debug())]
pub struct ApiError {
    method: &'static str,
    reason: String,
    pub retry: Retry,
}

/// Whether a failed call may succeed if it is made again.
#[derive(Debug, PartialEq)]
pub enum Retry {
    /// Telegram refused the call, as it does for a revoked token (401) or a second poller (409).
    Never,
    /// The server or the network failed.
    Later,
    /// Telegram asked for a wait of this many seconds.
    After(u64),
}

#[derive(Deserialize)]
struct Response<T> {
    result: Option<T>,
    description: Option<String>,
    parameters: Option<Parameters>,
}

#[derive(Deserialize)]
struct Parameters {
    retry_after: Option<u64>,
}

#[derive(Deserialize)]
pub struct Me {
    pub username: String,
}

#[derive(Deserialize)]
pub struct Member {
    pub status: String,
}

#[derive(Deserialize)]
pub struct Update {
    pub update_id: i64,
    /// Decoded separately, so that one bad message does not fail its whole batch.
    pub message: Option<Box<RawValue>>,
}

#[derive(Deserialize)]
pub struct Message {
    pub chat: Peer,
    pub from: Option<Peer>,
    /// The chat in whose name the message was sent. `from` is then a placeholder.
    pub sender_chat: Option<Peer>,
    pub text: Option<String>,
    pub caption: Option<String>,
    pub forward_origin: Option<Box<RawValue>>,
    pub via_bot: Option<Peer>,
    #[serde(default)]
    pub is_topic_message: bool,
    pub message_thread_id: Option<i64>,
}

/// A user or a chat. No user has the ID of a group or a channel.
#[derive(Clone, Copy, Deserialize)]
pub struct Peer {
    pub id: i64,
}

impl Api {
    pub fn new(address: &str, token: String) -> Self {
        Self {
            client: reqwest::Client::new(),
            address: address.trim_end_matches('/').into(),
            token,
        }
    }

    /// Makes a call. It waits as long as Telegram asks, and tries for a minute if the server is down.
    pub async fn call<T: DeserializeOwned>(
        &self,
        method: &'static str,
        params: Value,
    ) -> Result<T, ApiError> {
        let mut waits = RETRY_SECONDS.into_iter();
        loop {
            let error = match self.attempt(method, &params).await {
                Ok(result) => return Ok(result),
                Err(error) => error,
            };
            let seconds = match error.retry {
                Retry::Never => None,
                Retry::Later => waits.next(),
                Retry::After(seconds) => Some(seconds),
            };
            sleep(Duration::from_secs(seconds.ok_or(error)?)).await;
        }
    }

    async fn attempt<T: DeserializeOwned>(
        &self,
        method: &'static str,
        params: &Value,
    ) -> Result<T, ApiError> {
        // An error may repeat the address, which holds the token.
        let error = |reason: String, retry| ApiError {
            method,
            reason: reason.replace(&self.token, "***"),
            retry,
        };
        let url = format!("{}/bot{}/{method}", self.address, self.token);
        let timeout = Duration::from_secs(2 * POLL_SECONDS);
        let sent = self.client.post(url).json(params).timeout(timeout).send().await;
        let response = sent.map_err(|failure| {
            let retry = if failure.is_builder() { Retry::Never } else { Retry::Later };
            error(failure.to_string(), retry)
        })?;
        let status = response.status();
        let retry = if status.is_client_error() { Retry::Never } else { Retry::Later };
        // A gateway's error page is not JSON. A body is never shown, since it may hold messages.
        let Ok(body) = response.json::<Response<T>>().await else {
            return Err(error(format!("{status}, with an unreadable body"), retry));
        };
        body.result.ok_or_else(|| {
            let wait = body.parameters.and_then(|parameters| parameters.retry_after);
            let reason = format!("{status}: {}", body.description.unwrap_or_default());
            error(reason, wait.map_or(retry, Retry::After))
        })
    }
}
