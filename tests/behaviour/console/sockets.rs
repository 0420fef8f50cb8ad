//! The socket consoles on loopback: Telnet, Ctrl-C, slow clients and clients that leave.

use std::io::{self, ErrorKind, Write};
use std::net::Shutdown;
use std::pin::Pin;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::channel;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll};
use std::thread;
use std::time::Duration;

use command_core::{Command, Dispatcher, Interrupt, Parse, Repl, StreamRepl};
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio_util::compat::TokioAsyncReadCompatExt;

use super::loopback::*;

#[test]
fn telnet_commands_never_end_up_in_a_line() {
    let lines: [&[u8]; 12] = [
        b"kick bob\xff\xfa\x1f\x00\x50\x00\x32\xff\xf0\r\n", // a window of 80 by 50
        b"kick b\xff\xfa\x1f\x00\xff\xff\x00\x0d\xff\xf0ob\r\n", // of 255 by 13
        b"kick b\xff\xfa\x18\x00XTERM\xff\xf1ob\r\n",        // a subnegotiation with no end
        b"kick b\xff\xf1\xff\xf9\xff\xf5\xff\xc8ob\r\0",     // NOP, GA, AO and an unknown one
        b"kick b\xff\xfc\x01\xff\xfe\x03ob\r\n",             // WONT and DONT
        b"kick bob\xc3\xa9\xff\xf7\r\n",                     // erase a character
        b"kick ann\xff\xf8kick bob\r\n",                     // erase the line
        b"kick b\xff\xf2ob\r\n",                             // a data mark
        b"\xf2kick bob\r\n",                                 // one whose IAC was urgent
        b"\xffkick bob\r\n",                                 // one that was itself urgent
        b"kick b\x1b[\xff\xf1Aob\r\n",                       // a command in an escape sequence
        b"kick \x1b]0;title\x07bob\r\n",
    ];
    for console in CONSOLES {
        let mut client = Client::connect(console);
        for line in lines {
            assert_eq!(client.response(line), "[bob]\n> ", "{console:?}: {}", line.escape_ascii());
        }
    }
}

#[test]
fn text_in_another_encoding_is_refused_and_not_shortened() {
    for console in CONSOLES {
        let mut client = Client::connect(console);
        for line in
            [&b"kick b\xffob\n"[..], b"kick b\xff\xffob\n", b"kick per\xf2\n", b"kick \xff\n"]
        {
            assert_eq!(client.response(line), "error: expected UTF-8 text\n> ", "{console:?}");
        }
    }
}

#[test]
fn options_are_refused_and_are_you_there_is_answered() {
    for console in CONSOLES {
        let mut client = Client::connect(console);
        let replies = client.send_until(b"kick\xff\xfb\x1f\xff\xfd\x01\xff\xf6", b"]\r\n");
        assert_eq!(replies, b"\xff\xfe\x1f\xff\xfc\x01\r\n[yes]\r\n");
        assert_eq!(client.response(b" bob\r\n"), "[bob]\n> ");
    }
}

#[test]
fn telnets_end_of_file_and_ctrl_d_end_the_console() {
    for console in CONSOLES {
        for keys in [&b"kick bob\xff\xec"[..], b"kick\x04 bob\r\n\x04"] {
            let mut client = Client::connect(console);
            client.stream.write_all(keys).unwrap();
            assert_eq!(client.rest(), "[bob]\n> ", "{console:?}");
        }
    }
}

#[test]
fn ctrl_c_stops_a_command_after_any_number_of_enters() {
    for (console, ctrl_c) in ASYNC_CONSOLES.into_iter().flat_map(|it| CTRL_C.map(|key| (it, key))) {
        for enters in [0, 16, 10_000] {
            let mut client = Client::connect(console);
            client.start(b"wait\r\n");
            let keys = [&b"\r\n".repeat(enters)[..], b"kick ann\r\n", ctrl_c].concat();
            assert_eq!(client.response(&keys), "error: the command was interrupted\n> ");
            assert_eq!(client.response(b"kick bob\r\n"), "[bob]\n> ");
        }
    }
}

#[test]
fn ctrl_c_sets_the_flag_of_a_plain_handler_and_only_later_lines_run() {
    for ctrl_c in CTRL_C {
        let mut client = Client::connect(Console::PlainSocketRepl);
        for line in [&b"spin\r\n"[..], b"spin-and-kick\r\n"] {
            client.start(line);
            let keys = [b"kick ann\r\n", ctrl_c, b"flag\r\n"].concat();
            assert_eq!(client.response(&keys), "stopped\n> ");
            assert_eq!(client.response(b""), "false\n> ");
        }
    }
}

