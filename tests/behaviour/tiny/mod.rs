//! The tiny parser and console.

mod console;
mod parser;
