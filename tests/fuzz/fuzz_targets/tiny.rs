#![no_main]

use command_sample::tiny::{agreeing, running, typing};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    typing(bytes);
    let Ok(line) = str::from_utf8(bytes) else { return };
    agreeing(line);
    if line.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        running(line, line.len() % 2 == 0);
    }
});
