//! One agent alone on a small map, as in the paper's Figure 1: a line outside the collision set, and an area inside.

use super::graphs::Pen;
use super::moment::joint_search;
use super::paths::abandoned;
use super::{Canvas, PathStyle, Pos, Snapshot, Symbol, draw_network, draw_paths};
use crate::scene::{AgentId, StopId};
use crate::trace::Mark;

pub(super) fn draw_small_map(canvas: &mut Canvas<'_>, snapshot: Snapshot<'_>, routes: &[&[StopId]], agent: AgentId) {
    let (scene, colour) = (canvas.scene, canvas.palette.agent(agent));
    draw_network(canvas);
    let searched = match snapshot {
        Snapshot::Search(at) if at.result().is_none() => {
            joint_search(at).filter(|search| search.agents.contains(agent)).and(Some(at))
        }
        _ => None,
    };
    if let Some(at) = searched {
        let (pen, graph) = (Pen { agent, lane: Pos::default(), is_prominent: true }, at.steady_graph_of(agent));
        if at.has_joined(agent) {
            pen.draw_region(canvas, &graph);
        }
        pen.draw_edges(canvas, &graph);
        pen.draw_marks(canvas, &graph, None);
        pen.draw_crosses(canvas, &graph, &[]);
    } else {
        let route = routes[agent.index()];
        let left = abandoned(snapshot.trace().naive_plan.path(agent), route)
            .into_iter()
            .map(|way| (agent, way, PathStyle::Dashed));
        draw_paths(canvas, &left.chain([(agent, route, PathStyle::Bold)]).collect::<Vec<_>>());
    }
    let radius = (canvas.unit * 0.4).min(5.5);
    canvas.symbol(Symbol::Source, canvas.at(scene.agent(agent).from), radius, colour);
    canvas.symbol(Symbol::Destination, canvas.at(scene.agent(agent).to), radius, colour);
    if let Snapshot::Plan(_, playback, time) = snapshot {
        let at = canvas.viewport.to_pixels(playback.position(scene, agent, time));
        canvas.symbol(Symbol::Token(Mark::Expanded), at, 4.5, colour);
    }
}
