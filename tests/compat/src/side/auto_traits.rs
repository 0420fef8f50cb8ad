//! The marker traits of the public types, which a private field can take away unnoticed.

use std::marker::PhantomData;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::console::{Commands, Console, Desk};
use super::library::*;

/// Tells whether a concrete type has a trait. An inherent constant exists only if the type has the
/// trait, and then it hides the trait's constant of the same name.
macro_rules! has_trait {
    ($Type:ty: $Trait:path) => {{
        struct Probe<T>(PhantomData<T>);

        #[allow(dead_code, reason = "only one of the two constants is used")]
        trait Lacks {
            const HAS: bool = false;
        }

        impl<T> Lacks for Probe<T> {}

        #[allow(dead_code, reason = "only one of the two constants is used")]
        impl<T: $Trait> Probe<T> {
            const HAS: bool = true;
        }

        Probe::<$Type>::HAS
    }};
}

/// Lists the traits of each type, as `Type: Trait`.
macro_rules! traits_of {
    ($($Type:ty),* $(,)?) => {
        [$(traits_of!($Type: Send, Sync, Unpin, UnwindSafe, RefUnwindSafe, Clone, Copy)),*].concat()
    };
    ($Type:ty: $($Trait:path),*) => {{
        let mut traits = Vec::new();
        $(if has_trait!($Type: $Trait) {
            traits.push(concat!(stringify!($Type), ": ", stringify!($Trait)));
        })*
        traits
    }};
}

/// Returns each trait that each of the release's public types has, as `Type: Trait`.
pub fn all() -> Vec<&'static str> {
    let first = traits_of![
        ArgSpec, Call, Candidate, Catalog, CatalogError, Cli<Console>, Completions, Denied,
        Dialect, DispatchError<String>, Dispatcher<Console, Desk>,
        Dispatcher<Console, Desk, Commands>, ErrorKind, FormatError, FrameError, Help,
        History<Desk>, HistoryError, Limits, LineBuffer<8>, List<u8, 2>, Outcome<String>,
        ParseError, Parser<Console>, Plugin<Desk, String, String>, Commands,
        Registration<Console, Desk, String, String>,
        RegistryError, Repl<Console, Desk>, Report, Script<Console, Desk>, ScriptError<String>,
        Shell, Spec, Undo<Desk>,
    ];
    #[cfg(feature = "first")]
    let second = Vec::new();
    #[cfg(not(feature = "first"))]
    let second = traits_of![
        Entered, Failure, Interrupt, LineEditor<8, 8>, MenuItem, Printer, Tool, ValueSpec,
    ];
    [first, second].concat()
}
