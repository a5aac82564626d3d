//! Files that come packed: a `.gz`, or a `.zip` of one file.

use std::borrow::Cow;
use std::fmt::Display;

use flate2::bufread::{DeflateDecoder, MultiGzDecoder};
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord};

use super::notes::listed;
use crate::scene::{InputError, limits, quoted, read_bounded};

const GZIP: &[u8] = b"\x1f\x8b";
const ZIP: &[u8] = b"PK\x03\x04";
const EMPTY_ZIP: &[u8] = b"PK\x05\x06";

/// What `bytes` hold once unpacked, which is no more than the limit on a file's size. Other bytes stay as they are.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, InputError> {
    if !is_packed(bytes) {
        limits::check_file_size(bytes.len() as u64).map(|()| bytes.into())
    } else if bytes.starts_with(GZIP) {
        read_bounded(MultiGzDecoder::new(bytes)).map(Cow::from).map_err(while_unpacking)
    } else {
        unzip(bytes).map(Cow::from)
    }
}

pub fn is_packed(bytes: &[u8]) -> bool {
    [GZIP, ZIP, EMPTY_ZIP].iter().any(|mark| bytes.starts_with(mark))
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP)
}

fn unzip(bytes: &[u8]) -> Result<Vec<u8>, InputError> {
    let archive = ZipArchive::from_slice(bytes).map_err(damaged)?;
    let mut files = Vec::new();
    for entry in archive.entries() {
        let entry = entry.map_err(damaged)?;
        let name = file_name(&entry);
        if name == "stop_times.txt" {
            return Err(InputError::new("this is a GTFS feed").mend("Give it in the place of the scene"));
        }
        // What macOS and Windows add to a folder unasked.
        if !entry.is_dir() && !name.starts_with("._") && name != ".DS_Store" && name != "Thumbs.db" {
            files.push(entry);
        }
    }
    let [file] = &files[..] else { return Err(not_one(&files)) };
    let entry = archive.get_entry(file.wayfinder()).map_err(damaged)?;
    refuse_unsupported(file)?;
    match file.compression_method() {
        CompressionMethod::STORE => read_bounded(entry.verifying_reader(entry.data())),
        _ => read_bounded(entry.verifying_reader(DeflateDecoder::new(entry.data()))),
    }
    .map_err(while_unpacking)
}

fn not_one(files: &[ZipFileHeaderRecord<'_>]) -> InputError {
    if files.is_empty() {
        return InputError::new("the archive holds 0 files").mend("Fetch or pack it again");
    }
    let names = listed(files, |file| quoted(&String::from_utf8_lossy(file.file_path().as_ref())));
    // Agencies pack a feed for each of their networks so.
    if files.iter().all(|file| file_name(file).to_lowercase().ends_with(".zip")) {
        return InputError::new(format!("the archive holds {} further archives: {names}", files.len()))
            .mend("Unpack it, and open the one feed or file that you want");
    }
    InputError::new(format!("the archive holds {} files, not one: {names}", files.len()))
        .mend("Unpack it, and open the file that you want")
}

fn file_name(entry: &ZipFileHeaderRecord<'_>) -> String {
    let path = entry.file_path();
    let name = path.as_ref().rsplit(|byte| matches!(byte, b'/' | b'\\')).next();
    String::from_utf8_lossy(name.unwrap_or_default()).into_owned()
}

/// What passes is stored as it is, or deflated.
pub fn refuse_unsupported(file: &ZipFileHeaderRecord<'_>) -> Result<(), InputError> {
    let trouble = match file.compression_method() {
        _ if file.flags().is_encrypted() => "has a password",
        CompressionMethod::STORE | CompressionMethod::DEFLATE => return Ok(()),
        _ => "is packed by another method than Deflate",
    };
    Err(InputError::new(format!("{} in the archive {trouble}", quoted(&file_name(file)))).mend("Unpack it first"))
}

pub fn damaged(cause: impl Display) -> InputError {
    InputError::new(format!("the archive is cut off or damaged ({cause})")).mend("Fetch or pack it again")
}

/// Of the two things that can go wrong, only the size comes with a mend.
fn while_unpacking(error: InputError) -> InputError {
    match error.mend.anywhere {
        Some(_) => InputError { cause: format!("once unpacked, {}", error.cause), ..error },
        None => damaged(error.cause),
    }
}

/// A zip of files, each a name with its bytes.
pub fn zipped(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> std::io::Result<Vec<u8>> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in files {
        let (mut entry, config) = archive.new_file(name.as_ref()).start().map_err(std::io::Error::other)?;
        let mut writer = config.wrap(&mut entry);
        std::io::Write::write_all(&mut writer, bytes.as_ref())?;
        let (_, descriptor) = writer.finish().map_err(std::io::Error::other)?;
        entry.finish(descriptor).map_err(std::io::Error::other)?;
    }
    archive.finish().map_err(std::io::Error::other)
}
