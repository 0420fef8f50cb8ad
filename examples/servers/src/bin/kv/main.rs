//! A key-value server on loopback that speaks Redis's protocol.

mod inline;
mod store;
mod wire;

use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;

use command_core::{AsyncCommand, DispatchError, Dispatcher, Outcome, Parse};
use store::{Client, Error, Reply, integer};
use tokio::net::{TcpListener, TcpStream};
use wire::Connection;

#[derive(Parse, AsyncCommand)]
#[command(literal, rename_all = "UPPERCASE", context = Client, output = Reply, error = Error)]
enum Kv<'a> {
    /// Give the password.
    Auth {
        #[arg(secret)]
        password: &'a [u8],
    },
    /// Hang up.
    #[command(quit)]
    Quit,
    #[command(flatten, guard = Client::is_trusted)]
    Data(Data<'a>),
}

#[derive(Parse, AsyncCommand)]
#[command(literal, rename_all = "UPPERCASE", context = Client, output = Reply, error = Error)]
enum Data<'a> {
    /// Check the connection.
    Ping { message: Option<&'a [u8]> },
    /// Repeat a message.
    Echo { message: &'a [u8] },
    /// Store a value.
    Set {
        key: &'a [u8],
        value: &'a [u8],
        /// Only if the key is new.
        #[arg(keyword, conflicts = xx)]
        nx: bool,
        /// Only if the key exists.
        #[arg(keyword)]
        xx: bool,
        /// Forget it after so many seconds.
        #[arg(keyword, with = integer, range = 1.., conflicts = px)]
        ex: Option<i64>,
        /// Forget it after so many milliseconds.
        #[arg(keyword, with = integer, range = 1..)]
        px: Option<i64>,
    },
    /// Read a value.
    Get { key: &'a [u8] },
    /// Remove keys.
    Del(#[arg(required, name = "key")] Vec<&'a [u8]>),
    /// Count the keys that exist.
    Exists(#[arg(required, name = "key")] Vec<&'a [u8]>),
    /// Add one.
    Incr { key: &'a [u8] },
    /// Add a number.
    IncrBy {
        key: &'a [u8],
        #[arg(with = integer)]
        amount: i64,
    },
    /// Subtract one.
    Decr { key: &'a [u8] },
    /// Add to the end of a value.
    Append { key: &'a [u8], value: &'a [u8] },
    /// Measure a value.
    Strlen { key: &'a [u8] },
    /// Store several values.
    Mset(#[arg(required, name = "key value")] Vec<(&'a [u8], &'a [u8])>),
    /// Read several values.
    Mget(#[arg(required, name = "key")] Vec<&'a [u8]>),
    /// Forget a key after a time.
    Expire {
        key: &'a [u8],
        #[arg(with = integer)]
        seconds: i64,
    },
    /// Show the seconds that a key has left.
    Ttl { key: &'a [u8] },
    /// Keep a key for good.
    Persist { key: &'a [u8] },
    /// Count the keys.
    DbSize,
    /// Remove all keys.
    FlushAll,
}

static DISPATCHER: Dispatcher<Kv, Client> = Dispatcher::new();

async fn serve(stream: TcpStream, mut client: Client) -> io::Result<()> {
    let mut connection = Connection::new(stream)?;
    loop {
        let words = match connection.request().await {
            Ok(words) => words,
            Err(error) => return connection.close(&error).await,
        };
        let reply = match DISPATCHER.dispatch_words_async(&words, &mut client).await {
            Ok(Outcome::Done(reply)) => reply,
            Ok(Outcome::Quit) => return connection.end_with(&store::ok()).await,
            Ok(_) => continue,
            Err(DispatchError::Denied(_)) => Reply::Error("NOAUTH Authentication required.".into()),
            Err(DispatchError::Handler(error)) => Reply::Error(error.to_string()),
            Err(error) => Reply::Error(format!("ERR {error}")),
        };
        connection.reply(&reply).await?;
    }
}

/// A key-value server on loopback that speaks Redis's protocol.
#[derive(Parse)]
struct Args {
    /// The port to listen on. With 0, any that is free.
    #[arg(long, default = 6379)]
    port: u16,
    /// Make clients send this with AUTH first.
    #[arg(long, secret)]
    password: Option<String>,
}

#[tokio::main]
async fn main() -> io::Result<()> {
    let args = Args::from_env();
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, args.port)).await?;
    println!("listening on {}", listener.local_addr()?);
    let client = Client::new(args.password.map(Arc::from));
    loop {
        match listener.accept().await {
            Ok((stream, _)) => drop(tokio::spawn(serve(stream, client.clone()))),
            Err(error) => eprintln!("{error}"),
        }
    }
}
