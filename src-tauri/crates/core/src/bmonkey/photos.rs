//! Photographs for Bmonkey: files that go inline, or addresses that it fetches.

use std::path::PathBuf;

use cotejo_providers::{Picture, bmonkey::Image, is_loopback};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use ts_rs::TS;
use url::Url;

use crate::{Error, Result, Workspace, documents};

const MAX_URL_CHARS: usize = 8000;

/// Where the officer has a photograph. With neither, there is none.
#[derive(Debug, Clone, Default, Deserialize, TS)]
pub struct PhotoSource {
    /// A JPEG or PNG file.
    pub path: Option<PathBuf>,
    /// An https address. Cotejo passes it on and never opens it.
    pub url: String,
}

/// A photograph as a stored request names it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Photo {
    Sha256(String),
    Url(String),
}

impl PhotoSource {
    pub(super) fn is_given(&self) -> bool {
        self.path.is_some() || !self.url.trim().is_empty()
    }

    pub(super) fn read(&self, field: &str) -> Result<Option<Image>> {
        let image = match (&self.path, self.url.trim()) {
            (None, "") => Ok(None),
            (Some(path), _) => documents::read_photo(path).map(Image::Inline).map(Some),
            (None, url) => address(url).map(Some),
        };
        image.map_err(|problem| problem.at(field))
    }
}

impl Photo {
    pub fn of(image: &Image) -> Self {
        match image {
            Image::Inline(picture) => Self::Sha256(hex::encode(Sha256::digest(picture.bytes()))),
            Image::At(url) => Self::Url(url.clone()),
        }
    }

    pub fn load(&self, workspace: &Workspace) -> Result<Image> {
        match self {
            Self::Sha256(sha256) => {
                let picture = Picture::from_bytes(workspace.files().get(sha256)?);
                picture.map(Image::Inline).ok_or_else(|| Error::internal("the file is not a picture"))
            }
            Self::Url(url) => Ok(Image::At(url.clone())),
        }
    }

    /// Its address without the query, which in a presigned one is the permission to fetch it.
    pub fn place(&self) -> Option<&str> {
        match self {
            Self::Sha256(_) => None,
            Self::Url(url) => url.split(['?', '#']).next(),
        }
    }
}

/// It goes as typed, since a presigned address is signed letter for letter.
fn address(text: &str) -> Result<Image> {
    let is_protected = |url: Url| url.scheme() == "https" || (url.scheme() == "http" && is_loopback(&url));
    if text.len() <= MAX_URL_CHARS
        && !text.contains(char::is_whitespace)
        && text.parse().is_ok_and(is_protected)
    {
        return Ok(Image::At(text.into()));
    }
    Err(error!(
        Input,
        "invalid_url",
        "La dirección de la foto debe empezar por https://, sin espacios y con {MAX_URL_CHARS} caracteres como máximo.",
        "The photo's address must start with https://, with no spaces and at most {MAX_URL_CHARS} characters."
    ))
}
