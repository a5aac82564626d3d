//! Ends every line in `\n`, so that lines are counted alike whichever system wrote them.

use std::io::{self, Read};

pub struct LineEnds<R> {
    source: R,
    follows_return: bool,
}

impl<R> LineEnds<R> {
    pub fn new(source: R) -> Self {
        Self { source, follows_return: false }
    }
}

impl<R: Read> Read for LineEnds<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.source.read(buffer)?;
            if read == 0 || !(self.follows_return || buffer[..read].contains(&b'\r')) {
                return Ok(read);
            }
            let mut kept = 0;
            for index in 0..read {
                let byte = buffer[index];
                buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from(!(self.follows_return && byte == b'\n'));
                self.follows_return = byte == b'\r';
            }
            if kept > 0 {
                return Ok(kept);
            }
        }
    }
}
