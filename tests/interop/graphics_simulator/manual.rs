use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_graphics_simulator::{SimulatorDisplay, Window};
use pmoled::sim::Sim;

fn capture(sim: &Sim) -> SimulatorDisplay<BinaryColor> {
    let panel = sim.glass();
    let mut display = SimulatorDisplay::new(panel.size());
    let Ok(()) = panel.draw(&mut display);
    display
}

pub fn show(sim: &Sim, window: &mut Window) {
    window.update(&capture(sim));
}

pub fn assert_snapshot(sim: &Sim, path: &str) {
    let expected = SimulatorDisplay::load_png(path).unwrap();
    assert!(capture(sim) == expected, "the screen differs from {path}");
}
