//! The fictitious people who show their documents to the stand-ins, each with something to demonstrate.

use base64::{Engine, prelude::BASE64_STANDARD};
use jiff::{Timestamp, ToSpan, civil::Date, tz::TimeZone};

macro_rules! drawing {
    ($name:literal) => {
        include_bytes!(concat!("../../../../assets/demo/people/", $name, ".jpg"))
    };
}

pub(crate) const CARD_BACK: &[u8] = drawing!("card-back");

pub(crate) struct Character {
    pub given_names: &'static str,
    pub surnames: [&'static str; 2],
    pub number: &'static str,
    pub country: &'static str,
    pub sex: &'static str,
    /// Ages and terms count from today, so that each scenario stays what it says it is.
    pub age: i16,
    pub card_months_left: i32,
    pub selfie: &'static [u8],
    pub card: &'static [u8],
}

/// She is also the first of AGETIC's citizens, so her cases are linked.
pub(crate) static ANA: Character = Character {
    given_names: "ANA LUCÍA",
    surnames: ["EJEMPLO", "FICTICIA"],
    number: "9900001",
    country: "BOL",
    sex: "F",
    age: 34,
    card_months_left: 40,
    selfie: drawing!("ana-selfie"),
    card: drawing!("ana-card"),
};

pub(crate) static DARIO: Character = Character {
    given_names: "DARÍO",
    surnames: ["SUPUESTO", "IMAGINARIO"],
    number: "9900004",
    country: "PRY",
    sex: "M",
    age: 52,
    card_months_left: 27,
    selfie: drawing!("dario-selfie"),
    card: drawing!("dario-card"),
};

/// Someone else holds her card.
pub(crate) static ELENA: Character = Character {
    given_names: "ELENA",
    surnames: ["PRUEBA", "MODELO"],
    number: "9900005",
    country: "PRY",
    sex: "F",
    age: 41,
    card_months_left: 63,
    selfie: drawing!("stranger-selfie"),
    card: drawing!("elena-card"),
};

pub(crate) static FABIAN: Character = Character {
    given_names: "FABIÁN",
    surnames: ["DEMO", "INVENTADO"],
    number: "11.111.111-1",
    country: "CHL",
    sex: "M",
    age: 47,
    card_months_left: -5,
    selfie: drawing!("fabian-selfie"),
    card: drawing!("fabian-card"),
};

pub(crate) static GAEL: Character = Character {
    given_names: "GAEL",
    surnames: ["BOCETO", "SIMULADO"],
    number: "9900006",
    country: "PRY",
    sex: "M",
    age: 16,
    card_months_left: 18,
    selfie: drawing!("gael-selfie"),
    card: drawing!("gael-card"),
};

impl Character {
    pub fn name(&self) -> String {
        format!("{} {}", self.given_names, self.surnames.join(" "))
    }

    pub fn born_on(&self) -> Date {
        today().saturating_sub(self.age.years()).first_of_year()
    }

    pub fn card_expires_on(&self) -> Date {
        today().saturating_add(self.card_months_left.months()).last_of_month()
    }
}

pub(crate) fn today() -> Date {
    Timestamp::now().to_zoned_datetime(TimeZone::UTC).date()
}

pub(crate) fn data_uri(jpeg: &[u8]) -> String {
    format!("data:image/jpeg;base64,{}", BASE64_STANDARD.encode(jpeg))
}
