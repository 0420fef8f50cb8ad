//! A session through a dispatcher, a script or a REPL. Each gives a transcript.

use std::sync::LazyLock;

use super::console::{Console, Desk};
use super::library::{
    self, Call, Catalog, DispatchError, Dispatcher, History, Outcome, Plugins, Repl, Script,
};
use super::settings::configured;
use crate::case::{Input, Session};
use crate::translation;

const STORED: &str = "\
put = set $1
su = login $1
hail = greet $1 --token=$2
twice =
    put $1
    add $1
    show
doomed =
    twice 2
    fail
clean =
    print
    staff wipe
";

static CATALOG: LazyLock<Catalog> = LazyLock::new(|| {
    let ftl = translation::ftl(&crate::release::console::specs());
    Catalog::from_ftl(&ftl).expect("a filled-in template")
});

/// What reads the session.
#[derive(Clone, Copy)]
pub enum Driver {
    Dispatch,
    Complete,
    Script { keep_going: bool },
    Check,
    Repl { interactive: bool },
}

pub struct Transcript {
    /// What the user saw, and the state that it left.
    pub shown: String,
    /// What the middleware saw.
    pub calls: String,
}

pub fn run(session: &Session, driver: Driver) -> Transcript {
    let history = History::new().steps(4).rollback(session.rollback);
    let mut desk = Desk { admin: session.admin, history, ..Desk::default() };
    let dispatcher = dispatcher(session);
    let output = if session.registry {
        desk.add_plugins();
        desk.registry.load(STORED).expect("valid definitions");
        drive(&dispatcher.registry(&desk.registry), &mut desk, session, driver)
    } else {
        drive(&dispatcher, &mut desk, session, driver)
    };
    let shown = format!("{output}\nnumber: {}\n{}", desk.number, desk.registry.save());
    Transcript { shown, calls: desk.log.join("\n") }
}

fn dispatcher(session: &Session) -> Dispatcher<Console<'static>, Desk> {
    let dispatcher = Dispatcher::<Console, Desk>::new();
    let mut dispatcher = configured!(dispatcher, &session.settings, &CATALOG);
    if session.before {
        dispatcher = dispatcher.before(|call, desk| {
            desk.log.push(format!("before {}", describe_call(call)));
            desk.admit(call.name())
        });
    }
    if session.after {
        dispatcher = dispatcher.after(|call, desk| {
            desk.log.push(format!("after {}", describe_call(call)));
        });
    }
    if session.history {
        dispatcher = dispatcher.history(|desk| &mut desk.history);
    }
    dispatcher
}

fn drive<R: Plugins<Desk, String, String>>(
    dispatcher: &Dispatcher<Console<'static>, Desk, R>,
    desk: &mut Desk,
    session: &Session,
    driver: Driver,
) -> String {
    let bytes = session.bytes();
    let mut output = Vec::new();
    let mut errors = Vec::new();
    let inputs = session.inputs.iter();
    let result = match driver {
        Driver::Dispatch => return inputs.map(|input| dispatch(dispatcher, desk, input)).collect(),
        Driver::Complete => return inputs.map(|input| complete(dispatcher, desk, input)).collect(),
        Driver::Script { keep_going } => {
            let script = Script::reader(dispatcher, "script", &bytes[..]).keep_going(keep_going);
            let script = script.output(&mut output).errors(&mut errors);
            script.run(desk).map_err(|error| error.to_string())
        }
        Driver::Check => {
            let script = Script::reader(dispatcher, "script", &bytes[..]).keep_going(true);
            let script = script.output(&mut output).errors(&mut errors);
            script.check(desk).map_err(|error| error.to_string())
        }
        Driver::Repl { interactive } => {
            let repl = Repl::new(dispatcher).streams(&bytes[..], &mut output);
            let repl = repl.interactive(interactive).prompt(|desk| format!("{}> ", desk.number));
            repl.run(desk).map_err(|error| error.to_string())
        }
    };
    let output = String::from_utf8_lossy(&output);
    let errors = String::from_utf8_lossy(&errors);
    // What a script left to undo shows how it grouped its changes.
    let undone = dispatch(dispatcher, desk, &Input::Words(vec!["undo".into()]));
    format!("{output}\nerrors:\n{errors}\nresult: {result:?}\n{undone}")
}

fn dispatch<R: Plugins<Desk, String, String>>(
    dispatcher: &Dispatcher<Console<'static>, Desk, R>,
    desk: &mut Desk,
    input: &Input,
) -> String {
    let result = match input {
        Input::Line(line) => dispatcher.dispatch(line, desk),
        Input::Words(words) => dispatcher.dispatch_words(words, desk),
        Input::Bytes(words) => dispatcher.dispatch_words(words, desk),
    };
    let text = match result {
        Ok(Outcome::Help(help)) => format!("Help\n{help}"),
        Ok(outcome) => format!("{outcome:?}"),
        Err(error) => format!("{}\n{}", cause(&error), error.report(&input.line())),
    };
    format!("> {input:?}\n{text}\n")
}

fn complete<R>(
    dispatcher: &Dispatcher<Console<'static>, Desk, R>,
    desk: &Desk,
    input: &Input,
) -> String {
    let line = input.line();
    let at = |cursor| super::completions::describe(&dispatcher.complete(&line, cursor, desk));
    format!("> {line:?}\n{}\n{}\n", at(line.len() / 2), at(line.len()))
}

fn cause(error: &DispatchError<String>) -> String {
    match error {
        DispatchError::Parse(error) => format!("Parse({:?})", error.kind()),
        DispatchError::Denied(_) => "Denied".into(),
        DispatchError::Handler(_) => "Handler".into(),
        DispatchError::History(error) => format!("History({:?})", error.barrier()),
        _ => format!("{error:?}"),
    }
}

fn describe_call(call: &Call) -> String {
    format!(
        "name={:?} line={:?} depth={} succeeded={}",
        call.name(),
        call.line(),
        call.depth(),
        call.succeeded()
    )
}
