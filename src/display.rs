//! The display: the state that ties the layers together, and the two shells that run it.

// First, so that its methods come first in the documentation.
mod blocking;

mod asynch;
mod bands;
mod builder;
mod buses;
#[cfg(feature = "text")]
mod console;
mod drawing;
mod effects;
mod guard;
mod hints;
mod icons;
pub mod oled;
mod pins;
mod recipe;
#[cfg(test)]
mod tests;

pub use builder::Builder;
pub use pins::{Pins, PowerPins};

use crate::{
    Cared, Error, Mirror, PowerState, Rotation,
    controller::{AnyChip, Controller, Family, MatrixController},
    flush::recovery::Event,
    frame::{Buffer, Retained, Rotatable, buffers::Contents, orientation::Orientation},
    transport::{
        I2c,
        wire::{Release, Wire},
    },
};
use guard::Guarded;

/// Marks a [`Display`] whose calls block.
#[derive(Debug)]
pub enum Blocking {}

/// Marks a [`Display`] whose calls are awaited.
#[derive(Debug)]
pub enum Async {}

/// An OLED module, made by a [`Builder`].
///
/// Its parameters are the controller, the transport, the buffer and the power pins:
///
/// ```
/// use pmoled::{Display, controller::Ssd1306, frame::Shadow, transport::I2c};
///
/// struct App<Bus> {
///     oled: Display<Ssd1306, I2c<Bus>, Shadow<128, 64>>,
/// }
/// ```
///
/// Drawing changes only the buffer, and `flush` sends it. A setting is sent at once and remembered.
/// While the display is off or between power states, it is only remembered. After an error or a
/// dropped future, the next successful flush restores the picture and the settings. If you know
/// that the module has restarted, call [`init`](Self::init).
#[derive(Debug)]
#[repr(C)] // The buffer last, so that the rest is within reach of Thumb's short offsets.
pub struct Display<C, T, B, P = Pins, M = Blocking> {
    driver: Guarded<C, M>,
    orientation: Orientation,
    transport: T,
    pins: P,
    buffer: B,
}

/// A [`Display`] with the same methods, awaited. Any of its futures may be dropped at any point.
pub type AsyncDisplay<C, T, B, P = Pins> = Display<C, T, B, P, Async>;

/// What [`Display::release`] gives back.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parts<Bus, B, P> {
    /// What the bus method of the builder was given: the one value, or a tuple of the two.
    pub bus: Bus,
    /// The reset and rail pins.
    pub pins: P,
    /// The buffer, or the reference to it.
    pub buffer: B,
}

/// What blocking and async displays share: the calls that never use the bus.
impl<C: Controller, T: Wire + Release, B: Buffer, P: PowerPins, M> Display<C, T, B, P, M> {
    /// The power state that the driver believes the display is in.
    pub fn power_state(&self) -> PowerState {
        self.driver.power.state()
    }

    /// The contrast that is set: the profile's at first, and lower while it is dimmed.
    #[doc(alias = "contrast")]
    pub fn brightness(&self) -> u8 {
        self.driver.chip.settings.brightness
    }

    /// How the picture is rotated.
    pub fn rotation(&self) -> Rotation {
        self.orientation.rotation
    }

    /// How the picture is mirrored.
    pub fn mirror(&self) -> Mirror {
        self.orientation.mirror
    }

    /// Rotates the picture, from the next flush on.
    ///
    /// Each pixel keeps its coordinates. After a rotation by 90°, pixels that no longer fit are dropped.
    pub fn set_rotation(&mut self, rotation: Rotation)
    where
        C: MatrixController,
        B::Inner: Rotatable,
    {
        self.orient(Orientation {
            rotation,
            ..self.orientation
        });
    }

    /// Mirrors the picture, from the next flush on.
    pub fn set_mirror(&mut self, mirror: Mirror)
    where
        C: MatrixController,
        B::Inner: Rotatable,
    {
        self.orient(Orientation {
            mirror,
            ..self.orientation
        });
    }

    /// Makes the next flush send every setting and all of display RAM, as `refresh` does at once.
    pub fn invalidate(&mut self) {
        self.driver.enter().chip.on(Event::Invalidate);
    }

    /// Takes over a panel that is still lit, such as after the microcontroller's deep sleep.
    ///
    /// It drives the pins to their running levels and sends nothing. Draw the picture, and the
    /// next flush resends it with every setting, without a blink. Create the pins at those same
    /// levels, or they will reset the chip before this call. It does nothing unless the display
    /// is [`Off`](PowerState::Off).
    pub fn attach(&mut self) -> Result<(), Error> {
        if self.driver.power.state() == PowerState::Off {
            self.driver
                .enter()
                .attach(&mut self.pins, &mut self.transport)?;
        }
        Ok(())
    }

    /// Gives back the bus, the pins and the buffer, and leaves the panel as it is.
    pub fn release(self) -> Parts<T::Parts, B, P> {
        Parts {
            bus: self.transport.release(),
            pins: self.pins,
            buffer: self.buffer,
        }
    }

    fn orient(&mut self, new: Orientation) {
        let old = core::mem::replace(&mut self.orientation, new);
        if old.is_transposed() != new.is_transposed() {
            self.buffer.inner_mut().transpose();
        }
        if old != new {
            self.end_hints();
            let (was, now) = (old.flips(), new.flips());
            self.driver
                .enter()
                .chip
                .flip(was.0 != now.0, was.1 != now.1, B::Inner::RETAINS);
        }
    }
}

impl<Bus, B, P, M> Display<AnyChip, I2c<Bus>, B, P, M> {
    /// The family of the chip that [`ANY_128X64`](crate::panel::ANY_128X64) detected, and its 7-bit
    /// address. It is `None` before the first start-up, and while the module may have been changed.
    pub fn detected(&self) -> Option<(Family, u8)> {
        let chip = &self.driver.chip;
        let family = chip
            .controller
            .family()
            .filter(|_| !chip.detection_is_due())?;
        Some((family, self.transport.current_address()))
    }
}

impl<C: Controller, T, B: Retained, P, M> Display<C, T, Cared<B>, P, M> {
    /// Tells panel care of activity that it cannot see, such as a key press. The next `tend` wakes
    /// and brightens the display.
    pub fn note_activity(&mut self) {
        self.driver.enter().note_activity();
    }
}
