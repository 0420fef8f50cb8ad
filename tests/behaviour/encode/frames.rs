use command_core::{Command, Frame, FrameError, Malformed};
use command_sample::sample::{Packet, Role};

#[track_caller]
fn check<'a, T: Frame<'a> + PartialEq + std::fmt::Debug>(bytes: &'a [u8], value: T) {
    let mut buffer = [0; 64];
    let length = value.encode(&mut buffer).unwrap();
    assert_eq!((&buffer[..length], T::decode(bytes)), (bytes, Ok((value, bytes.len()))));
}

/// Programs store these bytes, so each must decode to the same value in every release.
#[test]
fn stored_frames_keep_their_meaning() {
    let numbers = b"\x01\x07\xff\xfe\0\0\x01\0\0\0\0\0\0\0\0\x02\x01\xc3\xa9\0\x03\0\x04";
    check(numbers, Packet::Numbers(7, -2, 256, 2, true, 'é', [3, 4]));
    check(
        b"\x02\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x02\x01\x05\0",
        Packet::Little { wide: 1, role: Role::NightWatch, maybe: Some(5) },
    );
    let sequences =
        Packet::Sequences { words: vec![1], text: "hi".into(), few: [(9, Role::Guest)].into() };
    check(b"\x03\x01\0\x01\0\x02hi\0\0\0\x01\x02\x09\x01", sequences);
    check(b"\x04abc", Packet::Tail(b"abc".into()));
}

#[test]
fn an_opcode_may_follow_a_header_and_fields_may_borrow() {
    #[derive(Frame, Debug, PartialEq)]
    struct Message<'a> {
        start: u8,
        unit: u8,
        body: Body<'a>,
    }
    #[derive(Frame, Debug, PartialEq)]
    enum Body<'a> {
        #[command(opcode = 0x01)]
        Move(u16, u8),
        #[command(opcode = 0x02)]
        Name(#[arg(byte_prefix = u8)] &'a str, f32, #[arg(rest)] &'a [u8]),
    }
    check(
        &[0x02, 0x23, 0x01, 0x00, 0x00, 0x1f],
        Message { start: 2, unit: 0x23, body: Body::Move(0, 0x1f) },
    );
    check(b"\x02\x01n\x3f\x80\0\0tail", Body::Name("n", 1.0, b"tail"));
    assert_eq!(
        Message::decode(&[2, 0x23, 9]),
        Err(FrameError::UnknownOpcode { offset: 2, opcode: 9 })
    );
}

#[test]
fn wide_opcodes_and_merged_types() {
    #[derive(Frame, Debug, PartialEq)]
    #[command(opcode = 0x0102)]
    struct Reset(u8);
    #[derive(Frame, Debug, PartialEq)]
    #[command(opcode = u16, endian = "little")]
    enum Wide {
        #[command(opcode = 1)]
        Ping,
        Reset(Reset),
    }
    #[derive(Frame, Debug, PartialEq)]
    #[repr(u16)]
    enum Status {
        Idle = 4,
        Busy,
    }
    check(&[0, 4, 0, 5], [Status::Idle, Status::Busy]);
    check(&[1, 0], Wide::Ping);
    check(&[2, 1, 7], Wide::Reset(Reset(7)));
}

#[test]
fn characters_run_the_same_handlers() {
    #[derive(Frame, Command)]
    #[command(context = String)]
    enum Key {
        #[command(opcode = 'A', run = a)]
        First,
        #[command(opcode = 'B', run = b)]
        Second,
        #[command(opcode = 'C', run = String::clear)]
        Third,
    }
    fn a(log: &mut String) {
        log.push('a');
    }
    fn b(log: &mut String) {
        log.push('b');
    }
    let mut log = String::new();
    let count = Key::decode_all(b"ABCAAB").map(|key| key.unwrap().execute(&mut log)).count();
    assert_eq!((count, log.as_str()), (6, "aab"));
}

#[test]
fn errors_are_told_apart_each_with_its_offset() {
    let malformed = |offset, cause| Err(FrameError::Malformed { offset, cause });
    assert_eq!(Packet::decode(&[1, 0, 0]), Err(FrameError::Incomplete { offset: 2, needed: 1 }));
    assert_eq!(Packet::decode(&[9]), Err(FrameError::UnknownOpcode { offset: 0, opcode: 9 }));
    assert_eq!(Packet::decode(b"\x03\0\0\x01\xff"), malformed(4, Malformed::Utf8));
    assert_eq!(Packet::decode(b"\x03\0\0\0\0\0\0\x01\x01\x09"), malformed(8, Malformed::Length));
    assert_eq!(
        Packet::Tail(vec![0; 9]).encode(&mut [0; 4]),
        Err(FrameError::BufferTooSmall { needed: 10 })
    );
    let long = Packet::Sequences { words: vec![0; 256], text: String::new(), few: [].into() };
    assert_eq!(long.encode(&mut [0; 1024]), Err(FrameError::TooLong { offset: 1 }));
}

#[test]
fn a_commands_check_applies_when_decoding() {
    #[derive(Frame, Debug, PartialEq)]
    #[command(check = Self::is_ordered)]
    struct Span(u8, u8);
    impl Span {
        fn is_ordered(&self) -> Result<(), &'static str> {
            if self.0 <= self.1 { Ok(()) } else { Err("the ends are swapped") }
        }
    }
    assert_eq!(Span::decode(&[1, 2]), Ok((Span(1, 2), 2)));
    assert!(matches!(Span::decode(&[2, 1]), Err(FrameError::Malformed { offset: 0, .. })));
}
