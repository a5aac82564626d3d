//! `scmstar explain`

use std::cell::Cell;
use std::fmt::{self, Write};

use super::flags::{SceneArgs, chosen_agent, whole_number_from};
use super::limits::record;
use super::{Exit, Failure, output};
use crate::narrate::{self, Narrator, Reason, describe_outcome};
use crate::scene::{AgentId, counted, printable};
use crate::search::AgentSet;
use crate::trace::{MOST_EVENTS, Step, Trace};

/// Say why each agent joined a collision set, and which collision its detour avoids
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar explain rush-hour
  scmstar explain figure-3 --solver exact --agent 2")]
pub struct Args {
    /// Explain this agent only, counted from 0
    #[arg(long, value_name = "J", allow_negative_numbers = true, value_parser = whole_number_from(0))]
    agent: Option<usize>,
    #[command(flatten)]
    scene: SceneArgs,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    args.scene.flags.start_limits(None);
    let (scene, limits) = (args.scene.open()?, args.scene.flags.limits());
    let agents = chosen_agent(&scene, args.agent)?.map_or_else(|| scene.agent_ids().collect(), |agent| vec![agent]);
    let (outcome, trace) = record(&limits, MOST_EVENTS, |recorder| recorder.solve(scene, &limits));
    let left_out = Cell::new(0);
    output::print(fmt::from_fn(|out| {
        outcome.bug.iter().try_for_each(|bug| writeln!(out, "{}\n", bug.warning()))?;
        if let Some(trace) = &trace {
            left_out.set(write_agents(out, trace, &agents, &|| limits.is_overdue())?);
        }
        out.write_str(&printable(&describe_outcome(&outcome)))
    }))?;
    Ok(Exit::of(&outcome).or_limit(left_out.get() > 0))
}

/// Returns how many are left out because it `is_late`. The first agent never is.
fn write_agents(
    out: &mut impl Write,
    trace: &Trace,
    agents: &[AgentId],
    is_late: &dyn Fn() -> bool,
) -> Result<usize, fmt::Error> {
    let end = trace.at(Step::NEVER);
    let [joined, never_joined] = Narrator::of(trace).joined;
    let (mut untouched, mut rest) = (Vec::new(), agents);
    while let Some((&agent, later)) = rest.split_first().filter(|_| rest.len() == agents.len() || !is_late()) {
        rest = later;
        let (joining, detour) = (narrate::why_joined(end, agent), narrate::why_detour(end, agent));
        match (joining.is_empty(), detour.is_empty()) {
            (true, true) => untouched.push(agent.to_string()),
            (true, false) => writeln!(out, "{agent} {never_joined}.")?,
            (false, _) => write_reasons(out, format_args!("Why {agent} {joined}"), &joining)?,
        }
        // Often the detour answers the very collision that has just been told.
        let (told, mut news): (Vec<_>, Vec<_>) = detour.into_iter().partition(|reason| joining.contains(reason));
        if !told.is_empty() && news.last().is_some_and(|last| last.step.is_some()) {
            news.push(Reason { text: "From there on, it is as above.".into(), step: None });
        }
        if !news.is_empty() {
            write_reasons(out, format_args!("Why {agent} changes its way"), &news)?;
        }
    }
    if !untouched.is_empty() {
        writeln!(out, "{} {never_joined}.", untouched.join(", "))?;
    }
    if let Some(groups) = end.call_stack().first().map(|search| end.groups(search.root)).filter(|it| !it.is_empty()) {
        let is_asked = |group: &&AgentSet| group.iter().any(|agent| agents.binary_search(&agent).is_ok());
        let groups: Vec<String> = groups.iter().filter(is_asked).map(AgentSet::to_string).collect();
        if !groups.is_empty() {
            writeln!(out, "The groups that the source ends up with: {}.", groups.join("; "))?;
        }
    }
    if trace.is_cut_short() {
        writeln!(out, "That covers the first {} steps; the rest of the search was not recorded.", trace.last_step())?;
    }
    if let Some(next) = rest.first() {
        let left_out = counted(rest.len(), "agent");
        writeln!(out, "The time ran out with {left_out} still to explain, from {next} on. Ask for one with --agent.")?;
    }
    Ok(rest.len())
}

fn write_reasons(out: &mut impl Write, heading: fmt::Arguments<'_>, reasons: &[Reason]) -> fmt::Result {
    writeln!(out, "{heading}:")?;
    for Reason { text, step } in reasons {
        let step = step.map(|step| format!(" [step {step}]")).unwrap_or_default();
        writeln!(out, "  {}{step}", printable(text))?;
    }
    writeln!(out)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::BuiltIn;

    #[test]
    fn a_late_explanation_ends_after_one_agent_and_says_so() {
        let scene = BuiltIn::named("two-pairs").unwrap().scene().unwrap();
        let (agents, mut text): (Vec<_>, _) = (scene.agent_ids().collect(), String::new());
        let trace = crate::trace::record(scene.into(), &Default::default()).1.unwrap();
        assert_eq!(write_agents(&mut text, &trace, &agents, &|| true), Ok(3));
        assert!(text.contains("Why A0") && !text.contains("Why A1") && text.contains("from A1 on"), "{text}");
    }
}
