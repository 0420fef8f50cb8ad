use std::net::Ipv4Addr;
use std::str::FromStr;

use command_core::{ErrorKind, List, Parse, Parser};
use command_sample::sample::{Action, Sample, User};

use crate::support::{assert_has, kind, message, strings};

#[test]
fn positionals_are_required_optional_repeated_or_counted() {
    #[derive(Parse, Debug, PartialEq)]
    struct Shapes {
        point: (i8, String),
        corners: Option<[u8; 2]>,
        pairs: Vec<(char, u8)>,
    }
    assert_eq!(
        Shapes::parse("-1 a"),
        Ok(Shapes { point: (-1, "a".into()), corners: None, pairs: vec![] })
    );
    assert_eq!(Shapes::parse("1 a 2 3 x 4 y 5").unwrap().pairs, [('x', 4), ('y', 5)]);
    for line in ["1", "1 a 2", "1 a 2 3 x"] {
        assert_eq!(kind(Shapes::parse(line)), ErrorKind::MissingArgument, "{line}");
    }
    assert_eq!(kind(Sample::parse("del")), ErrorKind::MissingArgument);
}

#[test]
fn defaults_ranges_checks_and_parsers() {
    const MOST: u8 = 9;
    fn even(number: &u8) -> Result<(), String> {
        number.is_multiple_of(2).then_some(()).ok_or(format!("{number} is odd"))
    }
    fn ordered((low, high): &(u8, u8)) -> Result<(), &'static str> {
        (low <= high).then_some(()).ok_or("the ends are swapped")
    }
    fn hex(text: &str) -> Result<u32, std::num::ParseIntError> {
        u32::from_str_radix(text, 16)
    }
    #[derive(Parse, Debug, PartialEq)]
    struct Tuned {
        #[arg(default = MOST - 1, range = 2..MOST, check = even)]
        level: u8,
        #[arg(long, default = "home")]
        name: String,
        #[arg(long, with = hex, default)]
        colour: u32,
        #[arg(long, check = ordered, default = (1, 2))]
        span: (u8, u8),
        #[arg(long, default = vec![Ipv4Addr::LOCALHOST])]
        hosts: Vec<Ipv4Addr>,
        #[arg(short, count, range = ..=2)]
        verbose: u8,
        #[arg(skip, default = 7)]
        seven: u8,
    }
    let usual = Tuned {
        level: 8,
        name: "home".into(),
        colour: 0,
        span: (1, 2),
        hosts: vec![Ipv4Addr::LOCALHOST],
        verbose: 0,
        seven: 7,
    };
    assert_eq!(Tuned::parse(""), Ok(usual));
    assert_eq!(Tuned::parse("--colour ff").unwrap().colour, 255);
    for (line, hint) in [
        ("10", "expected 2 to below 9"),
        ("3", "3 is odd"),
        ("--span 2 1", "swapped"),
        ("-vvv", "at most 2"),
        ("--colour z", "invalid digit"),
    ] {
        assert_has!(message(Tuned::parse(line)), hint);
    }
    for shown in ["[default: 8]", "[default: home]", "[default: 1 2]", "[default: 127.0.0.1]"] {
        assert_has!(Tuned::help().width(200), shown);
    }
}

