//! An animated GIF, in which each frame holds only the pixels that differ from the one before.

use gif::{DisposalMethod, Encoder, Frame, Repeat};
use resvg::tiny_skia::Pixmap;

use super::colour_table::{Census, ColourTable, Rgba, UNCHANGED};
use super::page::Page;
use super::raster::{rasterise, rasterise_over};
use super::shot::Shot;
use super::storyboard::storyboard;
use super::svg::Svg;
use super::{RenderError, Request};
use crate::search::Control;
use crate::trace::Trace;

/// The colours are chosen from about this many frames.
const SAMPLES: usize = 6;

pub async fn encode(
    trace: &Trace,
    request: &Request,
    mut progress: impl AsyncFnMut(usize, usize),
    stop: &Control,
) -> Result<Vec<u8>, RenderError> {
    let (shots, seconds) = storyboard(trace, &request.content);
    progress(0, shots.len()).await;
    let page = Page::new(trace, request, &shots);
    let backdrop = rasterise(&page.backdrop().finish())?;
    let draw = |shot: &Shot<'_>| {
        if stop.is_stopped() {
            return Err(RenderError::Stopped);
        }
        let mut svg = Svg::new(page.paper);
        page.draw(&mut svg, shot);
        rasterise_over(&svg.finish(), backdrop.clone())
    };
    let is_late = || request.deadline.is_some_and(|deadline| web_time::Instant::now() >= deadline);

    let mut census = Census::default();
    for shot in shots.iter().rev().step_by(shots.len() / SAMPLES + 1) {
        census.count(pixels(&draw(shot)?));
        progress(0, shots.len()).await;
        if is_late() {
            break;
        }
    }
    let mut table = ColourTable::new(census, request.palette.strong_colours().map(|colour| colour.0));

    let [width, height] = page.paper.pixels;
    let mut encoder = Encoder::new(Vec::new(), width, height, &table.bytes()).map_err(RenderError::failed)?;
    encoder.set_repeat(Repeat::Infinite).map_err(RenderError::failed)?;
    let mut shown: Option<Pixmap> = None;
    for (done, (shot, seconds)) in (1..).zip(shots.iter().zip(seconds)) {
        if (2..shots.len()).contains(&done) && is_late() {
            continue;
        }
        let next = draw(shot)?;
        let change = difference(shown.as_ref().map(pixels), pixels(&next), width.into(), &mut table);
        encoder
            .write_frame(&Frame { delay: (seconds * 100.0).round() as u16, ..change })
            .map_err(RenderError::failed)?;
        shown = Some(next);
        progress(done, shots.len()).await;
    }
    encoder.into_inner().map_err(RenderError::failed)
}

/// A GIF of one frame.
pub fn of_still(svg: &str, request: &Request) -> Result<Vec<u8>, RenderError> {
    let (picture, mut census) = (rasterise(svg)?, Census::default());
    census.count(pixels(&picture));
    let mut table = ColourTable::new(census, request.palette.strong_colours().map(|colour| colour.0));
    let [width, height] = [picture.width(), picture.height()].map(|side| side as u16);
    let mut encoder = Encoder::new(Vec::new(), width, height, &table.bytes()).map_err(RenderError::failed)?;
    encoder.write_frame(&difference(None, pixels(&picture), width.into(), &mut table)).map_err(RenderError::failed)?;
    encoder.into_inner().map_err(RenderError::failed)
}

fn pixels(pixmap: &Pixmap) -> &[Rgba] {
    pixmap.data().as_chunks().0
}

/// The band of rows that changed, transparent wherever a pixel did not.
fn difference(before: Option<&[Rgba]>, after: &[Rgba], width: usize, table: &mut ColourTable) -> Frame<'static> {
    let span = |row: usize| row * width..(row + 1) * width;
    let mut changed =
        (0..after.len() / width).filter(|&row| before.is_none_or(|old| old[span(row)] != after[span(row)]));
    let top = changed.next().unwrap_or(0);
    let bottom = changed.next_back().unwrap_or(top);
    let index =
        |at: usize| if before.is_some_and(|old| old[at] == after[at]) { UNCHANGED } else { table.index(after[at]) };
    Frame {
        top: top as u16,
        width: width as u16,
        height: (bottom + 1 - top) as u16,
        dispose: DisposalMethod::Keep,
        transparent: Some(UNCHANGED),
        buffer: (span(top).start..span(bottom).end).map(index).collect(),
        ..Frame::default()
    }
}
