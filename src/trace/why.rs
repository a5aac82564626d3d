//! Why an agent is in a collision set, and why it leaves its own best way.

use super::{Cursor, Direction, Happening, NodeId, Step};
use crate::model::{Collision, Plan, Replay, path_cost, score_text, stop_at};
use crate::scene::{AgentId, Solver};

/// A long run of plain hand-overs is told as one.
const LINKS_TOLD: usize = 4;

/// One sentence of an explanation, with the step that shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    pub text: String,
    pub step: Option<Step>,
}

impl Reason {
    fn new(text: String, step: impl Into<Option<Step>>) -> Self {
        Self { text, step: step.into() }
    }
}

/// One backpropagation in a chain.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub step: Step,
    pub vertex: NodeId,
    pub from: NodeId,
    /// Who joined the set of `vertex`.
    pub agent: AgentId,
    /// Who was passed back; not `agent` when that was blamed for riding along.
    pub passed: AgentId,
    /// The vertex that had `agent` in its set from the start, because of this earlier backpropagation.
    pub heir: Option<NodeId>,
}

/// How an agent came into a set: backpropagations from the vertex down to a collision.
#[derive(Clone, Debug)]
pub struct Chain {
    pub links: Vec<Link>,
    pub collision: Step,
}

impl<'t> Cursor<'t> {
    /// `None` if `agent` did not come into the set of `vertex` by backpropagation.
    pub fn chain(self, mut vertex: NodeId, mut agent: AgentId) -> Option<Chain> {
        let (trace, mut at, mut links) = (self.trace, self, Vec::new());
        vertex = trace.origin_of(vertex);
        loop {
            let adds_agent = |earlier: Self| match earlier.happening() {
                Happening::Backprop { from, added, blamed, .. } if added.contains(agent) => {
                    Some((earlier, from, blamed))
                }
                _ => None,
            };
            let own = at.history(vertex).find_map(adds_agent);
            let heir = Some(vertex).filter(|_| own.is_none() && at.groups(vertex).group_of(agent).is_some());
            let (joined, from, blamed) = own.or_else(|| heir.and(adds_agent(trace.at(trace.joining_step(agent)))))?;
            vertex = joined.subject()?;
            at = trace.at(joined.step.previous());
            let collided = match at.happening() {
                Happening::Collision { agents, .. } => Some(agents),
                _ => None,
            };
            let hop = |agent| [vertex, from].map(|end| trace.standing(end, agent).map(|standing| standing.stop()));
            let passed = match blamed.contains(agent) {
                true => collided.unwrap_or_else(|| at.set(from)).iter().find(|&member| hop(member) == hop(agent))?,
                false => agent,
            };
            links.push(Link { step: joined.step, vertex, from, agent, passed, heir });
            if collided.is_some() {
                return Some(Chain { links, collision: at.step });
            }
            (vertex, agent) = (from, passed);
        }
    }

    /// Why `agent` is in the set of `vertex`, from the vertex down to the collision.
    pub fn why_in_set(self, vertex: NodeId, agent: AgentId) -> Vec<Reason> {
        match self.chain(vertex, agent) {
            Some(chain) => self.tell_chain(&chain),
            None if self.trace.scene().solver == Solver::ScAstar => {
                vec![Reason::new(
                    format!("{agent} is in every set from the start: sc-astar lets every agent try every move."),
                    None,
                )]
            }
            None => self.why_grouped(agent),
        }
    }

    /// Why `agent` first joined a collision set or a group, or was first barred. Empty if it never did.
    pub fn why_joined(self, agent: AgentId) -> Vec<Reason> {
        let trace = self.trace;
        let mut so_far = trace.backprops.iter().take_while(|backprop| backprop.step <= self.step);
        let first =
            so_far.find(|backprop| trace.sets[backprop.added].contains(agent)).map(|backprop| trace.at(backprop.step));
        match first.and_then(|first| Some((first, first.subject()?))) {
            _ if trace.scene().solver == Solver::Fast => self.why_grouped(agent),
            Some((first, vertex)) => first.why_in_set(vertex, agent),
            None if trace.scene().solver == Solver::ScAstar => {
                self.search().map(|search| self.why_in_set(search.root, agent)).unwrap_or_default()
            }
            None if trace.scene().solver == Solver::ScCbs => self.why_barred(agent),
            None => Vec::new(),
        }
    }

