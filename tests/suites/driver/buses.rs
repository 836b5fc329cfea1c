//! Every module on every bus, and the transports under other drivers.

mod error_kinds;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal_bus::spi::ExclusiveDevice;
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use pmoled::{
    ArgumentError, Builder, Error,
    I2cAddress::{Alternate, Primary},
    panel,
    sim::{Event, Line, Module, Quirks, Sim, Violation},
    transport::{I2c, NoChipSelect, Parallel, ParallelPins, Spi, Spi3Wire, Spi9Bit},
};
use ssd1306::{Ssd1306, prelude::*};

use crate::support::{
    Bus, Cut,
    Op::*,
    Setup, Stroke,
    bus::{Data, Wiring},
    in_parallel,
    lineup::{self, facts, setup},
};

/// The buses that one transport serves.
fn buses(transport: &str) -> Vec<Bus> {
    use Bus::*;
    match transport {
        "i2c" => vec![I2c(Primary), I2c(Alternate), I2cLimit16, I2cLimit31],
        "stock_i2c" => vec![StockI2c(Primary), StockI2c(Alternate)],
        "interface" => vec![InterfaceI2c, InterfaceSpi, InterfaceStrict],
        "spi" => vec![Spi, SpiExclusive],
        "three_wire" => vec![ThreeWire, ThreeWireExclusive],
        "nine_bit" => vec![NineBit],
        _ => {
            let controls = [(false, false), (false, true), (true, false), (true, true)];
            let wire = |data| {
                controls.map(|(chip_select, read)| Wiring {
                    data,
                    chip_select,
                    read,
                })
            };
            let wirings = [Data::Array, Data::Tuple, Data::Port]
                .into_iter()
                .flat_map(wire);
            wirings
                .flat_map(|wiring| [Intel8080(wiring), Motorola6800(wiring)])
                .collect()
        }
    }
}

/// Each module of the catalog on each bus, with no pins: blocking, then async.
pub fn catalog() -> Vec<[Setup; 2]> {
    let mut table = Vec::new();
    macro_rules! modules {
        ($($name:ident)+) => {
            $(modules!(@ $name: i2c stock_i2c interface spi three_wire nine_bit parallel);)+
        };
        (@ $name:ident: $($connect:ident)+) => {$(
            let shells = [
                setup!(panel::$name, facts!($name), blocking bare shadow, $connect Bus::I2C, pixels flush),
                setup!(panel::$name, facts!($name), asynch bare shadow, $connect Bus::I2C, pixels flush),
            ];
            let on = |bus| shells.each_ref().map(|setup| setup.on(bus));
            table.extend(buses(stringify!($connect)).into_iter().map(on));
        )+};
    }
    modules!(
        SSD1306_128X64 SSD1306_128X32 SH1106_128X64 SSD1316_128X32 SSD1306_96X16 SSD1306_72X40
        SSD1306_64X48 SSD1306_64X32 SSD1309_128X64 SSD1315_128X64 SH1107_64X128 SH1107_128X128
    );
    table
}

/// Draws before and after power-up, as runs, as a window and all over, and returns the log.
fn exercise(setup: &Setup) -> Vec<Event> {
    let mut rig = setup.rig();
    rig.sim.set_quirks(
        setup
            .quirks()
            .keep_partial_words()
            .remap_later_writes_only(),
    );
    rig.sim.set_logging(true);
    let all_over = Stroke::new(1, 1, 200, 200);
    let steps: [&[_]; 4] = [
        &[Draw(Stroke::CORNER), PowerOn],
        &[Draw(Stroke::TALL), Draw(Stroke::FLAT), Flush],
        &[Draw(all_over), Draw(Stroke::CORNER.erased()), Flush],
        &[PowerOff],
    ];
    for ops in steps {
        rig.run(ops);
        rig.check();
    }
    rig.sim.events()
}

#[test]
fn every_module_on_every_bus_blocking_and_async() {
    let pairs = in_parallel(catalog(), |[blocking, asynch]| {
        // The same bytes, in the same transfers, with the same edges at the same times.
        if exercise(&blocking) == exercise(&asynch) {
            Ok(1)
        } else {
            Err(format!("{asynch:?} differs from the blocking display"))
        }
    });
    assert_eq!(pairs, 12 * 38);
}

#[test]
fn raw_commands_must_fit_one_write() {
    let setup = lineup::all().remove(0);
    for (bus, limit) in [
        (Bus::I2cLimit16, 15),
        (Bus::I2cLimit31, 30),
        (Bus::I2C, 132),
    ] {
        static NOPS: [u8; 133] = [0xE3; 133];
        let mut rig = setup.on(bus).lit();
        let before = rig.sim.wire_bytes();
        rig.run(&[Raw(&[]), Raw(&NOPS[..limit])]);
        let refused = rig.call(Raw(&NOPS[..=limit]));
        assert_eq!(
            refused,
            Err(Error::Argument(ArgumentError::CommandsTooLong))
        );
        assert_eq!(rig.sim.wire_bytes() - before, 2 + limit as u64);
        rig.check();
    }
}

