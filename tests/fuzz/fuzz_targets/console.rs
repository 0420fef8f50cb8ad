#![no_main]

// The last three bytes are the sizes of the chunks in which the others arrive.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((bytes, sizes)) = input.split_last_chunk::<3>() {
        command_sample::consoles::connecting(bytes, &sizes.map(|size| size % 8));
    }
});
