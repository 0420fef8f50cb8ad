use command_core::{Command, Denied, DispatchError, Dispatcher, Outcome, Parse};

use crate::support::assert_has;

#[derive(Parse, Command)]
#[command(context = bool, output = u8, error = Denied)]
enum Site {
    #[command(run = one)]
    Wave,
    #[command(run = one, guard = is_admin)]
    Wipe,
    #[command(name = "kick", overload, run = two, guard = is_admin)]
    KickMany(#[arg(name = "crowd")] u8),
    #[command(name = "kick", overload, run = three)]
    KickOne(#[arg] String),
    Users(Box<Users>),
    #[command(flatten, guard = is_admin)]
    Tools(Tools),
}

#[derive(Parse, Command)]
#[command(context = bool, output = u8, error = Denied, guard = is_admin)]
enum Users {
    #[command(run = one)]
    Purge,
}

#[derive(Parse, Command)]
#[command(context = bool, output = u8)]
enum Tools {
    #[command(run = one)]
    Reboot,
}

fn is_admin(admin: &bool) -> bool {
    *admin
}

fn one(_: &mut bool) -> u8 {
    1
}

fn two(_: &mut bool, _: u8) -> u8 {
    2
}

fn three(_: &mut bool, _: String) -> u8 {
    3
}

fn site() -> Dispatcher<Site, bool> {
    Dispatcher::new().abbreviations(true)
}

#[test]
fn a_guard_is_asked_before_the_arguments_are_read() {
    for line in [
        "wipe",
        "wipe --nonsense \"",
        "wipe -h",
        "help wipe",
        "users",
        "users purge",
        "help users purge",
        "reboot",
    ] {
        assert!(
            matches!(site().dispatch(line, &mut false), Err(DispatchError::Denied(_))),
            "{line}"
        );
    }
    for line in ["wipe", "users purge", "reboot"] {
        assert_eq!(site().dispatch(line, &mut true), Ok(Outcome::Done(1)));
    }
}

#[test]
fn a_ready_command_and_execute_are_guarded_too() {
    let commands = || {
        [
            Site::Wipe,
            Site::KickMany(1),
            Site::Users(Users::Purge.into()),
            Site::Tools(Tools::Reboot),
        ]
    };
    for (direct, ready) in commands().into_iter().zip(commands()) {
        assert!(direct.execute(&mut false).is_err());
        assert!(matches!(
            site().dispatch_command(ready, &mut false),
            Err(DispatchError::Denied(_))
        ));
    }
    assert!(commands().into_iter().all(|command| command.execute(&mut true).is_ok()));
}

#[test]
fn a_refused_overload_gives_way_to_the_next() {
    assert_eq!(site().dispatch("kick 5", &mut true), Ok(Outcome::Done(2)));
    assert_eq!(site().dispatch("kick 5", &mut false), Ok(Outcome::Done(3)));
}

#[test]
fn nothing_reveals_a_refused_command() {
    let everything = |mut admin| {
        let lines = ["help", "help kick", "wpie", "usres", "rebot", "zzz"];
        let shown = lines.map(|line| match site().dispatch(line, &mut admin) {
            Ok(Outcome::Help(help)) => format!("{help}{}", help.markdown()),
            other => other.unwrap_err().to_string(),
        });
        let completions =
            ["", "help ", "users "].map(|line| site().complete(line, line.len(), &admin));
        format!("{shown:?} {completions:?}")
    };
    for name in ["wipe", "crowd", "users", "purge", "reboot"] {
        assert_has!(everything(true), name);
        assert_has!(everything(false), !name);
    }
    assert_eq!(site().dispatch("w", &mut false), Ok(Outcome::Done(1)));
    assert!(site().dispatch("w", &mut true).is_err());
}

#[test]
fn refused_overloads_after_a_parents_option_are_a_refusal() {
    #[derive(Parse, Command)]
    #[command(error = Denied, run = |(), _, _| {})]
    struct Tool {
        #[arg(long)]
        db: Option<String>,
        #[arg(subcommand)]
        action: Action,
    }

    #[derive(Parse)]
    enum Action {
        #[command(name = "kick", overload, guard = |()| false)]
        Everyone,
        #[command(name = "kick", overload, guard = |()| false)]
        Bots,
    }

    let refused = Dispatcher::<Tool>::new().dispatch("--db x kick", &mut ());
    assert_eq!(refused.unwrap_err().to_string(), "`kick` is not allowed");
}
