//! Saved commands, loaded into a fresh console.

use super::console::{Console, Desk};
use super::library::{DispatchError, Dispatcher, Outcome};

/// Defines those of `definitions` that are valid. Returns the saved text and their names.
pub fn define_and_save(definitions: &[(&'static str, String)]) -> (String, Vec<&'static str>) {
    let desk = Desk::default();
    desk.add_plugins();
    let defined =
        definitions.iter().filter(|(name, body)| desk.registry.define(name, body).is_ok());
    let names = defined.map(|&(name, _)| name).collect();
    (desk.registry.save(), names)
}

/// What is saved again once `saved` is loaded, and what each of `names` does with up to two
/// arguments. It leaves out the wording of errors and help, which is no part of the format.
pub fn load_and_run(saved: &str, names: &[&str]) -> String {
    let mut desk = Desk { admin: true, ..Desk::default() };
    desk.add_plugins();
    let loaded = desk.registry.load(saved).map_err(|error| error.kind());
    let mut text = format!("{loaded:?}\n{}", desk.registry.save());
    let dispatcher = Dispatcher::<Console, Desk>::new().registry(&desk.registry);
    for name in names {
        for arguments in ["", "7", "'a b' -- -p"] {
            let line = format!("{name} {arguments}");
            let result = match dispatcher.dispatch(&line, &mut desk) {
                Ok(outcome) => describe(outcome),
                Err(DispatchError::Parse(error)) => format!("{:?}", error.kind()),
                Err(_) => "failed".into(),
            };
            text += &format!("> {line}\n{result}, number {}\n", desk.number);
        }
    }
    text
}

fn describe(outcome: Outcome<String>) -> String {
    match outcome {
        Outcome::Help(_) => "Help".into(),
        Outcome::Batch(all) => all.into_iter().map(describe).collect::<Vec<_>>().join(", "),
        _ => format!("{outcome:?}"),
    }
}
