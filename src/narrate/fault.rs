//! The first rule that a search breaks, in words.

use super::caption::Caption;
use super::names::Who;
use crate::audit::Rule;
use crate::trace::{Finding, Trace};

pub fn culprits(finding: &Finding) -> Who {
    Who(finding.fault.agents.iter().copied().collect())
}

/// What is wrong, in a few words.
fn clause(finding: &Finding, trace: &Trace) -> String {
    let (who, vertex) = (culprits(finding), finding.vertex.map(|vertex| trace.name(vertex)));
    let place = vertex.as_ref().map(|name| format!(" at {name}")).unwrap_or_default();
    match (finding.fault.rule, vertex.zip(finding.from)) {
        (Rule::Backprop, Some((vertex, from))) => {
            format!("{who} {} not passed back from {} to {vertex}", who.says("was", "were"), trace.name(from))
        }
        (Rule::Backprop, None) => format!("the collision set is wrong{place}"),
        (Rule::Reopen, _) => format!("the set grew{place}, but the search does not return there"),
        (Rule::Order, _) => format!("the open list is taken in the wrong order{place}"),
        (Rule::Neighbours, _) => format!("the neighbours are wrong{place}"),
        (Rule::Collision, _) => format!("the test for a collision is wrong{place}"),
        (Rule::Vertex, _) => format!("vertices are mixed up{place}"),
        (Rule::Cost, _) => format!("a cost is wrong{place}"),
    }
}

/// Fewer still, to stand beside the vertex or its agents.
pub fn fault_label(finding: &Finding) -> String {
    let who = culprits(finding);
    match finding.fault.rule {
        Rule::Backprop if finding.from.is_some() => format!("{who} {} missing from the set", who.says("is", "are")),
        Rule::Backprop => "The set is wrong here".into(),
        Rule::Reopen => "Not searched again".into(),
        _ => "The fault is here".into(),
    }
}

pub fn fault_caption(finding: &Finding, trace: &Trace) -> Caption {
    Caption::new(format!("Fault: {}.", clause(finding, trace)), format!("Likely cause: {}.", finding.fault.cause))
}
