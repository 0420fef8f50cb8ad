//! Names that every client takes: 1 to 64 of `[A-Za-z0-9_]`.

use std::collections::HashSet;
use std::fmt::Write;
use std::format;
use std::string::String;

const LONGEST: usize = 64;
const HASH_LENGTH: usize = "_00000000".len();

/// The names that have been given out.
#[derive(Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    /// A new name for what is declared as `declared`. If its plain name is taken or too long, a
    /// hash of `declared` tells it apart, so that it doesn't depend on how many others there are.
    pub(super) fn give(&mut self, declared: &str) -> String {
        let plain = plain(declared);
        let mut name = plain.clone();
        let mut hash = declared.bytes().fold(0x811c_9dc5, mix);
        while name.len() > LONGEST || !self.0.insert(name.clone()) {
            name = format!("{}_{hash:08x}", &plain[..plain.len().min(LONGEST - HASH_LENGTH)]);
            hash = mix(hash, 0);
        }
        name
    }

    pub(super) fn is_taken(&self, declared: &str) -> bool {
        self.0.contains(&plain(declared))
    }
}

/// A step of FNV-1a. Clients store names, so this never changes.
fn mix(hash: u32, byte: u8) -> u32 {
    (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
}

fn plain(declared: &str) -> String {
    let mut name = String::new();
    for c in declared.chars() {
        match c {
            'A'..='Z' | 'a'..='z' | '0'..='9' => name.push(c),
            // The parameters of a stored command.
            '$' => name.push_str("arg"),
            _ if c.is_ascii() => name.push('_'),
            _ => _ = write!(name, "u{:04x}", u32::from(c)),
        }
    }
    if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) {
        name.insert(0, '_');
    }
    name
}
