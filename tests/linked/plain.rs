//! A program that declares no rare rule and opts in to nothing. See `.ci/linked`.

use command_core::{Command, Dispatcher, Outcome, Parse};

#[derive(Parse, Command)]
#[command(context = Store, output = usize)]
enum Kv<'a> {
    /// Store a value.
    Set {
        key: &'a str,
        #[arg(short, long)]
        ttl: Option<usize>,
    },
    /// Remove keys.
    Del { keys: Vec<&'a str> },
}

struct Store;

impl Store {
    fn set(&self, key: &str, ttl: Option<usize>) -> usize {
        ttl.unwrap_or(key.len())
    }

    fn del(&self, keys: Vec<&str>) -> usize {
        keys.len()
    }
}

fn main() {
    let dispatcher = Dispatcher::<Kv, Store>::new();
    #[cfg(feature = "minimal")]
    let dispatcher = dispatcher.minimal();
    let line = std::env::args().nth(1).unwrap_or_default();
    match dispatcher.dispatch(&line, &mut Store) {
        Ok(Outcome::Done(count)) => println!("{count}"),
        Ok(Outcome::Help(help)) => println!("{help}"),
        Ok(_) => {}
        Err(error) => println!("{}", error.report(&line)),
    }
}
