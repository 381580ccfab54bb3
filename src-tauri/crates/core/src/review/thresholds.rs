use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    Result,
    settings::{self, Section},
};

/// The face match is IDG's own default, and liveness is the one in Bmonkey's document.
const DEFAULTS: Thresholds = Thresholds { face_match: 0.75, liveness: 0.7, minimum_age: 18 };

/// Below these, a result is flagged.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
pub struct Thresholds {
    /// From 0 to 1.
    pub face_match: f64,
    /// From 0 to 1.
    pub liveness: f64,
    /// In whole years, on the day of the result.
    pub minimum_age: u8,
}

impl Thresholds {
    pub(crate) fn in_force(db: &Connection) -> Result<Self> {
        let set = settings::values(db, Section::Review)?;
        let fraction = |key, default| set.get(key).and_then(|text| text.parse().ok()).unwrap_or(default);
        Ok(Self {
            face_match: fraction("face_match", DEFAULTS.face_match),
            liveness: fraction("liveness", DEFAULTS.liveness),
            minimum_age: set
                .get("minimum_age")
                .and_then(|text| text.parse().ok())
                .unwrap_or(DEFAULTS.minimum_age),
        })
    }
}

pub(crate) fn default_settings() -> Vec<(&'static str, String)> {
    vec![
        ("face_match", DEFAULTS.face_match.to_string()),
        ("liveness", DEFAULTS.liveness.to_string()),
        ("minimum_age", DEFAULTS.minimum_age.to_string()),
    ]
}