#[test]
fn three_wire_packs_nine_bit_words_and_pads_with_nops() {
    let eight_nops = vec![0x71, 0xB8, 0xDC, 0x6E, 0x37, 0x1B, 0x8D, 0xC6, 0xE3];
    // 1 1010 0101, then seven of 0 1110 0011.
    let data_and_seven = [&[0xD2, 0xB8], &eight_nops[2..]].concat();
    let transfer = |bytes| {
        [
            Transaction::transaction_start(),
            Transaction::write_vec(bytes),
            Transaction::transaction_end(),
        ]
    };
    let expected = [eight_nops.clone(), eight_nops, data_and_seven]
        .map(transfer)
        .concat();
    let mut bus = Spi3Wire::new(Mock::new(&expected), 0xE3);
    bus.send_commands(DataFormat::U8(&[0xE3; 8])).unwrap();
    bus.send_commands(DataFormat::U8(&[0xE3])).unwrap();
    bus.send_data(DataFormat::U8(&[0xA5])).unwrap();
    bus.send_data(DataFormat::U8(&[])).unwrap();
    bus.release().done();
}

#[test]
fn a_cut_word_that_the_chip_keeps_needs_a_reset() {
    let is_wanted = |setup: &Setup| setup.bus == Bus::ThreeWire && setup.has("wired");
    let setup = lineup::all().into_iter().find(is_wanted).unwrap();
    let mut rig = setup.lit();
    rig.sim.set_quirks(setup.quirks().keep_partial_words());
    assert_eq!(rig.attempt(Brightness(0x21), Cut::Lost(1)), Ok(None));
    rig.run(&[Refresh]);
    assert!(rig.verdict().is_err());
    rig.run(&[Reset]);
    assert_eq!(rig.verdict(), Ok(()));
}

struct Boxed(Box<dyn WriteOnlyDataCommand>);

impl WriteOnlyDataCommand for Boxed {
    fn send_commands(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_commands(bytes)
    }

    fn send_data(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
        self.0.send_data(bytes)
    }
}

/// Runs `$test` on each transport that can be made by hand.
macro_rules! on_each_transport {
    (|$sim:ident, $bus:ident| $test:expr) => {
        on_each_transport!(@ $sim, $bus, $test;
            I2c::new($sim.i2c()),
            I2c::new($sim.i2c()).write_limit::<16>(),
            Spi::new($sim.spi(), $sim.pin(Line::DataCommand)),
            Spi3Wire::new($sim.spi_3wire(), 0xE3),
            Spi3Wire::new(ExclusiveDevice::new($sim.spi_bus_3wire(), NoChipSelect, $sim.delay()).unwrap(), 0xE3),
            Spi9Bit::new($sim.spi_9bit()),
            Parallel::new_8080(pins(&$sim, Line::Write), $sim.delay(), 300),
            Parallel::new_6800(pins(&$sim, Line::Enable), $sim.delay(), 300)
        )
    };
    (@ $sim:ident, $bus:ident, $test:expr; $($make:expr),+) => {$({
        let $sim = Sim::new(Module::SSD1306_128X64);
        $sim.set_quirks(Quirks::new().i2c_write_limit(255).refuse_empty_writes().keep_partial_words());
        let $bus = $make;
        $test;
        let glass = $sim.glass();
        assert_eq!(glass.lit_count(), DOTS.len(), "{}", stringify!($make));
        assert!(DOTS.iter().all(|dot| glass.is_lit(dot.x as u32, dot.y as u32)));
    })+};
}

const DOTS: [Point; 3] = [Point::new(0, 0), Point::new(127, 9), Point::new(70, 63)];

fn dots() -> [Pixel<BinaryColor>; 3] {
    DOTS.map(|dot| Pixel(dot, BinaryColor::On))
}

type SimPin = pmoled::sim::Pin;

fn pins(sim: &Sim, strobe: Line) -> ParallelPins<[SimPin; 8], SimPin, SimPin> {
    ParallelPins::new(sim.data_pins(), sim.pin(Line::DataCommand), sim.pin(strobe))
}

#[test]
fn the_ssd1306_crate_draws_through_our_transports() {
    on_each_transport!(|sim, bus| {
        let oled = Ssd1306::new(
            Boxed(Box::new(bus)),
            DisplaySize128x64,
            DisplayRotation::Rotate0,
        );
        let mut oled = oled.into_buffered_graphics_mode();
        oled.init().unwrap();
        oled.draw_iter(dots()).unwrap();
        oled.flush().unwrap();
        // That crate turns the display on before it writes RAM.
        assert_eq!(sim.violations(), [Violation::RandomRamLit]);
    });
}

#[test]
fn our_transports_serve_the_async_display_interface() {
    on_each_transport!(|sim, bus| {
        let mut oled = Builder::new(panel::SSD1306_128X64)
            .interface(bus)
            .build_async();
        oled.draw_iter(dots()).unwrap();
        block_on(oled.power_on(&mut sim.delay())).unwrap();
        assert_eq!(sim.violations(), []);
    });
}
