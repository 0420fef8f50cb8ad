//! What handlers may return for a `Reply`, and how a person sees it.

use std::collections::BTreeMap;

use command_core::{AsyncCommand, Command, Reply};
use serde::Serialize;
use serde_json::json;

#[derive(Serialize)]
struct Item {
    name: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    colour: Option<&'static str>,
    count: Option<u128>,
}

fn item(name: &'static str, count: u128) -> Item {
    Item { name, colour: None, count: Some(count) }
}

#[track_caller]
fn assert_shown(value: impl Serialize, lines: &[&str]) {
    assert_eq!(Reply::new(value).to_string(), lines.join("\n"));
}

#[test]
fn a_table_keeps_the_declared_order_even_of_a_field_that_some_rows_skip() {
    let items = [item("tea", 120), Item { name: "cup", colour: Some("red"), count: None }];
    assert_shown(&items, &["NAME  COLOUR  COUNT", "tea   -         120", "cup   red         -"]);
    assert_eq!(Reply::new(&items[0]).json(), Ok(r#"{"name":"tea","count":120}"#));
}

#[test]
fn a_table_measures_wide_characters_and_escapes_control_characters() {
    let items = [item("東京都", 1), item("e\u{301}👍🏽", 2), item("a\n\x1b[m", 3)];
    let lines =
        ["NAME       COUNT", "東京都         1", "e\u{301}👍🏽            2", r"a\n\x1b[m      3"];
    assert_shown(items, &lines);
    assert_shown([json!({"a\tb": "\u{202e}"})], &[r"A\tB", r"\u{202e}"]);
}

#[test]
fn a_struct_is_aligned_fields_with_nested_values_indented() {
    #[derive(Serialize)]
    struct Shop {
        title: &'static str,
        tags: [&'static str; 2],
        open: bool,
        best: Item,
        stock: [Item; 1],
    }
    let (best, stock) = (item("tea", 1), [item("cup", u128::MAX)]);
    let lines = [
        r"title: a\nb",
        "tags:  x, y",
        "open:  true",
        "best:",
        "  name:  tea",
        "  count: 1",
        "stock:",
        "  NAME                                    COUNT",
        "  cup   340282366920938463463374607431768211455",
    ];
    assert_shown(Shop { title: "a\nb", tags: ["x", "y"], open: true, best, stock }, &lines);
}

#[test]
fn other_values_are_plain_text() {
    assert_shown((), &[]);
    assert_shown([0; 0], &[]);
    assert_shown(1.5, &["1.5"]);
    assert_shown("a\tb\n\x1b", &["a\tb", r"\x1b"]);
    assert_shown(["a\nb", "c"], &[r"a\nb", "c"]);
    assert_shown(json!([{"a": {"b": [1, 2], "c": null}}]), &["A", "b=(1, 2), c=-"]);
    assert_eq!(Reply::from("\x1b[1m").to_string(), "\x1b[1m");
}

#[test]
fn a_value_with_no_json_form_says_so() {
    let reply = Reply::new(BTreeMap::from([((1, 2), 3)]));
    assert_eq!(reply.json(), Err("the result has no JSON form: key must be a string"));
    assert_eq!(reply.to_string(), reply.json().unwrap_err());
}

#[derive(Command, AsyncCommand)]
#[command(context = Store, output = Reply, error = String)]
enum Ask {
    Nothing,
    Borrowed,
    Fallible { succeeds: bool },
    Chosen,
    FallibleChosen,
    Inner(Inner),
}

#[derive(Command, AsyncCommand)]
#[command(context = Store, output = String)]
enum Inner {
    Text,
}

struct Store(Vec<Item>);

impl Store {
    fn nothing(&self) {}

    fn borrowed(&self) -> &[Item] {
        &self.0
    }

    /// This `Result` is `Serialize` itself, and must still be read as a result.
    fn fallible(&self, succeeds: bool) -> Result<u8, &'static str> {
        if succeeds { Ok(1) } else { Err("no") }
    }

    fn chosen(&self) -> Reply {
        Reply::new(2).text("two")
    }

    fn fallible_chosen(&self) -> Result<Reply, String> {
        Ok(self.chosen())
    }

    fn text(&self) -> String {
        "text".into()
    }
}

#[tokio::test]
async fn a_handler_returns_any_serializable_value_or_a_result_of_one() {
    let cases = || {
        [
            (Ask::Nothing, Ok(Reply::default())),
            (Ask::Borrowed, Ok(Reply::new([item("tea", 1)]))),
            (Ask::Fallible { succeeds: true }, Ok(Reply::new(1))),
            (Ask::Fallible { succeeds: false }, Err("no".into())),
            (Ask::Chosen, Ok(Reply::new(2).text("two"))),
            (Ask::FallibleChosen, Ok(Reply::new(2).text("two"))),
            (Ask::Inner(Inner::Text), Ok(Reply::from("text"))),
        ]
    };
    let store = &mut Store(vec![item("tea", 1)]);
    for (command, expected) in cases() {
        assert_eq!(command.execute(store), expected);
    }
    for (command, expected) in cases() {
        assert_eq!(command.execute_async(store).await, expected);
    }
}

#[test]
fn a_program_s_own_type_named_reply_is_not_converted() {
    #[derive(Debug, PartialEq, Serialize)]
    struct Reply(u8);

    #[derive(Command)]
    #[command(output = Reply, error = String)]
    enum Own {
        #[command(run = plain)]
        Plain,
        #[command(run = fallible)]
        Fallible,
    }

    fn plain(_: &mut ()) -> Reply {
        Reply(1)
    }

    fn fallible(_: &mut ()) -> Result<Reply, String> {
        Ok(Reply(2))
    }

    assert_eq!(
        [Own::Plain, Own::Fallible].map(|it| it.execute(&mut ())),
        [Ok(Reply(1)), Ok(Reply(2))]
    );
}

#[test]
fn a_duration_is_shown_with_its_units() {
    use std::time::Duration;

    let durations = [5_400_000, 0, 250, 121_500, 86_401_000].map(Duration::from_millis);
    assert_shown(durations, &["1h30m", "0s", "250ms", "2m1.5s", "1d1s"]);
    assert_shown([("build", durations[0])], &["build  1h30m"]);
    assert_eq!(Reply::new(durations[0]).json(), Ok(r#"{"secs":5400,"nanos":0}"#));
}
