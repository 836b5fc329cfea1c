//! The display: the state that ties the layers together, and the two shells that run it.

// First, so that its methods come first in the documentation.
mod blocking;

mod asynch;
mod bands;
mod builder;
mod buses;
mod care;
#[cfg(feature = "text")]
mod console;
mod drawing;
mod hints;
mod icons;
pub mod oled;
mod pins;
mod reading;
mod recipe;
mod steps;
mod wishes;

use core::marker::PhantomData;

pub use builder::Builder;
pub use care::Cared;
pub use pins::{Pins, PowerPins};

use crate::{
    Error, Mirror, PowerState, Rotation,
    controller::{Controller, MatrixController},
    flush::Chip,
    frame::{Buffer, Rotatable, buffers::Contents, orientation::Orientation},
    power::Sequencer,
    transport::wire::{Release, Wire},
};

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
/// Drawing changes only the buffer, and `flush` sends it. A setting is sent at once and
/// remembered; while the display is off or between power states, it is only remembered. After an
/// error or a dropped future, the next successful flush puts everything right. If you know that
/// the module has restarted, call [`init`](Self::init).
#[derive(Debug)]
#[repr(C)] // The buffer last, so that the rest is within reach of Thumb's short offsets.
pub struct Display<C, T, B, P = Pins, M = Blocking> {
    chip: Chip<C>,
    power: Sequencer,
    orientation: Orientation,
    blanked: bool,
    /// For panel care, which takes it for activity.
    came_on: bool,
    transport: T,
    pins: P,
    buffer: B,
    mode: PhantomData<M>,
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
    /// The buffer, or the loan of it.
    pub buffer: B,
}

/// What blocking and async displays share: the calls that never use the bus.
impl<C: Controller, T: Wire + Release, B: Buffer, P: PowerPins, M> Display<C, T, B, P, M> {
    /// Where the display's power is.
    pub fn power_state(&self) -> PowerState {
        self.power.state()
    }

    /// The contrast that is set: the profile's at first, and lower while it is dimmed.
    pub fn brightness(&self) -> u8 {
        self.chip.settings.brightness
    }

    /// How the picture is turned.
    pub fn rotation(&self) -> Rotation {
        self.orientation.rotation
    }

    /// How the picture is mirrored.
    pub fn mirror(&self) -> Mirror {
        self.orientation.mirror
    }

    /// Turns the picture, from the next flush on.
    ///
    /// Each pixel keeps its coordinates. After a quarter turn, what no longer fits is dropped.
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

    /// Has the next flush send every setting and all of RAM, as `refresh` does at once.
    pub fn invalidate(&mut self) {
        self.chip.doubt_everything();
    }

    /// Takes over a panel that is still lit, such as after the microcontroller's deep sleep.
    ///
    /// It drives the pins to their running levels and sends nothing. Draw the picture, and the
    /// next flush resends it with every setting, without a blink. Create the pins at those same
    /// levels, or the panel will be reset before this is called. Does nothing unless the display
    /// is [`Off`](PowerState::Off).
    pub fn attach(&mut self) -> Result<(), Error> {
        if self.power.state() == PowerState::Off {
            self.take_over()?;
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
            self.chip.turn(was.0 != now.0, was.1 != now.1);
        }
    }
}
