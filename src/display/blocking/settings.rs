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
    /// Sets the contrast. Level 0 is sent as 1 on SSD1312, SSD1315 and SSD1316, and on the Solomon chips
    /// of `ANY_128X64`.
    #[doc(alias = "set_contrast")]
    pub fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
        self.driver.enter_blocking().set_brightness(level);
        self.apply()
    }

    /// Sets the two pre-charge phases, as the argument of `D9`.
    ///
    /// The high nibble may not be zero. The low nibble may be zero only on SH1107 and CH1116. Solomon's
    /// chips pre-charge for the high nibble, and Sino Wealth's for the low nibble.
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

    /// Dims as far as the chip's datasheet allows, or ends that dimming.
    ///
    /// Setting the contrast, the pre-charge or VCOMH also ends it. [The manual](crate::manual::effects#dimming)
    /// lists the values.
    pub fn set_dimmed(&mut self, dimmed: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter_blocking().set_dimmed(dimmed);
        self.apply()
    }

    /// Turns the display off or on at once. The charge pump and the rails stay on.
    #[doc(alias = "set_display_on")]
    pub fn set_blanked(&mut self, blanked: bool) -> Result<(), Error> {
        let scope = self.driver.enter_blocking().set_blanked(blanked);
        self.apply_within(scope)
    }

    /// Shows lit pixels as unlit, and unlit pixels as lit.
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

    /// Makes the scan begin at this line of display RAM. That moves the picture up, and wraps it round.
    ///
    /// It wraps at the height of display RAM, not of the panel. On SH1107 it moves the picture sideways.
    /// SH1108 has no start line, and refuses any line except 0 with
    /// [`ArgumentError::StartLine`](crate::ArgumentError::StartLine).
    pub fn set_start_line(&mut self, line: u8) -> Result<(), Error>
    where
        C: MatrixController,
        B::Inner: Surface,
    {
        self.prepare_start_line(line)?;
        self.apply()
    }

    /// Flushes, then makes the chip scroll the picture by itself.
    ///
    /// Display RAM cannot be written meanwhile, so a flush that has changes stops the scroll, sends the
    /// whole picture and starts it again.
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

    /// Fades out, and stays blank until [`stop_fade`](Self::stop_fade).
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

    /// Fades in from a blank screen.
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

    /// Shows each row of the top half twice. It needs a panel with alternating wiring, and the
    /// datasheets describe the result only for 64 rows with no offset or start line.
    pub fn set_zoomed(&mut self, zoomed: bool) -> Result<(), Error>
    where
        C: Zooms,
    {
        self.prepare_zoom(zoomed)?;
        self.apply()
    }
}
