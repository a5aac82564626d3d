//! Follows a trace event by event, and hands each to the rules that it must keep.

use super::collisions::Collisions;
use super::costs::{check_g, check_h};
use super::ends::{check_unsearched, overlooked, share, unsolved};
use super::event::{Event, Kind};
use super::expansion::Expansion;
use super::fault::{Judged, Number, Rule};
use super::neighbour::Neighbour;
use super::numbering::{Sighting, Vertex, VertexId, Vertices};
use super::open::{Open, Taken};
use super::resolve::{Axes, Resolver};
use super::riding::{ExperienceId, Experiences};
use super::sets::Sets;
use super::state::{AgentState, Progress, settle};
use crate::model::{Cost, Problem};
use crate::scene::InputError;

pub struct Judge<'a> {
    problem: &'a Problem,
    resolver: Resolver<'a>,
    vertices: Vertices<'a>,
    experiences: Experiences,
    sets: Sets<'a>,
    open: Open,
    expansion: Option<Expansion<'a>>,
    collisions: Collisions,
    /// The cheapest vertex so far with everyone at the destination.
    goal: Option<VertexId>,
    /// The line of `done`.
    ended: Option<usize>,
    /// The search ran to its end, with a plan or without.
    pub is_whole: bool,
}

impl<'a> Judge<'a> {
    pub fn new(problem: &'a Problem, axes: Axes) -> Self {
        Self {
            problem,
            resolver: Resolver::new(problem.scene(), axes),
            vertices: Vertices::new(problem.scene()),
            experiences: Experiences::new(&problem.model),
            sets: Sets::new(&problem.model),
            open: Open::new(problem.scene().inflation),
            expansion: None,
            collisions: Collisions::default(),
            goal: None,
            ended: None,
            is_whole: false,
        }
    }

    pub fn judge(&mut self, event: &Event, line: usize) -> Judged {
        match (event.kind, self.ended) {
            (_, Some(end)) => {
                Err(InputError::new(format!("the search ended on line {end}")).mend("Keep one search to a file").into())
            }
            (Kind::Expand, _) => self.expand(event, line),
            (Kind::Generate, _) => self.generate(event, line),
            (Kind::Collision, _) => self.collision(event, line),
            (Kind::Backprop, _) => self.backprop(event, line),
            (Kind::Done, _) => self.done(event, line),
        }
    }

    pub fn bytes(&self) -> usize {
        self.vertices.bytes() + self.sets.bytes() + self.open.bytes()
    }

    fn expand(&mut self, event: &Event, line: usize) -> Judged {
        let number = *event.needed("vertex", &event.vertex)?;
        let stops = self.resolver.stops(event.needed("at", &event.at)?)?;
        let set = self.resolver.agents("set", event.needed("set", &event.set)?)?;
        if self.vertices.is_empty() {
            self.resolver.check_sources(&stops)?;
            self.add_source(number, line)?;
        }
        self.end_expansion(line)?;
        let vertex = self.vertices.known("vertex", number)?;
        self.vertices.check_stops(vertex, &stops, line)?;
        if self.vertices[vertex].g == Cost::INFINITE {
            let fault = Rule::Order.broken(line, format!("every way to {number} so far collides"), "it is expanded");
            return fault.at(number).because("a neighbour enters the open list before it is tested for a collision");
        }
        self.sets.check_expanded_with(&self.vertices, vertex, &set, line)?;
        self.open.take(&self.vertices, Taken::Vertex(vertex), line)?;
        check_g(&self.vertices[vertex], event.g, line)?;
        check_h(&self.problem.model, &self.vertices[vertex], event.h, line)?;
        self.expansion = Some(Expansion::new(self.problem, &self.vertices, vertex, set, line));
        Ok(())
    }

    fn generate(&mut self, event: &Event, line: usize) -> Judged {
        let (model, number) = (&self.problem.model, *event.needed("vertex", &event.vertex)?);
        let stops = self.resolver.stops(event.needed("at", &event.at)?)?;
        let from = self.vertices.known("from", *event.needed("from", &event.from)?)?;
        let Some(expansion) = self.expansion.as_mut().filter(|expansion| expansion.vertex == from) else {
            let from = self.vertices[from].number;
            let found = format!("{number} is generated from {from}");
            let fault = Rule::Neighbours.broken(line, "neighbours come from the vertex last expanded", found);
            return fault.at(from).because("an \"expand\" is not printed, or \"from\" is the cheapest parent");
        };
        let known = self.vertices.find(number);
        known.map_or(Ok(()), |known| self.vertices.check_stops(known, &stops, line))?;
        let choice = expansion.choose(&mut self.vertices, &stops, line)?;
        let Neighbour { mut states, arrival, h, colliding, clash } =
            Neighbour::of(model, &self.vertices, &mut self.experiences, expansion, &choice);
        let waits = arrival.waits(model, event.g, known.map(|known| &self.vertices[known]), (number, line))?;
        let finished = arrival.staying - waits;
        settle(&mut states, finished);

        let seen = Sighting {
            vertex: Vertex { number, line, g: Cost::INFINITE, h, finished, generated_by: 0 },
            states: &states,
        };
        let vertex = match known {
            Some(known) => self.vertices.merge(known, &seen, &self.experiences).map(|()| known)?,
            None => self.vertices.add(seen),
        };
        expansion.note(&mut self.vertices[vertex], &choice, waits);
        self.sets.link(&self.vertices, from, vertex, &colliding, line);
        if colliding.is_empty() {
            self.reach(vertex, arrival.g(model, waits), line)?;
        } else {
            self.collisions.expect(number, colliding, clash, line);
        }
        check_h(model, &self.vertices[vertex], event.h, line)
    }

