//! A chart as an SVG file, with its plots side by side on one scale, and the legend under them.

use plotters::coord::Shift;
use plotters::coord::combinators::BindKeyPoints;
use plotters::coord::ranged1d::{AsRangedCoord, ValueFormatter};
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{CAVEAT, Chart, ExperimentError, Scale, Series};
use crate::picture::{Colour, Palette};
use crate::scene::AgentId;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;
type Pixel = (i32, i32);

const SIZE: (u32, u32) = (960, 580);
const Y_LABEL_WIDTH: u32 = 84;
const LEGEND_HEIGHT: u32 = 60;
const LEGEND_COLUMNS: i32 = 4;
const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
const PALETTE: &Palette = &Palette::LIGHT;

/// Outlines that differ in shape and size, so that series which coincide all stay visible.
pub(super) const MARKERS: [&[Pixel]; 7] = [
    &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
    &[(0, -6), (6, 4), (-6, 4)],
    &[(0, -7), (7, 0), (0, 7), (-7, 0)],
    &[(-5, -5), (5, 5), (0, 0), (5, -5), (-5, 5), (0, 0)],
    &[(0, 10), (-9, -6), (9, -6)],
    &[(0, -8), (0, 8), (0, 0), (-8, 0), (8, 0), (0, 0)],
    &[(-4, -8), (4, -8), (9, 0), (4, 8), (-4, 8), (-9, 0)],
];

