//! A material that only shows a mesh's own colours. In software it is far cheaper than `ColorMaterial`.

use bevy::prelude::*;
use bevy::render::render_resource::AsBindGroup;
use bevy::sprite_render::{AlphaMode2d, Material2d};

#[derive(Asset, TypePath, AsBindGroup, Clone)]
pub struct VertexColours {}

impl Material2d for VertexColours {
    fn alpha_mode(&self) -> AlphaMode2d {
        AlphaMode2d::Blend
    }
}
