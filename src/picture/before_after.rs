//! The two maps that set everyone's own best way beside the plan, and the words that go with them.

use super::flows::Bands;
use super::network::draw_network;
use super::paths::draw_waits;
use super::{Canvas, PathStyle, draw_paths, draw_trips};
use crate::model::{BeforeAfter, Flow, Flows, Plan};
use crate::narrate::Caption;
use crate::scene::{AgentId, Scene, counted, printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Before,
    After,
}

impl Phase {
    pub fn title(self) -> &'static str {
        match self {
            Self::Before => "Before: everyone’s own best way",
            Self::After => "After: the plan",
        }
    }
}

/// A comparison made ready to draw. Both maps have one scale of widths.
pub struct Diptych {
    pub figures: BeforeAfter,
    bands: [Bands; 2],
    busiest: u32,
}

impl Diptych {
    pub fn new(figures: BeforeAfter) -> Self {
        let bands = [Phase::Before, Phase::After]
            .map(|phase| side(&figures, phase).map_or_else(Bands::default, |(_, flows)| Bands::of(flows)));
        Self { busiest: bands.iter().map(Bands::busiest).max().unwrap_or(0), bands, figures }
    }

    pub fn scene(&self) -> &Scene {
        self.figures.before.problem.scene()
    }

    pub fn flows(&self, phase: Phase) -> Option<&Flows> {
        side(&self.figures, phase).map(|(_, flows)| flows)
    }

    /// Draws all but the zones, which go under it.
    pub fn draw(&self, canvas: &mut Canvas<'_>, phase: Phase, focus: Option<AgentId>) {
        let palette = canvas.palette;
        if canvas.scene.network.city().is_none() {
            draw_network(canvas);
        }
        self.bands[phase as usize].draw(canvas, self.busiest);
        // Those of both maps, so that a name stands in the same place on each.
        self.bands.iter().for_each(|bands| bands.keep_clear(canvas, self.busiest));
        let focus = focus.filter(|agent| agent.index() < canvas.scene.agents.len());
        if let Some((agent, (plan, _))) = focus.zip(side(&self.figures, phase)) {
            canvas.key.lead = palette.agent(agent);
            draw_paths(canvas, &[(agent, plan.path(agent), PathStyle::Bold)]);
            draw_trips(canvas, |other| other == agent);
            draw_waits(canvas, agent, plan.path(agent));
            return;
        }
        for (flow, rank) in self.figures.before.most_crowded.iter().zip(1..) {
            canvas.callout(canvas.at(flow.from).towards(canvas.at(flow.to), 0.5), 4.0, format!("{rank}"), palette.ink);
            canvas.named.push(flow.from);
            canvas.note(super::Symbol::Rank);
        }
    }

    /// `None` for the plan, while there is none.
    pub fn headline(&self, phase: Phase) -> Option<Caption> {
        let (scene, flows) = (self.scene(), self.flows(phase)?);
        let (past, riders) = (flows.past_threshold.len(), counted(scene.agents.len(), "rider"));
        let meaning = match (past, scene.is_classic()) {
            (0, true) => "Nobody collides".into(),
            (0, false) => "Nobody is past T".into(),
            (_, true) => format!("{past} of {riders} collide"),
            (1, false) => format!("1 of {riders} is past T"),
            (_, false) => format!("{past} of {riders} are past T"),
        };
        let detail = match self.figures.after.as_ref().filter(|_| phase == Phase::After) {
            Some(after) if after.concessions.is_empty() => "Nobody has to give way.".into(),
            Some(after) => {
                let (count, extra) = (after.concessions.len(), percent(after.extra_percent()));
                let verb = if count == 1 { "gives" } else { "give" };
                format!("{} {verb} way, for {extra} more cost in all.", counted(count, "rider"))
            }
            None => match flows.edges.iter().filter(|flow| flow.has_collision).count() {
                0 if past > 0 => "They meet at stops.".into(),
                0 if flows.crowded_riders == 0 => "Nobody is crowded.".into(),
                0 => format!("Crowding reaches {}, who tolerate it.", counted(flows.crowded_riders, "rider")),
                edges if scene.is_classic() => format!("It happens on {}, shown in red.", counted(edges, "edge")),
                edges => format!("Their scores reach T on {}, shown in red.", counted(edges, "edge")),
            },
        };
        Some(Caption::new(meaning, detail))
    }

    /// What is counted, with its value before and after.
    pub fn table(&self) -> [(&'static str, [Option<String>; 2]); 5] {
        let count = |of: fn(&Flows) -> usize| {
            [Phase::Before, Phase::After].map(|phase| self.flows(phase).map(|flows| of(flows).to_string()))
        };
        let BeforeAfter { before, after } = &self.figures;
        let giving_way = |of: fn((usize, usize)) -> usize| {
            [Some("0".into()), after.as_ref().map(|after| of(after.waits_and_detours()).to_string())]
        };
        let costs = [before.problem.lower_bound(), after.as_ref().map(|after| after.cost)];
        [
            ("Riders past T", count(|flows| flows.past_threshold.len())),
            ("Riders crowded", count(|flows| flows.crowded_riders)),
            ("Riders who wait", giving_way(|(waits, _)| waits)),
            ("Riders who detour", giving_way(|(_, detours)| detours)),
            ("Cost", costs.map(|cost| cost.map(|cost| within_a_column(cost.as_f64())))),
        ]
    }

    /// "Sol → Gran Vía".
    pub fn name_of(&self, flow: &Flow) -> String {
        let [from, to] = [flow.from, flow.to].map(|stop| printable(&self.scene().network.label(stop)));
        format!("{from} → {to}")
    }
}

fn side(BeforeAfter { before, after }: &BeforeAfter, phase: Phase) -> Option<(&Plan, &Flows)> {
    match phase {
        Phase::Before => Some((&before.plan, &before.flows)),
        Phase::After => after.as_ref().map(|after| (&after.plan, &after.flows)),
    }
}

fn within_a_column(cost: f64) -> String {
    format!("{cost:.*}", usize::from(cost < 100_000.0))
}

/// With enough digits that a small share does not read as none.
fn percent(share: f64) -> String {
    match share {
        0.0 => "0 %".into(),
        ..0.01 => "under 0.01 %".into(),
        ..1.0 => format!("{share:.2} %"),
        _ => format!("{share:.1} %"),
    }
}