pub fn draw(chart: &Chart) -> Result<String, ExperimentError> {
    let mut svg = String::new();
    let drawn = draw_page(&SVGBackend::with_string(&mut svg, SIZE).into_drawing_area(), chart);
    drawn.map_err(|error| ExperimentError::Chart { name: chart.name.clone(), cause: error.to_string() })?;
    // It is the default, and ImageMagick takes it as an order to fill every line.
    Ok(svg.replace(r#" opacity="1""#, ""))
}

fn draw_page(page: &Area<'_>, chart: &Chart) -> Drawn {
    page.fill(&rgb(PALETTE.background))?;
    page.draw_text(&chart.title, &line_of_text(24, PALETTE.ink), (20, 26))?;
    page.draw_text(CAVEAT, &line_of_text(16, PALETTE.quiet_ink), (20, SIZE.1 as i32 - 18))?;
    let body = page.margin(56, 40, 12, 4);
    let (plots, legend) = body.split_vertically(body.dim_in_pixel().1 - LEGEND_HEIGHT);
    let values = || chart.series.iter().flat_map(|series| &series.points).map(|[_, value]| *value);
    let highest = values().reduce(f64::max).unwrap_or(1.0);
    match chart.metric.scale() {
        Scale::Percent => draw_plots(&plots, chart, with_room(100.0))?,
        Scale::Linear => draw_plots(&plots, chart, with_room(highest.max(1.0)))?,
        Scale::Logarithmic => {
            let decade = |value: f64| 10_f64.powf(value.log10().floor());
            let lowest = values().fold(highest, f64::min);
            draw_plots(&plots, chart, (0.8 * decade(lowest)..12.0 * decade(highest)).log_scale())?;
        }
    }
    draw_legend(&legend, &chart.plots()[0].series)?;
    page.present()
}

/// From 0 to `highest`, with room for the markers at both ends.
fn with_room(highest: f64) -> std::ops::Range<f64> {
    -0.04 * highest..1.04 * highest
}

fn draw_plots<Y>(area: &Area<'_>, chart: &Chart, y_axis: Y) -> Drawn
where
    Y: AsRangedCoord<Value = f64, CoordDescType: ValueFormatter<f64>> + Clone,
{
    let count = chart.plots().len() as u32;
    let borders: Vec<u32> =
        (1..count).map(|nth| Y_LABEL_WIDTH + nth * (area.dim_in_pixel().0 - Y_LABEL_WIDTH) / count).collect();
    for (nth, (area, plot)) in area.split_by_breakpoints(borders, [0_u32; 0]).iter().zip(chart.plots()).enumerate() {
        let y_label_width = if nth == 0 { Y_LABEL_WIDTH } else { 0 };
        if count > 1 {
            area.draw_text(&plot.subject, &line_of_text(19, PALETTE.ink), (y_label_width as i32 + 4, 12))?;
        }
        draw_plot(&area.margin(if count > 1 { 28 } else { 0 }, 0, 0, 18), plot, y_axis.clone(), y_label_width)?;
    }
    Ok(())
}

fn draw_plot<Y>(area: &Area<'_>, chart: &Chart, y_axis: Y, y_label_width: u32) -> Drawn
where
    Y: AsRangedCoord<Value = f64, CoordDescType: ValueFormatter<f64>>,
{
    // In tenths of an agent: plotters labels chosen points only on an axis of whole numbers.
    let tenths = |agents: f64| (10.0 * agents) as i32;
    let ticks: Vec<i32> = chart.agents.iter().map(|&agents| tenths(agents as f64)).collect();
    let (Some(&first), Some(&last)) = (ticks.first(), ticks.last()) else { return Ok(()) };
    let room = (last - first) / 30 + 1;
    let mut plot = ChartBuilder::on(area)
        .x_label_area_size(56)
        .y_label_area_size(y_label_width)
        .build_cartesian_2d((first - room..last + room).with_key_points(ticks), y_axis)?;
    plot.configure_mesh()
        .x_desc(Chart::X_LABEL)
        .y_desc(chart.metric.axis_label())
        .x_label_formatter(&|tenths| (tenths / 10).to_string())
        .y_label_formatter(&|value| ((value * 1e6).round() / 1e6 + 0.0).to_string())
        .y_labels(8)
        .label_style(text(17, PALETTE.ink))
        .axis_style(rgb(PALETTE.quiet_ink))
        .bold_line_style(rgb(PALETTE.line))
        .max_light_lines(0)
        .draw()?;
    let (left, top) = area.get_base_pixel();
    chart.series.iter().try_for_each(|series| {
        let on_page = series.points.iter().map(|&[agents, value]| plot.backend_coord(&(tenths(agents), value)));
        let pixels: Vec<Pixel> = on_page.map(|(x, y)| (x - left, y - top)).collect();
        draw_series(area, series, &pixels, &pixels)
    })
}

fn draw_legend(area: &Area<'_>, series: &[Series]) -> Drawn {
    (0..).zip(series).try_for_each(|(nth, series)| {
        let (x, y) = (Y_LABEL_WIDTH as i32 + 215 * (nth % LEGEND_COLUMNS), 16 + 27 * (nth / LEGEND_COLUMNS));
        draw_series(area, series, &[(x, y), (x + 48, y)], &[(x + 24, y)])?;
        area.draw_text(&series.label, &line_of_text(17, PALETTE.ink), (x + 56, y))
    })
}

fn draw_series(area: &Area<'_>, series: &Series, line: &[Pixel], marked: &[Pixel]) -> Drawn {
    let stroke = rgb(PALETTE.agent(AgentId::new(series.colour))).stroke_width(2);
    match series.is_dashed {
        false => area.draw(&PathElement::new(line, stroke))?,
        true => area.draw(&DashedPathElement::new(line.to_vec(), 9, 5, stroke))?,
    }
    let corners = MARKERS[series.colour % MARKERS.len()];
    marked.iter().try_for_each(|(x, y)| {
        // Going on past the first corner closes the outline without a notch.
        let outline = corners.iter().cycle().take(corners.len() + 2).map(|(right, down)| (x + right, y + down));
        area.draw(&PathElement::new(outline.collect::<Vec<_>>(), stroke))
    })
}

fn rgb(Colour([red, green, blue, _]): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

fn text(size: u32, colour: Colour) -> TextStyle<'static> {
    (FONT, size).into_font().color(&rgb(colour))
}

fn line_of_text(size: u32, colour: Colour) -> TextStyle<'static> {
    text(size, colour).pos(Pos::new(HPos::Left, VPos::Center))
}
