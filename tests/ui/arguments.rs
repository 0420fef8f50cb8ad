use command_core::Parse;

#[derive(Parse)]
enum Set {
    Shorts {
        #[arg(short)]
        force: bool,
        #[arg(short)]
        file: String,
        #[arg(short = '=')]
        once: bool,
    },
    Order {
        first: Option<u8>,
        second: u8,
    },
    Greedy {
        all: Vec<u8>,
        last: u8,
    },
    Related {
        #[arg(long, conflicts = quite)]
        loud: bool,
        #[arg(long, default = 1)]
        quiet: Option<u8>,
    },
}

fn main() {}
