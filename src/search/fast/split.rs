//! Turns a collision into a choice: rules of which every valid plan obeys at least one, and the present paths none.

use crate::model::CollisionKind;
use crate::scene::AgentId;
use crate::search::AgentSet;
use crate::search::routing::{Clash, Ride, Rule, Traffic};

pub type Split = Vec<(AgentId, Rule)>;

/// Splits a clash `among` some agents. Where only some fellow riders are needed, the `preferred` are named first.
pub fn split(traffic: &mut Traffic<'_>, clash: Clash, among: &AgentSet, preferred: &AgentSet) -> Split {
    let Clash { step, kind, agent, other } = clash;
    let stop = traffic.hop(agent, step).to;
    let has_finished = |agent: AgentId| traffic.route(agent).path.len() <= step + 1;
    // Barring one step would only put the meeting off: either the holder finishes later, or the stop is closed for good.
    let on_destination =
        |holder, passer| vec![(passer, Rule::KeepOff { stop, step }), (holder, Rule::FinishAfter(step))];
    match kind {
        CollisionKind::SameStop if has_finished(agent) => on_destination(agent, other),
        CollisionKind::SameStop if has_finished(other) => on_destination(other, agent),
        CollisionKind::SameStop => [agent, other].map(|agent| (agent, Rule::AvoidStop { stop, step })).into(),
        CollisionKind::Swap => [agent, other].map(|agent| (agent, Rule::AvoidEdge(traffic.hop(agent, step)))).into(),
        CollisionKind::Crowding => split_crowding(traffic, agent, among, preferred),
    }
}

/// The agents that a split names.
pub fn parties(split: &Split) -> AgentSet {
    split.iter().map(|&(agent, _)| agent).collect()
}

/// More riders never take experience away, so one of the riders on one of the decisive rides has to go.
fn split_crowding(traffic: &mut Traffic<'_>, announcer: AgentId, among: &AgentSet, preferred: &AgentSet) -> Split {
    let mut rides = decisive_rides(traffic, announcer, among);
    let mut named = AgentSet::default();
    let mut split = Split::new();
    for index in 0..rides.len() {
        let ride = &mut rides[index];
        ride.riders.sort_by_key(|&rider| (rider != announcer, !named.contains(rider), !preferred.contains(rider)));
        while let Some(spared) = rides[index].riders.pop() {
            if traffic.first_announcement(announcer, &rides).is_none() {
                rides[index].riders.push(spared);
                break;
            }
        }
        for &rider in &rides[index].riders {
            named.insert(rider);
            split.push((rider, Rule::AvoidEdge(rides[index].hop)));
        }
    }
    split
}

/// Crowded rides that together make `announcer` announce, and none of which can be spared.
fn decisive_rides<'a>(traffic: &mut Traffic<'a>, announcer: AgentId, among: &AgentSet) -> Vec<Ride<'a>> {
    let mut rides = traffic.crowded_rides(announcer, Some(among));
    // The dear edges weigh most and have the least room, so keeping them names the fewest riders.
    rides.sort_by_key(|ride| std::cmp::Reverse(ride.edge.cost));
    for index in (0..rides.len()).rev() {
        let spared = rides.remove(index);
        if traffic.first_announcement(announcer, &rides).is_none() {
            rides.insert(index, spared);
        }
    }
    rides
}
