//! Each command registers itself.

mod coffee;
mod define;
mod echo;
mod ping;
mod remind;
mod shutdown;
mod topic;
