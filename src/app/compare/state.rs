//! What commands can change in Compare, and the tab that it remembers.

use serde::{Deserialize, Serialize};

use super::comparison::Comparison;
use super::studies::Studies;
use crate::app::state::{App, Mailbox, Workspace};
use crate::scene::Solver;

pub struct State {
    /// The solver on the right, if somebody has chosen one.
    pub rival: Option<Solver>,
    pub comparison: Comparison,
    pub studies: Studies,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tab {
    #[default]
    Solvers,
    ToleranceMap,
    Experiments,
}

impl State {
    pub fn new(mailbox: &Mailbox) -> Self {
        Self { rival: None, comparison: Comparison::new(mailbox), studies: Studies::new(mailbox) }
    }
}

impl App {
    /// The second search, the table and the T–δ map work only while they are on view.
    pub(in crate::app) fn follow_compare(&mut self) {
        let tab = (self.workspace == Workspace::Compare).then_some(self.settings.compare_tab);
        let State { rival, comparison, studies } = &mut self.compare;
        let latest = &self.searches.latest;
        let is_sound = latest.foreign.is_none() && latest.scene.active_bug().is_none();
        let usual = if latest.scene.solver == Solver::ScMstar && is_sound { Solver::Exact } else { Solver::ScMstar };
        let wanted = tab.filter(|&tab| tab != Tab::Experiments).map(|_| rival.or(comparison.solver()).unwrap_or(usual));
        if wanted != comparison.solver() {
            comparison.set_rival(wanted, &self.searches);
        }
        match tab {
            Some(Tab::ToleranceMap) => studies.map_for(&self.searches.latest.scene, &self.searches.limits),
            _ => studies.drop_map(),
        }
    }
}