#[test]
fn ctrl_c_at_the_prompt_prompts_again_and_stops_no_later_line() {
    for console in [Console::PlainSocketRepl, Console::PlainStreamRepl] {
        let mut client = Client::connect(console);
        assert_eq!(client.response(b"kick a\x03flag\n"), "\n> ");
        assert_eq!(client.response(b""), "false\n> ");
    }
}

#[test]
fn ctrl_c_that_arrives_with_a_line_drops_that_line() {
    for console in CONSOLES {
        for ctrl_c in CTRL_C {
            let mut client = Client::connect(console);
            let seen = client.send_until(&[b"kick ann\n", ctrl_c, b"kick bob\n"].concat(), b"]");
            assert!(seen.ends_with(b"[bob]"), "{console:?}: {}", seen.escape_ascii());
        }
    }
}

#[test]
fn ctrl_c_ends_an_unfinished_escape_sequence_or_paste() {
    for (console, ctrl_c) in CONSOLES.into_iter().flat_map(|it| CTRL_C.map(|key| (it, key))) {
        for unfinished in [&b"\x1b"[..], b"\x1b]", b"\x1b[200~"] {
            let mut client = Client::connect(console);
            let keys = [unfinished, ctrl_c, b"kick bobx\x7f\nkick ann\n"].concat();
            let seen = String::from_utf8(client.send_until(&keys, b"[ann]")).unwrap();
            assert!(seen.contains("[bob]"), "{console:?}: {seen:?}");
        }
    }
}

#[test]
fn ctrl_c_drops_a_command_that_a_backslash_has_continued() {
    for console in [Console::Repl, Console::PlainSocketRepl] {
        let mut client = Client::connect(console);
        client.send_until(b"kick ann \\\n", b"... ");
        client.stream.write_all(b"\x03kick bob\n\x04").unwrap();
        assert_eq!(client.rest(), "\n> [bob]\n> ", "{console:?}");
    }
}

#[test]
fn the_client_of_a_socket_gets_no_operators() {
    let mut client = Client::connect(Console::PlainSocketRepl);
    assert!(client.response(b"kick bob && kick ann\n").starts_with("error"));
}

#[test]
fn quit_closes_a_socket_whose_client_is_silent() {
    let mut client = Client::connect(Console::PlainSocketRepl);
    client.stream.write_all(b"quit\n").unwrap();
    assert_eq!(client.rest(), "");
}

#[cfg(unix)]
#[test]
fn the_read_timeout_of_a_unix_socket_ends_the_console() {
    #[derive(Parse, Command)]
    enum Nothing {}

    let (mut client, accepted) = std::os::unix::net::UnixStream::pair().unwrap();
    accepted.set_read_timeout(Some(Duration::from_millis(1))).unwrap();
    let dispatcher = Dispatcher::<Nothing>::new();
    let error = Repl::new(&dispatcher).socket(accepted).run(&mut ()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WouldBlock);
    assert_eq!(io::read_to_string(&mut client).unwrap(), "> ");
}

#[test]
fn printed_text_reaches_a_client_that_is_at_the_prompt() {
    for console in [Console::PlainSocketRepl, Console::PlainStreamRepl] {
        let mut client = Client::connect(console);
        client.printer.recv_timeout(PATIENCE).unwrap().print("news").unwrap();
        assert_eq!(client.response(b""), "\nnews\n> ");
    }
}

#[test]
fn ctrl_c_during_a_plain_handler_drops_what_was_typed_before_it_and_no_more() {
    for console in [Console::Repl, Console::PlainStreamRepl] {
        let mut client = Client::connect(console);
        client.start(b"block\r\n");
        let keys = [&b"kick ann\r\n"[..], &INTERRUPT, &DO_TIMING_MARK].concat();
        client.stream.write_all(&keys).unwrap();
        client.unblock.send(()).unwrap();
        let mut seen = client.send_until(b"", &WONT_TIMING_MARK);
        seen.extend(client.send_until(b"kick bob\r\n", b"[bob]"));
        let seen = String::from_utf8_lossy(&seen);
        assert!(seen.contains("unblocked") && !seen.contains("ann"), "{console:?}: {seen}");
    }
}

