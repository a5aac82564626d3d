//! The colours of the light and the dark theme.

use std::fmt;

use crate::scene::AgentId;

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

    /// Black or white, whichever reads better on this colour.
    pub fn lettering(self) -> Self {
        let [red, green, blue, _] = self.0.map(f32::from);
        Self::hex(if 0.299 * red + 0.587 * green + 0.114 * blue > 140.0 { 0x111318 } else { 0xFFFFFF })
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
    /// From Okabe and Ito's and Paul Tol's colour-blind-safe sets, less the yellow of the zones and the red of collisions.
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
        panel: Colour::hex(0xF3F4F6),
        ink: Colour::hex(0x1B1F27),
        quiet_ink: Colour::hex(0x5A6270),
        line: Colour::hex(0xE0E3E8),
        stop: Colour::hex(0xC2C7D0),
        wall: Colour::hex(0xB4BAC5),
        alarm: Colour::hex(0xDB162F),
        pick: Colour::hex(0x6D3FE0),
        zones: colours([0xF5C400, 0x2BB8B0, 0x9A7BE8, 0x8CBF3F]),
        zone_tint: 0.22,
        agents: colours([0x0072B2, 0xD55E00, 0x009E73, 0xC4609B, 0x332288, 0x3FA6DF, 0x882255, 0x7D7D1F]),
    };

    pub const DARK: Self = Self {
        background: Colour::hex(0x14171C),
        panel: Colour::hex(0x20242B),
        ink: Colour::hex(0xECEEF2),
        quiet_ink: Colour::hex(0xA3ABB9),
        line: Colour::hex(0x2D323B),
        stop: Colour::hex(0x4A5160),
        wall: Colour::hex(0x444B58),
        alarm: Colour::hex(0xF23D52),
        pick: Colour::hex(0xB79BFF),
        zones: Self::LIGHT.zones,
        zone_tint: 0.14,
        agents: colours([0x4DA3E8, 0xF58A3C, 0x2FC79A, 0xE595C3, 0xA99BF0, 0x9ADBF7, 0xD9688A, 0xC2C25A]),
    };

    pub fn agent(&self, agent: AgentId) -> Colour {
        self.agents[agent.index() % self.agents.len()]
    }

    /// The colour of the `nth` resource that has zones.
    pub fn zone(&self, nth: usize) -> Colour {
        self.zones[nth % self.zones.len()]
    }

    /// The covered part of an edge that a zone of that colour covers only in part.
    pub fn partly_covered(&self, zone: Colour) -> Colour {
        zone.mixed(self.stop, 0.4)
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
