//! A stored command gives what its line gives with the arguments quoted in place.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::{Arc, Mutex};

use command_core::{
    Command, Dialect, DispatchError, Dispatcher, ErrorKind, Format, Limits, Outcome, Parse,
    Registry,
};
use command_sample::generate::{seeded, text};
use command_sample::sample::Sample;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

#[derive(Parse, Format, Debug)]
enum Moderate {
    Rm {
        #[arg(long, variadic)]
        keep: Vec<String>,
        #[arg(long, trailing, until = ";")]
        exec: Vec<String>,
        paths: Vec<String>,
    },
    Ban {
        #[arg(if_fits)]
        days: Option<u8>,
        who: String,
        #[arg(rest)]
        why: Option<String>,
    },
    Mute {
        #[arg(if_fits)]
        minutes: Option<u8>,
        who: String,
    },
    #[command(name = "warn", overload)]
    WarnTimes {
        times: u8,
        who: String,
        #[arg(rest)]
        why: String,
    },
    #[command(name = "warn", overload)]
    Warn {
        who: String,
        #[arg(rest)]
        why: String,
    },
}

impl Command<()> for Moderate {
    type Output = String;
    type Error = std::convert::Infallible;

    fn execute(self, (): &mut ()) -> Result<String, Self::Error> {
        Ok(format!("{self:?}"))
    }
}

#[test]
fn an_argument_never_changes_what_the_other_words_mean() {
    for (body, call, typed) in [
        ("rm --keep=$1 tmp", "x a", "rm --keep=a tmp"),
        ("rm --exec=$1 tmp", "x a", "rm --exec=a tmp"),
        ("rm --exec $1 ; tmp", "x ;", "rm --exec ';' ; tmp"),
        ("ban $1 $2 for spam", "x bob 7", "ban bob 7 for spam"),
        ("ban $1 $2 for spam", "x 7 bob", "ban 7 bob for spam"),
        ("ban $1 $2 for spam", "x '' bob", "ban '' bob for spam"),
        ("warn $1 $2 for spam", "x 7 bob", "warn 7 bob for spam"),
        ("warn $1 $2 for spam", "x bob again", "warn bob again for spam"),
        ("mute $1 $2", "x 5 bob", "mute 5 bob"),
        ("mute $1", "x 5", "mute 5"),
    ] {
        let registry = Registry::<Moderate>::new();
        registry.define("x", body).unwrap();
        let dispatcher = Dispatcher::<Moderate>::new().registry(&registry);
        let expected = dispatcher.dispatch(typed, &mut ()).unwrap();
        assert_eq!(dispatcher.dispatch(call, &mut ()), Ok(expected), "{body}: {call}");
    }
}

#[test]
fn parameters_fill_the_parts_of_a_delimited_list() {
    let registry = Registry::<Sample>::new();
    registry.load("a = smooth 1 $1 $2\nb = tags $1:$2").unwrap();
    let dispatcher = Dispatcher::<Sample>::new().registry(&registry);
    for (call, ran) in [("a 2 x,y", "smooth 1 $'2.0' $'x,y'"), ("b x:y z", "tags $'x:y' $'z'")] {
        assert_eq!(dispatcher.dispatch(call, &mut ()), Ok(Outcome::Done(ran.into())));
    }
}

#[test]
fn middleware_sees_the_arguments_and_no_secret() {
    let registry = Registry::<Sample>::new();
    let lines = "set $1 --tag=a$2\ntags x:y --only $1,$2\nlogin $1 $2\nsay $1 $2\nsay $2";
    registry.define("each", lines).unwrap();
    let log = Arc::new(Mutex::new(Vec::new()));
    let kept = log.clone();
    let dispatcher = Dispatcher::<Sample>::new()
        .registry(&registry)
        .after(move |call, ()| kept.lock().unwrap().push(call.line().to_owned()));
    dispatcher.dispatch("each login 'b c'", &mut ()).unwrap();
    let expected = [
        "set $'login' --tag=$'ab c'",
        "tags x:y --only $'login',$'b c'",
        "login $'login' ***",
        "say ***",
        "say $'b c'",
        "each *** ***",
    ];
    assert_eq!(*log.lock().unwrap(), expected);
}

#[test]
fn a_line_with_its_arguments_keeps_to_the_limit() {
    let registry = Registry::<Sample>::new();
    registry.define("x", "del $1$1$1").unwrap();
    let limits = Limits::new().line_bytes(34);
    let dispatcher = Dispatcher::<Sample>::new().limits(limits).registry(&registry);
    assert!(dispatcher.dispatch("x 0123456789", &mut ()).is_ok());
    let error = dispatcher.dispatch("x 0123456789a", &mut ()).unwrap_err();
    assert_eq!(error.to_string(), "in `x`, line 1: the line is longer than the limit of 34 bytes");
}

