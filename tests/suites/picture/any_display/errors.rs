//! Firmware whose functions return another crate's error.

use std::fmt::{self, Write};

use display_interface::DisplayError;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use pmoled::{
    ArgumentError, Error, InterfaceError, Oled, PinRole, Rotation, WithError, sim::Fault,
};

use super::{model_of_scene, scene};
use crate::support::ssd1306;

trait Screen: DrawTarget<Color = BinaryColor> {
    fn flush(&mut self) -> Result<(), Self::Error>;
}

impl<D: Oled> Screen for WithError<D, DisplayError> {
    fn flush(&mut self) -> Result<(), DisplayError> {
        Ok((**self).flush()?)
    }
}

fn redraw(screen: &mut impl Screen<Error = DisplayError>) -> Result<(), DisplayError> {
    scene(screen)?;
    screen.flush()
}

#[test]
fn drawing_and_flushing_share_the_firmwares_error() {
    let (mut oled, sim, _) = ssd1306();
    sim.inject(Fault::BusError { after: 0 });
    let failed = redraw(&mut WithError::new(&mut oled));
    assert!(matches!(failed, Err(DisplayError::BusWriteError)));

    let mut screen = WithError::new(oled);
    redraw(&mut screen).unwrap();
    model_of_scene(&sim, Rotation::Deg0).assert_shown(&sim, "after the fault");
    assert_eq!(screen.brightness(), screen.into_inner().brightness());
}

#[test]
fn a_writer_can_flush() {
    struct Tally<D>(D);
    impl<D: Oled> Write for Tally<D> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.clear_buffer();
            self.0.set_pixel(text.len() as u32, 0, true);
            Ok(self.0.flush()?)
        }
    }
    let (mut oled, sim, _) = ssd1306();
    write!(Tally(&mut oled), "four").unwrap();
    assert!(sim.glass().is_lit(4, 0) && sim.glass().lit_count() == 1);
    sim.inject(Fault::DeadBus);
    assert_eq!(write!(Tally(&mut oled), "two"), Err(fmt::Error));
}

#[test]
fn a_display_error_keeps_the_cause_where_it_has_room() {
    for error in [
        Error::Pin(PinRole::DataCommand),
        Error::Pin(PinRole::ChipSelect),
        Error::Pin(PinRole::Reset),
        Error::Interface(InterfaceError::BusWrite),
        Error::Interface(InterfaceError::Format),
    ] {
        assert_eq!(Error::from(DisplayError::from(error)), error);
    }
    let refused = Error::Argument(ArgumentError::StartLine);
    assert!(matches!(refused.into(), DisplayError::OutOfBoundsError));
    assert!(matches!(
        Error::PoweredOff.into(),
        DisplayError::BusWriteError
    ));
}
