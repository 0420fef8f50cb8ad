//! Text, apart from what it says: comparing it, escaping it, measuring it and keeping it.

pub(crate) mod case;
pub(crate) mod escape;
pub(crate) mod storage;
