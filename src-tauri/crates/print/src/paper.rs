//! What a PDF says, apart from where on the page it goes.

use crate::{Error, fonts::Fonts, layout, paint};

/// A document of A4 pages.
#[derive(Debug, Clone)]
pub struct Paper {
    /// At the top of the first page, and in the file's properties.
    pub title: String,
    /// A language tag, such as `es`.
    pub language: &'static str,
    /// At the foot of every page, beside its number.
    pub footer: String,
    /// Across every page.
    pub watermark: Option<String>,
    /// From top to bottom.
    pub blocks: Vec<Block>,
}

/// A part of a document. Text wraps, and flows on to further pages.
#[derive(Debug, Clone)]
pub enum Block {
    /// Starts a section.
    Heading(String),
    /// Text across the page.
    Paragraph(Vec<Span>),
    /// A label, with its text in a column beside it.
    Row(String, Vec<Span>),
    /// A label, with a QR code of an address and the address itself. One too long for a code is only printed.
    Link(String, String),
    /// Sets one group of rows off from the next.
    Gap,
}

/// Text in one style. A line feed breaks the line.
#[derive(Debug, Clone)]
pub struct Span(pub Style, pub String);

/// How text looks. No style depends on colour alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// Ordinary.
    Plain,
    /// Bold.
    Strong,
    /// Grey.
    Muted,
    /// Fixed width, for digests.
    Code,
    /// Bold and red.
    Alarm,
    /// Struck through.
    Removed,
    /// Underlined.
    Added,
}

impl Paper {
    /// The PDF, with its fonts embedded.
    pub fn to_pdf(&self) -> Result<Vec<u8>, Error> {
        let fonts = Fonts::load()?;
        paint::pdf(self, &fonts, &layout::pages(self, &fonts))
    }
}
