//! A service with an admin console on loopback. Connect with `telnet` or `nc`.

use std::io;
use std::net::Ipv4Addr;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use command_core::{AsyncCommand, Dispatcher, Parse, Printer, StreamRepl};
use tokio::net::{TcpListener, TcpStream};
use tokio::time::sleep;
use tokio_util::compat::TokioAsyncReadCompatExt;

/// The number of finished jobs. Counting stands in for a real service's work.
static JOBS: AtomicU64 = AtomicU64::new(0);

#[derive(Parse, AsyncCommand)]
#[command(context = Client, output = String, error = io::Error)]
enum Admin {
    /// Show how many jobs are done.
    Status,
    /// Show that again and again, until Ctrl-C.
    Watch {
        /// The milliseconds between two lines.
        #[arg(long, default = 1000)]
        every: u64,
    },
    /// Leave.
    #[command(quit)]
    Quit,
}

struct Client {
    printer: Printer,
}

impl Client {
    fn status(&self) -> String {
        format!("jobs done: {}", JOBS.load(Relaxed))
    }

    async fn watch(&self, every: u64) -> io::Result<String> {
        loop {
            self.printer.print_async(self.status()).await?;
            sleep(Duration::from_millis(every)).await;
        }
    }
}

async fn console(stream: TcpStream) -> io::Result<()> {
    static DISPATCHER: Dispatcher<Admin, Client> = Dispatcher::new();
    let repl = StreamRepl::new(&DISPATCHER).prompt(|_| "admin> ");
    let mut client = Client { printer: repl.printer() };
    repl.run(stream.compat(), &mut client).await
}

/// A service with an admin console on loopback.
#[derive(Parse)]
struct Args {
    /// The port to listen on. With 0, any that is free.
    #[arg(long, default = 2323)]
    port: u16,
}

#[tokio::main]
async fn main() -> io::Result<()> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, Args::from_env().port)).await?;
    println!("listening on {}", listener.local_addr()?);
    tokio::spawn(async {
        loop {
            sleep(Duration::from_millis(100)).await;
            JOBS.fetch_add(1, Relaxed);
        }
    });
    loop {
        tokio::spawn(console(listener.accept().await?.0));
    }
}
