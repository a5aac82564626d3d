// Draws egui's triangles in place of bevy_egui's shader, whose bindings it keeps.
//
// egui expects colours to be blended as sRGB, but Bevy blends them as light. Left alone, that thins dark text, greys
// translucent colours and puts a dark fringe on pale shapes. Here the opacity is bent so that the two nearly agree.

struct Placement {
    scale: vec2<f32>,
    offset: vec2<f32>,
}

struct Fragment {
    @builtin(position) position: vec4<f32>,
    // Premultiplied sRGB.
    @location(0) colour: vec4<f32>,
    @location(1) glyph_point: vec2<f32>,
}

@group(0) @binding(0) var<uniform> placement: Placement;
// The font's atlas is the only texture, so only its coverage is read.
@group(1) @binding(0) var glyphs: texture_2d<f32>;
@group(1) @binding(1) var glyph_sampler: sampler;

@vertex
fn vs_main(@location(0) point: vec2<f32>, @location(1) glyph_point: vec2<f32>, @location(2) colour: vec4<f32>) -> Fragment {
    return Fragment(vec4(point * placement.scale + placement.offset, 0.0, 1.0), colour, glyph_point);
}

@fragment
fn fs_main(fragment: Fragment) -> @location(0) vec4<f32> {
    let srgb = min(fragment.colour.rgb / max(fragment.colour.a, 0.001), vec3(1.0));
    let light = select(pow((srgb + 0.055) / 1.055, vec3(2.4)), srgb / 12.92, srgb < vec3(0.04045));
    let cover = fragment.colour.a * textureSample(glyphs, glyph_sampler, fragment.glyph_point).a;
    // Dark ink needs more opacity than it asks for, and light ink less.
    let bend = max(1.0 - 1.6 * dot(light, vec3(0.21, 0.72, 0.07)), -0.5);
    let opacity = cover + bend * cover * (1.0 - cover);
    return vec4(light * opacity, opacity);
}
