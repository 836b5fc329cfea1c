//! The displays that faults are tried on.

use std::time::Duration;

use pmoled::{
    I2cAddress::{Alternate, Primary},
    checked,
    controller::{
        MatrixController, Sh1106, Sh1107, Sh1108, Ssd1305, Ssd1306, Ssd1309, Ssd1315, Ssd1316,
    },
    panel::{self, Matrix, Panel, Profile, Wait},
    sim::{self, Chip, Module},
};

use super::{
    Bus, Facts, LATE_RESET, Setup,
    bus::{Data, Wiring},
    examples::{self, Values, map},
};

/// The facts of a simulated module, by the name that it shares with its profile.
macro_rules! facts {
    ($name:ident) => {
        $crate::support::lineup::facts_of(stringify!($name), pmoled::sim::Module::$name)
    };
}
pub(crate) use facts;

pub fn facts_of(name: &'static str, module: Module) -> Facts {
    let facts = Facts::new(name, module);
    match name.split('_').next() {
        Some("SSD1305" | "SSD1309") => facts.external(),
        Some("SSD1316") => Facts {
            scan_lines: 39,
            ..facts
        },
        Some("SH1107") => Facts {
            scan_lines: 128,
            scans_columns: true,
            ..facts
        },
        Some("SH1108") => Facts {
            scan_lines: 160,
            scans_columns: true,
            ..facts.external()
        },
        _ => facts,
    }
}

/// Makes a [`Setup`] from a shell, a set of pins, a buffer, a function of `bus`, and families of
/// calls beyond powering on and off.
macro_rules! setup {
    (@bare $builder:expr, $sim:ident) => { $builder };
    (@reset $builder:expr, $sim:ident) => { $builder.reset_pin($sim.pin(pmoled::sim::Line::Reset)) };
    (@wired $builder:expr, $sim:ident) => {
        $builder
            .reset_pin($sim.pin(pmoled::sim::Line::Reset))
            .logic_rail($sim.pin(pmoled::sim::Line::LogicRail))
            .panel_rail($sim.pin(pmoled::sim::Line::PanelRail))
    };
    (@cared $builder:expr, $setup:ident) => { $builder.panel_care($setup.care) };
    (@marks $builder:expr, $setup:ident) => { $builder.dirty_marks() };
    (@lent $builder:expr, $setup:ident) => {
        $builder.buffer($crate::support::shell::lend(pmoled::frame::DirtyMarks::new()))
    };
    (@console $builder:expr, $setup:ident) => { $builder.console::<5, 3>($crate::support::Model::FONT) };
    (@banded $builder:expr, $setup:ident) => { $builder.banded() };
    (@content icons) => { $crate::support::Content::Icons };
    (@content console) => { $crate::support::Content::Text };
    (@content cared) => { $crate::support::Content::MovedPixels };
    (@content $other:ident) => { $crate::support::Content::Pixels };
    (@$standard:ident $builder:expr, $setup:ident) => { $builder };
    ($panel:expr, $facts:expr, $shell:ident $pins:ident $buffer:ident, $connect:ident $bus:expr, $($family:ident)*) => {{
        let panel = $panel;
        $crate::support::Setup {
            facts: $facts,
            bus: $bus,
            content: setup!(@content $buffer),
            options: stringify!($shell $pins $buffer),
            care: $crate::support::shell::CARE,
            start_up_time: None,
            make: std::sync::Arc::new(move |sim, setup| {
                let mut builder = pmoled::Builder::new(panel);
                if let Some(time) = setup.start_up_time {
                    builder = builder.start_up_time(time);
                }
                let builder = $crate::support::bus::$connect(builder, sim, setup.bus);
                let builder = setup!(@$pins builder.supply(setup.facts.supply()), sim);
                $crate::support::shell::erase!($shell, setup!(@$buffer builder, setup), power $($family)*)
            }),
        }
    }};
}
pub(crate) use setup;

/// One module on several buses, each with another buffer and with every call that it offers.
macro_rules! row {
    ($name:ident, $icons:expr, $shell:ident $pins:ident, $effects:tt $scroll:tt: $($connect:ident $bus:expr => $buffer:ident),+) => {
        vec![$(row!(@$buffer $name, $icons, ($shell $pins $buffer, $connect $bus), $effects $scroll)),+]
    };
    (@icons $name:ident, $icons:expr, ($($how:tt)+), [$($effect:ident)*] $scroll:tt) => {{
        let (profile, module) = $icons;
        let facts = facts_of(stringify!($name), module);
        setup!(profile.build().unwrap(), facts, $($how)+, control icons flush partial matrix $($effect)*)
    }};
    (@console $name:ident, $icons:expr, $how:tt, [$($effect:ident)*] $scroll:tt) => {
        row!(@matrix $name, $how, text flush partial $($effect)*)
    };
    (@banded $name:ident, $icons:expr, $how:tt, [$($effect:ident)*] $scroll:tt) => {
        row!(@matrix $name, $how, unbuffered bands start_line $($effect)*)
    };
    (@cared $name:ident, $icons:expr, $how:tt, [$($effect:ident)*] $scroll:tt) => {
        row!(@shadow $name, $icons, $how, [tend $($effect)*] $scroll)
    };
    (@matrix $name:ident, ($($how:tt)+), $($family:ident)+) => {
        setup!(panel::$name, facts!($name), $($how)+, control matrix turn $($family)+)
    };
    (@$framebuffer:ident $name:ident, $icons:expr, $how:tt, [$($effect:ident)*] [$($scroll:ident)?]) => {
        row!(@matrix $name, $how, pixels hint flush partial start_line $($effect)* $($scroll)?)
    };
}

