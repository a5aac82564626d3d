//! `scmstar render`

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use super::flags::{SceneArgs, chosen_agent, whole_number_from};
use super::limits::record;
use super::terminal::shown;
use super::{Exit, Failure, output};
use crate::diagnosis::{ForeignSearch, Subject};
use crate::formats::Playable;
use crate::model::Problem;
use crate::picture::{Palette, Playback};
use crate::render::{Content, Format, Request, Size, render};
use crate::scene::{InputError, Scene, check_writable, write_atomically};
use crate::search::{Limit, Limits, Observer};
use crate::trace::{MOST_EVENTS, Recorder, Step, Trace};

/// Draw the search or the plan as SVG, PNG or an animated GIF
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar render rush-hour --out search.gif                   the whole search, animated
  scmstar render figure-3 --step 12 --out step.svg            one step
  scmstar render figure-1 --sheet --agent 1 --out sheet.png   key moments, with the graphs of A1
  scmstar render metro --before-after --out slide.png         crowding before and after planning
  scmstar render den312d.map --plan-file paths.txt --out plan.gif
  scmstar render rush-hour --naive --theme dark --size 1280x720 --out crowding.gif")]
pub struct Args {
    /// The file to write; its ending chooses the format: .svg, .png or .gif
    #[arg(long, value_name = "OUT")]
    out: PathBuf,
    /// The step of the search or plan to draw, or at which a GIF ends [default: the last]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(0))]
    step: Option<usize>,
    /// Highlight agent J, counted from 0, and fade the others
    #[arg(long, value_name = "J", allow_negative_numbers = true, value_parser = whole_number_from(0))]
    agent: Option<usize>,
    /// Draw the key moments of the search as lettered panels
    #[arg(long, group = "content", conflicts_with = "step")]
    sheet: bool,
    /// Draw the agents travelling along the plan
    #[arg(long, group = "content")]
    plan: bool,
    /// Draw the agents travelling their own best ways, collisions and all
    #[arg(long, group = "content")]
    naive: bool,
    /// Draw everyone's own best way beside the plan, as flows coloured by crowding
    #[arg(long, group = "content", conflicts_with = "step")]
    before_after: bool,
    /// Draw the agents travelling along the plan in this file, valid or not, in place of a search
    #[arg(long, value_name = "PLAN", conflicts_with_all = ["sheet", "naive", "before_after"])]
    plan_file: Option<PathBuf>,
    /// Draw another program's search, as `scmstar audit` reads it, as far as its first fault
    #[arg(long, value_name = "TRACE", conflicts_with_all = ["plan_file", "bug"])]
    trace_file: Option<PathBuf>,
    /// The colour theme
    #[arg(long, value_enum, default_value = "light")]
    theme: Theme,
    /// The width in pixels, or width and height as in 1280x720 [default: 960 wide; a sheet is wider]
    #[arg(long, value_name = "W[xH]")]
    size: Option<Size>,
    #[command(flatten)]
    scene: SceneArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Theme {
    Light,
    Dark,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    args.scene.flags.start_limits(None);
    let format = Format::of(&args.out).ok_or_else(|| {
        let cause = InputError::new("the name does not say which format to draw");
        cause.mend("End the name in .svg, .png or .gif").in_file(&args.out)
    })?;
    let limits = args.scene.flags.limits();
    if format != Format::Svg && args.size.is_some_and(|size| raster_bytes(size) > limits.memory) {
        output::remark(format_args!("Nothing written: a picture of that size {}.", limits.describe(Limit::Memory)));
        return Ok(Exit::Limit);
    }
    if let Some(file) = &args.plan_file {
        return draw_plan_file(args, format, file);
    }
    let (scene, limits) = (args.scene.open()?, args.scene.flags.limits());
    let focus = chosen_agent(&scene, args.agent)?;
    check_writable(&args.out)?;

    let foreign = args.trace_file.as_deref().map(|file| ForeignSearch::open(file, &scene, &limits)).transpose()?;
    let foreign = foreign.map(Arc::new);
    let subject = Subject::new(scene, foreign.clone());
    let (outcome, trace) = record(&limits, MOST_EVENTS, |recorder| subject.record(recorder, &limits));
    let content = trace.as_ref().map(|trace| content(args, trace)).transpose()?.flatten();
    let (Some(trace), Some(content)) = (trace, content) else {
        return Ok(output::conclude(&outcome, false));
    };
    let is_cut = draw(args, &trace, Request { focus, deadline: limits.deadline(), ..Request::new(format, content) })?;
    let Some(foreign) = foreign else { return Ok(output::conclude(&outcome, true).or_limit(is_cut)) };
    foreign.warnings.iter().for_each(|warning| output::remark(format_args!("warning: {warning}.")));
    output::remark(&foreign.verdict);
    Ok(if foreign.fault.is_some() { Exit::NoPlan } else { Exit::Success }.or_limit(is_cut))
}

/// Up to three copies of the picture are held at once. Without a height, it is taken for a square.
fn raster_bytes(Size { width, height }: Size) -> usize {
    3 * size_of::<[u8; 4]>() * usize::from(width) * usize::from(height.unwrap_or(width))
}

fn draw_plan_file(args: &Args, format: Format, file: &Path) -> Result<Exit, Failure> {
    let (Playable { scene, plan, faults, .. }, limits) = (args.scene.open_with_plan(file)?, args.scene.flags.limits());
    let focus = chosen_agent(&scene, args.agent)?;
    let time = step_until(args, plan.last_step(), "plan")? as f32;
    check_writable(&args.out)?;
    let Some(trace) = unsearched(scene, &limits) else {
        output::remark("Nothing written: reached a limit while finding each agent's own best way.");
        return Ok(Exit::Limit);
    };
    let playback = Playback::new(&trace.problem.model, plan);
    let exit = if faults.is_empty() { Exit::Success } else { Exit::NoPlan };
    let request =
        Request { focus, deadline: limits.deadline(), ..Request::new(format, Content::Plan { playback, time }) };
    Ok(exit.or_limit(draw(args, &trace, request)?))
}

/// A trace in which no search has begun: pictures take their scene from one.
pub fn unsearched(scene: Arc<Scene>, limits: &Limits) -> Option<Trace> {
    let (started, shared) = (Instant::now(), OnceLock::new());
    let give_up = |bytes| limits.passed(started.elapsed(), bytes).is_some();
    Recorder::new(&shared, MOST_EVENTS).prepared(&Arc::new(Problem::prepare(scene, &give_up)?));
    shared.into_inner()?.into_inner().ok()
}

/// True if the deadline has cost a GIF some of its frames.
fn draw(args: &Args, trace: &Trace, request: Request) -> Result<bool, Failure> {
    let palette = match args.theme {
        Theme::Light => &Palette::LIGHT,
        Theme::Dark => &Palette::DARK,
    };
    let request = Request { palette, size: args.size, ..request };
    let (mut drawn, mut frames) = (0, 0);
    let bytes = output::with_frame_count(|progress| {
        let mut count = |done, all| {
            (drawn, frames) = (drawn + usize::from(done > 0), all);
            progress(done, all);
        };
        render(trace, &request, &mut count, &Default::default())
    })?;
    write_atomically(&args.out, &bytes)?;
    output::print(format_args!("Wrote {}", shown(&args.out)))?;
    if drawn < frames {
        output::remark(format_args!("The time ran out, so the GIF has {drawn} of its {frames} frames."));
    }
    Ok(drawn < frames)
}

fn step_until(args: &Args, last: usize, what: &str) -> Result<usize, InputError> {
    match args.step {
        Some(step) if step > last => Err(InputError::new(format!("--step {step} is past the end of the {what}"))
            .mend(format!("Use a step from 0 to {last}"))),
        step => Ok(step.unwrap_or(last)),
    }
}

/// `None` if the plan is asked for and there is none.
fn content(args: &Args, trace: &Trace) -> Result<Option<Content>, InputError> {
    let step_until = |last, what| step_until(args, last, what);
    let plan = match trace.outcome().and_then(|outcome| outcome.shown_plan()) {
        _ if args.sheet => return Ok(Some(Content::KeyMoments)),
        _ if args.before_after => return Ok(Some(Content::BeforeAfter)),
        _ if args.naive => &trace.naive_plan,
        Some(plan) if args.plan => plan,
        None if args.plan => return Ok(None),
        _ => {
            let last = Step::new(step_until(trace.last_step().index(), "search")?);
            let fault = trace.finding().filter(|_| args.trace_file.is_some() && args.step.is_none());
            return Ok(Some(Content::Search { step: fault.map_or(last, |finding| finding.step) }));
        }
    };
    let time = step_until(plan.last_step(), "plan")? as f32;
    Ok(Some(Content::Plan { playback: Playback::new(&trace.problem.model, plan.clone()), time }))
}
