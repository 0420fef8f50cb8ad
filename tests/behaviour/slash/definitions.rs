//! What each kind of command and argument becomes.

#![expect(dead_code, reason = "only the declarations are used")]

use command_core::slash::{Channel, Role, Slash, User};
use command_core::{Catalog, Dispatcher, Parse, Value};
use serde_json::json;

use super::column;

#[derive(Value)]
enum Color {
    Red,
    #[command(hidden)]
    Octarine,
}

#[derive(Parse)]
enum Chat {
    /// Paint
    /// a wall.
    ///
    /// It takes a while.
    Paint {
        /// How many coats.
        #[arg(long, range = 1..5, default = 2)]
        coat_count: u8,
        color: Color,
        #[arg(long, hidden)]
        debug: bool,
    },
    #[command(name = "tp", overload)]
    TpTo {
        #[arg(value_name = "X Y")]
        to: (i8, f32),
    },
    #[command(name = "tp", overload)]
    TpPlayer {
        player: User,
    },
    #[command(name = "New Train")]
    NewTrain,
    #[command(hidden)]
    Secret,
    #[command(no_tool)]
    Local,
    #[command(quit)]
    Quit,
    Server(Server),
}

#[derive(Parse)]
struct Server {
    #[arg(long)]
    name: Option<String>,
    #[arg(subcommand)]
    action: Action,
}

#[derive(Parse)]
enum Action {
    Rename { name: String },
}

macro_rules! definitions {
    ($set:ty) => {
        Slash::new(&Dispatcher::<$set>::new()).unwrap().definitions()
    };
}

#[test]
fn each_tool_is_a_command() {
    let names = column(&definitions!(Chat), "name");
    assert_eq!(names, json!(["paint", "tp", "tp-2", "new-train", "server"]));
}

#[test]
fn required_options_come_first_and_hidden_ones_are_left_out() {
    let color = json!({
        "name": "color", "description": "color", "type": 3, "required": true,
        "choices": [{"name": "red", "value": "red"}],
    });
    let coats = json!({
        "name": "coat-count", "description": "How many coats. [default: 2]", "type": 4,
        "required": false, "min_value": 1, "max_value": 4,
    });
    let paint = json!({
        "name": "paint", "description": "Paint a wall.", "type": 1, "version": "1",
        "options": [color, coats],
    });
    assert_eq!(definitions!(Chat)[0], paint);
}

#[test]
fn a_tuple_has_an_option_for_each_part() {
    let options = &definitions!(Chat)[1]["options"];
    assert_eq!(column(options, "name"), json!(["to-x", "to-y"]));
    assert_eq!(column(options, "type"), json!([4, 10]));
}

#[test]
fn a_subcommand_has_the_options_of_the_commands_above() {
    let rename = &definitions!(Chat)[4]["options"][0];
    assert_eq!((&rename["name"], &rename["type"]), (&json!("rename"), &json!(1)));
    assert_eq!(column(&rename["options"], "name"), json!(["name", "server-name"]));
}

#[test]
fn each_type_has_its_option() {
    #[derive(Value)]
    struct Moderator(User);

    #[derive(Parse)]
    struct Types {
        moderator: Moderator,
        channel: Channel,
        role: Role,
        letter: char,
        #[arg(long)]
        members: Vec<User>,
        #[arg(long)]
        flag: bool,
        #[arg(short, count)]
        verbose: u8,
        #[arg(long)]
        level: Option<Option<f64>>,
    }

    let command = &definitions!(Types)[0];
    assert_eq!(command["name"], "types");
    assert_eq!(column(&command["options"], "type"), json!([6, 7, 8, 3, 3, 5, 4, 10, 5]));
    assert_eq!(command["options"][8]["name"], "level-alone");
}

#[test]
fn bounds_are_inclusive_and_within_what_discord_can_send() {
    #[derive(Parse)]
    struct Numbers {
        wide: u64,
        #[arg(range = -9_007_199_254_740_992..9_007_199_254_740_992)]
        edge: i64,
        #[arg(range = 9_007_199_254_740_992..)]
        beyond: u64,
        #[arg(range = -1e300..1.0)]
        fraction: f64,
    }

    let options = &definitions!(Numbers)[0]["options"];
    assert_eq!(column(options, "type"), json!([4, 4, 3, 10]));
    assert_eq!(column(options, "min_value"), json!([0, null, null, null]));
    let highest = json!([null, 9_007_199_254_740_991_i64, null, 1_f64.next_down()]);
    assert_eq!(column(options, "max_value"), highest);
}

fn french() -> Catalog {
    Catalog::from_iter([
        ("command-paint", "Peindre"),
        ("command-paint.help", "Peindre un mur."),
        ("argument-paint--coat-count", "couches"),
        ("argument-paint--coat-count.help", "Combien."),
        ("message-default", "[par défaut : {value}]"),
        ("choice-color--red", "rouge"),
    ])
}

#[test]
fn a_translation_adds_the_texts_that_differ() {
    let dispatcher = Dispatcher::<Chat>::new();
    let slash = Slash::filtered(&dispatcher, |tool| tool.name() == "paint").unwrap();
    let definitions = slash.translation("fr", &french()).unwrap().definitions();
    assert_eq!(column(&definitions, "name_localizations"), json!([{"fr": "peindre"}]));
    assert_eq!(definitions[0]["description_localizations"], json!({"fr": "Peindre un mur."}));
    let options = &definitions[0]["options"];
    assert_eq!(column(options, "name_localizations"), json!([null, {"fr": "couches"}]));
    assert_eq!(options[1]["description_localizations"]["fr"], "Combien. [par défaut : 2]");
    let red = json!({"name": "red", "name_localizations": {"fr": "rouge"}, "value": "red"});
    assert_eq!(options[0]["choices"], json!([red]));
}

#[test]
fn the_catalog_of_the_dispatcher_is_the_default_language() {
    let dispatcher = Dispatcher::<Chat>::new().catalog(&french());
    let paint = &Slash::new(&dispatcher).unwrap().definitions()[0];
    assert_eq!(paint["name"], "peindre");
    assert_eq!(paint["options"][0]["choices"], json!([{"name": "rouge", "value": "red"}]));
}
