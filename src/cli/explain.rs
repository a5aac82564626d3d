//! `scmstar explain`

use std::fmt::{self, Formatter};

use super::flags::{SceneArgs, chosen_agent, whole_number_from};
use super::{Exit, Failure, output};
use crate::narrate::{self, Narrator, Reason, describe_outcome};
use crate::scene::{AgentId, printable};
use crate::search::AgentSet;
use crate::trace::{Step, Trace, record};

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
    let (scene, limits) = (args.scene.open()?, args.scene.flags.limits());
    let agents = chosen_agent(&scene, args.agent)?.map_or_else(|| scene.agent_ids().collect(), |agent| vec![agent]);
    let (outcome, trace) = output::with_progress(&limits, || record(scene, &limits));
    output::print(fmt::from_fn(|out| {
        outcome.bug.iter().try_for_each(|bug| writeln!(out, "{}\n", bug.warning()))?;
        trace.iter().try_for_each(|trace| write_agents(out, trace, &agents))?;
        out.write_str(&printable(&describe_outcome(&outcome)))
    }))?;
    Ok(Exit::of(&outcome))
}

fn write_agents(out: &mut Formatter<'_>, trace: &Trace, agents: &[AgentId]) -> fmt::Result {
    let end = trace.at(Step::NEVER);
    let [joined, never_joined] = Narrator::of(trace).joined;
    let mut untouched = Vec::new();
    for &agent in agents {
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
        let is_asked = |group: &&AgentSet| agents.iter().any(|&agent| group.contains(agent));
        let groups: Vec<String> = groups.iter().filter(is_asked).map(AgentSet::to_string).collect();
        if !groups.is_empty() {
            writeln!(out, "The groups that the source ends up with: {}.", groups.join("; "))?;
        }
    }
    if trace.is_cut_short() {
        writeln!(out, "That covers the first {} steps; the rest of the search was not recorded.", trace.last_step())?;
    }
    Ok(())
}

fn write_reasons(out: &mut Formatter<'_>, heading: fmt::Arguments<'_>, reasons: &[Reason]) -> fmt::Result {
    writeln!(out, "{heading}:")?;
    for Reason { text, step } in reasons {
        let step = step.map(|step| format!(" [step {step}]")).unwrap_or_default();
        writeln!(out, "  {}{step}", printable(text))?;
    }
    writeln!(out)
}
