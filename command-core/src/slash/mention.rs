//! Discord's users, channels and roles as arguments.

use std::fmt;

use crate::spec::tables::{Mention, ValueInfo};
use crate::value::{Failed, Given, Sink, Value};

/// Returns the ID in `text`, which is digits alone, or digits between one of `openings` and `>`.
fn read_id(text: &str, openings: &[&str]) -> Option<u64> {
    let inside = |opening: &&str| text.strip_prefix(opening)?.strip_suffix('>');
    let digits = openings.iter().find_map(inside).unwrap_or(text);
    let is_digits = digits.bytes().all(|byte| byte.is_ascii_digit());
    // Discord has no ID 0, and its client crates panic if they get that ID.
    digits.parse().ok().filter(|&id| is_digits && id != 0)
}

/// Defines an ID's type. Its mention is written with `$opening`, and also read with `$older`.
macro_rules! mention {
    ($(#[$docs:meta])* $name:ident, $noun:literal, $opening:literal $(, $older:literal)?) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u64);

        /// Writes the mention.
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}{}>", $opening, self.0)
            }
        }

        impl Value<'_> for $name {
            const INFO: ValueInfo = ValueInfo { mention: Some(Mention::$name), ..ValueInfo::TEXT };

            fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
                let id = read_id(given.text()?, &[$($older,)? $opening]);
                given.accept(id.map(Self).ok_or(concat!("expected a ", $noun, "'s mention or ID")))
            }

            fn write(&self, out: &mut dyn Sink) -> fmt::Result {
                write!(out, "{self}")
            }
        }
    };
}

mention! {
    /// The ID of a user. A slash command shows a user picker for this type. On a line, it is typed
    /// as `<@7>`, `<@!7>` or `7`.
    ///
    /// ```
    /// use command_core::Parse;
    /// use command_core::slash::User;
    ///
    /// #[derive(Parse)]
    /// struct Ban {
    ///     member: User,
    /// }
    ///
    /// assert_eq!(Ban::parse("<@7>")?.member, User(7));
    /// assert_eq!(User(7).to_string(), "<@7>");
    /// # Ok::<(), command_core::ParseError>(())
    /// ```
    User, "user", "<@", "<@!"
}

mention! {
    /// The ID of a channel. A slash command shows a channel picker for this type. On a line, it is
    /// typed as `<#7>` or `7`.
    Channel, "channel", "<#"
}

mention! {
    /// The ID of a role. A slash command shows a role picker for this type. On a line, it is typed
    /// as `<@&7>` or `7`.
    Role, "role", "<@&"
}
