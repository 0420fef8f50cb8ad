//! The way from a line to its handler's result.

mod async_hooks;
mod contexts;
mod crossed;
mod guard_enforcement;
mod guards;
mod handlers;
mod middleware;
mod rejections;
mod send;
mod undo;
