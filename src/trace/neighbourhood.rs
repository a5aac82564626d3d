//! The part of the search graph that explains one step: the way to a vertex, the whole wave, and what branches off.

use rustc_hash::FxHashMap;

use super::{Cursor, Happening, Kind, NodeId, Step};

/// A longer wave is shown from its start up to here.
const LONGEST_WAVE: usize = 2000;
/// Along a longer spine, only expanded vertices branch off.
const SHORT_SPINE: usize = 14;
/// How many of a vertex's neighbours are looked through.
const NEIGHBOURS_READ: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// On the way from the root to the anchor, or on from there to the collision that gave it its set.
    Spine,
    Wave,
    /// A neighbour of the anchor.
    Fan,
    /// Another neighbour of a vertex on the spine.
    Branch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub node: NodeId,
    pub relation: Relation,
    pub column: usize,
    /// The spine is row 0.
    pub row: usize,
    /// The member that generated it, if that is one.
    pub parent: Option<NodeId>,
}

#[derive(Default)]
pub struct Neighbourhood {
    /// The spine first, from the root on.
    pub members: Vec<Member>,
    /// Each backpropagation between members, from and to, with whether it belongs to the present wave.
    pub news: Vec<([NodeId; 2], bool)>,
    /// The column of the anchor's neighbours, and how many of them found no row.
    pub fan: (usize, usize),
    places: FxHashMap<NodeId, usize>,
    /// The rows in use in each column.
    heights: Vec<usize>,
}

impl Neighbourhood {
    /// The vertex whose neighbours are shown: `picked`, or the vertex at fault, or else the one in hand.
    pub fn anchor(at: Cursor<'_>, picked: Option<NodeId>) -> Option<NodeId> {
        let deferred = at.subject().filter(|_| at.kind() == Kind::Defer);
        among_those_searched(at, picked).or(at.finding().and_then(|it| it.vertex)).or(deferred).or(at.vertex_in_hand())
    }

    /// What the step is about lies on the spine. Only the wave may take more than `rows` rows.
    pub fn of(at: Cursor<'_>, picked: Option<NodeId>, rows: usize) -> Self {
        let (mut around, picked) = (Self::default(), among_those_searched(at, picked));
        let Some(anchor) = Self::anchor(at, picked) else { return around };
        let wave = at.wave().filter(|_| picked.is_none());
        let next = at.spotlight().vertices.into_iter().find(|&vertex| vertex != anchor).filter(|_| picked.is_none());

        let way = at.way_to(anchor);
        let source_of_set = |&node: &NodeId| passers(at, node).next();
        let onward = std::iter::successors(next.or_else(|| source_of_set(&anchor)), source_of_set);
        around.fan.0 = way.len();
        for (column, node) in way.into_iter().chain(onward).enumerate() {
            let parent = around.members.last().map(|member| member.node);
            if !around.add(node, Relation::Spine, column, parent) {
                break;
            }
        }
        let spine: Vec<Member> = around.members.clone();

        for step in wave.into_iter().flatten().take(LONGEST_WAVE) {
            if let Happening::Backprop { vertex, from, .. } = at.trace.at(Step(step)).happening() {
                let column = around.member(from).map_or(0, |from| from.column.saturating_sub(1));
                around.add(vertex, Relation::Wave, column, None);
                around.news.push(([from, vertex], true));
            }
        }
        // In a wave the rows are for the ways that the news takes.
        let is_in_wave = picked.is_none() && at.kind() == Kind::Backprop;
        let rows = if is_in_wave { 1 } else { rows };
        if rows > 1 {
            around.add_fan(at, anchor, rows);
        }
        for member in spine.iter().filter(|member| member.node != anchor) {
            around.add_branches(at, member, rows, spine.len() > SHORT_SPINE);
        }
        // During a wave, the arrows of earlier ones would pass for its own.
        for member in spine.iter().filter(|_| !is_in_wave) {
            let earlier = passers(at, member.node)
                .filter(|from| around.places.contains_key(from))
                .map(|from| [from, member.node]);
            let earlier: Vec<_> =
                earlier.filter(|&ends| !around.news.contains(&(ends, true))).map(|ends| (ends, false)).collect();
            around.news.extend(earlier);
        }
        around
    }

    pub fn member(&self, node: NodeId) -> Option<&Member> {
        self.places.get(&node).map(|&index| &self.members[index])
    }

    pub fn columns(&self) -> usize {
        self.heights.len()
    }

    pub fn rows(&self) -> usize {
        self.heights.iter().copied().max().unwrap_or(0)
    }

    fn height(&self, column: usize) -> usize {
        self.heights.get(column).copied().unwrap_or(0)
    }

    /// False if it is a member already.
    fn add(&mut self, node: NodeId, relation: Relation, column: usize, parent: Option<NodeId>) -> bool {
        if self.places.contains_key(&node) {
            return false;
        }
        self.heights.resize(self.heights.len().max(column + 1), 0);
        self.places.insert(node, self.members.len());
        self.members.push(Member { node, relation, column, row: self.heights[column], parent });
        self.heights[column] += 1;
        true
    }

    /// The neighbours of the anchor's newest expansion, the latest of them where there are too many.
    fn add_fan(&mut self, at: Cursor<'_>, anchor: NodeId, rows: usize) {
        let (column, size) = (self.fan.0, at.fan_size(anchor));
        let mut fan: Vec<NodeId> = at.newest_children(anchor).take(NEIGHBOURS_READ).collect();
        let placed = fan.iter().filter(|node| self.places.contains_key(node)).count();
        fan.retain(|node| !self.places.contains_key(node));
        let free = rows.saturating_sub(self.height(column));
        // One row goes to the count of the rest.
        fan.truncate(if size.saturating_sub(placed) > free { free.saturating_sub(1).max(1) } else { free });
        self.fan.1 = size.saturating_sub(placed + fan.len());
        fan.into_iter().rev().for_each(|node| _ = self.add(node, Relation::Fan, column, Some(anchor)));
    }

    fn add_branches(&mut self, at: Cursor<'_>, parent: &Member, rows: usize, only_expanded: bool) {
        let column = parent.column + 1;
        if column == self.fan.0 {
            return;
        }
        let mut children: Vec<NodeId> = at.newest_children(parent.node).take(NEIGHBOURS_READ).collect();
        children.retain(|&node| !only_expanded || at.is_expanded(node));
        children.sort_by_cached_key(|&node| (!at.is_expanded(node), node));
        for node in children {
            if self.height(column) < rows {
                self.add(node, Relation::Branch, column, Some(parent.node));
            }
        }
    }
}

fn among_those_searched(at: Cursor<'_>, node: Option<NodeId>) -> Option<NodeId> {
    node.filter(|&node| at.search().is_some_and(|search| search.root == at.trace.search_of(node).root))
}

/// The vertices that have passed agents back to `node`, newest first.
fn passers(at: Cursor<'_>, node: NodeId) -> impl Iterator<Item = NodeId> {
    at.history(node).filter_map(|earlier| match earlier.happening() {
        Happening::Backprop { from, .. } => Some(from),
        _ => None,
    })
}
