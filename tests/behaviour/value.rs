use std::borrow::Cow;
use std::net::Ipv4Addr;
use std::num::NonZeroU8;
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;

use command_core::{Format, Parse, Parser, Value};

use crate::support::{assert_has, message};

#[derive(Parse, Debug, PartialEq)]
struct One<T>(T);

#[test]
fn integers_take_a_sign_a_radix_and_underscores() {
    for (text, number) in
        [("+7", 7), ("-0x10", -16), ("0o17", 15), ("0b1_01", 5), ("1_000", 1000), ("010", 10)]
    {
        assert_eq!(One::parse(text), Ok(One::<i32>(number)));
    }
    assert_eq!(One::parse(&i128::MIN.to_string()), Ok(One(i128::MIN)));
    for text in ["0x", "_1", "1.5", "+-1", "٣"] {
        assert_has!(message(One::<i32>::parse(text)), "expected a whole number");
    }
}

#[test]
fn overflow_gives_the_range() {
    assert_has!(message(One::<u8>::parse("256")), "expected 0 to 255");
    assert_has!(message(One::<u8>::parse("-1")), "expected 0 to 255");
    assert_has!(message(One::<i8>::parse(&"9".repeat(60))), "expected -128 to 127");
    assert_has!(message(One::<f32>::parse("1e99")), "too large");
    assert_has!(message(One::<NonZeroU8>::parse("0")), "other than 0");
}

#[test]
fn a_bool_has_four_spellings() {
    for (yes, no) in [("true", "false"), ("YES", "no"), ("on", "Off"), ("1", "0")] {
        assert_eq!((One::parse(yes), One::parse(no)), (Ok(One(true)), Ok(One(false))));
    }
}

#[test]
fn a_decimal_comma_is_told_to_be_a_point() {
    assert_has!(message(One::<f64>::parse("1,5")), "use a point");
    assert_has!(message(One::<u32>::parse("1,5")), "point");
}

#[test]
fn borrowed_types_and_from_str_need_no_attribute() {
    #[derive(Debug, PartialEq)]
    struct Mute;
    impl FromStr for Mute {
        type Err = ();
        fn from_str(text: &str) -> Result<Self, ()> {
            text.is_empty().then_some(Self).ok_or(())
        }
    }
    #[derive(Parse, Debug, PartialEq)]
    struct All<'a>(&'a str, Cow<'a, str>, &'a [u8], &'a Path, Ipv4Addr, Mute);

    let mut parser = Parser::<All>::new();
    let all = All("a\"b", "c".into(), b"\xff", Path::new("d e"), Ipv4Addr::LOCALHOST, Mute);
    assert_eq!(parser.parse(r#""a\"b" c $'\xff' "d e" 127.0.0.1 """#), Ok(all));
    assert_has!(message(parser.parse("a b c d 1.2 ''")), "invalid IPv4 address syntax");
    assert_has!(message(parser.parse("a b c d 1.2.3.4 x")), "invalid value `x`");
}

#[test]
fn choices_and_newtypes() {
    #[derive(Value, Debug, PartialEq)]
    #[command(rename_all = "snake_case")]
    enum Colour {
        DarkRed,
        #[command(hidden)]
        Secret,
    }
    #[derive(Value, Debug, PartialEq)]
    struct Percent(#[arg(range = ..=100)] u8);
    #[derive(Value, Debug, PartialEq)]
    struct Name<'a> {
        text: &'a str,
    }
    #[derive(Parse, Debug, PartialEq)]
    struct Paint<'a>(Colour, Percent, Name<'a>);

    let mut parser = Parser::<Paint>::new();
    assert_eq!(
        parser.parse("secret 0x10 n"),
        Ok(Paint(Colour::Secret, Percent(16), Name { text: "n" }))
    );
    assert_has!(
        message(parser.parse("dark_rde 1 n")),
        "expected one of: dark_red; did you mean `dark_red`?"
    );
    assert_has!(message(parser.parse("dark_red 101 n")), "at most 100");
}

#[test]
fn a_duration_needs_a_unit_and_is_written_as_one_word() {
    #[derive(Parse, Format, Debug, PartialEq)]
    struct Wait(#[arg(range = ..=Duration::from_secs(1 << 62))] Duration);

    for (text, millis) in
        [("90s", 90_000), ("1h30m", 5_400_000), ("'1h 30m'", 5_400_000), ("0s", 0)]
    {
        assert_eq!(Wait::parse(text), Ok(Wait(Duration::from_millis(millis))));
    }
    for text in ["90", "0", "1.5", "1h30", "-1s", "soon", "5parsecs", "''"] {
        assert_has!(message(Wait::parse(text)), "with a unit, such as `90s`");
    }
    assert_has!(message(Wait::parse("99999999999999999999s")), "too large");
    assert_eq!(Wait(Duration::from_secs(5400)).to_line(), "1h30m");
    for duration in
        [Duration::ZERO, Duration::new(1 << 62, 0), Duration::new(3_000_000, 999_999_999)]
    {
        assert_eq!(Wait::parse(&Wait(duration).to_line()), Ok(Wait(duration)));
    }
}
