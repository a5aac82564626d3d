//! A slide: everyone's own best way and the plan side by side, with their figures in a column.

use std::sync::Arc;

use super::page::{GAP, MARGIN, blank, viewport};
use super::svg::Svg;
use super::typeset::Block;
use super::{Request, Size};
use crate::model::{Before, BeforeAfter};
use crate::narrate::Caption;
use crate::picture::{Anchor, Canvas, Diptych, Key, Palette, Phase, Pos, Rect, Shape, Subject, TextStyle};
use crate::picture::{draw_zones, legend};
use crate::search::Outcome;
use crate::trace::Trace;

const SLIDE: Pos = Pos::new(1440.0, 810.0);
const COLUMN: f32 = 270.0;
/// Above each map.
const HEADLINE: f32 = 78.0;
const ROW: f32 = 25.0;
/// The right ends of a row's two values, from the right end of the column.
const VALUES: [f32; 2] = [66.0, 0.0];

pub fn draw(trace: &Trace, request: &Request) -> String {
    let (scene, palette, outcome) = (trace.scene(), request.palette, trace.outcome());
    let before = Arc::new(Before::of(trace.problem.clone()));
    let diptych = Diptych::new(BeforeAfter::new(before, outcome.and_then(Outcome::best_solution)));
    let size = request.size.unwrap_or(Size { width: SLIDE.x as u16, height: None });
    let paper = size.paper(SLIDE).unwrap_or_else(|| size.scaling(SLIDE));
    let mut svg = blank(trace, request, paper);

    let left = paper.extent.x - MARGIN - COLUMN;
    let title = Block::title(scene, request, COLUMN);
    title.draw(&mut svg, Pos::new(left, MARGIN - 4.0));
    let pane = Pos::new((left - 2.0 * MARGIN - GAP) / 2.0, paper.extent.y - 2.0 * MARGIN - HEADLINE - ROW);
    let mut key = Key { lead: palette.ink, symbols: Vec::new() };
    for phase in [Phase::Before, Phase::After] {
        let corner = Pos::new(MARGIN + (pane.x + GAP) * f32::from(phase as u8), MARGIN - 4.0);
        let no_plan = || Caption::new("No plan was found", outcome.and_then(Outcome::reason).unwrap_or_default());
        headline(&diptych, phase, diptych.headline(phase).unwrap_or_else(no_plan), palette, pane.x)
            .draw(&mut svg, corner);
        let area = Rect::sized(corner + Pos::new(0.0, HEADLINE), pane);
        let [mut ground, mut canvas] =
            [(); 2].map(|()| Canvas::new(scene, viewport(&scene.network, request, area), palette));
        draw_zones(&mut ground);
        diptych.draw(&mut canvas, phase, request.focus);
        canvas.place_labels();
        canvas.frame(area.grown(-0.5), 1.0, palette.line);
        svg.clipped(area, &[ground.shapes, canvas.shapes].concat());
        key.include(&canvas.key);
        key.lead = canvas.key.lead;
    }
    let entries = legend(scene, Subject::Result, &key).into_iter().map(|entry| (entry, key.lead)).collect();
    Block::of_entries(entries, palette, paper.extent.x - 2.0 * MARGIN)
        .draw(&mut svg, Pos::new(MARGIN, paper.extent.y - MARGIN - ROW + 4.0));
    let mut column = Column { svg: &mut svg, palette, at: Pos::new(left, MARGIN + title.height + 2.0 * GAP) };
    column.figures(&diptych, outcome);
    svg.finish()
}

fn headline(
    diptych: &Diptych,
    phase: Phase,
    Caption { meaning, detail }: Caption,
    palette: &Palette,
    width: f32,
) -> Block {
    let is_bad = diptych.flows(phase).is_none_or(|flows| !flows.past_threshold.is_empty());
    let mut block = Block::default();
    block.paragraph(phase.title(), TextStyle::regular(14.0, palette.quiet_ink), width, 1);
    block.paragraph(&meaning, TextStyle::bold(22.0, if is_bad { palette.alarm } else { palette.ink }), width, 1);
    block.paragraph(&detail, TextStyle::regular(15.0, palette.quiet_ink), width, 1);
    block
}

struct Column<'a> {
    svg: &'a mut Svg,
    palette: &'a Palette,
    /// The left end of the next row.
    at: Pos,
}

impl Column<'_> {
    fn figures(&mut self, diptych: &Diptych, outcome: Option<&Outcome>) {
        let (plain, quiet) =
            (TextStyle::regular(14.0, self.palette.ink), TextStyle::regular(13.0, self.palette.quiet_ink));
        let heading = || [Some("Before".into()), Some("After".into())];
        self.row("", heading(), quiet);
        self.rule();
        diptych.table().into_iter().for_each(|(name, values)| self.row(name, values, plain));
        if let Some(best) = outcome.and_then(|outcome| outcome.best.as_ref()) {
            self.paragraph(
                &format!("The search ended at a limit. No plan costs less than {}.", best.floor),
                0.0,
                quiet,
            );
        }
        let most_crowded = &diptych.figures.before.most_crowded;
        if !most_crowded.is_empty() {
            self.at.y += ROW;
            self.row("Most riders at once", heading(), quiet);
            self.rule();
        }
        for (flow, rank) in most_crowded.iter().zip(1..) {
            let (at, ink) = (self.at + Pos::new(11.0, ROW / 2.0), self.palette.ink);
            let (text, style) = (format!("{rank}"), TextStyle::bold(13.0, ink.lettering()));
            self.svg.shapes(
                Rect::default(),
                &[Shape::Text { at, text, style, anchor: Anchor::Middle, backing: Some(ink) }],
            );
            self.at.y += 3.0;
            self.paragraph(&diptych.name_of(flow), 30.0, plain);
            let loads =
                [Some(flow.peak), diptych.figures.peak_after(flow)].map(|load| load.map(|load| load.to_string()));
            let room = format!("room for {}", flow.room.unwrap_or(0));
            self.svg.text(self.at + Pos::new(30.0, ROW / 2.0), &room, quiet, Anchor::Left);
            self.row("", loads, plain);
            self.at.y += 4.0;
        }
    }

    fn row(&mut self, name: &str, values: [Option<String>; 2], style: TextStyle) {
        let middle = self.at + Pos::new(0.0, ROW / 2.0);
        if !name.is_empty() {
            self.svg.text(middle, name, style, Anchor::Left);
        }
        for (value, inset) in values.into_iter().zip(VALUES) {
            let value = value.unwrap_or("–".into());
            self.svg.text(middle + Pos::new(COLUMN - inset - style.width(&value), 0.0), &value, style, Anchor::Left);
        }
        self.at.y += ROW;
    }

    fn paragraph(&mut self, text: &str, indent: f32, style: TextStyle) {
        let mut block = Block::default();
        block.paragraph(text, style, COLUMN - indent, 2);
        block.draw(self.svg, self.at + Pos::new(indent, 0.0));
        self.at.y += block.height;
    }

    fn rule(&mut self) {
        self.svg.rect(Rect::sized(self.at, Pos::new(COLUMN, 1.0)), 0.0, self.palette.line);
        self.at.y += 4.0;
    }
}
