//! The builder and its options. Its bus methods are in `buses.rs`.

use core::{convert::identity as same, time::Duration};

use embedded_hal::digital::OutputPin;

use super::{
    AsyncDisplay, Display, Guarded, Pins,
    recipe::{Banded, Marked, NoCare, Recipe, Standard, Wrap},
};
use crate::{
    Care, Mirror, Rotation, Supply,
    controller::{Controller, MatrixController, NeedsI2c},
    driver::Driver,
    flush::{Chip, planned_overhead},
    frame::orientation::Orientation,
    panel::{AnyMatrix, Matrix, Panel, timing::micros},
    power::Sequencer,
    transport::{AsyncTransport, NoPin, Transport, wire::Wire},
};

/// Some boards hold the chip in reset for about 200 ms after power-up.
const START_UP_TIME: Duration = Duration::from_millis(300);

/// A controller with the matrix commands, or one that has not been detected yet.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no documented commands for inversion, mirroring or the start line"
)]
pub trait DrivesPixels {}

impl<C: MatrixController> DrivesPixels for C {}
impl DrivesPixels for NeedsI2c {}

/// The shape of a panel that has pixels, not icons.
pub trait HasPixels {}

impl<const W: usize, const H: usize> HasPixels for Matrix<W, H> {}
impl HasPixels for AnyMatrix {}

/// The builder's bus until the user chooses one.
#[derive(Debug)]
pub struct NoBus;

/// Makes a [`Display`]. Give it a profile, then the bus, then any options in any order.
///
/// ```
/// use pmoled::{Builder, Rotation, panel};
/// # use pmoled::sim::{Line, Module, Sim};
/// # let sim = Sim::new(Module::SH1106_128X64);
/// # let (device, dc, reset) = (sim.spi(), sim.pin(Line::DataCommand), sim.pin(Line::Reset));
///
/// let oled = Builder::new(panel::SH1106_128X64)
///     .spi(device, dc)
///     .rotation(Rotation::Deg90)
///     .reset_pin(reset)
///     .build();
/// ```
#[derive(Debug)]
#[must_use = "a builder does nothing until `build` is called"]
pub struct Builder<C, G, T = NoBus, S = Standard, P = Pins, K = NoCare> {
    pub(super) module: Module<C, G>,
    pub(super) transport: T,
    recipe: S,
    pins: P,
    care: K,
}

/// The part of a builder whose type no option changes.
#[derive(Debug)]
pub(super) struct Module<C, G> {
    pub panel: Panel<C, G>,
    supply: Supply,
    start_up_micros: u32,
    write_overhead: Option<u8>,
    has_panel_rail: bool,
    orientation: Orientation,
}

impl<C, G> Builder<C, G> {
    /// Starts with a module's profile. Choose the bus next.
    #[inline]
    pub fn new(panel: Panel<C, G>) -> Self {
        Self {
            module: Module {
                panel,
                supply: Supply::default(),
                start_up_micros: micros(START_UP_TIME),
                write_overhead: None,
                has_panel_rail: false,
                orientation: Orientation::default(),
            },
            transport: NoBus,
            recipe: Standard,
            pins: Pins::new(NoPin, NoPin, NoPin),
            care: NoCare,
        }
    }
}

impl<C, G, T, S, R, L, V, K> Builder<C, G, T, S, Pins<R, L, V>, K> {
    /// Adds the pin that drives RES, the reset input. It is low while the module is powered off.
    #[inline]
    pub fn reset_pin<Pin: OutputPin>(self, reset: Pin) -> Builder<C, G, T, S, Pins<Pin, L, V>, K> {
        self.map_pins(|pins| Pins::new(reset, pins.logic_rail, pins.panel_rail))
    }

    /// Adds the pin that switches VDD. It is active high, unless you wrap it in
    /// [`ActiveLow`](crate::ActiveLow).
    ///
    /// No line may be high while VDD is off. The driver lowers the pins that it was given. It cannot
    /// lower an `SpiDevice`'s CS, I2C's pull-ups, or the pins inside another crate's interface.
    #[doc(alias = "vdd", alias = "vext")]
    #[inline]
    pub fn logic_rail<Pin: OutputPin>(
        self,
        logic_rail: Pin,
    ) -> Builder<C, G, T, S, Pins<R, Pin, V>, K> {
        self.map_pins(|pins| Pins::new(pins.reset, logic_rail, pins.panel_rail))
    }

