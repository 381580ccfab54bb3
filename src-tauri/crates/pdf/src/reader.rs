use std::{
    io::{self, Read, Write},
    process::{Child, Command, Stdio},
    thread,
    time::Duration,
};

use wait_timeout::ChildExt;

use crate::protocol::{CHILD_ARGUMENT, Failure, Library, Reading, Reply, Request, Task};

const MAX_REPLY_BYTES: u64 = 96 * 1024 * 1024;
const MAX_STDERR_BYTES: u64 = 64 * 1024;

/// What one child process may use.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// Time from start to exit.
    pub time: Duration,
    /// Heap in use at any moment, the document included.
    pub memory_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { time: Duration::from_secs(60), memory_bytes: 1024 * 1024 * 1024 }
    }
}

/// One drawn page.
#[derive(Debug)]
pub struct Page {
    /// The picture.
    pub png: Vec<u8>,
    /// How many pages the document has.
    pub pages: u32,
}

/// Starts limited child processes for each question about a PDF.
#[derive(Debug, Clone, Copy, Default)]
pub struct Reader {
    limits: Limits,
}

impl Reader {
    /// A reader whose children have these limits.
    pub fn new(limits: Limits) -> Self {
        Self { limits }
    }

    /// The document's text, which is blank for a scan.
    pub fn text(&self, pdf: &[u8]) -> Result<String, Failure> {
        Ok(self.texts(pdf, "")?.into_iter().next().unwrap_or_default())
    }

    /// The text as each library reads it, the better one first. It fails only if both do.
    pub fn texts(&self, pdf: &[u8], password: &str) -> Result<Vec<String>, Failure> {
        let readings = self.read(pdf, password, |reading| Ok(reading.pages))?;
        Ok(readings.into_iter().map(|pages| pages.join("\n")).collect())
    }

    /// The whole text of each page.
    pub fn page_texts(&self, pdf: &[u8]) -> Result<Vec<String>, Failure> {
        let readings = self.read(pdf, "", |reading| reading.gap.map_or(Ok(reading.pages), Err))?;
        Ok(readings.into_iter().next().unwrap_or_default())
    }

    /// Draws the page at `index`, counted from 0, `width` pixels wide.
    pub fn draw(&self, pdf: &[u8], password: &str, index: u32, width: u32) -> Result<Page, Failure> {
        let (pages, png) = self.ask(Task::Draw { index, width }, password, pdf)?;
        Ok(Page { png, pages })
    }

    /// Each library has a child of its own, so that one's crash does not cost the other's text.
    fn read(
        &self,
        pdf: &[u8],
        password: &str,
        accept: fn(Reading) -> Result<Vec<String>, Failure>,
    ) -> Result<Vec<Vec<String>>, Failure> {
        let with = |library| {
            let (_, reading) = self.ask(Task::Read(library), password, pdf)?;
            accept(serde_json::from_slice(&reading).map_err(|_| Failure::Unreadable)?)
        };
        let first = with(Library::PdfOxide);
        if let Err(failure @ (Failure::Password | Failure::NotStarted)) = first {
            return Err(failure);
        }
        match (first, with(Library::PdfExtract)) {
            (Ok(first), Ok(second)) if letters(&first) * 2 < letters(&second) => Ok(vec![second, first]),
            (Ok(first), Ok(second)) => Ok(vec![first, second]),
            // A blank reading is no news of a file that took the other library past its limits.
            (Ok(only), Err(failure)) | (Err(failure), Ok(only))
                if failure != Failure::Unreadable && letters(&only) == 0 =>
            {
                Err(failure)
            }
            (Ok(only), Err(_)) | (Err(_), Ok(only)) => Ok(vec![only]),
            (Err(Failure::Unreadable), Err(failure)) | (Err(failure), Err(_)) => Err(failure),
        }
    }

    fn ask(&self, task: Task, password: &str, pdf: &[u8]) -> Result<(u32, Vec<u8>), Failure> {
        let request = Request {
            task,
            password: password.into(),
            length: pdf.len(),
            memory_bytes: self.limits.memory_bytes,
            seconds: self.limits.time.as_secs(),
        };
        let mut child = spawn().map_err(|_| Failure::NotStarted)?;
        let (stdin, stdout, stderr) = (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (finished, output, complaint) = thread::scope(|scope| {
            // A child that dies early closes its pipe, and its exit tells why.
            scope.spawn(|| stdin.map(|pipe| send(pipe, &request, pdf)));
            let output = scope.spawn(|| drain(stdout, MAX_REPLY_BYTES));
            let complaint = scope.spawn(|| drain(stderr, MAX_STDERR_BYTES));
            let finished = matches!(child.wait_timeout(self.limits.time), Ok(Some(_)));
            if !finished {
                let _ = child.kill().and_then(|()| child.wait());
            }
            (finished, output.join().unwrap_or_default(), complaint.join().unwrap_or_default())
        });

        if !finished {
            return Err(Failure::TimedOut);
        }
        if !child.wait().is_ok_and(|status| status.success()) {
            // The standard library's own words when an allocation is refused.
            let starved = String::from_utf8_lossy(&complaint).contains("memory allocation of");
            return Err(if starved { Failure::OutOfMemory } else { Failure::Unreadable });
        }
        let end = output.iter().position(|&byte| byte == b'\n').ok_or(Failure::Unreadable)?;
        let reply: Reply = serde_json::from_slice(&output[..end]).map_err(|_| Failure::Unreadable)?;
        Ok((reply?, output[end + 1..].to_vec()))
    }
}

fn letters(pages: &[String]) -> usize {
    pages.iter().flat_map(|page| page.chars()).filter(|symbol| symbol.is_alphanumeric()).count()
}

fn spawn() -> io::Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg(CHILD_ARGUMENT).env("RUST_BACKTRACE", "0");
    for (name, _) in std::env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("COTEJO_")) {
        // A parser of untrusted files has no need of the recovery key.
        command.env_remove(name);
    }
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()
}

fn send(mut pipe: impl Write, request: &Request, pdf: &[u8]) -> io::Result<()> {
    writeln!(pipe, "{}", serde_json::to_string(request)?)?;
    pipe.write_all(pdf)
}

/// Keeps the first `limit` bytes and discards the rest, so that the child never blocks on a pipe.
fn drain(pipe: Option<impl Read>, limit: u64) -> Vec<u8> {
    let mut kept = Vec::new();
    if let Some(mut pipe) = pipe {
        let _ = pipe.by_ref().take(limit).read_to_end(&mut kept);
        let _ = io::copy(&mut pipe, &mut io::sink());
    }
    kept
}
