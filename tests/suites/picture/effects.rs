//! Scrolling, the start line, fades and zoom.

use std::time::Duration;

use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*};
use pmoled::{
    ArgumentError, Error, FadeRate, Scroll,
    ScrollDirection::{Left, Right},
    controller::{OffersScroll, Scrolls},
    frame::SupportedSize,
    panel::{self, Matrix, Panel},
    sim::{Fade, Module},
};

use crate::{
    scenes::rect,
    support::{cost, showing, ssd1306, take_commands},
};

/// Runs a scroll, and checks its commands, that it moves, and that stopping restores the picture.
fn check<C, K, const H: usize>(
    panel: Panel<C, Matrix<128, H>>,
    module: Module,
    scroll: Scroll<K>,
    expected: &[&[u8]],
) where
    C: Scrolls + OffersScroll<K>,
    Matrix<128, H>: SupportedSize,
{
    let (mut oled, sim, model) = showing(panel, module);
    let still = sim.glass();
    oled.start_scroll(scroll).unwrap();
    assert_eq!(take_commands(&sim), [expected, &[&[0x2F]]].concat());
    sim.advance(Duration::from_millis(700));
    assert_ne!(sim.glass(), still);
    oled.stop_scroll().unwrap();
    sim.advance(Duration::from_secs(1));
    model.assert_shown(&sim, expected);
}

#[test]
fn each_chip_gets_its_own_arguments_and_intervals() {
    macro_rules! on {
        ($name:ident, $scroll:expr, $($command:expr),+) => {
            check(panel::$name, Module::$name, $scroll, &[$(&$command),+])
        };
    }
    let (left, up) = (
        Scroll::horizontal(Left).pages(1..=2),
        Scroll::diagonal(Right, 3).frames_per_step(2),
    );
    // A chip that takes more arguments than its label says gets no-operations for them.
    on!(SSD1306_128X64, left, [0x27, 0, 1, 0, 2, 0, 0xFF], [0xE3]);
    on!(
        SSD1306_128X32,
        up,
        [0xA3, 0, 32],
        [0x29, 0, 0, 7, 3, 3],
        [0xE3],
        [0xE3]
    );
    on!(SSD1309_128X64, left, [0x27, 0, 1, 0, 2, 0, 0, 127]);
    on!(
        SSD1309_128X64,
        up.area(8, 40),
        [0xA3, 8, 40],
        [0x29, 1, 0, 4, 7, 3, 0, 127]
    );
    on!(
        SSD1315_128X64,
        left.columns(10..=90),
        [0x27, 0, 1, 6, 2, 10, 90],
        [0xE3]
    );
    on!(
        SSD1315_128X64,
        Scroll::vertical(1),
        [0xA3, 0, 64],
        [0x29, 0, 0, 6, 7, 1, 0, 127]
    );
    on!(
        SSD1316_128X32,
        Scroll::horizontal(Right).frames_per_step(32),
        [0x26, 0, 0, 1, 3, 0, 0, 127]
    );
    on!(
        SSD1316_128X32,
        Scroll::diagonal(Left, 1),
        [0xA3, 0, 32],
        [0x2A, 1, 0, 6, 3, 1, 0, 127]
    );
}

#[test]
fn ram_is_never_written_while_scrolling() {
    let (mut oled, sim, mut model) = ssd1306();
    oled.start_scroll(Scroll::horizontal(Left)).unwrap();
    assert_eq!(cost(&sim, || oled.flush()), (0, Ok(())));
    for x in 0..4 {
        sim.advance(Duration::from_secs(1));
        oled.fill_solid(&rect(x * 9, 9, 9, 9), On).unwrap();
        model.fill_solid(&rect(x * 9, 9, 9, 9), On).unwrap();
        match x {
            0 => oled.flush(),
            1 => oled.start_scroll(Scroll::diagonal(Right, 1)),
            2 => oled.refresh_step().map(drop),
            _ => oled.reset(&mut sim.delay()),
        }
        .unwrap();
        assert!(sim.registers().scrolling());
        model.assert_shown(&sim, x);
    }
}

#[test]
fn bad_scrolls_are_refused_before_anything_is_sent() {
    use ArgumentError::*;
    let (mut oled, sim, _) = showing(panel::SSD1316_128X32, Module::SSD1316_128X32);
    let (scroll, backwards) = (Scroll::vertical(4), std::ops::RangeInclusive::new(2, 1));
    for (scroll, error) in [
        (scroll.pages(0..=5), ScrollPages),
        (scroll.pages(backwards.clone()), ScrollPages),
        (scroll.columns(0..=128), ScrollColumns),
        (scroll.columns(backwards), ScrollColumns),
        (scroll.frames_per_step(25), ScrollInterval),
        (scroll.area(1, 32), ScrollArea),
        (scroll.area(255, 255), ScrollArea),
        (scroll.area(0, 4), ScrollArea),
    ] {
        assert_eq!(
            cost(&sim, || oled.start_scroll(scroll)),
            (0, Err(Error::Argument(error)))
        );
    }
    assert_eq!(oled.set_start_line(39), Err(Error::Argument(StartLine)));
    oled.set_start_line(20).unwrap();
    assert_eq!(
        oled.start_scroll(scroll.area(0, 20)),
        Err(Error::Argument(ScrollArea))
    );
    oled.start_scroll(scroll).unwrap();
    assert_eq!(oled.set_start_line(0), Err(Error::Argument(StartLine)));
    oled.stop_scroll().unwrap();
    assert_eq!(oled.set_start_line(32), Err(Error::Argument(StartLine)));
}

