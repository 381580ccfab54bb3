//! A case's period runs from the last thing that happened in it. A provider with no period keeps its cases for ever.

use jiff::{Span, tz::TimeZone};
use rusqlite::{Connection, params};
use serde_json::{Map, Value};

use crate::{
    Provider, Result, Time,
    cases::{self, Summary},
    settings::{self, Section},
    sql::{self, Json},
};

/// `?1` is the cut-offs. Holding or releasing a case does not start its period again.
const IS_PAST: &str = "created_at < ?1 ->> provider AND NOT EXISTS (
    SELECT 1 FROM case_events WHERE case_id = cases.id AND at >= ?1 ->> provider AND kind NOT IN ('held', 'released'))";

pub(super) fn due(db: &Connection, limit: u32) -> Result<Vec<Summary>> {
    cases::select(
        db,
        &format!("{IS_PAST} AND NOT is_held ORDER BY seq LIMIT ?2"),
        params![cut_offs(db)?, limit],
    )
}

pub(crate) fn count_due(db: &Connection) -> Result<u32> {
    // Home asks at every change. Most cases that are past their period show it in the index, with no look at their events.
    let due = format!(
        "json_each(?1) cut CROSS JOIN cases INDEXED BY cases_by_age
         WHERE provider = cut.key AND created_at < cut.value AND NOT is_held AND (updated_at < cut.value OR {IS_PAST})"
    );
    sql::count(db, &due, [cut_offs(db)?])
}

/// Those of `ids` whose provider has a period that has not run out.
pub(super) fn still_running(db: &Connection, ids: &[String]) -> Result<Vec<Summary>> {
    let condition = format!(
        "id IN (SELECT value FROM json_each(?2)) AND ?1 ->> provider IS NOT NULL AND NOT ({IS_PAST}) ORDER BY seq"
    );
    cases::select(db, &condition, params![cut_offs(db)?, Json(ids)])
}

/// For each provider that has a period, the time before which its cases are past it.
fn cut_offs(db: &Connection) -> Result<Json<Map<String, Value>>> {
    let (periods, now) =
        (settings::values(db, Section::Retention)?, Time::now().0.to_zoned_datetime(TimeZone::UTC));
    let cut_off = |provider: Provider| {
        let key = sql::word(&provider);
        let years = Span::new().try_years(periods.get(&key)?.parse::<i16>().ok()?).ok()?;
        Some((key, Time(now.checked_sub(years).ok()?.timestamp()).to_string().into()))
    };
    Ok(Json(Provider::ALL.into_iter().filter_map(cut_off).collect()))
}
