//! What ends up on the glass, and what it costs, when nothing fails.

mod any_display;
mod bands;
mod bounded;
mod care;
mod chips;
mod console;
mod drawing;
mod effects;
mod fonts;
#[path = "../common/geometry.rs"]
mod geometry;
mod hints;
#[path = "../../../benches/wire/measure.rs"]
mod measure;
mod model;
#[path = "../../../benches/motion.rs"]
mod motion;
mod outside;
mod packed;
#[path = "../../../benches/packed_clock.rs"]
mod packed_clock;
mod profiles;
#[path = "../../../benches/scenes.rs"]
mod scenes;
mod support;
mod wire;
