//! The bits of the last page that lie below the panel never reach the screen.

use std::time::Duration;

use embedded_graphics::{pixelcolor::BinaryColor::Off, prelude::*};
use pmoled::{
    Builder, Care, PixelShift, Rotation, checked,
    controller::{Sh1107, Ssd1306},
    frame::{Canvas, Surface},
    panel::{Matrix, Panel, Profile},
    sim::{Chip, Module, Sim},
};

use crate::scenes::rect;

const SHORT: Panel<Ssd1306, Matrix<64, 37>> = checked!(Profile::new(Ssd1306, Matrix).build());
const SHORT_MODULE: Module = Module::new(Chip::Ssd1306, 64, 37);
/// At 180 degrees its top row lies inside a page of display RAM.
const TALL: Panel<Sh1107, Matrix<128, 100>> = checked!(Profile::new(Sh1107, Matrix).build());
const TALL_MODULE: Module = Module::new(Chip::Sh1107, 128, 100);

/// Leaves the picture blank, and sets every bit below it.
fn set_padding(canvas: &mut Canvas<'_, impl Surface>) {
    let Size { width, height } = canvas.size();
    if let Some(page) = canvas.page_mut(height as usize / 8) {
        page.fill(0xFF);
    }
    canvas.fill_solid(&rect(0, 0, width, height), Off).unwrap();
}

#[test]
fn under_a_pixel_shift_and_hints() {
    macro_rules! check {
        ($panel:expr, $module:expr $(, $buffer:ident)?) => {
            for (rotation, hint) in [(Rotation::Deg0, 0), (Rotation::Deg180, 0), (Rotation::Deg0, 2)] {
                let (sim, second) = (Sim::new($module), Duration::from_secs(1));
                let care = Care::new().shift_every(second, PixelShift::Two);
                let builder = Builder::new($panel).i2c(sim.i2c()).rotation(rotation);
                let mut oled = builder.panel_care(care)$(.$buffer())?.build();
                oled.init(&mut sim.delay()).unwrap();
                for step in 0..25 {
                    set_padding(&mut oled.canvas());
                    oled.hint_scroll(hint);
                    oled.tend(second, &mut sim.delay()).unwrap();
                    assert_eq!(sim.glass().lit_count(), 0, "{rotation:?} {hint} {step}");
                }
            }
        };
    }
    check!(SHORT, SHORT_MODULE);
    check!(SHORT, SHORT_MODULE, dirty_marks);
    check!(TALL, TALL_MODULE);
}

#[test]
fn under_a_start_line() {
    macro_rules! check {
        (|$oled:ident| $show:expr $(, $buffer:ident)?) => {{
            let sim = Sim::new(SHORT_MODULE);
            let mut $oled = Builder::new(SHORT).i2c(sim.i2c())$(.$buffer())?.build();
            $oled.init(&mut sim.delay()).unwrap();
            $show.unwrap();
            $oled.set_start_line(8).unwrap();
            assert_eq!(sim.glass().lit_count(), 0);
        }};
    }
    check!(|oled| {
        set_padding(&mut oled.canvas());
        oled.flush()
    });
    check!(
        |oled| {
            set_padding(&mut oled.canvas());
            oled.flush()
        },
        dirty_marks
    );
    check!(
        |oled| oled.draw_bands(|canvas| {
            set_padding(canvas);
            Ok(())
        }),
        banded
    );
}
