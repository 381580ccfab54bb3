//! Long work: a progress bar, and Ctrl+C that stops it without losing what is done.

use std::{pin::pin, time::Duration};

use cotejo_core::{Progress, Text};
use indicatif::{ProgressBar, ProgressStyle};
use tokio::{signal, time};

use crate::console::Console;

const REDRAW_EVERY: Duration = Duration::from_millis(200);
/// The shell's convention for an interrupted program.
const INTERRUPTED: i32 = 130;

/// Runs `work`, drawing `progress` on standard error if that is a terminal.
pub async fn watched<T>(
    console: &Console,
    label: &Text,
    progress: &Progress,
    work: impl Future<Output = T>,
) -> T {
    let style = ProgressStyle::with_template("{prefix} {wide_bar} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::no_length().with_style(style).with_prefix(console.words(label).to_owned());
    let mut work = pin!(work);
    let result = loop {
        tokio::select! {
            result = &mut work => break result,
            Ok(()) = signal::ctrl_c() => {
                // A second Ctrl+C does not wait for the file in hand.
                if progress.is_cancelled() {
                    std::process::exit(INTERRUPTED);
                }
                progress.cancel();
            }
            () = time::sleep(REDRAW_EVERY) => {
                let now = progress.advance();
                let (done, total) = if now.total_bytes > 0 { (now.bytes, now.total_bytes) } else { (now.files, now.total_files) };
                bar.set_length(total);
                bar.set_position(done);
                bar.set_message(format!("{}/{}", now.files, now.total_files));
            }
        }
    };
    bar.finish_and_clear();
    result
}

/// As [`watched`], for work that blocks.
pub async fn watched_blocking<T: Send + 'static>(
    console: &Console,
    label: &Text,
    work: impl FnOnce(&Progress) -> cotejo_core::Result<T> + Send + 'static,
) -> cotejo_core::Result<T> {
    let progress = Progress::default();
    let worker = progress.clone();
    watched(console, label, &progress, tokio::task::spawn_blocking(move || work(&worker))).await?
}

/// Returns on Ctrl+C, or on the signal with which a service manager stops a program.
pub async fn until_stopped() {
    #[cfg(unix)]
    if let Ok(mut terminate) = signal::unix::signal(signal::unix::SignalKind::terminate()) {
        tokio::select! {
            _ = terminate.recv() => return,
            _ = signal::ctrl_c() => return,
        }
    }
    let _ = signal::ctrl_c().await;
}

/// For work that must not stop between a provider's answer and its write. The first Ctrl+C only calls `cancel`.
pub async fn winding_down<T>(
    cancel: impl FnOnce(),
    work: impl Future<Output = cotejo_core::Result<T>>,
) -> cotejo_core::Result<T> {
    let interrupted_twice = async {
        signal::ctrl_c().await?;
        cancel();
        signal::ctrl_c().await
    };
    tokio::select! {
        biased;
        Ok(()) = interrupted_twice => Err(cotejo_core::error!(Input, "cancelled", "Se interrumpió.", "It was interrupted.")),
        outcome = work => outcome,
    }
}
