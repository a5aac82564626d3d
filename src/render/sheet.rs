//! The key moments of a search side by side, as in the paper's Figure 1.

use super::key_moments::key_moments;
use super::page::{GAP, MARGIN, blank, map_height, strip_height, viewport};
use super::typeset::Block;
use super::{Request, Size};
use crate::picture::{Canvas, Pos, Rect, draw_network};
use crate::trace::Trace;

const PANEL: Pos = Pos::new(480.0, 480.0);
const CAPTION_SIZE: f32 = 14.0;

pub fn draw(trace: &Trace, request: &Request) -> String {
    let (scene, shots) = (
        trace.scene(),
        key_moments(trace).iter().zip('a'..).map(|(key, letter)| key.shot(trace, letter)).collect::<Vec<_>>(),
    );
    let columns = if matches!(shots.len(), 1 | 2 | 4) { 2 } else { 3 };
    let width = (PANEL.x + MARGIN) * columns as f32 - MARGIN;
    let (title, legend) = (Block::title(scene, request, width), Block::legend(trace, request, &shots, width));
    let captions: Vec<Block> =
        shots.iter().map(|shot| Block::caption(shot, request.palette, CAPTION_SIZE, PANEL.x)).collect();
    let map = Pos::new(PANEL.x, map_height(&scene.network, request, PANEL));
    let strip = Pos::new(PANEL.x, strip_height(trace) * 0.8);
    let row_height = |row: &[Block]| {
        map.y + strip.y + 2.0 * GAP + row.iter().map(|caption| caption.height).fold(0.0, f32::max) + MARGIN
    };
    let head = MARGIN + title.height + legend.height + 2.0 * GAP;
    let extent = Pos::new(width + 2.0 * MARGIN, head + captions.chunks(columns).map(row_height).sum::<f32>());
    let size = request.size.unwrap_or(Size { width: extent.x as u16, height: None });
    let paper = size.paper(extent).unwrap_or_else(|| size.scaling(extent));

    let mut svg = blank(trace, request, paper);
    let origin = (paper.extent - extent) * 0.5 + Pos::new(MARGIN, 0.0);
    title.draw(&mut svg, origin + Pos::new(0.0, MARGIN));
    legend.draw(&mut svg, origin + Pos::new(0.0, MARGIN + title.height + GAP / 2.0));
    let mut top = head;
    for (shots, captions) in shots.chunks(columns).zip(captions.chunks(columns)) {
        for (column, (shot, caption)) in shots.iter().zip(captions).enumerate() {
            let corner = origin + Pos::new((PANEL.x + MARGIN) * column as f32, top);
            let area = Rect { min: corner, max: corner + map };
            let mut canvas = Canvas::new(scene, viewport(&scene.network, request, area), request.palette);
            draw_network(&mut canvas);
            canvas.frame(area.grown(-0.5), 1.0, request.palette.stop);
            svg.clipped(area, &canvas.shapes);
            shot.draw(&mut svg, canvas.viewport, Rect::sized(corner + Pos::new(0.0, map.y + GAP), strip), request);
            caption.draw(&mut svg, corner + Pos::new(0.0, map.y + strip.y + 2.0 * GAP));
        }
        top += row_height(captions);
    }
    svg.finish()
}
