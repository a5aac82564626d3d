use std::sync::Arc;

use rand::RngExt;

use super::Window;
use crate::app::state::tests::random_commands::Dice;
use crate::scene::random::seeded;

const SIZES: [[f32; 2]; 5] = [[1280.0, 720.0], [1280.0, 720.0], [1920.0, 1080.0], [640.0, 300.0], [9.0, 9.0]];

/// The commands are seeded; how far a search has come when each arrives is not, and must not matter.
#[test]
fn thousands_of_random_commands_neither_panic_nor_leave_a_stale_result() {
    for (seed, scene) in [(1, "rush-hour"), (2, "figure-3"), (3, "figure-1"), (4, "two-seats"), (5, "metro")] {
        let (mut window, mut dice) = (Window::on(scene), Dice(seeded(seed)));
        for count in 0..1500 {
            let session = window.session();
            let command = dice.command(session);
            session.apply(command);
            if dice.0.random_bool(0.3) {
                std::thread::sleep(std::time::Duration::from_millis(2));
            }
            session.advance(dice.0.random_range(0.0..0.1));
            assert!(**session.scene() == *session.document.scene() && session.selection.fits(session.scene()));
            assert_eq!(session.searches.latest.fault(), None);
            if count % 50 == 0 {
                // A third of a second without an edit: whatever stood in has to be gone.
                (0..3).for_each(|_| session.advance(0.1));
                assert!(Arc::ptr_eq(&session.searches.shown().scene, session.scene()));
                window.0.set_size(SIZES[dice.0.random_range(0..SIZES.len())].into());
            }
            let pointer = egui::pos2(dice.0.random_range(0.0..1280.0), dice.0.random_range(0.0..720.0));
            window.0.hover_at(pointer);
            window.0.step();
        }
    }
}