const STOCK: Bus = Bus::StockI2c(Primary);
const TIED: Wiring = Wiring::TIED;
const FULL: Wiring = Wiring::FULL;
const ARRAY: Wiring = Wiring {
    data: Data::Array,
    ..FULL
};

/// A Latin square of controllers, transports and buffers, so that any two of them meet, all async.
/// Then each transport and buffer in the blocking shell, both styles of PT6892, the profiles for
/// modules that are not what they seem, and each of the rarer chips. Every third module comes
/// out of reset late.
pub fn all() -> Vec<Setup> {
    use Bus::*;
    let glass = |chip| Module::new(chip, 24, 24);
    let ssd1306 = (Profile::new(Ssd1306, map::<24, 24>()), glass(Chip::Ssd1306));
    let sh1106 = (
        Profile::new(Sh1106, map::<24, 24>()).column_offset(2),
        glass(Chip::Sh1106).first_column(2),
    );
    let ssd1316 = (
        Profile::new(Ssd1316, map::<24, 24>()).segments_reversed(false),
        glass(Chip::Ssd1316),
    );
    let ssd1309 = (
        Profile::new(Ssd1309, map::<24, 24>()).vcomh(0x34),
        glass(Chip::Ssd1309),
    );
    let ssd1315 = (
        Profile::new(Ssd1315, map::<24, 24>()).wait(Wait::LogicSettle, Duration::from_millis(20)),
        glass(Chip::Ssd1315),
    );
    let sh1107 = (
        Profile::new(Sh1107, map::<24, 128>())
            .segments_reversed(false)
            .commons_reversed(false),
        Module::new(Chip::Sh1107, 24, 128),
    );
    let rows = [
        row!(SSD1306_128X64, ssd1306, asynch wired, [fade zoom] [scroll]:
            i2c Bus::I2C => shadow, stock_i2c STOCK => marks, interface InterfaceSpi => lent,
            spi SpiExclusive => cared, three_wire ThreeWire => console, nine_bit NineBit => banded,
            parallel Intel8080(FULL) => icons),
        row!(SH1106_128X64, sh1106, asynch wired, [] []:
            i2c I2c(Alternate) => marks, stock_i2c STOCK => lent, interface InterfaceI2c => cared,
            spi Spi => console, three_wire ThreeWireExclusive => banded, nine_bit NineBit => icons,
            parallel Motorola6800(FULL) => shadow),
        row!(SSD1316_128X32, ssd1316, asynch wired, [fade fade_in zoom] [scroll]:
            i2c I2cLimit16 => lent, stock_i2c STOCK => cared, interface InterfaceStrict => console,
            spi SpiExclusive => banded, three_wire ThreeWire => icons, nine_bit NineBit => shadow,
            parallel Intel8080(ARRAY) => marks),
        row!(SSD1309_128X64, ssd1309, asynch wired, [] [scroll]:
            i2c I2cLimit31 => cared, stock_i2c StockI2c(Alternate) => console,
            interface InterfaceSpi => banded, spi Spi => icons,
            three_wire ThreeWireExclusive => shadow, nine_bit NineBit => marks,
            parallel Motorola6800(TIED) => lent),
        row!(SSD1315_128X64, ssd1315, asynch wired, [fade zoom] [scroll]:
            i2c Bus::I2C => console, stock_i2c STOCK => banded, interface InterfaceI2c => icons,
            spi SpiExclusive => shadow, three_wire ThreeWire => marks, nine_bit NineBit => lent,
            parallel Intel8080(TIED) => cared),
        row!(SH1107_64X128, sh1107, asynch wired, [] []:
            i2c Bus::I2C => banded, stock_i2c STOCK => icons, interface InterfaceSpi => shadow,
            spi Spi => marks, three_wire ThreeWire => lent, nine_bit NineBit => cared,
            parallel Intel8080(FULL) => console),
        row!(SSD1306_72X40, ssd1306, asynch bare, [fade zoom] [scroll]:
            i2c Bus::I2C => icons, stock_i2c STOCK => shadow, interface InterfaceI2c => marks,
            spi SpiExclusive => lent, three_wire ThreeWireExclusive => cared,
            nine_bit NineBit => console, parallel Intel8080(TIED) => banded),
        row!(SSD1306_128X64, ssd1306, blocking wired, [fade zoom] [scroll]:
            i2c Bus::I2C => shadow, stock_i2c STOCK => marks, interface InterfaceI2c => lent,
            spi SpiExclusive => cared, three_wire ThreeWireExclusive => console,
            nine_bit NineBit => banded, parallel Motorola6800(FULL) => icons),
    ];
    // Every other display runs on an external supply.
    let supply = |(index, setup): (usize, Setup)| {
        if index % 2 == 0 {
            setup
        } else {
            setup.external()
        }
    };
    let mut all: Vec<_> = rows.into_iter().flatten().enumerate().map(supply).collect();
    let solomon = pt6892(
        "PT6892, Solomon's style",
        &examples::SOLOMON_STYLE,
        examples::SOLOMON_CHIP,
    );
    let princeton = pt6892(
        "PT6892, Princeton's style",
        &examples::PRINCETON_STYLE,
        examples::PRINCETON_CHIP,
    );
    all.extend(solomon);
    // The stock I2C crate always sends a control byte.
    all.extend(princeton.into_iter().filter(|setup| setup.bus != STOCK));
    all.extend(any());
    all.extend(page_mode_only());
    for (turn, chip) in rarer_chips().into_iter().enumerate() {
        all.extend(dynamic_boards(chip, 0).into_iter().cycle().nth(turn));
    }
    for setup in all.iter_mut().step_by(3) {
        *setup = setup.with(|module| module.late_reset(LATE_RESET));
    }
    all
}

