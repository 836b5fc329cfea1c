//! What stands still beside a gliding list holds still after every write.

use std::{cell::RefCell, rc::Rc};

use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*, primitives::Rectangle};
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use pmoled::{
    Builder,
    frame::SupportedSize,
    panel::Matrix,
    sim::{self, Glass, Module, Sim},
};

use super::draw;
use crate::{
    scenes::rect,
    support::{AnyPanel, cost, for_each_module},
};

/// A bus that takes a picture of the screen after each write.
struct Filmed {
    sim: Sim,
    film: Rc<RefCell<Vec<Glass>>>,
}

impl ErrorType for Filmed {
    type Error = sim::WireError;
}

impl I2c for Filmed {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), Self::Error> {
        self.sim.i2c().transaction(address, steps)?;
        self.film.borrow_mut().push(self.sim.glass());
        Ok(())
    }
}

fn pixels(glass: &Glass, area: Rectangle) -> Vec<bool> {
    let is_lit = |Point { x, y }| glass.is_lit(x as u32, y as u32);
    area.points().map(is_lit).collect()
}

#[test]
fn a_title_a_footer_and_a_side_bar_hold_still() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let (sim, film) = (Sim::new(module), Rc::default());
        let bus = Filmed {
            sim: sim.clone(),
            film: Rc::clone(&film),
        };
        let mut oled = Builder::new(panel).i2c(bus).build();
        oled.init(&mut sim.delay()).unwrap();
        sim.set_logging(false);
        let (width, height, mut top) = (W as u32, H as u32, 0);
        let fixed_areas = [
            rect(0, 0, width, 16),
            rect(0, 0, width, 1),
            rect(0, H as i32 - 2, width, 2),
            rect(W as i32 - 6, 0, 6, height),
            rect(9, 11, 7, 7),
        ];
        for area in fixed_areas {
            for (rows, is_solid) in [(3, false), (-3, false), (1, true), (-10, true)] {
                // The list first fills the screen, which leaves the start line away from zero.
                for frame in 0..5 {
                    top += rows;
                    draw(&mut oled, top, 0);
                    if frame >= 2 && is_solid {
                        oled.fill_solid(&area, On).unwrap();
                    } else if frame >= 2 {
                        draw(&mut oled.clipped(&area), 0, 0);
                    }
                    let before = pixels(&sim.glass(), area);
                    film.borrow_mut().clear();
                    oled.hint_scroll(rows);
                    let (bytes, ()) = cost(&sim, || oled.flush().unwrap());
                    let context = format!("{W}x{H} {area:?} by {rows}, frame {frame}");
                    if frame == 1 {
                        assert!(bytes as usize <= 3 * (W + 12), "{context}: {bytes} bytes");
                    } else if frame > 2 {
                        let holds_still = |glass| pixels(glass, area) == before;
                        assert!(film.borrow().iter().all(holds_still), "{context}");
                    }
                }
            }
        }
    }
    for_each_module!(check: SSD1306_128X64 SSD1306_128X32 SSD1306_72X40);
}

#[test]
fn a_list_that_also_gains_a_line_keeps_its_hint() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(pmoled::panel::SSD1306_128X64)
        .i2c(sim.i2c())
        .build();
    draw(&mut oled.clipped(&rect(0, 0, 128, 32)), 0, 0);
    oled.init(&mut sim.delay()).unwrap();

    oled.clear(On.invert()).unwrap();
    draw(&mut oled.clipped(&rect(0, 0, 128, 29)), 3, 0);
    oled.fill_solid(&rect(4, 42, 20, 1), On).unwrap();
    oled.hint_scroll(3);
    let (bytes, ()) = cost(&sim, || oled.flush().unwrap());
    assert!(bytes < 200 && sim.glass().is_lit(4, 42), "{bytes} bytes");
}
