//! A 128×32 module with too little display RAM for start-line scrolling.

use pmoled::{
    ArgumentError, Builder, Error, Oled, checked,
    controller::Ssd1306,
    panel::{self, Matrix, Panel},
    sim::{Module, Sim, Violation},
};

use super::buffers::Case;
use crate::support::{cost, showing};

const MODULE: Module = Module::SSD1306_128X32.ram_rows(32);
const PANEL: Panel<Ssd1306, Matrix<128, 32>> = panel::SSD1306_128X32.without_start_line_scrolling();

#[test]
fn every_buffer_works_without_the_start_line() {
    const ADJUSTED: Panel<Ssd1306, Matrix<128, 32>> = checked!(PANEL.adjust().clock(0x90).build());
    for case in [
        Case(PANEL.dynamic(), MODULE),
        Case(ADJUSTED.dynamic(), MODULE.ram_rows(39)),
        Case(PANEL.dynamic(), Module::SSD1306_128X32),
    ] {
        case.check_every_buffer();
        let [hinted, plain] = case.glide_costs();
        assert_eq!(hinted, plain);
    }
}

#[test]
fn the_console_is_wrong_on_such_a_module_unless_the_option_is_set() {
    let print = |panel: Panel<Ssd1306, Matrix<128, 32>>, module| {
        let sim = Sim::new(module);
        let font = &embedded_graphics::mono_font::ascii::FONT_6X10;
        let builder = Builder::new(panel).i2c(sim.i2c());
        let mut oled = builder.console::<21, 3>(font).build();
        oled.init(&mut sim.delay()).unwrap();
        (0..5).for_each(|line| write!(oled, "\nline {line}").unwrap());
        sim
    };
    let expected = print(panel::SSD1306_128X32, Module::SSD1306_128X32).glass();
    let wrong = print(panel::SSD1306_128X32, MODULE);
    assert!(wrong.glass() != expected && wrong.violations().contains(&Violation::WritePastRam));
    let correct = print(PANEL, MODULE);
    assert_eq!((correct.glass(), correct.violations()), (expected, vec![]));
    assert_eq!(correct.registers().start_line(), 0);
}

#[test]
fn a_start_line_is_refused() {
    let (mut oled, sim, model) = showing(PANEL, MODULE);
    let refused = Err(Error::Argument(ArgumentError::StartLine));
    assert_eq!(cost(&sim, || oled.set_start_line(1)), (0, refused));
    oled.refresh().unwrap();
    model.assert_shown(&sim, ());
}

#[test]
fn the_option_works_on_a_named_panel_and_is_harmless_where_columns_are_scanned() {
    for (name, module) in [
        ("SSD1306_128X32", MODULE),
        ("SH1107_64X128", Module::SH1107_64X128),
    ] {
        let sim = Sim::new(module);
        let panel = panel::by_name(name).unwrap().without_start_line_scrolling();
        let mut oled = Builder::new(panel).i2c(sim.i2c()).build();
        let (x, y) = (sim.glass().width() - 1, sim.glass().height() - 1);
        oled.set_pixel(x, y, true);
        oled.init(&mut sim.delay()).unwrap();
        assert!(sim.glass().is_lit(x, y));
        assert_eq!((sim.glass().lit_count(), sim.violations()), (1, vec![]));
    }
}
