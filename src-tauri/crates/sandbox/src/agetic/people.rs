/// A fictitious citizen.
pub(super) struct Person {
    pub ci: &'static str,
    pub given_names: &'static str,
    pub first_surname: &'static str,
    pub second_surname: &'static str,
}

pub(super) static PEOPLE: [Person; 3] = [
    Person { ci: "9900001", given_names: "ANA LUCÍA", first_surname: "EJEMPLO", second_surname: "FICTICIA" },
    Person { ci: "9900002-1A", given_names: "BRUNO", first_surname: "MUESTRA", second_surname: "INVENTADO" },
    Person { ci: "9900003", given_names: "CARLA", first_surname: "SIMULADA", second_surname: "" },
];

impl Person {
    pub fn name(&self) -> String {
        format!("{} {} {}", self.given_names, self.first_surname, self.second_surname).trim_end().into()
    }

    pub fn subject(&self) -> String {
        let position = PEOPLE.iter().position(|person| person.ci == self.ci).unwrap_or_default();
        format!("00000000-0000-4000-8000-{:012}", position + 1)
    }

    /// An access token that never expires, for scripts.
    pub fn standing_token(&self) -> String {
        format!("sandbox-citizen-{}", self.ci)
    }
}
