//! Commands that need not fit the scene, as when a click arrives just after an undo.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;

use super::feeds::HARBOUR;
use crate::app::state::*;
use crate::formats::link::Link;
use crate::scene::{Agent, AgentId, BuiltIn, Demand, Edit, GraphEdge, LineId, Point, Scene, Solver, StopId, Zone};
use crate::trace::{Breakpoint, Direction, NodeId, Step, Stride};

pub struct Dice(pub ChaCha8Rng);

impl Dice {
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices.choose(&mut self.0).unwrap().clone()
    }

    /// Now and then one too many.
    fn index(&mut self, count: usize) -> usize {
        self.0.random_range(0..=count)
    }

    fn agent(&mut self, scene: &Scene) -> AgentId {
        AgentId::new(self.index(scene.agents.len()))
    }

    fn stop(&mut self, scene: &Scene) -> StopId {
        StopId::new(self.index(scene.network.stop_count()))
    }

    fn point(&mut self) -> Point {
        Point::new(self.0.random_range(-2.0..12.0), self.0.random_range(-2.0..12.0))
    }

    fn direction(&mut self) -> Direction {
        self.pick(&[Direction::Forward, Direction::Forward, Direction::Back])
    }

    pub fn command(&mut self, app: &App) -> Command {
        match self.0.random_range(0..100) {
            0..25 => self.edit(app.scene()).into(),
            25..55 => self.movement(app.scene()).into(),
            55..70 if app.scene().network.city().is_some() => self.city(app.scene()),
            55..80 => self.look(app.scene()),
            80..92 => self.settings(app.settings.clone()).into(),
            92..97 => self.lesson().into(),
            _ => self.file(app),
        }
    }

    fn edit(&mut self, scene: &Scene) -> Edit {
        let (agent, from, to) = (self.agent(scene), self.stop(scene), self.stop(scene));
        let (resource, index, kind) =
            (self.index(scene.resources.len()), self.index(3), self.index(scene.agent_types.len()));
        let zone = Zone::Circle { center: self.point(), radius: 2.5 };
        let edits = [
            Edit::SetThreshold(self.pick(&[0.0, 0.05, 0.35, 1.0])),
            Edit::SetDelta(self.pick(&[0.0, 1.0, 6.0])),
            Edit::SetSolver(self.pick(&Solver::ALL)),
            Edit::SetSolver(self.pick(&Solver::ALL)),
            Edit::SetBug(self.pick(&[None, Some(crate::scene::Bug::OneStep), Some(crate::scene::Bug::Overwrite)])),
            Edit::SetInflation(self.pick(&[1.0, 1.2])),
            Edit::SetWaiting(!scene.waiting),
            Edit::SetTurnCost(self.pick(&[0.0, 0.5])),
            Edit::AddAgent(Agent { from, to, kind }),
            Edit::AddRandomAgents { count: index, seed: from.0.into() },
            Edit::MoveSource(agent, from),
            Edit::MoveDestination(agent, to),
            Edit::RemoveAgent(agent),
            Edit::AddResource(scene.new_resource()),
            Edit::RemoveResource(resource),
            Edit::AddZone { resource, zone },
            Edit::RemoveZone { resource, index },
            Edit::AddType(scene.new_agent_type()),
            Edit::RemoveType(kind),
            Edit::PaintWalls(vec![from, to]),
            Edit::ResizeGrid { width: 1 + from.0 % 24, height: 1 + to.0 % 24 },
            Edit::AddStop(self.point()),
            Edit::RemoveStop(from),
            Edit::AddEdge(GraphEdge { one_way: index == 0, ..GraphEdge::new(from, to) }),
            Edit::RemoveEdge(index),
        ];
        self.pick(&edits)
    }

    fn city(&mut self, scene: &Scene) -> Command {
        let (agent, from, to) = (self.agent(scene), self.stop(scene), self.stop(scene));
        let Some(graph) = scene.network.graph() else { return Command::Undo };
        let (line, edge) = (LineId::new(self.index(graph.lines.len())), self.index(graph.edges.len()));
        let ends = graph.edges.get(edge).map_or([from, to], |edge| [edge.from, edge.to]);
        let demand = self.pick(&[Demand::Even, Demand::Towards(to)]);
        let commands = [
            Workspace::City.into(),
            Workspace::City.into(),
            CityCommand::Open(self.pick(&[CityTab::Crowding, CityTab::Riders, CityTab::Lines])).into(),
            CityCommand::GoToStop(from).into(),
            CityCommand::GoToEdge(ends).into(),
            CityCommand::GoToEdge(ends).into(),
            CityCommand::Pick(agent).into(),
            CityCommand::WatchConflict.into(),
            self.pick(&[Tool::Close, Tool::Party]).into(),
            Edit::SetClosed(ends, self.0.random()).into(),
            Edit::SetLineCapacity(line, self.pick(&[0.0, 0.5, 3.0])).into(),
            Edit::AddParty(Agent { from, to, kind: 0 }, 5).into(),
            Edit::AddRiders { count: 10, demand, seed: from.0.into() }.into(),
            Edit::RemoveAgents(vec![agent, self.agent(scene)]).into(),
            Edit::LabelStop(from, "室蘭".into()).into(),
            self.pick(&[Edit::AddLine(graph.new_line()), Edit::RemoveLine(line)]).into(),
            self.pick(&[FeedCommand::Choose, FeedCommand::Take(<_>::default()), FeedCommand::Cancel]).into(),
        ];
        self.pick(&commands)
    }

    fn movement(&mut self, scene: &Scene) -> Move {
        let (agent, stop) = (self.agent(scene), self.stop(scene));
        let breakpoints = [Breakpoint::Reexpanded, Breakpoint::Joins(Some(agent)), Breakpoint::Reaches(agent, stop)];
        let moves = [
            Move::TogglePlay,
            Move::Seek(Step::new(self.index(40))),
            Move::Seek(Step::new(self.index(4000))),
            Move::SeekTime(self.0.random_range(0.0..30.0)),
            Move::Stride(
                self.pick(&[Stride::Event, Stride::Expansion, Stride::Into, Stride::Over, Stride::Out]),
                self.direction(),
            ),
            Move::Stride(Stride::Collision, self.direction()),
            Move::ToStart,
            Move::ToEnd,
            Move::Show(Showing::Search),
            Move::Show(Showing::Plan(self.pick(&[PlanKind::Found, PlanKind::Naive, PlanKind::Opened]))),
            Move::SetSpeed(self.pick(&[0.0, 1.0, 1000.0])),
            Move::ToggleBreakpoint(self.pick(&breakpoints)),
            Move::RunToBreakpoint(self.direction()),
        ];
        self.pick(&moves)
    }

    fn look(&mut self, scene: &Scene) -> Command {
        let camera = Camera { center: self.point(), scale: self.pick(&[0.1, 30.0, 900.0]) };
        let commands = [
            Command::EndGesture,
            Command::Undo,
            Command::Redo,
            Command::DeleteSelection,
            Selection::Agent(self.agent(scene)).into(),
            Selection::Stop(self.stop(scene)).into(),
            Selection::Edge(self.index(9)).into(),
            Selection::Zone { resource: self.index(1), index: self.index(3) }.into(),
            Command::Focus(Some(self.agent(scene))),
            Command::FocusNext(self.direction()),
            Command::PickVertex(Some(NodeId(self.index(30) as u32))),
            Command::Pair([self.agent(scene), self.agent(scene)]),
            self.pick(&[Tool::Select, Tool::Agent, Tool::RoundZone, Tool::Wall, Tool::Edge]).into(),
            Command::Look(self.pick(&[None, Some(camera)])),
            Command::Follow(self.0.random()),
            Command::StopSearch,
            Command::RestartSearch,
            Command::Compare(self.pick(&Solver::ALL)),
            self.pick(&Workspace::ALL).into(),
            self.pick(&Workspace::ALL).into(),
            self.pick(&Workspace::ALL).into(),
            Command::Present(self.0.random_bool(0.2)),
        ];
        self.pick(&commands)
    }

    fn settings(&mut self, settings: Settings) -> Settings {
        let debug_tabs = DebugTabs {
            graph: self.pick(&[GraphTab::SearchGraph, GraphTab::AllVertices, GraphTab::JointSpace]),
            list: self.pick(&[ListTab::Code, ListTab::OpenList, ListTab::Events, ListTab::Breakpoints]),
            answer: self.pick(&[AnswerTab::Why, AnswerTab::Vertex]),
        };
        Settings {
            debug_tabs,
            compare_tab: self.pick(&[CompareTab::Solvers, CompareTab::ToleranceMap, CompareTab::Experiments]),
            reduced_motion: self.0.random_bool(0.2),
            ..settings
        }
    }

    fn lesson(&mut self) -> LessonCommand {
        use LessonCommand::*;
        let commands = [
            Start(self.index(crate::lesson::Lesson::builtins().len())),
            Turn(self.direction()),
            Turn(self.direction()),
            Answer(self.index(3)),
            Demonstrate,
            Reset,
            Leave,
            Abandon,
        ];
        self.pick(&commands)
    }

    fn file(&mut self, app: &App) -> Command {
        let scene = self.pick(BuiltIn::ALL).scene().unwrap();
        let commands = [
            FileCommand::Leave(Departure::New(Box::new(scene))).into(),
            FileCommand::Proceed { save: false }.into(),
            FileCommand::Proceed { save: false }.into(),
            FileCommand::Cancel.into(),
            FileCommand::Use(Purpose::OpenScene, HARBOUR.into()).into(),
            FileCommand::Leave(Departure::Link(Link { is_embedded: self.0.random_bool(0.2), ..app.link() })).into(),
            self.pick(&[Dialog::Help, Dialog::Export, Dialog::Feed, Dialog::Gallery, Dialog::NewScene, Dialog::Share])
                .into(),
        ];
        self.pick(&commands)
    }
}
