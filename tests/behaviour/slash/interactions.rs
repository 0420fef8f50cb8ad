//! Running an interaction.

use command_core::slash::{Channel, Role, Slash, User};
use command_core::{
    AsyncCommand, Catalog, Command, Denied, Dialect, DispatchError, Dispatcher, Format, History,
    Outcome, Parse, Registry, Undo,
};
use serde_json::{Value, json};

use super::data;

#[derive(Parse, Command, Format, Debug, PartialEq)]
#[command(context = Guild, output = String, error = Denied)]
enum Chat {
    #[command(guard = |guild| guild.is_moderator)]
    Ban {
        member: User,
        #[arg(long, range = ..=7)]
        delete_days: Option<u8>,
    },
    Grant {
        role: Role,
        channel: Channel,
        members: Vec<User>,
    },
    Poll {
        answers: Vec<String>,
        #[arg(long, delimiter = ',')]
        cities: Vec<String>,
        #[arg(long)]
        weights: Vec<(String, u8)>,
        #[arg(long)]
        size: Option<(u8, u8)>,
    },
    #[command(undo = Guild::before_slow)]
    Slow {
        seconds: u8,
    },
    #[command(hidden)]
    Secret,
}

#[derive(Default)]
struct Guild {
    is_moderator: bool,
    seconds: u8,
    log: Vec<String>,
    history: History<Self>,
    language: Option<Catalog>,
}

impl Guild {
    fn ban(&self, member: User, days: Option<u8>) -> String {
        format!("{member} {days:?}")
    }

    fn grant(&self, role: Role, channel: Channel, members: Vec<User>) -> String {
        format!("{role} {channel} {members:?}")
    }

    fn poll(
        &self,
        answers: Vec<String>,
        cities: Vec<String>,
        weights: Vec<(String, u8)>,
        size: Option<(u8, u8)>,
    ) -> String {
        format!("{answers:?} {cities:?} {weights:?} {size:?}")
    }

    fn slow(&mut self, seconds: u8) -> String {
        self.seconds = seconds;
        format!("{seconds} s")
    }

    fn before_slow(&self, _: &u8) -> Undo<Self> {
        Undo::new(self.seconds, |guild: &mut Self, old| std::mem::replace(&mut guild.seconds, old))
    }

    fn secret(&self) -> String {
        "found".into()
    }
}

fn moderator() -> Guild {
    Guild { is_moderator: true, ..Guild::default() }
}

fn text(result: Result<Outcome<String>, DispatchError<Denied>>) -> String {
    match result {
        Ok(Outcome::Done(text) | Outcome::Notice(text)) => text,
        Ok(other) => panic!("{other:?}"),
        Err(error) => error.to_string(),
    }
}

fn run(command: &str, options: Value) -> String {
    let dispatcher = Dispatcher::<Chat, Guild>::new();
    text(Slash::new(&dispatcher).unwrap().dispatch(&data(command, options), &mut moderator()))
}

#[test]
fn an_interaction_and_a_message_pass_the_same_middleware() {
    let dispatcher = Dispatcher::<Chat, Guild>::new()
        .dialect(Dialect::Chat)
        .prefix("!")
        .after(|call, guild| guild.log.push(call.name().to_string()));
    let (slash, mut guild) = (Slash::new(&dispatcher).unwrap(), moderator());
    let ban = data("ban", json!({"member": "7", "delete-days": 2}));
    assert_eq!(text(slash.dispatch(&ban, &mut guild)), "<@7> Some(2)");
    assert_eq!(text(dispatcher.dispatch("!ban <@7> --delete-days 2", &mut guild)), "<@7> Some(2)");
    assert_eq!(guild.log, ["ban", "ban"]);
}

#[test]
fn a_guard_is_asked_at_each_call_and_before_any_option_is_read() {
    let dispatcher = Dispatcher::<Chat, Guild>::new();
    let slash = Slash::new(&dispatcher).unwrap();
    for options in [json!({"member": "7"}), json!({"member": "x"}), json!({"x": 1}), json!({})] {
        let result = slash.dispatch(&data("ban", options), &mut Guild::default());
        assert!(matches!(result, Err(DispatchError::Denied(_))), "{result:?}");
    }
}

#[test]
fn a_mention_is_read_and_written_on_a_line() {
    let grant = Chat::Grant { role: Role(1), channel: Channel(2), members: vec![User(3); 3] };
    assert_eq!(Chat::parse("grant <@&1> <#2> <@3> <@!3> 3").as_ref(), Ok(&grant));
    assert_eq!(Chat::parse(&grant.to_line()), Ok(grant));
    for member in ["bob", "<@&3>", "<#3>", "<@3", "<@>", "<@+3>", "0", "18446744073709551616"] {
        let error = Chat::parse(&format!("ban {member}")).unwrap_err().to_string();
        assert!(error.ends_with("expected a user's mention or ID"), "{error}");
    }
}

#[test]
fn a_list_is_split_into_words_or_at_its_delimiter() {
    let grant = json!({"role": "1", "channel": "2", "members": "<@3>  <@4>"});
    assert_eq!(run("grant", grant), "<@&1> <#2> [User(3), User(4)]");
    let poll = json!({
        "answers": "yes 'not yet' --help [1]", "cities": "New York, Xi'an,", "weights": "a 1 b 2",
    });
    let expected =
        r#"["yes", "not yet", "--help", "[1]"] ["New York", "Xi'an"] [("a", 1), ("b", 2)] None"#;
    assert_eq!(run("poll", poll), expected);
}

