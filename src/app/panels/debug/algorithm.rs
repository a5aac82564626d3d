//! Each solver's pseudo-code, with the present line lit and the present values beside it.

use egui::{Align2, FontId, Sense, Ui, WidgetInfo, WidgetType, vec2};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{grouped, hint};
use crate::app::panels::{View, theme};
use crate::scene::Solver;
use crate::search::{AgentSet, Fate, Status};
use crate::trace::{Cursor, Happening};

/// What a line stands for, whichever solver's it is.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Other,
    Start,
    Loop,
    Take,
    Arrive,
    Moves,
    Neighbour,
    Collide,
    PassBack,
    Test,
    Open,
    Merge,
    Group,
    Reroute,
    GiveUp,
}

/// Its number, indentation, text and role.
type Line = (&'static str, u8, &'static str, Role);

const SC_MSTAR: &[Line] = &[
    ("1–6", 0, "every g ← ∞, every set C ← ∅", Role::Other),
    ("7–8", 0, "open ← {source}, with g = 0", Role::Start),
    ("9", 0, "while open is not empty:", Role::Loop),
    ("10–11", 1, "v ← take the least f = g + h", Role::Take),
    ("12–14", 1, "if all have arrived: done", Role::Arrive),
    ("15–17", 1, "if v collides: skip it", Role::Other),
    ("18", 1, "C(v) may deviate, rest take φ", Role::Moves),
    ("19–20", 1, "for each such neighbour u:", Role::Neighbour),
    ("21", 2, "update u's experience", Role::Other),
    ("22", 2, "add ψ, who collides, to C(u)", Role::Collide),
    ("23", 2, "pass C(u) back; reopen", Role::PassBack),
    ("24", 2, "if ψ = ∅ and cheaper:", Role::Test),
    ("25–27", 3, "set g(u); open u", Role::Open),
    ("31", 0, "no plan was found", Role::GiveUp),
];

const FAST: &[Line] = &[
    ("1", 0, "everyone is a group, and takes φ", Role::Start),
    ("2", 0, "while the paths collide:", Role::Collide),
    ("3", 1, "sidestep at no cost, or else", Role::Other),
    ("4", 1, "merge the groups that explain it", Role::Merge),
    ("5", 1, "plan that group alone", Role::Group),
    ("6", 1, "its agents take the new paths", Role::Reroute),
    ("7", 0, "the paths are the plan", Role::Arrive),
    ("8", 0, "a group has no plan: none exists", Role::GiveUp),
];

const SC_CBS: &[Line] = &[
    ("1", 0, "root ← everyone's own best way", Role::Start),
    ("2", 0, "while open is not empty:", Role::Loop),
    ("3", 1, "n ← take the cheapest node", Role::Take),
    ("4", 1, "if nobody collides: done", Role::Arrive),
    ("5", 1, "find the earliest collision", Role::Collide),
    ("6", 1, "for each announcer j:", Role::Neighbour),
    ("7", 2, "bar j there and then; replan j", Role::Test),
    ("8", 2, "open the new node", Role::Open),
    ("9", 0, "no plan was found", Role::GiveUp),
];

pub fn show(ui: &mut Ui, view: &View<'_>, at: Option<Cursor<'_>>) {
    let solver = view.run.scene.solver;
    let (lines, note) = match solver {
        Solver::ScMstar => {
            (SC_MSTAR, "Lines are numbered as in the paper's Algorithm 2. φ is an agent's own best next move.")
        }
        Solver::Exact => (
            SC_MSTAR,
            "Algorithm 2, where line 23 also adds whoever rides a crowded edge with a member: the blame rule.",
        ),
        Solver::ScAstar => (SC_MSTAR, "Algorithm 2 with every agent in every set from the start, which is plain A*."),
        Solver::Fast => (
            FAST,
            "A group alone is an easier problem, so its best paths cost no more than the best plan's. Small groups get a joint search; large ones, conflict trees and tolls.",
        ),
        Solver::ScCbs => (SC_CBS, "Each node holds a path for every agent, and the bars that shaped them."),
    };
    let lit = at.map(|at| lit_roles(at, solver)).unwrap_or_default();
    ui.spacing_mut().item_spacing.y = 0.0;
    for &(number, indent, text, role) in lines {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 21.0), Sense::hover());
        let (is_lit, painter, palette) = (lit.contains(&role), ui.painter_at(rect), view.palette);
        let value = at.and_then(|at| value(at, role, is_lit)).unwrap_or_default();
        response.widget_info(|| {
            WidgetInfo::selected(
                WidgetType::Label,
                true,
                is_lit,
                format!("{}{text}", if is_lit { "Now: " } else { "" }),
            )
        });
        if is_lit {
            let tint = if matches!(role, Role::Collide | Role::PassBack) { palette.alarm } else { palette.pick };
            painter.rect_filled(rect, 3.0, colour(palette.panel.mixed(tint, 0.2)));
        }
        let (small, left) = (FontId::proportional(theme::SMALL), rect.left_center());
        painter.text(
            left + vec2(31.0, 0.0),
            Align2::RIGHT_CENTER,
            number,
            FontId::proportional(theme::SMALL - 1.5),
            colour(palette.quiet_ink),
        );
        let code = painter.text(
            left + vec2(37.0 + 8.0 * f32::from(indent), 0.0),
            Align2::LEFT_CENTER,
            text,
            small.clone(),
            colour(palette.ink),
        );
        let mut job = egui::text::LayoutJob::simple_singleline(value.clone(), small, colour(palette.pick));
        job.wrap = egui::text::TextWrapping::truncate_at_width((rect.right() - code.right() - 6.0).max(0.0));
        let galley = painter.layout_job(job);
        painter.galley(
            Align2::RIGHT_CENTER.anchor_size(rect.right_center() - vec2(2.0, 0.0), galley.size()).min,
            galley,
            colour(palette.pick),
        );
        if !value.is_empty() {
            response.on_hover_text(value);
        }
    }
    ui.add_space(theme::GAP);
    hint(ui, note);
}

