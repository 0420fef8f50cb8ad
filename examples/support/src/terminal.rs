//! A program on a real pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use nix::pty::{Winsize, openpty};

use super::Running;

/// The timeout, which only a failing test reaches.
const PATIENCE: Duration = Duration::from_secs(20);

pub struct Terminal {
    program: Running,
    keys: File,
    output: Receiver<u8>,
    reports_cursor: bool,
}

impl Terminal {
    pub fn start(command: &mut Command) -> Self {
        let pty = openpty(&Winsize { ws_row: 50, ws_col: 120, ws_xpixel: 0, ws_ypixel: 0 }, None)
            .unwrap();
        let end = || pty.slave.try_clone().unwrap();
        if command.get_envs().all(|(name, _)| name != "TERM") {
            command.env("TERM", "xterm");
        }
        command.stdin(end()).stdout(end()).stderr(end());
        // SAFETY: both may be called between `fork` and `exec`. They make this terminal the
        // program's own, so that Ctrl-C signals it.
        unsafe {
            command.pre_exec(|| {
                libc::setsid();
                libc::ioctl(0, libc::TIOCSCTTY as _, 0);
                Ok(())
            })
        };
        let (program, keys, (sender, output)) =
            (Running(command.spawn().unwrap()), File::from(pty.master), channel());
        let screen = std::io::BufReader::new(keys.try_clone().unwrap());
        std::thread::spawn(move || {
            screen.bytes().map_while(Result::ok).try_for_each(|byte| sender.send(byte))
        });
        Self { program, keys, output, reports_cursor: false }
    }

    /// Answers the program's requests for the cursor's position, which some editors wait for.
    pub fn reporting_cursor(self) -> Self {
        Self { reports_cursor: true, ..self }
    }

    /// Tells the program that its window has changed.
    pub fn resize(&self) {
        // SAFETY: the process is this test's own child.
        unsafe { libc::kill(self.program.0.id().cast_signed(), libc::SIGWINCH) };
    }

    /// Types Ctrl-D. Returns `true` if the program then exits successfully.
    pub fn leave(mut self) -> bool {
        self.type_until("\x04", "\n");
        self.program.0.wait().unwrap().success()
    }

    /// Waits for the program to end.
    pub fn status(mut self) -> std::process::ExitStatus {
        self.program.0.wait().unwrap()
    }

    /// Returns `true` if the terminal echoes, as it does when no line editor is using it.
    pub fn echoes(&self) -> bool {
        use nix::sys::termios::{LocalFlags, tcgetattr};
        tcgetattr(&self.keys).unwrap().local_flags.contains(LocalFlags::ECHO)
    }

    /// Types `keys`, and returns the output up to the next `expected`.
    #[track_caller]
    pub fn type_until(&mut self, keys: &str, expected: &str) -> String {
        self.keys.write_all(keys.as_bytes()).unwrap();
        let mut seen = Vec::new();
        while !seen.ends_with(expected.as_bytes()) {
            let Ok(byte) = self.output.recv_timeout(PATIENCE) else {
                panic!("after {keys:?}, no {expected:?} in {:?}", String::from_utf8_lossy(&seen));
            };
            seen.push(byte);
            if self.reports_cursor && seen.ends_with(b"\x1b[6n") {
                self.keys.write_all(b"\x1b[1;1R").unwrap();
            }
        }
        String::from_utf8_lossy(&seen).into()
    }
}
