use cotejo_core::{Result, identifiers::Kind, text};
use serde_json::json;

use crate::console::{Answer, Console};

pub fn check(kind: Kind, values: &[String], console: &Console) -> Result<Answer> {
    let (mut lines, mut checked) = (console.lines(), Vec::new());
    for value in values {
        let outcome = kind.check(value);
        match &outcome {
            Ok(tidy) => lines.row(&text!("Válido", "Valid"), tidy),
            Err(problem) => lines.row(
                &text!("No válido", "Not valid"),
                &format!("{value}  {}", console.words(&problem.message)),
            ),
        }
        checked.push(json!({ "given": value, "valid": outcome.is_ok(), "value": outcome.as_ref().ok(), "problem": outcome.as_ref().err() }));
    }
    let all_hold = checked.iter().all(|one| one["valid"] == true);
    Ok(Answer::new(&json!({ "identifiers": checked }), lines)?.holding(all_hold))
}
