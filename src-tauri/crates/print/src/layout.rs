//! Breaks blocks into lines and lines into pages. Lengths are in points, from the top left.

use qrcode::QrCode;

use crate::{Block, Paper, Span, Style, fonts::Fonts};

pub(crate) const PAGE: (f32, f32) = (595.28, 841.89);
pub(crate) const MARGIN: f32 = 54.0;
pub(crate) const WIDTH: f32 = PAGE.0 - 2.0 * MARGIN;
pub(crate) const QR_SIDE: f32 = 92.0;
const BOTTOM: f32 = PAGE.1 - 66.0;
const LABEL_WIDTH: f32 = 142.0;
const GUTTER: f32 = 10.0;
const BODY: f32 = 9.5;
/// A SHA-256 digest just fits beside its label.
const CODE: f32 = 8.4;
const LEADING: f32 = 1.38;
/// A heading needs this much room under it, or it goes to the next page.
const HEADING_ROOM: f32 = 70.0;
const LINES_KEPT_TOGETHER: usize = 8;

/// Something to draw. `y` is a text's baseline, and the top of anything else.
pub(crate) enum Mark {
    Text { x: f32, y: f32, run: Run },
    Rule { y: f32 },
    Qr { x: f32, y: f32, code: Box<QrCode> },
}

/// Text of one style on one line.
pub(crate) struct Run {
    pub style: Style,
    pub size: f32,
    pub text: String,
    pub width: f32,
}

struct Flow<'a> {
    fonts: &'a Fonts,
    done: Vec<Vec<Mark>>,
    marks: Vec<Mark>,
    y: f32,
}

pub(crate) fn pages(paper: &Paper, fonts: &Fonts) -> Vec<Vec<Mark>> {
    let mut flow = Flow { fonts, done: Vec::new(), marks: Vec::new(), y: MARGIN };
    flow.across(&[Span(Style::Strong, paper.title.clone())], 19.0);
    flow.y += 2.0;
    for block in &paper.blocks {
        match block {
            Block::Heading(text) => {
                flow.y += 11.0;
                flow.make_room(HEADING_ROOM);
                flow.across(&[Span(Style::Strong, text.clone())], 11.5);
                flow.marks.push(Mark::Rule { y: flow.y + 2.0 });
                flow.y += 5.0;
            }
            Block::Paragraph(spans) => flow.across(spans, BODY),
            Block::Row(label, spans) => flow.row(label, spans, 0.0),
            Block::Link(label, address) => flow.link(label, address),
            Block::Gap => flow.y += 4.0,
        }
        flow.y += 2.5;
    }
    flow.done.push(flow.marks);
    flow.done
}

impl Flow<'_> {
    fn make_room(&mut self, height: f32) {
        if self.y + height > BOTTOM {
            self.done.push(std::mem::take(&mut self.marks));
            self.y = MARGIN;
        }
    }

    fn across(&mut self, spans: &[Span], size: f32) {
        for line in wrap(self.fonts, spans, size, WIDTH) {
            self.line([(MARGIN, line)], size);
        }
    }

    fn row(&mut self, label: &str, spans: &[Span], indent: f32) {
        let x = MARGIN + LABEL_WIDTH + GUTTER + indent;
        let mut left = wrap(self.fonts, &[Span(Style::Muted, label.into())], BODY, LABEL_WIDTH).into_iter();
        let mut right = wrap(self.fonts, spans, BODY, PAGE.0 - MARGIN - x).into_iter();
        let lines = left.len().max(right.len());
        self.make_room(lines.min(LINES_KEPT_TOGETHER) as f32 * BODY * LEADING);
        for _ in 0..lines {
            self.line(
                [(MARGIN, left.next().unwrap_or_default()), (x, right.next().unwrap_or_default())],
                BODY,
            );
        }
    }

    fn link(&mut self, label: &str, address: &str) {
        let spans = [Span(Style::Code, address.into())];
        let Ok(code) = QrCode::new(address) else { return self.row(label, &spans, 0.0) };
        self.make_room(QR_SIDE + 2.0 * GUTTER);
        let (top, page) = (self.y + GUTTER, self.done.len());
        self.marks.push(Mark::Qr { x: MARGIN + LABEL_WIDTH + GUTTER, y: top, code: code.into() });
        self.y = top - 3.0;
        self.row(label, &spans, QR_SIDE + 1.5 * GUTTER);
        if self.done.len() == page {
            self.y = self.y.max(top + QR_SIDE + GUTTER / 2.0);
        }
    }

    fn line<const COLUMNS: usize>(&mut self, columns: [(f32, Vec<Run>); COLUMNS], size: f32) {
        self.make_room(size * LEADING);
        for (mut x, runs) in columns {
            for run in runs {
                let next = x + run.width;
                self.marks.push(Mark::Text { x, y: self.y + size, run });
                x = next;
            }
        }
        self.y += size * LEADING;
    }
}

/// Lines no wider than `width`, broken at spaces, and inside a word only if it fills a line by itself.
pub(crate) fn wrap(fonts: &Fonts, spans: &[Span], size: f32, width: f32) -> Vec<Vec<Run>> {
    let (mut lines, mut line, mut used) = (Vec::new(), Vec::<Run>::new(), 0.0);
    for Span(style, text) in spans {
        let (face, size) = (fonts.of(*style), if *style == Style::Code { CODE } else { size });
        for word in face.printable(text).split_inclusive([' ', '\n']) {
            let fits_a_line = face.width(word.trim_end(), size) <= width;
            for piece in word.split_inclusive(|_| !fits_a_line) {
                let visible = face.width(piece.trim_end(), size);
                if visible > 0.0 && used + visible > width {
                    lines.push(std::mem::take(&mut line));
                    used = 0.0;
                }
                let text = piece.trim_end_matches('\n');
                let advance = face.width(text, size);
                match line.last_mut().filter(|run| run.style == *style) {
                    Some(run) => {
                        run.text.push_str(text);
                        run.width += advance;
                    }
                    None => line.push(Run { style: *style, size, text: text.into(), width: advance }),
                }
                used += advance;
                if piece.ends_with('\n') {
                    lines.push(std::mem::take(&mut line));
                    used = 0.0;
                }
            }
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn wrapping_loses_no_letter_and_passes_no_margin(text in "([a-zA-ZñÁẽ]{0,60}[ \n]){0,12}", width in 40.0f32..400.0) {
            let fonts = Fonts::load()?;
            let lines = wrap(&fonts, &[Span(Style::Plain, text.clone())], BODY, width);
            let lines: Vec<String> = lines.iter().map(|line| line.iter().map(|run| &*run.text).collect()).collect();
            prop_assert_eq!(lines.concat(), text.replace('\n', ""));
            for line in lines {
                prop_assert!(fonts.of(Style::Plain).width(line.trim_end(), BODY) <= width + 0.01);
            }
        }
    }
}
