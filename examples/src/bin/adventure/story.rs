//! The game's text.

/// A line in English, French and Japanese.
pub type Line = [&'static str; 3];

pub const OPEN_GATE: Line = ["The gate stands open.", "La grille est ouverte.", "門が開いている。"];
pub const LOCKED_GATE: Line = [
    "A guard waits by a locked gate.",
    "Un garde attend devant une grille fermée.",
    "閉じた門の前に衛兵がいる。",
];
pub const WALL: Line = ["A bare wall.", "Un mur nu.", "ただの壁だ。"];
pub const KEY_ON_FLOOR: Line =
    ["A key lies on the floor.", "Une clé gît sur le sol.", "床に鍵が落ちている。"];
pub const CELL: Line = [
    "A cell with a strange button, and a gate to the north.",
    "Une cellule, un bouton étrange, une grille au nord.",
    "牢屋だ。奇妙なボタンがあり、北に門がある。",
];
pub const KEY_APPEARS: Line =
    ["A key drops into your hand.", "Une clé vous tombe dans la main.", "鍵が手の中に落ちてきた。"];
pub const NOTHING_HAPPENS: Line = ["Nothing happens.", "Rien ne se passe.", "何も起こらない。"];
pub const DROPPED: Line = ["Dropped.", "Vous la posez.", "置いた。"];
pub const TAKEN: Line = ["Taken.", "Vous la prenez.", "拾った。"];
pub const CANNOT_TAKE: Line =
    ["You can't take that.", "Impossible de prendre cela.", "それは取れない。"];
pub const FREE: Line = [
    "The guard opens the gate. You are free!",
    "Le garde ouvre la grille. Vous êtes libre !",
    "衛兵が門を開けた。自由だ！",
];
pub const HAS_KEY: Line = ["You carry a key.", "Vous portez une clé.", "鍵を持っている。"];
pub const HAS_NOTHING: Line = ["You carry nothing.", "Vous ne portez rien.", "何も持っていない。"];
pub const NOT_HELD: Line =
    ["You don't have that.", "Vous n'avez pas cela.", "それは持っていない。"];
