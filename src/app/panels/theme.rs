//! Fonts, sizes and spacing, in one place.

use egui::{
    Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Frame, Margin, Stroke, TextStyle, Visuals,
    vec2,
};

use super::paint::colour;
use crate::app::state::Settings;
use crate::picture::Palette;

pub const BODY: f32 = 14.0;
pub const SMALL: f32 = 12.0;
pub const HEADING: f32 = 16.0;
pub const PRESENTING: f32 = 23.0;
pub const GAP: f32 = 6.0;

pub fn bold() -> FontFamily {
    FontFamily::Name("bold".into())
}

/// The face of the picture files, so that the map looks the same in both.
pub fn map_face() -> FontFamily {
    FontFamily::Name("map".into())
}

/// It has no fill: the window is cleared to the panels' colour, which in software is cheaper than filling them.
pub fn panel_frame() -> Frame {
    Frame::new().inner_margin(Margin::symmetric(10, 6))
}

/// A box that stands out from its panel.
pub fn card_frame(palette: &Palette) -> Frame {
    Frame::new()
        .fill(colour(palette.background))
        .stroke(Stroke::new(1.0, colour(palette.line)))
        .corner_radius(6)
        .inner_margin(8)
}

/// The settings that the context has been given.
#[derive(Default)]
pub struct Applied(Option<(bool, f32, bool)>);

impl Applied {
    /// False if the fonts have only just been set and cannot be used yet.
    pub fn follow(&mut self, context: &Context, settings: &Settings) -> bool {
        let wanted = Some((settings.dark, settings.ui_scale, settings.reduced_motion));
        if self.0.is_none() {
            context.set_fonts(fonts());
            // The scale is one of our settings, so egui must not change it by itself.
            context.options_mut(|options| options.zoom_with_keyboard = false);
        }
        if std::mem::replace(&mut self.0, wanted) != wanted {
            context.set_theme(if settings.dark { egui::Theme::Dark } else { egui::Theme::Light });
            context.global_style_mut(|style| restyle(style, settings));
            context.set_zoom_factor(settings.ui_scale);
            context.request_repaint();
        }
        context.fonts(|fonts| fonts.families().contains(&bold()))
    }
}

pub fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    // egui's own fonts stay as fallbacks, for the icons of the player.
    let fallbacks = fonts.families.get(&FontFamily::Proportional).cloned().unwrap_or_default();
    for (family, name, bytes) in [
        (FontFamily::Proportional, "text", dejavu::sans_condensed::regular()),
        (bold(), "bold", dejavu::sans_condensed::bold()),
        (map_face(), "map", dejavu::sans::regular()),
    ] {
        fonts.font_data.insert(name.into(), FontData::from_static(bytes).into());
        fonts.families.insert(family, [&[name.into()], &fallbacks[..]].concat());
    }
    fonts
}

fn restyle(style: &mut egui::Style, settings: &Settings) {
    let palette = settings.palette();
    let tone = |share| colour(palette.panel.mixed(palette.ink, share));
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(SMALL)),
        (TextStyle::Body, FontId::proportional(BODY)),
        (TextStyle::Button, FontId::proportional(BODY)),
        (TextStyle::Monospace, FontId::monospace(SMALL)),
        (TextStyle::Heading, FontId::new(HEADING, bold())),
    ]
    .into();
    style.spacing.item_spacing = vec2(GAP, 4.0);
    style.spacing.button_padding = vec2(GAP, 2.0);
    style.spacing.interact_size.y = 21.0;
    style.spacing.combo_width = 60.0;
    style.spacing.indent = 14.0;
    style.spacing.tooltip_width = 320.0;
    style.spacing.scroll = egui::style::ScrollStyle::thin();
    style.spacing.scroll.fade.strength = 0.0;
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.3;
    style.animation_time = if settings.reduced_motion { 0.0 } else { 0.12 };

    let visuals = &mut style.visuals;
    *visuals = if settings.dark { Visuals::dark() } else { Visuals::light() };
    (visuals.panel_fill, visuals.window_fill) = (colour(palette.panel), colour(palette.panel));
    visuals.extreme_bg_color = colour(palette.background);
    visuals.text_edit_bg_color = Some(tone(0.08));
    visuals.faint_bg_color = tone(0.04);
    visuals.weak_text_color = Some(colour(palette.quiet_ink));
    visuals.hyperlink_color = colour(palette.pick);
    (visuals.error_fg_color, visuals.warn_fg_color) = (colour(palette.alarm), colour(palette.alarm));
    visuals.selection.bg_fill = colour(palette.panel.mixed(palette.pick, 0.3));
    visuals.selection.stroke = Stroke::new(1.0, colour(palette.ink));
    visuals.slider_trailing_fill = true;
    // A blinking cursor would keep the window drawing.
    visuals.text_cursor.blink = false;
    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke.color = tone(0.14);
    (widgets.inactive.bg_fill, widgets.inactive.weak_bg_fill) = (tone(0.14), tone(0.08));
    for widget in [
        &mut widgets.noninteractive,
        &mut widgets.inactive,
        &mut widgets.hovered,
        &mut widgets.active,
        &mut widgets.open,
    ] {
        (widget.fg_stroke.color, widget.corner_radius) = (colour(palette.ink), CornerRadius::same(4));
    }
}
