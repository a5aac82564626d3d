//! The map as a few meshes, rebuilt only when their shapes change.

use std::sync::Arc;

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::NoFrustumCulling;
use bevy::ecs::system::SystemParam;
use bevy::image::{ImageFilterMode, ImageSampler, ImageSamplerDescriptor};
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::render::renderer::RenderDevice;
use bevy::sprite_render::{AlphaMode2d, Material2d};
use bevy::window::PrimaryWindow;
use bevy_egui::EguiContext;

use super::Session;
use super::material::VertexColours;
use super::tessellate::{Triangles, tessellate};
use crate::app::panels::map::MapLayer;
use crate::picture::{self, Colour, Shape};
use crate::scene::{Grid, StopId};

/// One mesh on the screen.
struct Sheet {
    entity: Entity,
    mesh: Handle<Mesh>,
}

struct Layer {
    lines: Sheet,
    walls: Sheet,
    /// What the meshes were made from, and at how many pixels for each point.
    source: Option<(MapLayer, f32)>,
}

#[derive(Default)]
pub struct Layers {
    layers: Vec<Layer>,
    line_material: Handle<VertexColours>,
    wall_material: Handle<ColorMaterial>,
    /// What the walls' texture shows.
    walls: Option<(Grid, Colour)>,
}

#[derive(SystemParam)]
pub struct Stage<'w, 's> {
    commands: Commands<'w, 's>,
    meshes: ResMut<'w, Assets<Mesh>>,
    materials: ResMut<'w, Assets<ColorMaterial>>,
    plain_materials: ResMut<'w, Assets<VertexColours>>,
    images: ResMut<'w, Assets<Image>>,
    device: Res<'w, RenderDevice>,
}

pub fn update_meshes(
    session: NonSend<Session>,
    window: Single<&Window, With<PrimaryWindow>>,
    camera: Single<(&mut EguiContext, &mut Transform)>,
    mut stage: Stage,
    mut state: Local<Layers>,
) {
    let (mut context, mut camera) = camera.into_inner();
    let (zoom, pixels_per_point) = (context.get_mut().zoom_factor(), context.get_mut().pixels_per_point());
    // The world is measured in egui's points, from the top left corner downwards.
    let middle = Vec3::new(window.width(), window.height(), 0.0) / (2.0 * zoom);
    camera.set_if_neq(Transform::from_translation(middle).with_scale(Vec3::new(1.0 / zoom, -1.0 / zoom, 1.0)));

    state.spawn(session.screen.maps.layers.len(), &mut stage);
    let background = session.app.settings.palette().background;
    for index in 0..state.layers.len() {
        state.update(index, session.screen.maps.layers.get(index), pixels_per_point, background, &mut stage);
    }
}

impl Layers {
    /// Until there are so many. One that is no longer needed is hidden.
    fn spawn(&mut self, count: usize, stage: &mut Stage) {
        if self.layers.is_empty() && count > 0 {
            self.line_material = stage.plain_materials.add(VertexColours {});
            self.wall_material = stage.materials.add(ColorMaterial { alpha_mode: AlphaMode2d::Blend, ..default() });
        }
        for depth in (self.layers.len()..count).map(|index| index as f32) {
            let (lines, walls) = (
                Sheet::new(self.line_material.clone(), depth, stage),
                Sheet::new(self.wall_material.clone(), depth + 0.5, stage),
            );
            self.layers.push(Layer { lines, walls, source: None });
        }
    }

    fn update(
        &mut self,
        index: usize,
        wanted: Option<&MapLayer>,
        pixels_per_point: f32,
        background: Colour,
        stage: &mut Stage,
    ) {
        let identity = |layer: &MapLayer, scale: f32| (Arc::as_ptr(&layer.shapes), layer.clip, scale);
        let made = self.layers[index].source.as_ref().map(|(layer, scale)| identity(layer, *scale));
        if made == wanted.map(|layer| identity(layer, pixels_per_point)) {
            return;
        }
        let triangles = wanted.map(|layer| tessellate(&layer.shapes, layer.clip, pixels_per_point, background));
        let mut areas = Vec::new();
        for shape in wanted.iter().flat_map(|layer| layer.shapes.iter()) {
            if let Shape::Walls { grid, area, colour } = shape {
                // Every map on view shows one grid, but for a moment after an edit. The first decides.
                if index == 0 {
                    self.paint_walls(grid, *colour, stage);
                }
                areas.push((*area, colour.opacity()));
            }
        }
        let walls = wanted.filter(|_| !areas.is_empty()).map(|layer| wall_mesh(&areas, layer.clip));
        let layer = &mut self.layers[index];
        layer.lines.show(triangles.filter(|triangles| !triangles.indices.is_empty()).map(line_mesh), stage);
        layer.walls.show(walls, stage);
        layer.source = wanted.map(|layer| (layer.clone(), pixels_per_point));
    }

