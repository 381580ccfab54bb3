use std::{
    alloc::System,
    io::{self, BufRead, Read, Write},
    process, thread,
    time::Duration,
};

use cap::Cap;
use hayro::{
    PixmapSettings, RenderCache, RenderSettings,
    hayro_interpret::InterpreterSettings,
    hayro_syntax::{DecryptionError, LoadPdfError, Pdf},
    vello_cpu::color::palette::css::WHITE,
};

use crate::{
    protocol::{CHILD_ARGUMENT, Failure, Reply, Request, Task},
    text,
};

/// A counting allocator is the one memory limit that works alike on Windows, macOS and Linux.
/// Only the child ever lowers it.
#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// The parsers recurse, and the main thread of Windows has an eighth of this.
const STACK_BYTES: usize = 8 << 20;
const MAX_SIDE_PIXELS: f32 = 4000.0;
const HEADER_SEARCH_BYTES: usize = 1024;

/// If this process was started by a [`Reader`](crate::Reader), does its task and exits.
pub fn serve_if_child() {
    if std::env::args_os().nth(1).is_some_and(|argument| argument == CHILD_ARGUMENT) {
        let served =
            thread::Builder::new().stack_size(STACK_BYTES).spawn(serve).map(|serving| serving.join());
        process::exit(i32::from(!matches!(served, Ok(Ok(Ok(()))))));
    }
}

fn serve() -> io::Result<()> {
    let mut input = io::stdin().lock();
    let mut line = String::new();
    input.read_line(&mut line)?;
    let request: Request = serde_json::from_str(&line)?;
    ALLOCATOR.set_limit(request.memory_bytes).map_err(|()| io::Error::from(io::ErrorKind::OutOfMemory))?;
    outlive_parent_by_little(request.seconds);
    let mut bytes = vec![0; request.length];
    input.read_exact(&mut bytes)?;

    let (reply, body): (Reply, _) = match perform(&request, bytes) {
        Ok((pages, body)) => (Ok(pages), body),
        Err(failure) => (Err(failure), Vec::new()),
    };
    let mut output = io::stdout().lock();
    writeln!(output, "{}", serde_json::to_string(&reply)?)?;
    output.write_all(&body)?;
    output.flush()
}

/// The parent enforces the time limit, but it may be killed first.
fn outlive_parent_by_little(seconds: u64) {
    thread::spawn(move || {
        thread::sleep(Duration::from_secs(seconds + 5));
        process::exit(1);
    });
}

fn perform(request: &Request, bytes: Vec<u8>) -> Result<(u32, Vec<u8>), Failure> {
    let pdf =
        Pdf::new_with_password(without_preamble(bytes), &request.password).map_err(|error| match error {
            LoadPdfError::Decryption(DecryptionError::PasswordProtected) => Failure::Password,
            _ => Failure::Unreadable,
        })?;
    let pages = u32::try_from(pdf.pages().len()).map_err(|_| Failure::Unreadable)?;
    let body = match request.task {
        Task::Read(library) => {
            let reading = text::read(library, pdf.data().as_ref(), &request.password, pages as usize)?;
            serde_json::to_vec(&reading).map_err(|_| Failure::Unreadable)?
        }
        Task::Draw { index, width } => draw(&pdf, index, width)?,
    };
    Ok((pages, body))
}

/// Offsets inside a PDF count from its header, wherever in the file that starts.
fn without_preamble(mut bytes: Vec<u8>) -> Vec<u8> {
    let start = bytes.windows(5).take(HEADER_SEARCH_BYTES).position(|window| window == b"%PDF-");
    bytes.drain(..start.unwrap_or(0));
    bytes
}

fn draw(pdf: &Pdf, index: u32, width: u32) -> Result<Vec<u8>, Failure> {
    let page = pdf.pages().get(index as usize).ok_or(Failure::NoSuchPage)?;
    let (page_width, page_height) = page.render_dimensions();
    let scale = (width as f32 / page_width).min(MAX_SIDE_PIXELS / page_width.max(page_height));
    let pixmap = hayro::render(
        page,
        &RenderCache::new(),
        &InterpreterSettings::default(),
        &RenderSettings::default(),
        &PixmapSettings { x_scale: scale, y_scale: scale, bg_color: WHITE },
    );
    pixmap.into_png().map_err(|_| Failure::Unreadable)
}
