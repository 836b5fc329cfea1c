//! The builder and its options. Its bus methods are in `buses.rs`.

use core::{convert::identity as same, marker::PhantomData, time::Duration};

use embedded_hal::digital::OutputPin;

use super::{
    AsyncDisplay, Display, Pins,
    recipe::{Banded, Marked, NoCare, Recipe, Standard, Wrap},
};
use crate::{
    Care, Mirror, Rotation, Supply,
    controller::{Controller, MatrixController, NeedsI2c},
    driver::Guarded,
    flush::Chip,
    frame::orientation::Orientation,
    panel::{Matrix, Panel, timing::micros},
    power::Sequencer,
    transport::{AsyncTransport, NoPin, Transport, wire::Wire},
};

/// Some boards hold the chip in reset for about 200 ms after power comes.
const START_UP_TIME: Duration = Duration::from_millis(300);

/// A controller with the matrix commands, or one that is yet to be found.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no documented commands for inversion, mirroring or the start line"
)]
pub trait DrivesPixels {}

impl<C: MatrixController> DrivesPixels for C {}
impl DrivesPixels for NeedsI2c {}

/// Stands for the bus until one is chosen.
#[derive(Debug)]
pub struct NoBus;

/// Makes a [`Display`]: a panel, then its bus, then any options in any order.
///
/// ```
/// use pmoled::{ActiveLow, Builder, Rotation, Supply, panel};
/// # use pmoled::sim::{Line, Module, Sim};
/// # let sim = Sim::new(Module::SH1106_128X64.external_supply());
/// # let (device, dc, mut delay) = (sim.spi(), sim.pin(Line::DataCommand), sim.delay());
/// # let (reset, vdd_enable) = (sim.pin(Line::Reset), sim.pin(Line::LogicRail));
/// # let vcc_disable = sim.active_low_pin(Line::PanelRail);
///
/// let mut oled = Builder::new(panel::SH1106_128X64)
///     .spi(device, dc)
///     .supply(Supply::External)
///     .rotation(Rotation::Deg90)
///     .reset_pin(reset)
///     .logic_rail(vdd_enable)
///     .panel_rail(ActiveLow(vcc_disable))
///     .dirty_marks()
///     .build();
/// oled.power_on(&mut delay)?;
/// # assert_eq!(sim.violations(), []);
/// # Ok::<(), pmoled::Error>(())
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
    pub orientation: Orientation,
}

impl<C, G> Builder<C, G> {
    /// Starts with a module's profile. Choose the bus next.
    #[inline]
    pub fn new(panel: Panel<C, G>) -> Self {
        let (supply, orientation) = Default::default();
        Self {
            module: Module {
                panel,
                supply,
                start_up_micros: micros(START_UP_TIME),
                write_overhead: None,
                has_panel_rail: false,
                orientation,
            },
            transport: NoBus,
            recipe: Standard,
            pins: Pins {
                reset: NoPin,
                logic_rail: NoPin,
                panel_rail: NoPin,
            },
            care: NoCare,
        }
    }
}

impl<C, G, T, S, R, L, V, K> Builder<C, G, T, S, Pins<R, L, V>, K> {
    /// Adds RES, which is low while the display is off.
    #[inline]
    pub fn reset_pin<Pin: OutputPin>(self, reset: Pin) -> Builder<C, G, T, S, Pins<Pin, L, V>, K> {
        self.map(
            same,
            same,
            |Pins {
                 logic_rail,
                 panel_rail,
                 ..
             }| Pins {
                reset,
                logic_rail,
                panel_rail,
            },
            same,
        )
    }

    /// Adds the switch for VDD: active high, unless wrapped in [`ActiveLow`](crate::ActiveLow).
    ///
    /// No line may be high while VDD is off. The driver lowers the pins that it was given, but not
    /// an `SpiDevice`'s CS, I2C's pull-ups, or the pins inside another crate's interface.
    #[inline]
    pub fn logic_rail<Pin: OutputPin>(
        self,
        logic_rail: Pin,
    ) -> Builder<C, G, T, S, Pins<R, Pin, V>, K> {
        self.map(
            same,
            same,
            |Pins {
                 reset, panel_rail, ..
             }| Pins {
                reset,
                logic_rail,
                panel_rail,
            },
            same,
        )
    }

    /// Adds the switch for VBAT, VCC or VHA: active high, unless wrapped in
    /// [`ActiveLow`](crate::ActiveLow).
    #[inline]
    pub fn panel_rail<Pin: OutputPin>(
        mut self,
        panel_rail: Pin,
    ) -> Builder<C, G, T, S, Pins<R, L, Pin>, K> {
        self.module.has_panel_rail = true;
        self.map(
            same,
            same,
            |Pins {
                 reset, logic_rail, ..
             }| Pins {
                reset,
                logic_rail,
                panel_rail,
            },
            same,
        )
    }
}

