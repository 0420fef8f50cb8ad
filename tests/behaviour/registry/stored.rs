use command_core::{Dispatcher, Outcome, Registry, RegistryErrorKind};
use command_sample::sample::Sample;

use crate::support::{Desk, assert_has, console, run};

/// What `line` comes to once `text` is loaded.
fn with(text: &str, line: &str) -> String {
    let desk = &mut Desk::default();
    desk.registry.load(text).unwrap();
    run(&console().registry(&desk.registry), desk, line)
}

#[test]
fn a_parameter_is_one_value_and_never_an_option_or_a_command() {
    for argument in ["a b", "--upper", "-u", "--", "x\nwipe", "'\"", "$1", "$'a'", "", "--help"] {
        let desk = &mut Desk::default();
        desk.registry
            .load(
                "a = echo $1 z\nb = say <$1>\nc = echo -p$1\nd = echo --prefix=\"$$ $1\"\ne = a $1",
            )
            .unwrap();
        let dispatcher = console().registry(&desk.registry);
        for (name, output) in [("a", "@|z"), ("b", "<@>"), ("c", "@"), ("d", "$ @"), ("e", "@|z")] {
            assert_eq!(
                dispatcher.dispatch_words(&[name, argument], desk),
                Ok(Outcome::Done(output.replace('@', argument)))
            );
        }
    }
}

#[test]
fn a_parameter_is_never_a_keyword_a_name_or_a_list() {
    let registry = Registry::<Sample>::new();
    registry
        .load("g = give key $1 now\nn = new $1\nm = smooth 1 2,$1;3,x\no = tags a:b --only $1,z")
        .unwrap();
    let dispatcher = Dispatcher::<Sample>::new().registry(&registry);
    for (line, ran) in [
        ("g to", r#"give key "to" now"#),
        ("n train", r#"new "train""#),
        ("m a;4,b", "smooth 1 $'2.0' $'a;4,b' $'3.0' $'x'"),
        ("o x,y", "tags a:b --only $'x,y' --only $'z'"),
    ] {
        assert_eq!(dispatcher.dispatch(line, &mut ()), Ok(Outcome::Done(ran.into())));
    }
}

#[test]
fn it_runs_with_the_callers_guards() {
    assert_eq!(with("clean = wipe\nouter = clean", "outer"), "error: `wipe` is not allowed");
    assert_eq!(with("clean =\n  login root hunter2\n  wipe", "clean"), "\nwiped");
}

#[test]
fn it_is_checked_when_defined() {
    let registry = Desk::default().registry;
    for (body, cause) in [
        ("ecoh", "unknown command `ecoh`"),
        ("$1", "unknown command"),
        ("echo --$1", "unknown option"),
        ("show\nset x", "line 2: invalid value `x`"),
        ("login $1", "missing `<password>`"),
        ("# nothing", "has no lines"),
        ("source x", "unknown command"),
    ] {
        let error = registry.define("x", body).unwrap_err();
        assert_eq!(error.kind(), RegistryErrorKind::InvalidDefinition);
        assert_has!(error, cause);
    }
    assert_has!(registry.define("x", "wipw").unwrap_err(), !"wipe");
    assert_eq!(registry.save(), "");
}

#[test]
fn an_error_at_run_time_names_the_definition() {
    assert_eq!(
        with("put = set $1", "put x"),
        "error: in `put`, line 1: invalid value `x` for `<number>`; expected a whole number"
    );
    assert_has!(with("put = set $1", "put"), "missing `<$1>`");
}

#[test]
fn it_cannot_loop() {
    let registry = Desk::default().registry;
    assert_eq!(registry.define("a", "a").unwrap_err().kind(), RegistryErrorKind::Cycle);
    assert_has!(registry.load("a = b\nb = a").unwrap_err(), "a -> b -> a");
    registry.load("a = show\nb = a").unwrap();
    assert_eq!(registry.redefine("a", "b").unwrap_err().kind(), RegistryErrorKind::Cycle);
    assert_eq!(registry.save(), "a = show\nb = a\n");
}

#[test]
fn what_is_called_stays_until_its_caller_goes() {
    let registry = Desk::default().registry;
    registry.load("a = show\nb = a").unwrap();
    assert_has!(registry.undefine("a").unwrap_err(), "in `b`");
    assert_eq!(
        (registry.undefine("b"), registry.undefine("a"), registry.save()),
        (Ok(()), Ok(()), String::new())
    );
}

/// Programs store this text, so it must load in every release.
#[test]
fn stored_text_keeps_its_meaning() {
    let text = "\u{feff}# Greetings.\r\nmorning =\r\n    set 1\r\n\r\n\tgreet 'a = b'\r\ngreet = echo hi $1\r\nbye = quit";
    assert_eq!((with(text, "morning"), with(text, "bye")), ("\nhi|a = b".into(), "Quit".into()));
    let registry = Desk::default().registry;
    registry.load(text).unwrap();
    assert_eq!(
        registry.save(),
        "morning =\n    set 1\n    greet 'a = b'\ngreet = echo hi $1\nbye = quit\n"
    );
    assert_eq!(
        registry.load("x = show\nnonsense").unwrap_err().to_string(),
        "line 2: expected `name = line`"
    );
    assert_has!(registry.load(b"x = echo caf\xe9").unwrap_err(), "save the text as UTF-8");
}
