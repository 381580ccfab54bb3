use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

const FONT: Name<'static> = Name(b"F1");
const HEADING: [&str; 3] = ["SIMULACIÓN, SIN VALIDEZ", "Evidencia de consentimiento", ""];

/// One A4 page of `lines`.
pub(super) fn pdf(lines: &[String]) -> Vec<u8> {
    let [catalog, tree, page, font, stream] = [1, 2, 3, 4, 5].map(Ref::new);
    let mut text = Content::new();
    text.begin_text().set_font(FONT, 12.0).next_line(60.0, 790.0);
    for line in HEADING.into_iter().chain(lines.iter().map(String::as_str)) {
        // Spanish letters have the same codes in Unicode and in the font's encoding.
        let encoded: Vec<u8> = line.chars().map(|letter| u8::try_from(letter).unwrap_or(b'?')).collect();
        text.next_line(0.0, -20.0).show(Str(&encoded));
    }
    text.end_text();

    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([page]).count(1);
    pdf.page(page)
        .parent(tree)
        .media_box(Rect::new(0.0, 0.0, 595.0, 842.0))
        .contents(stream)
        .resources()
        .fonts()
        .pair(FONT, font);
    pdf.type1_font(font).base_font(Name(b"Helvetica")).encoding_predefined(Name(b"WinAnsiEncoding"));
    pdf.stream(stream, &text.finish());
    pdf.finish()
}