    fn collision(&mut self, event: &Event, line: usize) -> Judged {
        let (vertex, from) = self.vertex_and_from(event)?;
        let agents = self.resolver.agents("agents", event.needed("agents", &event.agents)?)?;
        let number = self.vertices[vertex].number;
        let is_present = |now: &Expansion<'_>| {
            now.has_generated(&self.vertices[vertex]) && from.is_none_or(|from| from == now.vertex)
        };
        if !self.expansion.as_ref().is_some_and(is_present) {
            let due = "a collision follows the \"generate\" of its move, in the same expansion";
            let fault = Rule::Collision.broken(line, due, format!("no such move to {number} was generated")).at(number);
            return fault.about(agents).because("the collision is printed too early or too late, or \"from\" is wrong");
        }
        self.collisions.report(number, &agents, self.problem.scene().is_classic(), line)
    }

    fn backprop(&mut self, event: &Event, line: usize) -> Judged {
        let (vertex, _) = self.vertex_and_from(event)?;
        let added = self.resolver.agents("added", event.needed("added", &event.added)?)?;
        // Line 22 of Algorithm 2 gives a colliding vertex a set too. If it is never expanded, that set is idle.
        let is_idle = self.vertices[vertex].g == Cost::INFINITE;
        let is_being_expanded = self.expansion.as_ref().is_some_and(|expansion| expansion.vertex == vertex);
        if !is_idle && self.sets.claim(vertex, added, is_being_expanded, line) {
            self.open.grow(&self.vertices, vertex, line);
        }
        Ok(())
    }

    fn done(&mut self, event: &Event, line: usize) -> Judged {
        self.ended = Some(line);
        let is_solved = match event.status.as_deref() {
            Some("solved") => true,
            Some("no_plan") => false,
            // A limit may strike in the middle of an expansion, or of a wave.
            None | Some("limit") => return Ok(()),
            Some(other) => return Err(InputError::unknown("status", other, ["solved", "no_plan", "limit"]).into()),
        };
        self.is_whole = true;
        if self.vertices.is_empty() {
            return check_unsearched(self.problem, is_solved, line);
        }
        // Many programs print "expand" before they test for the destination.
        self.expansion.take_if(|last| is_solved && last.is_empty() && self.vertices[last.vertex].h == Cost::ZERO);
        self.end_expansion(line)?;
        match self.goal {
            Some(goal) if is_solved => self.open.take(&self.vertices, Taken::Vertex(goal), line),
            None if is_solved => unsolved(line),
            goal => {
                self.open.take(&self.vertices, Taken::NoPlan, line)?;
                goal.map_or(Ok(()), |goal| overlooked(self.vertices[goal].number, line))
            }
        }
    }

    fn add_source(&mut self, number: Number, line: usize) -> Judged {
        let (place, experience) = (|agent| self.problem.source(agent), ExperienceId::NONE);
        let state = |agent| AgentState { place: place(agent), experience, progress: Progress::Going };
        let states: Vec<_> = self.problem.scene().agent_ids().map(state).collect();
        let h = self.problem.lower_bound().unwrap_or(Cost::INFINITE);
        let vertex = Vertex { number, line, g: Cost::INFINITE, h, finished: 0, generated_by: 0 };
        let source = self.vertices.add(Sighting { vertex, states: &states });
        if share(self.problem, |agent| agent.from) { Ok(()) } else { self.reach(source, Cost::ZERO, line) }
    }

    /// A safe way to `vertex` costs `g`.
    fn reach(&mut self, vertex: VertexId, g: Cost, line: usize) -> Judged {
        if self.vertices[vertex].g == Cost::INFINITE {
            self.vertices.check_unique(vertex, line)?;
        }
        if g < self.vertices[vertex].g {
            self.vertices[vertex].g = g;
            self.open.reach(&self.vertices, vertex, line);
            if self.vertices[vertex].h == Cost::ZERO && self.goal.is_none_or(|goal| g < self.vertices[goal].g) {
                self.goal = Some(vertex);
            }
        }
        Ok(())
    }

    fn end_expansion(&mut self, line: usize) -> Judged {
        std::mem::take(&mut self.collisions).check_reported()?;
        self.expansion.take().map_or(Ok(()), |expansion| expansion.check_complete(&mut self.vertices, line))?;
        self.sets.check(&self.vertices, line)
    }

    fn vertex_and_from(&self, event: &Event) -> Result<(VertexId, Option<VertexId>), InputError> {
        let vertex = self.vertices.known("vertex", *event.needed("vertex", &event.vertex)?)?;
        Ok((vertex, event.from.map(|from| self.vertices.known("from", from)).transpose()?))
    }
}
