//! Fields that are maps, and defaults that are read as if they were typed.

use std::collections::{BTreeMap, HashMap};
use std::net::Ipv4Addr;
use std::time::Duration;

use command_core::{Command, Dispatcher, Format, Outcome, Parse, Parser, Registry, Value};
use serde_json::json;

use crate::support::{assert_has, message};

#[derive(Value, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Low,
    High,
}

#[derive(Parse, Format, Debug, PartialEq)]
#[command(context = Vec<&'static str>)]
enum Deploy<'a> {
    Run {
        /// A variable for the program.
        #[arg(short, long)]
        env: BTreeMap<&'a str, String>,
    },
    Limit {
        #[arg(required, last_wins, range = 1..=9, delimiter = ',')]
        limits: BTreeMap<Level, u8>,
    },
    Log {
        #[arg(long, among = |modules| modules)]
        filter: Option<HashMap<String, Level>>,
    },
}

impl Command<Vec<&'static str>> for Deploy<'_> {
    type Output = String;
    type Error = std::convert::Infallible;

    fn execute(self, _: &mut Vec<&'static str>) -> Result<String, Self::Error> {
        Ok(self.to_line())
    }
}

/// Returns the line that `line` is written back as, or its error.
fn run(line: &str) -> String {
    match Dispatcher::<Deploy, _>::new().dispatch(line, &mut vec!["net", "disk io"]) {
        Ok(Outcome::Done(line)) => line,
        Ok(Outcome::Help(help)) => help.to_string(),
        other => other.unwrap_err().to_string(),
    }
}

#[test]
fn the_first_equals_sign_ends_the_key() {
    let mut parser = Parser::<Deploy>::new();
    let env = [("A", "x=y"), ("B", ""), ("C", "two words")].map(|(key, value)| (key, value.into()));
    let parsed = parser.parse("run -e B= --env=A=x=y -eC='two words'");
    assert_eq!(parsed, Ok(Deploy::Run { env: env.into() }));
    for entry in ["A", "=1", "''"] {
        assert_has!(run(&format!("run -e {entry}")), "expected `key=value`");
    }
}

#[test]
fn a_repeated_key_is_an_error_unless_the_last_wins() {
    assert_eq!(run("run -e A=1 -e A=2"), "invalid value `A=2` for `--env`; its key is given twice");
    assert_eq!(run("limit low=1,high=2 LOW=3"), "limit low=3,high=2");
}

#[test]
fn an_error_points_at_the_key_or_the_value() {
    for (line, blamed, hint) in [
        ("limit low=1,hihg=2", "hihg", "did you mean `high`?"),
        ("limit low=10", "10", "expected 1 to 9"),
        ("limit", "", "missing `<key=value>`"),
    ] {
        let error = Parser::<Deploy>::new().parse(line).unwrap_err();
        assert_eq!(&line[error.span()], blamed);
        assert_has!(error, hint);
    }
    assert_eq!(
        run("log --filter nte=low"),
        "invalid value `nte` for `--filter`; did you mean `net`?"
    );
}

#[test]
fn a_key_that_would_not_be_read_back_is_not_written() {
    for key in ["", "a=b"] {
        let command = Deploy::Run { env: [(key, "c".into())].into() };
        assert!(command.write_line(&mut String::new()).is_err(), "{key:?}");
    }
}

#[test]
fn help_and_completion_know_the_two_halves() {
    assert_has!(run("help run"), "-e, --env <key=value>");
    let complete = |line: &str| {
        let completions =
            Dispatcher::<Deploy, _>::new().complete(line, line.len(), &vec!["net", "disk io"]);
        let candidates = completions.candidates().iter();
        Vec::from_iter(candidates.map(|each| (each.text().to_owned(), each.is_unfinished())))
    };
    assert_eq!(complete("log --filter "), [("net=".into(), true), ("\"disk io\"=".into(), true)]);
    assert_eq!(complete("log --filter=net=h"), [("--filter=net=high".into(), false)]);
    assert_eq!(complete("limit low=1,h"), [("low=1,high=".into(), true)]);
    assert_eq!(run("log --filter \"disk io\"=low"), "log --filter \"disk io=low\"");
}

