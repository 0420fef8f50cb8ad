//! Help pages and manuals.

mod argument_forms;
mod keys;
mod manuals;
mod pages;
