//! Counts the instructions of the console and of packed text, and fails if a budget is missed.
#![no_std]
#![no_main]

use core::{fmt::Write, hint::black_box};

use cortex_m::singleton;
use cortex_m_semihosting::hprintln;
use embedded_graphics::{
    image::GetPixel,
    mono_font::ascii::{FONT_5X8, FONT_6X10},
    pixelcolor::BinaryColor::{Off, On},
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use pmoled::{
    Builder, Display, Rotation,
    controller::Ssd1306,
    frame::{Blend, Console, PackedFont, PackedTextStyle},
    panel::SSD1306_128X64,
    transport::I2c,
};
use pmoled_m0_bench::{NoDelay, Sink, meter, report::budget};
use ssd1306::{I2CDisplayInterface, prelude::*};

type Terminal = Display<Ssd1306, I2c<Sink>, Console<128, 64, 25, 16>>;

/// Log lines of 15 characters.
const LOG: [&str; 7] = [
    "\nsensor 3: ready",
    "\nwifi: joined AP",
    "\nT=21.5C RH=48 %",
    "\nqueue_depth=127",
    "\nbattery: 3.71 V",
    "\nfan#2 @ 1450rpm",
    "\n[warn] low_heap",
];
/// Of a status screen, whose last line ends in a digit that changes.
const STATUS: &str = "Greenhouse\nair     21.5 C\nhumidity  48 %\nuptime ";
const ROUNDS: u32 = 28;

fn mean(mut work: impl FnMut(u32)) -> u32 {
    let each = |round| meter::instructions(|| work(black_box(round)));
    (0..ROUNDS).map(each).sum::<u32>() / ROUNDS
}

fn log_line(round: u32) -> &'static str {
    LOG[round as usize % LOG.len()]
}

/// Mean instructions, each with its flush.
struct Costs {
    /// On a screen that is full of such lines.
    line: u32,
    /// With no cell blank.
    refresh: u32,
    status: u32,
}

#[inline(never)]
fn with_console(mut oled: Terminal) -> Costs {
    oled.power_on(&mut NoDelay).unwrap();
    let mut log = |round| black_box(&mut oled).write_str(log_line(round)).unwrap();
    (0..ROUNDS).for_each(&mut log);
    let line = mean(log);

    let (columns, lines) = oled.console_size();
    oled.clear_console();
    for character in ('!'..='~').cycle().take(columns * lines) {
        oled.print_unflushed(character).unwrap();
    }
    oled.flush().unwrap();
    let refresh = mean(|_| black_box(&mut oled).refresh().unwrap());

    let mut show = |count: u32| {
        let oled = black_box(&mut oled);
        oled.clear_console();
        write!(oled, "{STATUS}{}", count % 10).unwrap();
    };
    show(ROUNDS);
    let status = mean(show);
    Costs {
        line,
        refresh,
        status,
    }
}

