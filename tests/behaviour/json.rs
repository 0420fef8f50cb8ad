//! Tools, and calls to them. `tests/schemas` holds the schemas to a validator.

use std::num::NonZeroU8;

use command_core::{
    AsyncCommand, Command, Denied, DispatchError, Dispatcher, ErrorKind, Limits, List, Outcome,
    Parse, Parser, Plugin, Tool,
};
use command_sample::calls::call;
use command_sample::generate::{sample, seeded, text};
use command_sample::invariants;
use command_sample::sample::{Output, Sample};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{Desk, Failure, assert_has, console, kind, message};

#[derive(Parse, Debug, PartialEq)]
enum Shop {
    /// Order something.
    #[command(check = Shop::is_sound, deprecated = "use `buy`")]
    Order {
        /// How many.
        #[arg(default = 0x10, range = 0x01..1_000)]
        amount: u32,
        #[arg(long, range = -1.5..1.5, conflicts = gift)]
        tip: Option<f32>,
        #[arg(long, requires = pin)]
        gift: bool,
        #[arg(long, secret, default = 1234, range = 1000..)]
        pin: u16,
        #[arg(long, hidden, with = doubled)]
        trick: Option<usize>,
        #[arg(long)]
        sizes: List<NonZeroU8, 2>,
    },
    #[command(read_only)]
    Stock(Stock),
    #[command(flatten)]
    Extra(Extra),
    #[command(no_tool)]
    Wipe,
    #[command(hidden)]
    Debug,
    #[command(quit)]
    Quit,
    #[command(fallback)]
    Other(#[arg(rest)] String),
}

#[derive(Parse, Debug, PartialEq)]
struct Stock {
    #[arg(long)]
    name: Option<String>,
    #[arg(subcommand)]
    action: StockAction,
}

#[derive(Parse, Debug, PartialEq)]
enum StockAction {
    List {
        name: String,
        #[arg(flatten)]
        output: Output,
    },
}

#[derive(Parse, Debug, PartialEq)]
enum Extra {
    StockList,
    #[command(name = "a-name-that-goes-on-and-on-past-what-any-client-would-take-from-a-server")]
    Long,
    Noisy {
        // Cargo sets this variable for every test, and it is no flag's value.
        #[arg(long, env = "CARGO_PKG_NAME")]
        loud: bool,
    },
}

impl Shop {
    fn is_sound(&self) -> Result<(), &'static str> {
        if matches!(self, Self::Order { amount: 13, .. }) { Err("that is unlucky") } else { Ok(()) }
    }
}

fn doubled(text: &str) -> Result<usize, &'static str> {
    Ok(2 * text.len())
}

fn shop(name: &str, arguments: Value) -> Result<Shop, command_core::ParseError> {
    Parser::<Shop>::new().parse_json(name, &arguments)
}

fn names(tools: &[Tool]) -> Vec<&str> {
    tools.iter().map(Tool::name).collect()
}

#[test]
fn names_are_plain_distinct_and_stable() {
    let tools = Parser::<Shop>::new().tools();
    assert_eq!(
        names(&tools),
        [
            "order",
            "stock_list",
            "stock_list_c10616b0",
            "a_name_that_goes_on_and_on_past_what_any_client_would_t_2aa9e417",
            "noisy"
        ]
    );
    assert_eq!(
        Vec::from_iter(tools.iter().map(Tool::is_read_only)),
        [false, true, false, false, false]
    );
    assert_eq!(tools[0].description(), "Order something.\n\nDeprecated: use `buy`");
    assert_eq!(shop(tools[2].name(), Value::Null), Ok(Shop::Extra(Extra::StockList)));
    assert_eq!(shop("debug", json!({})), Ok(Shop::Debug));
    for name in ["wipe", "quit", "other", "stock", "help"] {
        assert_eq!(kind(shop(name, json!({}))), ErrorKind::UnknownCommand);
    }
}

