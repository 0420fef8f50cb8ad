//! Every kind of opcode and field in a frame.

use super::library::{self, Frame, List};
use crate::dice::Dice;
use crate::generate::values;

#[derive(Frame, Debug)]
#[command(crate = library)]
pub enum Packet {
    #[command(opcode = 0)]
    Ping,
    #[command(opcode = 1)]
    Numbers(u8, i16, u32, i64, f32, bool, char, [u16; 2]),
    #[command(opcode = 2, endian = "little")]
    Little {
        wide: u128,
        status: Status,
        maybe: Option<u16>,
        #[arg(endian = "big")]
        big: u16,
    },
    #[command(opcode = 3)]
    Sequences {
        #[arg(count_prefix = u8)]
        words: Vec<u16>,
        #[arg(byte_prefix = u16)]
        text: String,
        #[arg(count_prefix = u32, byte_prefix = u64)]
        few: List<(u8, Status), 3>,
    },
    #[command(opcode = 4)]
    Inner(#[arg(byte_prefix = u8)] Wide, Key),
    #[command(opcode = b'T')]
    Tail(#[arg(rest)] Vec<u8>),
    Reset(Reset),
}

#[derive(Frame, Clone, Copy, Debug)]
#[command(crate = library)]
#[repr(u16)]
pub enum Status {
    Idle = 4,
    Busy,
}

#[derive(Frame, Clone, Copy, Debug)]
#[command(crate = library, opcode = u16, endian = "little")]
pub enum Wide {
    #[command(opcode = 1)]
    Stop,
    #[command(opcode = 0x0102)]
    Seek(i32),
}

#[derive(Frame, Clone, Copy, Debug)]
#[command(crate = library)]
pub enum Key {
    #[command(opcode = 'A')]
    Plain,
    #[command(opcode = 'é')]
    Accented,
}

#[derive(Frame, Debug)]
#[command(crate = library, opcode = 9)]
pub struct Reset {
    #[arg(range = 1..=3)]
    level: u8,
    #[arg(skip)]
    pub unsent: u8,
}

impl Packet {
    pub fn generate(dice: &mut Dice) -> Self {
        let word = |dice: &mut Dice| u16::from_be_bytes(dice.bytes());
        let status = dice.pick(&[Status::Idle, Status::Busy]);
        match dice.below(7) {
            0 => Self::Ping,
            1 => Self::Numbers(
                u8::from_be_bytes(dice.bytes()),
                i16::from_be_bytes(dice.bytes()),
                u32::from_be_bytes(dice.bytes()),
                i64::from_be_bytes(dice.bytes()),
                f32::from_be_bytes(dice.bytes()),
                dice.one_in(2),
                dice.pick(&['a', 'é', '東', '🦀']),
                [word(dice), word(dice)],
            ),
            2 => Self::Little {
                wide: u128::from_be_bytes(dice.bytes()),
                status,
                maybe: dice.one_in(2).then(|| word(dice)),
                big: word(dice),
            },
            3 => Self::Sequences {
                words: dice.several(4, word),
                text: values::text(dice),
                few: dice.bytes::<2>().map(|byte| (byte, status)).into(),
            },
            4 => {
                let seek = Wide::Seek(i32::from_be_bytes(dice.bytes()));
                Self::Inner(dice.pick(&[Wide::Stop, seek]), dice.pick(&[Key::Plain, Key::Accented]))
            }
            5 => Self::Tail(values::text(dice).into_bytes()),
            _ => Self::Reset(Reset { level: dice.pick(&[1, 2, 3]), unsent: 0 }),
        }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut buffer = vec![0; usize::from(u16::MAX)];
        let length = self.encode(&mut buffer).expect("room for any packet");
        buffer[..length].to_vec()
    }
}

/// The packet and its length, or the error.
pub fn decode(bytes: &[u8]) -> String {
    format!("{:?}", Packet::decode(bytes))
}
