use command_core::Parse;

#[derive(Parse)]
struct Keys {
    #[arg(long, default_missing_value = "1")]
    level: u8,
    #[arg(long, required_unless_present = "level")]
    name: Option<String>,
    #[arg(last = true)]
    rest: Vec<String>,
    #[arg(index = 1, allow_negative_numbers = true, ignore_case = true)]
    first: String,
    #[arg(long, aliases = ["tint"], value_name("N"), value_hint = Url)]
    color: u8,
    #[arg(skip = 3)]
    hidden: u8,
}

#[derive(Parse)]
struct Forms {
    file: String,
    #[arg(long, overrides_with = file, overrides_with = quiet)]
    all: bool,
    #[arg(short, no_long)]
    quite: bool,
    #[arg(long, config, heading = "A", group = "B")]
    defaults: bool,
    #[arg(long, negatable = "all")]
    none: bool,
}

fn main() {}