    /// The collision that `agent` avoids by leaving its own best way. Empty if it keeps to that way, or there is no plan.
    pub fn why_detour(self, agent: AgentId) -> Vec<Reason> {
        let (trace, end) = (self.trace, self.trace.at(Step::NEVER));
        let Some(plan) = trace.outcome().and_then(|outcome| outcome.best_solution()).map(|solution| &solution.plan)
        else {
            return Vec::new();
        };
        let (own, taken) = (trace.naive_plan.path(agent), plan.path(agent));
        let Some(parting) = (1..own.len().max(taken.len())).find(|&time| stop_at(own, time) != stop_at(taken, time))
        else {
            return Vec::new();
        };
        let [own_cost, cost] =
            [own, taken].map(|path| path_cost(&trace.problem.model, agent, path).unwrap_or_default());
        let stop = trace.scene().network.label(stop_at(taken, parting - 1));
        let price =
            if cost == own_cost { "the same as alone".into() } else { format!("{} more than alone", cost - own_cost) };
        let waits = stop_at(taken, parting) == stop_at(taken, parting - 1);
        let change = if waits { "waits" } else { "leaves its own best way" };
        let opening = format!("At time {}, {agent} {change} at {stop}; its path costs {price}.", parting - 1);
        let avoided = self.avoided_collision(plan, agent);
        let mut without = Reason::new(self.tell_avoided(avoided.as_ref()), None);
        let parted_at = end.present_vertex().filter(|_| !trace.is_cut_short() && trace.scene().solver != Solver::Fast);
        let chain = parted_at.and_then(|last| end.chain(*end.whole_way_to(last).get(parting - 1)?, agent));
        let found = match (chain, end.last_clash_of(agent)) {
            (Some(chain), _) => end.tell_chain(&chain),
            (None, Some((step, clash))) if Some(clash) != avoided.as_ref() => {
                let what = clash.describe(trace.scene());
                vec![Reason::new(
                    format!("The last collision found for {agent} was at time {}: {what}.", clash.step),
                    step,
                )]
            }
            (None, same) => {
                without.step = same.map(|(step, _)| step);
                Vec::new()
            }
        };
        [Reason::new(opening, None), without].into_iter().chain(found).collect()
    }

    /// What happens if only `agent` keeps to its own best way.
    fn avoided_collision(self, plan: &Plan, agent: AgentId) -> Option<Collision> {
        let mut stubborn = plan.clone();
        stubborn.paths[agent.index()] = self.trace.naive_plan.path(agent).to_vec();
        Replay::of(&self.trace.problem.model, &stubborn).collisions.into_iter().next()
    }

    fn tell_avoided(self, avoided: Option<&Collision>) -> String {
        match avoided {
            Some(avoided) => format!("Otherwise, at time {}, {}.", avoided.step, avoided.describe(self.trace.scene())),
            None => {
                "Its own best way would also fit the others' final paths; the search came to this one first.".into()
            }
        }
    }

    /// The last collision that `agent` took part in before it took its final path.
    pub(super) fn last_clash_of(self, agent: AgentId) -> Option<(Step, &'t Collision)> {
        let until = self.last_reroute(agent).unwrap_or(self.step);
        self.trace.at(until).clashes().rfind(|(_, clash)| clash.riders.contains(&agent))
    }

    fn why_grouped(self, agent: AgentId) -> Vec<Reason> {
        let Some(merged) = self.first_merge(agent).map(|step| self.trace.at(step)) else { return Vec::new() };
        let mut reasons = Vec::new();
        if let Some((step, clash)) = merged.clashes().next_back() {
            reasons.push(self.trace.at(step).tell());
            if !clash.riders.contains(&agent) {
                reasons.push(Reason::new(format!("{agent} is to blame too: it crowds an announcer earlier on."), None));
            }
        }
        reasons.push(merged.tell());
        reasons
    }

    /// The collision, and the branch that answers it.
    fn why_barred(self, agent: AgentId) -> Vec<Reason> {
        let bars_it = |_, at: Self| matches!(at.happening(), Happening::Branch { bar, .. } if bar.agent == agent);
        let first = self.trace.at(Step(0)).nearby(Direction::Forward, self.step.0, 1, bars_it).pop();
        let Some(branch) = first else { return Vec::new() };
        let clash = self.trace.at(branch).clashes().next_back().map(|(step, _)| step);
        clash.into_iter().chain([branch]).map(|step| self.trace.at(step).tell()).collect()
    }

