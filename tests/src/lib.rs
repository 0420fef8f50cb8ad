//! A command set that uses every feature, and the invariants that hold for any input. The property
//! tests and the fuzz targets share them.

pub mod calls;
pub mod generate;
pub mod invariants;
pub mod sample;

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
    architecture "docs/architecture.md"
    attributes "docs/attributes.md"
    bots "docs/bots.md"
    command_line "docs/command-line.md"
    consoles "docs/consoles.md"
    dispatch "docs/dispatch.md"
    firmware "docs/firmware.md"
    frames "docs/frames.md"
    from_clap "docs/from-clap.md"
    getting_started "docs/getting-started.md"
    input "docs/input.md"
    run_time "docs/run-time.md"
    performance "docs/performance.md"
}
