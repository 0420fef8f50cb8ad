#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| command_sample::files::translating(text));
