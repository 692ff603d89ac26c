//! The files in a folder that may be ours.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use jlandxml_lint_rules::Message;
use walkdir::{DirEntry, WalkDir};

use super::cannot_read;

const EXTENSIONS: [&str; 3] = ["xml", "landxml", "ifc"];

pub enum Found {
    File { path: PathBuf, size: u64 },
    Unreadable { path: PathBuf, message: Message },
}

/// In order of name. Links are followed, but no folder is entered twice. Hidden folders, and
/// whatever `skip` names, are left out.
pub fn find(folder: &Path, mut skip: impl FnMut(&Path) -> bool) -> Vec<Found> {
    let mut entered = rustc_hash::FxHashSet::default();
    let wanted = |entry: &DirEntry| {
        if entry.file_type().is_dir() {
            (entry.depth() == 0 || (!is_hidden(entry.file_name()) && !skip(entry.path())))
                && (entry.path().canonicalize().ok()).is_none_or(|real| entered.insert(real))
        } else {
            entry.file_type().is_file() && has_our_extension(entry.path()) && !skip(entry.path())
        }
    };
    let walk = WalkDir::new(folder).follow_links(true).sort_by_file_name();
    let found = |entry: walkdir::Result<DirEntry>| match entry {
        Ok(entry) => entry.file_type().is_file().then(|| Found::File {
            path: without_leading_dot(entry.path()),
            size: entry.metadata().map_or(0, |metadata| metadata.len()),
        }),
        Err(error) => unreadable(&error),
    };
    walk.into_iter()
        .filter_entry(wanted)
        .filter_map(found)
        .collect()
}

/// A link back to a folder above loses nothing, nor does a dead link that is not named as ours.
fn unreadable(error: &walkdir::Error) -> Option<Found> {
    let (path, cause) = (without_leading_dot(error.path()?), error.io_error()?);
    (has_our_extension(&path) || path.is_dir()).then(|| Found::Unreadable {
        message: cannot_read(&path, cause),
        path,
    })
}

pub(super) fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "node_modules"
}

fn has_our_extension(path: &Path) -> bool {
    path.extension().is_some_and(|found| {
        EXTENSIONS
            .iter()
            .any(|ours| found.eq_ignore_ascii_case(ours))
    })
}

fn without_leading_dot(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).to_owned()
}
