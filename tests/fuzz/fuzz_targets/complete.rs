#![no_main]

libfuzzer_sys::fuzz_target!(|line: &str| command_sample::invariants::completing(line));
