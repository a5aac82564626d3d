//! Why an agent is in a collision set, and why it takes a detour.

use std::sync::{Arc, Weak};

use egui::Ui;

use crate::app::panels::View;
use crate::app::panels::widgets::{agent_chip, hint, reasons, strong};
use crate::app::state::Run;
use crate::scene::AgentId;
use crate::trace::{Cursor, Reason};

const MOST_CHIPS: usize = 40;

/// Explaining a detour replays the whole plan, so it is done once for each search and agent.
#[derive(Default)]
pub struct CachedDetour(Option<(Weak<Run>, AgentId, Vec<Reason>)>);

pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, cache: &mut CachedDetour) {
    let plan = at.trace.outcome().and_then(|outcome| outcome.solution()).map(|solution| &solution.plan);
    match plan.filter(|_| (at.is_at_end() || view.shows_plan()) && view.picked().is_none()) {
        Some(plan) => {
            let detours =
                at.trace.scene().agent_ids().filter(|&agent| plan.path(agent) != at.trace.naive_plan.path(agent));
            if let Some(agent) =
                ask_about(ui, view, "On a detour:", detours.collect(), "Everyone keeps to their own best way.")
            {
                detour(ui, view, at, agent, cache);
            }
        }
        None => membership(ui, view, at),
    }
}

/// Offers `agents`, and gives the one in focus or else the first.
fn ask_about(ui: &mut Ui, view: &View<'_>, title: &str, agents: Vec<AgentId>, if_none: &str) -> Option<AgentId> {
    if agents.is_empty() {
        hint(ui, if_none);
        return None;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.label(title);
        agents.iter().take(MOST_CHIPS).for_each(|&agent| _ = agent_chip(ui, view, agent));
    });
    view.focus().or(agents.first().copied())
}

fn detour(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, agent: AgentId, cache: &mut CachedDetour) {
    let run = Arc::downgrade(view.app.searches.shown());
    cache.0.take_if(|(of, about, _)| !of.ptr_eq(&run) || *about != agent);
    let (.., told) = cache.0.get_or_insert_with(|| (run, agent, at.why_detour(agent)));
    if told.is_empty() {
        ui.label(format!("{agent} keeps to its own best way."));
    } else {
        ui.label(strong(format!("Why does {agent} leave its own best way?")));
        reasons(ui, view, told);
    }
}

fn membership(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>) {
    // Between the searches of `fast`, the last one's vertex has nothing to do with the step.
    let is_searching = at.running_search().is_some() || at.is_at_end();
    let in_hand =
        at.subject().filter(|&subject| !at.set(subject).is_empty()).or(at.present_vertex().filter(|_| is_searching));
    let Some(vertex) = view.picked().or(in_hand).filter(|&vertex| !at.trace.search_of(vertex).is_tree) else {
        let agents = at.trace.scene().agent_ids().filter(|&agent| at.involves(agent)).collect();
        let agent = view.focus().or_else(|| {
            ask_about(
                ui,
                view,
                "In this step:",
                agents,
                "Choose an agent, or go to the result (End) to ask about detours.",
            )
        });
        if let Some((agent, told)) = agent.map(|agent| (agent, at.why_joined(agent))) {
            ui.label(strong(format!("What has {agent} run into?")));
            reasons(ui, view, &told);
            if told.is_empty() {
                hint(ui, "Nothing so far.");
            }
        }
        return;
    };
    let (name, set) = (at.trace.name(vertex), at.set(vertex));
    let if_none = format!(
        "The collision set of {name} is empty: no collision is known further on. Press N for the next one, or End to ask about detours."
    );
    let Some(agent) = ask_about(ui, view, &format!("In the set of {name}:"), set.iter().collect(), &if_none) else {
        return;
    };
    if set.contains(agent) {
        ui.label(strong(format!("Why is {agent} in the set of {name}?")));
        reasons(ui, view, &at.why_in_set(vertex, agent));
    } else {
        ui.label(format!("{agent} is not in it, so here it only follows its policy."));
    }
}
