//! The handlers.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use command_core::Denied;
pub use redis_protocol::resp2::types::OwnedFrame as Reply;
use tokio::sync::{Mutex, MutexGuard};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("NOAUTH {0}")]
    Denied(#[from] Denied),
    #[error("WRONGPASS invalid password")]
    WrongPassword,
    #[error("ERR no password is set")]
    NoPassword,
    #[error("ERR value is not an integer or out of range")]
    NotInteger,
    #[error("ERR invalid expire time")]
    Expiry,
}

/// Parses an integer as Redis does: in decimal, with no `+` and no leading zeros.
pub fn integer(text: &str) -> Result<i64, &'static str> {
    text.parse().ok().filter(|number: &i64| number.to_string() == text).ok_or("expected an integer")
}

#[derive(Default)]
struct Entry {
    value: Vec<u8>,
    expires: Option<Instant>,
}

impl Entry {
    fn is_expired(&self) -> bool {
        self.expires.is_some_and(|at| at <= Instant::now())
    }
}

type Table = HashMap<Vec<u8>, Entry>;

/// One connection's view of the shared table.
#[derive(Clone)]
pub struct Client {
    table: Arc<Mutex<Table>>,
    password: Option<Arc<str>>,
    trusted: bool,
}

pub fn ok() -> Reply {
    Reply::SimpleString(b"OK".into())
}

fn count(count: impl TryInto<i64>) -> Reply {
    Reply::Integer(count.try_into().unwrap_or(i64::MAX))
}

fn value(entry: Option<&Entry>) -> Reply {
    entry.map_or(Reply::Null, |entry| Reply::BulkString(entry.value.clone()))
}

fn millis(seconds: i64) -> Result<i64, Error> {
    seconds.checked_mul(1000).ok_or(Error::Expiry)
}

fn deadline(millis: i64) -> Result<Instant, Error> {
    Instant::now()
        .checked_add(Duration::from_millis(millis.max(0).unsigned_abs()))
        .ok_or(Error::Expiry)
}

impl Client {
    pub fn new(password: Option<Arc<str>>) -> Self {
        Self { table: Arc::default(), trusted: password.is_none(), password }
    }

    pub fn is_trusted(&self) -> bool {
        self.trusted
    }

    /// Returns the table, after removing any of `keys` that have expired.
    async fn table(&self, keys: &[&[u8]]) -> MutexGuard<'_, Table> {
        let mut table = self.table.lock().await;
        for key in keys {
            if table.get(*key).is_some_and(Entry::is_expired) {
                table.remove(*key);
            }
        }
        table
    }

    pub fn auth(&mut self, password: &[u8]) -> Result<Reply, Error> {
        if self.password.as_ref().ok_or(Error::NoPassword)?.as_bytes() != password {
            return Err(Error::WrongPassword);
        }
        self.trusted = true;
        Ok(ok())
    }

    pub fn ping(&self, message: Option<&[u8]>) -> Reply {
        message.map_or(Reply::SimpleString(b"PONG".into()), |message| self.echo(message))
    }

    pub fn echo(&self, message: &[u8]) -> Reply {
        Reply::BulkString(message.into())
    }

    pub async fn set(
        &self,
        key: &[u8],
        value: &[u8],
        nx: bool,
        xx: bool,
        ex: Option<i64>,
        px: Option<i64>,
    ) -> Result<Reply, Error> {
        let expires = ex.map(millis).transpose()?.or(px).map(deadline).transpose()?;
        let mut table = self.table(&[key]).await;
        if if table.contains_key(key) { nx } else { xx } {
            return Ok(Reply::Null);
        }
        table.insert(key.into(), Entry { value: value.into(), expires });
        Ok(ok())
    }

    pub async fn get(&self, key: &[u8]) -> Reply {
        value(self.table(&[key]).await.get(key))
    }

    pub async fn del(&self, keys: Vec<&[u8]>) -> Reply {
        let mut table = self.table(&keys).await;
        count(keys.into_iter().filter_map(|key| table.remove(key)).count())
    }

    pub async fn exists(&self, keys: Vec<&[u8]>) -> Reply {
        let table = self.table(&keys).await;
        count(keys.into_iter().filter(|key| table.contains_key(*key)).count())
    }

    pub async fn incr(&self, key: &[u8]) -> Result<Reply, Error> {
        self.incr_by(key, 1).await
    }

    pub async fn decr(&self, key: &[u8]) -> Result<Reply, Error> {
        self.incr_by(key, -1).await
    }

    pub async fn incr_by(&self, key: &[u8], amount: i64) -> Result<Reply, Error> {
        let mut table = self.table(&[key]).await;
        let old =
            table.get(key).map_or(Ok(0), |entry| integer(&String::from_utf8_lossy(&entry.value)));
        let new = old.ok().and_then(|old| old.checked_add(amount)).ok_or(Error::NotInteger)?;
        table.entry(key.into()).or_default().value = new.to_string().into();
        Ok(count(new))
    }

    pub async fn append(&self, key: &[u8], value: &[u8]) -> Reply {
        let mut table = self.table(&[key]).await;
        let entry = table.entry(key.into()).or_default();
        entry.value.extend(value);
        count(entry.value.len())
    }

    pub async fn strlen(&self, key: &[u8]) -> Reply {
        count(self.table(&[key]).await.get(key).map_or(0, |entry| entry.value.len()))
    }

    pub async fn mset(&self, pairs: Vec<(&[u8], &[u8])>) -> Reply {
        let mut table = self.table(&[]).await;
        table.extend(
            pairs
                .into_iter()
                .map(|(key, value)| (key.into(), Entry { value: value.into(), expires: None })),
        );
        ok()
    }

    pub async fn mget(&self, keys: Vec<&[u8]>) -> Reply {
        let table = self.table(&keys).await;
        Reply::Array(keys.into_iter().map(|key| value(table.get(key))).collect())
    }

    pub async fn expire(&self, key: &[u8], seconds: i64) -> Result<Reply, Error> {
        let at = deadline(millis(seconds)?)?;
        let mut table = self.table(&[key]).await;
        Ok(count(table.get_mut(key).map(|entry| entry.expires = Some(at)).is_some()))
    }

    pub async fn ttl(&self, key: &[u8]) -> Reply {
        match self.table(&[key]).await.get(key).map(|entry| entry.expires) {
            Some(Some(at)) => {
                count((at.saturating_duration_since(Instant::now()).as_millis() + 500) / 1000)
            }
            Some(None) => count(-1),
            None => count(-2),
        }
    }

    pub async fn persist(&self, key: &[u8]) -> Reply {
        count(
            self.table(&[key]).await.get_mut(key).and_then(|entry| entry.expires.take()).is_some(),
        )
    }

    pub async fn db_size(&self) -> Reply {
        let mut table = self.table(&[]).await;
        table.retain(|_, entry| !entry.is_expired());
        count(table.len())
    }

    pub async fn flush_all(&self) -> Reply {
        self.table(&[]).await.clear();
        ok()
    }
}
