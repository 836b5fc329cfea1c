//! A chip, its panel and its wires, simulated on the host.
//!
//! A [`Sim`] hands out buses, pins and a delay that implement the blocking and async
//! `embedded-hal` traits. It decodes what arrives on them, shows the screen as a [`Glass`] image,
//! and reports each broken hardware rule as a [`Violation`]. Time is virtual, so a wait costs
//! nothing. The model follows the datasheets and shares no code or constant with the driver.
//!
//! ```
//! use embedded_hal::i2c::I2c;
//! use pmoled::sim::{Module, Sim, Violation};
//!
//! let sim = Sim::new(Module::SSD1306_128X64);
//! let mut bus = sim.i2c();
//!
//! // No rotation, and horizontal addressing mode over all display RAM, which starts random.
//! bus.write(0x3C, &[0x00, 0xA1, 0xC8, 0x20, 0, 0x21, 0, 127, 0x22, 0, 7])?;
//! bus.write(0x3C, &[&[0x40][..], &[0; 1024]].concat())?;
//! // The top left pixel, the charge pump, display on.
//! bus.write(0x3C, &[0x40, 0x01])?;
//! bus.write(0x3C, &[0x00, 0x8D, 0x14, 0xAF])?;
//!
//! assert!(sim.glass().is_lit(0, 0));
//! assert_eq!(sim.glass().lit_count(), 1);
//! assert_eq!(sim.violations(), []);
//!
//! bus.write(0x3C, &[0x00, 0xFF])?;
//! assert_eq!(sim.violations(), [Violation::UndefinedOpcode { opcode: 0xFF }]);
//! # Ok::<(), pmoled::sim::WireError>(())
//! ```
//!
//! # Where the datasheets are silent
//!
//! Nothing here was measured on hardware. Undocumented use is reported as a violation, and the
//! model then carries on:
//!
//! - An undefined opcode is skipped, so its arguments run as opcodes. An undefined argument acts
//!   through the bits that the command reads. An addressing command acts in the wrong mode too.
//! - Data that interrupts a command is stored, and the command stays unfinished.
//! - Past the last column in page addressing mode, Solomon chips wrap to column 0 and SH1106
//!   drops the data.
//! - Page addressing mode ignores the last window.
//! - SH1106 and SH1107 ignore `AD` while the display is on.
//! - A [`page_mode_only`](Module::page_mode_only) clone ignores `20`, `21` and `22` with their
//!   arguments.
//!
//! Three open questions are switches in [`Quirks`]: left-over 3-wire bits, when `A0`/`A1` acts on
//! Sino Wealth chips, and the direction of a scroll under `A1`. The rest is assumed:
//!
//! - A command acts after its last argument, and may span transfers. Reset keeps RAM.
//! - A Solomon charge pump that is enabled while the display is on starts at the next `AF`. The
//!   picture shows at once, though real outputs take up to 100 ms. No wait after `AF` is checked.
//! - A stopped vertical scroll keeps its position until the start line is sent. Effects stand still
//!   while the display is off. A fade has 16 equal steps. `2C`/`2D` rotate. `A5` overrides `A7`.
//! - Every Solomon chip has the parallel timing of SSD1306, and a scaled copy of its oscillator curve.
//!   SH1107 has the parallel timing of SH1106 above 2.4 V. Set-up times count back from the
//!   latching edge.
//! - SSD1306B takes the five arguments of SSD1306 for `29`/`2A`. SSD1316 orders its SEG pads as
//!   SSD1306 orders its COM pads. A panel with no reference current has a tenth of its brightness.
//!
//! # Chips with no datasheet
//!
//! SSD1312, SH1108 and CH1115 have the commands that other drivers report. For everything else,
//! such as reset values, timing and reading, they are assumed to be like SSD1306, SH1107 and SH1106
//! respectively. Also:
//!
//! - SSD1312 has only page addressing mode. Bit 4 of `8D` enables its charge pump, and SSD1306's
//!   `8D 10` is undefined.
//! - Some commands are decoded and do not change the screen: the scrolling, breathing, reference
//!   current and pad order of CH1115, and the voltage levels of SH1108. The same holds for the
//!   scrolling, breathing, reference current, power saving and row gap of CH1116, and for the colour
//!   areas, power mode and dim mode of SSD1305, although those two chips have datasheets.
//! - SPD0301 reads its scroll arguments as SSD1305 does, which has as many.
//! - Every chip listens on every bus, even one that the real chip lacks.
//!
//! # Reading
//!
//! Only I2C can read, and not from a PT6892 stand-in. On SH1106 and SH1107 the D/C bit of the last
//! control byte chooses between status and RAM. In the status, bit 6 is set while the display is
//! off. A RAM read returns what the one before fetched, so the first byte after a move of the
//! pointer is stale. Reads advance the column, except between `E0` and `EE`. [`Reads`] has modules
//! that answer otherwise. This much is assumed:
//!
//! - Solomon chips return a status with a working bit 6, whatever D/C says. Their datasheets
//!   describe no serial read.
//! - The other status bits are `03` on Solomon chips and `28` on SH1106, two of many values that
//!   users report. SH1107 and CH1116 have their documented `07` and `16`.
//! - After a reset, a read gives the status. The stale read advances the column like any other. A
//!   read outside RAM repeats the last byte, and no read position is a violation.

mod board;
mod chip;
mod controller;
mod event;
mod fault;
mod flash;
mod glass;
mod handle;
mod line;
mod log;
mod module;
mod power;
mod pt6892;
mod quirks;
mod registers;
mod scan;
mod time;
mod violation;
mod wires;

pub use chip::Chip;
pub use event::{Event, EventKind};
pub use fault::{Fault, WireError};
pub use glass::{Animation, Glass};
pub use handle::Sim;
pub use line::Line;
pub use module::{Module, Reads, Wiring};
pub use pt6892::Pt6892;
pub use quirks::Quirks;
pub use registers::{Fade, Registers};
pub use violation::{ParallelRule, RailRule, Violation, WaitRule};
pub use wires::{Delay, Device, I2c, Pin, Port, Spi, SpiBus};
