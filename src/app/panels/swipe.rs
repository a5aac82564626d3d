//! Wheels, trackpads and touch screens: a wheel's notch or a pinch zooms, and two fingers pan.

use egui::{Event, Key, MouseWheelUnit, Response, Vec2};

use super::widgets::arrow_presses;

/// For a trackpad that reports lines, as under X11.
const POINTS_A_LINE: f32 = 40.0;
const ZOOM_A_NOTCH: f32 = 1.18;
const POINTS_A_KEY: f32 = 40.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Swipe {
    pub pan: Vec2,
    pub zoom: f32,
}

impl Swipe {
    /// What the wheel or the fingers have done over a view, or the keys while it has the focus.
    pub fn over(response: &Response) -> Self {
        let mut swipe = response.ctx.input(|input| Self::of(if response.hovered() { &input.events } else { &[] }));
        if let Some(fingers) = response.ctx.multi_touch().filter(|fingers| response.rect.contains(fingers.start_pos)) {
            swipe = Self { pan: fingers.translation_delta, zoom: fingers.zoom_delta };
        }
        swipe.pan -=
            arrow_presses(response, [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown]) * POINTS_A_KEY;
        if response.has_focus() {
            let presses = |key| {
                response.ctx.input(|input| if input.modifiers.command { 0 } else { input.num_presses(key) as i32 })
            };
            swipe.zoom *= ZOOM_A_NOTCH.powi(presses(Key::Plus) + presses(Key::Equals) - presses(Key::Minus));
        }
        swipe
    }

    fn of(events: &[Event]) -> Self {
        let mut swipe = Self { pan: Vec2::ZERO, zoom: 1.0 };
        for event in events {
            match *event {
                Event::Zoom(factor) => swipe.zoom *= factor,
                Event::MouseWheel { unit, delta, modifiers, .. } => {
                    let lines = if unit == MouseWheelUnit::Point { delta / POINTS_A_LINE } else { delta };
                    // Only a wheel moves by whole lines. Windows sends a pinch as a wheel with Ctrl.
                    let is_notch = unit != MouseWheelUnit::Point && delta.x == 0.0 && delta.y.fract() == 0.0;
                    match is_notch || modifiers.ctrl || modifiers.command {
                        true => swipe.zoom *= ZOOM_A_NOTCH.powf(lines.y),
                        false => swipe.pan += lines * POINTS_A_LINE,
                    }
                }
                _ => {}
            }
        }
        swipe
    }
}

#[cfg(test)]
mod tests {
    use egui::{Modifiers, TouchPhase, vec2};

    use super::*;

    #[test]
    fn two_fingers_pan_while_a_wheel_and_a_pinch_zoom() {
        let wheel = |unit, delta, modifiers| Event::MouseWheel { unit, delta, modifiers, phase: TouchPhase::Move };
        let swipes = [
            wheel(MouseWheelUnit::Point, vec2(0.0, 20.0), Modifiers::NONE),
            wheel(MouseWheelUnit::Line, vec2(0.25, 0.5), Modifiers::NONE),
            wheel(MouseWheelUnit::Line, vec2(0.0, 1.0), Modifiers::NONE),
            wheel(MouseWheelUnit::Point, vec2(0.0, 40.0), Modifiers::CTRL),
            Event::Zoom(1.5),
        ]
        .map(|event| Swipe::of(&[event]))
        .map(|Swipe { pan, zoom }| (pan.x, pan.y, zoom));
        assert_eq!(swipes, [(0.0, 20.0, 1.0), (10.0, 20.0, 1.0), (0.0, 0.0, 1.18), (0.0, 0.0, 1.18), (0.0, 0.0, 1.5)]);
    }
}