    /// One pixel for each stop, so that a map of millions pans like a small one.
    fn paint_walls(&mut self, grid: &Grid, colour: Colour, stage: &mut Stage) {
        if self.walls.as_ref().is_some_and(|(painted, ink)| painted == grid && *ink == colour) {
            return;
        }
        self.walls = Some((grid.clone(), colour));
        // WebGL2 promises only 2048 pixels a side, so there two stops each way may have to share one.
        let shared = grid.width().max(grid.height()).div_ceil(stage.device.limits().max_texture_dimension_2d);
        let [width, height] = [grid.width(), grid.height()].map(|side| side.div_ceil(shared));
        let size = Extent3d { width, height, depth_or_array_layers: 1 };
        let pixel = |wall: StopId| (wall.0 / grid.width() / shared * width + wall.0 % grid.width() / shared) as usize;
        let mut pixels = colour.with_opacity(0.0).0.repeat(size.width as usize * size.height as usize);
        grid.blocked().for_each(|wall| pixels[4 * pixel(wall) + 3] = u8::MAX);
        let mut image = Image::new(
            size,
            TextureDimension::D2,
            pixels,
            TextureFormat::Rgba8UnormSrgb,
            RenderAssetUsages::RENDER_WORLD,
        );
        image.sampler = ImageSampler::Descriptor(ImageSamplerDescriptor {
            min_filter: ImageFilterMode::Linear,
            ..ImageSamplerDescriptor::nearest()
        });
        let texture = stage.images.add(image);
        if let Some(mut material) = stage.materials.get_mut(&self.wall_material) {
            material.texture = Some(texture);
        }
    }
}

impl Sheet {
    fn new<M: Material2d>(material: Handle<M>, depth: f32, stage: &mut Stage) -> Self {
        let (mesh, place) = (stage.meshes.reserve_handle(), Transform::from_xyz(0.0, 0.0, depth));
        let parts = (Mesh2d(mesh.clone()), MeshMaterial2d(material), place, NoFrustumCulling, Visibility::Hidden);
        Self { entity: stage.commands.spawn(parts).id(), mesh }
    }

    fn show(&self, mesh: Option<Mesh>, stage: &mut Stage) {
        let is_shown = mesh.is_some_and(|mesh| stage.meshes.insert(&self.mesh, mesh).is_ok());
        stage.commands.entity(self.entity).insert(if is_shown { Visibility::Visible } else { Visibility::Hidden });
    }
}

fn mesh(positions: Vec<[f32; 3]>, indices: Vec<u32>) -> Mesh {
    Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_indices(Indices::U32(indices))
}

fn line_mesh(Triangles { positions, colours, indices }: Triangles) -> Mesh {
    mesh(positions, indices).with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
}

/// The walls' texture once in each of `areas`, at its opacity and as far as it lies within `clip`.
fn wall_mesh(areas: &[(picture::Rect, f32)], clip: picture::Rect) -> Mesh {
    let (mut positions, mut texture_points, mut indices) = (Vec::new(), Vec::new(), Vec::new());
    let mut tints = Vec::new();
    for &(area, opacity) in areas {
        tints.extend([[1.0, 1.0, 1.0, opacity]; 4]);
        indices.extend([0, 1, 2, 0, 2, 3].map(|corner| corner + positions.len() as u32));
        for at in (picture::Rect { min: clip.nearest(area.min), max: clip.nearest(area.max) }).corners() {
            positions.push([at.x, at.y, 0.0]);
            texture_points.push([(at.x - area.min.x) / area.size().x, (at.y - area.min.y) / area.size().y]);
        }
    }
    mesh(positions, indices)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, texture_points)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, tints)
}
