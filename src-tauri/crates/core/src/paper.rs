//! Puts bilingual words on paper in one language.

use cotejo_print::{Block, Paper, Span, Style};

use crate::{Language, Origin, Text};

pub(crate) struct Composer {
    language: Language,
    watermark: Option<Text>,
    blocks: Vec<Block>,
}

impl Composer {
    pub fn new(language: Language) -> Self {
        Self { language, watermark: None, blocks: Vec::new() }
    }

    /// Says here, and across every page, that what is not from production has no validity.
    pub fn mark(&mut self, origin: Origin) {
        let (watermark, words) = match origin {
            Origin::Production => return,
            Origin::Test => (
                text!("PRUEBAS · SIN VALIDEZ", "TEST · NOT VALID"),
                text!(
                    "Proviene del ambiente de pruebas de un proveedor. No tiene validez.",
                    "It comes from a provider's test environment. It has no validity."
                ),
            ),
            Origin::Sandbox => (
                text!("SIMULACIÓN · SIN VALIDEZ", "SIMULATION · NOT VALID"),
                text!(
                    "Proviene de una demostración o de una simulación. No tiene validez.",
                    "It comes from a demo or a simulation. It has no validity."
                ),
            ),
        };
        self.watermark = Some(watermark);
        self.paragraph(Style::Alarm, words);
    }

    pub fn heading(&mut self, words: Text) {
        self.blocks.push(Block::Heading(self.language.say(words)));
    }

    pub fn heading_if(&mut self, has_content: bool, words: Text) {
        if has_content {
            self.heading(words);
        }
    }

    pub fn paragraph(&mut self, style: Style, words: Text) {
        self.blocks.push(Block::Paragraph(vec![Span(style, self.language.say(words))]));
    }

    /// A value that is the same in both languages. A blank one is left out.
    pub fn fact(&mut self, label: Text, style: Style, value: &str) {
        self.said(label, style, Text::verbatim(value));
    }

    /// A value in words. A blank one is left out.
    pub fn said(&mut self, label: Text, style: Style, value: Text) {
        if !value.get(self.language).trim().is_empty() {
            self.row(label, [(style, value)]);
        }
    }

    pub fn row(&mut self, label: Text, parts: impl IntoIterator<Item = (Style, Text)>) {
        let spans = parts.into_iter().map(|(style, words)| Span(style, self.language.say(words))).collect();
        self.blocks.push(Block::Row(self.language.say(label), spans));
    }

    pub fn link(&mut self, label: Text, address: String) {
        self.blocks.push(Block::Link(self.language.say(label), address));
    }

    pub fn gap(&mut self) {
        self.blocks.push(Block::Gap);
    }

    pub fn finish(self, title: Text, footer: Text) -> Paper {
        let Self { language, watermark, blocks } = self;
        // The watermark is drawn as shapes, so the footer repeats it for those who read the text.
        let footer = Text::join(watermark.clone().into_iter().chain([footer]), " · ");
        Paper {
            title: language.say(title),
            language: language.tag(),
            footer: language.say(footer),
            watermark: watermark.map(|words| language.say(words)),
            blocks,
        }
    }
}
