//! Opcodes and their widths.

use syn::{Ident, Lit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Char = 0,
    Byte = 1,
    Word = 2,
}

#[derive(Clone, Copy)]
pub struct Code {
    pub value: u32,
    pub width: Width,
}

impl Width {
    pub fn named(name: &Ident) -> Option<Self> {
        [Self::Char, Self::Byte, Self::Word].iter().find(|width| name == width.name()).copied()
    }

    pub fn name(self) -> &'static str {
        ["char", "u8", "u16"][self as usize]
    }
}

impl Code {
    /// Returns the opcode that `literal` spells. Its digits give its width, so `0x0001` is a `u16`.
    pub fn of(literal: &Lit) -> Option<Self> {
        let (value, width) = match literal {
            Lit::Char(letter) => (letter.value().into(), Width::Char),
            Lit::Byte(byte) => (byte.value().into(), Width::Byte),
            Lit::Int(number) => {
                let (value, text) = (number.base10_parse::<u16>().ok()?, number.to_string());
                let width = match number.suffix() {
                    "" if value > 0xff || (text.starts_with("0x") && text.len() >= 6) => {
                        Width::Word
                    }
                    "" | "u8" if value <= 0xff => Width::Byte,
                    "u16" => Width::Word,
                    _ => return None,
                };
                (value.into(), width)
            }
            _ => return None,
        };
        Some(Self { value, width })
    }
}
