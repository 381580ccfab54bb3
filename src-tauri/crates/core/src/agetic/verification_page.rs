//! AGETIC's public page for one transaction. Only the browser's return names it, and anyone can forge that.

use rusqlite::Connection;
use url::Url;

use crate::{Result, Workspace, cases, sql};

const MAX_CHARS: usize = 400;
const AGENCY_DOMAINS: [&str; 2] = [".agetic.gob.bo", ".ciudadaniadigital.bo"];

/// Keeps the first address that is AGETIC's own. It changes no case, and the transaction in it is not believed.
pub(crate) fn note(workspace: &Workspace, case_id: &str, link: &str, transaction: &str) -> Result<()> {
    let prefix = link
        .strip_suffix(transaction)
        .filter(|prefix| prefix.len() <= MAX_CHARS && prefix.ends_with(['/', '=']));
    let Some((prefix, url)) = prefix.and_then(|prefix| Some((prefix, Url::parse(prefix).ok()?))) else {
        return Ok(());
    };
    workspace.bookkeep(|db| {
        let approval_link = cases::summary(db, case_id)?.link.and_then(|link| Url::parse(&link).ok());
        if prefix == url.as_str() && is_agetics(&url, approval_link.as_ref()) {
            db.execute("INSERT OR IGNORE INTO verification_pages VALUES (?, ?)", [case_id, prefix])?;
        }
        Ok(())
    })
}

/// The address that a transaction id of this case completes.
pub(crate) fn of_case(db: &Connection, case_id: &str) -> Result<Option<String>> {
    Ok(sql::column(db, "SELECT prefix FROM verification_pages WHERE case_id = ?", [case_id])?.pop())
}

fn is_agetics(url: &Url, approval_link: Option<&Url>) -> bool {
    let is_agency =
        url.domain().is_some_and(|host| AGENCY_DOMAINS.iter().any(|domain| host.ends_with(domain)));
    url.username().is_empty()
        && url.password().is_none()
        && ((is_agency && url.scheme() == "https")
            || approval_link.is_some_and(|link| link.origin() == url.origin()))
}
