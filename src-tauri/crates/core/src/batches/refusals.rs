//! Why a whole table is refused.

use cotejo_sheet as sheet;

use super::MAX_ROWS;
use crate::Error;

pub(super) fn too_many_rows() -> Error {
    error!(
        Input,
        "too_many_rows",
        "Un lote admite hasta {MAX_ROWS} filas o archivos. Divídalo en varios.",
        "A batch takes up to {MAX_ROWS} rows or files. Split it into several."
    )
}

impl From<sheet::Error> for Error {
    fn from(cause: sheet::Error) -> Self {
        let (columns, megabytes) = (sheet::MAX_COLUMNS, sheet::MAX_UNPACKED_BYTES / (1024 * 1024));
        match cause {
            sheet::Error::NotATable => error!(
                Input,
                "not_a_table",
                "El archivo no es una tabla. Elija un XLSX o un CSV.",
                "The file is not a table. Choose an XLSX or a CSV."
            ),
            sheet::Error::OtherFormat => error!(
                Input,
                "not_a_table",
                "El archivo está en otro formato, como XLS, ODS, Numbers o una página web. Ábralo y guárdelo como XLSX o CSV.",
                "The file is in another format, such as XLS, ODS, Numbers or a web page. Open it, and save it as XLSX or CSV."
            ),
            sheet::Error::Password => error!(
                Input,
                "table_protected",
                "El libro tiene contraseña. Ábralo en Excel, y copie y pegue sus celdas o guárdelo sin ella.",
                "The workbook has a password. Open it in Excel, and copy and paste its cells or save it without one."
            ),
            sheet::Error::Damaged => error!(
                Input,
                "table_damaged",
                "El archivo está dañado o incompleto. Descárguelo o guárdelo de nuevo.",
                "The file is damaged or incomplete. Download or save it again."
            ),
            sheet::Error::UnclosedQuotes(line) => error!(
                Input,
                "unclosed_quotes",
                "En la fila {line} se abren unas comillas que no se cierran, y con ellas se perderían las filas siguientes. Ciérrelas o quítelas.",
                "Quotes open in row {line} and do not close, so the rows after it would be lost. Close or remove them."
            ),
            sheet::Error::TooManyRows => too_many_rows(),
            sheet::Error::TooManyColumns => error!(
                Input,
                "too_many_columns",
                "La tabla pasa de {columns} columnas. Deje solo las que se usan.",
                "The table is over {columns} columns. Keep only those that are used."
            ),
            sheet::Error::TooLarge => error!(
                Input,
                "file_too_large",
                "Descomprimido, el libro pasa de {megabytes} MB. Copie la tabla a un libro nuevo.",
                "Unpacked, the workbook is over {megabytes} MB. Copy the table to a new workbook."
            ),
        }
    }
}
