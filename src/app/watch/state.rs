//! What commands can change in Watch.

#[derive(Default)]
pub struct State {
    /// The bars above and below are hidden, and the caption is larger.
    pub is_presenting: bool,
    /// Whether the map follows the leading agent along a plan.
    pub follows: bool,
}
