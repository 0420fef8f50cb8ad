use command_core::{Command, Denied, Dispatcher, History, Parse, Script, Undo};
use proptest::prelude::*;

use crate::support::{Desk, console, run};

#[test]
fn undo_says_what_it_did_and_names_a_barrier() {
    let (dispatcher, desk) = (console().history(|desk| &mut desk.history), &mut Desk::default());
    let lines = ["undo", "burn", "set 1", "show", "set -1", "undo", "undo", "redo", "redo"];
    assert_eq!(
        lines.map(|line| run(&dispatcher, desk, line)),
        [
            "error: nothing to undo",
            "burnt",
            "",
            "1",
            "error: it broke",
            "undone: set 1",
            "error: `burn` can't be undone",
            "redone: set 1",
            "error: nothing to redo",
        ]
    );
}

#[test]
fn a_script_is_one_step_and_can_be_rolled_back() {
    let dispatcher = console().history(|desk| &mut desk.history);
    for (rollback, after) in [(false, 2), (true, 0)] {
        let desk = &mut Desk { history: History::new().rollback(rollback), ..Desk::default() };
        assert!(Script::reader(&dispatcher, "s", &b"set 1\nset 2\nfail"[..]).run(desk).is_err());
        assert_eq!(desk.number, after);
        assert_eq!((run(&dispatcher, desk, "undo") == "undone: s", desk.number), (!rollback, 0));
    }
}

#[test]
fn a_group_with_more_changes_than_are_kept_is_a_barrier() {
    let (dispatcher, desk) = (
        console().history(|desk| &mut desk.history),
        &mut Desk { history: History::new().changes(2), ..Desk::default() },
    );
    Script::reader(&dispatcher, "s", &b"set 1\nset 2\nset 3"[..]).run(desk).unwrap();
    assert_eq!(
        (run(&dispatcher, desk, "undo"), desk.number),
        ("error: `s` can't be undone".into(), 3)
    );
}

const STEPS: usize = 4;

/// Whole states, where the library keeps changes.
#[derive(Default)]
struct Model {
    number: i32,
    past: Vec<i32>,
    future: Vec<i32>,
}

impl Model {
    fn run(&mut self, line: &str, number: i32) {
        match line {
            "set" | "twice" => {
                self.past.push(std::mem::replace(&mut self.number, number));
                self.past.drain(..self.past.len().saturating_sub(STEPS));
                self.future.clear();
            }
            "burn" => (self.past, self.future) = (vec![], vec![]),
            "undo" => self
                .future
                .extend(self.past.pop().map(|old| std::mem::replace(&mut self.number, old))),
            "redo" => self
                .past
                .extend(self.future.pop().map(|new| std::mem::replace(&mut self.number, new))),
            _ => {}
        }
    }
}

proptest! {
    #![proptest_config(command_sample::generate::seeded(500))]

    #[test]
    fn any_run_matches_a_simple_model(names in proptest::collection::vec(proptest::sample::select(&["set", "set", "twice", "doomed", "undo", "undo", "undo", "redo", "redo", "show", "fail", "burn"][..]), 0..60)) {
        let (desk, mut model) = (&mut Desk { history: History::new().steps(STEPS).rollback(true), ..Desk::default() }, Model::default());
        desk.registry.load("twice =\n set 999\n set $1\ndoomed =\n twice $1\n fail").unwrap();
        let dispatcher = console().history(|desk| &mut desk.history).registry(&desk.registry);
        for (number, name) in (1..).zip(names) {
            let takes_number = ["set", "twice", "doomed"].contains(&name);
            run(&dispatcher, desk, &if takes_number { format!("{name} {number}") } else { name.into() });
            model.run(name, number);
            prop_assert_eq!(desk.number, model.number);
        }
    }
}

#[test]
fn a_rollback_that_is_refused_leaves_the_script_as_one_whole_step() {
    #[derive(Parse, Command)]
    #[command(context = Vault, error = Denied)]
    enum Bank {
        #[command(guard = |vault| !vault.is_locked, run = |vault| vault.coins += 1)]
        #[command(undo = |vault| Undo::new(vault.coins, |vault: &mut Vault, old| std::mem::replace(&mut vault.coins, old)))]
        Deposit,
        #[command(run = |vault| vault.is_locked = !vault.is_locked)]
        Toggle,
    }

    struct Vault {
        coins: u8,
        is_locked: bool,
        history: History<Self>,
    }

    let dispatcher = Dispatcher::<Bank, Vault>::new().history(|vault| &mut vault.history);
    let history = History::new().steps(2).rollback(true);
    let vault = &mut Vault { coins: 0, is_locked: false, history };
    let script = ["deposit\n".repeat(5), "toggle\ndeposit".into()].concat();
    assert!(Script::reader(&dispatcher, "s", script.as_bytes()).run(vault).is_err());
    assert_eq!(vault.coins, 5);
    for line in ["toggle", "undo"] {
        dispatcher.dispatch(line, vault).unwrap();
    }
    assert_eq!(vault.coins, 0);
}
