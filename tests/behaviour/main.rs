//! What the library does. Each module tests the folder of `command-core/src` that has its name.
//! `properties` tests the whole library, and `support` holds what the tests share.

mod app;
mod catalog;
mod command;
mod console;
mod dispatch;
mod editor;
mod encode;
mod error;
mod help;
mod input;
mod json;
mod parse;
mod program;
mod properties;
mod registry;
mod slash;
mod support;
mod tiny;
mod value;
mod words;
