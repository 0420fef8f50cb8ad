//! Counts of what the cases came to, so that a test can't pass by exercising nothing.

use std::cell::RefCell;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Coverage(RefCell<BTreeMap<String, u32>>);

impl Coverage {
    pub fn record(&self, label: &str) {
        *self.0.borrow_mut().entry(label.into()).or_default() += 1;
    }

    /// Records each of `parts` that `text` holds.
    pub fn record_parts(&self, text: &str, parts: &[&str]) {
        for part in parts.iter().filter(|&part| text.contains(part)) {
            self.record(part);
        }
    }

    #[track_caller]
    pub fn require(&self, least: u32, labels: &[impl AsRef<str>]) {
        let counts = self.0.borrow();
        for label in labels.iter().map(AsRef::as_ref) {
            let count = counts.get(label).copied().unwrap_or(0);
            assert!(count >= least, "`{label}` came {count} times, not {least}: {counts:#?}");
        }
    }
}
