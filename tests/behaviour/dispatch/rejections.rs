//! What `on_rejected` sees. `crossed` shows that it hears once of each refusal.

use command_core::{Command, Denied, Dispatcher, ErrorKind, Outcome, Parse, Registry};
use serde_json::json;

type Log = Vec<(String, ErrorKind, String)>;

#[derive(Parse, Command)]
#[command(context = Log, output = u8, error = Denied)]
enum Act {
    #[command(run = |_, number| number)]
    Echo { number: u8 },
    #[command(run = |_, _, _| 0)]
    Login {
        pin: u8,
        #[arg(long, secret)]
        token: String,
    },
    #[command(guard = |_| false, run = |_, _| 0)]
    Unlock {
        #[arg(secret)]
        code: String,
    },
}

fn dispatcher() -> Dispatcher<Act, Log> {
    Dispatcher::<Act, Log>::new().on_rejected(|rejection, log| {
        log.push((rejection.line(), rejection.kind(), rejection.reason().to_string()));
    })
}

#[test]
fn it_sees_the_line_the_kind_and_the_reason() {
    let mut log = Log::new();
    for line in ["echo 1", "help", "echo --help", "", "# note", " echo \x1b "] {
        let _ = dispatcher().dispatch(line, &mut log);
    }
    let _ = dispatcher().dispatch_words(&["echo", "a b"], &mut log);
    let _ = dispatcher().dispatch_json("ecko", &json!({}), &mut log);
    let _ = dispatcher().dispatch_json("echo", &json!({"numbr": 1}), &mut log);
    let expected = [
        (r"echo \x1b", ErrorKind::InvalidValue, r"invalid value `\x1b` for `<number>`"),
        ("echo \"a b\"", ErrorKind::InvalidValue, "invalid value `a b` for `<number>`"),
        ("ecko", ErrorKind::UnknownCommand, "unknown tool `ecko`"),
        ("echo ?", ErrorKind::UnknownOption, "unknown property `numbr`"),
    ];
    let seen = log.iter().map(|(line, kind, why)| (&**line, *kind, why.split(';').next().unwrap()));
    assert_eq!(Vec::from_iter(seen), expected);
}

#[test]
fn it_sees_no_secret() {
    let mut log = Log::new();
    let lines =
        ["unlock hunter2", "unlok hunter2", "login x --token hunter2", "login x --tokn=hunter2"];
    for line in lines {
        dispatcher().dispatch(line, &mut log).unwrap_err();
        dispatcher().dispatch_words(&Vec::from_iter(line.split(' ')), &mut log).unwrap_err();
    }
    dispatcher().dispatch_json("unlock", &json!({"code": "hunter2"}), &mut log).unwrap_err();
    dispatcher()
        .dispatch_json("login", &json!({"pin": 300, "token": "hunter2"}), &mut log)
        .unwrap_err();
    dispatcher().dispatch_command(Act::Unlock { code: "hunter2".into() }, &mut log).unwrap_err();
    assert_eq!(log.len(), 2 * lines.len() + 3);
    assert!(!format!("{log:?}").contains("hunter2"), "{log:?}");
    assert_eq!(
        [&log[0].0, &log[1].0, &log[9].0],
        ["unlock ***", "unlock ***", "login 300 --token ***"]
    );
}

#[test]
fn into_output_gives_the_last_output() {
    let registry = Registry::new();
    registry.define("both", "echo 1\necho 2").unwrap();
    let dispatcher = dispatcher().registry(&registry);
    let output = |line| dispatcher.dispatch(line, &mut Log::new()).map(Outcome::into_output);
    assert_eq!(["echo 7", "both", "help"].map(output), [Ok(Some(7)), Ok(Some(2)), Ok(None)]);
}
