//! Keeps the bytes of the present row, since the CSV parser forgets where its quotation marks were.

use std::io::{self, Read};

pub struct Recorded<R> {
    source: R,
    kept: Vec<u8>,
    /// Where `kept` begins in the source.
    start: u64,
    /// Where the present row begins in the source.
    pub row_start: u64,
}

impl<R> Recorded<R> {
    pub fn new(source: R) -> Self {
        Self { source, kept: Vec::new(), start: 0, row_start: 0 }
    }

    /// The present row, which has been read up to `end`.
    pub fn row(&self, end: u64) -> &[u8] {
        &self.kept[(self.row_start - self.start) as usize..(end - self.start) as usize]
    }
}

impl<R: Read> Read for Recorded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.source.read(buffer)?;
        self.kept.drain(..(self.row_start - self.start) as usize);
        self.start = self.row_start;
        self.kept.extend_from_slice(&buffer[..read]);
        Ok(read)
    }
}
