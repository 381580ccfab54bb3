use krilla::text::Font;
use rustybuzz::ttf_parser::Face;

use crate::{Error, Style, refused};

pub(crate) struct Fonts {
    regular: Typeface,
    bold: Typeface,
    mono: Typeface,
}

pub(crate) struct Typeface {
    pub font: Font,
    face: Face<'static>,
}

impl Fonts {
    pub fn load() -> Result<Self, Error> {
        Ok(Self {
            regular: Typeface::load(dejavu::sans_condensed::regular())?,
            bold: Typeface::load(dejavu::sans_condensed::bold())?,
            mono: Typeface::load(dejavu::sans_mono::regular())?,
        })
    }

    pub fn of(&self, style: Style) -> &Typeface {
        match style {
            Style::Strong | Style::Alarm => &self.bold,
            Style::Code => &self.mono,
            Style::Plain | Style::Muted | Style::Removed | Style::Added => &self.regular,
        }
    }
}

impl Typeface {
    fn load(bytes: &'static [u8]) -> Result<Self, Error> {
        let font = Font::new(bytes.into(), 0).ok_or_else(|| refused("a font could not be read"))?;
        Ok(Self { font, face: Face::parse(bytes, 0).map_err(refused)? })
    }

    /// In points. Kerning is left out, which errs on the wide side.
    pub fn width(&self, text: &str, size: f32) -> f32 {
        let advance = |symbol| self.face.glyph_hor_advance(self.face.glyph_index(symbol)?);
        text.chars().filter_map(advance).map(f32::from).sum::<f32>() * size
            / f32::from(self.face.units_per_em())
    }

    /// `text` with each character that would not show spelt out by its number, so that none is lost or hidden.
    pub fn printable(&self, text: &str) -> String {
        let is_hidden = |symbol: char| {
            symbol.is_control() || matches!(symbol, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        };
        let mut shown = String::with_capacity(text.len());
        for symbol in text.chars() {
            match symbol {
                '\n' => shown.push(symbol),
                _ if symbol.is_whitespace() => shown.push(' '),
                _ if is_hidden(symbol) || self.face.glyph_index(symbol).is_none() => {
                    shown.push_str(&format!("[U+{:04X}]", u32::from(symbol)));
                }
                _ => shown.push(symbol),
            }
        }
        shown
    }
}