#[test]
fn a_silent_command_stops_when_the_client_closes() {
    for enters in [0, 16] {
        let mut client = Client::connect(Console::StreamRepl);
        client.start(b"wait\r\n");
        client.stream.write_all(&b"\r\n".repeat(enters)).unwrap();
        drop(client.stream);
        client.result.recv_timeout(PATIENCE).unwrap().unwrap();
    }
}

#[test]
fn a_client_that_only_ends_its_input_still_gets_its_output() {
    let mut client = Client::connect(Console::StreamRepl);
    client.start(b"wait\nkick bob");
    client.stream.shutdown(Shutdown::Write).unwrap();
    assert_eq!(client.send_until(b"", b"\r"), b"\r");
    client.resume.notify_one();
    assert_eq!(client.rest().trim_start_matches('\r'), "resumed\n> [bob]\n> ");
}

#[test]
fn a_long_script_runs_whole_however_fast_it_is_sent() {
    for console in ASYNC_CONSOLES {
        let mut client = Client::connect(console);
        let mut sender = client.stream.try_clone().unwrap();
        let name = "n".repeat(1000);
        let script = format!("kick {name}\n").repeat(3000);
        client.start(b"wait\n");
        thread::spawn(move || {
            sender.write_all(script.as_bytes()).and_then(|()| sender.shutdown(Shutdown::Write))
        });
        // Meanwhile the lines fill the console's inbox, so that its reading pauses.
        thread::sleep(Duration::from_millis(300));
        client.resume.notify_one();
        let expected = "resumed\n> ".to_owned() + &format!("[{name}]\n> ").repeat(3000);
        assert!(client.rest().trim_start_matches('\r') == expected, "{console:?}");
    }
}

#[test]
fn a_stored_command_waits_for_a_client_that_does_not_read() {
    for console in [Console::Repl, Console::PlainSocketRepl, Console::PlainStreamRepl] {
        let mut client = Client::connect(console);
        client.send_until(b"dump-all\n", b"x");
        drop(client.stream);
        client.result.recv_timeout(PATIENCE).unwrap().unwrap();
        let dumps = client.dumps.load(Relaxed);
        assert!(dumps < 50, "{console:?}: {dumps} of 100 megabytes were made");
    }
}

#[test]
fn ctrl_c_stops_a_stored_command_between_two_plain_handlers() {
    let mut client = Client::connect(Console::PlainStreamRepl);
    client.start(b"block-and-kick\n");
    client.stream.write_all(b"\x03").unwrap();
    client.unblock.send(()).unwrap();
    let response = client.response(b"");
    assert!(response.starts_with("unblocked\n") && !response.contains("ann"), "{response}");
}

/// A stream that gives `input` and then fails as TLS does when its socket is closed.
struct Scripted {
    input: &'static [u8],
    /// What was written, and `<closed>` for each close.
    log: Arc<Mutex<String>>,
}

impl AsyncRead for Scripted {
    fn poll_read(
        mut self: Pin<&mut Self>,
        _: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let input = std::mem::take(&mut self.input);
        buffer.put_slice(input);
        Poll::Ready(if input.is_empty() { Err(ErrorKind::UnexpectedEof.into()) } else { Ok(()) })
    }
}

impl AsyncWrite for Scripted {
    fn poll_write(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.log.lock().unwrap().push_str(str::from_utf8(bytes).unwrap());
        Poll::Ready(Ok(bytes.len()))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.log.lock().unwrap().push_str("<closed>");
        Poll::Ready(Ok(()))
    }
}

/// Returns the log of a `Scripted` stream with `input`.
async fn run_scripted(input: &'static [u8]) -> String {
    let (started, unblock) = channel();
    let mut server = Server {
        started,
        unblock,
        resume: Arc::default(),
        dumps: Arc::default(),
        interrupt: Interrupt::new(),
    };
    let stream = Scripted { input, log: Arc::default() };
    let log = stream.log.clone();
    let dispatcher = Dispatcher::<PlainAdmin, Server>::new();
    StreamRepl::new(&dispatcher).run_plain(stream.compat(), &mut server).await.unwrap();
    log.lock().unwrap().clone()
}

#[tokio::test]
async fn the_stream_is_closed_after_the_last_output() {
    assert_eq!(run_scripted(b"kick bob\nquit\n").await, "> [bob]\r\n> <closed>");
}

#[tokio::test]
async fn an_abrupt_end_is_ordinary_and_a_line_that_it_cut_does_not_run() {
    let log = run_scripted(b"kick ann\nkick bob\nkick b").await;
    assert_eq!(log, "> [ann]\r\n> [bob]\r\n> <closed>");
}
