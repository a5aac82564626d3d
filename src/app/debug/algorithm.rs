//! Each solver's pseudo-code, with the present line lit and the present values beside it.

use egui::{Align2, Rect, Sense, Ui, WidgetInfo, WidgetType, vec2};

use crate::app::panels::card::{self, Side};
use crate::app::panels::paint::colour;
use crate::app::panels::widgets::grouped;
use crate::app::panels::{View, theme};
use crate::audit::Rule;
use crate::scene::Family;
use crate::search::{AgentSet, Answer, Fate, Status};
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
    Call,
    Follow,
    PutOff,
    GiveUp,
}

/// Its number, indentation, text and role.
type Line = (&'static str, u8, &'static str, Role);

const SC_MSTAR: &[Line] = &[
    ("8", 0, "open the source; h: each goes alone", Role::Start),
    ("10", 0, "take the open vertex with least f", Role::Take),
    ("", 1, "f = g + h; ties: larger g, then older", Role::Other),
    ("12", 0, "if all have arrived: done", Role::Arrive),
    ("18", 0, "its set tries every move, or waits", Role::Moves),
    ("19", 0, "for each such neighbour:", Role::Neighbour),
    ("22", 1, "who collides?", Role::Collide),
    ("23", 1, "pass its set back; reopen what grew", Role::PassBack),
    ("24", 1, "if it is cheaper: open it", Role::Open),
    ("31", 0, "if nothing is open: no plan", Role::GiveUp),
];

/// The recursive solvers differ in one line.
fn recursive(in_full: &'static str) -> [Line; 9] {
    [
        ("1", 0, "take the open vertex with least f", Role::Take),
        ("2", 0, "if its plan is known: return it", Role::Arrive),
        ("3", 0, in_full, Role::Moves),
        ("4", 0, "else: call each group’s search", Role::Call),
        ("5", 1, "and take one step of each plan", Role::Follow),
        ("6", 0, "who collides?", Role::Collide),
        ("7", 0, "pass groups back", Role::PassBack),
        ("8", 0, "if it is cheaper: open it", Role::Open),
        ("9", 0, "put off what is too dear", Role::PutOff),
    ]
}

const INDEPENDENT_GROUPS: &[Line] = &[
    ("1", 0, "everyone takes their own best way", Role::Start),
    ("2", 0, "while the paths collide:", Role::Collide),
    ("3", 1, "sidestep at no cost, or else", Role::Other),
    ("4", 1, "merge the groups that explain it", Role::Merge),
    ("5", 1, "plan that group alone", Role::Group),
    ("6", 1, "its agents take the new paths", Role::Reroute),
    ("7", 0, "the paths are the plan", Role::Arrive),
    ("8", 0, "a group has no plan: none exists", Role::GiveUp),
];

const CONFLICT_TREE: &[Line] = &[
    ("1", 0, "the root has the own best ways", Role::Start),
    ("2", 0, "while open is not empty:", Role::Loop),
    ("3", 1, "take the cheapest node", Role::Take),
    ("4", 1, "if nobody collides: done", Role::Arrive),
    ("5", 1, "find the earliest collision", Role::Collide),
    ("6", 1, "for each announcer j:", Role::Neighbour),
    ("7", 2, "constrain j, and replan it", Role::Test),
    ("8", 2, "open the new node", Role::Open),
    ("9", 0, "no plan was found", Role::GiveUp),
];

