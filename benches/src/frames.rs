//! A derived decoder beside a hand-written one.

use std::hint::black_box;

use command_core::Frame;

use crate::cases::{Case, case};

#[derive(Frame)]
struct Packet {
    start: u8,
    unit: u8,
    body: Body,
}

#[derive(Frame)]
enum Body {
    #[command(opcode = 1)]
    Move(u16, u8),
    #[command(opcode = 2)]
    Set(u32, i16, bool),
    #[command(opcode = 3)]
    Stop,
}

fn by_hand(bytes: &[u8]) -> Option<(Packet, usize)> {
    let [start, unit, rest @ ..] = bytes else { return None };
    let (body, length) = match *rest {
        [1, a, b, speed, ..] => (Body::Move(u16::from_be_bytes([a, b]), speed), 6),
        [2, a, b, c, d, e, f, on @ (0 | 1), ..] => {
            (Body::Set(u32::from_be_bytes([a, b, c, d]), i16::from_be_bytes([e, f]), on == 1), 10)
        }
        [3, ..] => (Body::Stop, 3),
        _ => return None,
    };
    Some((Packet { start: *start, unit: *unit, body }, length))
}

const FRAMES: [&[u8]; 3] =
    [&[2, 0x23, 1, 0, 0, 0x1f], &[2, 0x23, 2, 0, 0, 1, 0, 0xff, 0xfe, 1], &[2, 0x23, 3]];

pub fn cases() -> [Case; 2] {
    [
        case("frame/hand", FRAMES, |bytes| black_box(&by_hand(bytes)).is_some()),
        case("frame/derived", FRAMES, |bytes| black_box(&Packet::decode(bytes)).is_ok()),
    ]
}
