//! Detects an unlabelled module, and records its screen: a splash, a dial and a scrolling list.

use std::{error::Error, time::Duration};

use pmoled::{
    Builder, panel,
    sim::{Animation, Module, Sim},
};

use crate::{FRAMES, output_path, preview, screen, splash};

const FRAME_TIME: Duration = Duration::from_millis(60);
const SPLASH_FRAMES: usize = 16;
const SCROLL_ROWS: u32 = 26;

pub fn record() -> Result<(), Box<dyn Error>> {
    // This module is often sold as an SSD1306.
    let sim = Sim::new(Module::SH1106_128X64);
    let mut oled = Builder::new(panel::ANY_128X64).i2c(sim.i2c()).build();
    oled.init(&mut sim.delay())?;
    let (family, address) = oled.detected().ok_or("no module was found")?;
    println!("ANY_128X64 on I2C finds {family:?} at {address:#04X}");

    let mut film = Animation::new();
    for frame in 0..SPLASH_FRAMES {
        splash::draw(&mut oled.canvas(), frame);
        oled.flush()?;
        film.push(sim.glass(), 2 * FRAME_TIME);
    }
    print!("{}", sim.glass().to_terminal());
    sim.glass().save_png(output_path("splash")?, 4)?;

    for frame in 0..=FRAMES {
        screen::draw(&mut oled, "any 128x64", frame)?;
        oled.flush()?;
        film.push(sim.glass(), FRAME_TIME);
    }

    let mut scroll = |hint: i32, film: &mut Animation| -> Result<u64, pmoled::Error> {
        screen::list(&mut oled, 0)?;
        oled.flush()?;
        let start = sim.wire_bytes();
        for top in 1..=SCROLL_ROWS {
            screen::list(&mut oled, top)?;
            oled.hint_scroll(hint);
            oled.flush()?;
            film.push(sim.glass(), FRAME_TIME);
            preview(&sim);
        }
        Ok((sim.wire_bytes() - start) / u64::from(SCROLL_ROWS))
    };
    let (plain, hinted) = (scroll(0, &mut Animation::new())?, scroll(1, &mut film)?);
    print!("{}", sim.glass().to_terminal());
    println!("{hinted} bytes a frame with `hint_scroll`; {plain} without.");

    if let Some(violation) = sim.violations().first() {
        return Err(format!("ANY_128X64: {violation}").into());
    }
    let path = output_path("film")?;
    film.save_png(&path, 4)?;
    println!("Saved {}, which is animated.", path.display());
    Ok(())
}
