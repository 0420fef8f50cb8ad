//! A console over an async stream, and its printer.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use command_core::{AsyncCommand, Dispatcher, Limits, Parse, Printer, Repl, StreamRepl};
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream};
use tokio::task::{JoinHandle, yield_now};
use tokio_util::compat::TokioAsyncReadCompatExt;

#[derive(Parse, AsyncCommand)]
#[command(context = Client, output = &'static str, error = io::Error)]
enum Admin {
    Count { to: usize },
}

struct Client {
    printer: Printer,
    counted: Arc<AtomicUsize>,
}

impl Client {
    async fn count(&self, to: usize) -> io::Result<&'static str> {
        for number in 1..=to {
            self.printer.print_async(number).await?;
            self.counted.store(number, Ordering::Relaxed);
        }
        Ok("done")
    }
}

static ADMIN: Dispatcher<Admin, Client> = Dispatcher::new().limits(Limits::new().line_bytes(32));

fn connect(counted: Arc<AtomicUsize>) -> (DuplexStream, Printer, JoinHandle<io::Result<()>>) {
    let (near, far) = tokio::io::duplex(256);
    let repl = StreamRepl::new(&ADMIN);
    let printer = repl.printer();
    let mut client = Client { printer: repl.printer(), counted };
    (near, printer, tokio::spawn(async move { repl.run(far.compat(), &mut client).await }))
}

async fn read_until(stream: &mut DuplexStream, end: &str) -> String {
    let mut seen = String::new();
    while !seen.ends_with(end) {
        seen.push(stream.read_u8().await.unwrap().into());
    }
    seen
}

#[tokio::test]
async fn output_comes_in_order_and_a_bad_line_ends_nothing() {
    let (mut stream, printer, console) = connect(Arc::default());
    stream.write_all(&[&b"count 2\r\n\xc3\n"[..], &[b'x'; 40], b"\n"].concat()).await.unwrap();
    assert_eq!(read_until(&mut stream, "done\r\n> ").await, "> 1\r\n2\r\ndone\r\n> ");
    assert!(read_until(&mut stream, "\n> ").await.contains("expected UTF-8 text"));
    assert!(read_until(&mut stream, "\n> ").await.contains("limit of 32 bytes"));
    printer.print("news").unwrap();
    assert_eq!(read_until(&mut stream, "> ").await, "\r\nnews\r\n> ");
    drop(stream);
    console.await.unwrap().unwrap();
    assert_eq!(printer.print("late").unwrap_err().kind(), io::ErrorKind::BrokenPipe);
}

#[tokio::test]
async fn a_client_that_does_not_read_holds_its_command_back_and_can_still_cancel() {
    let counted = Arc::<AtomicUsize>::default();
    let (mut stream, _, console) = connect(counted.clone());
    stream.write_all(b"count 1000000\ncount 5\n").await.unwrap();
    for _ in 0..5000 {
        yield_now().await;
    }
    assert!((1..200).contains(&counted.load(Ordering::Relaxed)));
    stream.write_all(b"\x03count 1\n").await.unwrap();
    read_until(&mut stream, "interrupted\r\n").await;
    assert_eq!(read_until(&mut stream, "done").await, "> 1\r\ndone");
    stream.write_all(b"count 1000000\n").await.unwrap();
    drop(stream);
    console.await.unwrap().unwrap();
}

#[tokio::test]
async fn a_repl_on_other_streams_prints_there_too() {
    let mut printed = Vec::new();
    let mut repl = Repl::new(&ADMIN).streams(&b"count 3\n"[..], &mut printed);
    let mut client = Client { printer: repl.printer(), counted: Arc::default() };
    repl.run_async(&mut client).await.unwrap();
    assert_eq!(printed, b"1\n2\n3\ndone\n");
}
