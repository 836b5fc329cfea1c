//! Finding and reading the user's file.

use std::{
    borrow::Cow,
    env, fs, io,
    path::{Path, PathBuf},
};

use crate::{
    error::{Error, Result},
    limits::FILE_MEBIBYTES,
};

pub const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Reads a file whose path is absolute, or relative to the user's `Cargo.toml`.
pub fn read(path: &str) -> Result<Vec<u8>> {
    let path = locate(Path::new(path))?;
    let unreadable = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => Error::new(
            format!("there is no file at {}", path.display()),
            "Give the path from the folder that holds your Cargo.toml",
        ),
        _ => Error::new(
            format!("{} cannot be read ({error})", path.display()),
            "Check the path and the file's permissions",
        ),
    };
    let metadata = fs::metadata(&path).map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Error::new(
            format!("{} is not a file", path.display()),
            "Give the path of one picture or font",
        ));
    }
    if metadata.len() > FILE_MEBIBYTES << 20 {
        return Err(Error::new(
            format!("the file is larger than the limit of {FILE_MEBIBYTES} MiB"),
            "Use a smaller file",
        ));
    }
    let bytes = fs::read(&path).map_err(unreadable)?;
    if bytes.is_empty() {
        return Err(Error::new(
            "the file is empty",
            "Copy or export the file again",
        ));
    }
    if bytes.starts_with(b"version https://git-lfs") {
        return Err(Error::new(
            "the file is only a Git LFS pointer",
            "Run `git lfs pull`",
        ));
    }
    Ok(bytes)
}

fn locate(path: &Path) -> Result<PathBuf> {
    if path.is_absolute() {
        return Ok(path.into());
    }
    let folder = env::var_os("CARGO_MANIFEST_DIR").ok_or_else(|| {
        Error::new(
            "the path is relative, and CARGO_MANIFEST_DIR is not set",
            "Build with cargo, or set that variable",
        )
    })?;
    Ok(Path::new(&folder).join(path))
}

/// The file as text with `\n` line ends, whichever way an editor saved it.
///
/// Only comments and names may hold more than ASCII, so invalid UTF-8 does no harm.
pub fn text(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8_lossy(bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes)),
    };
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    String::from_utf16_lossy(&units.collect::<Vec<_>>()).into()
}

/// Names a common format that no macro reads, for the error message.
pub fn unsupported_format(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 14] = [
        (b"\xFF\xD8\xFF", "JPEG"),
        (b"RIFF", "WebP or another RIFF format"),
        (b"II*\0", "TIFF"),
        (b"MM\0*", "TIFF"),
        (b"\0\0\x01\0", "ICO"),
        (b"/* XPM */", "XPM"),
        (b"<svg", "SVG"),
        (b"<?xml", "SVG or other XML"),
        (b"<!DOCTYPE html", "a web page"),
        (b"wOFF", "WOFF"),
        (b"wOF2", "WOFF2"),
        (b"\x01fcp", "PCF"),
        (b"\x1F\x8B", "compressed with gzip"),
        (b"PK\x03\x04", "a ZIP archive"),
    ];
    let start = bytes.trim_ascii_start();
    let known = SIGNATURES
        .iter()
        .find(|(signature, _)| start.starts_with(signature));
    known.map(|(_, name)| *name)
}
