//! Reads and writes files.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use webval_scan::{DecodeError, Language, MAX_FILE_SIZE, Source};

/// The path that stands for standard input.
pub const STDIN: &str = "-";

/// Reads and decodes a file, or standard input. `language` says how it may declare an encoding.
pub fn read(path: &Path, language: Option<Language>) -> Result<Source> {
    let bytes = read_bytes(path)?;
    Source::decode(bytes, language).with_context(|| cannot_read(path))
}

/// Reads a file or standard input, up to one byte past the limit.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let most = MAX_FILE_SIZE as u64;
    let read = || -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if path == Path::new(STDIN) {
            io::stdin().lock().take(most + 1).read_to_end(&mut bytes)?;
        } else {
            let file = File::open(path)?;
            let size = file.metadata()?.len();
            ensure!(size <= most, DecodeError::TooLarge);
            bytes.reserve_exact(size as usize);
            file.take(most + 1).read_to_end(&mut bytes)?;
        }
        Ok(bytes)
    };
    read().with_context(|| cannot_read(path))
}

fn cannot_read(path: &Path) -> String {
    if path == Path::new(STDIN) {
        "cannot read standard input".to_owned()
    } else {
        format!("cannot read {}", path.display())
    }
}

/// Writes a file so that a reader sees all of the old content or all of the new.
///
/// An existing file keeps its permissions, and a link to it stays a link.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let old = match fs::metadata(path) {
        Ok(metadata) if metadata.is_file() => metadata,
        // A new file has no content to lose, and a device such as /dev/stdout must stay one.
        _ => return Ok(fs::write(path, bytes)?),
    };
    ensure!(!old.permissions().readonly(), "the file is read-only");
    let target = fs::canonicalize(path)?;
    // Replacing a file takes only the right to change its folder, which must not be enough.
    File::options().append(true).open(&target)?;
    let mut new = tempfile::NamedTempFile::new_in(target.parent().context("it has no folder")?)
        .map_err(|error| anyhow!("its folder takes no new file: {}", error.kind()))?;
    new.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root may give a file away; anyone else keeps it, as with any editor.
        _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()));
    }
    new.as_file().set_permissions(old.permissions())?;
    new.as_file().sync_all()?;
    new.persist(target)?;
    Ok(())
}
