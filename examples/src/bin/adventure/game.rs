//! The rules of the game.

use command_core::{History, Undo};

use crate::story::{self, Line};
use crate::{Direction, Language, Person, Thing};

type Reply = Result<&'static str, Refusal>;

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(&'static str);

/// Where the key is.
#[derive(Clone, Copy, PartialEq)]
enum Key {
    Hidden,
    Floor,
    Carried,
    Given,
}

pub struct Game {
    language: Language,
    key: Key,
    pub history: History<Self>,
}

impl Game {
    pub fn new(language: Language) -> Self {
        Self { language, key: Key::Hidden, history: History::new() }
    }

    fn say(&self, line: Line) -> &'static str {
        line[self.language as usize]
    }

    pub fn look(&self, direction: Option<Direction>) -> &'static str {
        self.say(match (direction, self.key) {
            (Some(Direction::North), Key::Given) => story::OPEN_GATE,
            (Some(Direction::North), _) => story::LOCKED_GATE,
            (Some(_), _) => story::WALL,
            (None, Key::Floor) => story::KEY_ON_FLOOR,
            (None, _) => story::CELL,
        })
    }

    pub fn touch(&mut self, thing: Thing) -> Reply {
        match (thing, self.key) {
            (Thing::Button, Key::Hidden) => self.progress(Key::Carried, story::KEY_APPEARS),
            _ => Err(Refusal(self.say(story::NOTHING_HAPPENS))),
        }
    }

    pub fn drop(&mut self, thing: Thing) -> Reply {
        self.holding(&thing)?;
        self.progress(Key::Floor, story::DROPPED)
    }

    pub fn take(&mut self, thing: Thing) -> Reply {
        match (thing, self.key) {
            (Thing::Key, Key::Floor) => self.progress(Key::Carried, story::TAKEN),
            _ => Err(Refusal(self.say(story::CANNOT_TAKE))),
        }
    }

    pub fn give(&mut self, thing: Thing, Person::Guard: Person) -> Reply {
        self.holding(&thing)?;
        self.progress(Key::Given, story::FREE)
    }

    pub fn inventory(&self) -> &'static str {
        self.say(match self.key {
            Key::Carried => story::HAS_KEY,
            _ => story::HAS_NOTHING,
        })
    }

    pub fn before_move(&self, _: &Thing) -> Undo<Self> {
        Undo::new(self.key, |game: &mut Self, saved| std::mem::replace(&mut game.key, saved))
    }

    pub fn before_give(&self, thing: &Thing, _: &Person) -> Undo<Self> {
        self.before_move(thing)
    }

    fn holding(&self, thing: &Thing) -> Result<(), Refusal> {
        let has_it = matches!(thing, Thing::Key) && self.key == Key::Carried;
        has_it.then_some(()).ok_or(Refusal(self.say(story::NOT_HELD)))
    }

    fn progress(&mut self, key: Key, line: Line) -> Reply {
        self.key = key;
        Ok(self.say(line))
    }
}
