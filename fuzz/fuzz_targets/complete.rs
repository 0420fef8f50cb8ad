#![no_main]

libfuzzer_sys::fuzz_target!(|line: &str| command_tests::invariants::completing(line));
