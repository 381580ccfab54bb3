//! Draws laid-out pages into a PDF.

use krilla::{
    Document,
    color::rgb::Color,
    geom::{PathBuilder, Point, Rect, Transform},
    metadata::Metadata,
    page::PageSettings,
    paint::Fill,
    surface::Surface,
    text::TextDirection,
};
use qrcode::QrCode;

use crate::{
    Error, Paper, Span, Style,
    fonts::Fonts,
    layout::{self, MARGIN, Mark, PAGE, QR_SIDE, Run, WIDTH},
    refused,
};

type Rgb = [u8; 3];

const INK: Rgb = [26, 30, 39];
const GREY: Rgb = [88, 95, 110];
const RED: Rgb = [176, 38, 29];
const GREEN: Rgb = [20, 105, 58];
const HAIRLINE: Rgb = [200, 204, 212];
const WATERMARK: Rgb = [248, 218, 214];
const FOOTER_SIZE: f32 = 7.5;
const WATERMARK_LENGTH: f32 = 680.0;

struct Painter<'a> {
    surface: Surface<'a>,
    fonts: &'a Fonts,
}

pub(crate) fn pdf(paper: &Paper, fonts: &Fonts, pages: &[Vec<Mark>]) -> Result<Vec<u8>, Error> {
    let mut document = Document::new();
    document.set_metadata(
        Metadata::new().title(paper.title.clone()).language(paper.language.into()).creator("Cotejo".into()),
    );
    for (number, marks) in (1..).zip(pages) {
        let size = PageSettings::from_wh(PAGE.0, PAGE.1).ok_or_else(|| refused("the page has no size"))?;
        let mut page = document.start_page_with(size);
        let mut painter = Painter { surface: page.surface(), fonts };
        if let Some(words) = &paper.watermark {
            painter.watermark(words);
        }
        for mark in marks {
            match mark {
                Mark::Text { x, y, run } => painter.run(*x, *y, run),
                Mark::Rule { y } => painter.boxes([[MARGIN, *y, WIDTH, 0.6]], HAIRLINE),
                Mark::Qr { x, y, code } => painter.qr(*x, *y, code),
            }
        }
        painter.footer(&paper.footer, &format!("{number} / {}", pages.len()));
    }
    document.finish().map_err(|cause| refused(format!("{cause:?}")))
}

impl Painter<'_> {
    fn run(&mut self, x: f32, y: f32, Run { style, size, text, width }: &Run) {
        let (colour, stroke_above) = match style {
            Style::Plain | Style::Strong | Style::Code => (INK, None),
            Style::Muted => (GREY, None),
            Style::Alarm => (RED, None),
            Style::Removed => (RED, Some(0.3 * size)),
            Style::Added => (GREEN, Some(-0.15 * size)),
        };
        self.text((x, y), *style, *size, text, colour);
        self.boxes(stroke_above.map(|above| [x, y - above, *width, 0.6]), colour);
    }

    fn footer(&mut self, words: &str, number: &str) {
        let (y, number_width) = (PAGE.1 - 40.0, self.fonts.of(Style::Muted).width(number, FOOTER_SIZE));
        let lines = layout::wrap(self.fonts, &[Span(Style::Muted, words.into())], FOOTER_SIZE, WIDTH - 50.0);
        for (run, y) in lines.iter().flatten().zip([y, y + 10.0]) {
            self.run(MARGIN, y, run);
        }
        self.text((MARGIN + WIDTH - number_width, y), Style::Muted, FOOTER_SIZE, number, GREY);
    }

    fn watermark(&mut self, words: &str) {
        let size = WATERMARK_LENGTH / self.fonts.of(Style::Strong).width(words, 1.0).max(8.0);
        let (x, y) = (PAGE.0 / 2.0, PAGE.1 / 2.0);
        self.surface.push_transform(&Transform::from_rotate_at(-52.0, x, y));
        self.fill(WATERMARK);
        // As outlines, so that its letters do not turn up in the middle of copied text.
        let (start, font) = (
            Point::from_xy(x - WATERMARK_LENGTH / 2.0, y + size / 3.0),
            self.fonts.of(Style::Strong).font.clone(),
        );
        self.surface.draw_text(start, font, size, words, true, TextDirection::Auto);
        self.surface.pop();
    }

    fn qr(&mut self, x: f32, y: f32, code: &QrCode) {
        let across = code.width();
        let module = QR_SIDE / across as f32;
        let dark =
            code.to_colors().into_iter().enumerate().filter(|(_, colour)| *colour == qrcode::Color::Dark);
        let place = |index: usize| {
            [x + (index % across) as f32 * module, y + (index / across) as f32 * module, module, module]
        };
        self.boxes(dark.map(|(index, _)| place(index)), [0; 3]);
    }

    fn text(&mut self, (x, y): (f32, f32), style: Style, size: f32, text: &str, colour: Rgb) {
        self.fill(colour);
        let font = self.fonts.of(style).font.clone();
        self.surface.draw_text(Point::from_xy(x, y), font, size, text, false, TextDirection::LeftToRight);
    }

    /// Each is its left, top, width and height.
    fn boxes(&mut self, boxes: impl IntoIterator<Item = [f32; 4]>, colour: Rgb) {
        let mut path = PathBuilder::new();
        boxes
            .into_iter()
            .filter_map(|[x, y, w, h]| Rect::from_xywh(x, y, w, h))
            .for_each(|rect| path.push_rect(rect));
        if let Some(path) = path.finish() {
            self.fill(colour);
            self.surface.draw_path(&path);
        }
    }

    fn fill(&mut self, [red, green, blue]: Rgb) {
        self.surface.set_fill(Some(Fill { paint: Color::new(red, green, blue).into(), ..Fill::default() }));
    }
}
