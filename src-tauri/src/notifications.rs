//! Tells the officer that results have come. The OS keeps and shows notifications, so they name no one.

use std::time::Duration;

use cotejo_core::{Language, Workspace, cases, preferences::Preferences, text};
use tauri::{AppHandle, Manager};
use tauri_plugin_notification::NotificationExt;

use crate::console::Console;

/// Results that come together, as after a night closed, make one notification.
const LOOK_EVERY: Duration = Duration::from_secs(2);

pub async fn announce_results(app: AppHandle, workspace: Workspace) {
    let mut seen = workspace.blocking(cases::count_answered).await.unwrap_or(u32::MAX);
    loop {
        tokio::time::sleep(LOOK_EVERY).await;
        let answered = workspace.blocking(cases::count_answered).await.unwrap_or(seen);
        if answered > seen {
            show(&app, answered - seen, workspace.is_demo());
        }
        seen = answered;
    }
}

fn show(app: &AppHandle, count: u32, is_demo: bool) {
    let chosen = Preferences::load(&app.state::<Console>().locations.preferences).language;
    let language = chosen.unwrap_or_else(Language::of_system);
    let title =
        if is_demo { text!("Cotejo (demostración)", "Cotejo (demo)") } else { text!("Cotejo", "Cotejo") };
    let body = match count {
        1 => text!("Llegó un resultado para revisar.", "A result has come for review."),
        _ => text!("Llegaron {count} resultados para revisar.", "{count} results have come for review."),
    };
    // With notifications turned off, the count beside Cases still shows it.
    let _ = app.notification().builder().title(title.get(language)).body(body.get(language)).show();
}
