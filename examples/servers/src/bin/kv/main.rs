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
        /// The server's password.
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
    Ping {
        /// What to answer, in place of PONG.
        message: Option<&'a [u8]>,
    },
    /// Repeat a message.
    Echo {
        /// What to answer.
        message: &'a [u8],
    },
    /// Store a value.
    Set {
        /// The key.
        key: &'a [u8],
        /// The bytes to store.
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
    Get {
        /// The key.
        key: &'a [u8],
    },
    /// Remove keys.
    Del(
        /// The keys.
        #[arg(required, name = "key")]
        Vec<&'a [u8]>,
    ),
    /// Count the keys that exist.
    Exists(
        /// The keys.
        #[arg(required, name = "key")]
        Vec<&'a [u8]>,
    ),
    /// Add one.
    Incr {
        /// The key.
        key: &'a [u8],
    },
    /// Add a number.
    IncrBy {
        /// The key.
        key: &'a [u8],
        /// What to add.
        #[arg(with = integer)]
        amount: i64,
    },
    /// Subtract one.
    Decr {
        /// The key.
        key: &'a [u8],
    },
    /// Add to the end of a value.
    Append {
        /// The key.
        key: &'a [u8],
        /// The bytes to store.
        value: &'a [u8],
    },
    /// Measure a value.
    Strlen {
        /// The key.
        key: &'a [u8],
    },
    /// Store several values.
    Mset(
        /// Each key, and then its value.
        #[arg(required, name = "key value")]
        Vec<(&'a [u8], &'a [u8])>,
    ),
    /// Read several values.
    Mget(
        /// The keys.
        #[arg(required, name = "key")]
        Vec<&'a [u8]>,
    ),
    /// Forget a key after a time.
    Expire {
        /// The key.
        key: &'a [u8],
        /// How long it has left.
        #[arg(with = integer)]
        seconds: i64,
    },
    /// Show the seconds that a key has left.
    Ttl {
        /// The key.
        key: &'a [u8],
    },
    /// Keep a key for good.
    Persist {
        /// The key.
        key: &'a [u8],
    },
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
