//! A find as a terminal shows it: the map, and the solver's plan above the least plan, step by step.

use std::fmt::{self, Display, Formatter};

use super::case::Case;
use super::judge::{Flaw, TraceFlaw, cost_of};
use super::subject::Answer;
use super::walling::{cropped, is_wall};
use crate::model::{Plan, PlanFault};
use crate::scene::{Agent, Grid, Scene, StopId, printable};

const MOST_STEPS: usize = 20;
const MOST_PATHS: usize = 8;
const LARGEST_SIDE: u32 = 12;

pub struct Sheet<'a> {
    pub case: &'a Case,
    pub answer: &'a Answer,
    pub flaw: &'a Flaw,
}

impl Display for Sheet<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_maps(out, &cropped(&self.case.scene))?;
        self.write_plans(out)?;
        if let (Flaw::Audit(TraceFlaw::Broken { fault, .. }), Some(trace)) = (self.flaw, &self.answer.trace) {
            write!(out, "\n\nThe trace up to line {}:", fault.line)?;
            let text = String::from_utf8_lossy(trace);
            let mut lines = (1..=fault.line).zip(text.lines()).skip(fault.line.saturating_sub(4));
            lines.try_for_each(|(number, line)| write!(out, "\n  {number:>4}  {}", fitted(line)))?;
        }
        let errors = last_lines(&self.answer.errors).filter(|_| self.answer.plan().is_none());
        errors.iter().try_for_each(|errors| write!(out, "\n\nIts error output ends:\n{errors}"))
    }
}

impl Sheet<'_> {
    fn write_plans(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (scene, theirs, best) = (&self.case.scene, self.answer.plan(), self.case.best.as_ref());
        let steps = theirs.into_iter().chain(best.map(|best| &best.plan)).map(Plan::last_step).max();
        let Some(last) = steps else { return write!(out, "No plan exists.") };
        let header: String = (0..=last.min(MOST_STEPS)).map(|step| format!("{step:^8}")).collect();
        write!(out, "Step  {}", header.trim_end())?;
        if let Some(plan) = theirs {
            let verdict = cost_of(plan, scene);
            let cost = verdict.as_ref().map_or("with its fault between * and *".into(), |it| format!("at cost {it}"));
            write!(out, "\nThe solver's plan, {cost}")?;
            write_paths(out, scene, plan, verdict.err().as_ref())?;
        }
        let Some(best) = best else { return write!(out, "\nWe know of no plan.") };
        write!(out, "\n{} plan, at cost {}", if self.case.is_settled { "The least" } else { "Our best" }, best.cost)?;
        write_paths(out, scene, &best.plan, None)
    }
}

fn write_paths(out: &mut Formatter<'_>, scene: &Scene, plan: &Plan, fault: Option<&PlanFault>) -> fmt::Result {
    for (index, path) in plan.paths.iter().enumerate().take(MOST_PATHS) {
        let marked = fault.filter(|it| it.agents().iter().any(|agent| agent.index() == index)).map(|it| it.step);
        let cell = |step: usize| match path.get(step).or(path.last()).map(|&stop| scene.network.label(stop)) {
            Some(label) if marked == Some(step) => format!("*{label}*"),
            Some(label) if step < path.len() => format!(" {label} "),
            _ => " ".repeat(8),
        };
        let steps = path.len().max(marked.map_or(0, |step| step + 1));
        let cells: String = (0..steps.min(MOST_STEPS + 1)).map(cell).collect();
        write!(out, "\n  A{index}  {}{}", printable(cells.trim_end()), if steps > MOST_STEPS + 1 { " …" } else { "" })?;
    }
    Ok(())
}

/// Two maps side by side, since a source is often another agent's destination.
fn write_maps(out: &mut Formatter<'_>, scene: &Scene) -> fmt::Result {
    let Some(grid) = scene.network.grid().filter(|grid| grid.width().max(grid.height()) <= LARGEST_SIDE) else {
        return Ok(());
    };
    let (sources, destinations) = (map_rows(scene, grid, |it| it.from), map_rows(scene, grid, |it| it.to));
    let width = sources[0].len().max("Sources".len()) + 4;
    writeln!(out, "{:width$}Destinations", "Sources")?;
    sources.iter().zip(destinations).try_for_each(|(left, right)| writeln!(out, "{left:width$}{right}"))?;
    writeln!(
        out,
        "A stop is (x, y): its column, then its row.{}",
        if grid.has_walls() { " @ is a wall." } else { "" }
    )?;
    if !scene.is_classic() {
        let kinds = scene.agent_ids().map(|it| format!("{it} is {}", scene.agent_types[scene.agent(it).kind].name));
        let kinds = printable(&kinds.collect::<Vec<_>>().join(", "));
        let kinds = if scene.agent_types.len() > 1 { format!(" By type, {kinds}.") } else { String::new() };
        writeln!(out, "T = {} and δ = {}.{kinds}", scene.threshold, scene.delta)?;
    }
    writeln!(out)
}

fn map_rows(scene: &Scene, grid: &Grid, end: fn(&Agent) -> StopId) -> Vec<String> {
    let mark = |x, y| {
        let here = scene.agent_ids().filter(|&agent| grid.cell(end(scene.agent(agent))) == (x, y));
        let agents = here.map(|agent| agent.to_string()).collect::<Vec<_>>().join("+");
        if agents.is_empty() { if is_wall(grid, x, y) { "@" } else { "." }.to_owned() } else { agents }
    };
    let mut rows = vec![(String::new(), (0..grid.width()).map(|x| x.to_string()).collect::<Vec<_>>())];
    rows.extend((0..grid.height()).map(|y| (y.to_string(), (0..grid.width()).map(|x| mark(x, y)).collect())));
    let width = rows.iter().flat_map(|(_, marks)| marks).map(String::len).max().unwrap_or(0) + 1;
    let row = |(y, marks): &(String, Vec<String>)| {
        format!("{y:>3}{}", marks.iter().map(|mark| format!("{mark:>width$}")).collect::<String>())
    };
    rows.iter().map(row).collect()
}

/// The end of what a program printed, indented and fit for a terminal, if it printed anything.
pub fn last_lines(text: &str) -> Option<String> {
    const SHOWN: usize = 12;
    let mut lines: Vec<String> =
        text.trim_end().lines().rev().take(SHOWN).map(|it| format!("  {}", fitted(it))).collect();
    lines.reverse();
    (!lines.is_empty()).then(|| lines.join("\n"))
}

fn fitted(line: &str) -> String {
    const MOST_BYTES: usize = 200;
    let kept = &line[..line.floor_char_boundary(MOST_BYTES)];
    printable(&kept.replace('\t', "    ")) + if kept.len() < line.len() { "…" } else { "" }
}
