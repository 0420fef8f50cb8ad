//! The invariants, over generated lines and values.

use command_core::{Dialect, Frame, Parse};
use command_sample::extra::Extra;
use command_sample::generate::{AWKWARD, line, packet, sample, seeded, text};
use command_sample::sample::Packet;
use command_sample::{consoles, files, history, invariants};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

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

/// A valid line for each command of `Extra`.
const EXTRA_LINES: [&str; 9] = [
    "PUT a AT LOW --sync false --old true",
    "set_fan -p 1 --speed 50 --blades 4 --window ff 1s -q -vv",
    "route 10.0.0.1 --weights alpha=1,alpha=2 --hops a b --groups 1+2 --groups 3 --links 1 -2",
    "label a=LOW b=EXTREME",
    "wrap dir --other x -q --then a -b",
    "ping alpha",
    "send it's  late",
    "db --user ann --password pw --remember --plain -w sleep 5m",
    "off",
];

/// Pieces of what a remote client sends.
const KEYS: [&[u8]; 16] = [
    b"del a", b"x", b" \\", b"\r", b"\n", b"\x03", b"\x08", b"\x1b", b"[", b"200~", b"\xc3",
    b"\xff", b"\xfa", b"\xfd", b"\xf4", b"\xf6",
];

/// Valid lines of a configuration file.
const SETTINGS: [&str; 9] = [
    "name = 'é'\n",
    "port = 0x50\n",
    "no-cache = true\n",
    "tags = 'a,b'\n",
    "points = [[1, nan]]\n",
    "groups = [[1], [2, 3]]\n",
    "env = { A = '1' }\n",
    "timeout = '1s'\n",
    "up.key = 'k'\n",
];

#[test]
fn the_lines_that_the_properties_damage_are_valid() {
    for line in EXTRA_LINES {
        invariants::writes_back(&Extra::parse(line).unwrap());
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, SETTINGS.concat()).unwrap();
    files::Server::parse_args(["--config".as_ref(), file.path(), "serve".as_ref()]).unwrap();
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_damage_to_a_line_panics(line in select(&EXTRA_LINES[..]), place: prop::sample::Index, damage in text()) {
        let (start, end) = line.split_at(place.index(line.len() + 1));
        let line = [start, &damage, end].concat();
        invariants::parsing(&line);
        invariants::round_trip(&line);
        invariants::defining(&line, &damage);
    }

    #[test]
    fn a_console_shows_the_same_for_any_chunks(keys in vec(select(&KEYS[..]), 0..12), sizes in vec(1_u8..4, 1..3)) {
        consoles::connecting(&keys.concat(), &sizes);
    }

    #[test]
    fn undo_and_redo_agree_with_a_list_of_states(lines: Vec<u8>) {
        history::undoing(&lines);
    }

    #[test]
    fn a_file_reads_the_same_in_each_encoding(settings in vec(select(&SETTINGS[..]), 0..4), damage in text(), line in line()) {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("input");
        files::configuring((settings.concat() + &damage).as_bytes(), &path);
        files::expanding(line.as_bytes(), &path);
    }

    #[test]
    fn no_stored_command_or_translation_panics(line in line(), name in text()) {
        files::loading(format!("x = {line}").as_bytes());
        files::translating(&format!("command-del = {name}"));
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
