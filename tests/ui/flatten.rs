use command_core::Parse;

#[derive(Parse)]
enum Common {
    Quit,
}

#[derive(Parse)]
enum Set {
    #[command(alias = "QUIT")]
    Leave,
    #[command(flatten)]
    Common(Common),
}

#[derive(Parse)]
struct Shared {
    #[arg(short)]
    verbose: bool,
}

#[derive(Parse)]
struct Args {
    #[arg(short)]
    version: bool,
    #[arg(flatten)]
    shared: Shared,
}

fn main() {}
