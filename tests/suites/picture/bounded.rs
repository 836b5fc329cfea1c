//! Flushes with an allowance.

use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*};
use pmoled::{
    Builder, Display, Error, Progress, Rotation, Scroll, ScrollDirection,
    controller::{Controller, Sh1107},
    frame::Picture,
    panel::{self, Matrix, Profile},
    sim::{Chip, Line, Module, Sim},
    transport::Transport,
};

use crate::{
    model::Model,
    scenes::{Scene, rect},
    support::{cost, speckle, ssd1306},
};

fn minimum<C: Controller, T: Transport, B: Picture>(oled: &mut Display<C, T, B>) -> usize {
    match oled.flush_within(0) {
        Err(Error::AllowanceTooSmall { minimum }) => minimum.into(),
        other => panic!("{other:?}"),
    }
}

/// Flushes to the end, holding each call to the allowance and to making progress.
fn drain<C: Controller, T: Transport, B: Picture>(
    oled: &mut Display<C, T, B>,
    sim: &Sim,
    allowance: usize,
) {
    for _ in 0..3000 {
        let (bytes, progress) = cost(sim, || oled.flush_within(allowance).unwrap());
        assert!(bytes <= allowance as u64, "{bytes} bytes for {allowance}");
        if progress == Progress::Done {
            return assert_eq!(cost(sim, || oled.flush()), (0, Ok(())));
        }
        assert!(bytes > 0, "no progress with {allowance}");
    }
    panic!("never done with {allowance}");
}

fn check<C: Controller, T: Transport, B: Picture>(mut oled: Display<C, T, B>, sim: &Sim) {
    let mut model = Model::new(sim);
    sim.set_logging(false);
    oled.power_on(&mut sim.delay()).unwrap();
    let least = minimum(&mut oled);
    assert!(least <= 36);
    assert_eq!(
        cost(sim, || oled.flush_within(least - 1).is_err()),
        (0, true)
    );

    for allowance in (least..least + 12).chain([64, 135, 500]) {
        for scene in [Scene::Chart, Scene::Sweep, Scene::Video] {
            scene.draw(allowance as u32 % 60, &mut oled).unwrap();
            scene.draw(allowance as u32 % 60, &mut model).unwrap();
            drain(&mut oled, sim, allowance);
            model.assert_shown(sim, (scene, allowance));
        }
        oled.invalidate();
        drain(&mut oled, sim, allowance);
    }

    // The top changes before every call, by far more than a call can send.
    for allowance in [least, 100] {
        oled.clear(On).unwrap();
        oled.flush().unwrap();
        oled.canvas().invert_area(&rect(127, 63, 1, 1));
        let reached = (0..1000).any(|_| {
            oled.canvas().invert_area(&rect(0, 0, 128, 20));
            oled.flush_within(allowance).unwrap();
            !sim.glass().is_lit(127, 63)
        });
        assert!(reached, "starved with {allowance}");
    }
}

#[test]
fn the_allowance_holds_and_nothing_starves_on_any_bus() {
    macro_rules! on {
        ($name:ident, |$sim:ident| $($options:tt)+) => {{
            let $sim = Sim::new(Module::$name);
            check(Builder::new(panel::$name)$($options)+.build(), &$sim);
        }};
    }
    on!(SSD1306_128X64, |sim| .i2c(sim.i2c()));
    on!(SSD1306_128X64, |sim| .i2c(sim.i2c()).write_limit::<16>().dirty_marks());
    on!(SSD1306_128X64, |sim| .stock_i2c(sim.i2c()));
    on!(SSD1306_128X64, |sim| .spi(sim.spi(), sim.pin(Line::DataCommand)));
    on!(SSD1306_128X64, |sim| .spi_3wire(sim.spi_3wire()));
    on!(SH1106_128X64, |sim| .spi_9bit(sim.spi_9bit()));
}

#[test]
fn the_least_allowance_gets_a_scroll_going_again() {
    let (mut oled, sim, _) = ssd1306();
    oled.start_scroll(Scroll::diagonal(ScrollDirection::Left, 1))
        .unwrap();
    oled.clear(On).unwrap();
    let least = minimum(&mut oled);
    drain(&mut oled, &sim, least);
    assert!(sim.registers().scrolling());
    assert_eq!(
        (sim.glass().lit_count(), sim.violations()),
        (128 * 64, vec![])
    );
}

#[test]
fn a_display_that_is_off_says_so() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    speckle(&mut oled);
    assert_eq!(
        cost(&sim, || oled.flush_within(100)),
        (0, Err(Error::PoweredOff))
    );
}

#[test]
fn a_panel_that_begins_inside_a_page_starves_no_page() {
    let profile = Profile::new(Sh1107, Matrix::<128, 100>);
    let panel = profile
        .segments_reversed(false)
        .commons_reversed(false)
        .build()
        .unwrap();
    for (rotation, busy_row) in [Rotation::Deg0, Rotation::Deg180]
        .into_iter()
        .flat_map(|rotation| [(rotation, 0), (rotation, 96)])
    {
        let sim = Sim::new(Module::new(Chip::Sh1107, 128, 100));
        let mut oled = Builder::new(panel)
            .i2c(sim.i2c())
            .rotation(rotation)
            .build();
        oled.power_on(&mut sim.delay()).unwrap();
        oled.clear(On).unwrap();
        for _ in 0..200 {
            oled.canvas().invert_area(&rect(0, busy_row, 128, 4));
            oled.flush_within(64).unwrap();
        }
        assert!(
            sim.glass().lit_count() >= 128 * 96,
            "{rotation:?}, {busy_row}"
        );
    }
}

#[test]
fn a_scroll_hint_before_every_call_starves_neither_the_pixels_nor_the_start_line() {
    fn check<C: pmoled::controller::MatrixController, T: Transport, B: Picture>(
        mut oled: Display<C, T, B>,
        sim: &Sim,
    ) {
        oled.power_on(&mut sim.delay()).unwrap();
        let least = minimum(&mut oled);
        oled.clear(On).unwrap();
        oled.flush_within(least).unwrap();
        let mut start_lines = std::collections::HashSet::new();
        let arrives = (0..3000).any(|_| {
            oled.hint_scroll(1);
            assert!(cost(sim, || oled.flush_within(least).unwrap()).0 <= least as u64);
            start_lines.insert(sim.registers().start_line());
            sim.glass().lit_count() == 128 * 64
        });
        assert!(arrives && start_lines.len() > 8, "{start_lines:?}");
    }
    macro_rules! on {
        ($name:ident, |$sim:ident| $($options:tt)+) => {{
            let $sim = Sim::new(Module::$name);
            check(Builder::new(panel::$name)$($options)+.build(), &$sim);
        }};
    }
    on!(SSD1306_128X64, |sim| .i2c(sim.i2c()));
    on!(SSD1306_128X64, |sim| .spi(sim.spi(), sim.pin(Line::DataCommand)));
    on!(SSD1306_128X64, |sim| .spi_3wire(sim.spi_3wire()));
    on!(SH1106_128X64, |sim| .spi_9bit(sim.spi_9bit()));
}
