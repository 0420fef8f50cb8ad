#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| command_sample::invariants::defining(
    text,
    text.rsplit(' ').next().unwrap_or_default()
));
