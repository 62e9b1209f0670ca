//! Markdown tables, with a likely cause beside each verdict that differs.

use crate::study::paper::causes::Cause;
use crate::study::paper::claims::Verdict;
use std::collections::BTreeSet;

pub fn markdown_table(header: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | "));
    let header: Vec<String> = header.iter().map(|cell| cell.as_ref().into()).collect();
    line(&header) + &"|---".repeat(header.len()) + "|\n" + &rows.into_iter().map(|row| line(&row)).collect::<String>()
}

/// The causes that a report has named so far.
#[derive(Default)]
pub struct Cited(BTreeSet<Cause>);

impl Cited {
    /// The cells of the verdict and of its cause.
    pub fn cells(&mut self, verdict: Verdict, cause: Cause) -> [String; 2] {
        if verdict != Verdict::Differs {
            return [verdict.word().into(), String::new()];
        }
        self.0.insert(cause);
        let explanation = cause.explanation();
        let confidence = explanation.confidence.unwrap_or("not explained");
        [verdict.word().into(), format!("[{}](#likely-causes) ({confidence})", explanation.name)]
    }

    pub fn table(&self) -> String {
        let row = |cause: &Cause| {
            let explanation = cause.explanation();
            vec![
                explanation.name.into(),
                explanation.confidence.unwrap_or("not explained").into(),
                explanation.text.into(),
            ]
        };
        markdown_table(&["Cause", "Confidence", "What we found"], self.0.iter().map(row))
    }
}
