use std::collections::HashMap;

use command_core::{Command, Dispatcher, Parse, Repl};

#[derive(Parse, Command)]
#[command(context = Store, output = String)]
enum Kv<'a> {
    /// Store a value under a key.
    Set {
        /// Its name.
        key: &'a str,
        /// What to store.
        value: &'a str,
    },
    /// Read a value.
    #[command(alias = "g")]
    Get {
        /// Its name.
        key: &'a str,
    },
    /// Leave.
    #[command(quit)]
    Quit,
}

struct Store(HashMap<String, String>);

impl Store {
    fn set(&mut self, key: &str, value: &str) -> String {
        self.0.insert(key.into(), value.into());
        "ok".into()
    }

    fn get(&self, key: &str) -> String {
        self.0.get(key).map_or("(none)".into(), String::clone)
    }
}

fn main() -> std::io::Result<()> {
    Repl::new(&Dispatcher::<Kv, Store>::new()).run(&mut Store(HashMap::new()))
}
