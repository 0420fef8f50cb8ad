use command_core::{Parse, Partial, Value};

struct Server;
struct Client;

fn players(_: &Server) -> Vec<String> {
    Vec::new()
}

fn items(_: &Server, _: &Partial) -> Vec<String> {
    Vec::new()
}

fn exists(_: &Server, _: &u8) -> Result<(), String> {
    Ok(())
}

#[derive(Parse)]
#[command(context = Server)]
enum Idle {
    Flag {
        #[arg(long, among = players)]
        force: bool,
    },
    Count {
        #[arg(short, count, verify = exists)]
        verbose: u8,
    },
    Pair {
        #[arg(among = players)]
        pair: (String, String),
    },
    Secret {
        #[arg(secret, suggest = items)]
        password: String,
    },
    Twice {
        #[arg(complete = players, suggest = items)]
        name: String,
    },
    Entries {
        #[arg(delimiter = '=')]
        env: std::collections::BTreeMap<String, String>,
    },
    Skipped {
        #[arg(skip, verify = exists)]
        id: u8,
    },
}

#[derive(Value)]
#[command(context = Server)]
enum Choice {
    Only,
}

#[derive(Value)]
#[command(context = Server)]
struct Player(#[arg(among = players)] String);

#[derive(Parse)]
#[command(context = Client)]
struct OtherContext {
    player: Player,
}

#[derive(Parse)]
#[command(context = Server)]
struct OtherType {
    #[arg(verify = exists)]
    id: u16,
}

fn main() {}
