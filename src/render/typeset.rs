//! What stands around a map: the title, the legend and captions.

use super::Request;
use super::fonts::TextStyle;
use super::shot::Shot;
use super::svg::Svg;
use crate::picture::{Anchor, Palette, Pos, Shape, legend};
use crate::scene::{AgentId, Scene, counted};
use crate::trace::Trace;

/// Lines of text and symbols, placed from a top left corner that is chosen once their height is known.
#[derive(Default)]
pub struct Block {
    texts: Vec<(Pos, String, TextStyle)>,
    shapes: Vec<Shape>,
    pub height: f32,
}

impl Block {
    pub fn title(scene: &Scene, request: &Request, width: f32) -> Self {
        let mut block = Self::default();
        block.paragraph(&scene.title, TextStyle::bold(22.0, request.palette.ink), width, 2);
        block.paragraph(&settings(scene, request.focus), TextStyle::regular(14.0, request.palette.quiet_ink), width, 3);
        block
    }

    pub fn caption(shot: &Shot<'_>, palette: &Palette, size: f32, width: f32) -> Self {
        let mut block = Self::default();
        block.paragraph(&shot.heading, TextStyle::bold(size, palette.ink), width, 2);
        block.paragraph(&shot.caption, TextStyle::regular(size, palette.ink), width, 8);
        block
    }

    /// Every symbol that any of `shots` may show, in rows.
    pub fn legend(trace: &Trace, request: &Request, shots: &[Shot<'_>], width: f32) -> Self {
        const ROW: f32 = 24.0;
        let (palette, style) = (request.palette, TextStyle::regular(13.0, request.palette.quiet_ink));
        let colour = request.focus.map_or(palette.quiet_ink, |agent| palette.agent(agent));
        let (mut block, mut listed, mut at) = (Self::default(), Vec::new(), Pos::new(0.0, ROW / 2.0));
        for entry in shots.iter().flat_map(|shot| legend(trace.scene(), shot.subject(trace))) {
            if listed.contains(&entry.symbol) {
                continue;
            }
            listed.push(entry.symbol);
            let length = 23.0 + style.width(&entry.label);
            if at.x > 0.0 && at.x + length > width {
                at = Pos::new(0.0, at.y + ROW);
            }
            block.shapes.extend(entry.symbol.shapes(at + Pos::new(8.5, 0.0), 7.0, colour, palette));
            block.texts.push((at + Pos::new(23.0, 0.0), entry.label, style));
            at.x += length + 16.0;
        }
        Self { height: at.y + ROW / 2.0, ..block }
    }

    fn paragraph(&mut self, text: &str, style: TextStyle, width: f32, most_lines: usize) {
        for line in style.wrap(text, width, most_lines) {
            self.texts.push((Pos::new(0.0, self.height + style.line_height() / 2.0), line, style));
            self.height += style.line_height();
        }
    }

    pub fn draw(&self, svg: &mut Svg, corner: Pos) {
        svg.shifted(corner, &self.shapes);
        self.texts.iter().for_each(|(at, text, style)| svg.text(corner + *at, text, *style, Anchor::Left));
    }
}

/// What a reader needs to repeat the run.
fn settings(scene: &Scene, focus: Option<AgentId>) -> String {
    let mut parts = vec![scene.solver.name().to_owned(), counted(scene.agents.len(), "agent")];
    if scene.is_classic() {
        parts.push("T = 0 (hard collisions)".into());
    } else {
        parts.extend([format!("T = {}", scene.threshold), format!("δ = {}", scene.delta)]);
    }
    parts.extend((scene.inflation > 1.0).then(|| format!("inflation {}", scene.inflation)));
    parts.extend(focus.map(|agent| format!("shown for {agent}")));
    parts.join(" · ")
}