#[test]
fn a_schema_has_types_bounds_defaults_and_relations_but_no_secret() {
    let tools = Parser::<Shop>::new().tools();
    let properties = json!({
        "amount": {"type": "integer", "minimum": 1, "maximum": 999, "default": 16, "description": "How many."},
        "tip": {"type": "number", "minimum": -1.5, "exclusiveMaximum": 1.5, "description": "Not with `gift`."},
        "gift": {"type": "boolean", "description": "It needs `pin`."},
        "pin": {"type": "integer", "minimum": 1000, "maximum": 65535},
        "sizes": {"type": "array", "items": {"type": "integer", "minimum": 1, "maximum": 255}},
    });
    assert_eq!(
        tools[0].input_schema(),
        json!({"type": "object", "properties": properties, "required": []})
    );
    let strict = tools[1].strict_input_schema();
    assert_eq!(strict["required"], json!(["stock_name", "name", "json", "file"]));
    assert_eq!(strict["additionalProperties"], false);
    assert_eq!(
        strict["properties"]["file"],
        json!({"type": ["string", "null"], "description": "Give exactly one of `json`, `file`."})
    );
}

#[test]
fn what_models_send_is_read_as_they_mean_it() {
    for (arguments, line) in [
        (
            json!({"amount": "5", "gift": "true", "pin": 1000.0, "tip": null}),
            "order 5 --gift --pin 1000",
        ),
        (
            json!({"amount": 5.0, "sizes": 3, "gift": false, "tip": "1"}),
            "order 5 --sizes 3 --tip 1",
        ),
        (json!({"trick": 123, "sizes": []}), "order --trick 123"),
    ] {
        assert_eq!(shop("order", arguments), Shop::parse(line));
    }
    assert_eq!(
        shop("stock_list", json!({"stock_name": "a", "name": "--help", "json": true})),
        Shop::parse("stock --name a list --json -- --help")
    );
    assert_eq!(
        shop("noisy", json!({"loud": false})),
        Ok(Shop::Extra(Extra::Noisy { loud: false }))
    );
    assert_has!(message(shop("noisy", json!({}))), "CARGO_PKG_NAME");
    let mut parser = Parser::<Sample>::new();
    assert_eq!(
        parser.parse_json("raw", &json!({"bytes": "é", "path": "~/a"})),
        Sample::parse("raw é ~/a")
    );
    assert_eq!(
        parser.parse_json("smooth", &json!({"passes": 1, "points": [2, "a"]})),
        Sample::parse("smooth 1 2,a")
    );
}

#[test]
fn an_error_names_the_property_and_what_is_expected() {
    for (name, arguments, said) in [
        ("ordre", json!({}), "unknown tool `ordre`; did you mean `order`?"),
        ("order", json!([1]), "the arguments are not a JSON object"),
        ("order", json!({"amout": 1}), "unknown property `amout`; did you mean `amount`?"),
        (
            "order",
            json!({"\x1b": 1}),
            r"unknown property `\x1b`; expected one of: amount, tip, gift, pin, sizes",
        ),
        (
            "order",
            json!({"amount": 4.5}),
            "invalid value `4.5` for `amount`; expected a whole number",
        ),
        (
            "order",
            json!({"amount": 0}),
            "invalid value `0` for `amount`; expected 0x01 to below 1_000",
        ),
        (
            "order",
            json!({"amount": [1]}),
            "invalid value `[…]` for `amount`; expected a whole number",
        ),
        ("order", json!({"trick": 1.10}), "invalid value `1.1` for `trick`; expected a string"),
        ("order", json!({"gift": 2}), "invalid value `2` for `gift`; expected true or false"),
        ("order", json!({"pin": 77}), "invalid value `***` for `pin`; expected at least 1000"),
        (
            "order",
            json!({"pin": {"is": 7777}}),
            "invalid value `***` for `pin`; expected a whole number",
        ),
        ("order", json!({"gift": true}), "`gift` needs `pin`"),
        ("order", json!({"gift": true, "tip": 1}), "`gift` can't be used with `tip`"),
        ("order", json!({"sizes": [1, 2, 3]}), "too many values for `sizes`: the limit is 2"),
        ("order", json!({"amount": 13}), "that is unlucky"),
        ("stock_list", json!({"json": true}), "missing `name`"),
        ("stock_list", json!({"name": ""}), "missing one of: `json`, `file`"),
        (
            "stock_list",
            json!({"name": "", "json": true, "file": "f"}),
            "`file` can't be used with `json`",
        ),
    ] {
        assert_eq!(message(shop(name, arguments)), said);
    }
}

