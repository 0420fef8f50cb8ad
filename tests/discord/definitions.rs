//! Twilight reads and accepts definitions that use every feature, and that reach Discord's limits.

use command_core::slash::{Channel, Role, Slash, User};
use command_core::{Catalog, Command, Dispatcher, Parse, Registry, Value};
use command_sample::sample::Sample;
use twilight_model::application::command::{Command as Definition, CommandOption};
use twilight_validate::command as validate;

use crate::sample_slash;

/// Reads and validates `definitions`, and checks that twilight has lost nothing of them.
fn read(definitions: serde_json::Value) -> Vec<Definition> {
    let commands: Vec<Definition> = serde_json::from_value(definitions.clone()).unwrap();
    assert!(commands.len() <= validate::GUILD_COMMAND_LIMIT);
    for command in &commands {
        validate::command(command).unwrap();
        validate::options(&command.options).unwrap();
        command.options.iter().for_each(validate_option);
    }
    let mut written = serde_json::to_value(&commands).unwrap();
    for command in written.as_array_mut().unwrap() {
        command.as_object_mut().unwrap().retain(|_, value| !value.is_null());
    }
    assert_eq!(written, definitions);
    commands
}

/// Validates what `validate::options` leaves out: subcommands' own texts, and translations.
fn validate_option(option: &CommandOption) {
    validate::option(option).unwrap();
    assert!(option.choices.iter().flatten().count() <= validate::CHOICES_LIMIT);
    for (_, name) in option.name_localizations.iter().flatten() {
        validate::option_name(name).unwrap();
    }
    for (_, description) in option.description_localizations.iter().flatten() {
        validate::description(description).unwrap();
    }
    option.options.iter().flatten().for_each(validate_option);
}

#[test]
fn twilight_accepts_the_sample() {
    let dispatcher = Dispatcher::<Sample>::new();
    let commands = read(sample_slash(&dispatcher).definitions());
    // `user add` is the only tool below `user`.
    assert_eq!(commands.len(), dispatcher.tools().len() - 1);
}

#[rustfmt::skip]
#[derive(Value)]
enum Letter { A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y }

#[derive(Parse)]
#[expect(dead_code, reason = "only the declaration is used")]
enum Widest {
    /// This description is exactly as long as Discord lets a description be, which is a hundred characters.
    OneNameWithThirtyTwoLetters {
        /// A choice among twenty-five.
        letter: Letter,
        member: User,
        place: Channel,
        role: Role,
        #[arg(range = -9_007_199_254_740_991..=9_007_199_254_740_991)]
        #[arg(complete = |()| [1])]
        whole: i64,
        #[arg(range = 0.0..1.0)]
        fraction: f64,
        #[arg(long)]
        flag: bool,
        #[arg(long)]
        row: Option<[u8; 12]>,
        #[arg(long)]
        column: Option<[u8; 6]>,
    },
    Top(Top),
}

#[derive(Parse)]
enum Top {
    Group(Group),
    Single,
}

#[rustfmt::skip]
#[derive(Parse)]
enum Group { A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y }

impl Command<()> for Widest {
    type Output = ();
    type Error = std::convert::Infallible;

    fn execute(self, (): &mut ()) -> Result<(), Self::Error> {
        Ok(())
    }
}

#[test]
fn twilight_accepts_commands_that_reach_the_limits() {
    let registry = Registry::<Widest, ()>::new();
    for number in 0..98 {
        registry.define(&format!("stored{number}"), "top single").unwrap();
    }
    let dispatcher = Dispatcher::<Widest>::new().registry(&registry);
    let japanese = Catalog::from_iter([
        ("command-top_group", "グループ"),
        ("command-top_group.help", "二十五の命令。"),
        ("argument-one-name-with-thirty-two-letters--letter", "文字"),
        ("choice-letter--a", "あ"),
    ]);
    let slash = Slash::new(&dispatcher).unwrap().translation("ja", &japanese).unwrap();
    let commands = read(slash.definitions());

    let (widest, group) = (&commands[0], &commands[1].options[0]);
    assert_eq!((commands.len(), widest.name.len(), widest.description.len()), (100, 32, 100));
    let choices = widest.options[0].choices.as_ref().unwrap();
    let subcommands = group.options.as_ref().unwrap();
    assert_eq!((widest.options.len(), choices.len(), subcommands.len()), (25, 25, 25));
    assert_eq!(group.name_localizations.as_ref().unwrap()["ja"], "グループ");
    assert_eq!(widest.options[0].name_localizations.as_ref().unwrap()["ja"], "文字");
    assert_eq!(choices[0].name_localizations.as_ref().unwrap()["ja"], "あ");
}
