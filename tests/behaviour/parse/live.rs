//! Arguments that look at the context: `among`, `verify` and `suggest`.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use command_core::{
    AsyncCommand, Call, Command, Denied, DispatchError, Dispatcher, ErrorKind, Format, Outcome,
    Parse, Parser, Partial, Plugin, Registry, Script, Suggestion, Value,
};
use serde_json::json;

use crate::support::assert_has;

#[derive(Default)]
struct Server {
    /// Each player's items.
    players: BTreeMap<String, Vec<&'static str>>,
    jobs: Vec<u16>,
    is_admin: bool,
    /// How many names `players` has given out.
    listed: AtomicUsize,
}

impl Server {
    fn with(names: &[&str]) -> Self {
        let players = names.iter().map(|&name| (name.into(), Vec::new())).collect();
        Self { players, jobs: vec![7, 16], ..Self::default() }
    }

    fn players(&self) -> impl Iterator<Item = &String> {
        self.players.keys().inspect(|_| _ = self.listed.fetch_add(1, Ordering::Relaxed))
    }

    fn has_job(&self, id: &u16) -> Result<(), String> {
        self.jobs.contains(id).then_some(()).ok_or(format!("there is no job {id}"))
    }

    fn items(&self, partial: &Partial) -> Vec<Suggestion> {
        let items = partial.get("player").and_then(|player| self.players.get(player));
        let describe = |item: &&str| match item.strip_suffix('/') {
            Some(bag) => Suggestion::new(item).help(format_args!("the {bag}")).unfinished(),
            None => Suggestion::new(item).help(format_args!("typed {:?}", partial.word())),
        };
        items.into_iter().flatten().map(describe).collect()
    }
}

#[derive(Value, Debug, PartialEq)]
#[command(context = Server)]
struct Player<'a>(#[arg(among = Server::players)] &'a str);

/// A newtype with no context of its own keeps the keys of its field's type.
#[derive(Value, Debug, PartialEq)]
struct Victim<'a>(Player<'a>);

/// So does a struct.
#[derive(Parse, Format, Debug, PartialEq)]
struct Witness<'a> {
    #[arg(long)]
    witness: Option<Player<'a>>,
}

#[derive(Parse, Format, Debug, PartialEq)]
#[command(context = Server)]
enum Admin<'a> {
    Kick {
        #[arg(among = Server::players)]
        player: String,
    },
    Take {
        #[arg(keyword = "from")]
        player: Player<'a>,
        #[arg(long, suggest = Server::items)]
        item: Option<String>,
    },
    Team {
        #[arg(delimiter = ',')]
        members: Vec<Player<'a>>,
        #[arg(flatten)]
        witness: Witness<'a>,
    },
    Score {
        entry: (u8, Victim<'a>),
    },
    Job(Box<Job>),
    #[command(name = "tp", overload)]
    ToPlayer {
        player: Player<'a>,
    },
    #[command(name = "tp", overload)]
    ToPlace {
        #[arg(among = |_| ["spawn"])]
        place: String,
    },
    #[command(guard = |server| server.is_admin)]
    Ban {
        player: Player<'a>,
    },
    Su {
        #[arg(secret, among = Server::players)]
        token: String,
    },
}

#[derive(Parse, Format, Debug, PartialEq)]
#[command(context = Server)]
enum Job {
    Cancel {
        #[arg(verify = Server::has_job, default = 0)]
        id: u16,
    },
    Show {
        #[arg(among = |server| server.jobs.iter().map(|id| format!("{id:#06x}")))]
        id: u16,
    },
    Swap {
        #[arg(verify = |server, [a, b]| server.has_job(a).and(server.has_job(b)))]
        ids: [u16; 2],
    },
}

impl Command<Server> for Admin<'_> {
    type Output = String;
    type Error = Denied;

    fn execute(self, _: &mut Server) -> Result<String, Denied> {
        Ok(self.to_line())
    }
}

static ADMIN: Dispatcher<Admin, Server> = Dispatcher::new();

fn text(result: Result<Outcome<String>, impl ToString>) -> String {
    match result {
        Ok(Outcome::Done(text)) => text,
        Ok(other) => panic!("{other:?}"),
        Err(error) => error.to_string(),
    }
}

fn run(line: &str) -> String {
    text(ADMIN.dispatch(line, &mut Server::with(&["alice", "bob"])))
}

