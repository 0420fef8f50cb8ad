//! A dispatcher beside a parse and an `execute`.

use std::hint::black_box;

use command_core::{Command, Dispatcher, Parse, Parser};

use crate::cases::{Case, case};
use crate::sets::LINES;
use crate::sets::ours::{Role, User};

#[derive(Parse, Command)]
#[command(context = Tally, output = usize)]
#[rustfmt::skip]
pub enum Kv<'a> {
    Set { key: &'a str, value: &'a str, #[arg(long)] ttl: Option<u64>, #[arg(long)] nx: bool },
    Get { key: &'a str },
    Del { #[arg(required)] keys: Vec<&'a str> },
    Incr { key: &'a str, by: Option<i64> },
    #[command(run = Tally::user)]
    User(User<'a>),
    Ping,
}

pub struct Tally;

impl Tally {
    fn set(&self, key: &str, value: &str, ttl: Option<u64>, nx: bool) -> usize {
        key.len() + value.len() + usize::from(ttl.is_some() && nx)
    }

    fn get(&self, key: &str) -> usize {
        key.len()
    }

    fn del(&self, keys: Vec<&str>) -> usize {
        keys.len()
    }

    fn incr(&self, key: &str, by: Option<i64>) -> usize {
        key.len() + usize::from(by.is_some())
    }

    fn user(&mut self, user: User) -> usize {
        usize::from(matches!(user, User::Add { role: Some(Role::Admin), .. }))
    }

    fn ping(&self) -> usize {
        0
    }
}

pub fn cases() -> [Case; 2] {
    let (mut parser, dispatcher) = (Parser::<Kv>::new(), Dispatcher::<Kv, Tally>::new());
    [
        case("run/execute", LINES, move |line| {
            black_box(&parser.parse(line).map(|command| command.execute(&mut Tally))).is_ok()
        }),
        case("run/dispatch", LINES, move |line| {
            black_box(&dispatcher.dispatch(line, &mut Tally)).is_ok()
        }),
    ]
}
