use command_core::Parse;

#[derive(Parse)]
struct Keys {
    #[arg(long, default_missing_value = "1")]
    level: u8,
    #[arg(long, required_unless_present = "level")]
    name: Option<String>,
    #[arg(last = true)]
    rest: Vec<String>,
}

#[derive(Parse)]
struct Leftover {
    #[arg(count)]
    verbose: u8,
    #[clap(long)]
    force: bool,
}

fn main() {}
