//! A small console that several topics use, and shorthand for their assertions.

use std::fmt::Debug;

use command_core::{
    Command, Denied, DispatchError, Dispatcher, ErrorKind, History, Outcome, Parse, ParseError,
    Plugins, Registry, Undo,
};

#[derive(Parse, Command, Debug, PartialEq)]
#[command(context = Desk, output = String, error = Failure)]
pub enum Console<'a> {
    /// Print the words.
    Echo {
        words: Vec<&'a str>,
        #[arg(short, long)]
        upper: bool,
        #[arg(short, long)]
        prefix: Option<&'a str>,
    },
    /// Print the rest.
    #[command(run = say)]
    Say {
        #[arg(rest)]
        text: &'a str,
    },
    #[command(undo = Desk::before_set)]
    Set {
        number: i32,
    },
    Show,
    Fail,
    #[command(irreversible)]
    Burn,
    Login {
        user: &'a str,
        #[arg(secret)]
        password: &'a str,
    },
    /// Erase everything.
    #[command(guard = Desk::is_admin)]
    Wipe,
    #[command(deprecated = "use `show`", run = Desk::show)]
    Print,
    #[command(quit)]
    Quit,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Failure {
    #[error("it broke")]
    Broke,
    #[error(transparent)]
    Denied(#[from] Denied),
}

#[derive(Default)]
pub struct Desk {
    pub number: i32,
    pub admin: bool,
    pub log: Vec<String>,
    pub history: History<Self>,
    pub registry: Registry<Console<'static>, Self>,
}

fn say(_: &mut Desk, text: &str) -> String {
    text.into()
}

impl Desk {
    pub fn is_admin(&self) -> bool {
        self.admin
    }

    fn echo(&self, words: Vec<&str>, upper: bool, prefix: Option<&str>) -> String {
        let text = format!("{}{}", prefix.unwrap_or_default(), words.join("|"));
        if upper { text.to_uppercase() } else { text }
    }

    fn set(&mut self, number: i32) -> Result<String, Failure> {
        self.number = if number < 0 { Err(Failure::Broke) } else { Ok(number) }?;
        Ok(String::new())
    }

    fn before_set(&self, _: &i32) -> Undo<Self> {
        Undo::new(self.number, |desk: &mut Self, old| std::mem::replace(&mut desk.number, old))
    }

    fn show(&self) -> String {
        self.number.to_string()
    }

    fn fail(&self) -> Result<String, Failure> {
        Err(Failure::Broke)
    }

    fn burn(&self) -> String {
        "burnt".into()
    }

    fn login(&mut self, user: &str, password: &str) -> String {
        self.admin = (user, password) == ("root", "hunter2");
        String::new()
    }

    fn wipe(&self) -> String {
        "wiped".into()
    }
}

pub fn console() -> Dispatcher<Console<'static>, Desk> {
    Dispatcher::new()
}

/// What a line comes to, as text.
pub fn run<R: Plugins<Desk, String, Failure>>(
    dispatcher: &Dispatcher<Console<'static>, Desk, R>,
    desk: &mut Desk,
    line: &str,
) -> String {
    fn text(outcome: Outcome<String>) -> String {
        match outcome {
            Outcome::Done(text) | Outcome::Notice(text) => text,
            Outcome::Help(help) => help.to_string(),
            Outcome::Batch(all) => all.into_iter().map(text).collect::<Vec<_>>().join("\n"),
            other => format!("{other:?}"),
        }
    }
    dispatcher
        .dispatch(line, desk)
        .map_or_else(|error: DispatchError<_>| format!("error: {error}"), text)
}

#[track_caller]
pub fn kind<T: Debug>(result: Result<T, ParseError>) -> ErrorKind {
    result.unwrap_err().kind()
}

#[track_caller]
pub fn message<T: Debug>(result: Result<T, ParseError>) -> String {
    result.unwrap_err().to_string()
}

pub fn strings(words: &[&str]) -> Vec<String> {
    words.iter().map(ToString::to_string).collect()
}

/// Asserts that `$text` holds each `$part`, or with `!` that it lacks one.
macro_rules! assert_has {
    ($text:expr, !$part:expr) => {{
        let text = $text.to_string();
        assert!(!text.contains($part), "{:?} is in:\n{text}", $part);
    }};
    ($text:expr, $($part:expr),+) => {{
        let text = $text.to_string();
        $(assert!(text.contains($part), "{:?} is not in:\n{text}", $part);)+
    }};
}

pub(crate) use assert_has;
