use command_core::{Command, Parse};

#[derive(Parse)]
struct Options {
    #[clap(long)]
    name: Option<String>,
    #[clap(long)]
    force: bool,
}

#[derive(Parse)]
struct Program {
    #[clap(subcommand)]
    action: Action,
}

#[derive(Parse, Command)]
enum Action {
    #[command(run = |_| ())]
    Build,
}

fn main() {
    let _ = (Options::from_env(), Program::from_env());
}
