//! The habits of real HALs, and the switches for open questions.

use embedded_hal::i2c::{I2c, Operation};
use embedded_hal::spi::{SpiBus, SpiDevice};
use pmoled::sim::EventKind::{Command, Data};
use pmoled::sim::{Fault, Line, Module, Quirks, Sim, WireError};

use crate::support::*;

fn quirky(quirks: Quirks) -> Sim {
    let sim = Sim::new(Module::SH1106_128X64);
    sim.set_quirks(quirks);
    sim
}

#[test]
fn a_restart_turns_the_first_pixel_byte_into_a_control_byte() {
    for (quirks, expected) in [
        (Quirks::new(), Data(vec![0x00, 0xA7])),
        (Quirks::new().restart_between_writes(), Command(vec![0xA7])),
    ] {
        let sim = quirky(quirks);
        let mut writes = [Operation::Write(&[0x40]), Operation::Write(&[0x00, 0xA7])];
        sim.i2c().transaction(ADDRESS, &mut writes).unwrap();
        assert_eq!(received(&sim), [expected]);
    }
}

#[test]
fn long_and_empty_writes_are_refused_whole() {
    let sim = quirky(Quirks::new().i2c_write_limit(31).refuse_empty_writes());
    assert_eq!(
        sim.i2c().write(ADDRESS, &[0x40; 32]),
        Err(WireError::WriteTooLong)
    );
    assert_eq!(sim.i2c().write(ADDRESS, &[]), Err(WireError::EmptyWrite));
    assert_eq!(sim.spi().write(&[]), Err(WireError::EmptyWrite));
    assert_eq!(sim.wire_bytes(), 0);
    assert_eq!(sim.i2c().write(ADDRESS, &[0x40; 31]), Ok(()));
    assert_eq!(quirky(Quirks::new()).i2c().write(ADDRESS, &[]), Ok(()));
}

#[test]
#[cfg(target_os = "linux")]
fn dma_reads_ram_but_not_flash() {
    use std::sync::Mutex;

    const CONSTANT: &[u8] = &[0x00, 0xE3];
    static IMMUTABLE: [u8; 2] = [0x00, 0xE3];
    static MUTABLE: Mutex<[u8; 2]> = Mutex::new([0x00, 0xE3]);
    static ZEROED: Mutex<[u8; 2]> = Mutex::new([0; 2]);
    let (stack, heap) = (std::hint::black_box(IMMUTABLE), IMMUTABLE.to_vec());

    let sim = quirky(Quirks::new().refuse_flash_buffers());
    let write = |bytes: &[u8]| {
        [
            sim.i2c().write(ADDRESS, bytes),
            sim.spi().write(bytes),
            sim.spi_bus().write(bytes),
        ]
    };
    for flash in [CONSTANT, &IMMUTABLE] {
        assert_eq!(write(flash), [Err(WireError::BufferInFlash); 3]);
    }
    for ram in [
        &stack[..],
        &heap,
        &*MUTABLE.lock().unwrap(),
        &*ZEROED.lock().unwrap(),
    ] {
        assert_eq!(write(ram), [Ok(()); 3]);
    }
}

#[test]
fn bytes_still_shifting_take_the_later_level_of_data_command() {
    let finishers: [fn(&Sim); 3] = [
        |sim| sim.spi_bus().flush().unwrap(),
        |sim| sim.spi_bus().write(&[0]).unwrap(),
        |sim| wait_ms(sim, 1),
    ];
    for finish in finishers {
        let sim = quirky(Quirks::new().spi_returns_early());
        sim.spi_bus().write(&[0xA7, 0xA5, 0xE3]).unwrap();
        set(&sim, Line::DataCommand, true);
        assert_eq!(received(&sim), [Command(vec![0xA7])]);
        finish(&sim);
        assert_eq!(
            received(&sim),
            [Command(vec![0xA7]), Data(vec![0xA5, 0xE3])]
        );
    }
}

#[test]
fn bytes_still_shifting_are_lost_if_chip_select_rises() {
    let sim = quirky(Quirks::new().spi_returns_early());
    set(&sim, Line::ChipSelect, false);
    poll_and_drop(
        embedded_hal_async::spi::SpiBus::write(&mut sim.spi_bus(), &[0xA7; 9]),
        4,
    );
    set(&sim, Line::ChipSelect, true);
    sim.spi_bus().flush().unwrap();
    assert_eq!(received(&sim), [Command(vec![0xA7])]);
}

#[test]
fn kept_bits_misalign_a_solomon_chip_across_chip_select() {
    let keep = Quirks::new().keep_partial_words();
    for (module, quirks, aligned) in [
        (Module::SSD1306_128X64, Quirks::new(), true),
        (Module::SSD1306_128X64, keep, false),
        (Module::SH1106_128X64, keep, true),
    ] {
        let sim = Sim::new(module);
        sim.set_quirks(quirks);
        let nops = pack(&[0xE3; 8]);
        sim.inject(Fault::BusError { after: 2 });
        sim.spi_3wire().write(&nops).unwrap_err();
        sim.spi_3wire().transaction(&mut []).unwrap();
        sim.spi_3wire().write(&nops).unwrap();
        assert_eq!(received(&sim) == vec![Command(vec![0xE3]); 9], aligned);
    }
}

#[test]
fn a_remap_mirrors_the_old_picture_only_on_sino_wealth_and_only_by_default() {
    let later = Quirks::new().remap_later_writes_only();
    for (module, quirks, column, expected) in [
        (
            Module::SSD1306_128X64.external_supply(),
            Quirks::new(),
            0,
            (0, 0),
        ),
        (Module::SH1106_128X64, Quirks::new(), 2, (127, 0)),
        (Module::SH1106_128X64, later, 2, (0, 0)),
        (Module::SH1107_128X128, later, 0, (127, 127)),
    ] {
        let sim = Sim::new(module);
        sim.set_quirks(quirks);
        command(&sim, &[0xA1, 0xC8]);
        for page in 0..(sim.glass().height() / 8) as u8 {
            write_at(&sim, page, column, &[0; 128]);
        }
        write_at(&sim, 0, column, &[1]);
        command(&sim, &[0xAF, 0xA0]);
        assert_eq!(lit_pixels(&sim), [expected]);
    }
}
