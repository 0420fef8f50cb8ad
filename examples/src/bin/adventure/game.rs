//! The story. Each line of it is in English, French and Japanese.

use command_core::{History, Undo};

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

#[rustfmt::skip]
impl Game {
    pub fn new(language: Language) -> Self {
        Self { language, key: Key::Hidden, history: History::new() }
    }

    fn say(&self, line: [&'static str; 3]) -> &'static str {
        line[self.language as usize]
    }

    pub fn look(&self, direction: Option<Direction>) -> &'static str {
        self.say(match (direction, self.key) {
            (Some(Direction::North), Key::Given) => ["The gate stands open.", "La grille est ouverte.", "門が開いている。"],
            (Some(Direction::North), _) => ["A guard waits by a locked gate.", "Un garde attend devant une grille fermée.", "閉じた門の前に衛兵がいる。"],
            (Some(_), _) => ["A bare wall.", "Un mur nu.", "ただの壁だ。"],
            (None, Key::Floor) => ["A key lies on the floor.", "Une clé gît sur le sol.", "床に鍵が落ちている。"],
            (None, _) => ["A cell with a strange button, and a gate to the north.", "Une cellule, un bouton étrange, une grille au nord.", "牢屋だ。奇妙なボタンがあり、北に門がある。"],
        })
    }

    pub fn touch(&mut self, thing: Thing) -> Reply {
        match (thing, self.key) {
            (Thing::Button, Key::Hidden) => self.progress(Key::Carried, ["A key drops into your hand.", "Une clé vous tombe dans la main.", "鍵が手の中に落ちてきた。"]),
            _ => Err(Refusal(self.say(["Nothing happens.", "Rien ne se passe.", "何も起こらない。"]))),
        }
    }

    pub fn drop(&mut self, thing: Thing) -> Reply {
        self.holding(&thing)?;
        self.progress(Key::Floor, ["Dropped.", "Vous la posez.", "置いた。"])
    }

    pub fn take(&mut self, thing: Thing) -> Reply {
        match (thing, self.key) {
            (Thing::Key, Key::Floor) => self.progress(Key::Carried, ["Taken.", "Vous la prenez.", "拾った。"]),
            _ => Err(Refusal(self.say(["You can't take that.", "Impossible de prendre cela.", "それは取れない。"]))),
        }
    }

    pub fn give(&mut self, thing: Thing, Person::Guard: Person) -> Reply {
        self.holding(&thing)?;
        self.progress(Key::Given, ["The guard opens the gate. You are free!", "Le garde ouvre la grille. Vous êtes libre !", "衛兵が門を開けた。自由だ！"])
    }

    pub fn inventory(&self) -> &'static str {
        self.say(match self.key {
            Key::Carried => ["You carry a key.", "Vous portez une clé.", "鍵を持っている。"],
            _ => ["You carry nothing.", "Vous ne portez rien.", "何も持っていない。"],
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
        has_it.then_some(()).ok_or(Refusal(self.say(["You don't have that.", "Vous n'avez pas cela.", "それは持っていない。"])))
    }

    fn progress(&mut self, key: Key, line: [&'static str; 3]) -> Reply {
        self.key = key;
        Ok(self.say(line))
    }
}
