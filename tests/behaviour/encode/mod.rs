//! Writing a command as a line or as a binary frame.

mod frames;
mod lines;
mod upgrade;
