//! Help pages and manuals.

mod argument_forms;
mod manuals;
mod pages;
