//! Text, apart from what it says: comparing it, escaping it, writing it and keeping it.

pub(crate) mod case;
pub(crate) mod escape;
pub(crate) mod output;
pub(crate) mod split;
pub(crate) mod storage;
pub(crate) mod unicode;
