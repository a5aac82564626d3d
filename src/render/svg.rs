//! Writes shapes and text as SVG, in the plain subset that browsers and slide programs all read alike.

use std::fmt::{self, Display, Write};

use super::walls::wall_layers;
use crate::picture::{Anchor, Colour, Pos, RAISED_SIZE, Rect, Shape, Stroke, TextStyle, runs};

/// The space to draw in, and how many pixels it becomes.
#[derive(Clone, Copy, Debug)]
pub struct Paper {
    pub extent: Pos,
    pub pixels: [u16; 2],
}

pub struct Svg {
    markup: String,
    clips: usize,
}

impl Svg {
    /// Lines are laid out for Inter. The other fonts are about as wide or narrower, so they fit too.
    pub fn new(paper: Paper) -> Self {
        let ([width, height], extent) = (paper.pixels, Pair(paper.extent));
        let markup = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {extent}\" \
             preserveAspectRatio=\"none\" font-family=\"Inter, Helvetica, Arial, sans-serif\" \
             stroke-linejoin=\"round\" fill=\"none\">\n"
        );
        Self { markup, clips: 0 }
    }

    pub fn finish(self) -> String {
        self.markup + "</svg>\n"
    }

    fn line(&mut self, markup: fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.markup, "{markup}");
    }

    /// The name that a browser's tab and a screen reader give the picture.
    pub fn title(&mut self, title: &str) {
        self.line(format_args!("<title>{}</title>", Escaped(title)));
    }

    pub fn rect(&mut self, rect: Rect, radius: f32, colour: Colour) {
        self.line(format_args!(r#"<rect {} rx="{radius}"{}/>"#, Bounds(rect), Paint("fill", colour)));
    }

    /// One line, centred in height on `at`.
    pub fn text(&mut self, at: Pos, text: &str, style: TextStyle, anchor: Anchor) {
        // Not every program heeds `dominant-baseline` and `baseline-shift`, so heights are worked out here.
        let (x, y, rise) = (Short(at.x), Short(at.y + style.size * 0.36), style.size * 0.38);
        let mut was_raised = false;
        let span = |(run, is_raised)| {
            let run = Escaped(run);
            match (std::mem::replace(&mut was_raised, is_raised), is_raised) {
                (_, true) => {
                    format!(
                        r#"<tspan dy="{}" font-size="{}">{run}</tspan>"#,
                        Short(-rise),
                        Short(style.size * RAISED_SIZE)
                    )
                }
                (true, false) => format!(r#"<tspan dy="{}">{run}</tspan>"#, Short(rise)),
                (false, false) => run.to_string(),
            }
        };
        let spans: String = runs(text).into_iter().map(span).collect();
        let anchor = if anchor == Anchor::Middle { r#" text-anchor="middle""# } else { "" };
        let weight = if style.is_bold { r#" font-weight="600""# } else { "" };
        let (size, fill) = (Short(style.size), Paint("fill", style.colour));
        self.line(format_args!(r#"<text x="{x}" y="{y}" font-size="{size}"{weight}{anchor}{fill}>{spans}</text>"#));
    }

    /// Draws `shapes`, cut off at the border of `area`.
    pub fn clipped(&mut self, area: Rect, shapes: &[Shape]) {
        let id = self.clips;
        self.clips += 1;
        self.line(format_args!(r#"<clipPath id="map{id}"><rect {}/></clipPath>"#, Bounds(area)));
        self.line(format_args!(r#"<g clip-path="url(#map{id})">"#));
        self.shapes(area, shapes);
        self.line(format_args!("</g>"));
    }

    /// Draws `shapes` with their origin moved to `corner`.
    pub fn shifted(&mut self, corner: Pos, shapes: &[Shape]) {
        if !shapes.is_empty() {
            self.line(format_args!(r#"<g transform="translate({})">"#, Pair(corner)));
            self.shapes(Rect::default(), shapes);
            self.line(format_args!("</g>"));
        }
    }

    /// Walls outside `area` are left out.
    pub fn shapes(&mut self, area: Rect, shapes: &[Shape]) {
        let (texts, others): (Vec<_>, Vec<_>) = shapes.iter().partition(|shape| matches!(shape, Shape::Text { .. }));
        others.into_iter().chain(texts).for_each(|shape| self.shape(area, shape));
    }

    fn shape(&mut self, visible: Rect, shape: &Shape) {
        match shape {
            Shape::Line { points, stroke, dash } => {
                let dash = dash.map(|dash| format!(r#" stroke-dasharray="{}""#, Short(dash))).unwrap_or_default();
                self.line(format_args!(r#"<path d="M{}"{}{dash}/>"#, Points(points), Style(None, Some(*stroke))));
            }
            Shape::Circle { center, radius, fill, stroke } => {
                let [x, y, radius] = [center.x, center.y, *radius].map(Short);
                self.line(format_args!(r#"<circle cx="{x}" cy="{y}" r="{radius}"{}/>"#, Style(*fill, *stroke)));
            }
            Shape::Polygon { points, fill, stroke } => {
                self.line(format_args!(r#"<path d="M{}z"{}/>"#, Points(points), Style(*fill, *stroke)));
            }
            Shape::Text { at, text, style, anchor, backing } => {
                if let Some(backing) = backing {
                    self.rect(Rect::centred(*at, style.half_extent(text, true)), 7.0, *backing);
                }
                self.text(*at, text, *style, *anchor);
            }
            Shape::Walls { grid, area, colour } => {
                for layer in wall_layers(grid, *area, visible) {
                    let (origin, side, paint) =
                        (Pair(area.min), layer.side, colour.with_opacity(layer.opacity * colour.opacity()));
                    self.line(format_args!(
                        r#"<path transform="translate({origin}) scale({side})" shape-rendering="crispEdges"{} d="{}"/>"#,
                        Paint("stroke", paint),
                        layer.path
                    ));
                }
            }
        }
    }
}

/// Any text as XML character data.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            '\t' | '\n' | '\r' => out.write_char(' '),
            // XML has no way at all to write these.
            '\0'..='\u{1F}' | '\u{FFFE}' | '\u{FFFF}' => out.write_char(char::REPLACEMENT_CHARACTER),
            _ => out.write_char(letter),
        })
    }
}

/// A length to the tenth of a pixel.
struct Short(f32);

impl Display for Short {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns -0 into 0.
        write!(out, "{}", (self.0 * 10.0).round() / 10.0 + 0.0)
    }
}

struct Pair(Pos);

impl Display for Pair {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} {}", Short(self.0.x), Short(self.0.y))
    }
}

struct Points<'a>(&'a [Pos]);

impl Display for Points<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .iter()
            .enumerate()
            .try_for_each(|(nth, &at)| write!(out, "{}{}", if nth > 0 { "L" } else { "" }, Pair(at)))
    }
}

struct Bounds(Rect);

impl Display for Bounds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y, width, height] = [self.0.min.x, self.0.min.y, self.0.size().x, self.0.size().y].map(Short);
        write!(out, r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
    }
}

/// A `fill` or `stroke` attribute, with its opacity.
struct Paint(&'static str, Colour);

impl Display for Paint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(name, colour @ Colour([.., alpha])) = *self;
        write!(out, r#" {name}="{colour}""#)?;
        if alpha < u8::MAX { write!(out, r#" {name}-opacity="{:.2}""#, f32::from(alpha) / 255.0) } else { Ok(()) }
    }
}

struct Style(Option<Colour>, Option<Stroke>);

impl Display for Style {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |fill| Paint("fill", fill).fmt(out))?;
        self.1.map_or(Ok(()), |line| {
            write!(out, r#"{} stroke-width="{}""#, Paint("stroke", line.colour), Short(line.width))
        })
    }
}
