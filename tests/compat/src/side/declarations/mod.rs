//! Every attribute, alone and combined.
//!
//! A `Spec` tells neither an argument's type nor which command is a fallback, so the generator goes
//! by names: see `generate/values.rs` for the arguments', and call each fallback `Otherwise`.

mod arguments;
#[cfg(not(feature = "first"))]
mod forms;
mod guarded;
mod names;
mod nested;
mod options;
mod overloads;
mod structs;
mod values;

pub use arguments::Arguments;
#[cfg(not(feature = "first"))]
pub use forms::Forms;
pub use guarded::Guarded;
pub use names::{Chat, Exact, Names, Wire};
pub use nested::Nested;
pub use options::Options;
pub use overloads::Overloads;
pub use structs::{Copy, Remote, Tool};

use super::library::{self, Command, Denied};

/// The context of every declaration.
pub struct Player {
    pub admin: bool,
}

impl Player {
    fn is_admin(&self) -> bool {
        self.admin
    }

    fn is_guest(&self) -> bool {
        !self.admin
    }

    fn friends(&self) -> [&'static str; 4] {
        ["alice", "Ann Lee", "bob", "-dash"]
    }
}

/// Running a command gives its value as text.
macro_rules! echo {
    ($($root:ty),*) => {$(
        impl Command<Player> for $root {
            type Output = String;
            type Error = Denied;

            fn execute(self, _: &mut Player) -> Result<String, Denied> {
                Ok(format!("{self:?}"))
            }
        }
    )*};
}

echo!(Arguments<'_>, Options<'_>, Names, Nested, Overloads, Guarded);
echo!(Chat<'_>, Wire<'_>, Exact, Copy, Tool, Remote);
#[cfg(not(feature = "first"))]
echo!(Forms);

/// Evaluates `$body` with `$T` as the type that `$root` names. The caller must import this
/// module as `declarations`.
macro_rules! with_type {
    ($root:expr, $T:ident => $body:expr) => {
        with_type!($root, $T => $body;
            Arguments<'static> Options<'static> Names Nested Overloads Guarded
            Chat<'static> Wire<'static> Exact Copy Tool Remote
            #[cfg(not(feature = "first"))] Forms)
    };
    ($root:expr, $T:ident => $body:expr; $($(#[$condition:meta])? $name:ident $(<$life:lifetime>)?)*) => {
        match $root {$(
            $(#[$condition])?
            $crate::case::Root::$name => {
                type $T = declarations::$name $(<$life>)?;
                $body
            }
        )*}
    };
}

pub(crate) use with_type;
