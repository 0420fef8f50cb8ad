//! The limits that the library must keep, each with its figure from this run.

use std::process::ExitCode;

/// The limits that have been checked so far.
#[derive(Default)]
pub struct Limits {
    rows: Vec<String>,
    missed: usize,
}

impl Limits {
    pub fn at_most(&mut self, measure: &str, figure: f64, most: f64) {
        self.add(measure, figure, &format!("at most {most}"), figure <= most);
    }

    pub fn at_least(&mut self, measure: &str, figure: f64, least: f64) {
        self.add(measure, figure, &format!("at least {least}"), figure >= least);
    }

    fn add(&mut self, measure: &str, figure: f64, limit: &str, is_kept: bool) {
        let verdict = if is_kept { "ok" } else { "MISSED" };
        self.rows.push(format!("{measure:<66} {figure:>8.2}  {limit:<13} {verdict}"));
        self.missed += usize::from(!is_kept);
    }

    /// Prints every limit, and returns a failure if one is missed.
    pub fn finish(self) -> ExitCode {
        println!("\n{}", self.rows.join("\n"));
        if self.missed == 0 {
            return ExitCode::SUCCESS;
        }
        eprintln!("\nerror: {} of {} limits missed", self.missed, self.rows.len());
        ExitCode::FAILURE
    }
}
