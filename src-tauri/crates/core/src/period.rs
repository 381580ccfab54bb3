use jiff::{Timestamp, civil::Date, tz::TimeZone};
use serde::Deserialize;
use ts_rs::TS;

use crate::{Error, Result, Text, Time, typed};

/// Whole days in this machine's zone, as they were typed. A blank end is open.
#[derive(Debug, Clone, Default, Deserialize, TS)]
pub struct Period {
    /// The first day.
    pub from: String,
    /// The last day.
    pub to: String,
}

impl Period {
    /// Its first instant, and the first that is past it.
    pub(crate) fn bounds(&self) -> Result<[Time; 2]> {
        let start = |day: Date| day.to_zoned_datetime(TimeZone::system()).map(|at| at.timestamp()).ok();
        let [first, last] = self.days()?;
        let (from, until) = (first.and_then(start), last.and_then(|day| start(day.tomorrow().ok()?)));
        Ok([Time(from.unwrap_or(Timestamp::UNIX_EPOCH)), Time(until.unwrap_or(Timestamp::MAX))])
    }

    pub(crate) fn words(&self) -> Result<Text> {
        Ok(match self.days()? {
            [None, None] => text!("Todo el espacio de trabajo", "The whole workspace"),
            [Some(first), None] => text!("Desde el {first}", "From {first}"),
            [None, Some(last)] => text!("Hasta el {last}", "Until {last}"),
            [Some(first), Some(last)] => text!("Del {first} al {last}", "From {first} to {last}"),
        })
    }

    fn days(&self) -> Result<[Option<Date>; 2]> {
        let read = |text: &str, field| {
            (!text.trim().is_empty())
                .then(|| typed::date(text))
                .transpose()
                .map_err(|problem: Error| problem.at(field))
        };
        match [read(&self.from, "from")?, read(&self.to, "to")?] {
            [Some(first), Some(last)] if first > last => Err(error!(
                Input,
                "invalid_period",
                "El período termina ({last}) antes de empezar ({first}). Revise las fechas: el día va antes que el mes.",
                "The period ends ({last}) before it starts ({first}). Check the dates: the day goes before the month."
            )
            .at("to")),
            days => Ok(days),
        }
    }
}
