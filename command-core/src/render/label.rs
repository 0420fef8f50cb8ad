//! The name of a type that stands beside a static set as one command.

#[cfg(feature = "std")]
use std::{string::String, sync::Arc};

use crate::spec::Spec;

#[derive(Clone)]
pub(crate) enum Label {
    /// The type goes by its own name and docs.
    Declared,
    #[cfg(feature = "std")]
    Given(Arc<Given>),
}

#[cfg(feature = "std")]
pub(crate) struct Given {
    name: String,
    docs: String,
}

impl Label {
    #[cfg(feature = "std")]
    pub(crate) fn new(name: &str, docs: &str) -> Self {
        Self::Given(Arc::new(Given { name: name.into(), docs: docs.into() }))
    }

    /// The name and the docs of `root` under this label.
    pub(super) fn texts(&self, root: &Spec) -> (&str, &str) {
        match self {
            Self::Declared => (root.name(), root.docs()),
            #[cfg(feature = "std")]
            Self::Given(given) => (&given.name, &given.docs),
        }
    }
}