    /// Adds the pin that switches the panel's supply: VBAT, VCC or VHA. It is active high, unless you
    /// wrap it in [`ActiveLow`](crate::ActiveLow).
    #[doc(alias = "vbat", alias = "vcc")]
    #[inline]
    pub fn panel_rail<Pin: OutputPin>(
        mut self,
        panel_rail: Pin,
    ) -> Builder<C, G, T, S, Pins<R, L, Pin>, K> {
        self.module.has_panel_rail = true;
        self.map_pins(|pins| Pins::new(pins.reset, pins.logic_rail, panel_rail))
    }
}

/// Options for any panel with pixels.
impl<C: DrivesPixels, G: HasPixels, T, S, P, K> Builder<C, G, T, S, P, K> {
    /// Rotates the picture clockwise.
    #[inline]
    pub fn rotation(mut self, rotation: Rotation) -> Self {
        self.module.orientation.rotation = rotation;
        self
    }

    /// Mirrors the picture.
    #[doc(alias = "flip")]
    #[inline]
    pub fn mirror(mut self, mirror: Mirror) -> Self {
        self.module.orientation.mirror = mirror;
        self
    }

    /// Uses [`DirtyMarks`](crate::frame::DirtyMarks) instead of a shadow copy, which halves the RAM.
    #[inline]
    pub fn dirty_marks(self) -> Builder<C, G, T, Marked, P, K> {
        self.with_recipe(Marked)
    }
}

/// Options for a panel whose size is known at compile time.
impl<C: DrivesPixels, T, S, P, K, const W: usize, const H: usize>
    Builder<C, Matrix<W, H>, T, S, P, K>
{
    /// Keeps one page instead of a framebuffer. Draw with [`draw_bands`](Display::draw_bands).
    #[doc(alias = "page_buffer", alias = "unbuffered")]
    #[inline]
    pub fn banded(self) -> Builder<C, Matrix<W, H>, T, Banded, P, K> {
        self.with_recipe(Banded)
    }

    /// Draws on a [`Shadow`](crate::frame::Shadow) or [`DirtyMarks`](crate::frame::DirtyMarks)
    /// that you own, such as a `static`, so that the buffer is never on the stack.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// use pmoled::frame::Shadow;
    /// use static_cell::ConstStaticCell;
    /// # let bus = Sim::new(Module::SSD1306_128X64).i2c();
    ///
    /// static BUFFER: ConstStaticCell<Shadow<128, 64>> = ConstStaticCell::new(Shadow::new());
    /// let oled = Builder::new(panel::SSD1306_128X64).i2c(bus).buffer(BUFFER.take()).build();
    /// assert!(size_of_val(&oled) < 256);
    /// ```
    #[inline]
    pub fn buffer<'a, B>(self, buffer: &'a mut B) -> Builder<C, Matrix<W, H>, T, &'a mut B, P, K>
    where
        &'a mut B: Recipe<Matrix<W, H>>,
    {
        self.with_recipe(buffer)
    }
}

/// The buffer that a builder makes.
type Built<G, S, K> = <K as Wrap<<S as Recipe<G>>::Buffer>>::Buffer;

impl<C, G, T, S, P, K> Builder<C, G, T, S, P, K> {
    /// Sets the source of the panel's high voltage. The default is the controller's charge pump.
    #[doc(alias = "charge_pump")]
    #[inline]
    pub fn supply(mut self, supply: Supply) -> Self {
        self.module.supply = supply;
        self
    }

    /// Sets how long a [cold start](crate::manual::power#the-cold-start) waits before the first
    /// command. The default is 300 ms, because some boards hold the chip in reset for about 200 ms.
    ///
    /// The profile's own waits count towards this time, and are never shortened. The time is rounded
    /// up to a millisecond, and is limited to about a minute.
    #[inline]
    pub fn start_up_time(mut self, time: Duration) -> Self {
        self.module.start_up_micros = micros(time);
        self
    }

