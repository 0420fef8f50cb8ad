//! A console whose handlers change its state and its registry, for sessions.

use super::library::{self, Command, History, Parse, Plugin, Registry, Spec, Undo};

pub type Commands = Registry<Console<'static>, Desk>;

#[derive(Parse, Command)]
#[command(crate = library, context = Desk, output = String, error = String)]
pub enum Console<'a> {
    /// Print the words.
    Echo {
        words: Vec<&'a str>,
        #[arg(short, long)]
        prefix: Option<&'a str>,
    },
    Say(#[arg(rest)] &'a str),
    /// Change the number.
    #[command(undo = Desk::before_set, alias = "let")]
    Set {
        x: i32,
    },
    #[command(name = "show", overload)]
    Show,
    #[command(name = "show", overload, guard = Desk::is_admin)]
    ShowTimes {
        count: u8,
    },
    #[command(deprecated = "use `show`", run = Desk::show)]
    Print,
    Fail,
    #[command(irreversible)]
    Burn,
    Login {
        #[arg(secret)]
        password: &'a str,
    },
    Staff(Staff),
    Define {
        stored: &'a str,
        #[arg(rest)]
        body: &'a str,
    },
    Undefine {
        stored: &'a str,
    },
    Plug,
    Unplug,
    #[command(quit)]
    Quit,
}

#[derive(Parse, Command)]
#[command(crate = library, context = Desk, output = String, error = String)]
pub enum Staff {
    #[command(name = "log out")]
    LogOut,
    #[command(guard = Desk::is_admin, undo = Desk::before_wipe)]
    Wipe,
}

/// Add to the number.
#[derive(Parse, Command)]
#[command(crate = library, context = Desk, output = String, error = String)]
#[command(alias = "plus", undo = Desk::before_set)]
pub struct Add {
    #[arg(complete = Desk::numbers)]
    x: i32,
}

#[derive(Parse, Debug)]
#[command(crate = library, context = Desk)]
pub enum Pack<'a> {
    Greet {
        name: &'a str,
        #[arg(long, secret)]
        token: Option<&'a str>,
    },
    #[command(guard = Desk::is_admin)]
    Shutdown,
}

/// The static set, then the plugins.
pub fn specs() -> [Spec; 3] {
    [Console::spec(), Add::spec(), Pack::spec()]
}

#[derive(Default)]
pub struct Desk {
    pub number: i32,
    pub admin: bool,
    pub history: History<Self>,
    pub registry: Commands,
}

type Reply = Result<String, String>;

fn reply<T>(result: Result<T, library::RegistryError>) -> Reply {
    result.map(|_| "ok".into()).map_err(|error| format!("{:?}: {error}", error.kind()))
}

impl Desk {
    pub fn add_plugins(&self) {
        let pack = || Plugin::from_fn::<Pack>(|_, command| Ok(format!("{command:?}")));
        for plugin in [Plugin::of::<Add>(), pack(), pack().name("pack")] {
            self.registry.add(plugin).expect("a free name");
        }
    }

    fn is_admin(&self) -> bool {
        self.admin
    }

    fn numbers(&self) -> [i32; 2] {
        [self.number, 10]
    }

    fn echo(&self, words: Vec<&str>, prefix: Option<&str>) -> String {
        format!("{prefix:?} {words:?}")
    }

    fn say(&self, text: &str) -> String {
        text.into()
    }

    fn set(&mut self, number: i32) -> Reply {
        if number < 0 {
            return Err("below zero".into());
        }
        self.number = number;
        Ok(String::new())
    }

    fn add(&mut self, amount: i32) -> Reply {
        self.set(self.number.saturating_add(amount))
    }

    fn wipe(&mut self) -> Reply {
        self.set(0)
    }

    fn before_set(&self, _: &i32) -> Undo<Self> {
        self.before_wipe()
    }

    fn before_wipe(&self) -> Undo<Self> {
        Undo::new(self.number, |desk: &mut Self, old| std::mem::replace(&mut desk.number, old))
    }

    fn show(&self) -> String {
        self.number.to_string()
    }

    fn show_times(&self, count: u8) -> String {
        format!("{count} x {}", self.number)
    }

    fn fail(&self) -> Reply {
        Err("it broke".into())
    }

    fn burn(&self) -> String {
        "burnt".into()
    }

    fn login(&mut self, password: &str) -> String {
        self.admin = !password.is_empty();
        "welcome".into()
    }

    fn log_out(&mut self) -> String {
        self.admin = false;
        "goodbye".into()
    }

    fn define(&self, name: &str, body: &str) -> Reply {
        reply(self.registry.redefine(name, body))
    }

    fn undefine(&self, name: &str) -> Reply {
        reply(self.registry.undefine(name))
    }

    fn plug(&self) -> Reply {
        reply(self.registry.add(Plugin::of::<Add>().name("more")))
    }

    fn unplug(&self) -> Reply {
        reply(self.registry.remove("more"))
    }
}
