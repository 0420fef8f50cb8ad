//! Text, apart from what it says: comparing it, escaping it, writing it and keeping it.

pub(crate) mod case;
pub(crate) mod color;
pub(crate) mod escape;
pub(crate) mod list;
pub(crate) mod lookalikes;
pub(crate) mod messages;
pub(crate) mod output;
pub(crate) mod print;
#[cfg(feature = "std")]
pub(crate) mod short;
pub(crate) mod split;
pub(crate) mod storage;
pub(crate) mod width;
