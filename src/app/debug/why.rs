//! Why an agent collides, is in a collision set, or changes its way.

use std::sync::{Arc, Weak};

use egui::Ui;
use egui::text::LayoutJob;

use super::score_bars;
use crate::app::panels::widgets::{agent_chip, append_rich, reasons};
use crate::app::panels::{View, theme};
use crate::app::state::Run;
use crate::narrate::{self, Reason, Testimony};
use crate::scene::{AgentId, printable};
use crate::trace::{Cursor, Finding, NodeId, Step};

/// Room for a chip, in points.
const CHIP: f32 = 44.0;

pub struct Answer {
    testimony: Testimony,
    /// The same in full, each sentence with the step that shows it.
    reasons: Vec<Reason>,
}

/// An answer replays paths, so it is worked out once for each step.
#[derive(Default)]
pub struct CachedAnswer(Option<(Weak<Run>, Occasion, Answer)>);

type Occasion = (Step, Option<NodeId>, Option<AgentId>);

impl CachedAnswer {
    pub fn of(&mut self, view: &View<'_>, at: Cursor<'_>) -> &Answer {
        let (run, occasion) = (Arc::downgrade(view.app.searches.shown()), (at.step, view.picked(), view.focus()));
        self.0.take_if(|(of, when, _)| !of.ptr_eq(&run) || *when != occasion);
        &self.0.get_or_insert_with(|| (run, occasion, answer(at, view.picked(), view.focus()))).2
    }
}

fn answer(at: Cursor<'_>, picked: Option<NodeId>, focus: Option<AgentId>) -> Answer {
    if let Some(solution) = at.result().filter(|_| picked.is_none()) {
        let changes = |&agent: &AgentId| solution.plan.path(agent) != at.trace.naive_plan.path(agent);
        let candidates: Vec<AgentId> = at.trace.scene().agent_ids().filter(changes).collect();
        if let Some(agent) = focus.or(candidates.first().copied()).filter(changes) {
            let mut reasons = narrate::why_detour(at, agent);
            let answer = reasons.drain(..reasons.len().min(2)).map(|reason| reason.text).collect::<Vec<_>>().join(" ");
            let (question, cause) = (format!("Why does {agent} give way?"), narrate::testimony(at, None, Some(agent)));
            let rides = if cause.agent == Some(agent) { cause.rides.clone() } else { Vec::new() };
            return Answer {
                testimony: Testimony { question, answer, candidates, rides, agent: Some(agent), ..cause },
                reasons,
            };
        }
    }
    let testimony = narrate::testimony(at, picked, focus);
    let reasons = match (testimony.agent, testimony.vertex) {
        (Some(agent), Some(vertex)) => narrate::why_in_set(at, vertex, agent),
        (Some(agent), None) => narrate::why_joined(at, agent),
        (None, _) => Vec::new(),
    };
    Answer { testimony, reasons }
}

/// The others whom the question could be about, from the right.
pub fn candidates(ui: &mut Ui, view: &View<'_>, answer: &Answer) {
    let candidates = &answer.testimony.candidates;
    if candidates.len() > 1 {
        ui.spacing_mut().item_spacing.x = 3.0;
        let fitting = (ui.available_width() / CHIP) as usize;
        candidates.iter().take(fitting).rev().for_each(|&agent| _ = agent_chip(ui, view, agent));
    }
}

/// The words and the bars fill `height`; the chain of reasons follows below.
pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, Answer { testimony, reasons: chain }: &Answer, height: f32) {
    let (size, ink, mut words) =
        (if height < 170.0 { theme::BODY - 1.0 } else { theme::BODY }, ui.visuals().text_color(), LayoutJob::default());
    append_rich(&mut words, &format!("{} ", testimony.question), theme::bold(size), ink);
    append_rich(&mut words, &testimony.answer, theme::regular(size), ink);
    let used = ui.add(egui::Label::new(words).wrap()).rect.height();
    if let Some(rider) = testimony.rider.filter(|_| !testimony.rides.is_empty()) {
        score_bars::show(ui, view, at.trace.scene(), rider, &testimony.rides, (height - used - 6.0).clamp(76.0, 200.0));
    }
    ui.add_space(theme::GAP);
    reasons(ui, view, chain);
}

/// What the audit says, at the step of a fault.
pub fn show_fault(ui: &mut Ui, view: &View<'_>, Finding { fault, .. }: &Finding) {
    let (size, ink) = (theme::BODY - 1.0, ui.visuals().text_color());
    let line = view.run.foreign.as_ref().map(|_| format!(", by line {}", fault.line)).unwrap_or_default();
    let rule = format!("“{}” is broken{line}", fault.rule.name());
    let parts = [("The rule", &*rule), ("Due:", &fault.due), ("Found:", &fault.found), ("Likely cause:", &fault.cause)];
    for (name, clause) in parts {
        let mut words = LayoutJob::default();
        append_rich(&mut words, &format!("{name} "), theme::bold(size), ink);
        append_rich(&mut words, &format!("{}.", printable(clause)), theme::regular(size), ink);
        ui.add(egui::Label::new(words).wrap());
    }
}
