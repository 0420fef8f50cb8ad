#![no_main]

fn set(name: &str, value: &str) {
    // SAFETY: no other thread of the fuzzer reads or writes the environment.
    unsafe { std::env::set_var(name, value) }
}

// A variable can't hold a NUL.
libfuzzer_sys::fuzz_target!(|value: &str| command_sample::files::inheriting(
    &value.replace('\0', ""),
    set
));
