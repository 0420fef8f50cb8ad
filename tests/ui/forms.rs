use command_core::Parse;

#[derive(Parse)]
enum Forms {
    Optional {
        #[arg(long, attached)]
        plain: Option<u8>,
        #[arg(implied = 1)]
        positional: u8,
    },
    Negated(#[arg(long = "count", negatable)] u8),
    Lists {
        #[arg(long, variadic)]
        single: u8,
        #[arg(long, until = ";")]
        unended: Vec<String>,
        #[arg(long, last_wins)]
        appended: Vec<String>,
    },
    Order {
        #[arg(trailing)]
        all: Vec<String>,
        more: String,
    },
    Clash {
        #[arg(long, negatable)]
        cache: bool,
        #[arg(long, alias = "no-cache")]
        fresh: bool,
    },
}

#[derive(Parse)]
#[command(one_of)]
enum Group {
    Pair(u8, u8),
    #[command(quit)]
    Stop,
}

fn main() {}
