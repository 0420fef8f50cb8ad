#![no_main]

// The input is a tool's name, a space, and JSON.
libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some((name, json)) = text.split_once(' ')
        && let Ok(arguments) = json.parse()
    {
        command_sample::invariants::calling(name, &arguments);
    }
});
