//! The types and functions that arguments share.

use std::num::ParseIntError;

use super::library::{self, Value};

#[derive(Value, Clone, Copy, Debug)]
#[command(crate = library)]
pub enum Role {
    /// May do anything.
    Admin,
    #[command(alias = "visitor")]
    Guest,
    #[command(name = "night watch")]
    NightWatch,
    #[command(name = "élève")]
    Pupil,
    #[command(hidden)]
    Ghost,
}

#[derive(Value, Debug)]
#[command(crate = library, rename_all = "UPPERCASE", case_sensitive)]
pub enum Unit {
    Px,
    Em,
}

#[derive(Value, Debug)]
#[command(crate = library)]
pub struct Percent(#[arg(range = ..=100)] u8);

#[derive(Value, Debug)]
#[command(crate = library)]
pub struct Colour(#[arg(with = from_hex, display = to_hex)] u32);

pub fn from_hex(text: &str) -> Result<u32, ParseIntError> {
    u32::from_str_radix(text, 16)
}

pub fn to_hex(number: &u32) -> String {
    format!("{number:x}")
}

pub fn odd(number: &u8) -> Result<(), String> {
    if number.is_multiple_of(2) { Err(format!("{number} is even")) } else { Ok(()) }
}

pub fn ordered((low, high): &(u8, u8)) -> Result<(), &'static str> {
    if low <= high { Ok(()) } else { Err("the ends are swapped") }
}
