use std::{
    collections::HashMap,
    path::{Component, Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use cotejo_core::{Result, error};

/// The paths that the user has picked or dropped. The page can have no others read.
#[derive(Default)]
pub struct Grants {
    /// By the text that the page knows, since a path need not be valid Unicode.
    paths: Mutex<HashMap<String, PathBuf>>,
}

impl Grants {
    pub fn grant(&self, paths: Vec<PathBuf>) -> Vec<String> {
        let names: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
        self.paths().extend(names.iter().cloned().zip(paths));
        names
    }

    /// The real paths, if each was granted or lies inside a granted folder.
    pub fn resolve(&self, asked: &[impl AsRef<Path>]) -> Result<Vec<PathBuf>> {
        let granted = self.paths();
        let resolve = |path: &Path| {
            let climbs = path.components().any(|part| part == Component::ParentDir);
            let inside = || !climbs && granted.values().any(|root| path.starts_with(root));
            granted
                .get(&path.display().to_string())
                .cloned()
                .or_else(|| inside().then(|| path.into()))
                .ok_or_else(|| {
                    error!(
                        Input,
                        "path_not_chosen",
                        "Cotejo solo lee archivos que usted eligió o soltó en la ventana. Elíjalo de nuevo.",
                        "Cotejo reads only files that you chose or dropped on the window. Choose it again."
                    )
                })
        };
        asked.iter().map(|path| resolve(path.as_ref())).collect()
    }

    pub fn resolve_one(&self, asked: &str) -> Result<PathBuf> {
        Ok(self.resolve(&[asked])?.into_iter().collect())
    }

    fn paths(&self) -> MutexGuard<'_, HashMap<String, PathBuf>> {
        self.paths.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
