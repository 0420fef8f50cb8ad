//! Autocomplete, and the live checks of an interaction.

#![expect(dead_code, reason = "no handler reads the arguments")]

use std::collections::BTreeMap;
use std::path::PathBuf;

use command_core::slash::{Slash, User};
use command_core::{
    Command, Denied, Dispatcher, Parse, Partial, Plugin, Registry, Suggestion, Value,
};
use serde_json::json;

use super::{column, data};

#[derive(Value)]
#[command(context = Game)]
struct Player(#[arg(among = |game| game.players)] String);

#[rustfmt::skip]
#[derive(Value)]
enum Letter { A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z }

#[derive(Value)]
enum Side {
    Left,
    Right,
}

#[derive(Parse)]
#[command(context = Game)]
enum Chat {
    #[command(guard = |game| game.is_moderator)]
    Kick { player: Player },
    #[command(name = "take item")]
    Take {
        #[arg(suggest = items)]
        item: String,
        #[arg(long)]
        owner: Option<Player>,
        #[arg(long)]
        size: Option<(u8, u8)>,
    },
    Team {
        members: Vec<Player>,
        #[arg(long, delimiter = ',')]
        rivals: Vec<Player>,
        #[arg(long)]
        seats: Vec<(Player, Side)>,
        #[arg(long)]
        captain: Option<(Side, Player)>,
        #[arg(long)]
        sides: BTreeMap<String, Side>,
        #[arg(long, among = |game| game.players)]
        scores: BTreeMap<String, u8>,
    },
    Kinds {
        letter: Letter,
        side: Side,
        #[arg(complete = |_| ["1", "10", "1x", "19007199254740992"])]
        count: u64,
        #[arg(complete = |_| ["1.5", "inf"])]
        ratio: f64,
        #[arg(complete = |_| ["".into(), "a".repeat(101), "b".repeat(100)])]
        long: String,
        #[arg(complete = |_| ["save.dat"])]
        file: PathBuf,
        #[arg(value_hint = FilePath, complete = |_| ["save.dat"])]
        hinted: String,
        #[arg(among = |_| [User(7)])]
        user: User,
        #[arg(secret, complete = |_| ["hunter2"])]
        password: String,
    },
}

impl Command<Game> for Chat {
    type Output = ();
    type Error = Denied;

    fn execute(self, _: &mut Game) -> Result<(), Denied> {
        Ok(())
    }
}

struct Game {
    players: [&'static str; 3],
    is_moderator: bool,
}

const GAME: Game = Game { players: ["alice", "Bo Li", "bob"], is_moderator: true };

fn items(_: &Game, partial: &Partial) -> Vec<Suggestion> {
    match partial.get("owner") {
        Some("alice") => vec![Suggestion::new("axe").help("sharp"), Suggestion::new("bow")],
        _ => vec![Suggestion::new("map").help("é".repeat(100))],
    }
}

/// Returns the data of an interaction in which the user is typing `text` into `option`.
fn typing(command: &str, others: serde_json::Value, option: &str, text: &str) -> serde_json::Value {
    let mut data = data(command, others);
    let focused = json!({"name": option, "value": text, "focused": true});
    data["options"].as_array_mut().unwrap().push(focused);
    data
}

fn choices(data: &serde_json::Value, game: &Game) -> serde_json::Value {
    Slash::new(&Dispatcher::<Chat, Game>::new()).unwrap().complete(data, game)
}

fn values(command: &str, option: &str, text: &str) -> serde_json::Value {
    column(&choices(&typing(command, json!({}), option, text), &GAME), "value")
}

#[test]
fn an_option_has_autocomplete_or_choices_but_never_both() {
    let definitions = Slash::new(&Dispatcher::<Chat, Game>::new()).unwrap().definitions();
    let flags = |command: usize| column(&definitions[command]["options"], "autocomplete");
    assert_eq!(flags(2), json!([true, true, true, null, true, true, true]));
    assert_eq!(flags(3), json!([true, null, true, true, true, true, true, null, null]));
    let kinds = definitions[3]["options"].as_array().unwrap();
    let listed = kinds.iter().filter(|option| option.get("choices").is_some());
    assert!(listed.map(|option| &option["name"]).eq(["side"]));
}

#[test]
fn live_values_are_offered_unquoted_and_checked_at_the_call() {
    assert_eq!(values("kick", "player", "b"), json!(["Bo Li", "bob"]));
    let dispatcher = Dispatcher::<Chat, Game>::new();
    let slash = Slash::new(&dispatcher).unwrap();
    let kick = |player| slash.dispatch(&data("kick", json!({"player": player})), &mut { GAME });
    assert!(kick("Bo Li").is_ok());
    let error = "invalid value `alise` for `player`; did you mean `alice`?";
    assert_eq!(kick("alise").unwrap_err().to_string(), error);
}

#[test]
fn a_refused_user_gets_nothing() {
    let data = typing("kick", json!({}), "player", "");
    assert_eq!(choices(&data, &GAME).as_array().unwrap().len(), 3);
    assert_eq!(choices(&data, &Game { is_moderator: false, ..GAME }), json!([]));
}

#[test]
fn suggest_sees_the_other_options_even_if_some_are_unfinished() {
    let data = typing("take-item", json!({"owner": "alice", "size-1": 1}), "item", "");
    let expected =
        json!([{"name": "axe — sharp", "value": "axe"}, {"name": "bow", "value": "bow"}]);
    assert_eq!(choices(&data, &GAME), expected);
    let name = format!("map — {}…", "é".repeat(93));
    let data = typing("take-item", json!({}), "item", "");
    assert_eq!(choices(&data, &GAME), json!([{"name": name, "value": "map"}]));
}

#[test]
fn the_last_item_of_a_list_and_the_part_of_a_tuple_are_completed() {
    assert_eq!(values("team", "members", "alice b"), json!(["alice \"Bo Li\"", "alice bob"]));
    assert_eq!(values("team", "rivals", "alice, b"), json!(["alice, Bo Li", "alice, bob"]));
    assert_eq!(values("team", "seats", "bob "), json!(["bob left", "bob right"]));
    assert_eq!(values("team", "seats", "bob left a"), json!(["bob left alice"]));
    assert_eq!(values("team", "captain-2", "a"), json!(["alice"]));
}

#[test]
fn the_keys_and_the_values_of_a_map_are_completed() {
    assert_eq!(values("team", "scores", "bob=1 a"), json!(["bob=1 alice="]));
    assert_eq!(values("team", "sides", "bob=l"), json!(["bob=left"]));
}

#[test]
fn more_than_25_choices_are_completed_25_at_a_time() {
    assert_eq!(values("kinds", "letter", "").as_array().unwrap().len(), 25);
    assert_eq!(values("kinds", "letter", "Z"), json!(["z"]));
}

#[test]
fn a_choice_fits_its_option() {
    assert_eq!(values("kinds", "count", "1"), json!([1, 10]));
    assert_eq!(values("kinds", "ratio", ""), json!([1.5]));
    assert_eq!(values("kinds", "long", ""), json!(["b".repeat(100)]));
}

#[test]
fn no_file_and_no_secret_is_offered() {
    assert_eq!(values("kinds", "file", ""), json!(["save.dat"]));
    assert_eq!(values("kinds", "hinted", ""), json!(["save.dat"]));
    assert_eq!(values("kinds", "password", ""), json!([]));
}

#[test]
fn other_data_gets_an_empty_array() {
    let unknown = [typing("kick", json!({}), "x", ""), typing("x", json!({}), "player", "")];
    for data in unknown.into_iter().chain([json!(null), data("kick", json!({"player": "a"}))]) {
        assert_eq!(choices(&data, &GAME), json!([]));
    }
}

#[test]
fn a_plugin_completes_behind_its_guard() {
    #[derive(Parse, Command)]
    #[command(context = Game, error = Denied, guard = |game| game.is_moderator, run = mute)]
    struct Mute {
        player: Player,
    }

    fn mute(_: &mut Game, _: Player) {}

    let registry = Registry::<Chat, Game, (), Denied>::new();
    registry.add(Plugin::of::<Mute>()).unwrap();
    let dispatcher = Dispatcher::<Chat, Game>::new().registry(&registry);
    let (slash, data) =
        (Slash::new(&dispatcher).unwrap(), typing("mute", json!({}), "player", "a"));
    assert_eq!(column(&slash.complete(&data, &GAME), "value"), json!(["alice"]));
    assert_eq!(slash.complete(&data, &Game { is_moderator: false, ..GAME }), json!([]));
}
