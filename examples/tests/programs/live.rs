//! Live arguments in a `Repl` on a terminal.

use std::collections::BTreeMap;

use command_core::{Command, Dispatcher, Parse, Partial, Repl, Suggestion, Value};

use crate::repl::{PROMPT, again, start};

#[derive(Value)]
#[command(context = Game)]
struct Player(#[arg(among = |game| game.bags.keys())] String);

#[derive(Parse, Command)]
#[command(context = Game, output = String)]
enum Referee {
    Kick {
        player: Player,
    },
    Take {
        player: Player,
        #[arg(suggest = Game::items)]
        item: String,
    },
}

struct Game {
    /// Each player's items, with their weights.
    bags: BTreeMap<String, Vec<(&'static str, u8)>>,
}

impl Game {
    fn items(&self, partial: &Partial) -> impl Iterator<Item = Suggestion> {
        let bag = partial.get("player").and_then(|player| self.bags.get(player));
        let describe = |&(item, kilos)| Suggestion::new(item).help(format_args!("{kilos} kg"));
        bag.into_iter().flatten().map(describe)
    }

    fn kick(&mut self, Player(name): Player) -> String {
        self.bags.remove(&name);
        format!("kicked {name}")
    }

    fn take(&self, Player(name): Player, item: String) -> String {
        format!("took [{item}] from {name}")
    }
}

fn referee() {
    let bags = [("alice", vec![("axe", 3), ("anvil", 90)]), ("bob", vec![("old boot", 1)])];
    let mut game = Game { bags: bags.map(|(name, bag)| (name.into(), bag)).into() };
    let dispatcher = Dispatcher::<Referee, Game>::new();
    Repl::new(&dispatcher).prompt(|_| PROMPT).ask(true).run(&mut game).unwrap();
}

#[test]
fn candidates_are_described_and_depend_on_an_earlier_argument() {
    let mut terminal = start(&mut again(referee));
    let listed = terminal.type_until("take alice a\t\t", "anvil  90 kg");
    assert!(listed.contains("axe    3 kg"), "{listed:?}");
    terminal.type_until("x\t\r", "took [axe] from alice");
    terminal.type_until("", PROMPT);
    terminal.type_until("take bob \t\r", "took [old boot] from bob");
}

#[test]
fn a_stale_answer_is_asked_for_again_before_the_next_argument() {
    let mut terminal = start(&mut again(referee));
    terminal.type_until("kick bob\r", "kicked bob");
    terminal.type_until("", PROMPT);
    terminal.type_until("take\r", "<player>: ");
    terminal.type_until("bob\r", "invalid value `bob` for `<player>`; expected one of: alice");
    terminal.type_until("", "<player>: ");
    terminal.type_until("alice\r", "<item>: ");
    terminal.type_until("an\t\r", "took [anvil] from alice");
}
