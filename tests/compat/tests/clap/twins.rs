//! Declaring one struct for both libraries.

/// Declares each struct in the modules `ours` and `theirs`. A field has the attributes that both
/// read, and then those of each. `only` has the types that differ, whose `Debug` must agree.
macro_rules! twins {
    (
        $($(#[doc = $about:literal])* struct $name:ident $(ours($($command:tt)*) clap($($clap_command:tt)*))? {
            $($(#[doc = $doc:literal])* $field:ident: $ty:ty
                $(, both($($both:tt)*))? $(, ours($($ours:tt)*) clap($($clap:tt)*))?;)*
        })*
        only ours { $($our_item:item)* }
        only clap { $($their_item:item)* }
    ) => {
        pub mod ours {
            use super::*;
            $(
                $(#[doc = $about])*
                #[derive(command_core::Parse, Debug)]
                $(#[command($($command)*)])?
                pub struct $name {
                    $($(#[doc = $doc])* $(#[arg($($both)*)])? $(#[arg($($ours)*)])? $field: $ty,)*
                }
            )*
            $($our_item)*
        }

        pub mod theirs {
            use super::*;
            $(
                $(#[doc = $about])*
                #[derive(clap::Parser, Debug)]
                $(#[command($($clap_command)*)])?
                pub struct $name {
                    $($(#[doc = $doc])* $(#[clap($($both)*)])? $(#[clap($($clap)*)])? $field: $ty,)*
                }
            )*
            $($their_item)*
        }
    };
}

pub(crate) use twins;
