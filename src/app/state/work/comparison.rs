//! A second solver beside the scene's own, and a table of them all.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use super::run::Run;
use super::searches::Searches;
use super::worker::{Mailbox, Worker};
use crate::app::host;
use crate::app::host::tasks::Solving;
use crate::scene::{Scene, Solver};
use crate::search::{Control, Limits, MIB, Outcome};

/// For each row of the table, so that it fills while somebody is still looking.
pub const TABLE_TIME: Duration = Duration::from_secs(5);
const TABLE_MEMORY: usize = 512 * MIB;

/// One outcome for each of [`Solver::ALL`], from searches that are not recorded, so that their times compare.
#[derive(Default)]
pub struct Table {
    pub rows: [OnceLock<Result<Outcome, String>>; Solver::ALL.len()],
    control: Arc<Control>,
}

pub struct Comparison {
    /// The solver on the right, if somebody has chosen one.
    pub chosen: Option<Solver>,
    pub rival: Option<Arc<Run>>,
    pub table: Arc<Table>,
    rival_worker: Worker,
    table_worker: Worker,
}

impl Comparison {
    pub fn new(mailbox: &Mailbox) -> Self {
        let (rival_worker, table_worker) = (Worker::new("second search", mailbox), Worker::new("comparison", mailbox));
        Self { chosen: None, rival: None, table: Arc::default(), rival_worker, table_worker }
    }

    pub fn solver(&self) -> Option<Solver> {
        self.rival.as_ref().map(|rival| rival.scene.solver)
    }

    /// The second search and the table work only while they are on view. A plan from a file is set against the least.
    pub fn follow(&mut self, is_on_view: bool, has_opened_plan: bool, searches: &Searches) {
        let latest = &searches.latest;
        let is_sound = latest.foreign.is_none() && latest.scene.active_bug().is_none();
        let is_other = |solver: &Solver| !is_sound || *solver != latest.scene.solver;
        let usual =
            [self.solver(), Some(Solver::ScMstar)].into_iter().flatten().find(is_other).unwrap_or(Solver::Exact);
        let wanted = is_on_view.then(|| self.chosen.unwrap_or(if has_opened_plan { Solver::Fast } else { usual }));
        if wanted != self.solver() {
            self.set_rival(wanted, searches);
        }
    }

    /// Sets `solver` against the latest search, or ends the comparison.
    fn set_rival(&mut self, solver: Option<Solver>, searches: &Searches) {
        let was_on = self.rival.take().map(Run::retire).is_some();
        let with = |solver| Arc::new(Scene { solver, bug: None, ..Scene::clone(&searches.latest.scene) });
        self.rival = solver.map(|solver| Run::start(with(solver), None, &searches.limits, &mut self.rival_worker));
        if was_on != solver.is_some() {
            self.refill_table(searches);
        }
    }

    /// Follows a change of scene.
    pub fn restart(&mut self, searches: &Searches) {
        self.set_rival(self.solver(), searches);
        self.refill_table(searches);
    }

    fn refill_table(&mut self, searches: &Searches) {
        self.table.control.stop();
        self.table = Arc::default();
        if self.rival.is_none() {
            return;
        }
        let (table, scene) = (self.table.clone(), searches.latest.scene.clone());
        let (time, memory) = (searches.limits.time.min(TABLE_TIME), searches.limits.memory.min(TABLE_MEMORY));
        self.table_worker.submit(async move |mailbox| {
            let limits = Limits { time, memory, control: table.control.clone() };
            let mut rows: Vec<_> = Solver::ALL.into_iter().zip(&table.rows).collect();
            rows.sort_by_key(|(solver, _)| std::cmp::Reverse(solver.description().reach));
            for (solver, row) in rows.into_iter().take_while(|_| !limits.control.is_stopped()) {
                let task = Solving(Arc::new(Scene { solver, bug: None, ..Scene::clone(&scene) }));
                if let Some(result) = host::perform(task, &limits, drop).await.transpose() {
                    row.get_or_init(|| result);
                }
                mailbox.wake();
            }
        });
    }
}

impl Drop for Comparison {
    fn drop(&mut self) {
        self.table.control.stop();
        self.rival.take().into_iter().for_each(Run::retire);
    }
}
