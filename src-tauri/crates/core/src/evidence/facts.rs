//! An approval in words, the same on a certificate and in `verificar.html`.

use cotejo_print::Style;

use super::index::PackedApproval;
use crate::Text;

impl PackedApproval {
    /// Each fact's label, how it is set on paper, and its value.
    pub fn facts(&self) -> [(Text, Style, Text); 4] {
        let Self { name, ci, .. } = self;
        let when = if self.timed_by_ledger {
            text!("Fecha en el registro", "Time in the ledger")
        } else {
            text!("Fecha de la solicitud", "Time of the request")
        };
        let confirmed =
            self.confirmed_at.map_or(text!("Nunca", "Never"), |at| Text::verbatim(&at.with_zone()));
        [
            (
                text!("Aprobó", "Approved by"),
                Style::Strong,
                Text::verbatim(format!("{name} (CI {ci})").trim()),
            ),
            (when, Style::Plain, Text::verbatim(&self.approved_at.with_zone())),
            (text!("Transacción", "Transaction"), Style::Code, Text::verbatim(&self.transaction_id)),
            (text!("Última confirmación en línea", "Last confirmed online"), Style::Plain, confirmed),
        ]
    }
}
