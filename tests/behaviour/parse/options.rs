//! Each row goes through a line, through split words and through a program's arguments.

use command_core::{ErrorKind, Parse, Parser};

use crate::support::{assert_has, kind, message, strings};

#[derive(Parse, Debug, Default, PartialEq)]
struct Args {
    values: Vec<String>,
    #[arg(short)]
    a: bool,
    #[arg(short)]
    b: bool,
    #[arg(short, count)]
    c: u8,
    #[arg(short, long)]
    opt: Option<String>,
    #[arg(long, default = false)]
    flag: bool,
}

#[track_caller]
fn parse(line: &str) -> Result<Args, ErrorKind> {
    let words: Vec<_> = line.split(' ').collect();
    let result = Args::parse(line).map_err(|error| error.kind());
    assert_eq!(
        Parser::<Args>::new().parse_words(&words).map_err(|error| error.kind()),
        result,
        "{line}"
    );
    assert_eq!(Args::parse_args(&words).map_err(|error| error.kind()), result, "{line}");
    result
}

fn with_opt(value: &str) -> Result<Args, ErrorKind> {
    Ok(Args { opt: Some(value.into()), ..Args::default() })
}

fn with_values(values: &[&str]) -> Result<Args, ErrorKind> {
    Ok(Args { values: strings(values), ..Args::default() })
}

#[test]
fn clusters_and_attached_values() {
    assert_eq!(parse("-abcc"), Ok(Args { a: true, b: true, c: 2, ..Args::default() }));
    for (line, value) in
        [("-ovalue", "value"), ("-o=value", "value"), ("--opt=a=b", "a=b"), ("--opt=", "")]
    {
        assert_eq!(parse(line), with_opt(value));
    }
    assert_eq!(parse("-aox"), Ok(Args { a: true, ..with_opt("x").unwrap() }));
}

#[test]
fn negative_numbers_and_a_lone_dash_are_values() {
    assert_eq!(parse("-5 -.5 -1e-3 -0x10 -"), with_values(&["-5", "-.5", "-1e-3", "-0x10", "-"]));
}

#[test]
fn an_option_takes_any_value_but_a_declared_option() {
    assert_eq!((parse("-o -5"), parse("-o -x")), (with_opt("-5"), with_opt("-x")));
    for line in ["-o --flag", "-o --", "-o"] {
        assert_eq!(parse(line), Err(ErrorKind::MissingValue));
    }
}

#[test]
fn two_dashes_end_the_options_once() {
    assert_eq!(parse("-- -a -- --help"), with_values(&["-a", "--", "--help"]));
}

#[test]
fn a_quoted_word_is_a_value() {
    assert_eq!(
        Args::parse(r#""-a" '--flag' $'--' -o "--flag""#).unwrap(),
        Args { values: strings(&["-a", "--flag", "--"]), ..with_opt("--flag").unwrap() }
    );
}

#[test]
fn a_phones_dash_is_a_declared_option_or_text() {
    assert_eq!((parse("—opt x"), parse("—well")), (with_opt("x"), with_values(&["—well"])));
}

#[test]
fn an_undeclared_option_is_an_error_with_a_suggestion() {
    assert_eq!(
        (parse("--falg"), parse("-az")),
        (Err(ErrorKind::UnknownOption), Err(ErrorKind::UnknownOption))
    );
    assert_has!(message(Args::parse("--falg")), "did you mean `--flag`?");
}

#[test]
fn a_flag_takes_no_value_and_an_option_only_one() {
    assert_eq!(parse("--flag=x"), Err(ErrorKind::UnexpectedValue));
    assert_eq!(parse("-o a --opt b"), Err(ErrorKind::RepeatedOption));
}

#[test]
fn options_stand_anywhere() {
    for line in ["-a x y", "x -a y", "x y -a"] {
        assert_eq!(parse(line), Ok(Args { a: true, ..with_values(&["x", "y"]).unwrap() }));
    }
}

#[test]
fn keywords_count_only_after_the_required_positionals() {
    #[derive(Parse, Debug, PartialEq)]
    struct Set(String, Option<String>, #[arg(keyword = "EX")] Option<u8>);
    for parse in [Set::parse, |line: &str| Set::parse_args(line.split(' '))] {
        assert_eq!(parse("ex ex 10"), Ok(Set("ex".into(), None, Some(10))));
        assert_eq!(kind(parse("a ex")), ErrorKind::MissingValue);
    }
    assert_eq!(Set::parse("a 'ex'"), Ok(Set("a".into(), Some("ex".into()), None)));
}

#[cfg(unix)]
#[test]
fn arguments_that_are_not_utf8_are_kept_in_paths_and_refused_elsewhere() {
    use std::ffi::{OsStr, OsString};
    use std::os::unix::ffi::OsStrExt;

    #[derive(Parse, Debug)]
    struct Files(
        std::path::PathBuf,
        #[arg(long = "raw")] OsString,
        #[arg(long = "text")] Option<String>,
    );
    let os = OsStr::from_bytes;
    let files = Files::parse_args([os(b"a\xff"), os(b"--raw=\xfe")]).unwrap();
    assert_eq!((files.0.as_os_str(), &*files.1, files.2), (os(b"a\xff"), os(b"\xfe"), None));
    assert_has!(
        message(Files::parse_args([os(b"a"), os(b"--raw=b"), os(b"--text=\xff")])),
        r"`\xff` for `--text`; expected UTF-8"
    );
}
