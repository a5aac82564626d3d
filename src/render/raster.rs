//! From SVG to pixels.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, Resolvers, Tree};

use super::RenderError;
use super::fonts::Fonts;

pub fn rasterise(svg: &str) -> Result<Pixmap, RenderError> {
    let tree = parse(svg)?;
    let size = tree.size().to_int_size();
    let mut pixels = Pixmap::new(size.width(), size.height()).ok_or(RenderError::failed("it has no area"))?;
    resvg::render(&tree, Transform::identity(), &mut pixels.as_mut());
    Ok(pixels)
}

pub fn rasterise_over(svg: &str, mut pixels: Pixmap) -> Result<Pixmap, RenderError> {
    resvg::render(&parse(svg)?, Transform::identity(), &mut pixels.as_mut());
    Ok(pixels)
}

/// The program's icon, `side` pixels square, as RGBA with straight alpha. Empty if `side` is 0.
pub fn icon(side: u32) -> Vec<u8> {
    let (Ok(tree), Some(mut pixels)) = (parse(include_str!("../../assets/icon.svg")), Pixmap::new(side, side)) else {
        return Vec::new();
    };
    let scale = side as f32 / tree.size().width();
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixels.as_mut());
    pixels.take_demultiplied()
}

fn parse(svg: &str) -> Result<Tree, RenderError> {
    let resolvers = Resolvers { font: &Fonts, ..Resolvers::default() };
    Tree::from_str(svg, &Options::default(), &resolvers).map_err(RenderError::failed)
}