#[test]
fn an_error_names_the_option_as_discord_shows_it() {
    for (command, options, error) in [
        (
            "ban",
            json!({"member": "7", "delete-days": 8}),
            "invalid value `8` for `delete-days`; expected at most 7",
        ),
        ("ban", json!({}), "missing `member`"),
        ("ban", json!({"membre": "7"}), "unknown option `membre`; did you mean `member`?"),
        ("poll", json!({"size-2": 1}), "missing `size-1`"),
        (
            "poll",
            json!({"answers": "'open"}),
            "invalid value `'open` for `answers`; expected words with valid quotes",
        ),
        ("poll", json!({"answers": 1}), "invalid value `1` for `answers`; expected a string"),
        (
            "poll",
            json!({"weights": "a 1 b"}),
            "invalid value `a 1 b` for `weights`; expected 2 values for each item",
        ),
        ("pol", json!({}), "unknown command `pol`; did you mean `poll`?"),
    ] {
        assert_eq!(run(command, options), error);
    }
}

#[test]
fn an_error_is_in_the_language_of_the_user() {
    let dispatcher = Dispatcher::<Chat, Guild>::new().catalog_from(|guild| guild.language.as_ref());
    let french = Catalog::from_iter([("message-missing-argument", "il manque `{argument}`")]);
    let mut guild = Guild { language: Some(french), ..moderator() };
    let result = Slash::new(&dispatcher).unwrap().dispatch(&data("ban", json!({})), &mut guild);
    assert_eq!(text(result), "il manque `member`");
}

#[test]
fn data_of_another_shape_is_an_error() {
    let dispatcher = Dispatcher::<Chat, Guild>::new();
    let slash = Slash::new(&dispatcher).unwrap();
    let run = |data| text(slash.dispatch(&data, &mut moderator()));
    for data in [
        json!(null),
        json!([]),
        json!({"name": 1}),
        json!({"name": "poll", "type": 2}),
        json!({"name": "poll", "options": {}}),
        json!({"name": "poll", "options": [1]}),
        json!({"name": "poll", "options": [{"name": "answers"}]}),
    ] {
        assert_eq!(run(data), "the data is not that of a slash command");
    }
    let option = json!({"name": "seconds", "value": 1});
    assert_eq!(
        run(json!({"name": "slow", "options": [option, option]})),
        "`seconds` is given twice"
    );
    assert_eq!(run(json!({"name": "poll"})), "[] [] [] None");
}

#[test]
fn a_command_that_is_not_defined_cannot_run() {
    let dispatcher = Dispatcher::<Chat, Guild>::new();
    let slash = Slash::filtered(&dispatcher, |tool| tool.name() != "poll").unwrap();
    for name in ["poll", "secret"] {
        let error = text(slash.dispatch(&data(name, json!({})), &mut moderator()));
        assert_eq!(error, format!("unknown command `{name}`; expected one of: ban, grant, slow"));
    }
}

#[test]
fn stored_commands_and_undo_are_slash_commands() {
    let registry = Registry::<Chat, Guild, String, Denied>::new();
    registry.define("calm", "slow $1").unwrap();
    let dispatcher =
        Dispatcher::<Chat, Guild>::new().history(|guild| &mut guild.history).registry(&registry);
    let (slash, mut guild) = (Slash::new(&dispatcher).unwrap(), moderator());
    let calm = data("calm", json!({"arg1": "30"}));
    assert_eq!(text(slash.dispatch(&calm, &mut guild)), "30 s");
    slash.dispatch(&data("undo", json!({})), &mut guild).unwrap();
    assert_eq!(guild.seconds, 0);

    registry.undefine("calm").unwrap();
    assert!(text(slash.dispatch(&calm, &mut guild)).starts_with("unknown command `calm`"));
}

#[tokio::test]
async fn an_async_condition_is_awaited_in_a_group() {
    #[derive(Parse, AsyncCommand)]
    #[command(context = bool, output = String, error = Denied)]
    enum Top {
        Server(Groups),
    }

    #[derive(Parse, AsyncCommand)]
    #[command(context = bool, output = String, error = Denied)]
    enum Groups {
        Role(Actions),
    }

    #[derive(Parse, AsyncCommand)]
    #[command(context = bool, output = String, error = Denied)]
    enum Actions {
        #[command(when = is_owner, run = delete)]
        Delete { role: Role },
    }

    async fn is_owner(is_owner: &bool) -> Result<(), Denied> {
        if *is_owner { Ok(()) } else { Err(Denied::new("ask the owner")) }
    }

    async fn delete(_: &mut bool, role: Role) -> String {
        format!("{role} is gone")
    }

    let dispatcher = Dispatcher::<Top, bool>::new();
    let slash = Slash::new(&dispatcher).unwrap();
    let delete = data("server role delete", json!({"role": "5"}));
    assert_eq!(text(slash.dispatch_async(&delete, &mut true).await), "<@&5> is gone");
    assert_eq!(text(slash.dispatch_async(&delete, &mut false).await), "ask the owner");
}

#[test]
fn on_rejected_sees_an_interaction_that_names_no_command() {
    let rejected = std::sync::Arc::new(std::sync::Mutex::new(Vec::new()));
    let kept = rejected.clone();
    let dispatcher = Dispatcher::<Chat, Guild>::new()
        .on_rejected(move |rejection, _| kept.lock().unwrap().push(rejection.line()));
    let slash = Slash::new(&dispatcher).unwrap();
    assert!(slash.dispatch(&data("nonsense", json!({})), &mut moderator()).is_err());
    assert_eq!(*rejected.lock().unwrap(), ["nonsense"]);
}
