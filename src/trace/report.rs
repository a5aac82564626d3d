//! How each agent stands at one moment. The small maps, the caption and the plot of the CDFs all read it here.

use super::{Cursor, Happening, Step, Trace};
use crate::model::{Cost, Model, Plan, Replay, Solution, announces, score};
use crate::scene::{AgentId, Family, StopId};
use crate::search::AgentSet;

/// Paths with more steps than this in all are not replayed for their scores, which would hold up a frame.
const MOST_STEPS_REPLAYED: usize = 30_000;

/// What an agent is doing, the most noteworthy first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Collides,
    /// It is in some collision set.
    Wider,
    Grouped,
    Replanned,
    /// In a plan.
    Detour,
    Waits,
    /// Its present path has a collision that the solver has yet to come to.
    CollidesLater,
    OwnWay,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub agent: AgentId,
    pub part: Part,
    /// In a recursive search, the group that it is in.
    pub group: Option<AgentSet>,
    /// `None` at T = 0, where there are no scores, and for paths too long to replay.
    pub score: Option<f64>,
    /// What gave that score, for each resource. Empty where there is none.
    pub experience: Vec<Cost>,
}

/// Every agent's report, in order.
#[derive(Clone, Debug, PartialEq)]
pub struct Reports {
    pub agents: Vec<Report>,
    /// How many have been drawn into the search, or give way in the plan.
    pub involved: usize,
    /// Of the solver whose search this is; `None` in a plan.
    pub family: Option<Family>,
}

/// The highest score that any vertex had given an agent by `since`.
pub(super) struct Peak {
    since: Step,
    score: f64,
    experience: Vec<Cost>,
}

impl Trace {
    /// Takes in the states that the vertex just located was the first to have.
    pub(super) fn note_peaks(&mut self, known_states: usize, since: Step) {
        for standing in self.states.standings_from(known_states) {
            let (scene, peaks) = (self.problem.scene(), &mut self.peaks[standing.agent.index()]);
            let score = score(scene, scene.agent(standing.agent).kind, standing.experience);
            if score > peaks.last().map_or(0.0, |peak| peak.score) {
                peaks.push(Peak { since, score, experience: standing.experience.to_vec() });
            }
        }
    }

    /// How an agent's path in `plan` differs from its own best way.
    fn part_in(&self, plan: &Plan, agent: AgentId) -> Part {
        let (own, mut taken) = (self.naive_plan.path(agent), plan.path(agent).to_vec());
        let length = taken.len();
        taken.dedup();
        match taken == own {
            true if length == own.len() => Part::OwnWay,
            true => Part::Waits,
            false => Part::Detour,
        }
    }

    /// The agents at the end of a valid plan.
    pub fn reports_of(&self, solution: &Solution) -> Reports {
        let paths: Vec<_> = solution.plan.paths.iter().map(Vec::as_slice).collect();
        let replay = self.replay_if_short(&paths);
        let mut reports = self.reports_on_plan(&solution.plan, replay.as_ref(), usize::MAX);
        for (report, &score) in reports.agents.iter_mut().zip(&solution.scores).filter(|_| !self.scene().is_classic()) {
            report.score = Some(score);
        }
        reports
    }

    /// The agents at step `time` of a plan.
    pub fn reports_along(&self, plan: &Plan, replay: &Replay, time: usize) -> Reports {
        let mut reports = self.reports_on_plan(plan, Some(replay), time);
        let so_far = replay.collisions.iter().take_while(|collision| collision.step <= time);
        for announcer in so_far.flat_map(|collision| &collision.announcers) {
            reports.agents[announcer.index()].part = Part::Collides;
        }
        reports
    }

    fn reports_on_plan(&self, plan: &Plan, replay: Option<&Replay>, time: usize) -> Reports {
        let agents = replayed(&self.problem.model, replay, time, |agent| self.part_in(plan, agent));
        let involved = agents.iter().filter(|report| report.part != Part::OwnWay).count();
        Reports { agents, involved, family: None }
    }

    fn replay_if_short(&self, paths: &[&[StopId]]) -> Option<Replay> {
        let steps = paths.len() * paths.iter().map(|path| path.len()).max()?;
        let plan = || Plan { paths: paths.iter().map(|path| path.to_vec()).collect() };
        (!self.scene().is_classic() && steps <= MOST_STEPS_REPLAYED).then(|| Replay::of(&self.problem.model, &plan()))
    }
}