    /// Sets the time that your HAL needs to start a write, as a number of bytes on the bus.
    ///
    /// A flush then resends unchanged bytes where that is quicker than starting another write. For
    /// example, 28 µs on SPI at 8 MHz is 28 bytes. The default is 8 on 4-wire SPI, and 0 on other
    /// buses. [`flush_within`](Display::flush_within) still counts only the bytes on the wire.
    #[inline]
    pub fn write_overhead(mut self, bytes: u8) -> Self {
        self.module.write_overhead = Some(bytes);
        self
    }

    /// Adds protection against burn-in and noise, which [`tend`](Display::tend) applies.
    #[doc(alias = "burn_in", alias = "screensaver")]
    #[inline]
    pub fn panel_care(self, policy: Care) -> Builder<C, G, T, S, P, Care> {
        self.map(same, same, same, |_| policy)
    }

    /// Makes a blocking display, which is off until you call `init`. This does no I/O.
    #[inline]
    pub fn build(self) -> Display<C, T, Built<G, S, K>, P>
    where
        C: Controller,
        T: Transport,
        S: Recipe<G>,
        K: Wrap<S::Buffer>,
    {
        self.finish()
    }

    /// Makes an async display, which is off until you call `init`. This does no I/O.
    #[inline]
    pub fn build_async(self) -> AsyncDisplay<C, T, Built<G, S, K>, P>
    where
        C: Controller,
        T: AsyncTransport,
        S: Recipe<G>,
        K: Wrap<S::Buffer>,
    {
        self.finish()
    }

    // Inlined throughout, so that the profile folds into constants and the buffer is made in place.
    #[inline]
    fn finish<M>(self) -> Display<C, T, Built<G, S, K>, P, M>
    where
        C: Controller,
        T: Wire,
        S: Recipe<G>,
        K: Wrap<S::Buffer>,
    {
        let module = self.module;
        let panel = module.panel;
        let mut layout = panel.layout;
        let mut settings = panel.settings(module.supply);
        let limits = panel.drive_limits();
        let (columns, rows) = module.orientation.flips();
        layout.flip(columns, rows, &mut settings, &panel.controller);
        let sequence = panel.sequence(module.supply);
        let power = Sequencer::new(sequence, module.start_up_micros, module.has_panel_rail);
        let overhead = module.write_overhead.unwrap_or(T::HAL_OVERHEAD);
        let overhead = planned_overhead(&self.transport, overhead);
        let chip = Chip::new(panel.controller, layout, settings, limits, overhead);
        let transposed = module.orientation.is_transposed();
        Display {
            driver: Guarded::new(Driver::new(chip, power)),
            orientation: module.orientation,
            transport: self.transport,
            pins: self.pins,
            buffer: self
                .care
                .wrap(self.recipe.make(panel.glass, &layout, transposed)),
        }
    }

    #[inline]
    pub(super) fn with_controller<D>(self, controller: D) -> Builder<D, G, T, S, P, K> {
        let module = self.module;
        Builder {
            module: Module {
                panel: module.panel.with_controller(controller),
                supply: module.supply,
                start_up_micros: module.start_up_micros,
                write_overhead: module.write_overhead,
                has_panel_rail: module.has_panel_rail,
                orientation: module.orientation,
            },
            transport: self.transport,
            recipe: self.recipe,
            pins: self.pins,
            care: self.care,
        }
    }

    #[inline]
    pub(super) fn map_transport<U>(self, change: impl FnOnce(T) -> U) -> Builder<C, G, U, S, P, K> {
        self.map(change, same, same, same)
    }

    #[inline]
    pub(super) fn with_recipe<S2>(self, recipe: S2) -> Builder<C, G, T, S2, P, K> {
        self.map(same, |_| recipe, same, same)
    }

    #[inline]
    fn map_pins<P2>(self, change: impl FnOnce(P) -> P2) -> Builder<C, G, T, S, P2, K> {
        self.map(same, same, change, same)
    }

    #[inline]
    pub(super) fn map<T2, S2, P2, K2>(
        self,
        transport: impl FnOnce(T) -> T2,
        recipe: impl FnOnce(S) -> S2,
        pins: impl FnOnce(P) -> P2,
        care: impl FnOnce(K) -> K2,
    ) -> Builder<C, G, T2, S2, P2, K2> {
        Builder {
            module: self.module,
            transport: transport(self.transport),
            recipe: recipe(self.recipe),
            pins: pins(self.pins),
            care: care(self.care),
        }
    }
}
