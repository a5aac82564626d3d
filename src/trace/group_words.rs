//! The steps of a recursive search in words, wherever they differ from those of SC-M*.

use super::{Caption, Cursor, Happening, NodeId, PutOff, Search, Topic, Who};
use crate::model::Cost;
use crate::scene::{Solver, counted};
use crate::search::{AgentSet, Answer, Fate};

impl Cursor<'_> {
    /// `None` where the usual words hold.
    pub(super) fn group_caption(self) -> Option<Caption> {
        let search = self.search().filter(|_| self.trace.scene().solver.is_recursive())?;
        Some(match self.happening() {
            Happening::Call { root } => self.tell_call(search, root)?,
            Happening::Return(answer) => self.tell_answer(search, answer)?,
            Happening::Defer { vertex, put_off } => self.tell_put_off(vertex, put_off),
            Happening::Expand { vertex, is_repeat, .. } => {
                let Caption { meaning, detail } = self.tell_expansion(search, vertex)?;
                let again = if is_repeat { " again" } else { "" };
                Caption::new(meaning, format!("Expand {}{again}. {detail}", self.trace.name(vertex)))
            }
            Happening::Generate { vertex, from, fate } if fate != Fate::Collides => {
                Caption::new(self.tell_step(search, vertex, from)?, self.generate_sentence(vertex, from, fate))
            }
            Happening::Backprop { vertex, from, added, blamed, reopened } => {
                self.tell_regrouping([vertex, from], added, blamed, reopened)
            }
            _ => return None,
        })
    }

    /// For the passages that only a recursive search has, and for its news.
    pub(super) fn group_gist(self) -> Option<Caption> {
        let passage = Some(self.passage()).filter(|_| self.trace.scene().solver.is_recursive())?;
        Some(match passage.topic {
            Topic::News => Caption::new(
                format!(
                    "The news travels back: {} must try other moves, earlier on.",
                    self.groups(self.vertex_in_hand()?)
                ),
                "Each pair of braces is a group. Agents who have not met stay in separate groups.",
            ),
            Topic::Apart => Caption::new(
                format!("The group {} is searched alone, as if nobody else existed.", passage.agents.braced()),
                "The search of everyone waits for its plan. The other agents add nothing to this search.",
            ),
            Topic::Combined => Caption::new(
                "Each group follows its own plan, and the search of everyone stays one line.",
                "A group is asked again at each earlier vertex, and its search remembers what it has learnt.",
            ),
            _ => return None,
        })
    }

    fn tell_call(self, search: &Search, root: NodeId) -> Option<Caption> {
        let (trace, from) = (self.trace, search.called_from?);
        let asks = match self.is_one_group(from) {
            true => "asks what this pair costs alone, which sharpens its f",
            false => "waits for this group's plan",
        };
        let learnt = self.f(root).filter(|&f| f > trace.f(Cost::ZERO, trace.h(root)));
        let learnt = learnt.map(|f| format!(" Earlier calls have raised its f to {f}.")).unwrap_or_default();
        Some(Caption::new(
            format!("The group {} gets a search of its own.", search.agents.braced()),
            format!(
                "In the search of {}, {} {asks}. From time {}, their own best ways cost {}.{learnt}",
                trace.search_name(trace.search_of(from)),
                trace.name(from),
                search.time,
                trace.h(root),
            ),
        ))
    }

    fn tell_answer(self, search: &Search, answer: Answer) -> Option<Caption> {
        let (trace, group, from) = (self.trace, search.agents.braced(), search.called_from?);
        let caller = format!("the search of {}", trace.search_name(trace.search_of(from)));
        Some(match answer {
            Answer::Plan { cost, .. } => {
                let price = match cost - trace.h(search.root) {
                    Cost::ZERO => "no more than".into(),
                    extra => format!("{extra} more than"),
                };
                let known = self.subject().filter(|&vertex| trace.h(vertex) > Cost::ZERO);
                let known =
                    known.map(|vertex| format!(" From {} on, an earlier call had found it.", trace.name(vertex)));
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

    fn tell_put_off(self, vertex: NodeId, PutOff { f, neighbours }: PutOff) -> Caption {
        let name = self.trace.name(vertex);
        match neighbours {
            Some(count) => Caption::new(
                format!(
                    "{} of moves {} put off.",
                    counted(count as usize, "dearer combination"),
                    if count == 1 { "is" } else { "are" }
                ),
                format!("So {name} returns to the open list with f = {f}, the least that those can cost."),
            ),
            None if self.present_vertex() == Some(vertex) => Caption::new(
                "This vertex has turned out dearer, so it is put off.",
                format!("By what its groups cost, {name} returns to the open list with f = {f}."),
            ),
            None => Caption::new(
                "A vertex has turned out cheaper, so it moves up.",
                format!("By the plans of its groups, {name} is in the open list with f = {f}."),
            ),
        }
    }

    fn tell_expansion(self, search: &Search, vertex: NodeId) -> Option<Caption> {
        let (groups, who) = (self.groups(vertex), Who::of(&search.agents));
        if let Some(moved) = self.trace.moved(vertex).map(Who::of) {
            let meaning = format!("{moved} {} moved. Now the next agent tries each move.", moved.says("has", "have"));
            return Some(Caption::new(meaning, "It is a partial vertex, halfway through a step."));
        }
        Some(match (groups.as_slice().len(), self.trace.scene().solver) {
            (0, _) if !self.is_in_call() => return None,
            (0, _) => Caption::new(
                format!("{who} follow their own best ways."),
                "This search knows of no collision here, so the vertex gets one neighbour.",
            ),
            (1, solver) if self.is_one_group(vertex) => {
                let (meaning, detail) = match solver {
                    Solver::ScOdrmstar => ("move one at a time", "only one agent moves, into partial vertices"),
                    Solver::ScEpermstar => ("try their cheapest moves first", "it gets the neighbours that keep its f"),
                    _ => ("try every combination of moves", "it is expanded in full"),
                };
                Caption::new(
                    format!("{who} are one group, and {meaning}."),
                    format!("The group holds everyone in this search, so {detail}."),
                )
            }
            (count, _) => Caption::new(
                format!(
                    "The set is {groups}: {} planned apart.",
                    if count == 1 { "this group is" } else { "each group is" }
                ),
                "It gets one neighbour, in which a group takes the first step of its own plan.",
            ),
        })
    }

    fn tell_step(self, search: &Search, vertex: NodeId, from: NodeId) -> Option<String> {
        let (trace, groups) = (self.trace, self.groups(from));
        if trace.scene().solver == Solver::ScOdrmstar && self.is_one_group(from) {
            let tries = self.movers(vertex, from).iter().find_map(|agent| self.attempt(agent, vertex, from))?;
            let rest = Who::of(&trace.unmoved(vertex));
            return Some(match rest.0.is_empty() {
                true => format!("{tries}, and the step is whole."),
                false => format!("{tries}. {rest} {} yet to move.", rest.says("has", "have")),
            });
        }
        match groups.as_slice() {
            [] => self
                .is_in_call()
                .then(|| format!("{} take the next step of their own best ways.", Who::of(&search.agents))),
            _ if self.is_one_group(from) => None,
            [group] => Some(format!("The group {} takes one step of its own plan.", group.braced())),
            _ => Some(format!("The groups {groups} each take one step of their own plans.")),
        }
    }

    fn tell_regrouping(
        self,
        [vertex, from]: [NodeId; 2],
        added: &AgentSet,
        blamed: &AgentSet,
        reopened: bool,
    ) -> Caption {
        let (trace, groups, before) = (self.trace, self.groups(vertex), self.trace.at(self.step.previous()));
        let (name, other) = (trace.name(vertex), trace.name(from));
        if matches!(before.happening(), Happening::Generate { vertex: child, from: parent, .. } if (child, parent) == (vertex, from))
        {
            let detail = format!("So {name} takes over the groups of {other}, and its set is {groups}.");
            return Caption::new("With inflation, a group keeps to the plan that it has begun.", detail);
        }
        let meaning = match self.merged_group() {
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
            self.wave_end(vertex)
        );
        Caption::new(meaning, detail)
    }

    /// The group into which this step has merged two or more.
    pub fn merged_group(&self) -> Option<&AgentSet> {
        let Happening::Backprop { vertex, .. } = self.happening() else { return None };
        let before = self.trace.at(self.step.previous()).groups(vertex);
        self.groups(vertex).iter().find(|group| before.iter().filter(|old| old.overlaps(group)).count() > 1)
    }
}
