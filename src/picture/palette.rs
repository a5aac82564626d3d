//! The colours of the light and the dark theme.

use std::fmt;

use crate::model::Crowding;
use crate::scene::AgentId;

/// The least contrast of text with what lies behind it.
pub const LEGIBLE: f32 = 4.5;

/// sRGB with straight alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue, 255])
    }

    /// The colour `share` of the way to `other`.
    pub fn mixed(self, other: Self, share: f32) -> Self {
        Self(std::array::from_fn(|part| {
            (f32::from(self.0[part]) * (1.0 - share) + f32::from(other.0[part]) * share).round() as u8
        }))
    }

    pub fn with_opacity(self, opacity: f32) -> Self {
        let [red, green, blue, _] = self.0;
        Self([red, green, blue, (255.0 * opacity) as u8])
    }

    pub fn opacity(self) -> f32 {
        f32::from(self.0[3]) / 255.0
    }

    /// The ratio of WCAG 2, from 1 to 21.
    pub fn contrast(self, other: Self) -> f32 {
        let [first, second] = [self, other].map(|colour| colour.luminance() + 0.05);
        first.max(second) / first.min(second)
    }

    fn luminance(self) -> f32 {
        let linear = |value: f32| if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) };
        let [red, green, blue, _] = self.0.map(|value| linear(f32::from(value) / 255.0));
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// White if that is legible on this colour, and else black.
    pub fn lettering(self) -> Self {
        let white = Self::hex(0xFFFFFF);
        if self.contrast(white) >= LEGIBLE { white } else { Self::hex(0x000000) }
    }
}

/// As in CSS, without the alpha.
impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue, _] = self.0;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

#[derive(Debug, PartialEq)]
pub struct Palette {
    pub background: Colour,
    /// Between the window's cards.
    pub panel: Colour,
    pub ink: Colour,
    pub quiet_ink: Colour,
    pub line: Colour,
    pub stop: Colour,
    pub wall: Colour,
    /// Collisions: the one accent on the map.
    pub alarm: Colour,
    /// What the user has picked or a lesson points at.
    pub pick: Colour,
    /// A strong colour for each resource with zones, yellow first.
    zones: [Colour; 4],
    /// How strongly a zone tints the background.
    pub zone_tint: f32,
    /// Of flows that are never, sometimes and mostly crowded. The next is `alarm`.
    flows: [Colour; 3],
    /// From Okabe and Ito's and Paul Tol's colour-blind-safe sets, less the yellow of the zones and the red of
    /// collisions. Some are darkened, so that white letters can stand on them.
    agents: [Colour; 8],
}

const fn colours<const N: usize>(values: [u32; N]) -> [Colour; N] {
    let mut colours = [Colour([0; 4]); N];
    let mut index = 0;
    while index < N {
        colours[index] = Colour::hex(values[index]);
        index += 1;
    }
    colours
}

impl Palette {
    pub const LIGHT: Self = Self {
        background: Colour::hex(0xFFFFFF),
        panel: Colour::hex(0xF3F4F8),
        ink: Colour::hex(0x1B1F27),
        quiet_ink: Colour::hex(0x5A6270),
        line: Colour::hex(0xE0E3EA),
        stop: Colour::hex(0xC2C7D0),
        wall: Colour::hex(0xB4BAC5),
        alarm: Colour::hex(0xD01432),
        pick: Colour::hex(0x5B45E0),
        zones: colours([0xF5C400, 0x2BB8B0, 0x9A7BE8, 0x8CBF3F]),
        zone_tint: 0.22,
        flows: colours([0xD3DAE3, 0xFFD84D, 0xF58E2E]),
        agents: colours([0x0072B2, 0xC25400, 0x00825F, 0xB0478A, 0x332288, 0x3FA6DF, 0x882255, 0x75751A]),
    };

    pub const DARK: Self = Self {
        background: Colour::hex(0x1B1E25),
        panel: Colour::hex(0x111318),
        ink: Colour::hex(0xECEEF2),
        quiet_ink: Colour::hex(0xA3ABB9),
        line: Colour::hex(0x323843),
        stop: Colour::hex(0x525A6A),
        wall: Colour::hex(0x444B58),
        alarm: Colour::hex(0xFF6B7D),
        pick: Colour::hex(0xB79BFF),
        zones: Self::LIGHT.zones,
        zone_tint: 0.17,
        flows: colours([0x3C4655, 0xEBD35E, 0xF0993E]),
        agents: colours([0x4DA3E8, 0xF58A3C, 0x2FC79A, 0xE595C3, 0xA99BF0, 0x9ADBF7, 0xD9688A, 0xC2C25A]),
    };

    pub fn agent(&self, agent: AgentId) -> Colour {
        self.agents[agent.index() % self.agents.len()]
    }

    /// The colour of the `nth` resource that has zones.
    pub fn zone(&self, nth: usize) -> Colour {
        self.zones[nth % self.zones.len()]
    }

    pub fn crowding(&self, crowding: Crowding) -> Colour {
        self.flows.get(crowding as usize).copied().unwrap_or(self.alarm)
    }

    pub fn crowding_rim(&self, crowding: Crowding) -> Colour {
        self.crowding(crowding).mixed(Self::LIGHT.ink, 0.35)
    }

    /// Of riders who travel together.
    pub fn train(&self, crowding: Crowding) -> Colour {
        if crowding == Crowding::Never { self.ink } else { self.crowding(crowding) }
    }

    /// A transit line's colour, moved towards the ink if it would vanish on the background.
    pub fn line_colour(&self, [red, green, blue]: [u8; 3]) -> Colour {
        let least = if self.ink.luminance() > 0.5 { 2.6 } else { 1.35 };
        let mut shades =
            (0..10u8).map(|tenths| Colour([red, green, blue, 255]).mixed(self.ink, f32::from(tenths) / 10.0));
        shades.find(|shade| shade.contrast(self.background) >= least).unwrap_or(self.ink)
    }

    /// `colour`, moved towards the ink until it can be read on the background, tinted or not.
    pub fn legible(&self, colour: Colour) -> Colour {
        let tinted = self.faded(self.ink, 0.17);
        let mut shades = (0..10u8).map(|tenths| colour.mixed(self.ink, f32::from(tenths) / 10.0));
        shades.find(|shade| shade.contrast(tinted) >= LEGIBLE).unwrap_or(self.ink)
    }

    /// Those that carry meaning, and must survive in a format with few colours.
    pub fn strong_colours(&self) -> impl Iterator<Item = Colour> {
        [self.background, self.ink, self.alarm].into_iter().chain(self.agents)
    }

    /// `colour` at `strength` on the background.
    pub fn faded(&self, colour: Colour, strength: f32) -> Colour {
        self.background.mixed(colour, strength)
    }
}