/// The peer keeps no text, so its refresh is printing all 128 characters again. It does not
/// scroll either, but writes over its top line.
#[inline(never)]
fn with_peer() -> Costs {
    let bus = I2CDisplayInterface::new(Sink);
    let mut oled = ssd1306::Ssd1306::new(bus, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_terminal_mode();
    oled.init().unwrap();
    // Its `write_str` prints only the last character of a string.
    macro_rules! print {
        ($characters:expr) => {
            for character in $characters {
                black_box(&mut oled).print_char(character).unwrap();
            }
        };
    }
    Costs {
        line: mean(|round| print!(log_line(round).chars())),
        refresh: mean(|_| {
            oled.set_position(0, 0).unwrap();
            print!(('!'..='~').cycle().take(128));
        }),
        status: mean(|count| {
            oled.clear().unwrap();
            print!(STATUS.chars().chain(char::from_digit(count % 10, 10)));
        }),
    }
}

#[inline(never)]
fn report_console() {
    const STORAGE: usize = PackedFont::storage_len(&FONT_5X8, 96);
    let storage = singleton!(: [u8; STORAGE] = [0; STORAGE]).unwrap();
    let font = &*singleton!(: PackedFont = PackedFont::new(&FONT_5X8, storage).unwrap()).unwrap();
    let builder = |rotation| Builder::new(SSD1306_128X64).i2c(Sink).rotation(rotation);
    let plain = with_console(builder(Rotation::Deg0).console(&FONT_5X8).build());
    let packed = with_console(builder(Rotation::Deg0).packed_console(font).build());
    let rotated = with_console(builder(Rotation::Deg90).packed_console(font).build());

    hprintln!("<!-- table: console -->");
    hprintln!("| Console | A scrolling line | Refresh | Clear and reprint |");
    hprintln!("|---|---|---|---|");
    for (name, costs) in [
        ("`ssd1306` terminal", &with_peer()),
        ("`MonoFont`", &plain),
        ("`PackedFont`", &packed),
        ("`PackedFont`, 90°", &rotated),
    ] {
        hprintln!(
            "| {} | {} | {} | {} |",
            name,
            costs.line,
            costs.refresh,
            costs.status
        );
    }
    hprintln!();
    budget("a line takes 40,000 instructions", plain.line <= 40_000);
    budget(
        "a refresh takes 350,000 instructions",
        plain.refresh <= 350_000,
    );
    budget(
        "a packed line takes 12,000 instructions",
        packed.line <= 12_000,
    );
}

/// The bytes of [`ragged_bytes`]: a header, one run, 95 records, and at most 12 bytes a glyph.
const RAGGED_LEN: usize = 7 + 5 + 95 * (8 + 12);

/// Writes `FONT_6X10` in the format of `PackedFont::from_bytes`, with each glyph cut to its ink.
fn ragged_bytes(bytes: &mut [u8; RAGGED_LEN]) {
    bytes[..12].copy_from_slice(&[1, 10, 0, 95, 0, 1, 0, b' ', 0, 0, 0, 0]);
    let (records, pixels) = bytes[12..].split_at_mut(95 * 8);
    let cell = Rectangle::new(Point::zero(), FONT_6X10.character_size);
    let mut start = 0;
    for (glyph, record) in (0..).zip(records.chunks_mut(8)) {
        let origin = Point::new(glyph % 16 * 6, glyph / 16 * 10);
        let ink = cell
            .points()
            .filter(|&at| FONT_6X10.image.pixel(origin + at) == Some(On));
        let first = ink.clone().reduce(Point::component_min).unwrap_or_default();
        let last = ink.clone().reduce(Point::component_max);
        let size = last.map_or(Point::zero(), |last| last - first + Point::new(1, 1));
        for at in ink.map(|at| at - first) {
            pixels[(start + at.y / 8 * size.x + at.x) as usize] |= 1 << (at.y % 8);
        }
        let fields = [start, start >> 8, 0, size.x, size.y, first.x, first.y, 6];
        record.copy_from_slice(&fields.map(|field| field as u8));
        start += size.x * ((size.y + 7) / 8);
    }
}

#[inline(never)]
fn report_fonts() {
    let mut storage = [0; PackedFont::storage_len(&FONT_6X10, 96)];
    let fixed = PackedFont::new(&FONT_6X10, &mut storage).unwrap();
    let widths: [u8; 96] = core::array::from_fn(|glyph| 4 + (glyph % 3) as u8);
    let proportional = fixed.clone().with_widths(&widths).unwrap();
    let mut bytes = [0; RAGGED_LEN];
    ragged_bytes(&mut bytes);
    let ragged = PackedFont::from_bytes(&bytes).unwrap();
    let mut oled = Builder::new(SSD1306_128X64).i2c(Sink).build();

    hprintln!("<!-- table: packed-text -->");
    hprintln!(
        "| 15 characters, 6×10 | `measure` | `Canvas::text` | Style | With background | Scale 2 |"
    );
    hprintln!("|---|---|---|---|---|---|");
    for (name, font) in [
        ("Fixed width", &fixed),
        ("`with_widths`", &proportional),
        ("`from_bytes`", &ragged),
    ] {
        let (text, at) = (|round| &log_line(round)[1..], Point::new(3, 20));
        let measure = mean(|round| _ = black_box(black_box(font).measure(text(round))));
        let draw = mean(|round| {
            let mut canvas = black_box(&mut oled).canvas();
            canvas.text(font, text(round), at, Blend::Copy);
        });
        let style = PackedTextStyle::new(font, On);
        let [plain, filled, large] = [style, style.with_background_color(Off), style.with_scale(2)]
            .map(|style| {
                mean(|round| {
                    _ = Text::new(text(round), at, black_box(style)).draw(black_box(&mut oled))
                })
            });
        hprintln!(
            "| {} | {} | {} | {} | {} | {} |",
            name,
            measure,
            draw,
            plain,
            filled,
            large
        );
    }
    hprintln!();
}

pmoled_m0_bench::reporting_program!(report_console, report_fonts);
