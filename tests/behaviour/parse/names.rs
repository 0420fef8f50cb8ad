use command_core::{ErrorKind, Parse, Parser, Value};

use crate::support::{assert_has, kind, message};

#[derive(Value, Debug, PartialEq)]
enum Size {
    Groß,
}

#[derive(Parse, Debug, PartialEq)]
enum Set {
    Quit,
    Öffnen {
        #[arg(short, long)]
        force: bool,
        #[arg(keyword)]
        size: Option<Size>,
    },
    #[command(alias = "g")]
    Get {
        key: String,
    },
    GetAll,
    SaveAs,
    SaveTo,
    #[command(name = "new train")]
    NewTrain,
    #[command(hidden)]
    Quark,
    #[command(case_sensitive, name = "X")]
    Upper,
    #[command(case_sensitive, name = "x")]
    Lower,
}

#[test]
fn names_match_in_any_case_and_values_keep_theirs() {
    assert_eq!(Set::parse("QUIT"), Ok(Set::Quit));
    assert_eq!(
        Set::parse("ÖFFNEN --FORCE SIZE GROSS"),
        Ok(Set::Öffnen { force: true, size: Some(Size::Groß) })
    );
    assert_eq!(Set::parse("G KeY"), Ok(Set::Get { key: "KeY".into() }));
    assert_eq!(kind(Set::parse("öffnen -F")), ErrorKind::UnknownOption);
    assert_eq!((Set::parse("X"), Set::parse("x")), (Ok(Set::Upper), Ok(Set::Lower)));
}

#[test]
fn a_name_may_have_several_words() {
    assert_eq!(Set::parse("New \t TRAIN"), Ok(Set::NewTrain));
    assert_has!(message(Set::parse("new trian")), "did you mean `new train`?");
}

#[test]
fn a_unique_start_selects_and_an_exact_name_wins() {
    let mut parser = Parser::<Set>::new().abbreviations(true);
    assert_eq!(parser.parse("qu"), Ok(Set::Quit));
    assert_eq!(parser.parse("get a"), Ok(Set::Get { key: "a".into() }));
    assert_eq!(parser.parse("get-"), Ok(Set::GetAll));
    let error = parser.parse("sa").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::AmbiguousCommand);
    assert_has!(error, "save-as, save-to");
    assert_eq!(kind(Set::parse("qu")), ErrorKind::UnknownCommand);
}

#[test]
fn help_is_asked_in_four_ways_and_is_also_a_value() {
    assert_has!(message(Set::parse("help")), "Commands:");
    for line in ["help get", "get --help", "get -h", "HELP G", "get a b --help"] {
        let error = Set::parse(line).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Help, "{line}");
        assert_has!(error, "Usage: get <key>");
    }
    assert_eq!(Set::parse("get help"), Ok(Set::Get { key: "help".into() }));
    assert_eq!(kind(Set::parse("help nothing")), ErrorKind::UnknownCommand);
}

#[test]
fn a_set_may_declare_the_names_of_help() {
    #[derive(Parse, Debug, PartialEq)]
    enum Own {
        Help,
        Dial(#[arg(short = 'h', long = "help")] bool),
    }
    assert_eq!(Own::parse("help"), Ok(Own::Help));
    assert_eq!(
        (Own::parse("dial -h"), Own::parse("dial --help")),
        (Ok(Own::Dial(true)), Ok(Own::Dial(true)))
    );
}

#[test]
fn a_hidden_command_runs_and_is_never_shown() {
    assert_eq!(Set::parse("quark"), Ok(Set::Quark));
    assert_has!(Set::help(), !"quark");
    assert_has!(message(Set::parse("quakr")), !"quark");
}
