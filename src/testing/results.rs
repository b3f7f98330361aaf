//! What became of the tests, as `node:test` tells it and as the summary shows it.

use std::fmt::{self, Display, Formatter};
use std::path::Path;

use serde_json::Value;

/// The words for how a test ends, in the order of the summary.
const OUTCOMES: [&str; 5] = ["pass", "fail", "cancelled", "skipped", "todo"];

/// How far a program's tests have come.
#[derive(Default)]
pub enum Progress {
    #[default]
    NoTests,
    /// With the name of the test that started last, if that has not ended.
    Running(Option<String>),
    Done,
}

#[derive(Default)]
pub struct Results {
    counts: [u64; OUTCOMES.len()],
    /// A paragraph on each.
    failures: Vec<String>,
}

impl Results {
    /// Takes in the log of one file: lines of JSON from `rt/lib/node/internal/test/report.js`.
    pub fn read(&mut self, file: &Path, log: &str) -> Progress {
        let mut progress = Progress::NoTests;
        for event in log.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok()) {
            if let Some(outcome) = event["outcome"].as_str() {
                self.count(outcome);
            }
            if let (Some(name), Some(text)) = (event["name"].as_str(), event["failure"].as_str()) {
                self.failures.push(format!("✖ {}: {name}\n{text}", file.display()));
            }
            progress = match event["done"] == true {
                true => Progress::Done,
                false => Progress::Running(event["started"].as_str().map(str::to_owned)),
            };
        }
        progress
    }

    /// Counts a whole file as one test.
    pub fn add_file(&mut self, file: &Path, fault: Option<&str>) {
        self.count(if fault.is_some() { "fail" } else { "pass" });
        self.failures.extend(fault.map(|fault| format!("✖ {}\n  {fault}", file.display())));
    }

    fn count(&mut self, outcome: &str) {
        if let Some(index) = OUTCOMES.iter().position(|known| *known == outcome) {
            self.counts[index] += 1;
        }
    }

    pub fn failure_count(&self) -> usize {
        self.failures.len()
    }
}

impl Display for Results {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if !self.failures.is_empty() {
            writeln!(out, "failing tests:\n\n{}\n", self.failures.join("\n\n"))?;
        }
        writeln!(out, "ℹ tests {}", self.counts.iter().sum::<u64>())?;
        let mut rows = OUTCOMES.iter().zip(self.counts);
        rows.try_for_each(|(outcome, count)| writeln!(out, "ℹ {outcome} {count}"))
    }
}
