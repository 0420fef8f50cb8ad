//! Saved commands, loaded into a fresh console.

use super::console::{Commands, Console, Desk};
use super::library::{DispatchError, Dispatcher, Outcome, RegistryError};

/// Defines those of `definitions` that are valid. Returns the saved text and their names.
pub fn define_and_save(definitions: &[(&'static str, String)]) -> (String, Vec<&'static str>) {
    let desk = Desk::default();
    desk.add_plugins();
    let defined =
        definitions.iter().filter(|(name, body)| desk.registry.define(name, body).is_ok());
    let names = defined.map(|&(name, _)| name).collect();
    (desk.registry.save(), names)
}

/// Returns what is saved again after `load` has filled a fresh registry, or the error.
pub fn save_after(
    load: impl FnOnce(&Commands) -> Result<(), RegistryError>,
) -> Result<String, String> {
    let desk = Desk::default();
    desk.add_plugins();
    load(&desk.registry).map_err(|error| error.to_string())?;
    Ok(desk.registry.save())
}

/// Returns what each of `names` does with up to two arguments, once `saved` is loaded. It leaves out
/// the wording of errors and help, which is no part of the format.
pub fn load_and_run(saved: &str, names: &[&str]) -> String {
    let mut desk = Desk { admin: true, ..Desk::default() };
    desk.add_plugins();
    desk.registry.load(saved).expect("the saved text loads");
    let mut text = String::new();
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
