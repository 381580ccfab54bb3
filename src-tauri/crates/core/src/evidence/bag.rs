//! Writes a BagIt bag (RFC 8493) into a ZIP, hashing each file on its way in.

use std::{
    io::{self, Seek, Write},
    mem::ManuallyDrop,
};

use cotejo_vault::Signer;
use jiff::tz::TimeZone;
use sha2::{Digest, Sha256};
use zip::{CompressionMethod, DateTime, ZipWriter, result::ZipError, write::SimpleFileOptions};

use super::names;
use crate::{Error, Result, Time};

pub(super) struct Bag<W: Write + Seek> {
    /// Dropped, it would try to finish an abandoned ZIP, and complain of a full disk on standard error.
    zip: ManuallyDrop<ZipWriter<W>>,
    options: SimpleFileOptions,
    created_at: Time,
    manifest: String,
    tag_manifest: String,
    payload_bytes: u64,
}

/// One file on its way into a bag.
pub(super) struct Member<'a> {
    out: &'a mut dyn Write,
    hasher: Sha256,
    length: u64,
}

impl<W: Write + Seek> Bag<W> {
    pub fn new(out: W, created_at: Time) -> Self {
        let clock = TimeZone::system().to_datetime(created_at.0);
        let [month, day, hour, minute, second] =
            [clock.month(), clock.day(), clock.hour(), clock.minute(), clock.second()].map(i8::unsigned_abs);
        let modified =
            DateTime::from_date_and_time(clock.year().unsigned_abs(), month, day, hour, minute, second);
        Self {
            zip: ManuallyDrop::new(ZipWriter::new(out)),
            options: SimpleFileOptions::default()
                .last_modified_time(modified.unwrap_or_default())
                .unix_permissions(0o644),
            created_at,
            manifest: String::new(),
            tag_manifest: String::new(),
            payload_bytes: 0,
        }
    }

    pub fn add(&mut self, path: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
        self.add_text(path, |member| Ok(member.write_all(bytes.as_ref())?))
    }

    pub fn add_text(&mut self, path: &str, fill: impl FnOnce(&mut Member<'_>) -> Result<()>) -> Result<()> {
        self.add_with(
            path,
            self.options.compression_method(CompressionMethod::Deflated).compression_level(Some(1)),
            fill,
        )
    }

    /// Originals go in uncompressed: most already are compressed, and a damaged ZIP still has their bytes.
    pub fn add_original(
        &mut self,
        path: &str,
        size: u64,
        fill: impl FnOnce(&mut Member<'_>) -> Result<()>,
    ) -> Result<()> {
        self.add_with(
            path,
            self.options.compression_method(CompressionMethod::Stored).large_file(size >= u32::MAX.into()),
            fill,
        )
    }

    /// Adds the tag files that close the bag, and signs the one that covers all the others.
    pub fn seal(mut self, signer: &Signer, id: &str, description: &str) -> Result<W> {
        let (manifest, bytes, date) =
            (std::mem::take(&mut self.manifest), self.payload_bytes, self.created_at.local_date());
        let (files, version) = (manifest.lines().count(), env!("CARGO_PKG_VERSION"));
        self.add(names::DECLARATION, "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n")?;
        self.add(
            names::INFO,
            format!(
                "Bag-Software-Agent: Cotejo {version}\nBagging-Date: {date}\nExternal-Identifier: {id}\n\
                 External-Description: {description}\nPayload-Oxum: {bytes}.{files}\n"
            ),
        )?;
        self.add(names::MANIFEST, manifest)?;
        self.add(names::PUBLIC_KEY, signer.public_key().to_file())?;
        let tag_manifest = std::mem::take(&mut self.tag_manifest);
        let signature = signer
            .sign(tag_manifest.as_bytes(), &format!("cotejo evidence pack {id} {}", self.created_at))?;
        self.add(names::TAG_MANIFEST, tag_manifest)?;
        self.add(names::SIGNATURE, signature)?;
        ManuallyDrop::into_inner(self.zip).finish().map_err(unwritten)
    }

    fn add_with(
        &mut self,
        path: &str,
        options: SimpleFileOptions,
        fill: impl FnOnce(&mut Member<'_>) -> Result<()>,
    ) -> Result<()> {
        self.zip.start_file(format!("{}/{path}", names::ROOT), options).map_err(unwritten)?;
        let mut member = Member { out: &mut *self.zip, hasher: Sha256::new(), length: 0 };
        fill(&mut member)?;
        // Two spaces suit both BagIt and `sha256sum -c`.
        let line = format!("{}  {path}\n", hex::encode(member.hasher.finalize()));
        if path.starts_with("data/") {
            self.payload_bytes += member.length;
            self.manifest.push_str(&line);
        } else {
            self.tag_manifest.push_str(&line);
        }
        Ok(())
    }
}

impl Write for Member<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write_all(bytes)?;
        self.hasher.update(bytes);
        self.length += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

fn unwritten(cause: ZipError) -> Error {
    match cause {
        ZipError::Io(cause) => cause.into(),
        other => Error::internal(other),
    }
}
