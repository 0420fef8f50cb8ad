//! A set with the features that most consoles use. Its handlers do nothing.

use std::hint::black_box;

use command_core::{Command, Parse};

#[derive(Parse, Command)]
#[command(context = World)]
pub enum Game<'a> {
    Spawn {
        kind: &'a str,
        x: i32,
        #[arg(long)]
        health: Option<u32>,
        #[arg(short)]
        quiet: bool,
        #[arg(short)]
        force: bool,
    },
    Say {
        #[arg(rest)]
        text: &'a str,
    },
    Open {
        path: &'a str,
    },
    Give {
        item: &'a str,
        #[arg(keyword = "to")]
        who: &'a str,
    },
    #[command(name = "new train")]
    NewTrain {
        id: u32,
    },
    #[command(name = "tp", overload)]
    ToPlace {
        x: i32,
        y: i32,
        z: i32,
    },
    #[command(name = "tp", overload)]
    ToPlayer {
        who: &'a str,
    },
}

#[derive(Parse)]
#[command(context = World)]
#[expect(dead_code, reason = "the fields are only parsed")]
pub struct Program<'a> {
    #[arg(short, global)]
    verbose: bool,
    #[arg(subcommand)]
    command: Game<'a>,
}

pub struct World;

impl World {
    fn spawn(&self, kind: &str, x: i32, health: Option<u32>, quiet: bool, force: bool) {
        black_box((kind, x, health, quiet, force));
    }

    fn say(&self, _: &str) {}

    fn open(&self, _: &str) {}

    fn give(&self, _: &str, _: &str) {}

    fn new_train(&self, _: u32) {}

    fn to_place(&self, _: i32, _: i32, _: i32) {}

    fn to_player(&self, _: &str) {}
}
