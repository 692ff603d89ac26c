//! `*` and `?` in a path, which the shells of Windows leave to the program.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};
use walkdir::WalkDir;

use super::find::is_hidden;

/// Replaces each pattern with what it matches, in order of name. One that matches nothing stays,
/// and so is reported as unreadable.
pub fn expand(paths: &[PathBuf]) -> Vec<PathBuf> {
    let expanded = |path: &PathBuf| {
        let found = is_pattern(path).then(|| matches(path)).flatten();
        (found.filter(|found| !found.is_empty())).unwrap_or_else(|| vec![path.clone()])
    };
    paths.iter().flat_map(expanded).collect()
}

pub(super) fn is_pattern(path: &Path) -> bool {
    path.components().any(is_wild) && path.symlink_metadata().is_err()
}

/// The `?` of a prefix such as `\\?\C:` is no wildcard.
fn is_wild(part: Component) -> bool {
    matches!(part, Component::Normal(name) if name.to_string_lossy().contains(['*', '?']))
}

fn matches(pattern: &Path) -> Option<Vec<PathBuf>> {
    let parts = pattern.components();
    let base: PathBuf = parts.clone().take_while(|&part| !is_wild(part)).collect();
    let rest = parts.skip_while(|&part| !is_wild(part));
    let rest: Vec<_> = rest.map(|part| glob_of(part.as_os_str())).collect();
    // Not globset, whose `?` is one byte and so matches no Japanese character.
    let glob = Pattern::new(&rest.join("/")).ok()?;
    let options = MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_separator: true,
        require_literal_leading_dot: false,
    };

    let folder = Path::new(".").join(&base);
    let mut walk = WalkDir::new(&folder).min_depth(1).follow_links(true);
    if !rest.iter().any(|part| part == "**") {
        walk = walk.max_depth(rest.len());
    }
    let entries = walk.sort_by_file_name().into_iter();
    let visible = entries.filter_entry(|entry| !is_hidden(entry.file_name()));
    let found = visible.flatten().filter_map(|entry| {
        let within = entry.path().strip_prefix(&folder).ok()?;
        (glob.matches_path_with(within, options)).then(|| base.join(within))
    });
    Some(found.collect())
}

/// Brackets are common in names, so they stay text.
fn glob_of(name: &OsStr) -> String {
    let escaped = Pattern::escape(&name.to_string_lossy());
    escaped.replace("[*]", "*").replace("[?]", "?")
}