/// Returns the text that the caret of the line's error is under.
fn blamed(line: &str) -> &str {
    match ADMIN.dispatch(line, &mut Server::with(&["alice", "bob"])) {
        Err(DispatchError::Parse(error)) if error.kind() == ErrorKind::InvalidValue => {
            &line[error.span()]
        }
        other => panic!("{line}: {other:?}"),
    }
}

fn candidates(line: &str, server: &Server) -> Vec<String> {
    let completions = ADMIN.complete(line, line.len(), server);
    completions.candidates().iter().map(|candidate| candidate.text().into()).collect()
}

#[test]
fn a_value_that_is_not_among_the_live_ones_gets_a_caret_and_the_nearest() {
    assert_eq!(run("kick alice"), "kick alice");
    assert_eq!(run("kick alise"), "invalid value `alise` for `<player>`; did you mean `alice`?");
    assert_eq!(run("kick ALICE"), "invalid value `ALICE` for `<player>`; did you mean `alice`?");
    assert_eq!(run("kick zed"), "invalid value `zed` for `<player>`; expected one of: alice, bob");
    assert_has!(text(ADMIN.dispatch("kick zed", &mut Server::default())), "nothing to choose from");
    assert_eq!(blamed("kick  alise"), "alise");
}

#[test]
fn a_newtype_brings_its_keys_wherever_it_is_used() {
    for line in ["take from bob", "team alice,bob --witness bob", "score 1 bob"] {
        assert_eq!(run(line), line);
    }
    for line in ["take from bop", "team alice,bop,bob", "team --witness bop", "score 1 bop"] {
        assert_eq!(blamed(line), "bop");
    }
    let server = &Server::with(&["alice", "bob"]);
    assert_eq!(candidates("team alice,b", server), ["alice,bob"]);
    assert_eq!(candidates("team --witness a", server), ["alice"]);
    assert_eq!(candidates("score 1 ", server), ["alice", "bob"]);
    assert!(candidates("score ", server).is_empty());
}

#[test]
fn verify_sees_the_context_and_the_typed_value_but_no_default() {
    assert_eq!(run("job cancel 0x10"), "job cancel 16");
    assert_eq!(run("job cancel 8"), "invalid value `8` for `<id>`; there is no job 8");
    assert_has!(run("job cancel x"), "expected a whole number");
    assert_eq!(run("job cancel"), "job cancel 0");
    assert_eq!(run("job swap 7 16"), "job swap 7 16");
    assert_has!(run("job swap 8 16"), "there is no job 8");
}

#[test]
fn an_integer_matches_in_any_base() {
    for typed in ["16", "0x10", "0x0010", "016"] {
        assert_eq!(run(&format!("job show {typed}")), "job show 16");
    }
    assert_eq!(blamed("job show 10"), "10");
}

#[test]
fn a_failed_check_lets_the_next_overload_be_tried() {
    assert_eq!(run("tp bob"), "tp bob");
    assert_eq!(run("tp spawn"), "tp spawn");
    assert_has!(run("tp bop"), "did you mean `bob`?");
    assert_eq!(candidates("tp ", &Server::with(&["bob"])), ["bob", "spawn"]);
}

#[test]
fn a_refused_user_and_a_secret_learn_nothing_of_the_state() {
    let server = &mut Server::with(&["alice"]);
    assert_eq!(text(ADMIN.dispatch("ban alise", server)), "`ban` is not allowed");
    assert!(candidates("ban ", server).is_empty());
    assert_eq!(server.listed.load(Ordering::Relaxed), 0);

    assert_eq!(text(ADMIN.dispatch("su alise", server)), "invalid value `***` for `<token>`");
    assert!(candidates("su ", server).is_empty());
}

#[test]
fn live_values_are_escaped_in_errors_and_quoted_in_completion() {
    let server = &mut Server::with(&["a\x1b[2Jb", "two words", "--x", "`@all`"]);
    let listed = text(ADMIN.dispatch("kick zzzzzzzzzzzz", server));
    assert!(!listed.contains('\x1b'), "{listed:?}");
    assert_has!(text(ADMIN.dispatch("kick `@al`", server)), !"`@all`");
    for (candidate, name) in candidates("kick ", server).iter().zip(server.players.keys()) {
        let kick = Parser::<Admin>::new().parse(&format!("kick {candidate}")).unwrap().to_line();
        assert_eq!(kick, Admin::Kick { player: name.clone() }.to_line());
    }
    assert_eq!(candidates("kick ", server).len(), 4);
}

