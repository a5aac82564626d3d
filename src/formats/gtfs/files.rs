//! Where a feed's tables are: in a folder or in a zip, perhaps one folder further in.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use flate2::read::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder};

use crate::formats::archive::{damaged, is_zip, refuse_unsupported};
use crate::formats::notes::listed;
use crate::scene::store::{self, Store};
use crate::scene::{InputError, quoted};

pub const STOPS: &str = "stops.txt";
pub const ROUTES: &str = "routes.txt";
pub const TRIPS: &str = "trips.txt";
pub const STOP_TIMES: &str = "stop_times.txt";
pub const TRANSFERS: &str = "transfers.txt";
/// The areas of a service on demand. A feed that has them needs no stops.
pub const AREAS: &str = "locations.geojson";
pub const REQUIRED: [&str; 4] = [STOPS, ROUTES, TRIPS, STOP_TIMES];
/// Besides those that are read, the tables by which a feed that lacks the others is still known.
const KNOWN: [&str; 8] = [STOPS, ROUTES, TRIPS, STOP_TIMES, TRANSFERS, AREAS, "agency.txt", "calendar.txt"];

/// The tables of a feed, found but not yet read.
pub struct FeedFiles<'a> {
    tables: Tables,
    archive: Option<Box<dyn Archive + 'a>>,
    /// The folders of the other feeds here, which are less complete or further in.
    pub(super) others: Vec<String>,
}

type Tables = BTreeMap<&'static str, Stored>;

struct Stored {
    place: Place,
    /// Once unpacked, as the folder or the archive claims.
    bytes: u64,
}

enum Place {
    File(PathBuf),
    Entry(ZipArchiveEntryWayfinder, CompressionMethod),
    Unsupported(InputError),
}

impl<'a> FeedFiles<'a> {
    /// The feed in a folder or a zip file of any size. `None` if `path` is something else, or cannot be read.
    pub fn at(path: &Path) -> Result<Option<Self>, InputError> {
        if let Some(store) = store::SUBSTITUTE.get() {
            return Self::in_store(*store, path);
        }
        if path.is_dir() {
            return Self::in_folder(path);
        }
        // Opening a pipe would take its content away.
        let Some(mut file) = path.is_file().then(|| File::open(path).ok()).flatten() else { return Ok(None) };
        let mut mark = [0; 4];
        if file.read_exact(&mut mark).is_ok() && is_zip(&mark) { Self::in_zip(file) } else { Ok(None) }
    }

    /// `None` if the bytes are no zip of a feed.
    pub fn in_bytes(bytes: &'a [u8]) -> Result<Option<Self>, InputError> {
        if is_zip(bytes) { Self::in_zip(Cursor::new(bytes)) } else { Ok(None) }
    }

    pub(in crate::formats) fn in_store(store: &dyn Store, name: &Path) -> Result<Option<Self>, InputError> {
        store.read(name).filter(|bytes| is_zip(bytes)).map_or(Ok(None), |bytes| Self::in_zip(Cursor::new(bytes)))
    }

    fn in_folder(folder: &Path) -> Result<Option<Self>, InputError> {
        let inside = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let further = inside(folder).filter(|path| path.is_dir()).flat_map(|path| inside(&path).collect::<Vec<_>>());
        let mut found = Found::default();
        for path in inside(folder).chain(further) {
            if let Some(metadata) = fs::metadata(&path).ok().filter(fs::Metadata::is_file) {
                let name = path.strip_prefix(folder).unwrap_or(&path).to_string_lossy().into_owned();
                found.add(&name, || Stored { place: Place::File(path), bytes: metadata.len() });
            }
        }
        Ok(found.feed()?.map(|(tables, others)| Self { tables, archive: None, others }))
    }

    fn in_zip(source: impl Read + Seek + 'a) -> Result<Option<Self>, InputError> {
        let mut buffer = vec![0; rawzip::RECOMMENDED_BUFFER_SIZE];
        let archive = ZipArchive::from_seekable(source, &mut buffer).map_err(damaged)?;
        let (mut entries, mut found) = (archive.entries(&mut buffer), Found::default());
        while let Some(entry) = entries.next_entry().map_err(damaged)? {
            found.add(&String::from_utf8_lossy(entry.file_path().as_ref()), || {
                let place = Place::Entry(entry.wayfinder(), entry.compression_method());
                let place = refuse_unsupported(&entry).map_or_else(Place::Unsupported, |()| place);
                Stored { place, bytes: entry.uncompressed_size_hint() }
            });
        }
        Ok(found.feed()?.map(|(tables, others)| Self { tables, archive: Some(Box::new(archive)), others }))
    }

