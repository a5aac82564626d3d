//! The paper's experiments: their settings, charts that fill in, and trials to open.

use std::time::Duration;

use egui::{ProgressBar, ScrollArea, Ui};
use egui_plot::{GridMark, Legend, Line, LineStyle, Plot, Points};

use crate::app::panels::View;
use crate::app::panels::widgets::{choice, hint, number_field, options, primary, strong, whole_number};
use crate::app::state::{Departure, FileCommand, Purpose, Study, StudyCommand};
use crate::experiment::{CAVEAT, Chart, Experiment, Row, Scale, Settings, charts};
use crate::scene::{AgentId, counted};

const LIST_WIDTH: f32 = 410.0;

#[derive(Default)]
pub struct Choices {
    settings: Option<(Experiment, Settings)>,
    chart: usize,
    /// Only the trials with this many agents are listed.
    agents: Option<usize>,
    /// With the experiment and the number of rows that they were made from.
    charts: Option<(Experiment, usize, Vec<Chart>)>,
}

pub fn show(ui: &mut Ui, view: &View<'_>, choices: &mut Choices, room: f32) {
    let top = ui.cursor().top();
    // An experiment that has been run shows the settings of that run.
    let with_settings = |it| (it, view.app.studies.study(it).map_or(Settings::default_for(it), |study| study.settings));
    let (experiment, settings) = choices.settings.get_or_insert_with(|| with_settings(Experiment::ALL[0]));
    let titles = Experiment::ALL.map(|experiment| (experiment, experiment.title(), experiment.description()));
    if let Some(chosen) = ui.horizontal_wrapped(|ui| options(ui, *experiment, &titles)).inner {
        ((*experiment, *settings), choices.chart, choices.agents) = (with_settings(chosen), 0, None);
    }
    let experiment = *experiment;
    hint(ui, &format!("{}. {CAVEAT}", experiment.description()));
    let study = view.app.studies.study(experiment);
    let rows = study.map(Study::rows);
    let rows = rows.as_deref().map_or(&[][..], Vec::as_slice);
    ui.horizontal_wrapped(|ui| controls(ui, view, experiment, settings, study, rows.len()));

    choices.charts.take_if(|(of, count, _)| (*of, *count) != (experiment, rows.len()));
    let plots = || charts(experiment, rows).iter().flat_map(Chart::plots).cloned().collect();
    let (.., charts) = choices.charts.get_or_insert_with(|| (experiment, rows.len(), plots()));
    let height = (room - (ui.cursor().top() - top) - 34.0).max(120.0);
    ui.horizontal_top(|ui| {
        let width = (ui.available_width() - LIST_WIDTH).max(ui.available_width() * 0.55);
        ui.vertical(|ui| {
            ui.set_width(width);
            choices.chart = choice(ui, "Chart", choices.chart, 0..charts.len(), |index| charts[index].title.clone())
                .unwrap_or(choices.chart);
            choices.agents = plot(ui, view, &charts[choices.chart], height).or(choices.agents);
        });
        ui.vertical(|ui| trials(ui, view, rows, &mut choices.agents, height));
    });
}

fn controls(
    ui: &mut Ui,
    view: &View<'_>,
    experiment: Experiment,
    settings: &mut Settings,
    study: Option<&Study>,
    done: usize,
) {
    let is_running = study.is_some_and(Study::is_running);
    ui.add_enabled_ui(!is_running, |ui| {
        let label = ui.label("Trials");
        whole_number(ui, &mut settings.trials, 1..=Settings::MOST_TRIALS).labelled_by(label.id);
        let label = ui.label("Time limit");
        let mut seconds = settings.time_limit.as_secs_f64();
        let field = number_field(ui, &mut seconds, 0.01..=3600.0);
        ui.add(field.speed(0.02).suffix(" s")).labelled_by(label.id);
        settings.time_limit = Duration::try_from_secs_f64(seconds).unwrap_or(settings.time_limit);
        let label = ui.label("Seed");
        whole_number(ui, &mut settings.seed, 0..=u64::MAX).labelled_by(label.id);
    });
    if is_running {
        view.ask_if(ui.button(strong("Stop")).clicked(), StudyCommand::Stop);
    } else {
        let other = view.app.studies.running().map(|study| format!("Stop “{}” and run", study.experiment.title()));
        let run = primary(ui, view, other.as_deref().unwrap_or("Run"));
        view.ask_if(run.clicked(), StudyCommand::Run(experiment, *settings));
    }
    if let Some(study) = study {
        let trials = counted(study.settings.trials, "trial");
        let total = experiment.row_count(study.settings.trials);
        ui.add(
            ProgressBar::new(done as f32 / total as f32)
                .desired_width(300.0)
                .text(format!("{done} of {total} searches: {trials}, seed {}", study.settings.seed)),
        );
        let save = ui.add_enabled(done > 0, egui::Button::new("Save CSV and charts…"));
        view.ask_if(save.clicked(), FileCommand::Browse(Purpose::SaveExperiment(experiment)));
    }
}

