//! Links to a moment: making one, and following one.

use super::App;
use crate::app::state::document::Document;
use crate::app::state::{Command, Dialog, LessonCommand, Move, PlanKind, Player, Showing, Workspace};
use crate::formats::link::{Link, Moment, SharedPlan, Target, in_the_link};
use crate::lesson::Lesson;
use crate::scene::{InputError, Opened, Overrides, Scene, counted};
use crate::trace::Step;

impl App {
    /// A link to what is on view. A lesson's scene that has been edited is shared as a scene.
    pub fn link(&self) -> Link {
        let is_edited = self.lesson.as_ref().is_some_and(|open| open.is_edited(self.scene()));
        let scene = || Target::Scene(Box::new(Scene::clone(self.scene())), self.moment());
        Link {
            target: self.link_to_card().filter(|_| !is_edited).map_or_else(scene, |link| link.target),
            is_embedded: false,
        }
    }

    /// `None` outside the built-in lessons.
    pub fn link_to_card(&self) -> Option<Link> {
        let open = self.lesson.as_ref()?;
        Some(Link { target: Target::Lesson { index: open.built_in?, card: open.card }, is_embedded: self.is_embedded })
    }

    fn moment(&self) -> Moment {
        let plan = match self.player.showing {
            Showing::Plan(PlanKind::Found) => Some(SharedPlan::Found),
            Showing::Plan(PlanKind::Naive) => Some(SharedPlan::Naive),
            Showing::Plan(PlanKind::Opened) | Showing::Search => None,
        };
        let duration = self.playback(self.searches.shown()).map_or(0.0, |playback| playback.duration());
        let time = (self.player.time.min(duration) * 100.0).round() / 100.0;
        Moment {
            workspace: self.workspace,
            step: (plan.is_none() && !self.workspace.edits()).then_some(self.player.step.0),
            plan: plan.map(|plan| (plan, time)),
            agent: self.focus,
            rival: self.comparison.solver(),
        }
    }

    /// Puts the link's scene in place of the present one, and goes to its moment.
    pub(super) fn follow_link(&mut self, link: &Link) {
        if let Ok(Opened { scene, origin, .. }) = link.opened() {
            self.take_up(Document::new(scene, Some(origin), Overrides::default()));
        }
        self.go_to(link);
    }

    /// The link's scene, if it has one, is in place.
    pub(super) fn go_to(&mut self, link: &Link) {
        self.is_embedded = link.is_embedded;
        match link.target {
            Target::Scene(_, moment) => self.go_to_shared(moment),
            Target::Lesson { index, card } => match check_card(index, card) {
                Ok(()) => {
                    self.apply_to_lesson(LessonCommand::Start(index));
                    self.show_card(card);
                }
                Err(error) => self.dialog = Some(Dialog::unopened(&in_the_link(error))),
            },
        }
    }

    fn go_to_shared(&mut self, Moment { workspace, step, plan, agent, rival }: Moment) {
        if step.is_some() {
            self.player = Player::new(step.map(Step));
        }
        if let Some((plan, time)) = plan {
            let kind = if plan == SharedPlan::Found { PlanKind::Found } else { PlanKind::Naive };
            [Move::Show(Showing::Plan(kind)), Move::SeekTime(time)].into_iter().for_each(|it| self.apply(it.into()));
        }
        self.comparison.chosen = rival;
        self.enter(if self.is_embedded { Workspace::Watch } else { workspace });
        self.apply(Command::Focus(agent));
    }
}

fn check_card(index: usize, card: usize) -> Result<(), InputError> {
    let lessons = Lesson::builtins();
    let cause = match lessons.get(index).map(|lesson| lesson.cards.len()) {
        None => format!("there is no lesson {}: this scmstar has {}", index + 1, lessons.len()),
        Some(cards) if card >= cards => {
            format!("there is no card {}: lesson {} has {}", card + 1, index + 1, counted(cards, "card"))
        }
        Some(_) => return Ok(()),
    };
    Err(InputError::new(cause))
}
