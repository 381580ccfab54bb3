//! The rows of a batch, from the files of a folder.

use std::path::Path;

use rayon::prelude::*;
use serde_json::json;

use super::{
    Draft, Kind, MAX_ROWS, fields,
    plan::Contents,
    refusals::too_many_rows,
    row::{Given, Planned},
};
use crate::{
    Error, Progress, Result, Workspace, agetic,
    documents::{
        DocumentKind,
        fingerprint::Fingerprint,
        sha256_of,
        walk::{self, Found},
    },
    identifiers, typed,
};

/// Nothing is archived or sent.
pub(super) fn read(workspace: &Workspace, draft: &Draft, progress: &Progress) -> Result<Contents> {
    // A batch may be resumed from another working folder.
    let roots = draft.paths.iter().map(std::path::absolute).collect::<Result<Vec<_>, _>>()?;
    roots
        .iter()
        .try_for_each(|root| root.metadata().map(drop).map_err(|cause| Error::reading(root, &cause)))?;
    let files = walk::list(Some(workspace.home()), &roots, progress)?.files;
    if files.len() > MAX_ROWS {
        return Err(too_many_rows());
    }
    let approver = agetic::sign_in_status(workspace)?
        .person
        .filter(|_| draft.kind == Kind::Approve)
        .map(|person| person.ci);
    let plan = |(index, found): (usize, &Found)| {
        let row = plan(workspace, draft, approver.as_deref(), index as u32 + 1, found, progress);
        progress.add_file();
        row
    };
    let rows = files.par_iter().enumerate().map(plan).collect();
    if progress.is_cancelled() {
        return Err(Error::cancelled());
    }
    let name = roots
        .first()
        .map(|root| file_name(if roots.len() == 1 { root } else { root.parent().unwrap_or(root) }));
    Ok(Contents {
        name: name.unwrap_or_default(),
        rows,
        problems: Vec::new(),
        warnings: Vec::new(),
        fields: fields::of(draft.kind, None),
        layout: None,
    })
}

fn plan(
    workspace: &Workspace,
    draft: &Draft,
    approver: Option<&str>,
    line: u32,
    found: &Found,
    progress: &Progress,
) -> Planned {
    let (path, mut given) = (&found.path, Given::new());
    let stem = typed::one_line(&path.file_stem().unwrap_or_default().to_string_lossy());
    let description = match typed::one_line(&draft.options.description) {
        start if start.is_empty() => stem,
        start => format!("{start}: {stem}"),
    };
    let digest = found.size.clone().and_then(|size| {
        let marks = Fingerprint::of(&mut walk::open(path)?).map_err(|cause| Error::reading(path, &cause))?;
        DocumentKind::recognise(&file_name(path), &marks.head)?;
        if draft.kind == Kind::Approve {
            agetic::check_one(workspace, size, &description)?;
        }
        Ok(sha256_of(path, progress)?.0)
    });
    given.insert("file".into(), path.display().to_string());
    given.extend(digest.iter().map(|sha256| ("sha256".into(), sha256.clone())));
    if draft.kind == Kind::Approve {
        given.insert("description".into(), description);
        given.extend(approver.map(|ci| ("approver".into(), ci.into())));
    }
    let subjects = digest.iter().cloned().chain(approver.and_then(identifiers::person_key)).collect();
    Planned::new(line, given.clone(), json!(given), subjects, digest.err().into_iter().collect())
}

fn file_name(path: &Path) -> String {
    typed::one_line(&path.file_name().unwrap_or_default().to_string_lossy())
}
