//! Manuals: the help pages of a whole tree, in Markdown or roff.

mod man;
mod markdown;
mod pages;
mod text;
