#![no_main]

use command_fuzz::scratch_file;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| command_sample::files::configuring(
    bytes,
    scratch_file()
));
