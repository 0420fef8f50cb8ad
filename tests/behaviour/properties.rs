//! The invariants, over generated lines and values.

use command_core::{Dialect, Frame};
use command_sample::generate::{AWKWARD, line, packet, sample, seeded, text};
use command_sample::invariants;
use command_sample::sample::Packet;
use proptest::collection::vec;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_value_parses_back_from_its_line(command in sample()) {
        invariants::writes_back(&command);
    }

    #[test]
    fn a_value_decodes_back_from_its_bytes(packet in packet()) {
        let mut buffer = [0; 512];
        let length = packet.encode(&mut buffer).unwrap();
        prop_assert_eq!(Packet::decode(&buffer[..length]), Ok((packet, length)));
        invariants::decoding(&buffer[..length]);
    }

    #[test]
    fn no_bytes_panic(opcode in 0_u8..6, mut bytes in vec(prop_oneof![0_u8..3, any::<u8>()], 0..40)) {
        invariants::scripting(&bytes);
        bytes.insert(0, opcode);
        invariants::decoding(&bytes);
    }

    #[test]
    fn no_line_panics(line in line(), argument in text()) {
        invariants::parsing(&line);
        invariants::round_trip(&line);
        invariants::completing(&line);
        invariants::defining(&line, &argument);
    }

    #[test]
    fn plain_lines_parse_alike_after_any_space(line in "(set|DEL|wire|new|add|user add)( (a|train|é|admin|-5|-|--|-t|--ttl|--tag|--nx|-n|-v|-h|\"-v\"|\"a b\"|\"\")){0,6}") {
        invariants::parsing(&line);
    }

    #[test]
    fn posix_agrees_with_shell_words(line in "[ab \t\n\"'\\\\#$`é]{0,12}".prop_filter("no dollar quote", |line| !line.contains("$'"))) {
        prop_assert_eq!(crate::words::splitting::split(Dialect::Posix, &line).ok(), shell_words::split(&line).ok());
    }
}

/// Gives `check` every string of up to `length` awkward characters after `start`.
fn every_string(start: &str, length: usize, check: fn(&str)) {
    fn extend(text: &mut String, length: usize, check: fn(&str)) {
        check(text);
        for piece in AWKWARD.iter().filter(|_| length > 0) {
            text.push_str(piece);
            extend(text, length - 1, check);
            text.pop();
        }
    }

    check(start);
    std::thread::scope(|scope| {
        for piece in AWKWARD {
            scope.spawn(move || extend(&mut [start, piece].concat(), length - 1, check));
        }
    });
}

#[test]
fn every_string_of_five_awkward_characters_splits() {
    every_string("", 5, invariants::splitting);
}

#[test]
fn every_string_of_five_awkward_characters_parses_or_is_reported() {
    every_string("set ", 5, |line| {
        invariants::parsing(line);
        invariants::round_trip(line);
    });
}

#[test]
fn every_short_awkward_string_completes() {
    for start in ["", "say ", "tags --only"] {
        every_string(start, 3, invariants::completing);
    }
}
