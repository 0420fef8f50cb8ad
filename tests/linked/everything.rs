//! A program that uses all that `.ci/linked` looks for, which shows that the check would find it.

use std::convert::Infallible;

use command_core::{Catalog, Cli, Command, Dialect, Dispatcher, History, Parse, Parser, Registry};

#[derive(Parse, Debug)]
#[command(context = World)]
#[expect(dead_code, reason = "the fields are only printed")]
enum Game {
    #[command(name = "go to", overload)]
    Place(#[arg(delimiter = ',')] [i32; 2]),
    #[command(name = "go to", overload)]
    Player(#[arg(rest)] String),
    #[command(guard = World::is_open)]
    Login {
        #[arg(keyword, secret, env = "PASSWORD", conflicts = guest)]
        password: Option<String>,
        #[arg(long)]
        guest: bool,
    },
    Ban {
        #[arg(if_fits)]
        days: Option<u8>,
        #[arg(among = |_| std::env::args())]
        who: String,
    },
    Copy {
        from: Vec<String>,
        #[arg(hyphens)]
        to: String,
        #[arg(long, negatable, overrides_with = keep)]
        force: bool,
        #[arg(long)]
        keep: bool,
    },
}

#[derive(Default)]
struct World {
    history: History<Self>,
}

impl World {
    fn is_open(&self) -> bool {
        std::env::args().len() < 3
    }
}

impl Command<World> for Game {
    type Output = String;
    type Error = Infallible;

    fn execute(self, _: &mut World) -> Result<String, Infallible> {
        Ok(format!("{self:?}"))
    }
}

fn main() {
    let dispatcher = Dispatcher::<Game, World>::new()
        .dialect(Dialect::Posix)
        .prefix("!")
        .name_separators("_")
        .abbreviations(true)
        .catalog(&Catalog::default())
        .history(|world| &mut world.history)
        .registry(&Registry::<Game, World>::new());
    println!(
        "{:?}",
        Cli::<Game>::new().strict(true).config_file("game.toml").parse_args(std::env::args())
    );
    println!("{:?}", Parser::<Game>::new().dialect(Dialect::Chat).parse("ban 'a'"));
    let line = std::env::args().nth(1).unwrap_or_default();
    match dispatcher.dispatch(&line, &mut World::default()) {
        Ok(outcome) => println!("{outcome:?}"),
        Err(error) => println!("{}", error.report(&line)),
    }
}