pub fn show(ui: &Ui, view: &View<'_>, mut rect: Rect) {
    let (family, palette) = (view.run.scene.solver.family(), view.palette);
    let lines = match family {
        Family::Mstar | Family::Astar => SC_MSTAR,
        Family::Recursive(expansion) => &recursive(expansion.line),
        Family::IndependentGroups => INDEPENDENT_GROUPS,
        Family::ConflictTree => CONFLICT_TREE,
    };
    let (lit, finding) = (view.at.map(lit_roles).unwrap_or_default(), view.at.and_then(Cursor::finding));
    let height = (rect.height() / lines.len() as f32).min(56.0);
    let size = (height * 0.72)
        .min(rect.width() / 26.0)
        .floor()
        .clamp(theme::SMALL, if height > 40.0 { theme::CAPTION } else { theme::BODY - 1.0 });
    for &(number, indent, text, role) in lines {
        let (row, is_lit, painter) = (card::take(&mut rect, Side::Top, height, 0.0), lit.contains(&role), ui.painter());
        let verdict = finding.filter(|_| is_lit).map(|_| "fault".to_owned());
        let value = verdict.or_else(|| value(view.at?, role, is_lit)).unwrap_or_default();
        let response = ui.interact(row, ui.id().with(("line", text)), Sense::hover());
        let now = if is_lit { "Now: " } else { "" };
        response.widget_info(|| WidgetInfo::selected(WidgetType::Label, true, is_lit, format!("{now}{text} {value}")));
        let tint = if is_lit && (finding.is_some() || matches!(role, Role::Collide | Role::PassBack)) {
            palette.alarm
        } else {
            palette.pick
        };
        if is_lit {
            painter.rect_filled(row.expand2(vec2(6.0, 0.0)), 5.0, colour(palette.faded(tint, 0.13)));
        }
        let left = row.left_center();
        painter.text(
            left + vec2(15.0, 0.0),
            Align2::RIGHT_CENTER,
            number,
            theme::regular(theme::SMALL),
            colour(palette.quiet_ink),
        );
        let start = left + vec2(23.0 + 14.0 * f32::from(indent), 0.0);
        let ink = if number.is_empty() { palette.quiet_ink } else { palette.ink };
        let code = painter.text(start, Align2::LEFT_CENTER, text, theme::regular(size), colour(ink));
        let shown = painter.layout_no_wrap(value.clone(), theme::bold(size), colour(palette.legible(tint)));
        if shown.size().x + 6.0 < row.right() - code.right() {
            painter.galley(Align2::RIGHT_CENTER.anchor_size(row.right_center(), shown.size()).min, shown, colour(tint));
        } else {
            response.on_hover_text(value);
        }
    }
}

/// Whether one line of the code stands for the whole search of a group.
fn folds_searches(at: Cursor<'_>) -> bool {
    match at.trace.scene().solver.family() {
        Family::IndependentGroups => true,
        Family::Mstar | Family::Astar | Family::Recursive(_) | Family::ConflictTree => false,
    }
}

