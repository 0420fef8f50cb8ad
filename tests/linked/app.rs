//! A program that uses the `app` feature, to show that `.ci/linked` would find its code.

use std::process::ExitCode;

use command_core::{App, Command, Dispatcher, Parse, Reply};

#[derive(Parse, Command)]
#[command(output = Reply)]
enum Show {
    #[command(run = |_, words| words)]
    Words { words: Vec<String> },
}

fn main() -> ExitCode {
    let dispatcher =
        Dispatcher::<Show>::new().on_rejected(|rejection, _| eprintln!("{rejection:?}"));
    App::new(dispatcher).operators(true).run(&mut ())
}
