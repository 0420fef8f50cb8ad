//! Converting Rust's names to the ones that users type, and to the keys that the runtime looks up.

use syn::Ident;
use syn::ext::IdentExt;

/// The most bytes in a folded name, as in the runtime.
pub const LONGEST: usize = 128;

/// A value of `rename_all`.
#[derive(Clone, Copy)]
pub struct Style {
    pub name: &'static str,
    separator: &'static str,
    /// The functions that write the first word and the later words.
    words: [fn(&str) -> String; 2],
}

impl Style {
    pub const KEBAB: Self = Self::ALL[0];
    pub const SNAKE: Self = Self::ALL[1];
    pub const ALL: [Self; 9] = {
        let (lower, upper) = (str::to_lowercase, str::to_uppercase);
        [
            Self { name: "kebab-case", separator: "-", words: [lower; 2] },
            Self { name: "snake_case", separator: "_", words: [lower; 2] },
            Self { name: "lowercase", separator: "", words: [lower; 2] },
            Self { name: "UPPERCASE", separator: "", words: [upper; 2] },
            Self { name: "SCREAMING_SNAKE_CASE", separator: "_", words: [upper; 2] },
            Self { name: "SCREAMING-KEBAB-CASE", separator: "-", words: [upper; 2] },
            Self { name: "camelCase", separator: "", words: [lower, capitalize] },
            Self { name: "PascalCase", separator: "", words: [capitalize; 2] },
            Self { name: "lower case", separator: " ", words: [lower; 2] },
        ]
    };

    pub fn apply(self, ident: &Ident) -> String {
        let [first_word, later_word] = self.words;
        let mut name = String::new();
        for word in &words(&ident.unraw().to_string()) {
            if name.is_empty() {
                name = first_word(word);
            } else {
                name += self.separator;
                name += &later_word(word);
            }
        }
        name
    }

    /// Returns the nearest style that writes a name as one word.
    pub fn unspaced(self) -> Self {
        if self.separator == " " { Self::KEBAB } else { self }
    }
}

fn capitalize(word: &str) -> String {
    let (first, rest) = word.split_at(word.chars().next().map_or(0, char::len_utf8));
    first.to_uppercase() + &rest.to_lowercase()
}

/// Splits a name into words. Both `HTTPGet2` and `http_get2` give `http` and `get2`.
fn words(name: &str) -> Vec<String> {
    let mut words = Vec::<String>::new();
    let mut previous = '_';
    let mut letters = name.chars();
    while let Some(letter) = letters.next() {
        let is_before_lower = letters.clone().next().is_some_and(char::is_lowercase);
        let starts_word = previous == '_'
            || (letter.is_uppercase() && (!previous.is_uppercase() || is_before_lower));
        previous = letter;
        match words.last_mut() {
            _ if letter == '_' => {}
            Some(word) if !starts_word => word.push(letter),
            _ => words.push(letter.into()),
        }
    }
    words
}

/// Returns `name` with an underscore in place of each dash and space.
pub fn underscored(name: &str) -> String {
    let mut text = String::new();
    for c in name.chars() {
        text.push(if c == '-' || c == ' ' { '_' } else { c });
    }
    text
}

/// Returns the name of the method that handles the variant `ident`.
pub fn handler(ident: &Ident) -> Ident {
    let name = Style::SNAKE.apply(ident);
    match name.as_str() {
        // These can't be raw identifiers.
        "" | "self" | "super" | "crate" => Ident::new(&format!("{name}_"), ident.span()),
        _ if name.chars().next().is_some_and(char::is_numeric) => ident.clone(),
        _ if name == "gen" || syn::parse_str::<Ident>(&name).is_err() => {
            Ident::new_raw(&name, ident.span())
        }
        _ => Ident::new(&name, ident.span()),
    }
}

/// Returns `name` with its letter case folded and its invisible characters dropped. The runtime
/// folds typed names in the same way.
pub fn fold(name: &str) -> String {
    let mut folded = String::new();
    for c in name.chars() {
        match c.to_lowercase().next().unwrap_or(c) {
            _ if is_invisible(c) => {}
            'ß' => folded.push_str("ss"),
            'ς' => folded.push('σ'),
            'ı' => folded.push('i'),
            lower => folded.push(lower),
        }
    }
    folded
}

fn is_invisible(c: char) -> bool {
    matches!(
        u32::from(c),
        0xad | 0x34f | 0x61c | 0x180e | 0x200b..=0x200f | 0x202a..=0x202e | 0x2060..=0x206f
            | 0x3164 | 0xfe00..=0xfe0f | 0xfeff | 0xffa0 | 0xe_0000..=0xe_0fff
    )
}

/// Returns the hash by which the runtime's checks find arguments with the same name.
pub fn hash(name: &str) -> u32 {
    let mut hash = 0_u32;
    for &byte in name.as_bytes() {
        hash = (hash ^ u32::from(byte)).wrapping_mul(0x9e37_79b1);
    }
    hash
}

/// Packs the start and the end of `key` into one number, which the runtime compares first.
pub fn pack(key: &str) -> u64 {
    let bytes = key.as_bytes();
    match (bytes.first_chunk(), bytes.last_chunk(), bytes) {
        (Some(first), Some(last), _) => {
            u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << 32
        }
        (_, _, [first, .., last] | [first @ last]) => {
            u32::from_le_bytes([*first, bytes[bytes.len() / 2], *last, 0]).into()
        }
        _ => 0,
    }
}

/// Returns the hash by which the runtime looks `key` up. It ignores the case of ASCII letters.
pub fn key_hash(key: &str) -> u64 {
    const LOWER: u64 = 0x2020_2020_2020_2020;
    let mut sum = pack(key) | LOWER;
    if key.len() > size_of::<u64>() {
        let mut hash = 0_u64;
        let mut rest = key.as_bytes();
        while let Some(chunk) = rest.first_chunk() {
            hash = hash.rotate_left(7) ^ (u64::from_le_bytes(*chunk) | LOWER);
            rest = &rest[4..];
        }
        sum ^= hash.rotate_left(3);
    }
    sum.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
