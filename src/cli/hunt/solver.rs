//! Which solver is hunted: a command, a course's class, or ours with a planted bug.

use std::path::Path;

use crate::cli::output;
use crate::hunt::{CourseSolver, OwnSolver, Program, Promise, Subject};
use crate::scene::{Bug, InputError, Scene, Solver};

#[derive(clap::Args)]
#[command(next_help_heading = "The solver")]
#[command(group = clap::ArgGroup::new("hunted").args(["command", "course", "bug"]).required(true))]
pub struct SolverArgs {
    /// Hunt a class of the USC and SFU assignment; one called Prioritized… promises only valid plans
    #[arg(long, value_name = "FILE.py:CLASS", value_parser = CourseSolver::named)]
    course: Option<CourseSolver>,
    /// Ask that class for disjoint splitting
    #[arg(long, conflicts_with_all = ["command", "bug"])]
    disjoint: bool,
    /// The Python that runs that class [default: python3]
    #[arg(long, value_name = "PROGRAM", conflicts_with_all = ["command", "bug"])]
    python: Option<String>,
    /// Hunt our own sc-mstar with a planted bug: one-parent, one-step, no-inherit, no-reopen or overwrite
    #[arg(long, value_name = "NAME")]
    bug: Option<Bug>,
    /// The program and its arguments. It runs once for each scene, with no shell, from the present folder
    #[arg(last = true)]
    command: Vec<String>,
}

pub enum Hunted {
    /// With what it promises unless the user says otherwise.
    Program(Program, Promise),
    Own(OwnSolver),
}

impl SolverArgs {
    pub fn open(&self) -> Result<Hunted, InputError> {
        if let Some(course) = self.course.clone() {
            let course = CourseSolver { disjoint: self.disjoint, python: self.python.clone(), ..course };
            return Ok(Hunted::Program(Program::course(&course)?, course.promise()));
        } else if self.bug.is_some() {
            return Ok(Hunted::Own(OwnSolver { solver: Solver::ScMstar, bug: self.bug }));
        }
        let program = Program::new(self.command.clone())?;
        if !program.is_handed_a_scene() {
            output::remark(
                "warning: the command names no scene. Use {map} and {scen}, {course}, {yaml}, {ron} or {json}.",
            );
        }
        Ok(Hunted::Program(program, Promise::Least))
    }
}

impl Hunted {
    pub fn subject(&self) -> &dyn Subject {
        match self {
            Self::Program(program, _) => program,
            Self::Own(own) => own,
        }
    }

    /// At T = 0 there is no experience to overwrite.
    pub fn needs_crowding(&self) -> bool {
        matches!(self, Self::Own(OwnSolver { bug: Some(Bug::Overwrite), .. }))
    }

    pub fn usual_promise(&self, soft: bool) -> Promise {
        match self {
            Self::Program(_, promise) => *promise,
            Self::Own(own) if own.solver.is_exhaustive(!soft) => Promise::Least,
            Self::Own(_) => Promise::Valid,
        }
    }

    pub fn check_can_be_told(&self, scene: &Scene) -> Result<(), InputError> {
        if let Self::Program(program, _) = self { program.check_can_be_told(scene) } else { Ok(()) }
    }

    /// The command that runs it on a find that is kept in `folder`, as `scene_file`.
    pub fn command_for(&self, scene: &Scene, folder: &Path, scene_file: &Path) -> Vec<String> {
        match self {
            Self::Program(program, _) => program.words_for(scene, folder),
            Self::Own(own) => {
                let words = ["scmstar", "solve", &scene_file.to_string_lossy()].map(String::from).into_iter();
                words.chain(own.bug.iter().flat_map(|bug| ["--bug".into(), bug.to_string()])).collect()
            }
        }
    }
}
