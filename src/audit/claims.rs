//! What a trace says happened, without judging it: for those who show it.

use std::io::Read;

use super::event::{Event, Kind};
use super::fault::{Agents, Number};
use super::lines::{Line, Lines};
use super::resolve::{Axes, Resolver};
use crate::scene::{InputError, Network, Scene, StopId};

#[derive(Debug)]
pub enum Claim {
    Expand { vertex: Number, set: Agents },
    Generate { vertex: Number, from: Number, at: Vec<StopId>, g: Option<f64> },
    Collision { vertex: Number, agents: Agents },
    Backprop { vertex: Number, from: Option<Number>, added: Agents },
    Done { status: String },
}

/// Each claim with its line, as far as the first line that cannot be read.
pub fn claims<'a>(scene: &'a Scene, trace: impl Read + 'a) -> impl Iterator<Item = (usize, Claim)> + 'a {
    let mut lines = Lines::new(trace, matches!(scene.network, Network::Grid(_)));
    let resolver = Resolver::new(scene, Axes::XFirst);
    std::iter::from_fn(move || {
        loop {
            match lines.read().ok()? {
                Line::Event(event) => return Some((lines.number, claim(&event, &resolver).ok()?)),
                Line::Other => {}
                Line::End => return None,
            }
        }
    })
}

fn claim(event: &Event, resolver: &Resolver<'_>) -> Result<Claim, InputError> {
    let vertex = || event.needed("vertex", &event.vertex).copied();
    let agents = |field, numbers: &Option<Vec<Number>>| resolver.agents(field, event.needed(field, numbers)?);
    Ok(match event.kind {
        Kind::Expand => Claim::Expand { vertex: vertex()?, set: agents("set", &event.set)? },
        Kind::Generate => {
            let (from, at) = (*event.needed("from", &event.from)?, resolver.stops(event.needed("at", &event.at)?)?);
            Claim::Generate { vertex: vertex()?, from, at, g: event.g }
        }
        Kind::Collision => Claim::Collision { vertex: vertex()?, agents: agents("agents", &event.agents)? },
        Kind::Backprop => {
            Claim::Backprop { vertex: vertex()?, from: event.from, added: agents("added", &event.added)? }
        }
        Kind::Done => Claim::Done { status: event.status.clone().unwrap_or_default() },
    })
}
