//! Pictures as files: SVG, PNG and GIF, with no display or GPU. Installed fonts serve only for letters that ours lack.
//!
//! Everything is written as SVG first, and the other two formats are rasterised from that, so all three agree.

mod animation;
mod before_after;
mod colour_table;
mod fonts;
mod key_moments;
mod page;
mod raster;
mod request;
mod sheet;
mod shot;
mod storyboard;
mod svg;
#[cfg(test)]
mod tests;
mod typeset;
mod walls;

pub use raster::icon;
pub use request::{Content, Format, Request, Size};
pub use svg::Escaped;

use crate::search::Control;
use crate::trace::Trace;
use page::Page;
use shot::Shot;

#[derive(Debug, thiserror::Error)]
pub enum RenderError {
    #[error("stopped before the picture was finished")]
    Stopped,
    #[error("cannot draw the picture: {0}")]
    Failed(String),
}

impl RenderError {
    fn failed(cause: impl ToString) -> Self {
        Self::Failed(cause.to_string())
    }
}

/// The bytes of the file. A GIF tells `progress` how many of how many frames are done, and heeds `stop` between them.
pub fn render(
    trace: &Trace,
    request: &Request,
    progress: &mut dyn FnMut(usize, usize),
    stop: &Control,
) -> Result<Vec<u8>, RenderError> {
    pollster::block_on(render_in_turns(trace, request, async |done, all| progress(done, all), stop))
}

/// As [`render`], for a caller that shares its thread: it may wait in `progress`, and so let others have a turn.
pub async fn render_in_turns(
    trace: &Trace,
    request: &Request,
    progress: impl AsyncFnMut(usize, usize),
    stop: &Control,
) -> Result<Vec<u8>, RenderError> {
    match request.format {
        Format::Svg => Ok(still(trace, request).into_bytes()),
        Format::Png => raster::rasterise(&still(trace, request))?.encode_png().map_err(RenderError::failed),
        Format::Gif if matches!(request.content, Content::BeforeAfter) => {
            animation::of_still(&still(trace, request), request)
        }
        Format::Gif => animation::encode(trace, request, progress, stop).await,
    }
}

fn still(trace: &Trace, request: &Request) -> String {
    let shot = match &request.content {
        Content::Search { step } => Shot::of_step(trace.at(*step)),
        Content::Plan { playback, time } => Shot::of_time(trace, playback, *time),
        Content::KeyMoments => return sheet::draw(trace, request),
        Content::BeforeAfter => return before_after::draw(trace, request),
    };
    let page = Page::new(trace, request, std::slice::from_ref(&shot));
    let mut svg = page.backdrop();
    page.draw(&mut svg, &shot);
    svg.finish()
}
