//! Fonts, sizes and spacing, each named once. The colours are those of [`Palette`].

use egui::{
    Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Stroke, TextStyle, Visuals, vec2,
};

use super::paint::{bold_family, colour};
use crate::app::state::Settings;
use crate::picture::{Palette, SMALLEST_TEXT, faces, loaded_faces};

pub const SMALL: f32 = SMALLEST_TEXT;
pub const BODY: f32 = 14.0;
pub const HEADING: f32 = 16.0;
pub const CAPTION: f32 = 20.0;
pub const PRESENTING: f32 = 28.0;

/// Between widgets.
pub const GAP: f32 = 6.0;
/// Between cards.
pub const GUTTER: f32 = 10.0;
/// Between a card's border and what it holds.
pub const PADDING: f32 = 12.0;
pub const CARD_RADIUS: f32 = 10.0;
/// The height of a button.
pub const ROW: f32 = 24.0;
/// A window with less height than this has slimmer bars.
pub const LOW_WINDOW: f32 = 680.0;
/// Less width than this has no room for a column beside the map.
pub const NARROW_WINDOW: f32 = 620.0;

pub fn regular(size: f32) -> FontId {
    FontId::proportional(size)
}

pub fn bold(size: f32) -> FontId {
    FontId::new(size, bold_family())
}

/// The solid icons of the player.
pub fn solid_icons(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(SOLID_ICONS.into()))
}

const SOLID_ICONS: &str = "solid icons";

// The whole font would add 150 kB to the page.
egui_phosphor::subset! {
    mod solid {
        use fill::{PAUSE, PLAY};
    }
}

/// A box inside a card.
pub fn inset_frame(palette: &Palette) -> Frame {
    Frame::new().stroke(Stroke::new(1.0, colour(palette.line))).corner_radius(7).inner_margin(8)
}

/// The settings that the context has been given.
#[derive(Default)]
pub struct Applied {
    settings: Option<(bool, f32, bool)>,
    /// How many of the system's it has among its fonts.
    system_faces: Option<usize>,
}

impl Applied {
    /// False if the fonts have only just been set and cannot be used yet.
    pub fn follow(&mut self, context: &Context, settings: &Settings) -> bool {
        let wanted = Some((settings.dark, settings.ui_scale, settings.reduced_motion));
        let loaded = loaded_faces().len();
        if self.system_faces.replace(loaded) != Some(loaded) {
            context.set_fonts(fonts());
            context.request_repaint();
            // The scale is one of our settings, so egui must not change it by itself.
            context.options_mut(|options| options.zoom_with_keyboard = false);
            // There are no context menus, and a finger that rests before it drags must keep its hold.
            context.options_mut(|options| options.input_options.max_click_duration = f64::INFINITY);
        }
        if std::mem::replace(&mut self.settings, wanted) != wanted {
            context.set_theme(if settings.dark { egui::Theme::Dark } else { egui::Theme::Light });
            context.global_style_mut(|style| restyle(style, settings));
            context.set_zoom_factor(settings.ui_scale);
            context.request_repaint();
        }
        context.fonts(|fonts| fonts.families().contains(&bold_family()))
    }
}

pub fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    // egui's own fonts stay for emoji in users' names, and the system's follow for letters that all of ours lack.
    let mut fallbacks = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    for (nth, face) in loaded_faces().into_iter().enumerate() {
        let data = FontData { index: face.index, ..FontData::from_static(face.bytes) };
        fonts.font_data.insert(format!("system {nth}"), data.into());
        fallbacks.push(format!("system {nth}"));
    }
    let mut add = |name: &str, bytes| {
        fonts.font_data.insert(name.into(), FontData::from_static(bytes).into());
        name.to_owned()
    };
    let icons = add("icons", egui_phosphor::Variant::Regular.font_bytes());
    let solid = add(SOLID_ICONS, &solid::fill::FONT);
    let [regular, bold] = [("regular", false), ("bold", true)].map(|(weight, is_bold)| {
        let [inter, dejavu] = faces(is_bold);
        // The icons' font has blank letters of its own, so it must not come before Inter.
        [vec![add(weight, inter), icons.clone(), add(&format!("{weight} fallback"), dejavu)], fallbacks.clone()]
            .concat()
    });
    fonts.families.insert(FontFamily::Name(SOLID_ICONS.into()), [vec![solid], regular.clone()].concat());
    fonts.families.extend([(FontFamily::Proportional, regular), (bold_family(), bold)]);
    fonts
}

fn restyle(style: &mut egui::Style, settings: &Settings) {
    let palette = settings.palette();
    let tone = |share| colour(palette.faded(palette.quiet_ink, share));
    style.text_styles = [
        (TextStyle::Small, regular(SMALL)),
        (TextStyle::Body, regular(BODY)),
        (TextStyle::Button, regular(BODY)),
        (TextStyle::Monospace, regular(BODY)),
        (TextStyle::Heading, bold(HEADING + 2.0)),
    ]
    .into();
    style.spacing.item_spacing = vec2(GAP, 4.0);
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.interact_size.y = ROW;
    style.spacing.combo_width = 60.0;
    style.spacing.indent = 16.0;
    style.spacing.tooltip_width = 320.0;
    style.spacing.slider_rail_height = 5.0;
    style.spacing.menu_margin = egui::Margin::same(8);
    style.spacing.scroll = egui::style::ScrollStyle::thin();
    style.spacing.scroll.fade.strength = 0.0;
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.35;
    style.animation_time = if settings.reduced_motion { 0.0 } else { 0.12 };

    let visuals = &mut style.visuals;
    *visuals = if settings.dark { Visuals::dark() } else { Visuals::light() };
    (visuals.panel_fill, visuals.window_fill) = (colour(palette.background), colour(palette.background));
    visuals.window_stroke = Stroke::new(1.0, colour(palette.stop));
    (visuals.menu_corner_radius, visuals.window_corner_radius) = (CornerRadius::same(8), CornerRadius::same(10));
    visuals.extreme_bg_color = tone(0.06);
    visuals.text_edit_bg_color = Some(tone(0.1));
    visuals.faint_bg_color = tone(0.06);
    visuals.weak_text_color = Some(colour(palette.quiet_ink));
    visuals.hyperlink_color = colour(palette.pick);
    (visuals.error_fg_color, visuals.warn_fg_color) = (colour(palette.alarm), colour(palette.alarm));
    visuals.selection.bg_fill = colour(palette.faded(palette.pick, 0.2));
    visuals.selection.stroke = Stroke::new(1.0, colour(palette.ink));
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    // A blinking cursor would keep the window drawing.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke.color = colour(palette.line);
    for (widget, shade) in [
        (&mut widgets.inactive, 0.11),
        (&mut widgets.hovered, 0.2),
        (&mut widgets.active, 0.27),
        (&mut widgets.open, 0.2),
    ] {
        (widget.bg_fill, widget.weak_bg_fill) = (tone(shade + 0.1), tone(shade));
        (widget.bg_stroke, widget.expansion) = (Stroke::NONE, 0.0);
        (widget.fg_stroke, widget.corner_radius) = (Stroke::new(1.5, colour(palette.ink)), CornerRadius::same(6));
    }
    widgets.noninteractive.fg_stroke.color = colour(palette.ink);
}
