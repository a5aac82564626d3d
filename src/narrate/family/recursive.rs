//! The narrator of the recursive solvers. Where it has no words of its own, those of SC-M* hold.

use super::Narrator;
use super::mstar::MSTAR;
use crate::model::Cost;
use crate::narrate::caption::Caption;
use crate::narrate::meaning::attempt;
use crate::narrate::names::{Who, search_name};
use crate::narrate::sentence::{generate_sentence, wave_end};
use crate::scene::{FullExpansion, counted};
use crate::search::{AgentSet, Answer, Fate};
use crate::trace::{Cursor, Happening, NodeId, PutOff, Search, Topic};

pub const RECURSIVE: Narrator = Narrator {
    caption,
    gist,
    joined: ["joined a group", "never joined a group"],
    involved: ["is grouped", "are grouped"],
    // Each round has more chapters.
    rounds_named: 1,
    ..MSTAR
};

fn caption(at: Cursor<'_>) -> Option<Caption> {
    let search = at.search()?;
    Some(match at.happening() {
        Happening::Call { root } => tell_call(at, search, root)?,
        Happening::Return(answer) => tell_answer(at, search, answer)?,
        Happening::Defer { vertex, put_off } => tell_put_off(at, vertex, put_off),
        Happening::Expand { vertex, is_repeat, .. } => {
            let Caption { meaning, detail } = tell_expansion(at, search, vertex)?;
            let again = if is_repeat { " again" } else { "" };
            Caption::new(meaning, format!("Expand {}{again}. {detail}", at.trace.name(vertex)))
        }
        Happening::Generate { vertex, from, fate } if fate != Fate::Collides => {
            Caption::new(tell_step(at, search, vertex, from)?, generate_sentence(at, vertex, from, fate))
        }
        Happening::Backprop { vertex, from, added, blamed, reopened } => {
            tell_regrouping(at, [vertex, from], added, blamed, reopened)
        }
        _ => return None,
    })
}

fn gist(at: Cursor<'_>, topic: Topic) -> Option<Caption> {
    Some(match topic {
        Topic::News => Caption::new(
            format!("The news travels back: {} must try other moves, earlier on.", at.groups(at.vertex_in_hand()?)),
            "Each pair of braces is a group. Agents who have not met stay in separate groups.",
        ),
        Topic::Apart => Caption::new(
            format!("The group {} is searched alone, as if nobody else existed.", at.passage().agents.braced()),
            "The search of everyone waits for its plan. The other agents add nothing to this search.",
        ),
        Topic::Combined => Caption::new(
            "Each group follows its own plan, and the search of everyone stays one line.",
            "A group is asked again at each earlier vertex, and its search remembers what it has learnt.",
        ),
        _ => return (MSTAR.gist)(at, topic),
    })
}

fn tell_call(at: Cursor<'_>, search: &Search, root: NodeId) -> Option<Caption> {
    let (trace, from) = (at.trace, search.called_from?);
    let asks = match at.is_one_group(from) {
        true => "asks what this pair costs alone, which sharpens its f",
        false => "waits for this group's plan",
    };
    let learnt = at.f(root).filter(|&f| f > trace.f(Cost::ZERO, trace.h(root)));
    let learnt = learnt.map(|f| format!(" Earlier calls have raised its f to {f}.")).unwrap_or_default();
    Some(Caption::new(
        format!("The group {} gets a search of its own.", search.agents.braced()),
        format!(
            "In the search of {}, {} {asks}. From time {}, their own best ways cost {}.{learnt}",
            search_name(trace.search_of(from)),
            trace.name(from),
            search.time,
            trace.h(root),
        ),
    ))
}

fn tell_answer(at: Cursor<'_>, search: &Search, answer: Answer) -> Option<Caption> {
    let (trace, group, from) = (at.trace, search.agents.braced(), search.called_from?);
    let caller = format!("the search of {}", search_name(trace.search_of(from)));
    Some(match answer {
        Answer::Plan { cost, .. } => {
            let price = match cost - trace.h(search.root) {
                Cost::ZERO => "no more than".into(),
                extra => format!("{extra} more than"),
            };
            let known = at.subject().filter(|&vertex| trace.h(vertex) > Cost::ZERO);
            let known = known.map(|vertex| format!(" From {} on, an earlier call had found it.", trace.name(vertex)));
            Caption::new(
                format!("The group {group} has a plan of its own."),
                format!(
                    "It costs {cost}, {price} their own best ways.{} Now {caller} goes on at {}.",
                    known.unwrap_or_default(),
                    trace.name(from),
                ),
            )
        }
        Answer::AtLeast(floor) => Caption::new(
            format!("The search of {group} stops early."),
            format!("Its f has reached {floor}, more than {caller} can use for now. What it has learnt is kept."),
        ),
        Answer::NoPlan => Caption::new(
            format!("The group {group} has no plan from here."),
            format!("So {} is a dead end in {caller}.", trace.name(from)),
        ),
    })
}

