//! Filtering, ordering and paging, as every list of the API has them.

use std::collections::HashMap;

use axum::Json;
use jiff::Timestamp;
use serde_json::{Map, Value, json};

use super::api::{Answer, Problem};

const MAX_PER_PAGE: usize = 100;

/// One page of `objects`, which come oldest first, under `name`.
pub(super) fn page(name: &str, mut objects: Vec<Value>, parameters: &HashMap<String, String>) -> Answer {
    let number = |key: &str, default, most| match parameters.get(key) {
        None => Ok(default),
        Some(text) => {
            text.parse().ok().filter(|number| (1..=most).contains(number)).ok_or_else(|| Problem::bad(key))
        }
    };
    let (page, per_page) =
        (number("page", 1, usize::MAX / MAX_PER_PAGE)?, number("per_page", 20, MAX_PER_PAGE)?);
    let filters: Map<String, Value> = match parameters.get("where") {
        Some(text) => serde_json::from_str(text).map_err(|_| Problem::bad("where"))?,
        None => Map::new(),
    };
    for (field, condition) in &filters {
        let test = test(field, condition).ok_or_else(|| Problem::bad("where"))?;
        objects.retain(test);
    }
    match parameters.get("order_by").map(String::as_str) {
        Some("created_at ASC") => {}
        None | Some("created_at DESC") => objects.reverse(),
        Some(_) => return Err(Problem::bad("order_by")),
    }
    let shown: Vec<_> = objects.iter().skip((page - 1) * per_page).take(per_page).collect();
    Ok(Json(
        json!({ name: shown, "metadata": { "page": page, "per_page": per_page, "total": objects.len() } }),
    ))
}

type Test<'a> = Box<dyn Fn(&Value) -> bool + 'a>;

fn test<'a>(field: &'a str, condition: &'a Value) -> Option<Test<'a>> {
    let time = |value: &Value| value.as_str()?.parse::<Timestamp>().ok();
    match (field, condition.as_object()?.iter().next()?) {
        ("created_at", (operator, bound)) if operator == ">" => {
            let bound = time(bound)?;
            Some(Box::new(move |object| time(&object["created_at"]).is_some_and(|at| at > bound)))
        }
        ("identity_id", (operator, wanted)) if operator == "=" => {
            Some(Box::new(move |object| [&object["identity_id"], &object["subject_id"]].contains(&wanted)))
        }
        ("user_reference" | "status" | "name", (operator, wanted)) if operator == "=" => {
            Some(Box::new(move |object| object[field] == *wanted))
        }
        _ => None,
    }
}
