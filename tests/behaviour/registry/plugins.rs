use command_core::{Command, Parse, Plugin, RegistryErrorKind, Repl};

use crate::support::{Desk, Failure, assert_has, console, run};

/// Add two numbers.
#[derive(Parse, Command)]
#[command(register, alias = "plus", context = Desk, output = String, error = Failure, run = sum)]
struct Sum {
    #[arg(complete = numbers)]
    a: i32,
    b: i32,
}

fn sum(_: &mut Desk, a: i32, b: i32) -> String {
    (a + b).to_string()
}

fn numbers(desk: &Desk) -> [i32; 1] {
    [desk.number]
}

#[derive(Parse)]
#[command(context = Desk)]
enum Pack<'a> {
    Greet {
        name: &'a str,
    },
    #[command(guard = Desk::is_admin)]
    Nuke,
}

fn pack() -> Plugin<Desk, String, Failure> {
    Plugin::from_fn::<Pack>(|_, command| {
        Ok(if let Pack::Greet { name } = command { format!("hi {name}") } else { "boom".into() })
    })
}

#[test]
fn a_plugin_is_like_any_other_command() {
    let desk = &mut Desk::default();
    let dispatcher = console()
        .abbreviations(true)
        .after(|call, desk| desk.log.push(call.name().into()))
        .registry(&desk.registry);
    desk.registry.add_registered().unwrap();
    desk.registry.add(pack()).unwrap();
    for (line, output) in [
        ("sum 1 2", "3"),
        ("PLUS 1 -2", "-1"),
        ("gr $'b\\x6fb'", "hi bob"),
        ("nuke", "error: `nuke` is not allowed"),
    ] {
        assert_eq!(run(&dispatcher, desk, line), output);
    }
    assert_eq!(desk.log, ["sum", "sum", "greet"]);
    assert_has!(run(&dispatcher, desk, "help"), "Add two numbers.");
    assert_has!(run(&dispatcher, desk, "help"), !"nuke");
    assert_has!(run(&dispatcher, desk, "help sum"), "Usage: sum <a> <b>");
    assert_has!(run(&dispatcher, desk, "help greet"), "Usage: greet <name>");
    assert_has!(run(&dispatcher, desk, "smu"), "did you mean `sum`?");
    assert_has!(
        dispatcher.dispatch("sum 1 x", desk).unwrap_err().report("sum 1 x"),
        "  sum 1 x\n        ^"
    );
    let first = |line: &str| {
        dispatcher
            .complete(line, line.len(), desk)
            .candidates()
            .first()
            .map(|first| first.text().to_string())
    };
    assert_eq!(
        [first("gre"), first("sum "), first("nu")],
        [Some("greet".into()), Some("0".into()), None]
    );
}

#[test]
fn a_clash_is_an_error_and_changes_nothing() {
    let desk = &mut Desk::default();
    let dispatcher = console().registry(&desk.registry);
    desk.registry.add(Plugin::of::<Sum>()).unwrap();
    for name in ["SHOW", "plus", "help", "undo", "show all"] {
        assert_eq!(
            desk.registry.add(pack().name(name)).unwrap_err().kind(),
            RegistryErrorKind::NameTaken,
            "{name}"
        );
    }
    assert_eq!(
        desk.registry.add(pack().name("#")).unwrap_err().kind(),
        RegistryErrorKind::InvalidName
    );
    assert_eq!(
        desk.registry.replace(pack().name("show")).unwrap_err().kind(),
        RegistryErrorKind::NameTaken
    );
    assert_eq!(run(&dispatcher, desk, "plus 1 1"), "2");
}

#[test]
fn a_handle_removes_only_what_it_added() {
    let desk = &mut Desk::default();
    let dispatcher = console().registry(&desk.registry);
    let old = desk.registry.add(Plugin::of::<Sum>()).unwrap();
    let new = desk.registry.replace(pack().name("sum")).unwrap();
    old.remove().unwrap();
    assert_eq!(run(&dispatcher, desk, "sum greet x"), "hi x");
    new.remove().unwrap();
    assert_has!(run(&dispatcher, desk, "sum greet x"), "unknown command");
    assert_eq!(desk.registry.remove("sum").unwrap_err().kind(), RegistryErrorKind::NotFound);
}

#[test]
fn a_handler_changes_the_registry_while_a_repl_runs() {
    #[derive(Parse)]
    struct Once;
    let (desk, mut printed) = (&mut Desk::default(), Vec::new());
    let dispatcher = console().registry(&desk.registry);
    let once = Plugin::from_fn::<Once>(|desk: &mut Desk, Once| {
        desk.registry.remove("once").and_then(|()| desk.registry.add(Plugin::of::<Sum>())).unwrap();
        Ok("done".into())
    });
    desk.registry.add(once).unwrap();
    Repl::new(&dispatcher).streams(&b"once\nsum 2 2\nonce"[..], &mut printed).run(desk).unwrap();
    assert!(printed.starts_with(b"done\n4\nerror: unknown command `once`"));
}