fn tell_put_off(at: Cursor<'_>, vertex: NodeId, PutOff { f, neighbours }: PutOff) -> Caption {
    let name = at.trace.name(vertex);
    match neighbours {
        Some(count) => Caption::new(
            format!(
                "{} of moves {} put off.",
                counted(count as usize, "dearer combination"),
                if count == 1 { "is" } else { "are" }
            ),
            format!("So {name} returns to the open list with f = {f}, the least that those can cost."),
        ),
        None if at.present_vertex() == Some(vertex) => Caption::new(
            "This vertex has turned out dearer, so it is put off.",
            format!("By what its groups cost, {name} returns to the open list with f = {f}."),
        ),
        None => Caption::new(
            "A vertex has turned out cheaper, so it moves up.",
            format!("By the plans of its groups, {name} is in the open list with f = {f}."),
        ),
    }
}

fn tell_expansion(at: Cursor<'_>, search: &Search, vertex: NodeId) -> Option<Caption> {
    let (groups, who) = (at.groups(vertex), Who::of(&search.agents));
    if let Some(moved) = at.trace.moved(vertex).map(Who::of) {
        let meaning = format!("{moved} {} moved. Now the next agent tries each move.", moved.says("has", "have"));
        return Some(Caption::new(meaning, "It is a partial vertex, halfway through a step."));
    }
    Some(match groups.as_slice().len() {
        0 if !at.is_in_call() => return None,
        0 => Caption::new(
            format!("{who} follow their own best ways."),
            "This search knows of no collision here, so the vertex gets one neighbour.",
        ),
        1 if at.is_one_group(vertex) => {
            let FullExpansion { meaning, detail, .. } = at.trace.scene().solver.full_expansion()?;
            Caption::new(
                format!("{who} are one group, and {meaning}."),
                format!("The group holds everyone in this search, so {detail}."),
            )
        }
        count => Caption::new(
            format!(
                "The set is {groups}: {} planned apart.",
                if count == 1 { "this group is" } else { "each group is" }
            ),
            "It gets one neighbour, in which a group takes the first step of its own plan.",
        ),
    })
}

fn tell_step(at: Cursor<'_>, search: &Search, vertex: NodeId, from: NodeId) -> Option<String> {
    let (trace, groups) = (at.trace, at.groups(from));
    if trace.scene().solver.full_expansion()?.has_partial_vertices && at.is_one_group(from) {
        let tries = at.movers(vertex, from).iter().find_map(|agent| attempt(at, agent, vertex, from))?;
        let rest = Who::of(&trace.unmoved(vertex));
        return Some(match rest.0.is_empty() {
            true => format!("{tries}, and the step is whole."),
            false => format!("{tries}. {rest} {} yet to move.", rest.says("has", "have")),
        });
    }
    match groups.as_slice() {
        [] => {
            at.is_in_call().then(|| format!("{} take the next step of their own best ways.", Who::of(&search.agents)))
        }
        _ if at.is_one_group(from) => None,
        [group] => Some(format!("The group {} takes one step of its own plan.", group.braced())),
        _ => Some(format!("The groups {groups} each take one step of their own plans.")),
    }
}

fn tell_regrouping(
    at: Cursor<'_>,
    [vertex, from]: [NodeId; 2],
    added: &AgentSet,
    blamed: &AgentSet,
    reopened: bool,
) -> Caption {
    let (trace, groups, before) = (at.trace, at.groups(vertex), at.trace.at(at.step.previous()));
    let (name, other) = (trace.name(vertex), trace.name(from));
    if matches!(before.happening(), Happening::Generate { vertex: child, from: parent, .. } if (child, parent) == (vertex, from))
    {
        let detail = format!("So {name} takes over the groups of {other}, and its set is {groups}.");
        return Caption::new("With inflation, a group keeps to the plan that it has begun.", detail);
    }
    let meaning = match at.merged_group() {
        Some(group) => format!("Groups merge: {} must be planned together.", group.braced()),
        None if added == blamed => {
            let who = Who::of(blamed);
            format!("{who} {} to blame too, so the set is {groups}.", who.says("is", "are"))
        }
        None => format!("The news travels back: {groups} must try other moves, earlier on."),
    };
    let blame = match blamed.is_empty() {
        true => String::new(),
        false => format!(", with {blamed} for riding along on a crowded edge"),
    };
    let place = if reopened { "returns to the open list" } else { "is in the open list already" };
    let detail = format!(
        "The news goes from {other} to {name}, whose set is now {groups}{blame}. It {place}.{}",
        wave_end(at, vertex)
    );
    Caption::new(meaning, detail)
}
