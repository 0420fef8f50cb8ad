use std::convert::Infallible;

use command_core::{Command, Dispatcher, History, Outcome, Parse, Plugin, Registry, Script};
use command_sample::generate::seeded;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::support::assert_has;

const SECRET: &str = "zq9xk7w";

#[derive(Parse, Command)]
#[command(context = Log, irreversible)]
enum Vault {
    #[command(run = Log::two)]
    Login(#[arg(name = "user")] String, #[arg(secret, name = "password")] String),
    #[command(name = "auth", overload, run = Log::two)]
    Renew(#[arg] String, #[arg] u16),
    #[command(name = "auth", overload, run = Log::one)]
    Auth(#[arg(secret)] String),
    #[command(run = Log::four)]
    Connect {
        host: String,
        user: Option<String>,
        #[arg(long, default = 22)]
        port: u16,
        #[arg(short, long, secret, default = "hunter2")]
        token: String,
    },
    #[command(run = Log::two)]
    Unlock(#[arg] u8, #[arg(keyword = "with", secret)] String),
    #[command(run = Log::one)]
    Key(Key),
    #[command(run = Log::one)]
    Note(#[arg(rest)] String),
    #[command(run = Log::two)]
    Delete(#[arg(name = "kind")] String, #[arg(name = "name")] String),
    #[command(run = Log::two)]
    Ban(#[arg(name = "who")] String, #[arg(rest, name = "why")] String),
    #[command(run = Log::one)]
    Each(#[arg] Vec<String>),
    #[command(run = Log::one)]
    Pay(#[arg(long = "card", short = 'c', secret, last_wins)] String),
}

#[derive(Parse)]
#[expect(dead_code, reason = "the field is only parsed")]
enum Key {
    Import(#[arg(secret)] String),
}

#[derive(Parse, Command)]
#[command(context = Log)]
enum Chat {
    #[command(flatten)]
    Vault(Vault),
    #[command(fallback, run = Log::one)]
    Say(#[arg(rest)] String),
}

#[derive(Parse)]
#[expect(dead_code, reason = "the fields are only parsed")]
struct Define {
    name: String,
    #[arg(rest)]
    body: String,
}

#[derive(Default)]
struct Log {
    lines: Vec<String>,
    history: History<Self>,
}

impl Log {
    fn one<A>(&mut self, _: A) {}

    fn two<A, B>(&mut self, _: A, _: B) {}

    fn four<A, B, C, D>(&mut self, _: A, _: B, _: C, _: D) {}
}

/// All that middleware, errors, scripts and the history say of `line`.
fn all_said<T>(line: &str) -> String
where
    T: command_core::Dispatch<Log, Output = (), Error = Infallible>,
{
    let registry = Registry::<T, Log>::new();
    registry.add(Plugin::from_fn::<Define>(|_, _| Ok(()))).unwrap();
    let dispatcher = Dispatcher::<T, Log>::new()
        .registry(&registry)
        .history(|log| &mut log.history)
        .after(|call, log| log.lines.push(call.line().into()));
    let mut log = Log::default();
    let words: Vec<_> = line.split(' ').collect();
    let mut said = Vec::new();
    for result in [
        dispatcher.dispatch(line, &mut log),
        dispatcher.dispatch_words(&words, &mut log),
        dispatcher.dispatch("undo", &mut log),
    ] {
        said.push(match result {
            Ok(Outcome::Help(help)) => help.to_string(),
            Ok(outcome) => format!("{outcome:?}"),
            Err(error) => format!("{error} {error:?} {}", error.report(line)),
        });
    }
    said.push(format!(
        "{:?}",
        Script::reader(&dispatcher, "s", line.as_bytes()).output(std::io::sink()).run(&mut log)
    ));
    said.push(format!(
        "{:?}",
        registry.define("x", line).map(|_| dispatcher.dispatch("help", &mut log).map(|help| {
            match help {
                Outcome::Help(help) => help.to_string(),
                _ => String::new(),
            }
        }))
    ));
    format!("{}\n{said:#?}", log.lines.join("\n"))
}

#[test]
fn a_misplaced_secret_is_masked() {
    for (line, logged) in [
        ("login ann PW", "login ann ***"),
        ("auth PW 300", "auth ***"),
        ("connect h token=PW", "connect h token***"),
        ("connect --token PW h --port 1", "connect --token *** h --port 1"),
        ("note hi\nlogin ann PW", r"note hi\nlogin ***"),
        ("define su login ann PW", "define su login ***"),
        ("lgoin ann PW", "lgoin ***"),
        ("delete su 'login ann PW'", "delete su 'login ***"),
        ("delete plugin 'prod db'", "delete plugin 'prod db'"),
        ("define sulogin ann PW", "define sulogin ***"),
        ("ban bob lgoin ann PW", "ban bob lgoin ***"),
        ("each su login ann PW", "each su login ***"),
        ("each a\nlgoin ann PW", r"each a\nlgoin ***"),
        ("pay --card PW --card 2", "pay --card ***"),
        ("pay -c PW -c 2", "pay -c ***"),
        ("pay --card=PW --card=2", "pay --card***"),
        ("pay --card=PW", "pay --card=***"),
        ("note nothing to hide", "note nothing to hide"),
    ] {
        let said = all_said::<Chat>(&line.replace("PW", SECRET));
        assert_eq!(said.lines().next(), Some(logged));
        assert_has!(said, !SECRET);
    }
}

#[test]
fn ordinary_values_are_whole_however_near_a_name_with_a_secret() {
    for line in [
        "delete plugin prod",
        "delete logins prod-db",
        "delete login prod",
        "ban plugin for spam",
        "each plugin logins prod",
    ] {
        let said = all_said::<Chat>(line);
        assert_eq!(said.lines().next(), Some(line));
        assert_has!(said, !"***");
    }
}

#[test]
fn an_error_masks_a_secret_in_its_comment() {
    let dispatcher = Dispatcher::<Vault, Log>::new();
    let script = "connect h --port x # login ann PW".as_bytes();
    let error = Script::reader(&dispatcher, "s", script).run(&mut Log::default()).unwrap_err();
    assert_has!(error, "--port x # login ***");
}

#[test]
fn a_cluster_of_flags_hides_nothing() {
    #[derive(Parse, Debug)]
    #[expect(dead_code, reason = "only its errors are looked at")]
    struct Save {
        #[arg(short)]
        new: bool,
        #[arg(short)]
        force: bool,
        #[arg(long)]
        copies: Option<u8>,
        #[arg(short, secret)]
        password: Option<String>,
    }
    let report = |line| Save::parse(line).unwrap_err().report(line).to_string();
    assert_has!(report("-nf --copies x"), "\n  -nf --copies x\n");
    assert_has!(report("-nfp PW --copies x"), !"PW");
}

#[test]
fn a_spec_tells_that_an_argument_is_secret_and_not_its_default() {
    let connect = Vault::spec().commands().find(|spec| spec.name() == "connect").unwrap();
    let args: Vec<_> =
        connect.args().map(|arg| (arg.is_secret(), arg.default().is_some())).collect();
    assert_eq!(args, [(false, false), (false, false), (false, true), (true, false)]);
}

const LINES: [&str; 9] = [
    "login ann PW",
    "auth PW",
    "connect h --token PW",
    "connect --port 1 --token=PW h",
    "connect h -t PW",
    "unlock 3 with PW",
    "key import PW",
    "login 'Ann Lee' \"PW\"",
    "define su login ann PW",
];

const NOISE: [&str; 12] =
    ["", "#", "\"", "'", "-", "x", "300", "=", "—", "\u{200b}", "--port", "\\"];

/// A slip in typing `line`, which leaves the secret itself whole.
fn mangle(line: &str, slip: u8, at: Index, noise: &str) -> String {
    let mut chars: Vec<_> = line.chars().collect();
    let at = at.index(chars.len());
    match slip {
        0 if chars[at] != '§' => drop(chars.remove(at)),
        1 if at > 0 && !chars[at - 1..=at].contains(&'§') => chars.swap(at - 1, at),
        2 => drop(chars.splice(at..at, noise.chars())),
        3 => return format!("{noise} {line}"),
        4 => return format!("{line} {noise}"),
        5 => return line.to_uppercase(),
        6 => return line.replace("--", noise),
        _ => {}
    }
    chars.into_iter().collect()
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn a_secret_in_a_mangled_line_is_never_shown(
        line in select(&LINES[..]),
        slip in 0_u8..7,
        at: Index,
        noise in select(&NOISE[..]),
    ) {
        let line = mangle(&line.replace("PW", "§"), slip, at, noise).replace('§', SECRET);
        for said in [all_said::<Vault>(&line), all_said::<Chat>(&line)] {
            prop_assert!(!said.contains(SECRET), "{line}\n{said}");
        }
    }
}