impl<'t> Cursor<'t> {
    /// The plan, at the last step of a search that found one. At a limit it is the best so far.
    pub fn result(self) -> Option<&'t Solution> {
        self.trace.outcome()?.best_solution().filter(|_| self.is_at_end())
    }

    pub fn reports(self) -> Reports {
        let (trace, scene) = (self.trace, self.trace.scene());
        if let Some(solution) = self.result() {
            return trace.reports_of(solution);
        }
        let mut agents = match scene.solver.works_on_paths() {
            true => self.routed_reports(),
            false => scene.agent_ids().map(|agent| self.searched_report(agent)).collect(),
        };
        // Those in a set collide again and again, which is no news until somebody else does too.
        let announcers = match self.happening() {
            Happening::Collision { agents, .. } if agents.iter().any(|agent| !self.has_joined(agent)) => {
                agents.iter().collect()
            }
            Happening::Clash(collision) => collision.announcers.clone(),
            _ => Vec::new(),
        };
        announcers.into_iter().for_each(|agent| agents[agent.index()].part = Part::Collides);
        // Whoever collides is involved at once, but searches wider only when the news has come back.
        let involved = match scene.solver.works_on_paths() {
            true => agents.iter().filter(|it| it.part == Part::Collides || self.has_joined(it.agent)).count(),
            false => self.joiners().len(),
        };
        Reports { agents, involved, family: Some(scene.solver.family()) }
    }

    fn part_of(self, agent: AgentId) -> Part {
        if self.has_joined(agent) { self.part_once_joined(agent) } else { Part::OwnWay }
    }

    /// What it means for `agent` to have been drawn into the search.
    pub fn part_once_joined(self, agent: AgentId) -> Part {
        match self.trace.scene().solver.family() {
            Family::Mstar | Family::Astar => Part::Wider,
            Family::Recursive(_) => Part::Grouped,
            Family::IndependentGroups if self.group_of(agent).is_some() => Part::Grouped,
            Family::IndependentGroups | Family::ConflictTree => Part::Replanned,
        }
    }

    fn routed_reports(self) -> Vec<Report> {
        let (trace, scene) = (self.trace, self.trace.scene());
        let replay = trace.replay_if_short(&self.routes());
        let mut agents = replayed(&trace.problem.model, replay.as_ref(), usize::MAX, |agent| self.part_of(agent));
        // In a group's own search its members have left those paths.
        let in_search = self.running_search().and(self.vertex_shown()).map(|vertex| trace.standings(vertex));
        for standing in in_search.iter().flatten().filter(|_| !scene.is_classic()) {
            let (report, score) = (&mut agents[standing.agent.index()], Some(trace.score(standing)));
            if score > report.score {
                (report.score, report.experience) = (score, standing.experience.to_vec());
            }
        }
        let is_past_threshold = |report: &Report| report.score.is_some_and(|score| announces(scene.threshold, score));
        let unnoticed = agents.iter_mut().filter(|report| report.part == Part::OwnWay && is_past_threshold(report));
        unnoticed.for_each(|report| report.part = Part::CollidesLater);
        agents
    }

    fn searched_report(self, agent: AgentId) -> Report {
        let peak = self.peak(agent);
        let score = (!self.trace.scene().is_classic()).then(|| self.worst_score(agent));
        let experience = peak.map(|peak| peak.experience.clone()).unwrap_or_default();
        let group = self.has_joined(agent).then(|| self.present_group_of(agent).cloned()).flatten();
        Report { agent, part: self.part_of(agent), group, score, experience }
    }

    /// The highest score that any vertex so far gives `agent`.
    pub fn worst_score(self, agent: AgentId) -> f64 {
        self.peak(agent).map_or(0.0, |peak| peak.score)
    }

    fn peak(self, agent: AgentId) -> Option<&'t Peak> {
        let peaks = &self.trace.peaks[agent.index()];
        peaks[..peaks.partition_point(|peak| peak.since <= self.step)].last()
    }
}

fn replayed(model: &Model, replay: Option<&Replay>, time: usize, part: impl Fn(AgentId) -> Part) -> Vec<Report> {
    let replay = replay.filter(|_| !model.scene.is_classic());
    let mut experience = replay.map(|replay| replay.experience_at(model, time)).unwrap_or_default().into_iter();
    let report = |agent| Report {
        agent,
        part: part(agent),
        group: None,
        score: replay.map(|replay| replay.score_at(agent, time)),
        experience: experience.next().unwrap_or_default(),
    };
    model.scene.agent_ids().map(report).collect()
}