/// Gives the number of agents that was clicked.
fn plot(ui: &mut Ui, view: &View<'_>, chart: &Chart, height: f32) -> Option<usize> {
    let (scale, metric) = (chart.metric.scale(), chart.metric);
    let lifted = |value: f64| if scale == Scale::Logarithmic { value.max(1e-5).log10() } else { value };
    let lowered = move |height: f64| if scale == Scale::Logarithmic { 10f64.powf(height) } else { height };
    let (first, last) = (*chart.agents.first()? as f64, *chart.agents.last()? as f64);
    // Room on the right, so that the legend covers no data.
    let plot =
        Plot::new(&chart.name).height(height).include_x(first).include_x(last + (last - first) * 0.42).include_y(0.0);
    let plot = plot
        .include_y(if scale == Scale::Percent { 100.0 } else { 0.0 })
        .legend(Legend::default().follow_insertion_order(true));
    let plot =
        plot.x_axis_label(Chart::X_LABEL).y_axis_label(metric.axis_label()).y_axis_min_width(44.0).allow_scroll(false);
    let plot = plot.y_axis_formatter(move |mark, _| metric.format(lowered(mark.value))).show_x(false).show_y(false);
    let marks =
        |_| chart.agents.iter().map(|&agents| GridMark { value: agents as f64, step_size: last - first }).collect();
    let shown = plot.x_grid_spacer(marks).show_grid([false, true]).show(ui, |plot| {
        for series in &chart.series {
            let points: Vec<[f64; 2]> = series.points.iter().map(|&[agents, value]| [agents, lifted(value)]).collect();
            let ink = view.agent_colour(AgentId::new(series.colour));
            let (style, sample) =
                if series.is_dashed { (LineStyle::dashed_loose(), "╌╌") } else { (LineStyle::Solid, "──") };
            let label = format!("{sample} {}", series.label);
            plot.line(Line::new(&label, points.clone()).color(ink).style(style).width(2.0));
            plot.points(Points::new(label, points).color(ink).radius(3.0));
        }
        plot.pointer_coordinate()
    });
    let clicked = shown.inner.filter(|_| shown.response.clicked())?;
    chart.agents.iter().copied().min_by_key(|&agents| (agents as f64 - clicked.x).abs() as u64)
}

fn trials(ui: &mut Ui, view: &View<'_>, rows: &[Row], agents: &mut Option<usize>, height: f32) {
    ui.horizontal(|ui| {
        ui.label(strong(agents.map_or("Trials".into(), |agents| format!("Trials with {agents} agents"))));
        agents.take_if(|_| ui.small_button("Show all").clicked());
    });
    let listed: Vec<&Row> = rows.iter().filter(|row| agents.is_none_or(|agents| agents == row.agents)).collect();
    hint(
        ui,
        if rows.is_empty() {
            "Press Run. Trials are listed here as they finish."
        } else {
            "Click a trial to step through it, or the chart to narrow this list."
        },
    );
    ui.spacing_mut().item_spacing.y = 1.0;
    let list = ScrollArea::vertical()
        .id_salt("trials")
        .auto_shrink(false)
        .max_height(height - 30.0)
        .min_scrolled_height(height - 30.0);
    list.show_rows(ui, ui.spacing().interact_size.y, listed.len(), |ui, range| {
        for row in &listed[range] {
            if ui.add(egui::Button::selectable(false, egui::RichText::new(row.label()).small()).truncate()).clicked() {
                view.ask(FileCommand::Leave(Departure::New(Box::new(row.scene()))));
            }
        }
    });
}