#[test]
fn delimiters_give_lists_and_records() {
    #[derive(Parse, Debug, PartialEq)]
    enum Plot {
        Smooth(u8, #[arg(delimiter = ';')] Vec<f32>),
        Path(#[arg(delimiter = ';')] Vec<(i8, i8)>),
        Size(#[arg(delimiter = 'x')] (u16, u16)),
    }
    assert_eq!(Plot::parse("smooth 3 1.5;-2;3"), Ok(Plot::Smooth(3, vec![1.5, -2.0, 3.0])));
    assert_eq!(Plot::parse("path 1,2;-3,4"), Ok(Plot::Path(vec![(1, 2), (-3, 4)])));
    assert_eq!(Plot::parse("size 640x480"), Ok(Plot::Size((640, 480))));
    assert_eq!(Plot::parse("smooth 3 1;x;3").unwrap_err().span(), 11..12);
    assert_has!(message(Plot::parse("path 1,2;3")), "expected 2 values separated by `,`");
}

#[test]
fn conflicts_and_requirements() {
    #[derive(Parse, Debug)]
    struct Shared {
        #[arg(long)]
        _quiet: bool,
    }
    #[derive(Parse, Debug)]
    struct Related {
        #[arg(long, conflicts = _xx)]
        _nx: bool,
        #[arg(flatten)]
        _shared: Shared,
        #[arg(long)]
        _xx: bool,
        #[arg(long, requires = _nx)]
        _ttl: Option<u8>,
    }
    assert!(Related::parse("--nx --quiet --ttl 1").is_ok());
    assert_eq!(message(Related::parse("--nx --xx")), "`--xx` can't be used with `--nx`");
    assert_eq!(message(Related::parse("--ttl 1")), "`--ttl` needs `--nx`");
}

#[test]
fn overloads_are_tried_in_order_and_the_furthest_error_wins() {
    assert_eq!(Sample::parse("tp 1 2 3"), Ok(Sample::TpTo([1, 2, 3])));
    assert_eq!(Sample::parse("tp alice"), Ok(Sample::TpPlayer { player: "alice".into() }));
    assert_has!(message(Sample::parse("tp 1 2 x")), "invalid value `x`");
    assert_has!(message(Sample::parse("tp 1 2")), "missing");
    assert_has!(message(Sample::parse("tp alice bob")), "unexpected argument `bob`");
    let help = message(Sample::parse("help tp"));
    assert_has!(help, "Usage: tp <place> <place> <place>");
    assert_has!(help, "Usage: tp <player>");
}

#[test]
fn undeclared_options_are_kept_in_order_for_a_second_parser() {
    #[derive(Parse, Debug)]
    struct Outer {
        #[arg(long)]
        known: u8,
        #[arg(unknown)]
        others: Vec<String>,
    }
    #[derive(Parse, Debug, PartialEq)]
    struct Inner(#[arg(long = "depth")] u8, #[arg(short = 'x')] bool, #[arg(long = "mode")] String);
    let outer = Outer::parse("--depth 3 --known 1 -x --mode=a").unwrap();
    assert_eq!((outer.known, &outer.others), (1, &strings(&["--depth", "3", "-x", "--mode=a"])));
    assert_eq!(Parser::<Inner>::new().parse_words(&outer.others), Ok(Inner(3, true, "a".into())));
}

#[test]
fn a_fallback_takes_the_lines_that_name_nothing() {
    #[derive(Parse, Debug, PartialEq)]
    enum Calc {
        Quit,
        #[command(fallback)]
        Eval(#[arg(rest)] String),
    }
    assert_eq!(Calc::parse("quit"), Ok(Calc::Quit));
    for line in ["1 + 2", "-x * \"", "quite"] {
        assert_eq!(Calc::parse(line), Ok(Calc::Eval(line.into())));
    }
}

#[test]
fn sets_nest_and_flatten() {
    #[derive(Parse, Debug, PartialEq)]
    enum Common {
        Ping,
    }
    #[derive(Parse, Debug, PartialEq)]
    enum Shell<App> {
        #[command(flatten)]
        Common(Common),
        App(App),
    }
    assert_eq!(Shell::<Common>::parse("ping"), Ok(Shell::Common(Common::Ping)));
    assert_eq!(Shell::parse("app PING"), Ok(Shell::App(Common::Ping)));
    let add = Some(Action::Add { name: "bob".into(), role: None });
    for line in ["user --realm r add bob", "user add bob --realm r"] {
        assert_eq!(
            Sample::parse(line),
            Ok(Sample::User(User { realm: Some("r".into()), action: add.clone() }))
        );
    }
    assert_eq!(Sample::parse("user"), Ok(Sample::User(User { realm: None, action: None })));
}

#[test]
fn in_a_literal_set_dashes_and_help_are_text() {
    #[derive(Parse, Debug, PartialEq)]
    #[command(literal)]
    enum Wire {
        Get(#[arg] Vec<String>),
    }
    assert_eq!(Wire::parse("get --help -- -x"), Ok(Wire::Get(strings(&["--help", "--", "-x"]))));
    assert_eq!(
        (kind(Wire::parse("help")), kind(Wire::parse("--help"))),
        (ErrorKind::UnknownCommand, ErrorKind::UnknownCommand)
    );
}

#[test]
fn generics_cfg_and_raw_identifiers() {
    #[derive(Parse, Debug, PartialEq)]
    enum Mixed<'a, 'b, T: FromStr, const N: usize> {
        r#Type {
            r#in: &'a str,
            #[cfg(false)]
            gone: u8,
            #[arg(long)]
            r#as: Option<&'b str>,
        },
        #[cfg(false)]
        Gone,
        HTTPGet2(#[arg] List<T, N>),
    }
    let mut parser = Parser::<Mixed<Ipv4Addr, 1>>::new();
    assert_eq!(parser.parse("type a --as b"), Ok(Mixed::Type { r#in: "a", r#as: Some("b") }));
    assert_eq!(
        parser.parse("http-get2 127.0.0.1"),
        Ok(Mixed::HTTPGet2([Ipv4Addr::LOCALHOST].into()))
    );
    assert_eq!(kind(parser.parse("http-get2 1.1.1.1 2.2.2.2")), ErrorKind::Limit);
    assert_eq!(kind(parser.parse("gone")), ErrorKind::UnknownCommand);
}

#[test]
fn a_declaration_may_come_from_a_macro() {
    macro_rules! declare {
        ($type:ty, $range:expr) => {
            #[derive(Parse, Debug, PartialEq)]
            struct Made(#[arg(range = $range)] $type);
        };
    }
    declare!(Option<u8>, 1..=2);
    assert_eq!(
        (Made::parse(""), kind(Made::parse("3"))),
        (Ok(Made(None)), ErrorKind::InvalidValue)
    );
}