/// A display with every call that its buffer offers on any matrix chip.
macro_rules! plain {
    (shadow, $($how:tt)+) => { setup!($($how)+, control matrix turn pixels hint flush partial start_line) };
    (marks, $($how:tt)+) => { plain!(shadow, $($how)+) };
    (cared, $($how:tt)+) => { setup!($($how)+, control matrix turn pixels hint flush partial start_line tend) };
    (console, $($how:tt)+) => { setup!($($how)+, control matrix turn text flush partial) };
    (banded, $($how:tt)+) => { setup!($($how)+, control matrix turn unbuffered bands start_line) };
}

/// `ANY_128X64` with no pins, on each family and at each address.
pub fn any() -> Vec<Setup> {
    let detected = |facts| Facts {
        detected: true,
        ..facts
    };
    let moved = |facts: Facts| Facts {
        module: facts.module.alternate_address(),
        address: 0x3D,
        ..facts
    };
    let (solomon, sino_wealth) = (
        detected(facts!(SSD1306_128X64)),
        detected(facts!(SH1106_128X64)),
    );
    let panel = panel::ANY_128X64;
    vec![
        plain!(shadow, panel, moved(sino_wealth), blocking bare shadow, any Bus::I2C),
        plain!(cared, panel, solomon, asynch bare cared, any Bus::I2C),
        plain!(banded, panel, moved(solomon), blocking bare banded, any Bus::I2cLimit16),
        plain!(console, panel, sino_wealth, asynch bare console, any Bus::I2C),
    ]
}

/// A clone that has no windows, with no pins.
pub fn page_mode_only() -> Vec<Setup> {
    let panel = panel::SSD1306_128X64
        .adjust()
        .page_mode_only()
        .build()
        .unwrap();
    let facts = facts_of(
        "SSD1306 in page mode",
        Module::SSD1306_128X64.page_mode_only(),
    );
    vec![setup!(panel, facts, asynch bare shadow, i2c Bus::I2C,
        control matrix turn pixels hint flush partial start_line fade zoom scroll)]
}

