//! What commands can change in Watch.

#[derive(Default)]
pub struct State {
    /// In a frame on another page there is no top bar, and so no other workspace.
    pub is_embedded: bool,
    /// Whether the map follows the leading agent along a plan.
    pub follows: bool,
}
