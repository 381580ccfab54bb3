//! No PDF can crash, hang or exhaust the program that reads it.

use std::time::Duration;

use cotejo_pdf::{Failure, Limits, Reader};

const CONTRACT: &[u8] = include_bytes!("../../../../assets/demo/contract.pdf");

/// A PDF whose one page draws the last of `levels` forms, each of which draws the one before it ten times.
fn exponential(levels: usize) -> Vec<u8> {
    let form = |content: &str, inner: usize| {
        let resources = format!("/Resources << /XObject << /X {inner} 0 R >> >>");
        format!(
            "<< /Subtype /Form /BBox [0 0 9 9] {resources} /Length {} >>\nstream\n{content}\nendstream",
            content.len()
        )
    };
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R >>".to_owned(),
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>".to_owned(),
        format!(
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 9 9] /Contents 4 0 R /Resources << /XObject << /X {} 0 R >> >> >>",
            5 + levels
        ),
        "<< /Length 5 >>\nstream\n/X Do\nendstream".to_owned(),
        form("q Q", 5),
    ];
    objects.extend((0..levels).map(|level| form(&"/X Do ".repeat(10), 5 + level)));
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (index, object) in objects.iter().enumerate() {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{} 0 obj\n{object}\nendobj\n", index + 1);
    }
    let (count, start) = (objects.len() + 1, file.len());
    format!(
        "{file}xref\n0 {count}\n{table}trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{start}\n%%EOF"
    )
    .into()
}

fn main() {
    cotejo_pdf::serve_if_child();
    let reader = Reader::default();
    assert!(reader.text(CONTRACT).is_ok_and(|text| text.contains("panadería")));
    assert!(
        reader
            .draw(CONTRACT, "", 1, 100)
            .is_ok_and(|page| page.pages == 2 && page.png.starts_with(b"\x89PNG"))
    );
    assert_eq!(reader.draw(CONTRACT, "", 2, 100).err(), Some(Failure::NoSuchPage));
    assert_eq!(reader.text(b"%PDF-1.4 and nothing more"), Err(Failure::Unreadable));

    assert_eq!(reader.text(&exponential(1)).map(|text| text.trim().len()), Ok(0));
    let hasty = Reader::new(Limits { time: Duration::from_millis(500), ..Limits::default() });
    assert_eq!(hasty.text(&exponential(20)), Err(Failure::TimedOut));

    let frugal = Reader::new(Limits { memory_bytes: 16 * 1024 * 1024, ..Limits::default() });
    assert_eq!(frugal.draw(CONTRACT, "", 0, 4000).err(), Some(Failure::OutOfMemory));

    // A form that draws itself overflows one library's stack, and the other's reading stands.
    let endless = String::from_utf8_lossy(&exponential(1)).replace("/X 5 0 R", "/X 6 0 R");
    assert_eq!(reader.texts(endless.as_bytes(), "").map(|readings| readings.len()), Ok(1));
    assert_eq!(reader.texts(CONTRACT, "").map(|readings| readings.len()), Ok(2));
    println!("test result: ok. The reader's limits hold.");
}
