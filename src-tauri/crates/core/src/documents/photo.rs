use std::path::Path;

use cotejo_providers::Picture;

use super::read_whole;
use crate::Result;

const MAX_BYTES: u64 = 10 * 1024 * 1024;

/// A photograph that the officer supplies, in a format that every provider takes.
pub(crate) fn read_photo(path: &Path) -> Result<Picture> {
    let (name, bytes) = read_whole(path, MAX_BYTES)?;
    let picture = Picture::from_bytes(bytes).filter(|picture| ["jpeg", "png"].contains(&picture.extension()));
    picture.ok_or_else(|| {
        error!(
            Input,
            "not_a_picture",
            "«{name}» no es una foto JPEG ni PNG. Si es un PDF o una foto HEIC de iPhone, expórtela a JPEG; cambiarle el nombre no basta.",
            "“{name}” is not a JPEG or PNG photo. If it is a PDF or an iPhone's HEIC photo, export it as JPEG; renaming it is not enough."
        )
    })
}
