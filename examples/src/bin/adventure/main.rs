//! A small text game in three languages, with undo.

mod game;
mod story;

use command_core::{Catalog, Command, Dispatcher, Parse, Repl, Value};
use game::{Game, Refusal};

#[derive(Parse, Command)]
#[command(context = Game, output = &'static str, error = Refusal)]
enum Verb {
    /// Look around, or in one direction.
    #[command(alias = "l")]
    Look {
        /// Which way to look.
        direction: Option<Direction>,
    },
    /// Touch something.
    #[command(undo = Game::before_move, example = "touch 'strange button'")]
    Touch {
        /// What to touch.
        thing: Thing,
    },
    /// Put something down.
    #[command(undo = Game::before_move)]
    Drop {
        /// What to put down.
        thing: Thing,
    },
    /// Pick something up.
    #[command(undo = Game::before_move)]
    Take {
        /// What to pick up.
        thing: Thing,
    },
    /// Hand something over.
    #[command(undo = Game::before_give, example = "give key to guard")]
    Give {
        /// What to hand over.
        thing: Thing,
        /// Who gets it.
        #[arg(keyword = "to")]
        person: Person,
    },
    /// List what you carry.
    #[command(alias = "i")]
    Inventory,
    /// Leave the game.
    #[command(quit)]
    Quit,
}

#[derive(Value)]
enum Direction {
    North,
    South,
    East,
    West,
}

#[derive(Value)]
enum Thing {
    #[command(name = "strange button", alias = "button")]
    Button,
    Key,
}

#[derive(Value)]
enum Person {
    Guard,
}

#[derive(Value, Clone, Copy)]
enum Language {
    En,
    Fr,
    Ja,
}

/// A small text game.
#[derive(Parse)]
struct Args {
    /// The language to play in.
    #[arg(long, default = Language::En)]
    lang: Language,
    /// Print a translator's template, and leave.
    #[arg(long)]
    template: bool,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let Args { lang, template } = Args::from_env();
    if template {
        print!("{}", Catalog::template(&[Verb::spec()]));
        return Ok(());
    }
    let catalog =
        Catalog::from_ftl(["", include_str!("fr.ftl"), include_str!("ja.ftl")][lang as usize])?;
    if let Some(mistake) = catalog.check(&[Verb::spec()]).pop() {
        return Err(mistake.into());
    }
    let dispatcher =
        Dispatcher::<Verb, Game>::new().catalog(&catalog).history(|game| &mut game.history);
    Ok(Repl::new(&dispatcher).run(&mut Game::new(lang))?)
}
