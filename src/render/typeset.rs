//! What stands around a map: the title, the legend and captions.

use super::Request;
use super::shot::Shot;
use super::svg::Svg;
use crate::picture::{
    Anchor, Canvas, Colour, LegendEntry, Palette, Pos, Rect, Shape, Symbol, TextStyle, Viewport, draw_network, legend,
};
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
        block.paragraph(&shot.heading, TextStyle::regular(size - 1.0, palette.quiet_ink), width, 2);
        block.paragraph(&shot.caption.meaning, TextStyle::bold(size + 3.0, palette.ink), width, 3);
        block.paragraph(&shot.caption.detail, TextStyle::regular(size, palette.quiet_ink), width, 6);
        block
    }

    /// Every symbol that any of `shots` shows, in rows.
    pub fn legend(trace: &Trace, request: &Request, shots: &[Shot<'_>], width: f32) -> Self {
        let (scene, palette) = (trace.scene(), request.palette);
        let viewport = Viewport::fit(&scene.network, Rect::around(Pos::default(), 300.0));
        let mut network = Canvas::new(scene, viewport, palette);
        draw_network(&mut network);
        let mut entries = Vec::new();
        // The last shot that has a symbol gives it its colour, since by then somebody leads.
        for shot in shots.iter().rev() {
            let mut key = shot.sketch(viewport, request).key;
            key.include(&network.key);
            for entry in legend(scene, shot.snapshot.subject(), &key) {
                if entries.iter().all(|(listed, _): &(LegendEntry, _)| listed.symbol != entry.symbol) {
                    entries.push((entry, key.lead));
                }
            }
        }
        let place = |symbol| {
            Symbol::ALL.iter().position(|other| std::mem::discriminant(other) == std::mem::discriminant(&symbol))
        };
        entries.sort_by_key(|(entry, _)| place(entry.symbol));
        Self::of_entries(entries, palette, width)
    }

    /// Each entry with the colour of its agent.
    pub fn of_entries(entries: Vec<(LegendEntry, Colour)>, palette: &Palette, width: f32) -> Self {
        const ROW: f32 = 24.0;
        let style = TextStyle::regular(13.0, palette.quiet_ink);
        let (mut block, mut at) = (Self::default(), Pos::new(0.0, ROW / 2.0));
        for (entry, colour) in entries {
            let length = 23.0 + style.width(&entry.label);
            if at.x > 0.0 && at.x + length > width {
                at = Pos::new(0.0, at.y + ROW);
            }
            block.shapes.extend(entry.swatch(at + Pos::new(8.5, 0.0), 7.0, colour, palette));
            block.texts.push((at + Pos::new(23.0, 0.0), entry.label, style));
            at.x += length + 16.0;
        }
        Self { height: at.y + ROW / 2.0, ..block }
    }

    pub fn paragraph(&mut self, text: &str, style: TextStyle, width: f32, most_lines: usize) {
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
    let mut parts = vec![scene.solver_name(), counted(scene.agents.len(), "agent")];
    if scene.is_classic() {
        parts.push("T = 0 (hard collisions)".into());
    } else {
        parts.extend([format!("T = {}", scene.threshold), format!("δ = {}", scene.delta)]);
    }
    parts.extend((scene.inflation > 1.0).then(|| format!("inflation {}", scene.inflation)));
    parts.extend(focus.map(|agent| format!("{agent} leads")));
    parts.join(" · ")
}