fn lit_roles(at: Cursor<'_>) -> &'static [Role] {
    let solver = at.trace.scene().solver;
    let is_apart = |vertex| solver.is_recursive() && !at.is_one_group(vertex);
    match at.happening() {
        // The line that was left out or done wrong, whatever this step's own event is.
        _ if let Some(finding) = at.finding() => match finding.fault.rule {
            Rule::Backprop | Rule::Reopen => &[Role::PassBack],
            Rule::Neighbours => &[Role::Moves],
            Rule::Collision => &[Role::Collide],
            Rule::Order => &[Role::Take],
            Rule::Vertex | Rule::Cost => &[Role::Open],
        },
        Happening::End if at.trace.outcome().is_some_and(|outcome| outcome.invalid.is_some()) => &[Role::Arrive],
        Happening::Call { .. } => &[Role::Call],
        Happening::Return(Answer::AtLeast(_)) | Happening::Defer { .. } => &[Role::PutOff],
        Happening::Return(_) => &[Role::Arrive],
        Happening::Expand { vertex, .. } if is_apart(vertex) => &[Role::Take],
        Happening::Generate { from, fate: Fate::Collides, .. } if is_apart(from) => &[Role::Follow],
        Happening::Generate { from, .. } if is_apart(from) => &[Role::Follow, Role::Open],
        Happening::Generate { fate: Fate::Collides, .. } if solver.is_recursive() => &[Role::Moves],
        Happening::End => match at.trace.outcome().map(|outcome| &outcome.status) {
            Some(Status::Solved(_)) => &[Role::Arrive],
            Some(Status::NoPlan { .. }) => &[Role::GiveUp],
            _ => &[],
        },
        Happening::Policies => &[Role::Start],
        Happening::Merge { .. } => &[Role::Merge],
        Happening::Route { .. } => &[Role::Reroute],
        _ if folds_searches(at) && at.running_search().is_some() => &[Role::Group],
        Happening::Start { .. } => &[Role::Start],
        Happening::Expand { .. } => &[Role::Take, Role::Moves],
        Happening::Branch { child: Some(_), .. } => &[Role::Test, Role::Open],
        Happening::Branch { .. } => &[Role::Test],
        Happening::Generate { fate: Fate::Collides, .. } => &[Role::Neighbour],
        Happening::Generate { .. } => &[Role::Open],
        Happening::Collision { .. } | Happening::Clash(_) => &[Role::Collide],
        Happening::Backprop { .. } => &[Role::PassBack],
        Happening::Arrive { .. } => &[Role::Arrive],
    }
}

fn value(at: Cursor<'_>, role: Role, is_lit: bool) -> Option<String> {
    let (trace, name) = (at.trace, |node| at.trace.name(node));
    let names = |set: &AgentSet| match set.len() {
        0 => "nobody".into(),
        1..=3 => set.iter().map(|agent| agent.to_string()).collect::<Vec<_>>().join(" "),
        count => format!("{count} agents"),
    };
    Some(match (role, at.happening()) {
        (Role::Loop, _) => format!("{} open", grouped(at.open_count())),
        (Role::Take, _) => name(at.present_vertex()?),
        (Role::Moves, _) if trace.scene().solver.is_recursive() && !at.is_one_group(at.present_vertex()?) => {
            "no".into()
        }
        (Role::Moves, _) if at.wave().is_none() => names(at.present_set()),
        (Role::Collide, Happening::Generate { fate: Fate::Opened | Fate::NoBetter, .. }) if !folds_searches(at) => {
            "nobody".into()
        }
        (Role::Neighbour, Happening::Branch { bar, .. }) => bar.agent.to_string(),
        (Role::Neighbour, Happening::Generate { vertex, .. } | Happening::Collision { vertex, .. }) => name(vertex),
        _ if !is_lit => return None,
        (Role::Open, Happening::Generate { fate: Fate::NoBetter, .. }) => "not cheaper".into(),
        (Role::Open, Happening::Generate { vertex, .. }) => format!("f = {}", at.f(vertex)?),
        (Role::Call, _) => at.search()?.agents.braced(),
        (Role::PutOff, Happening::Defer { put_off, .. }) => {
            put_off.neighbours.map_or(format!("f = {}", put_off.f), |count| format!("{} moves", grouped(count)))
        }
        (Role::PutOff, Happening::Return(Answer::AtLeast(floor))) => format!("f = {floor}"),
        (Role::Arrive, Happening::Return(Answer::Plan { cost, .. })) => format!("cost {cost}"),
        (Role::Arrive, Happening::Return(_)) => "no plan".into(),
        (Role::PassBack, Happening::Backprop { vertex, .. }) if !at.groups(vertex).is_empty() => {
            at.groups(vertex).to_string()
        }
        (Role::Open, _) => format!("cost {}", at.g(at.subject()?)?),
        (Role::Collide, Happening::Collision { agents, .. }) | (Role::Merge, Happening::Merge { agents }) => {
            names(agents)
        }
        (Role::Collide, Happening::Clash(collision)) => names(&collision.announcers.iter().copied().collect()),
        (Role::PassBack, Happening::Backprop { vertex, .. }) => format!("{}: {}", name(vertex), names(at.set(vertex))),
        (Role::Group, _) => names(&at.search()?.agents),
        (Role::Reroute, Happening::Route { agent, .. }) => agent.to_string(),
        (Role::Arrive, _) => format!("cost {}", trace.outcome()?.solution()?.cost),
        _ => return None,
    })
}
