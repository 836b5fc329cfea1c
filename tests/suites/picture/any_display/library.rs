//! A library that is generic over the display.

use std::convert::Infallible;

use display_interface::DisplayError;
use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::delay::DelayNs;
use pmoled::{
    AsyncOled, Builder, Care, DynOled, Error, Oled, Rotation,
    frame::DirtyMarks,
    panel,
    sim::{Fault, Line, Module, Sim},
};

use super::{model_of_scene, scene};
use crate::support::cost;

/// Every call of either trait, each checked on the panel. `$run` waits for a call's result.
macro_rules! exercise {
    ($oled:ident, $sim:ident, $run:expr) => {{
        let (oled, sim, delay) = (&mut $oled, $sim, &mut $sim.delay());
        let model = model_of_scene(sim, Rotation::Deg0);
        assert_eq!(oled.size(), model.size());
        $run(oled.power_on(delay)).unwrap();
        scene(oled).unwrap();
        $run(oled.flush()).unwrap();
        model.assert_shown(sim, "flushed");

        assert_eq!(cost(sim, || $run(oled.power_on(delay))), (0, Ok(())));
        sim.stray_command(&[0xAE]);
        $run(oled.init(delay)).unwrap();
        model.assert_shown(sim, "started again");
        $run(oled.set_brightness(0x21)).unwrap();
        assert_eq!(sim.registers().contrast(), 0x21);

        let glass_and_pump = || (sim.registers().display_on(), sim.registers().pump_enabled());
        $run(oled.set_display_on(false)).unwrap();
        assert_eq!(glass_and_pump(), (false, true));
        $run(oled.set_display_on(true)).unwrap();
        model.assert_shown(sim, "lit again");
        $run(oled.sleep(delay)).unwrap();
        assert_eq!(
            (glass_and_pump(), $run(oled.flush())),
            ((false, false), Ok(()))
        );
        $run(oled.wake(delay)).unwrap();
        model.assert_shown(sim, "woken");

        oled.clear_buffer();
        for (x, y, on) in [
            (3, 9, true),
            (4, 9, true),
            (4, 9, false),
            (u32::MAX, 0, true),
            (0, 1 << 31, true),
        ] {
            oled.set_pixel(x, y, on);
        }
        sim.inject(Fault::BusError { after: 0 });
        assert!($run(oled.flush()).is_err());
        $run(oled.flush()).unwrap();
        assert!(sim.glass().is_lit(3, 9) && sim.glass().lit_count() == 1);

        $run(oled.power_off(delay)).unwrap();
        assert_eq!($run(oled.wake(delay)), Err(Error::PoweredOff));
    }};
}

fn library(mut oled: impl Oled, sim: &Sim) {
    exercise!(oled, sim, std::convert::identity);
}

fn async_library(mut oled: impl AsyncOled, sim: &Sim) {
    exercise!(oled, sim, block_on);
}

#[test]
fn a_library_takes_a_display_with_any_options_owned_or_borrowed() {
    fn generic_caller(oled: &mut impl Oled, sim: &Sim) {
        library(oled.by_ref(), sim);
    }
    let sim = Sim::new(Module::SSD1306_72X40);
    let mut buffer = DirtyMarks::new();
    let mut oled = Builder::new(panel::SSD1306_72X40)
        .spi(sim.spi(), sim.pin(Line::DataCommand))
        .reset_pin(sim.pin(Line::Reset))
        .buffer(&mut buffer)
        .panel_care(Care::new())
        .build();
    library(&mut oled, &sim);
    generic_caller(&mut oled, &sim);
    library(&mut DynOled::new(&mut oled), &sim);
    library(oled, &sim);
}

#[test]
fn an_async_library_does_too() {
    fn generic_caller(oled: &mut impl AsyncOled, sim: &Sim) {
        async_library(oled.by_ref(), sim);
    }
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64)
        .i2c(sim.i2c())
        .build_async();
    async_library(&mut oled, &sim);
    generic_caller(&mut oled, &sim);
    async_library(oled, &sim);
}

#[test]
fn a_trait_of_the_firmwares_own_needs_one_impl() {
    trait Screen: DrawTarget<Color = BinaryColor, Error = Infallible> {
        fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), DisplayError>;
        fn flush(&mut self) -> Result<(), DisplayError>;
    }
    impl<D: Oled> Screen for D {
        fn init(&mut self, delay: &mut impl DelayNs) -> Result<(), DisplayError> {
            Ok(Oled::init(self, delay)?)
        }
        fn flush(&mut self) -> Result<(), DisplayError> {
            Ok(Oled::flush(self)?)
        }
    }
    fn run(screen: &mut impl Screen, delay: &mut impl DelayNs) -> Result<(), DisplayError> {
        screen.init(delay)?;
        let Ok(()) = scene(screen);
        screen.flush()
    }

    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    run(&mut oled, &mut sim.delay()).unwrap();
    model_of_scene(&sim, Rotation::Deg0).assert_shown(&sim, ());
}

#[derive(Default)]
struct Mock(Vec<String>);

impl Mock {
    fn note(&mut self, call: impl ToString) -> Result<(), Error> {
        self.0.push(call.to_string());
        Ok(())
    }
}

impl OriginDimensions for Mock {
    fn size(&self) -> Size {
        Size::new(1, 1)
    }
}

impl DrawTarget for Mock {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let describe = |Pixel(point, color): Pixel<_>| format!("{point} {color:?}");
        self.0.extend(pixels.into_iter().map(describe));
        Ok(())
    }
}

/// The four methods that either trait requires, and a check of what the others then do.
macro_rules! mock {
    ($test:ident, $trait:ident, $delay:path, $run:expr, $($async:ident)?) => {
        impl $trait for Mock {
            $($async)? fn init(&mut self, _: &mut impl $delay) -> Result<(), Error> {
                self.note("init")
            }
            $($async)? fn flush(&mut self) -> Result<(), Error> {
                self.note("flush")
            }
            $($async)? fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
                self.note(level)
            }
            $($async)? fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
                self.note(on)
            }
        }

        #[test]
        fn $test() {
            let (mut mock, delay) = (Mock::default(), &mut Sim::new(Module::SSD1306_128X64).delay());
            $run($trait::power_on(&mut mock, delay)).unwrap();
            $run($trait::sleep(&mut mock, delay)).unwrap();
            $run($trait::wake(&mut mock, delay)).unwrap();
            $run($trait::power_off(&mut mock, delay)).unwrap();
            $trait::set_pixel(&mut mock, 1, 2, true);
            $trait::clear_buffer(&mut mock);
            assert_eq!(mock.0, ["init", "false", "true", "false", "1, 2 On", "0, 0 Off"]);
        }
    };
}

mock!(
    a_mock_needs_four_methods,
    Oled,
    DelayNs,
    std::convert::identity,
);
mock!(
    an_async_mock_does_too,
    AsyncOled,
    embedded_hal_async::delay::DelayNs,
    block_on,
    async
);