/// One type for all chips, which keeps the build short.
type Dynamic = (Panel<&'static dyn MatrixController, Matrix<128, 64>>, Facts);

macro_rules! dynamic {
    ($name:ident) => {
        (panel::$name.dynamic(), facts!($name))
    };
}

/// The chips that are not in the square, all with 128×64 glass.
fn rarer_chips() -> [Dynamic; 6] {
    const SSD1305: Panel<Ssd1305, Matrix<128, 64>> = checked!(
        Profile::new(Ssd1305, Matrix)
            .column_offset(4)
            .vcomh(0x34)
            .build()
    );
    const SH1108: Panel<Sh1108, Matrix<128, 64>> = checked!(
        Profile::new(Sh1108, Matrix)
            .column_offset(16)
            .multiplex(128)
            .build()
    );
    let ssd1305 = Module::new(Chip::Ssd1305, 128, 64).first_column(4);
    let sh1108 = Module::new(Chip::Sh1108, 128, 64)
        .upright(0xA1, 0xC8)
        .first_com_line(16);
    [
        (SSD1305.dynamic(), facts_of("SSD1305", ssd1305)),
        dynamic!(SSD1309_128X64_COLUMN_2),
        dynamic!(SSD1312_128X64),
        dynamic!(CH1115_128X64),
        (SH1108.dynamic(), facts_of("SH1108", sh1108)),
        dynamic!(CH1116_128X64),
    ]
}

/// A chip with no pins, under each buffer. On I2C the shells take turns, from the `turn`th.
fn dynamic_boards((panel, facts): Dynamic, turn: usize) -> Vec<Setup> {
    macro_rules! buffers {
        ($($buffer:ident)+) => { [$([
            plain!($buffer, panel, facts, blocking bare $buffer, i2c Bus::I2C),
            plain!($buffer, panel, facts, asynch bare $buffer, i2c Bus::I2C),
        ]),+] };
    }
    let on_i2c = (turn..).zip(buffers!(marks banded cared console));
    let on_spi = plain!(shadow, panel, facts, asynch bare shadow, spi Bus::Spi);
    let on_i2c = on_i2c.map(|(turn, shells)| shells[turn % 2].clone());
    on_i2c.chain([on_spi]).collect()
}

/// Displays with no pins: each chip of the square on I2C and on SPI in both shells, as types that
/// `buses::catalog` has built already, and then each chip that takes 128×64 glass under each buffer.
pub fn boards() -> Vec<Setup> {
    let mut boards = Vec::new();
    macro_rules! chips {
        ($($name:ident)+) => {$(boards.extend([
            plain!(shadow, panel::$name, facts!($name), blocking bare shadow, i2c Bus::I2C),
            plain!(shadow, panel::$name, facts!($name), asynch bare shadow, i2c Bus::I2C),
            plain!(shadow, panel::$name, facts!($name), blocking bare shadow, spi Bus::Spi),
            plain!(shadow, panel::$name, facts!($name), asynch bare shadow, spi Bus::Spi),
        ]);)+};
    }
    chips!(SSD1306_128X64 SSD1309_128X64 SSD1315_128X64 SSD1316_128X32 SH1106_128X64 SH1107_64X128);
    let common = [
        dynamic!(SSD1306_128X64),
        dynamic!(SSD1309_128X64),
        dynamic!(SSD1315_128X64),
        dynamic!(SH1106_128X64),
    ];
    for (turn, chip) in common.into_iter().chain(rarer_chips()).enumerate() {
        boards.extend(dynamic_boards(chip, turn));
    }
    boards
}

/// A chip of each family, with a reset pin and no rails.
pub fn with_reset_pin() -> Vec<Setup> {
    let on_each_bus = |(panel, facts): Dynamic| {
        [
            setup!(panel, facts, blocking reset shadow, i2c Bus::I2C, control pixels flush),
            setup!(panel, facts, asynch reset shadow, spi Bus::Spi, control pixels flush),
        ]
    };
    [dynamic!(SSD1306_128X64), dynamic!(SH1106_128X64)]
        .map(on_each_bus)
        .concat()
}

/// Those, and all the others that have a matrix chip.
pub fn matrix() -> impl Iterator<Item = Setup> {
    let others = all().into_iter().filter(|setup| !setup.is_pt6892());
    boards().into_iter().chain(others)
}

/// The square's diagonal, with each controller, transport and buffer once, and each PT6892 style.
pub fn sample() -> Vec<Setup> {
    let all = all();
    let icon_modules = all
        .iter()
        .filter(|setup| setup.is_pt6892() && setup.bus == Bus::SpiExclusive);
    all.iter()
        .step_by(8)
        .take(7)
        .chain(icon_modules)
        .cloned()
        .collect()
}

/// The icon module on each bus that it has.
pub fn pt6892(name: &'static str, spec: &Values, chip: sim::Pt6892) -> Vec<Setup> {
    let panel = panel::oed_82r001_c18(spec.leak(), map::<24, 24>()).unwrap();
    let facts = Facts {
        address: examples::ADDRESS,
        ..Facts::new(name, Module::pt6892(chip)).external()
    };
    macro_rules! on {
        ($shell:ident, $connect:ident $bus:expr) => {
            setup!(panel, facts, $shell wired icons, $connect $bus, control icons flush partial)
        };
    }
    vec![
        on!(asynch, i2c Bus::I2c(Alternate)),
        on!(blocking, i2c Bus::I2cLimit16),
        on!(asynch, spi Bus::SpiExclusive),
        on!(blocking, spi Bus::Spi),
        on!(asynch, stock_i2c STOCK),
        on!(asynch, interface Bus::InterfaceStrict),
    ]
}
