//! Errors, and how they are shown.

mod reports;
mod secrets;
