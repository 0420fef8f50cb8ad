use command_core::{Parse, Value};

#[derive(Parse)]
enum Set {
    Get,
    #[command(alias = "GET")]
    Fetch,
    #[command(name = "tp", overload)]
    Here,
    #[command(name = "tp")]
    There,
    #[command(name = "two  spaces")]
    Odd,
}

#[derive(Value)]
enum Colour {
    Red,
    #[command(name = "RED")]
    Crimson,
}

fn main() {}

#[derive(Parse)]
struct Properties {
    #[arg(long, property = "a-b")]
    first: bool,
    #[arg(long, property = "dry_run")]
    second: bool,
    #[arg(long)]
    dry_run: bool,
}