/// For each command of the sample, its name and the phrases that may follow besides a parameter.
const FORMS: &[(&str, &[&str])] = &[
    ("set", &["a", "--ttl $1", "--ttl=$2", "-t $3", "-nv", "--tag $2", "--tag=x$1", "--"]),
    ("del", &["a", "--", "x$1$2"]),
    ("say", &["--role $1 $2", "--role=$2 $3"]),
    ("give", &["a", "to", "to $2", "now"]),
    ("smooth", &["1", "2,a", "2,a;3,b"]),
    ("tags a:b", &["--only $1", "--only a,b"]),
    ("tp", &["1", "bob"]),
    ("new", &["train", "3"]),
    ("raw", &["a", "x$1"]),
    ("wire", &["--a", "x$3"]),
    ("login", &["bob"]),
    ("find", &["--color", "--color=$1", "-j", "-j $2", "--skip", "--skip=$1", "a", "--"]),
    ("find", &["--exec", "--exec=$1", ";", "--mark $1", "--file $2", "--json", "--no-follow"]),
    ("cp", &["a"]),
    ("run", &["--a", "a"]),
    ("ban", &["7", "bob"]),
    ("span", &["1", "--wide", "--token $3"]),
    ("launch", &["--env $1", "--env k=$2", "--env $3=v", "--timeout $1", "--host=$2"]),
    ("user", &["add", "--realm $1", "admin"]),
];

fn body() -> impl Strategy<Value = (usize, String)> {
    (0..FORMS.len()).prop_flat_map(|index| {
        let (name, phrases) = FORMS[index];
        let phrase = prop_oneof![select(phrases), select(&["$1", "$2", "$3"][..])];
        // A `rest` is taken as it is typed, so there quotes work only around all of it.
        let most = if name == "say" { 1 } else { 4 };
        vec(phrase, 1..=most)
            .prop_map(move |phrases| (index, format!("{name} {}", phrases.join(" "))))
    })
}

fn argument() -> impl Strategy<Value = String> {
    let ordinary = select(
        &["1", "7", "-2", "1h", "alpha", "a=b", "admin", "train", "to", ";", "--", "a,b", ""][..],
    );
    prop_oneof![2 => ordinary.prop_map(String::from), 1 => text()]
}

/// Returns `body` with each argument quoted in place, as the POSIX dialect reads it.
fn typed(body: &str, arguments: &[String]) -> String {
    let mut pieces = body.split('$');
    let mut line = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let argument = &arguments[usize::from(piece.as_bytes()[0] - b'1')];
        // For an argument with `if_fits`, `$''` means that it is absent.
        line.push_str(if argument.is_empty() && body.starts_with("ban") { "'" } else { "$'" });
        // Only ASCII is escaped, since an escaped look-alike character is read more strictly.
        for c in argument.chars() {
            if c.is_ascii() {
                write!(line, "\\x{:02x}", u32::from(c)).unwrap()
            } else {
                line.push(c)
            }
        }
        line.extend(["'", &piece[1..]]);
    }
    line
}

fn result(
    dispatched: Result<Outcome<String>, DispatchError<impl Sized>>,
) -> Result<String, ErrorKind> {
    match dispatched {
        Ok(Outcome::Done(line)) => Ok(line),
        Err(DispatchError::Parse(error)) => Err(error.kind()),
        _ => panic!("the line neither ran nor failed to parse"),
    }
}

#[test]
fn any_arguments_give_what_the_typed_line_gives() {
    let mut runner = TestRunner::new(seeded(0));
    let cases = (body(), vec(argument(), 3));
    let posix = Dispatcher::<Sample>::new().dialect(Dialect::Posix);
    let mut forms_that_ran = BTreeSet::new();
    for _ in 0..20_000 {
        let ((form, body), arguments) = cases.new_tree(&mut runner).unwrap().current();
        let expected = result(posix.dispatch(&typed(&body, &arguments), &mut ()));
        let registry = Registry::<Sample>::new();
        if registry.define("x", &body).is_err() {
            // These replace an earlier occurrence, and a parameter that nothing reads is refused.
            let drops_parameter =
                [" -j", "--realm"].iter().any(|name| body.matches(name).count() > 1);
            assert!(
                expected.is_err() || drops_parameter,
                "`{body}` can't be defined, but runs with {arguments:?}"
            );
            continue;
        }
        let count = (1..=3).rfind(|number| body.contains(&format!("${number}"))).unwrap_or(0);
        let call = [&["x".to_owned()], &arguments[..count]].concat();
        let stored = Dispatcher::<Sample>::new().registry(&registry);
        assert_eq!(
            result(stored.dispatch_words(&call, &mut ())),
            expected,
            "`{body}` {arguments:?}"
        );
        if expected.is_ok() && count > 0 {
            forms_that_ran.insert(form);
        }
    }
    assert!(forms_that_ran.into_iter().eq(0..FORMS.len()));
}
