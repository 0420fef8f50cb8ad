//! Reading lines from bytes and files.

mod script_lines;
