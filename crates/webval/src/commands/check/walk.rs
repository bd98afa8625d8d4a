//! Turns the paths on the command line into the files to check.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, anyhow};
use ignore::{DirEntry, WalkBuilder};
use webval_scan::Source;

use super::Args;
use super::input::{Input, Kind};
use crate::files::{self, STDIN};
use crate::settings::{Finder, Settings};

const KNOWN: &str = "webval checks .html, .htm, .xhtml, .svg, .css and .ail files";

#[derive(Default)]
pub struct Found {
    /// In the order of their names, each once.
    pub inputs: Vec<Input>,
    /// The paths that could not be used. They do not stop the others.
    pub troubles: Vec<anyhow::Error>,
}

/// A finder that the walk's filter can share.
#[derive(Clone)]
struct SharedFinder(Arc<Mutex<Finder>>);

impl SharedFinder {
    fn settings_for(&self, path: &Path, is_folder: bool) -> Result<Option<Arc<Settings>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).settings_for(path, is_folder)
    }
}

struct Search {
    finder: SharedFinder,
    root: Option<PathBuf>,
    found: Found,
}

/// Fails as a whole only for bad usage or a bad configuration.
pub fn find(args: &Args) -> Result<Found> {
    let finder = SharedFinder(Arc::new(Mutex::new(args.config.finder()?)));
    let mut search = Search { finder, root: args.root.clone(), found: Found::default() };
    for path in args.paths() {
        if path == Path::new(STDIN) {
            search.stdin(args.stdin_name.as_deref())?;
            continue;
        }
        match (fs::metadata(path), Kind::of(path)) {
            (Ok(metadata), _) if metadata.is_dir() => search.folder(path)?,
            (Ok(metadata), Some(kind)) if metadata.is_file() => {
                search.add(path.to_owned(), kind, None)?;
            }
            (Ok(_), Some(kind)) => match files::read(path, kind.language()) {
                Ok(source) => search.add(path.to_owned(), kind, Some(source.into()))?,
                Err(error) => search.found.troubles.push(error),
            },
            (Ok(_), None) => search.found.troubles.push(cannot_check(path)),
            (Err(error), _) => {
                search.found.troubles.push(anyhow!("cannot read {}: {error}", path.display()));
            }
        }
    }
    let mut found = search.found;
    found.inputs.sort_by(|a, b| a.name.cmp(&b.name));
    let plain = |input: &Input| input.path.strip_prefix(".").unwrap_or(&input.path).to_owned();
    let mut seen = std::collections::HashSet::new();
    found.inputs.retain(|input| seen.insert(plain(input)));
    Ok(found)
}

fn cannot_check(path: &Path) -> anyhow::Error {
    anyhow!("cannot check {}: {KNOWN}", path.display())
}

/// The walker's own message names the path twice.
fn cannot_walk(error: &ignore::Error) -> anyhow::Error {
    match (error, error.io_error()) {
        (ignore::Error::WithPath { path, .. }, Some(cause)) => {
            anyhow!("cannot read {}: {}", path.display(), cause.kind())
        }
        _ => anyhow!("cannot read {error}"),
    }
}

fn is_folder(entry: &DirEntry) -> bool {
    entry.file_type().is_some_and(|kind| kind.is_dir())
}

impl Search {
    fn add(&mut self, path: PathBuf, kind: Kind, content: Option<Box<Source>>) -> Result<()> {
        if let Some(settings) = self.finder.settings_for(&path, false)? {
            let name = path.display().to_string();
            let root = self.root.clone();
            self.found.inputs.push(Input { path, name, kind, settings, root, content });
        }
        Ok(())
    }

    fn stdin(&mut self, name: Option<&Path>) -> Result<()> {
        let named =
            name.map(|name| Kind::of(name).ok_or_else(|| cannot_check(name))).transpose()?;
        let bytes = files::read_bytes(Path::new(STDIN))?;
        let decode =
            |bytes, language| Source::decode(bytes, language).context("cannot read standard input");
        let kind = match named {
            Some(kind) => kind,
            None => Kind::guess(decode(bytes[..bytes.len().min(4096)].to_vec(), None)?.text()),
        };
        let source = decode(bytes, kind.language())?;
        self.add(name.unwrap_or(Path::new("<stdin>")).to_owned(), kind, Some(source.into()))
    }

    /// Walks a folder. `.gitignore` counts even outside a repository; nothing that belongs to one
    /// machine does, so that every checkout gives the same report.
    fn folder(&mut self, root: &Path) -> Result<()> {
        let finder = self.finder.clone();
        let walk = WalkBuilder::new(root)
            .standard_filters(false)
            .parents(true)
            .git_ignore(true)
            .require_git(in_repository(root))
            .sort_by_file_name(Ord::cmp)
            .filter_entry(move |entry| {
                let left_out = || matches!(finder.settings_for(entry.path(), true), Ok(None));
                !is_folder(entry) || !(entry.file_name() == ".git" || left_out())
            })
            .build();
        for entry in walk {
            match entry {
                Ok(entry) => self.entry(root, &entry)?,
                Err(error) if error.is_io() => self.found.troubles.push(cannot_walk(&error)),
                // Git, too, passes over a pattern that it cannot read.
                Err(_) => {}
            }
        }
        Ok(())
    }

    fn entry(&mut self, root: &Path, entry: &DirEntry) -> Result<()> {
        let path = entry.path();
        // A broken link is reported when it is read; a pipe or device would never end.
        let is_file = entry.file_type().is_some_and(|kind| kind.is_file())
            || (entry.path_is_symlink() && fs::metadata(path).ok().is_none_or(|to| to.is_file()));
        let Some(kind) = Kind::of(path).filter(|_| is_file) else { return Ok(()) };
        let shown = if root == Path::new(".") { path.strip_prefix(root)? } else { path };
        self.add(shown.to_owned(), kind, None)
    }
}

/// In a repository, the `.gitignore` files above its top have no say.
fn in_repository(folder: &Path) -> bool {
    fs::canonicalize(folder).is_ok_and(|real| real.ancestors().any(|up| up.join(".git").exists()))
}
