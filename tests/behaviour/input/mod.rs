//! Reading lines from bytes and files.

mod keys;
mod script_lines;