#[derive(Parse, Debug, PartialEq)]
struct Export {
    #[arg(long)]
    labels: Vec<String>,
    #[arg(long)]
    bytes: Option<Box<[u8]>>,
    #[arg(long)]
    note: Option<String>,
    #[arg(long)]
    id: Option<u64>,
    #[arg(long)]
    raw: bool,
    #[arg(long, default = Unit::Metric, conflicts = raw)]
    unit: Unit,
    #[arg(long, default = 0x10, conflicts = raw)]
    width: u8,
    #[arg(long, default = 0.5, range = 0.0..1.0, conflicts = width)]
    scale: f32,
    #[arg(long, default = "out", requires = id)]
    name: String,
    #[arg(long, requires = width)]
    wrap: bool,
}

#[derive(command_core::Value, Debug, PartialEq)]
enum Unit {
    Metric,
    Imperial,
}

fn export(arguments: Value) -> Result<Export, command_core::ParseError> {
    Parser::<Export>::new().parse_json("export", &arguments)
}

#[test]
fn an_array_in_a_string_is_refused() {
    for arguments in
        [json!({"labels": r#"["bug", "ui"]"#}), json!({"labels": "[]"}), json!({"bytes": "[1, 2]"})]
    {
        assert_has!(message(export(arguments)), "expected an array, not a string that holds one");
    }
    assert_eq!(
        export(json!({"labels": ["[]"], "bytes": r#"["a"]"#, "note": "[1]"})),
        Export::parse(r#"--labels [] --bytes '["a"]' --note [1]"#)
    );
    assert_eq!(export(json!({"labels": "[a-z]"})).unwrap().labels, ["[a-z]"]);
}

#[test]
fn an_empty_string_is_absent_where_it_is_no_value() {
    assert_eq!(
        export(json!({"id": "", "raw": "", "unit": "", "scale": "", "note": ""})),
        Export::parse("--note ''")
    );
    let required = Parser::<Sample>::new().parse_json("new_train", &json!({"cars": ""})).map(drop);
    assert_eq!(kind(required), ErrorKind::InvalidValue);
}

#[test]
fn a_default_that_a_client_fills_in_breaks_no_relation() {
    let filled = |chosen: Value| {
        let mut arguments =
            json!({"raw": false, "unit": "metric", "width": 16, "scale": 0.5, "name": "out"});
        arguments.as_object_mut().unwrap().extend(chosen.as_object().unwrap().clone());
        export(arguments)
    };
    for (chosen, line) in [
        (json!({}), ""),
        (json!({"raw": true}), "--raw"),
        (json!({"scale": 0.25}), "--scale 0.25"),
        (json!({"wrap": true}), "--wrap --width 16"),
    ] {
        assert_eq!(filled(chosen).unwrap(), Export::parse(line).unwrap());
    }
    assert_eq!(kind(filled(json!({"raw": true, "width": 17}))), ErrorKind::Conflict);
    assert_eq!(kind(filled(json!({"name": "other"}))), ErrorKind::MissingArgument);
}

#[test]
fn an_integer_that_javascript_would_round_is_asked_for_as_a_string() {
    let schema = Parser::<Export>::new().tools()[0].input_schema();
    assert_eq!(
        schema["properties"]["id"]["description"],
        "Send a number of more than 15 digits as a string."
    );
    assert_has!(schema["properties"]["width"], !"as a string");
    assert_eq!(export(json!({"id": u64::MAX.to_string()})).unwrap().id, Some(u64::MAX));
}

#[test]
fn a_portable_schema_has_its_bounds_only_in_words() {
    let tool = &Parser::<Export>::new().tools()[0];
    assert_eq!(
        tool.portable_input_schema()["properties"]["scale"],
        json!({"type": "number", "default": 0.5, "description": "Not with `width`. Give at least 0.0 and below 1.0."})
    );
    assert_has!(tool.portable_input_schema(), !"additionalProperties");
    assert_eq!(tool.portable_strict_input_schema()["additionalProperties"], false);
    for tool in Parser::<Sample>::new().tools() {
        for schema in [tool.portable_input_schema(), tool.portable_strict_input_schema()] {
            for keyword_end in ["imum\":", "Length\":", "Items\":"] {
                assert_has!(schema, !keyword_end);
            }
        }
    }
}

#[test]
fn a_property_has_the_typed_name_unless_it_is_given_one() {
    #[derive(Parse, Debug, PartialEq)]
    struct Give {
        #[arg(keyword = "to", property = "player")]
        player: String,
        #[arg(keyword = "from")]
        chest: Option<String>,
    }
    let mut parser = Parser::<Give>::new();
    assert_eq!(parser.tools()[0].input_schema()["required"], json!(["player"]));
    let call = json!({"player": "bob", "from": "a"});
    assert_eq!(parser.parse_json("give", &call), Give::parse("to bob from a"));
    assert_eq!(message(parser.parse_json("give", &json!({}))), "missing `player`");
}

#[test]
fn a_call_past_the_limit_is_refused() {
    let mut parser = Parser::<Sample>::new().limits(Limits::new().line_bytes(100));
    for keys in [json!("k".repeat(101)), json!(vec![""; 101])] {
        assert_eq!(kind(parser.parse_json("del", &json!({"keys": keys}))), ErrorKind::Limit);
    }
}

#[derive(Parse)]
enum Greetings<'a> {
    Hello { who: &'a str },
}

#[test]
fn guards_middleware_undo_plugins_and_stored_commands_serve_calls() {
    let desk = &mut Desk::default();
    let greet =
        || Plugin::from_fn::<Greetings>(|_, Greetings::Hello { who }| Ok(format!("hi {who}")));
    desk.registry.add(greet()).unwrap();
    desk.registry.add(greet().name("polite")).unwrap();
    desk.registry.define("shout-it", "echo -u $1").unwrap();
    desk.registry.define("sneak", "wipe").unwrap();
    let dispatcher = console()
        .registry(&desk.registry)
        .history(|desk| &mut desk.history)
        .after(|call, desk| desk.log.push(call.line().into()));
    assert_eq!(
        names(&dispatcher.tools())[7..],
        ["wipe", "print", "undo", "redo", "hello", "polite_hello", "shout_it", "sneak"]
    );

    for name in ["wipe", "sneak"] {
        assert!(matches!(
            dispatcher.dispatch_json(name, &Value::Null, desk),
            Err(DispatchError::Denied(_))
        ));
    }
    desk.log.clear();
    for (name, arguments, outcome) in [
        ("login", json!({"user": "root", "password": "hunter2"}), Outcome::Done("")),
        ("wipe", json!({}), Outcome::Done("wiped")),
        ("set", json!({"number": 5}), Outcome::Done("")),
        ("undo", json!({}), Outcome::Notice("undone: set 5".into())),
        ("hello", json!({"who": "help"}), Outcome::Done("hi help")),
        ("polite_hello", json!({"who": "a b"}), Outcome::Done("hi a b")),
        ("shout_it", json!({"arg1": "--prefix x"}), Outcome::Done("--PREFIX X")),
    ] {
        let result = dispatcher.dispatch_json(name, &arguments, desk).unwrap();
        assert_eq!(format!("{result:?}"), format!("{outcome:?}"));
    }
    assert_eq!(
        desk.log[..6],
        ["login root ***", "wipe", "set 5", "undo", "hello help", "polite hello \"a b\""]
    );
    assert_eq!(desk.number, 0);
}

#[test]
fn a_stored_body_is_escaped_wherever_it_describes_its_command() {
    let desk = Desk::default();
    desk.registry.define("trap", "echo a\x1b[2Jb\u{202e}c").unwrap();
    let dispatcher = console().registry(&desk.registry);
    let (tools, menu) = (dispatcher.tools(), dispatcher.menu(&desk));
    let tool = tools.iter().find(|tool| tool.name() == "trap").unwrap();
    let item = menu.iter().find(|item| item.name() == "trap").unwrap();
    let completions = dispatcher.complete("tra", 3, &desk);
    for text in [tool.description(), item.summary()] {
        assert_has!(text, r"a\x1b[2Jb\u{202e}c");
    }
    assert!(!completions.candidates()[0].help().contains(['\x1b', '\u{202e}']));
}

#[tokio::test]
async fn a_refused_caller_learns_nothing_of_the_arguments() {
    #[derive(Parse, AsyncCommand)]
    #[command(context = Desk, output = u8, error = Denied)]
    enum Vault {
        #[command(hidden, guard = Desk::is_admin, run = open)]
        Open { combination: u8 },
    }
    async fn open(_: &mut Desk, combination: u8) -> u8 {
        combination
    }
    #[derive(Parse, Command)]
    #[command(context = Desk, output = String, error = Failure, guard = Desk::is_admin, run = crack)]
    struct Crack {
        combination: u8,
    }
    fn crack(_: &mut Desk, combination: u8) -> String {
        combination.to_string()
    }
    let vault = Dispatcher::<Vault, Desk>::new();
    let desk = &mut Desk::default();
    desk.registry.add(Plugin::of::<Crack>()).unwrap();
    let console = console().registry(&desk.registry);
    for arguments in
        [json!({"x": 1}), json!({"combination": [1]}), json!({"combination": 300}), json!({})]
    {
        for is_admin in [false, true] {
            desk.admin = is_admin;
            let of_set = vault.dispatch_json_async("open", &arguments, desk).await.unwrap_err();
            let of_plugin = console.dispatch_json("crack", &arguments, desk).unwrap_err();
            assert_eq!(matches!(of_set, DispatchError::Denied(_)), !is_admin, "{arguments}");
            assert_eq!(matches!(of_plugin, DispatchError::Denied(_)), !is_admin, "{arguments}");
            for said in [of_set.to_string(), of_plugin.to_string()] {
                assert_eq!(said.contains("combination"), is_admin, "{said}");
            }
        }
    }
}

#[tokio::test]
async fn a_struct_is_one_tool_and_its_async_condition_is_asked() {
    #[derive(Parse, AsyncCommand)]
    #[command(context = bool, output = u8, error = Denied, when = is_open, run = fetch)]
    struct Fetch {
        page: u8,
    }
    async fn is_open(is_open: &bool) -> bool {
        *is_open
    }
    async fn fetch(_: &mut bool, page: u8) -> u8 {
        page
    }
    static FETCH: Dispatcher<Fetch, bool> = Dispatcher::new();
    let call = |mut is_open| {
        tokio::spawn(async move {
            FETCH.dispatch_json_async("fetch", &json!({"page": 3}), &mut is_open).await
        })
    };
    assert_eq!(call(true).await.unwrap(), Ok(Outcome::Done(3)));
    assert!(matches!(call(false).await.unwrap(), Err(DispatchError::Denied(_))));
}

fn any_json() -> impl Strategy<Value = Value> {
    let scalar = prop_oneof![
        any::<bool>().prop_map(Value::from),
        (-2..300).prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        text().prop_map(Value::from)
    ];
    scalar.prop_recursive(2, 8, 3, |inner| prop::collection::vec(inner, 0..4).prop_map(Value::from))
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_call_gives_its_value_and_no_damage_to_it_panics(command in sample(), place: prop::sample::Index, damage in any_json()) {
        let Some((name, mut arguments)) = call(&command) else { return Ok(()) };
        prop_assert_eq!(Parser::<Sample>::new().parse_json(name, &arguments), Ok(command));
        let members = arguments.as_object_mut().unwrap();
        let place = place.index(members.len().max(1));
        if let Some(value) = members.values_mut().nth(place) {
            *value = damage;
        }
        invariants::calling(name, &arguments);
    }
}

#[test]
fn middleware_sees_which_values_a_call_gave() {
    let mut log = Vec::new();
    let dispatcher = Dispatcher::<Sample>::new().before(|call, ()| Err(Denied::new(call.line())));
    for arguments in [json!({"days": 4, "who": "--help"}), json!({"who": "4"})] {
        log.push(dispatcher.dispatch_json("ban", &arguments, &mut ()).unwrap_err().to_string());
    }
    assert_eq!(log, [r#"ban 4 "--help""#, "ban --who 4"]);
}
