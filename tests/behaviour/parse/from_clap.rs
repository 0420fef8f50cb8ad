//! The forms of argument that programs bring from clap.

use command_core::{Cli, Dispatcher, ErrorKind, Format, Parse};

use crate::support::{assert_has, kind, message, strings};

/// Returns the value of `line`, and checks that it is written as a line that gives it again.
#[track_caller]
fn round_trip<T: command_core::Owned + Format + PartialEq + std::fmt::Debug>(line: &str) -> T {
    let parse = |line: &str| T::parse(line).unwrap();
    let value = parse(line);
    assert_eq!(parse(&value.to_line()), value, "{line} is written as {}", value.to_line());
    value
}

fn candidates<T: Parse + command_core::__private::Hooks<()>>(line: &str) -> Vec<String> {
    let completions = Dispatcher::<T>::new().complete(line, line.len(), &());
    completions.candidates().iter().map(|candidate| candidate.text().into()).collect()
}

#[derive(Parse, Format, Debug, PartialEq)]
#[command(one_of)]
enum Width {
    #[arg(short = '1', no_long)]
    One,
    #[arg(short = 'w', no_long)]
    Columns(#[arg] u8),
    #[command(hidden_alias = "broad")]
    Wide,
}

#[derive(Parse, Format, Debug, PartialEq)]
enum Spelt {
    #[command(hidden_alias = "dir", alias = "ls")]
    List {
        #[arg(long, hidden_alias = "tint", hidden_alias = 't', alias = "colour", alias = 'c')]
        color: bool,
        #[arg(short = 'I', long, negatable = "ignore")]
        no_ignore: Option<bool>,
        #[arg(flatten)]
        width: Option<Width>,
    },
}

#[test]
fn a_hidden_alias_works_and_is_never_revealed() {
    for line in ["dir --tint --broad", "DIR -t --wide", "ls -c --wide"] {
        assert_eq!(round_trip::<Spelt>(line), round_trip("list --color --wide"));
    }
    let help = Cli::<Spelt>::new().help();
    let pages = [help.to_string(), help.markdown(), help.man_page("2026-01-31")].concat();
    assert_has!(pages, "[aliases: ls]", "aliases: -c, --colour");
    for hidden in ["dir", "tint", "-t", "broad"] {
        assert_has!(pages, !hidden);
    }
    assert_has!(message(Spelt::parse("dirr")), !"`dir`");
    assert_has!(message(Spelt::parse("list --tintt")), !"`--tint`");
    assert_eq!([candidates::<Spelt>("d"), candidates::<Spelt>("list --t")], [[""; 0]; 2]);
    assert_eq!(Spelt::spec().commands().next().unwrap().aliases(), ["ls"]);
}

#[test]
fn a_flag_may_name_its_opposite() {
    let state = |line| {
        let Spelt::List { no_ignore, .. } = round_trip(line);
        no_ignore
    };
    assert_eq!(["list", "list -I", "list -I --IGNORE"].map(state), [None, Some(true), Some(false)]);
    assert_eq!(state("list --ignore --no-ignore"), Some(true));
    assert_eq!(kind(Spelt::parse("list --no-no-ignore")), ErrorKind::UnknownOption);
    assert_has!(message(Spelt::parse("list --ignor")), "did you mean `--ignore`?");
    assert_has!(message(Spelt::parse("help list")), "-I, --no-ignore | --ignore\n");
    assert_eq!(candidates::<Spelt>("list --i"), ["--ignore"]);
}

#[test]
fn a_variant_of_one_of_may_have_no_long_name() {
    let width = |line| {
        let Spelt::List { width, .. } = round_trip(line);
        width
    };
    assert_eq!(["list -1", "list -w3"].map(width), [Some(Width::One), Some(Width::Columns(3))]);
    assert_eq!(kind(Spelt::parse("list --one")), ErrorKind::UnknownOption);
    assert_has!(message(Spelt::parse("help list")), "[-1 | -w <columns> | --wide]");
}