    /// The size of a table once unpacked, if the feed has it.
    pub(super) fn bytes(&self, table: &str) -> Option<u64> {
        self.tables.get(table).map(|stored| stored.bytes)
    }

    pub(super) fn open(&self, table: &str) -> Result<Box<dyn Read + '_>, InputError> {
        match (self.tables.get(table).map(|stored| &stored.place), &self.archive) {
            (Some(Place::File(path)), _) => Ok(Box::new(File::open(path).map_err(|error| self.failure(error))?)),
            (Some(Place::Entry(entry, method)), Some(archive)) => archive.unpack(*entry, *method),
            (Some(Place::Unsupported(error)), _) => Err(error.clone()),
            _ => Ok(Box::new(io::empty())),
        }
    }

    /// What it means that a table could not be read to its end.
    pub(super) fn failure(&self, error: io::Error) -> InputError {
        if self.archive.is_some() { damaged(error) } else { error.into() }
    }
}

/// A zip, wherever its bytes are.
trait Archive {
    fn unpack(
        &self,
        entry: ZipArchiveEntryWayfinder,
        method: CompressionMethod,
    ) -> Result<Box<dyn Read + '_>, InputError>;
}

impl<R: rawzip::ReaderAt> Archive for ZipArchive<R> {
    fn unpack(
        &self,
        entry: ZipArchiveEntryWayfinder,
        method: CompressionMethod,
    ) -> Result<Box<dyn Read + '_>, InputError> {
        let entry = self.get_entry(entry).map_err(damaged)?;
        Ok(match method {
            CompressionMethod::STORE => Box::new(entry.verifying_reader(entry.reader())),
            _ => Box::new(entry.verifying_reader(DeflateDecoder::new(entry.reader()))),
        })
    }
}

/// The tables in each folder.
#[derive(Default)]
struct Found(BTreeMap<String, Tables>);

impl Found {
    fn add(&mut self, path: &str, stored: impl FnOnce() -> Stored) {
        let path = path.replace('\\', "/");
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", &path));
        if let Some(table) = table_called(name) {
            let tables = self.0.entry(folder.to_owned()).or_default();
            // The proper name wins over a spreadsheet's copy beside it.
            if name == table || !tables.contains_key(table) {
                tables.insert(table, stored());
            }
        }
    }

    /// The most complete feed, and of those the one least far in. With it come the folders of the others.
    fn feed(mut self) -> Result<Option<(Tables, Vec<String>)>, InputError> {
        self.0.retain(|_, tables| tables.len() > 1 || tables.contains_key(STOP_TIMES));
        let rank = |folder: &str, tables: &Tables| {
            let missing = REQUIRED.iter().filter(|table| !tables.contains_key(*table)).count();
            (missing, folder.split('/').filter(|part| !part.is_empty()).count())
        };
        let best = self.0.iter().map(|(folder, tables)| rank(folder, tables)).min();
        let others = self.0.extract_if(.., |folder, tables| Some(rank(folder, tables)) != best);
        let others = others.map(|(folder, _)| folder).collect();
        if self.0.len() > 1 {
            let folders = listed(self.0.keys(), |folder| quoted(folder));
            return Err(InputError::new(format!("this holds {} feeds: {folders}", self.0.len()))
                .mend("Unpack it, and pack the one that you want in a zip of its own")
                .mend_in_terminal("Name the folder of one of them, once unpacked"));
        }
        Ok(self.0.into_values().next().map(|tables| (tables, others)))
    }
}

fn table_called(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase().replace(".csv", ".txt");
    KNOWN.into_iter().find(|table| *table == name)
}

/// Whether a file of this name is one table of a feed.
pub fn is_table_name(path: &Path) -> bool {
    path.file_name().is_some_and(|name| table_called(&name.to_string_lossy()).is_some())
}