#[test]
fn a_long_list_is_read_once_for_a_check_and_once_more_for_a_hint() {
    const COUNT: usize = 100_000;
    let names: Vec<_> = (0..COUNT).map(|number| format!("p{number:05}")).collect();
    let server = &mut Server::with(&Vec::from_iter(names.iter().map(String::as_str)));
    assert_eq!(text(ADMIN.dispatch("kick p99999", server)), "kick p99999");
    assert_eq!(server.listed.swap(0, Ordering::Relaxed), COUNT);
    let error = text(ADMIN.dispatch("kick z", server));
    assert!(error.ends_with("one of: p00000, p00001, p00002, p00003, p00004, …"), "{error}");
    assert_eq!(server.listed.swap(0, Ordering::Relaxed), 2 * COUNT);
}

#[test]
fn suggest_sees_the_word_and_the_earlier_arguments() {
    let server = &mut Server::with(&["alice"]);
    server.players.insert("big bob".into(), vec!["axe", "apple", "bag/"]);
    let line = "take from 'big bob' --item=a";
    let completions = ADMIN.complete(line, line.len(), server);
    let described = completions.candidates().iter().map(|each| (each.text(), each.help()));
    assert!(described.eq([("--item=axe", r#"typed "a""#), ("--item=apple", r#"typed "a""#)]));

    let line = "take from 'big bob' --item b";
    let completions = ADMIN.complete(line, line.len(), server);
    assert!(completions.candidates()[0].is_unfinished());
    assert!(candidates("take from alice --item ", server).is_empty());
    assert_eq!(run("take from bob --item anything"), "take from bob --item anything");
}

#[test]
fn words_json_calls_and_stored_commands_are_checked_when_they_run() {
    let registry = Registry::<Admin, Server>::new();
    registry.load("out = kick $1\nlater = kick carol").unwrap();
    let dispatcher = Dispatcher::<Admin, Server>::new().registry(&registry);
    let server = &mut Server::with(&["alice"]);
    for (name, is_live) in [("alice", true), ("alise", false)] {
        let results = [
            dispatcher.dispatch_words(&["kick", name], server),
            dispatcher.dispatch_json("kick", &json!({"player": name}), server),
            dispatcher.dispatch_words(&["out", name], server),
        ];
        for result in results {
            assert_has!(text(result), if is_live { "kick alice" } else { "did you mean `alice`?" });
        }
    }
    assert_has!(text(dispatcher.dispatch("later", server)), "invalid value `carol`");
    server.players.insert("carol".into(), Vec::new());
    assert_eq!(text(dispatcher.dispatch("later", server)), "kick carol");
}

#[test]
fn what_runs_nothing_skips_the_checks() {
    let server = &mut Server::default();
    assert!(Parser::<Admin>::new().parse("kick nobody").is_ok());
    assert!(Script::reader(&ADMIN, "script", &b"kick nobody\n"[..]).check(server).is_ok());
    let script = Script::reader(&ADMIN, "script", &b"kick nobody\n"[..]);
    assert_has!(script.output(Vec::new()).run(server).unwrap_err(), "invalid value `nobody`");
}

#[derive(Parse, Command)]
#[command(context = Server, output = String, error = Denied)]
enum Poke<'a> {
    #[command(name = "poke", overload, run = |_, player| format!("poked {}", player.0))]
    Player { player: Player<'a> },
    #[command(name = "poke", overload, run = |_, thing| format!("poked a {thing}"))]
    Thing { thing: &'a str },
}

#[tokio::test]
async fn a_plugin_is_checked_once_and_keeps_its_overload_across_an_await() {
    #[derive(Parse, AsyncCommand)]
    #[command(context = Server, output = String, error = Denied)]
    enum Idle {
        #[command(quit)]
        Quit,
    }

    async fn join(_: &Call, server: &mut Server) -> Result<(), Denied> {
        server.players.insert("rock".into(), Vec::new());
        Ok(())
    }

    let registry = Registry::<Idle, Server, String, Denied>::new();
    registry.add(Plugin::of::<Poke>()).unwrap();
    let dispatcher = Dispatcher::<Idle, Server>::new().before_async(join).registry(&registry);
    let server = &mut Server::with(&["alice"]);
    assert_eq!(text(dispatcher.dispatch_async("poke rock", server).await), "poked a rock");
    assert_eq!(server.listed.load(Ordering::Relaxed), 1);
    assert_eq!(text(dispatcher.dispatch_async("poke rock", server).await), "poked rock");
    assert_eq!(dispatcher.complete("poke a", 6, server).candidates()[0].text(), "alice");
}