#[test]
fn a_map_is_an_object_in_json() {
    let mut parser = Parser::<Deploy>::new();
    let mut call = |name, arguments| match parser.parse_json(name, &arguments) {
        Ok(command) => command.to_line(),
        Err(error) => error.to_string(),
    };
    assert_eq!(call("limit", json!({"limits": {"low": 1, "high": "2"}})), "limit low=1,high=2");
    assert_eq!(call("limit", json!({"limits": ["low=1"]})), "limit low=1");
    assert_eq!(call("run", json!({"env": {}})), "run");
    assert_has!(call("run", json!({"env": {"a=b": "c"}})), "has no `=`");
    assert_has!(call("run", json!({"env": r#"{"a": "b=c"}"#})), "not a string that holds one");
    assert_has!(call("limit", json!({"limits": {"low": 0}})), "expected 1 to 9");

    let tool = &Parser::<Deploy>::new().tools()[1];
    let limits = json!({
        "type": "object",
        "additionalProperties": {"type": "integer", "minimum": 1, "maximum": 9},
        "description": "The keys are `low`, `high`.",
    });
    assert_eq!(tool.input_schema()["properties"]["limits"], limits);
    assert_eq!(
        tool.strict_input_schema()["properties"]["limits"]["items"],
        json!({"type": "string"})
    );
}

#[test]
fn a_stored_command_takes_a_whole_entry_or_a_half() {
    let registry = Registry::<Deploy, Vec<&str>>::new();
    registry.define("with", "run -e $1 -e B=$2").unwrap();
    let dispatcher = Dispatcher::<Deploy, _>::new().registry(&registry);
    let outcome = dispatcher.dispatch("with A=1 x=y", &mut Vec::new());
    assert_eq!(outcome, Ok(Outcome::Done("run --env A=1 --env B=x=y".into())));
}

#[test]
fn a_map_with_its_own_reader_is_one_value() {
    #[derive(Parse, Debug, PartialEq)]
    struct Count {
        #[arg(with = |text| text.parse().map(|count| BTreeMap::from([(0, count)])))]
        counts: BTreeMap<u8, u8>,
        #[arg(skip)]
        seen: HashMap<u8, Duration>,
    }

    assert_eq!(Count::parse("7"), Ok(Count { counts: [(0, 7)].into(), seen: HashMap::new() }));
}

#[derive(Parse, Format, Debug, PartialEq)]
struct Serve<'a> {
    #[arg(long, default = "5m", implied = "1h")]
    timeout: Duration,
    #[arg(long, default = "127.0.0.1")]
    host: Ipv4Addr,
    #[arg(long, default = "high")]
    level: Level,
    #[arg(long, default = "80,443", delimiter = ',')]
    ports: Vec<u16>,
    #[arg(long, default = "3 4")]
    size: (u8, u8),
    #[arg(long, default = "a=1")]
    tags: BTreeMap<&'a str, u8>,
    #[arg(long, default = "x y")]
    name: &'a str,
}

#[test]
fn a_string_default_is_read_as_if_it_were_typed() {
    let mut parser = Parser::<Serve>::new();
    let expected = Serve {
        timeout: Duration::from_secs(300),
        host: Ipv4Addr::LOCALHOST,
        level: Level::High,
        ports: vec![80, 443],
        size: (3, 4),
        tags: [("a", 1)].into(),
        name: "x y",
    };
    assert_eq!(parser.parse("").as_ref(), Ok(&expected));
    assert_eq!(parser.parse(&expected.to_line()), Ok(expected));
    assert_eq!(parser.parse("--timeout").unwrap().timeout, Duration::from_secs(3600));
    let help = message(parser.parse("--help"));
    for default in ["5m", "127.0.0.1", "high", "80,443", "3 4", "a=1"] {
        assert_has!(help, &format!("[default: {default}]"));
    }
}

#[test]
#[should_panic = "the default \"5\" is not a valid value of `timeout`: expected a duration"]
fn a_default_that_cannot_be_read_is_a_bug_in_the_program() {
    #[derive(Parse, Debug, PartialEq)]
    struct Wait {
        #[arg(default = "5")]
        timeout: Duration,
    }

    _ = Wait::parse("");
}

#[test]
#[should_panic = "the default \"1.2.3\" is not a valid value of `host`: invalid IPv4 address"]
fn a_bad_default_is_explained_by_its_type() {
    #[derive(Parse, Debug, PartialEq)]
    struct Connect {
        #[arg(default = "1.2.3")]
        host: Ipv4Addr,
    }

    _ = Connect::parse("");
}
