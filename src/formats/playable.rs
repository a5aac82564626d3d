//! Someone else's plan, made ready to play however wrong it is.

use std::sync::Arc;

use super::plan::ReadPlan;
use super::plan::read_plan;
use crate::model::{Model, Plan, PlanFault, faults};
use crate::scene::{InputError, Scene, counted};

#[derive(Clone, Debug, PartialEq)]
pub struct Playable {
    /// The scene that was given, with an agent for each path: the plan's trips if it had none, or its first few.
    pub scene: Arc<Scene>,
    /// No path is empty.
    pub plan: Plan,
    /// In order of step. The plan is valid if there is none.
    pub faults: Vec<PlanFault>,
    /// Sentences for the user, such as that the plan fits only with x and y swapped.
    pub notes: Vec<String>,
}

/// A plan in any format on `scene`, which may be a bare map.
pub fn play_plan(bytes: &[u8], scene: &Scene) -> Result<Playable, InputError> {
    read_plan(bytes, scene)?.playable()
}

/// Whether a plan, valid or not, was evidently made for `scene`. If it was not, its map may be yet to come.
pub fn is_plan_for(bytes: &[u8], scene: &Scene) -> bool {
    read_plan(bytes, scene).is_ok_and(|ReadPlan { scene, plan, swapped, .. }| {
        let starts = plan.paths.iter().zip(&scene.agents).filter(|(path, trip)| path.first() == Some(&trip.from));
        plan.paths.len() <= scene.agents.len() && (swapped.is_some() || 2 * starts.count() >= plan.paths.len())
    })
}

impl ReadPlan {
    pub fn playable(self) -> Result<Playable, InputError> {
        let Self { mut scene, mut plan, mut notes, swapped } = self;
        notes.extend(swapped.map(|hint| format!("{hint}.")));
        let (paths, agents) = (plan.paths.len(), scene.agents.len());
        if paths > agents || paths == 0 {
            let cause =
                format!("the plan has {}, but the scene has {}", counted(paths, "path"), counted(agents, "agent"));
            return Err(InputError::new(cause).mend("Open the scene that the plan was made for, or just its map"));
        }
        if paths < agents {
            scene.keep_first_agents(paths);
            notes.push(format!("The plan is for {paths} of the scene's {agents} agents; the rest are left out."));
        }
        let scene = Arc::new(scene);
        let faults = faults(&Model::new(scene.clone()), &plan);
        for (agent, path) in scene.agent_ids().zip(&mut plan.paths).filter(|(_, path)| path.is_empty()) {
            path.push(scene.agent(agent).from);
            notes.push(format!("{agent} has an empty path, and is shown on its source."));
        }
        Ok(Playable { scene, plan, faults, notes })
    }
}
