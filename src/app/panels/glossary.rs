//! The words of the field. A term's tooltip is its entry here, and the help lists them all.

pub struct Term {
    pub name: &'static str,
    pub meaning: &'static str,
}

macro_rules! terms {
    ($($constant:ident: $name:literal, $meaning:literal;)*) => {
        $(pub const $constant: Term = Term { name: $name, meaning: $meaning };)*
        pub const ALL: &[Term] = &[$($constant),*];
    };
}

terms! {
    OWN_WAY: "Own best way φ", "An agent's cheapest way to its destination if it were alone. The paper calls it the policy.";
    ROOM: "Room", "How many riders a resource satisfies on an edge that it covers fully. More riders than that are crowded.";
    SUPPLY: "Supply", "How much of a resource a fully covered edge provides. The room is the supply divided by ε.";
    NEED: "Need ε", "How much of a resource one rider needs.";
    LACK_COST: "Cost without it", "What each unit of length costs in addition where it lies outside the resource's zones.";
    EXPERIENCE: "Experience D", "The total cost of the crowded edges that an agent has ridden. It never goes down.";
    CURVE: "Curve, or CDF", "It turns experience into a score. Sigmoid rises steeply around δ, and Linear rises evenly up to 4 δ.";
    SCORE: "Score", "The chance, from 0 to 1, that an agent has had too much crowding.";
    THRESHOLD: "Threshold T", "An agent announces a collision when its score reaches T. At T = 0 no two agents may share a stop, as in classic M*.";
    PATIENCE: "Patience δ", "The larger it is, the more crowding it takes to raise a score. A type of agent may have its own.";
    VERTEX: "Vertex", "One moment of a possible plan. It holds every agent's stop and experience.";
    OPEN_LIST: "Open list", "The vertices that wait to be expanded. The one with the least f is taken next, and ties go to the larger g.";
    COSTS: "g, h and f", "g is the cost so far, h is the cost of everyone's own best way from here, and f is their sum.";
    COLLISION_SET: "Collision set", "The agents known to collide somewhere after a vertex. Only they try every move there, so only they search wider.";
    BACKPROPAGATION: "Backpropagation", "After a collision, its agents join the set of each vertex that led to it, and those vertices are opened again.";
    BLAME: "Blame", "The solvers exact and fast also draw in whoever rode a crowded edge with a member of the set.";
    GROUP: "Group", "Agents who collide with each other, in braces. A recursive solver gives each group a search of its own.";
    JOINT_SPACE: "Joint space", "All the ways to put the agents on stops. M* searches only a line through it until somebody collides.";
    INFLATION: "Inflation", "A factor on the heuristic. The search is quicker, and the plan costs at most that many times the least.";
}

/// Something that can explain a term when the pointer rests on it.
pub trait Explained {
    fn explained(self, term: &Term) -> Self;
}

impl Explained for egui::Response {
    fn explained(self, term: &Term) -> Self {
        self.on_hover_ui(|ui| {
            ui.label(super::widgets::strong(term.name));
            ui.label(term.meaning);
        })
    }
}
