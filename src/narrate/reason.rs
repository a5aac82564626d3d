//! The sentences of which explanations are made.

use super::names::search_name;
use super::sentence::{describe_collision, sentence};
use crate::model::{Collision, score_text};
use crate::scene::AgentId;
use crate::trace::{Chain, Cursor, Link, NodeId, Step};

/// A long run of plain hand-overs is told as one.
const LINKS_TOLD: usize = 4;

/// One sentence of an explanation, with the step that shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    pub text: String,
    pub step: Option<Step>,
}

impl Reason {
    pub(super) fn new(text: String, step: impl Into<Option<Step>>) -> Self {
        Self { text, step: step.into() }
    }

    pub(super) fn of_step(at: Cursor<'_>) -> Self {
        Self::new(sentence(at), at.step)
    }
}

pub fn tell_chain(at: Cursor<'_>, chain: &Chain) -> Vec<Reason> {
    let name = |node| at.trace.name(node);
    let mut reasons: Vec<Reason> = Vec::new();
    let is_plain = |link: &Link| link.agent == link.passed;
    for run in chain.links.chunk_by(|first, next| is_plain(first) && is_plain(next) && next.heir.is_none()) {
        let (first, last) = (run[0], run[run.len() - 1]);
        if let Some(heir) = first.heir {
            let (agent, vertex) = (first.agent, name(heir));
            let text = format!("{vertex} began with {agent} in its set, from what earlier searches had learnt.");
            reasons.push(Reason::new(format!("{text} {agent} first joined a group as follows."), at.trace.born(heir)));
        }
        // Each search has its own v0, so the names need to say whose they are.
        let is_first_of_search = first.heir.is_some() || reasons.is_empty();
        let opening = (is_first_of_search && at.trace.scene().solver.is_recursive()).then_some(reasons.len());
        if first.agent != first.passed {
            let edge = describe_hop(at, first.vertex, first.from, first.agent);
            let Link { agent, passed, .. } = first;
            let text = format!(
                "{agent} joined the set of {} by blame: it rides the crowded edge {edge} with {passed}.",
                name(first.vertex)
            );
            reasons.push(Reason::new(text, first.step));
        } else if run.len() > LINKS_TOLD {
            let way: Vec<String> = run.iter().map(|link| name(link.vertex)).chain([name(last.from)]).collect();
            reasons.push(Reason::new(
                format!("{} was passed back along the sets of {}.", first.agent, way.join(" ← ")),
                first.step,
            ));
        } else {
            let tell = |link: &Link| {
                format!("{} was passed back from {} to the set of {}.", link.agent, name(link.from), name(link.vertex))
            };
            reasons.extend(run.iter().map(|link| Reason::new(tell(link), link.step)));
        }
        if let Some(opening) = opening.and_then(|index| reasons.get_mut(index)) {
            let search = search_name(at.trace.search_of(first.vertex));
            opening.text = format!("In the search of {search}, {}", opening.text);
        }
    }
    if let Some(last) = chain.links.last() {
        reasons.extend(tell_collision(at.trace.at(chain.collision), last));
    }
    reasons
}

/// This step's collision, and the edges on which its announcer's experience grew.
fn tell_collision(at: Cursor<'_>, link: &Link) -> Vec<Reason> {
    let (trace, announcer) = (at.trace, link.passed);
    let found = at.collisions().into_iter().find(|collision| collision.announcers.contains(&announcer));
    let tell = |mut collision: Collision| {
        collision.announcers.sort_by_key(|&other| other != announcer);
        format!(
            "On the way into {}, at time {}, {}",
            trace.name(link.from),
            collision.step,
            describe_collision(at, &collision, link.from)
        )
    };
    let mut reasons: Vec<_> = found.map(|collision| Reason::new(tell(collision), at.step)).into_iter().collect();
    let mut way = at.whole_way_to(link.vertex);
    way.push(link.from);
    for (time, &[before, after]) in (trace.search_of(link.vertex).time + 1..).zip(way.array_windows()) {
        let (Some(had), Some(has)) = (trace.standing(before, announcer), trace.standing(after, announcer)) else {
            continue;
        };
        let grown = trace
            .scene()
            .resources
            .iter()
            .zip(had.experience.iter().zip(has.experience))
            .filter(|(_, (had, has))| had != has);
        let grown: Vec<String> =
            grown.map(|(resource, (_, has))| format!("of {} grows to {has}", resource.name)).collect();
        if grown.is_empty() {
            continue;
        }
        let hops = trace.standings(before).into_iter().zip(trace.standings(after));
        let along = hops
            .filter(|(start, end)| end.agent != announcer && (start.stop(), end.stop()) == (had.stop(), has.stop()));
        let text = format!(
            "From time {} to {time}, {announcer} rides {} with {}: its experience {}, and its score to {}.",
            time - 1,
            describe_hop(at, before, after, announcer),
            AgentId::list(along.map(|(start, _)| start.agent)),
            grown.join(" and "),
            score_text(trace.score(&has), trace.scene().threshold),
        );
        reasons.push(Reason::new(text, trace.born(after)));
    }
    reasons
}

fn describe_hop(at: Cursor<'_>, before: NodeId, after: NodeId, agent: AgentId) -> String {
    let label = |node| at.trace.standing(node, agent).map(|standing| at.trace.scene().network.label(standing.stop()));
    format!("{} → {}", label(before).unwrap_or_default(), label(after).unwrap_or_default())
}
