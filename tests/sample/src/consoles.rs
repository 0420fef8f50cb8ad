//! What holds for any bytes that a remote client sends to a console.

use std::io::{self, Read};
use std::iter::Cycle;
use std::pin::{Pin, pin};
use std::slice;
use std::task::{Context, Poll, Waker};

use command_core::{Dispatcher, Limits, Repl, StreamRepl};
use futures_io::{AsyncRead, AsyncWrite};

use crate::invariants::assert_is_text;
use crate::sample::Sample;

const IAC: u8 = 255;
const WONT: u8 = 252;
const DONT: u8 = 254;
/// The bytes that may cancel: Ctrl-C, and Telnet's IP, BRK and ABORT.
const CANCELS: [u8; 4] = [0x03, 244, 243, 238];
/// The bytes that may end a console: Ctrl-D, and Telnet's EOF.
const ENDS: [u8; 2] = [0x04, 236];

/// Polls a future that waits for nothing outside itself, until it is ready.
pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}

/// A client that sends its bytes in chunks, and keeps what it receives.
pub struct Client<'c> {
    unsent: &'c [u8],
    chunk_sizes: Cycle<slice::Iter<'c, u8>>,
    pub received: Vec<u8>,
}

impl<'c> Client<'c> {
    /// Creates a client that repeats `chunk_sizes`. With none, it sends all that a read asks for.
    pub fn new(bytes: &'c [u8], chunk_sizes: &'c [u8]) -> Self {
        Self { unsent: bytes, chunk_sizes: chunk_sizes.iter().cycle(), received: Vec::new() }
    }
}

impl Read for Client<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.chunk_sizes.next().map_or(u64::MAX, |&size| size.max(1).into());
        (&mut self.unsent).take(size).read(buffer)
    }
}

impl AsyncRead for Client<'_> {
    fn poll_read(
        mut self: Pin<&mut Self>,
        _: &mut Context<'_>,
        buffer: &mut [u8],
    ) -> Poll<io::Result<usize>> {
        Poll::Ready(self.read(buffer))
    }
}

impl AsyncWrite for Client<'_> {
    fn poll_write(
        mut self: Pin<&mut Self>,
        _: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.received.extend(bytes);
        Poll::Ready(Ok(bytes.len()))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_close(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}

/// Returns a dispatcher whose lines are short, so that a fuzzer reaches their limit.
fn dispatcher() -> Dispatcher<Sample> {
    Dispatcher::new().limits(Limits::new().line_bytes(48))
}

/// Returns the text that a `Repl` shows to `client`.
fn blocking(client: Client<'_>) -> String {
    let mut received = Vec::new();
    let result =
        Repl::new(&dispatcher()).streams(client, &mut received).interactive(true).run(&mut ());
    result.expect("the client never fails");
    shown(&received)
}

/// Returns the text that a `StreamRepl` shows to `client`.
fn streaming(mut client: Client<'_>) -> String {
    let result = block_on(StreamRepl::new(&dispatcher()).run_plain(&mut client, &mut ()));
    result.expect("the client never fails");
    shown(&client.received)
}

/// Returns what a console sent, without its replies to Telnet. Panics unless the rest is text.
///
/// A reply is sent as soon as its request is read, so its place depends on the chunks.
fn shown(mut received: &[u8]) -> String {
    let mut text = Vec::new();
    while let [first, rest @ ..] = received {
        received = match received {
            [IAC, WONT | DONT, _option, rest @ ..] => rest,
            _ => received.strip_prefix(b"\r\n[yes]\r\n").unwrap_or_else(|| {
                text.push(*first);
                rest
            }),
        };
    }
    let text = String::from_utf8(text).expect("a console sends UTF-8").replace("\r\n", "\n");
    assert_is_text(&text);
    text
}

/// A console sends back only text and refusals. It shows the same however the bytes are cut into
/// chunks, and whichever transport it has. After any bytes, an interrupt gives a fresh line.
pub fn connecting(bytes: &[u8], chunk_sizes: &[u8]) {
    let has_any = |wanted: &[u8]| bytes.iter().any(|byte| wanted.contains(byte));
    let mut texts = Vec::new();
    for console in [blocking, streaming] {
        let whole = console(Client::new(bytes, &[]));
        let in_chunks = console(Client::new(bytes, chunk_sizes));
        // Cancelling drops the lines that have arrived and not run, which depends on the chunks.
        if !has_any(&CANCELS) {
            assert_eq!(whole, in_chunks, "{bytes:?}");
            texts.push(whole);
        }
        if !has_any(&ENDS) {
            // The first interrupt may only complete a Telnet command that was cut short.
            let interrupted = [bytes, b"\xff\xf4\xff\xf4del a\r\n"].concat();
            let text = console(Client::new(&interrupted, chunk_sizes));
            assert!(text.ends_with("> del a\n> "), "{bytes:?}: {text:?}");
        }
    }
    // Only a `Repl` joins lines at a backslash.
    if !has_any(b"\\") {
        assert_eq!(texts.first(), texts.last(), "{bytes:?}");
    }
}
