//! Splitting a line into words, and quoting them.

mod chat_dialect;
mod quote_marks;
pub mod splitting;