/// Options for glass with pixels.
impl<C: DrivesPixels, T, S, P, K, const W: usize, const H: usize>
    Builder<C, Matrix<W, H>, T, S, P, K>
{
    /// Turns the picture clockwise.
    #[inline]
    pub fn rotation(mut self, rotation: Rotation) -> Self {
        self.module.orientation.rotation = rotation;
        self
    }

    /// Mirrors the picture.
    #[inline]
    pub fn mirror(mut self, mirror: Mirror) -> Self {
        self.module.orientation.mirror = mirror;
        self
    }

    /// Keeps [`DirtyMarks`](crate::frame::DirtyMarks) in place of a shadow copy, for half the RAM.
    #[inline]
    pub fn dirty_marks(self) -> Builder<C, Matrix<W, H>, T, Marked, P, K> {
        self.map(same, |_| Marked, same, same)
    }

    /// Keeps one page in place of a framebuffer: see [`draw_bands`](Display::draw_bands).
    #[inline]
    pub fn banded(self) -> Builder<C, Matrix<W, H>, T, Banded, P, K> {
        self.map(same, |_| Banded, same, same)
    }

    /// Draws on a [`Shadow`](crate::frame::Shadow) or [`DirtyMarks`](crate::frame::DirtyMarks)
    /// that you own, such as a `static`, so that it never passes over the stack.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// use pmoled::frame::Shadow;
    /// use static_cell::ConstStaticCell;
    /// # let bus = Sim::new(Module::SSD1306_128X64).i2c();
    ///
    /// static BUFFER: ConstStaticCell<Shadow<128, 64>> = ConstStaticCell::new(Shadow::new());
    /// let oled = Builder::new(panel::SSD1306_128X64).i2c(bus).buffer(BUFFER.take()).build();
    /// assert!(size_of_val(&oled) < 128);
    /// ```
    #[inline]
    pub fn buffer<'a, B>(self, buffer: &'a mut B) -> Builder<C, Matrix<W, H>, T, &'a mut B, P, K>
    where
        &'a mut B: Recipe<Matrix<W, H>>,
    {
        self.map(same, |_| buffer, same, same)
    }
}

/// The buffer that a builder makes.
type Built<G, S, K> = <K as Wrap<<S as Recipe<G>>::Buffer>>::Buffer;

impl<C, G, T, S, P, K> Builder<C, G, T, S, P, K> {
    /// Says where the glass's high voltage comes from. The default is the chip's pump.
    #[inline]
    pub fn supply(mut self, supply: Supply) -> Self {
        self.module.supply = supply;
        self
    }

    /// Sets how long a cold start gives the module before the first command. The default is 300 ms,
    /// because some boards hold the chip in reset for about 200.
    ///
    /// A cold start is the first, any that raises VDD, and [`init`](Display::init). The profile's
    /// own waits before the first command count towards this time, and are never shortened. It is
    /// rounded up to a millisecond, and is about a minute at most.
    #[inline]
    pub fn start_up_time(mut self, time: Duration) -> Self {
        self.module.start_up_micros = micros(time);
        self
    }

    /// Says what one more write costs your HAL, in the time that `bytes` take on the bus.
    ///
    /// A flush then resends unchanged bytes where that is quicker than starting another write. For
    /// example, 28 µs a write on SPI at 8 MHz is 28. The default is 8 on 4-wire SPI, and 0 on other
    /// buses. [`flush_within`](Display::flush_within) still counts only the bytes on the wire.
    #[inline]
    pub fn write_overhead(mut self, bytes: u8) -> Self {
        self.module.write_overhead = Some(bytes);
        self
    }

    /// Puts the display under a policy against burn-in and noise: see [`tend`](Display::tend).
    #[inline]
    pub fn panel_care(self, policy: Care) -> Builder<C, G, T, S, P, Care> {
        self.map(same, same, same, |_| policy)
    }

    /// Makes a blocking display, which is off. This does no I/O.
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

    /// Makes an async display, which is off. This does no I/O.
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
        let Module {
            panel,
            supply,
            start_up_micros,
            write_overhead,
            has_panel_rail,
            orientation,
        } = self.module;
        let (mut layout, mut settings) = (panel.layout, panel.settings(supply));
        let limits = panel.drive_limits();
        let (columns, rows) = orientation.flips();
        layout.flip(columns, rows, &mut settings, &panel.controller);
        let power = Sequencer::new(panel.sequence(supply), start_up_micros, has_panel_rail);
        Display {
            driver: Guarded::new(
                Chip::new(
                    panel.controller,
                    layout,
                    settings,
                    limits,
                    write_overhead.unwrap_or(T::HAL_OVERHEAD),
                ),
                power,
            ),
            orientation,
            transport: self.transport,
            pins: self.pins,
            buffer: self.care.wrap(self.recipe.make(
                panel.glass,
                &layout,
                orientation.is_transposed(),
            )),
            mode: PhantomData,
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
