use std::sync::{Arc, Mutex};

use command_core::{Denied, DispatchError, Dispatcher};
use command_sample::sample::Sample;

use crate::support::{Console, Desk, Failure, console, run};

#[test]
fn middleware_runs_around_the_handler_and_may_refuse() {
    let dispatcher = console()
        .before(|call, desk| {
            desk.log.push(format!("before {}", call.name()));
            if call.name() == "burn" { Err(Denied::new("too hot")) } else { Ok(()) }
        })
        .after(|call, desk| {
            desk.log.push(format!("after {} {} {}", call.name(), call.succeeded(), desk.number))
        });
    let desk = &mut Desk::default();
    assert_eq!(run(&dispatcher, desk, "SET 2"), "");
    assert_eq!(run(&dispatcher, desk, "burn"), "error: too hot");
    assert_eq!(
        dispatcher.dispatch_command(Console::Fail, desk),
        Err(DispatchError::Handler(Failure::Broke))
    );
    for unrun in ["help", "wipe", "nonsense", ""] {
        run(&dispatcher, desk, unrun);
    }
    assert_eq!(
        desk.log,
        ["before set", "after set true 2", "before burn", "before fail", "after fail false 2"]
    );
}

#[test]
fn middleware_sees_no_secret_and_no_control_character() {
    let desk = &mut Desk::default();
    let dispatcher =
        console().after(|call, desk| desk.log.push(call.line().into())).registry(&desk.registry);
    desk.registry.define("su", "login root $1").unwrap();
    run(&dispatcher, desk, "login  bob 'hunter 2' ");
    dispatcher.dispatch_words(&["login", "b b", "hunter2"], desk).unwrap();
    run(&dispatcher, desk, "su hunter2");
    run(&dispatcher, desk, "say a\nb");
    assert_eq!(
        desk.log,
        ["login  bob ***", "login \"b b\" ***", "login root ***", "su ***", r"say a\nb"]
    );
    assert!(desk.admin);
}

#[test]
fn a_command_that_is_a_value_has_its_arguments_if_it_derives_format() {
    let log = Arc::new(Mutex::new(Vec::new()));
    let kept = log.clone();
    let dispatcher = Dispatcher::<Sample>::new()
        .after(move |call, ()| kept.lock().unwrap().push(call.line().to_owned()));
    let login = Sample::Login { user: "b b".into(), password: "hunter2".into() };
    for command in [Sample::NewTrain { cars: 3 }, login] {
        dispatcher.dispatch_command(command, &mut ()).unwrap();
    }
    assert_eq!(*log.lock().unwrap(), ["new train 3", "login \"b b\" ***"]);

    let desk = &mut Desk::default();
    let unformatted = console().after(|call, desk| desk.log.push(call.line().into()));
    unformatted.dispatch_command(Console::Set { number: 1 }, desk).unwrap();
    assert_eq!(desk.log, ["set"]);
}
