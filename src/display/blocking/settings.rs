//! The blocking settings and effects.

use crate::{
    Error,
    controller::{
        Controller, FadeMode, FadeRate, Fades, FadesIn, MatrixController, OffersScroll, Scroll,
        Scrolls, Zooms,
    },
    display::{Blocking, Display, PowerPins},
    flush::Scope,
    frame::{Buffer, Picture, Surface},
    transport::Transport,
};

/// Settings. Each is remembered even if the call fails, and the next flush then sends it.
impl<C: Controller, T: Transport, B: Buffer, P: PowerPins> Display<C, T, B, P, Blocking> {
    /// Sets the contrast. SSD1315 and SSD1316 have no level 0, and get 1 instead. So does any chip
    /// that may be like them: SSD1312, and Solomon's under `ANY_128X64`.
    pub fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
        self.driver.enter_blocking().set_brightness(level);
        self.apply()
    }

    /// Sets the two pre-charge phases, as the argument of `D9`.
    ///
    /// Neither may be zero, except the first on SH1107. Solomon's chips pre-charge for the high nibble,
    /// and Sino Wealth's for the low one.
    pub fn set_precharge(&mut self, code: u8) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter_blocking().set_precharge(code)?;
        self.apply()
    }

    /// Sets VCOMH, as the argument of `DB`.
    ///
    /// A code with bits that the chip does not have is refused.
    pub fn set_vcomh(&mut self, code: u8) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter_blocking().set_vcomh(code)?;
        self.apply()
    }

    /// Goes as dim as the chip's datasheet allows, or back.
    ///
    /// That is contrast 1, one clock for each pre-charge phase and, on Solomon's chips but SSD1312, the
    /// lowest VCOMH. Going back restores the profile's values, or those that you have set since. So
    /// does setting any of them.
    pub fn set_dimmed(&mut self, dimmed: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter_blocking().set_dimmed(dimmed);
        self.apply()
    }

    /// Darkens the glass, or lights it again, at once and without touching the rails.
    pub fn set_blanked(&mut self, blanked: bool) -> Result<(), Error> {
        let scope = self.driver.enter_blocking().set_blanked(blanked);
        self.apply_within(scope)
    }

    /// Shows the picture's negative.
    pub fn set_inverted(&mut self, inverted: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter_blocking().set_inverted(inverted);
        self.apply()
    }

    /// Lights every pixel, whatever the picture is.
    pub fn set_all_on(&mut self, all_on: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter_blocking().set_all_on(all_on);
        self.apply()
    }

    /// Has the scan begin at this line of RAM, which moves the picture up and wraps it round.
    ///
    /// It wraps at the RAM's height, not the glass's. On SH1107 it moves the picture sideways.
    /// SH1108 has no start line, and refuses any but 0 with
    /// [`ArgumentError::StartLine`](crate::ArgumentError::StartLine).
    pub fn set_start_line(&mut self, line: u8) -> Result<(), Error>
    where
        C: MatrixController,
        B::Inner: Surface,
    {
        self.prepare_start_line(line)?;
        self.apply()
    }

    /// Flushes, then has the chip scroll the picture by itself.
    ///
    /// RAM cannot be written meanwhile, so a flush that has changes stops the scroll, sends the
    /// whole picture and starts it again.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// use pmoled::{Scroll, ScrollDirection};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    /// # oled.power_on(&mut sim.delay())?;
    ///
    /// oled.start_scroll(Scroll::horizontal(ScrollDirection::Left).pages(0..=1).frames_per_step(2))?;
    /// assert!(sim.registers().scrolling());
    /// oled.stop_scroll()?;
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    ///
    /// An SH1106 cannot scroll:
    ///
    /// ```compile_fail,E0277
    /// # use pmoled::{Builder, Scroll, ScrollDirection, panel, sim::{Module, Sim}};
    /// # let sim = Sim::new(Module::SH1106_128X64);
    /// let mut oled = Builder::new(panel::SH1106_128X64).i2c(sim.i2c()).build();
    /// oled.start_scroll(Scroll::horizontal(ScrollDirection::Left));
    /// ```
    pub fn start_scroll<K>(&mut self, scroll: Scroll<K>) -> Result<(), Error>
    where
        C: OffersScroll<K>,
        B: Picture,
    {
        self.prepare_scroll(&scroll)?;
        self.apply_within(Scope::All)
    }

    /// Stops scrolling, and puts the picture back in its place.
    pub fn stop_scroll(&mut self) -> Result<(), Error>
    where
        C: Scrolls,
        B: Picture,
    {
        self.driver.enter_blocking().chip.stop_scroll();
        self.apply_within(Scope::All)
    }

    /// Fades to dark, and stays there until [`stop_fade`](Self::stop_fade).
    ///
    /// ```
    /// # use pmoled::{Builder, FadeRate, panel, sim::{Module, Sim}};
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    /// # oled.power_on(&mut sim.delay())?;
    /// oled.fade_out(FadeRate::FASTEST)?;
    /// sim.advance(std::time::Duration::from_secs(60));
    /// assert_eq!(sim.glass().brightness(), 0.0);
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn fade_out(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: Fades,
    {
        self.driver
            .enter_blocking()
            .chip
            .set_fade(FadeMode::Out, rate);
        self.apply()
    }

    /// Fades in from dark.
    pub fn fade_in(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: FadesIn,
    {
        self.driver
            .enter_blocking()
            .chip
            .set_fade(FadeMode::In, rate);
        self.apply()
    }

    /// Fades out and in, until [`stop_fade`](Self::stop_fade).
    pub fn blink(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: Fades,
    {
        self.driver
            .enter_blocking()
            .chip
            .set_fade(FadeMode::Blink, rate);
        self.apply()
    }

    /// Ends a fade or a blink, at the brightness that is set.
    pub fn stop_fade(&mut self) -> Result<(), Error>
    where
        C: Fades,
    {
        self.driver
            .enter_blocking()
            .chip
            .set_fade(FadeMode::Off, FadeRate::FASTEST);
        self.apply()
    }

    /// Shows each row of the top half twice. It needs glass with alternating wiring, and the
    /// datasheets describe the result only for 64 rows with no offset or start line.
    pub fn set_zoomed(&mut self, zoomed: bool) -> Result<(), Error>
    where
        C: Zooms,
    {
        self.prepare_zoom(zoomed)?;
        self.apply()
    }
}
