//! The Rust of the README and the manual, as tests.

/// Compiles and runs the Rust in each page.
macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme "README.md"
    agents "docs/agents.md"
    app "docs/app.md"
    architecture "docs/architecture.md"
    arguments "docs/arguments.md"
    bots "docs/bots.md"
    command_line "docs/command-line.md"
    console "docs/console.md"
    firmware "docs/firmware.md"
    from_clap "docs/from-clap.md"
    getting_started "docs/getting-started.md"
    performance "docs/performance.md"
    protocol "docs/protocol.md"
    upgrading "docs/upgrading.md"
    attributes "docs/reference/attributes.md"
    dispatch "docs/reference/dispatch.md"
    frames "docs/reference/frames.md"
    input "docs/reference/input.md"
    run_time "docs/reference/run-time.md"
}