fn lit_roles(at: Cursor<'_>, solver: Solver) -> &'static [Role] {
    match (at.happening(), solver) {
        (Happening::End, _) => match at.trace.outcome().map(|outcome| &outcome.status) {
            Some(Status::Solved(_)) => &[Role::Arrive],
            Some(Status::NoPlan { .. }) => &[Role::GiveUp],
            _ => &[],
        },
        (Happening::Policies, _) => &[Role::Start],
        (Happening::Merge { .. }, _) => &[Role::Merge],
        (Happening::Route { .. }, _) => &[Role::Reroute],
        (_, Solver::Fast) if at.running_search().is_some() => &[Role::Group],
        (Happening::Start { .. }, _) => &[Role::Start],
        (Happening::Expand { .. }, _) => &[Role::Take, Role::Moves],
        (Happening::Generate { fate: Fate::Opened, .. } | Happening::Branch { child: Some(_), .. }, _) => {
            &[Role::Neighbour, Role::Test, Role::Open]
        }
        (Happening::Generate { fate: Fate::NoBetter, .. } | Happening::Branch { .. }, _) => {
            &[Role::Neighbour, Role::Test]
        }
        (Happening::Generate { .. }, _) => &[Role::Neighbour],
        (Happening::Collision { .. } | Happening::Clash(_), _) => &[Role::Collide],
        (Happening::Backprop { .. }, _) => &[Role::PassBack],
        (Happening::Arrive { .. }, _) => &[Role::Arrive],
    }
}

fn value(at: Cursor<'_>, role: Role, is_lit: bool) -> Option<String> {
    let (trace, name) = (at.trace, |node| at.trace.name(node));
    let braces = |set: &AgentSet| match set.len() {
        0 => "∅".into(),
        1..=3 => format!("{{{}}}", set.iter().map(|agent| agent.to_string()).collect::<Vec<_>>().join(",")),
        count => format!("{count} agents"),
    };
    Some(match (role, at.happening()) {
        (Role::Loop, _) => format!("{} open", grouped(at.open_count())),
        (Role::Take, _) => name(at.present_vertex()?),
        (Role::Moves, _) => braces(at.present_set()),
        (Role::Neighbour, Happening::Generate { vertex, .. } | Happening::Collision { vertex, .. }) => name(vertex),
        _ if !is_lit => return None,
        (Role::Neighbour, Happening::Branch { bar, .. })
        | (Role::Test, Happening::Branch { bar, child: Some(_), .. }) => bar.agent.to_string(),
        (Role::Test, Happening::Generate { fate, .. }) => if fate == Fate::Opened { "yes" } else { "no" }.into(),
        (Role::Open, _) => format!("g = {}", at.g(at.subject()?)?),
        (Role::Collide, Happening::Collision { agents, .. }) | (Role::Merge, Happening::Merge { agents }) => {
            braces(agents)
        }
        (Role::Collide, Happening::Clash(collision)) => braces(&collision.announcers.iter().copied().collect()),
        (Role::PassBack, Happening::Backprop { vertex, .. }) => format!("{}: {}", name(vertex), braces(at.set(vertex))),
        (Role::Group, _) => braces(&at.search()?.agents),
        (Role::Reroute, Happening::Route { agent, .. }) => agent.to_string(),
        (Role::Arrive, _) => format!("cost {}", trace.outcome()?.solution()?.cost),
        _ => return None,
    })
}