    pub(super) fn clashes(self) -> impl DoubleEndedIterator<Item = (Step, &'t Collision)> {
        let so_far = &self.trace.collisions[..self.trace.collisions.partition_point(|&step| step <= self.step)];
        let so_far = if self.trace.clashes.is_empty() { &[] } else { so_far };
        so_far.iter().filter_map(move |&step| match self.trace.at(step).happening() {
            Happening::Clash(collision) => Some((step, collision)),
            _ => None,
        })
    }

    fn tell(self) -> Reason {
        Reason::new(self.sentence(), self.step)
    }

    fn tell_chain(self, chain: &Chain) -> Vec<Reason> {
        let name = |node| self.trace.name(node);
        let mut reasons: Vec<Reason> = Vec::new();
        let is_plain = |link: &Link| link.agent == link.passed;
        for run in chain.links.chunk_by(|first, next| is_plain(first) && is_plain(next) && next.heir.is_none()) {
            let (first, last) = (run[0], run[run.len() - 1]);
            if let Some(heir) = first.heir {
                let (agent, vertex) = (first.agent, name(heir));
                let text = format!("{vertex} began with {agent} in its set, from what earlier searches had learnt.");
                reasons.push(Reason::new(
                    format!("{text} {agent} first joined a group as follows."),
                    self.trace.born(heir),
                ));
            }
            // Each search has its own v0, so the names need to say whose they are.
            let is_first_of_search = first.heir.is_some() || reasons.is_empty();
            let opening = (is_first_of_search && self.trace.scene().solver.is_recursive()).then_some(reasons.len());
            if first.agent != first.passed {
                let edge = self.describe_hop(first.vertex, first.from, first.agent);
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
                    format!(
                        "{} was passed back from {} to the set of {}.",
                        link.agent,
                        name(link.from),
                        name(link.vertex)
                    )
                };
                reasons.extend(run.iter().map(|link| Reason::new(tell(link), link.step)));
            }
            if let Some(opening) = opening.and_then(|index| reasons.get_mut(index)) {
                let search = self.trace.search_name(self.trace.search_of(first.vertex));
                opening.text = format!("In the search of {search}, {}", opening.text);
            }
        }
        if let Some(last) = chain.links.last() {
            reasons.extend(self.trace.at(chain.collision).tell_collision(last));
        }
        reasons
    }

    /// This step's collision, and the edges on which its announcer's experience grew.
    fn tell_collision(self, link: &Link) -> Vec<Reason> {
        let (trace, announcer) = (self.trace, link.passed);
        let found = self.collisions().into_iter().find(|collision| collision.announcers.contains(&announcer));
        let tell = |mut collision: Collision| {
            collision.announcers.sort_by_key(|&other| other != announcer);
            format!(
                "On the way into {}, at time {}, {}",
                trace.name(link.from),
                collision.step,
                self.describe_collision(&collision, link.from)
            )
        };
        let mut reasons: Vec<_> = found.map(|collision| Reason::new(tell(collision), self.step)).into_iter().collect();
        let mut way = self.whole_way_to(link.vertex);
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
            let along = hops.filter(|(start, end)| {
                end.agent != announcer && (start.stop(), end.stop()) == (had.stop(), has.stop())
            });
            let text = format!(
                "From time {} to {time}, {announcer} rides {} with {}: its experience {}, and its score to {}.",
                time - 1,
                self.describe_hop(before, after, announcer),
                AgentId::list(along.map(|(start, _)| start.agent)),
                grown.join(" and "),
                score_text(trace.score(&has), trace.scene().threshold),
            );
            reasons.push(Reason::new(text, trace.born(after)));
        }
        reasons
    }

    fn describe_hop(self, before: NodeId, after: NodeId, agent: AgentId) -> String {
        let label =
            |node| self.trace.standing(node, agent).map(|standing| self.trace.scene().network.label(standing.stop()));
        format!("{} → {}", label(before).unwrap_or_default(), label(after).unwrap_or_default())
    }
}
