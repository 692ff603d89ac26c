//! Finding, reading and writing files.

mod find;
mod replace;
mod wildcards;
mod write;

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use jlandxml_lint_rules::{Message, message};
use jlandxml_model::{Source, limits};

pub use find::{Found, find};
pub use replace::replace;
pub use wildcards::expand;
pub use write::write;

/// The message names the file and the cause.
pub fn read(path: &Path) -> Result<Source, Message> {
    let read = || {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        #[cfg(unix)]
        if let Some(bytes) = read_in_parallel(&file, size) {
            return Ok(Source::decode(bytes));
        }
        read_from(file, size)
    };
    read().map_err(|error| cannot_read(path, &error))
}

pub fn read_standard_input() -> Result<Source, Message> {
    read_from(io::stdin().lock(), 0).map_err(|error| cannot_read(Path::new("-"), &error))
}

/// Copying a large file from the system's cache is a third of the work, so threads share it.
/// `None` for a small file and after any surprise, which the plain way then meets too.
#[cfg(unix)]
fn read_in_parallel(file: &File, size: u64) -> Option<Vec<u8>> {
    use rayon::prelude::*;
    use std::os::unix::fs::FileExt;

    const SHARE: usize = 2 << 20;
    let length = usize::try_from(size)
        .ok()
        .filter(|size| (2 * SHARE..=limits::FILE_BYTES).contains(size))?;
    // `vec!` aborts where memory is short, so ask first.
    Vec::<u8>::new().try_reserve_exact(length).ok()?;
    let mut bytes = vec![0; length];
    let shares = bytes.par_chunks_mut(SHARE).enumerate();
    let is_read =
        shares.all(|(index, share)| file.read_exact_at(share, (index * SHARE) as u64).is_ok());
    (is_read && file.read_at(&mut [0], size).ok()? == 0).then_some(bytes)
}

/// `size` is what the file system says; a pipe says 0.
fn read_from(reader: impl Read, size: u64) -> io::Result<Source> {
    let limit = limits::FILE_BYTES as u64;
    if size > limit {
        return Ok(Source::too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size as usize)?;
    reader.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(Source::decode(bytes))
}

pub fn cannot_read(path: &Path, error: &io::Error) -> Message {
    let shown = path.display();
    // Windows would call the name invalid.
    let cause = match wildcards::is_pattern(path) {
        true => message!("nothing matches it", "一致するものがありません"),
        false => cause(error),
    };
    message!("cannot read {shown}: ", "{shown} を読み込めません: ").and(cause)
}

pub fn cannot_write(path: &Path, cause: Message) -> Message {
    let shown = path.display();
    message!("cannot write {shown}: ", "{shown} に書き込めません: ").and(cause)
}

/// The usual causes in both languages; any other in the system's words.
pub fn cause(error: &io::Error) -> Message {
    match error.kind() {
        ErrorKind::NotFound => message!(
            "no such file or folder",
            "ファイルまたはフォルダがありません"
        ),
        ErrorKind::PermissionDenied => message!("permission denied", "アクセス権がありません"),
        ErrorKind::IsADirectory => message!("it is a folder", "フォルダです"),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            message!("the disk is full", "ディスクに空きがありません")
        }
        ErrorKind::OutOfMemory => message!("not enough memory", "メモリが足りません"),
        _ => Message::new(error.to_string(), error.to_string()),
    }
}
