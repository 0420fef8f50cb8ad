//! A client on loopback, and each console that can serve it.

use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use command_core::{
    AsyncCommand, Command, Dispatcher, Interrupt, Parse, Printer, Registry, Repl, StreamRepl,
};
use tokio::sync::Notify;
use tokio_util::compat::TokioAsyncReadCompatExt;

/// Only a test that fails waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub const IAC: u8 = 255;
pub const INTERRUPT: [u8; 2] = [IAC, 244];
pub const DO_TIMING_MARK: [u8; 3] = [IAC, 253, 6];
pub const WONT_TIMING_MARK: [u8; 3] = [IAC, 252, 6];

#[derive(Parse, Command)]
#[command(context = Server, output = String)]
pub enum PlainAdmin {
    Kick {
        name: String,
    },
    /// Blocks until the test lets it go on.
    Block,
    /// Prints a megabyte.
    Dump,
    /// Blocks until its flag is set.
    Spin,
    /// Shows whether the flag is set.
    Flag,
    #[command(quit)]
    Quit,
}

#[derive(Parse, AsyncCommand)]
#[command(context = Server, output = String)]
pub enum Admin {
    Kick {
        name: String,
    },
    /// Waits silently until the test lets it go on.
    Wait,
}

pub struct Server {
    /// Tells the test that a long command has started.
    pub started: Sender<()>,
    pub unblock: Receiver<()>,
    pub resume: Arc<Notify>,
    pub dumps: Arc<AtomicUsize>,
    pub interrupt: Interrupt,
}

impl Server {
    fn kick(&self, name: String) -> String {
        format!("[{name}]")
    }

    fn block(&self) -> String {
        self.started.send(()).unwrap();
        self.unblock.recv_timeout(PATIENCE).unwrap();
        "unblocked".into()
    }

    fn dump(&self) -> String {
        self.dumps.fetch_add(1, Relaxed);
        "x".repeat(1 << 20)
    }

    fn spin(&self) -> String {
        self.started.send(()).unwrap();
        let deadline = Instant::now() + PATIENCE;
        while !self.interrupt.is_set() {
            assert!(Instant::now() < deadline);
            thread::sleep(Duration::from_millis(1));
        }
        "stopped".into()
    }

    fn flag(&self) -> String {
        self.interrupt.is_set().to_string()
    }

    async fn wait(&mut self) -> String {
        self.started.send(()).unwrap();
        self.resume.notified().await;
        "resumed".into()
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Console {
    Repl,
    SocketRepl,
    PlainSocketRepl,
    StreamRepl,
    PlainStreamRepl,
}

pub const CONSOLES: [Console; 5] = [
    Console::Repl,
    Console::SocketRepl,
    Console::PlainSocketRepl,
    Console::StreamRepl,
    Console::PlainStreamRepl,
];
pub const ASYNC_CONSOLES: [Console; 2] = [Console::SocketRepl, Console::StreamRepl];
pub const CTRL_C: [&[u8]; 2] = [b"\x03", &INTERRUPT];

fn serve(
    console: Console,
    stream: TcpStream,
    server: &mut Server,
    printer: Sender<Printer>,
) -> io::Result<()> {
    let registry = Registry::<PlainAdmin, Server>::new();
    registry.define("dump-all", &"dump\n".repeat(100)).unwrap();
    registry.define("block-and-kick", "block\nkick ann").unwrap();
    registry.define("spin-and-kick", "spin\nkick ann").unwrap();
    let plain = Dispatcher::<PlainAdmin, Server>::new().registry(&registry);
    let awaited = Dispatcher::<Admin, Server>::new();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    let _entered = runtime.enter();
    let for_tokio = |stream: TcpStream| {
        stream.set_nonblocking(true).unwrap();
        tokio::net::TcpStream::from_std(stream).unwrap().compat()
    };
    match console {
        Console::Repl => Repl::new(&plain).streams(&stream, &stream).interactive(true).run(server),
        Console::SocketRepl => {
            runtime.block_on(Repl::new(&awaited).socket(stream).run_async(server))
        }
        Console::PlainSocketRepl => {
            let mut repl = Repl::new(&plain).socket(stream).operators(true);
            printer.send(repl.printer()).unwrap();
            repl.interrupt(&server.interrupt).run(server)
        }
        Console::StreamRepl => {
            runtime.block_on(assert_send(StreamRepl::new(&awaited).run(for_tokio(stream), server)))
        }
        Console::PlainStreamRepl => {
            let repl = StreamRepl::new(&plain);
            printer.send(repl.printer()).unwrap();
            runtime.block_on(assert_send(repl.run_plain(for_tokio(stream), server)))
        }
    }
}

/// `Server` is not `Sync`, which the consoles' futures must not need.
fn assert_send<F: Future + Send>(future: F) -> F {
    future
}

pub struct Client {
    pub stream: TcpStream,
    pub started: Receiver<()>,
    pub unblock: Sender<()>,
    pub resume: Arc<Notify>,
    pub dumps: Arc<AtomicUsize>,
    /// Gives the printer of a console with plain handlers.
    pub printer: Receiver<Printer>,
    pub result: Receiver<io::Result<()>>,
}

impl Client {
    /// Starts a console for one client, and reads its first prompt.
    pub fn connect(console: Console) -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let stream = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.set_nodelay(true).unwrap();
        let ((tell_started, started), (unblock, blocked)) = (channel(), channel());
        let (resume, dumps) = (Arc::<Notify>::default(), Arc::<AtomicUsize>::default());
        let mut server = Server {
            started: tell_started,
            unblock: blocked,
            resume: resume.clone(),
            dumps: dumps.clone(),
            interrupt: Interrupt::new(),
        };
        let ((tell_result, result), (tell_printer, printer)) = (channel(), channel());
        let accepted = listener.accept().unwrap().0;
        thread::spawn(move || {
            tell_result.send(serve(console, accepted, &mut server, tell_printer))
        });
        let mut client = Self { stream, started, unblock, resume, dumps, printer, result };
        client.send_until(b"", b"> ");
        client
    }

    /// Sends `bytes`, and returns the response up to the next `end`.
    #[track_caller]
    pub fn send_until(&mut self, bytes: &[u8], end: &[u8]) -> Vec<u8> {
        self.stream.write_all(bytes).unwrap();
        let mut seen = Vec::new();
        while !seen.ends_with(end) {
            let mut byte = [0];
            let read = self.stream.read_exact(&mut byte);
            read.unwrap_or_else(|error| panic!("{error} after {}", seen.escape_ascii()));
            seen.extend(byte);
        }
        seen
    }

    /// Sends `bytes`, and returns the response up to the next prompt, with plain line ends.
    #[track_caller]
    pub fn response(&mut self, bytes: &[u8]) -> String {
        String::from_utf8(self.send_until(bytes, b"\n> ")).unwrap().replace("\r\n", "\n")
    }

    pub fn start(&mut self, line: &[u8]) {
        self.stream.write_all(line).unwrap();
        self.started.recv_timeout(PATIENCE).unwrap();
    }

    /// Returns the rest of the output, once the console has ended without an error.
    pub fn rest(mut self) -> String {
        let mut rest = String::new();
        self.stream.read_to_string(&mut rest).unwrap();
        self.result.recv_timeout(PATIENCE).unwrap().unwrap();
        rest.replace("\r\n", "\n")
    }
}
