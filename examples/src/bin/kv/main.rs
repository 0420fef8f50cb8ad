//! A key-value server on loopback that speaks Redis's protocol.

mod store;
mod wire;

use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;

use command_core::{AsyncCommand, DispatchError, Dispatcher, Outcome, Parse};
use store::{Client, Error, Reply, integer};
use tokio::net::{TcpListener, TcpStream};
use wire::{Connection, Request};

#[derive(Parse, AsyncCommand)]
#[command(literal, rename_all = "UPPERCASE", context = Client, output = Reply, error = Error)]
enum Kv<'a> {
    Auth {
        #[arg(secret)]
        password: &'a [u8],
    },
    #[command(flatten, guard = Client::is_trusted)]
    Data(Data<'a>),
}

#[derive(Parse, AsyncCommand)]
#[command(literal, rename_all = "UPPERCASE", context = Client, output = Reply, error = Error)]
#[rustfmt::skip]
enum Data<'a> {
    Ping { message: Option<&'a [u8]> },
    Echo { message: &'a [u8] },
    Set {
        key: &'a [u8],
        value: &'a [u8],
        #[arg(keyword, conflicts = xx)] nx: bool,
        #[arg(keyword)] xx: bool,
        #[arg(keyword, with = integer, range = 1..)] ex: Option<i64>,
    },
    Get { key: &'a [u8] },
    Del { #[arg(required)] keys: Vec<&'a [u8]> },
    Exists { #[arg(required)] keys: Vec<&'a [u8]> },
    Incr { key: &'a [u8] },
    IncrBy { key: &'a [u8], #[arg(with = integer)] amount: i64 },
    Decr { key: &'a [u8] },
    Append { key: &'a [u8], value: &'a [u8] },
    Strlen { key: &'a [u8] },
    Mset { #[arg(required)] pairs: Vec<(&'a [u8], &'a [u8])> },
    Mget { #[arg(required)] keys: Vec<&'a [u8]> },
    Expire { key: &'a [u8], #[arg(with = integer)] seconds: i64 },
    Ttl { key: &'a [u8] },
    Persist { key: &'a [u8] },
    DbSize,
    FlushAll,
}

static DISPATCHER: Dispatcher<Kv, Client> = Dispatcher::new();

async fn serve(stream: TcpStream, mut client: Client) -> io::Result<()> {
    let mut connection = Connection::new(stream)?;
    loop {
        let result = match connection.request().await {
            Ok(Request::Inline(line)) => DISPATCHER.dispatch_async(&line, &mut client).await,
            Ok(Request::Array(words)) => DISPATCHER.dispatch_words_async(&words, &mut client).await,
            Err(error) => return connection.close(&error).await,
        };
        let reply = match result {
            Ok(Outcome::Done(reply)) => reply,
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
