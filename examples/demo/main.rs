//! Runs the real driver on each simulated module: power on, animate, count bytes, power off.

#[path = "../icon_bringup/example_values.rs"]
mod example_values;
mod film;
mod icons;
mod screen;
mod splash;

use std::{
    error::Error,
    io::{IsTerminal, stdout},
    path::{Path, PathBuf},
    time::Duration,
};

use embedded_graphics::geometry::Dimensions;
use pmoled::{
    Builder, Display, PowerPins,
    controller::Controller,
    frame::Picture,
    panel,
    sim::{Glass, Line, Module, Sim},
    transport::Transport,
};

const FRAMES: u32 = 56;
const FRAME_TIME: Duration = Duration::from_millis(20);

fn main() -> Result<(), Box<dyn Error>> {
    macro_rules! show {
        ($module:ident, $bus_name:literal, |$sim:ident| $($bus:tt)+) => {
            let $sim = Sim::new(Module::$module);
            let oled = Builder::new(panel::$module)
                .$($bus)+
                .reset_pin($sim.pin(Line::Reset))
                .logic_rail($sim.pin(Line::LogicRail))
                .panel_rail($sim.pin(Line::PanelRail))
                .build();
            animate(oled, &$sim, stringify!($module), $bus_name)?;
        };
    }
    show!(SSD1306_128X64, "I2C", |sim| i2c(sim.i2c()));
    show!(SSD1306_128X32, "I2C", |sim| i2c(sim.i2c()));
    show!(SH1106_128X64, "4-wire SPI", |sim| spi(
        sim.spi(),
        sim.pin(Line::DataCommand)
    ));
    show!(SSD1316_128X32, "4-wire SPI", |sim| spi(
        sim.spi(),
        sim.pin(Line::DataCommand)
    ));
    icons::show()?;
    film::record()
}

fn animate<C: Controller, T: Transport, B: Picture, P: PowerPins>(
    mut oled: Display<C, T, B, P>,
    sim: &Sim,
    name: &str,
    bus: &str,
) -> Result<(), Box<dyn Error>> {
    println!("{name} on {bus}");
    let title = name.replace('_', " ").replace('X', "x");
    screen::draw(&mut oled, &title, 0)?;
    oled.power_on(&mut sim.delay())?;

    let start = sim.wire_bytes();
    for frame in 1..=FRAMES {
        screen::draw(&mut oled, &title, frame)?;
        oled.flush()?;
        preview(sim);
    }
    let per_frame = (sim.wire_bytes() - start) / u64::from(FRAMES);
    let picture = sim.glass();
    print!("{}", picture.to_terminal());

    // Inverting the picture changes every byte of it.
    let start = sim.wire_bytes();
    let everything = oled.bounding_box();
    oled.canvas().invert_area(&everything);
    oled.flush()?;
    println!(
        "{per_frame} bytes a frame; a full redraw takes {}.",
        sim.wire_bytes() - start
    );

    oled.power_off(&mut sim.delay())?;
    report(sim, &picture, name, 5)
}

/// Shows a frame, if there is a terminal to watch.
fn preview(sim: &Sim) {
    if stdout().is_terminal() {
        let picture = sim.glass().to_terminal();
        // Move the cursor back up, so that the next frame overwrites this one.
        print!("{picture}\x1b[{}F", picture.matches('\n').count());
        std::thread::sleep(FRAME_TIME);
    }
}

fn output_path(name: &str) -> std::io::Result<PathBuf> {
    let folder = Path::new("target/demo");
    std::fs::create_dir_all(folder)?;
    Ok(folder.join(format!("{name}.png")))
}

/// Saves the picture, and fails if the driver broke one of the simulator's rules.
fn report(sim: &Sim, picture: &Glass, name: &str, scale: u32) -> Result<(), Box<dyn Error>> {
    if let Some(violation) = sim.violations().first() {
        return Err(format!("{name}: {violation}").into());
    }
    let path = output_path(name)?;
    picture.save_png(&path, scale)?;
    println!(
        "Powered down, with no rule broken. Saved {}.\n",
        path.display()
    );
    Ok(())
}