#[test]
fn the_start_line_wraps_at_the_ram_and_shows_no_noise() {
    let (mut oled, sim, model) = showing(panel::SSD1316_128X32, Module::SSD1316_128X32);
    oled.set_start_line(20).unwrap();
    model.assert_shown_moved(&sim, |(x, y)| Some((x, (y + 39 - 20) % 39)), "SSD1316");

    let (mut oled, sim, model) = showing(panel::SH1107_128X128, Module::SH1107_128X128);
    oled.set_start_line(100).unwrap();
    model.assert_shown_moved(&sim, |(x, y)| Some(((x + 28) % 128, y)), "SH1107");
}

#[test]
fn fades_run_and_stop() {
    let (mut oled, sim, model) = showing(panel::SSD1316_128X32, Module::SSD1316_128X32);
    let full = sim.glass().brightness();
    let rate = FadeRate::from_frames(24).unwrap();
    oled.fade_out(rate).unwrap();
    sim.advance(Duration::from_secs(1));
    assert!((0.01..full).contains(&sim.glass().brightness()));
    oled.fade_in(FadeRate::FASTEST).unwrap();
    oled.blink(FadeRate::SLOWEST).unwrap();
    oled.stop_fade().unwrap();
    assert_eq!(
        take_commands(&sim),
        [[0x23, 0x22], [0x23, 0x10], [0x23, 0x3F], [0x23, 0x00]]
    );
    assert_eq!(
        (sim.registers().fade(), sim.glass().brightness()),
        (Fade::Off, full)
    );
    model.assert_shown(&sim, ());
    assert_eq!([0, 12, 136].map(FadeRate::from_frames), [None; 3]);
}

#[test]
fn zoom_doubles_the_top_half() {
    let (mut oled, sim, model) = ssd1306();
    oled.set_zoomed(true).unwrap();
    let glass = sim.glass();
    assert!(
        model
            .points()
            .all(|(x, y)| glass.is_lit(x as u32, y as u32) == model.is_lit((x, y / 2)))
    );
    oled.set_zoomed(false).unwrap();
    model.assert_shown(&sim, ());

    let (mut sequential, ..) = showing(panel::SSD1306_128X32, Module::SSD1306_128X32);
    assert_eq!(
        sequential.set_zoomed(true),
        Err(Error::Argument(ArgumentError::ZoomWiring))
    );
}

/// Moves a bar up by one row under a hint, and returns the start line that the flush leaves.
fn glide<const H: usize>(
    oled: &mut crate::support::Oled<pmoled::controller::Ssd1306, 128, H>,
    sim: &pmoled::sim::Sim,
) -> u8
where
    pmoled::panel::Matrix<128, H>: pmoled::frame::SupportedSize,
{
    use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
    for (top, hint) in [(10, 0), (9, 1)] {
        oled.clear(BinaryColor::Off).unwrap();
        oled.fill_solid(&crate::scenes::rect(5, top, 100, 1), BinaryColor::On)
            .unwrap();
        oled.hint_scroll(hint);
        oled.flush().unwrap();
    }
    assert!(sim.glass().is_lit(5, 9) && sim.glass().lit_count() == 100);
    sim.registers().start_line()
}

#[test]
fn a_refused_effect_changes_nothing_while_hints_are_in_use() {
    let (mut oled, sim, _) = showing(panel::SSD1306_128X32, Module::SSD1306_128X32);
    assert_eq!(glide(&mut oled, &sim), 1);
    let scroll = Scroll::horizontal(pmoled::ScrollDirection::Left).frames_per_step(7);
    assert!(oled.set_start_line(200).is_err());
    assert!(oled.start_scroll(scroll).is_err());
    assert!(oled.set_zoomed(true).is_err());
    assert_eq!(cost(&sim, || oled.flush()), (0, Ok(())));
    assert_eq!(glide(&mut oled, &sim), 2);
}

#[test]
fn a_start_up_gives_hints_back_after_a_hardware_scroll() {
    let (mut oled, sim, _) = showing(panel::SSD1306_128X32, Module::SSD1306_128X32);
    oled.start_scroll(Scroll::diagonal(pmoled::ScrollDirection::Left, 1))
        .unwrap();
    oled.stop_scroll().unwrap();
    assert_eq!(glide(&mut oled, &sim), 0);

    sim.clear_events();
    oled.init(&mut sim.delay()).unwrap();
    // With no reset pin, only commands can give the scroll area all of display RAM again.
    let commands = crate::support::take_commands(&sim);
    let restores: [&[u8]; 4] = [&[0xA8, 63], &[0xA3, 0, 64], &[0xA8, 31], &[0xAF]];
    assert_eq!(commands[commands.len() - 4..], restores);
    assert_eq!(glide(&mut oled, &sim), 1);
    oled.set_start_line(40).unwrap();
    assert_eq!(sim.violations(), []);
}
