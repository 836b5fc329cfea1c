//! Every byte and wait of power-up and power-down, with the values from each maker's datasheet.

use embedded_hal_mock::eh1::delay::{CheckedDelay, Transaction};
use pmoled::{
    Builder, Display,
    Supply::{ChargePump, External},
    controller::Controller,
    frame::Buffer,
    panel,
    transport::Transport,
};

use crate::support::mock::{self, Write, writes};

/// Ends any command that an earlier run left unfinished.
const RESYNC: &str = "E3 E3 E3 E3 E3 E3 E3";
/// No fade, no zoom, show RAM, not inverted.
const SOLOMON_REST: &str = "23 00, D6 00, A4, A6";
/// For VDD, for the panel rail to rise, in reset, after reset, twice for the rest of the cold
/// start's 300 ms, and for the panel rail to fall.
const USUAL_MICROS: &[u32] = &[1_000, 100_000, 10, 3, 100_000, 99_000, 100_000];

/// The settings, all of RAM cleared, display on, and then the commands that power down.
fn trace(settings: &str, (columns, pages): (usize, u8), down: &str) -> Vec<Write> {
    let mut trace = writes(&format!("{RESYNC}, {settings}"));
    // Page mode, with no window left over from before.
    if settings.ends_with(SOLOMON_REST) {
        let last = pages - 1;
        trace.extend(writes(&format!("20 00 21 00 7F 22 00 {last:02X} 20 02")));
    }
    for page in 0..pages {
        trace.extend([
            Write::Low(vec![0xB0 + page, 0x00, 0x10]),
            Write::High(vec![0; columns]),
        ]);
    }
    trace.extend(writes(&format!("AF, {down}")));
    trace
}

fn cycle<C: Controller, T: Transport, B: Buffer>(
    mut oled: Display<C, T, B>,
    micros: &[u32],
) -> T::Parts {
    let waits: Vec<_> = micros
        .iter()
        .map(|&micros| Transaction::delay_us(micros))
        .collect();
    let mut delay = CheckedDelay::new(&waits);
    oled.power_on(&mut delay).unwrap();
    oled.power_off(&mut delay).unwrap();
    delay.done();
    oled.release().bus
}

/// Each supply, with its pump command and its power-down. A pump that is off stays off.
const SOLOMON_SUPPLIES: [(pmoled::Supply, &str, &str); 2] = [
    (ChargePump, "8D 14", "AE, 8D 10"),
    (External, "8D 10", "AE"),
];

#[test]
fn eo12864e3_wgu8() {
    for (supply, pump, down) in SOLOMON_SUPPLIES {
        let settings = format!(
            "AE, 2E, D5 80, A8 3F, D3 00, 40, A1, C8, DA 12, 81 CF, D9 22, DB 30, {pump}, {SOLOMON_REST}"
        );
        let bus = mock::i2c(0x3C, &trace(&settings, (128, 8), down));
        let oled = Builder::new(panel::SSD1306_128X64)
            .i2c(bus)
            .supply(supply)
            .build();
        cycle(oled, USUAL_MICROS).done();
    }
}

#[test]
fn un_2832tsweg02() {
    for (supply, pump, down) in SOLOMON_SUPPLIES {
        let settings = format!(
            "AE, 2E, D5 80, A8 1F, D3 00, 40, A1, C8, DA 02, 81 FF, D9 1F, DB 40, {pump}, {SOLOMON_REST}"
        );
        let bus = mock::i2c(0x3C, &trace(&settings, (128, 8), down));
        let oled = Builder::new(panel::SSD1306_128X32)
            .i2c(bus)
            .supply(supply)
            .build();
        cycle(oled, USUAL_MICROS).done();
    }
}

#[test]
fn oed130_12864w003_c16() {
    for (supply, drive, down) in [
        (ChargePump, "81 FF, D9 1F, DB 40, AD 8B 33", "AE, AD 8A 33"),
        (External, "81 40, D9 D2, DB 40, AD 8A 33", "AE"),
    ] {
        let settings =
            format!("E0 EE, AE, D5 80, A8 3F, D3 00, 40, A1, C8, DA 12, {drive}, A4, A6");
        let (device, dc) = mock::spi(&trace(&settings, (132, 8), down));
        let oled = Builder::new(panel::SH1106_128X64)
            .spi(device, dc)
            .supply(supply)
            .build();
        let (mut device, mut dc) = cycle(oled, USUAL_MICROS);
        device.done();
        dc.done();
    }
}

#[test]
fn ts012832_a04() {
    let waits: [&[u32]; 2] = [
        &[1_000, 1_000, 3, 3, 100_000, 100_000, 98_000, 100_000, 5_000],
        &[1_000, 100_000, 3, 3, 100_000, 99_000, 100_000],
    ];
    for ((supply, pump, down), micros) in SOLOMON_SUPPLIES.into_iter().zip(waits) {
        let settings = format!(
            "AE, 2E, D5 C1, A8 1F, D3 00, 40, A0, C8, DA 12, AD 00, 81 53, D9 22, DB 00, {pump}, {SOLOMON_REST}"
        );
        let (device, dc) = mock::spi(&trace(&settings, (128, 5), down));
        let oled = Builder::new(panel::SSD1316_128X32)
            .spi(device, dc)
            .supply(supply)
            .build();
        let (mut device, mut dc) = cycle(oled, micros);
        device.done();
        dc.done();
    }
}
