//! The demo's sample files. They are plainly fictitious, and are written in the clear.

use std::{
    fs,
    path::{Path, PathBuf},
};

use cotejo_core::{Error, Result};

pub(super) const TAMPERED: &str = "Contrato con otro monto.pdf";
pub(super) const LOAN: &str = "Contrato de préstamo 2026-0147.pdf";
pub(super) const DECLARATION: &str = "Declaración de origen de fondos.pdf";
pub(super) const MINUTES: &str = "Acta del Comité 11-2026.pdf";
const CONTRACT: &[u8] = include_bytes!("../../../assets/demo/contract.pdf");
pub(super) const ARCHIVED: [(&str, &[u8]); 4] = [
    ("Actualización de datos.json", include_bytes!("../../../assets/demo/form.json")),
    (MINUTES, include_bytes!("../../../assets/demo/minutes.pdf")),
    (DECLARATION, include_bytes!("../../../assets/demo/declaration.pdf")),
    (LOAN, CONTRACT),
];
const PHOTOS: [(&str, &[u8]); 2] = [
    ("Selfie de ejemplo.jpg", include_bytes!("../../../assets/demo/people/ana-selfie.jpg")),
    ("Cédula de ejemplo.jpg", include_bytes!("../../../assets/demo/people/ana-card.jpg")),
];

/// Writes files to try verification with: the archived ones, and a contract whose amount was changed.
pub fn write_samples(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    ARCHIVED.iter().try_for_each(|(name, bytes)| fs::write(folder.join(name), bytes))?;
    let mut tampered = CONTRACT.to_vec();
    let amount = tampered
        .windows(6)
        .position(|window| window == b"35.000")
        .ok_or_else(|| Error::internal("sample amount"))?;
    tampered[amount] = b'8';
    Ok(fs::write(folder.join(TAMPERED), tampered)?)
}

/// Writes a selfie and a card, and gives their paths in that order.
pub fn write_photos(folder: &Path) -> Result<Vec<PathBuf>> {
    fs::create_dir_all(folder)?;
    PHOTOS
        .iter()
        .map(|(name, bytes)| Ok(fs::write(folder.join(name), bytes).map(|()| folder.join(name))?))
        .collect()
}

/// Writes a table that every kind of batch can take, with two rows that a spreadsheet damaged.
pub fn write_table(folder: &Path) -> Result<PathBuf> {
    let path = folder.join("Clientes de ejemplo.csv");
    fs::create_dir_all(folder)?;
    Ok(fs::write(&path, include_bytes!("../../../assets/demo/customers.csv")).map(|()| path)?)
}
