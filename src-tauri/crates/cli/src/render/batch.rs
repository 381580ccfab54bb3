use cotejo_core::{
    Text,
    batches::{Batch, BatchState, Counts, Field, Layout, Preview, Row},
    text,
};

use super::{Lines, origin_mark};

impl Lines {
    pub fn batch(&mut self, Batch { number, name, state, counts, origin, created_at, .. }: &Batch) {
        let state = match state {
            BatchState::Running => text!("en marcha", "running"),
            BatchState::Paused => text!("en pausa", "paused"),
            BatchState::Finished => text!("terminado", "finished"),
        };
        let when = created_at.with_zone();
        let title = text!("Lote {number}, {name}, {when}: ", "Batch {number}, {name}, {when}: ");
        self.say(&Text::join([title, state, origin_mark(*origin)], ""));
        self.under(&totals(counts));
    }

    pub fn batch_preview(&mut self, preview: &Preview, rows: &[Row]) {
        preview.layout.iter().for_each(|layout| self.say(&columns_found(layout)));
        rows.iter().for_each(|row| self.batch_row(row, &preview.fields));
        self.say(&totals(&preview.counts));
        preview.cost.iter().for_each(|cost| self.say(&text!("Costo: {cost} Açaí.", "Cost: {cost} Açaí.")));
        preview.obstacle.iter().for_each(|obstacle| self.say(&obstacle.message));
        self.say(&text!("No se envió nada.", "Nothing was sent."));
    }

    pub fn batch_row(&mut self, row: &Row, fields: &[Field]) {
        let values: Vec<_> =
            fields.iter().map(|field| row.value(&field.key)).filter(|value| !value.is_empty()).collect();
        let word = row.finding.as_ref().map_or(row.state.words(), |finding| finding.verdict.words());
        self.plain(&format!("{:>5}  {:<13} {}", row.line, word.get(self.language), values.join(" · ")));
        let case = row
            .case_number
            .map(|number| Text::verbatim(&format!("#{number} {}", row.link.as_deref().unwrap_or_default())));
        let remarks = row.finding.iter().map(|finding| finding.remarks.clone());
        for note in
            case.into_iter().chain(remarks).chain(row.problems.iter().map(|problem| problem.message.clone()))
        {
            self.plain(&format!("{:21}{}", "", note.get(self.language).trim_end()));
        }
    }
}

/// Which column was taken for which field.
pub fn columns_found(Layout { columns, .. }: &Layout) -> Text {
    let each = columns.iter().zip(1..).map(|(column, number)| {
        let name = if column.heading.is_empty() { &column.sample } else { &column.heading };
        match column.fields.join(", ") {
            none if none.is_empty() => text!("{number} «{name}» sin usar", "{number} “{name}” not used"),
            fields => text!("{number} «{name}» → {fields}", "{number} “{name}” → {fields}"),
        }
    });
    Text::join(
        [
            text!("Columnas (se corrigen con --column):", "Columns (--column corrects them):"),
            Text::join(each, "; "),
        ],
        " ",
    )
}

fn totals(Counts { invalid, waiting, sent, sent_before, failed, .. }: &Counts) -> Text {
    text!(
        "Enviadas: {sent}. Por enviar: {waiting}. Ya enviadas antes: {sent_before}. Fallaron: {failed}. Con problemas: {invalid}.",
        "Sent: {sent}. To send: {waiting}. Sent before: {sent_before}. Failed: {failed}. With problems: {invalid}."
    )
}
