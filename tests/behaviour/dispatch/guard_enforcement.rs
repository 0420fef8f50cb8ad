//! Every way to run or take back a command asks its guards.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::task::{Context, Waker};

use command_core::{
    AsyncCommand, Command, Denied, Dispatcher, History, Parse, Plugin, Registry, RegistryErrorKind,
    Script, Undo,
};
use command_sample::generate::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::assert_has;

#[derive(Parse, Command)]
#[command(context = Site, error = Denied)]
enum Admin {
    Root {
        on: bool,
    },
    #[command(undo = Site::before_count)]
    Count,
    #[command(guard = Site::is_root, undo = Site::before_wipe)]
    Wipe,
    #[command(name = "kick", overload, guard = Site::is_root, run = Site::kick_all)]
    KickAll(#[arg] u8),
    #[command(name = "kick", overload, run = Site::kick_one)]
    KickOne(#[arg] String),
    Db(#[arg(subcommand)] Db),
    Fail,
    Crash,
}

#[derive(Parse)]
#[command(context = Site)]
enum Db {
    #[command(guard = Site::is_root)]
    Wipe,
}

#[derive(Parse, Command)]
#[command(context = Site, error = Denied, guard = Site::is_root, run = Site::wipe, undo = Site::before_wipe)]
struct Purge;

#[derive(Default)]
struct Site {
    is_root: bool,
    count: u32,
    /// How often what is guarded was done or undone, and how often with no right to.
    wipes: u32,
    breaches: u32,
    log: Vec<String>,
    history: History<Self>,
}

impl Site {
    fn is_root(&self) -> bool {
        self.is_root
    }

    fn root(&mut self, on: bool) {
        self.is_root = on;
    }

    fn count(&mut self) {
        self.count += 1;
    }

    fn before_count(&self) -> Undo<Self> {
        Undo::new(self.count, |site: &mut Self, old| std::mem::replace(&mut site.count, old))
    }

    fn wipe(&mut self) {
        self.wipes += 1;
        self.breaches += u32::from(!self.is_root);
    }

    fn before_wipe(&self) -> Undo<Self> {
        Undo::new((), |site: &mut Self, ()| site.wipe())
    }

    fn kick_all(&mut self, _: u8) {
        self.wipe();
    }

    fn kick_one(&mut self, _: String) {}

    fn db(&mut self, Db::Wipe: Db) {
        self.wipe();
    }

    fn fail(&mut self) -> Result<(), Denied> {
        Err(Denied::new("it failed"))
    }

    fn crash(&mut self) {
        panic!("it crashed");
    }

    async fn hang(&mut self) {
        std::future::pending().await
    }
}

type Commands = Registry<Admin, Site>;

fn admin() -> (Dispatcher<Admin, Site, Commands>, Commands) {
    let registry = Commands::new();
    registry.add(Plugin::of::<Purge>()).unwrap();
    (
        Dispatcher::<Admin, Site>::new().history(|site| &mut site.history).registry(&registry),
        registry,
    )
}

#[test]
fn undo_and_redo_ask_the_guards_of_the_recorded_command() {
    for guarded in ["wipe", "purge"] {
        let (dispatcher, registry) = admin();
        registry.define("both", &format!("{guarded}\ncount")).unwrap();
        let site = &mut Site::default();
        let mut run = |lines: &[&str]| {
            (
                lines.iter().try_for_each(|line| dispatcher.dispatch(line, site).map(drop)),
                site.count,
            )
        };
        let (refused, count) = run(&["root on", "both", "root off", "undo"]);
        assert_eq!(
            (refused.unwrap_err().to_string(), count),
            (format!("`{guarded}` is not allowed"), 1)
        );
        let (refused, count) = run(&["root on", "undo", "root off", "redo"]);
        assert_eq!((refused.is_err(), count), (true, 0));
        assert_eq!(run(&["root on", "redo"]), (Ok(()), 1));
    }
}

#[test]
fn an_author_can_define_only_what_they_may_run() {
    let (_, registry) = admin();
    registry.define("clean", "wipe").unwrap();
    let user = Site::default();
    for body in ["wipe", "count\npurge", "clean", "db wipe", "kick 5", "kick $1"] {
        assert_eq!(
            registry.define_as(&user, "stat", body).unwrap_err().kind(),
            RegistryErrorKind::Denied,
            "{body}"
        );
        assert!(registry.redefine_as(&user, "clean", body).is_err(), "{body}");
    }
    assert_eq!(registry.save(), "clean = wipe\n");
    registry.define_as(&user, "twice", "count\ncount").unwrap();
    registry.define_as(&Site { is_root: true, ..user }, "stat", "clean").unwrap();
}

#[test]
fn execute_asks_the_guards_of_a_subcommand() {
    let site = &mut Site::default();
    assert_has!(
        Admin::parse("db wipe").unwrap().execute(site).unwrap_err(),
        "`wipe` is not allowed"
    );
    site.is_root = true;
    assert_eq!((Admin::parse("db wipe").unwrap().execute(site), site.wipes), (Ok(()), 1));
}

#[test]
fn a_panic_ends_the_command_and_its_group_as_failed() {
    let (dispatcher, registry) = admin();
    let dispatcher = dispatcher
        .after(|call, site| site.log.push(format!("{} {}", call.name(), call.succeeded())));
    registry.define("doomed", "count\ncrash").unwrap();
    let site = &mut Site { history: History::new().rollback(true).steps(1), ..Site::default() };
    assert!(catch_unwind(AssertUnwindSafe(|| dispatcher.dispatch("doomed", site))).is_err());
    assert_eq!(
        (site.count, site.log.join(", ")),
        (0, "count true, crash false, doomed false".into())
    );
    let results =
        ["count", "count", "undo", "undo"].map(|line| dispatcher.dispatch(line, site).is_ok());
    assert_eq!(results, [true, true, true, false]);
}

#[test]
fn a_dropped_future_ends_the_command_and_its_group_as_failed() {
    #[derive(Parse, AsyncCommand)]
    #[command(context = Site)]
    enum Slow {
        #[command(undo = Site::before_count)]
        Count,
        Hang,
    }
    let dispatcher = Dispatcher::<Slow, Site>::new()
        .history(|site| &mut site.history)
        .after(|call, site| site.log.push(format!("{} {}", call.name(), call.succeeded())));
    let site = &mut Site { history: History::new().rollback(true), ..Site::default() };
    let script = Script::reader(&dispatcher, "s", &b"count\nhang"[..]);
    assert!(
        pin!(script.run_async(site)).poll(&mut Context::from_waker(Waker::noop())).is_pending()
    );
    assert_eq!((site.count, site.log.join(", ")), (0, "count true, hang false".into()));
}

const LINES: [&str; 16] = [
    "root on",
    "root on",
    "root off",
    "count",
    "wipe",
    "purge",
    "kick 5",
    "db wipe",
    "undo",
    "undo",
    "redo",
    "redo",
    "fail",
    "mine",
    "yours",
    "wipe # now",
];

#[derive(Clone, Debug)]
enum Action {
    Dispatch(&'static str),
    Ready(&'static str),
    Execute(&'static str),
    Script(Vec<&'static str>),
    Define(&'static str, Vec<&'static str>),
}

fn action() -> impl Strategy<Value = Action> {
    let line = || select(&LINES[..]);
    prop_oneof![
        6 => line().prop_map(Action::Dispatch),
        1 => line().prop_map(Action::Ready),
        1 => line().prop_map(Action::Execute),
        2 => vec(line(), 1..5).prop_map(Action::Script),
        2 => (select(&["mine", "yours"][..]), vec(line(), 1..4)).prop_map(|(name, body)| Action::Define(name, body)),
    ]
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn no_sequence_runs_what_a_guard_refuses(actions in vec(action(), 1..25), rollback: bool) {
        let (dispatcher, registry) = admin();
        let site = &mut Site { history: History::new().rollback(rollback), ..Site::default() };
        for action in actions {
            match action {
                Action::Dispatch(line) => drop(dispatcher.dispatch(line, site)),
                Action::Ready(line) => drop(Admin::parse(line).map(|command| dispatcher.dispatch_command(command, site))),
                Action::Execute(line) => drop(Admin::parse(line).map(|command| command.execute(site))),
                Action::Script(lines) => drop(Script::reader(&dispatcher, "s", lines.join("\n").as_bytes()).output(std::io::sink()).run(site)),
                Action::Define(name, body) => drop(registry.redefine(name, &body.join("\n"))),
            }
        }
        prop_assert_eq!(site.breaches, 0);
    }
}
