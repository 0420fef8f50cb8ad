//! The check that every change to a registry passes, and what stays the same across changes.

use std::collections::{HashMap, HashSet};
use std::str::FromStr;
use std::sync::{Arc, LazyLock, Mutex};

use command_core::{
    Command, Dispatcher, Outcome, Parse, Plugin, Registry, RegistryError, RegistryErrorKind,
};
use command_sample::generate::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

use crate::support::{Desk, Failure, assert_has, console, run};

#[derive(Parse)]
struct Bare;

#[derive(Parse)]
struct Number(#[arg] u8);

/// Returns a plugin under `name` that takes no arguments, and gives `answer`.
fn answering(name: &str, answer: &'static str) -> Plugin<Desk, String, Failure> {
    Plugin::from_fn::<Bare>(move |_, _| Ok(answer.into())).name(name)
}

fn plugin(name: &str, takes_number: bool) -> Plugin<Desk, String, Failure> {
    let with_number = Plugin::from_fn::<Number>(|_, Number(number)| Ok(number.to_string()));
    if takes_number { with_number.name(name) } else { answering(name, "") }
}

#[test]
fn a_longer_name_may_not_break_a_line_that_calls_a_shorter_one() {
    let desk = &mut Desk::default();
    desk.registry.load("a = echo $1\nb = a x").unwrap();
    let refusals = [
        desk.registry.define("a x", "echo $1").unwrap_err(),
        desk.registry.add(plugin("A X", true)).unwrap_err(),
    ];
    for error in refusals {
        assert_eq!(error.kind(), RegistryErrorKind::InvalidDefinition);
        assert_has!(error, "in `b`");
    }
    assert_eq!(run(&console().registry(&desk.registry), desk, "b"), "x");
}

#[test]
fn a_longer_name_may_not_close_a_cycle() {
    let registry = Desk::default().registry;
    registry.load("a = echo $1\nb = a x").unwrap();
    assert_eq!(registry.define("a x", "b").unwrap_err().kind(), RegistryErrorKind::Cycle);
}

#[test]
fn a_secret_in_a_redefined_command_reaches_its_callers() {
    let desk = &mut Desk::default();
    desk.registry.load("inner = echo $1\nmiddle = inner $1\nouter = middle $1").unwrap();
    desk.registry.redefine("inner", "login root $1").unwrap();
    let dispatcher =
        console().registry(&desk.registry).after(|call, desk| desk.log.push(call.line().into()));
    run(&dispatcher, desk, "outer hunter2");
    assert_eq!(desk.log, ["login root ***", "inner ***", "middle ***", "outer ***"]);
}

#[test]
fn a_tools_name_never_passes_to_another_command() {
    let desk = &mut Desk::default();
    let registry = desk.registry.clone();
    let dispatcher = console().registry(&registry);
    registry.add(answering("daily-report", "plugin")).unwrap();
    registry.define("daily_report", "say stored").unwrap();
    let mut call = |tool| dispatcher.dispatch_json(tool, &json!({}), desk).ok();
    let stored = dispatcher.tools().pop().unwrap();
    assert_eq!(call("daily_report"), Some(Outcome::Done("plugin".into())));

    registry.replace(answering("daily-report", "new plugin")).unwrap();
    assert_eq!(call("daily_report"), Some(Outcome::Done("new plugin".into())));
    registry.remove("daily-report").unwrap();
    registry.define("daily.report", "say third").unwrap();
    assert_eq!(call("daily_report"), None);
    assert_eq!(call(stored.name()), Some(Outcome::Done("stored".into())));
}

#[test]
fn each_name_of_a_plugin_and_each_stored_command_has_its_own_spec() {
    let desk = &mut Desk::default();
    desk.registry.load("a = show\nb = show").unwrap();
    for name in ["one", "two", "bare"] {
        desk.registry.add(answering(name, "")).unwrap();
    }
    let specs = Arc::new(Mutex::new(HashSet::new()));
    let seen = specs.clone();
    let dispatcher = console().registry(&desk.registry).after(move |call, _| {
        seen.lock().unwrap().insert(call.spec());
    });
    for line in ["a", "b", "one", "two", "bare", "a", "one"] {
        run(&dispatcher, desk, line);
    }
    let specs = specs.lock().unwrap();
    assert_eq!(specs.len(), 6, "five dynamic commands, and `show`");
    assert!(specs.contains(&Bare::spec()));
    assert_eq!(dispatcher.tools().iter().filter(|tool| specs.contains(&tool.spec())).count(), 6);
}

#[test]
fn a_refused_plugin_may_use_the_registry_as_it_is_dropped() {
    struct Tidy(Registry<crate::support::Console<'static>, Desk>);

    impl Drop for Tidy {
        fn drop(&mut self) {
            self.0.define("dropped", "show").unwrap();
        }
    }

    let registry = Desk::default().registry;
    let tidy = Tidy(registry.clone());
    let plugin = Plugin::from_fn::<Bare>(move |_, _| {
        let Tidy(registry) = &tidy;
        Ok(registry.save())
    });
    assert_eq!(registry.add(plugin.name("show")).unwrap_err().kind(), RegistryErrorKind::NameTaken);
    assert_eq!(registry.save(), "dropped = show\n");
}

#[test]
fn a_value_may_change_the_registry_while_it_is_checked() {
    static REGISTRY: LazyLock<Registry<Tools>> = LazyLock::new(Registry::new);

    struct Noted;

    impl FromStr for Noted {
        type Err = RegistryError;

        fn from_str(name: &str) -> Result<Self, RegistryError> {
            REGISTRY.redefine(name, "rest").map(|_| Self)
        }
    }

    #[derive(Parse, Command)]
    enum Tools {
        #[command(run = note)]
        Note { name: Noted },
        #[command(quit)]
        Rest,
    }

    fn note((): &mut (), _: Noted) {}

    REGISTRY.define("outer", "note inner").unwrap();
    assert_eq!(REGISTRY.save(), "outer = note inner\ninner = rest\n");
    let dispatcher = Dispatcher::<Tools>::new().registry(&REGISTRY);
    assert_eq!(dispatcher.dispatch("outer", &mut ()), Ok(Outcome::Done(())));
}

#[test]
fn changes_from_many_threads_are_all_kept() {
    let registry = Desk::default().registry;
    std::thread::scope(|scope| {
        for thread in 0..4 {
            let registry = &registry;
            scope.spawn(move || {
                for number in 0..100 {
                    registry.define(&format!("c{thread}-{number}"), "show").unwrap();
                }
            });
        }
    });
    assert_eq!(registry.save().lines().count(), 400);
}

/// Names that are prefixes of each other, differ only in case, or give the same tool name.
const NAMES: [&str; 9] = ["a", "A", "b", "a b", "a-b", "a_b", "a b c", "b a", "c"];

#[derive(Clone, Debug)]
enum Change {
    Define(&'static str, String),
    Redefine(&'static str, String),
    Load(Vec<(&'static str, String)>),
    Add { name: &'static str, takes_number: bool, replaces: bool },
    Remove(&'static str),
}

fn change() -> impl Strategy<Value = Change> {
    let name = || select(&NAMES[..]);
    let body = || {
        let command = prop_oneof![name(), select(&["echo", "echo", "set", "help"][..])];
        let words = vec(select(&["a", "b", "c", "1", "$1", "'b c'"][..]), 0..3);
        (command, words).prop_map(|(command, words)| format!("{command} {}", words.join(" ")))
    };
    prop_oneof![
        3 => (name(), body()).prop_map(|(name, body)| Change::Define(name, body)),
        2 => (name(), body()).prop_map(|(name, body)| Change::Redefine(name, body)),
        1 => vec((name(), body()), 1..3).prop_map(Change::Load),
        2 => (name(), any::<bool>(), any::<bool>())
            .prop_map(|(name, takes_number, replaces)| Change::Add { name, takes_number, replaces }),
        1 => name().prop_map(Change::Remove),
    ]
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn after_any_changes_the_saved_text_loads_and_each_tool_means_the_same(changes in vec(change(), 1..25)) {
        let desk = &mut Desk::default();
        let registry = desk.registry.clone();
        let dispatcher = console().registry(&registry).before(|call, desk| {
            desk.log.push(call.name().into());
            Ok(())
        });
        let mut plugins = HashMap::new();
        let mut meanings = HashMap::new();
        for change in changes {
            let saved = registry.save();
            let result = match &change {
                Change::Define(name, body) => registry.define(name, body).map(drop),
                Change::Redefine(name, body) => registry.redefine(name, body).map(drop),
                Change::Load(all) => {
                    registry.load(String::from_iter(all.iter().map(|(name, body)| format!("{name} = {body}\n"))))
                }
                &Change::Add { name, takes_number, replaces } => {
                    let add = if replaces { Registry::replace } else { Registry::add };
                    add(&registry, plugin(name, takes_number)).map(|_| {
                        plugins.insert(name.to_lowercase(), takes_number);
                    })
                }
                Change::Remove(name) => registry.remove(name).map(|()| {
                    plugins.remove(&name.to_lowercase());
                }),
            };
            prop_assert!(result.is_ok() || registry.save() == saved);

            let copy = Desk::default().registry;
            for (name, &takes_number) in &plugins {
                copy.add(plugin(name, takes_number)).unwrap();
            }
            prop_assert_eq!(copy.load(registry.save()), Ok(()), "{}", registry.save());
            prop_assert_eq!(copy.save(), registry.save());

            for tool in dispatcher.tools().into_iter().skip(console().tools().len()) {
                let properties = tool.input_schema()["properties"].clone();
                let arguments = properties.as_object().unwrap().keys().map(|key| (key.clone(), json!("1")));
                desk.log.clear();
                let _outcome = dispatcher.dispatch_json(tool.name(), &arguments.collect(), desk);
                let meaning = meanings.entry(tool.name().to_string()).or_insert(desk.log[0].clone());
                prop_assert_eq!(&*meaning, &desk.log[0]);
            }
        }
    }
}
