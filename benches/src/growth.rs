//! What ten times the input costs.

use std::hint::black_box;
use std::io;

use command_core::{Command, Dispatcher, Parse, Registry, Script, split_messages};
use serde_json::json;

use crate::cases::{fifty, five_hundred};
use crate::dispatch::{Kv, Tally};
use crate::limits::Limits;
use crate::measure;
use crate::sets::ours;

/// How many times as much ten times the input may cost.
const MOST_GROWTH: f64 = 12.0;

type Work = Box<dyn FnMut()>;

/// Parses `start`, `part` many times, and `end`, with the error's text if there is one.
fn line(
    start: &'static str,
    part: &'static str,
    end: &'static str,
    is_ok: bool,
) -> impl Fn(usize) -> Work {
    move |scale| {
        let line = format!("{start}{}{end}", part.repeat(2000 * scale));
        Box::new(move || assert_eq!(ours::line(&line).is_ok(), is_ok))
    }
}

fn commands(line: &'static str) -> impl Fn(usize) -> Work {
    move |scale| {
        Box::new(move || {
            assert!(if scale == 1 { fifty::line(line) } else { five_hundred::line(line) }.is_err())
        })
    }
}

fn completion(scale: usize) -> Work {
    let line = format!("del {}-", "key ".repeat(2000 * scale));
    Box::new(move || {
        drop(black_box(Dispatcher::<Kv, Tally>::new().complete(&line, line.len(), &Tally)))
    })
}

fn script(scale: usize) -> Work {
    let text = "set key value --ttl 1\n".repeat(1000 * scale);
    Box::new(move || {
        Script::reader(&Dispatcher::<Kv, Tally>::new(), "script", text.as_bytes())
            .output(io::sink())
            .run(&mut Tally)
            .unwrap()
    })
}

fn definitions(scale: usize) -> Work {
    let text: String = (0..200 * scale)
        .map(|number| format!("c{number} = get $1\nd{number} = c{number} key\n"))
        .collect();
    Box::new(move || Registry::<Kv, Tally>::new().load(&text).unwrap())
}

/// Defines commands one at a time, each with `define`.
fn single_definitions(scale: usize) -> Work {
    let names: Vec<_> = (0..300 * scale).map(|number| format!("c{number}")).collect();
    Box::new(move || drop(registry_with(&names)))
}

fn registry_with(names: &[String]) -> Registry<Kv<'static>, Tally> {
    let registry = Registry::new();
    for name in names {
        registry.define(name, "get $1").unwrap();
    }
    registry
}

/// Calls the last of many stored commands as a tool, as many times as there are commands. A call
/// that searched the commands would make this quadratic.
fn json_calls(scale: usize) -> Work {
    let names: Vec<_> = (0..500 * scale).map(|number| format!("c{number}")).collect();
    let dispatcher = Dispatcher::<Kv, Tally>::new().registry(&registry_with(&names));
    let arguments = json!({ "arg1": "key" });
    Box::new(move || {
        let last = &names[names.len() - 1];
        for _ in 0..names.len() {
            assert!(dispatcher.dispatch_json(last, &arguments, &mut Tally).is_ok());
        }
    })
}

#[derive(Parse, Command)]
#[command(context = Vec<String>, run = |_, _| {})]
struct Kick<'a>(#[arg(among = |players| players)] &'a str);

/// Checks `name` against many live values, of which it is at best the last.
fn live_values(name: &'static str) -> impl Fn(usize) -> Work {
    move |scale| {
        let mut players: Vec<_> = (0..10_000 * scale).rev().map(|n| format!("p{n:03}")).collect();
        Box::new(move || {
            let result = Dispatcher::<Kick, _>::new().dispatch(name, &mut players);
            assert_eq!(result.is_ok(), name == "p000");
        })
    }
}

/// Splits a text that is mostly `part` into chat messages.
fn messages(part: &'static str) -> impl Fn(usize) -> Work {
    move |scale| {
        let text = format!("a{}b", part.repeat(100_000 * scale / part.len()));
        Box::new(move || assert!(split_messages(black_box(&text), 2000).count() > 1))
    }
}

pub fn report(limits: &mut Limits) {
    let rows: [(&str, &dyn Fn(usize) -> Work); 18] = [
        ("a word", &line("get ", "a", "", true)),
        ("a word with escapes", &line("get \"", "a\\\"", "\"", true)),
        ("an unclosed quote", &line("get \"", "a ", "", false)),
        ("an unknown command", &line("", "a", "", false)),
        ("the words", &line("del", " 'a b'", "", true)),
        ("the options", &line("user add bob", " -v", "", true)),
        ("the words before an error", &line("del", " key", " --oops", false)),
        ("the words before a completion", &completion),
        ("the commands, for a suggestion", &commands("cdm001")),
        ("the commands, for help", &commands("help")),
        ("the script", &script),
        ("the stored commands to load", &definitions),
        ("the calls of define", &single_definitions),
        ("the JSON calls, among ten times the commands", &json_calls),
        ("the live values, for a check", &live_values("p000")),
        ("the live values, for a suggestion", &live_values("p00o")),
        ("the words to split into messages", &messages("word ")),
        ("the spaces to split into messages", &messages(" ")),
    ];
    for (name, make) in rows {
        let (mut small, mut large) = (make(1), make(10));
        let times = measure::times(&mut [&mut *small, &mut *large]);
        let memory = measure::peak(&mut *large).max(1.0) / measure::peak(&mut *small).max(1.0);
        limits.at_most(&format!("ten times {name}: time"), times[1] / times[0], MOST_GROWTH);
        limits.at_most(&format!("ten times {name}: memory"), memory, MOST_GROWTH);
    }
}
