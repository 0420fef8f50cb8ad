//! Requests and replies on a socket.

use std::io::{self, ErrorKind};

use bytes::{Buf, BytesMut};
use redis_protocol::resp2::types::{OwnedFrame, Resp2Frame};
use redis_protocol::resp2::{decode, encode};
use tokio::io::{AsyncReadExt, AsyncWriteExt, BufWriter};
use tokio::net::TcpStream;

/// The most bytes in one request.
const LARGEST: usize = 1 << 20;

pub struct Connection {
    stream: BufWriter<TcpStream>,
    received: BytesMut,
    /// The number of bytes of the current request that have been removed from `received`.
    taken: usize,
}

fn invalid(message: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message)
}

impl Connection {
    pub fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_nodelay(true)?;
        Ok(Self { stream: BufWriter::new(stream), received: BytesMut::new(), taken: 0 })
    }

    /// An array is decoded a string at a time, so that no nesting can exhaust the stack.
    pub async fn request(&mut self) -> io::Result<Vec<Vec<u8>>> {
        loop {
            self.taken = 0;
            let line = self.take(line).await?;
            let words = match line.strip_prefix(b"*") {
                Some(count) => self.array(count).await?,
                None => crate::inline::words(&line)
                    .ok_or_else(|| invalid("unbalanced quotes in request"))?,
            };
            match words.first().map(|name| name.to_ascii_lowercase()).as_deref() {
                None => {}
                // This is HTTP. A web page can make a browser send it, with commands in the body.
                Some(b"post" | b"host:") => return Err(ErrorKind::ConnectionRefused.into()),
                Some(_) => return Ok(words),
            }
        }
    }

    async fn array(&mut self, count: &[u8]) -> io::Result<Vec<Vec<u8>>> {
        let count = String::from_utf8_lossy(count).parse::<i32>();
        let mut words = Vec::new();
        for _ in 0..count.map_err(|_| invalid("invalid array length"))? {
            words.push(self.take(string).await?);
        }
        Ok(words)
    }

    pub async fn reply(&mut self, reply: &OwnedFrame) -> io::Result<()> {
        let mut bytes = vec![0; reply.encode_len(false)];
        encode::encode(&mut bytes, reply, false).map_err(io::Error::other)?;
        self.stream.write_all(&bytes).await
    }

    pub async fn end_with(mut self, reply: &OwnedFrame) -> io::Result<()> {
        self.reply(reply).await?;
        self.stream.shutdown().await
    }

    /// Closes the connection. If the client broke the protocol, it is sent the error first.
    pub async fn close(mut self, error: &io::Error) -> io::Result<()> {
        match error.kind() {
            ErrorKind::InvalidData => {
                self.end_with(&OwnedFrame::Error(format!("ERR Protocol error: {error}"))).await
            }
            _ => self.stream.shutdown().await,
        }
    }

    /// Reads until `decode` has a whole item. Replies go out whenever there is nothing to read.
    async fn take<T>(&mut self, decode: fn(&[u8]) -> Decoded<T>) -> io::Result<T> {
        loop {
            let room = LARGEST - self.taken;
            if let Some((item, length)) = decode(&self.received[..self.received.len().min(room)])? {
                self.received.advance(length);
                self.taken += length;
                return Ok(item);
            }
            if self.received.len() >= room {
                return Err(invalid("the request is larger than 1 MiB"));
            }
            self.stream.flush().await?;
            self.received.reserve(1 << 14);
            if self.stream.read_buf(&mut self.received).await? == 0 {
                return Err(ErrorKind::UnexpectedEof.into());
            }
        }
    }
}

/// An item and its length, or `None` if more bytes are needed.
type Decoded<T> = io::Result<Option<(T, usize)>>;

fn line(bytes: &[u8]) -> Decoded<Vec<u8>> {
    let end = bytes.iter().position(|&byte| byte == b'\n');
    Ok(end.map(|end| (bytes[..end].trim_ascii_end().into(), end + 1)))
}

fn string(bytes: &[u8]) -> Decoded<Vec<u8>> {
    match bytes.first().map(|&mark| (mark == b'$').then(|| decode::decode(bytes))) {
        None | Some(Some(Ok(None))) => Ok(None),
        Some(Some(Ok(Some((OwnedFrame::BulkString(word), length))))) => Ok(Some((word, length))),
        _ => Err(invalid("expected a bulk string")),
    }
}
