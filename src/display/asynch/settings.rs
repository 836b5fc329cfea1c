//! The async settings and effects.

use crate::{
    Error,
    controller::{
        Controller, FadeMode, FadeRate, Fades, FadesIn, MatrixController, OffersScroll, Scroll,
        Scrolls, Zooms,
    },
    display::{Async, Display, PowerPins},
    flush::Scope,
    frame::{Buffer, Picture, Surface},
    transport::AsyncTransport,
};

/// Settings, awaited. Each is remembered once its future has been polled. The blocking methods of the
/// same names have the details.
impl<C: Controller, T: AsyncTransport, B: Buffer, P: PowerPins> Display<C, T, B, P, Async> {
    /// Sets the contrast.
    pub async fn set_brightness(&mut self, level: u8) -> Result<(), Error> {
        self.driver.enter().set_brightness(level);
        self.apply().await
    }

    /// Sets the two pre-charge phases, as the argument of `D9`.
    pub async fn set_precharge(&mut self, code: u8) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter().set_precharge(code)?;
        self.apply().await
    }

    /// Sets VCOMH, as the argument of `DB`.
    pub async fn set_vcomh(&mut self, code: u8) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter().set_vcomh(code)?;
        self.apply().await
    }

    /// Dims as far as the chip's datasheet allows, or ends that dimming.
    pub async fn set_dimmed(&mut self, dimmed: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter().set_dimmed(dimmed);
        self.apply().await
    }

    /// Turns the display off or on at once. The charge pump and the rails stay on.
    pub async fn set_blanked(&mut self, blanked: bool) -> Result<(), Error> {
        let scope = self.driver.enter().set_blanked(blanked);
        self.apply_within(scope).await
    }

    /// Shows lit pixels as unlit, and unlit pixels as lit.
    pub async fn set_inverted(&mut self, inverted: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter().set_inverted(inverted);
        self.apply().await
    }

    /// Lights every pixel, whatever the picture is.
    pub async fn set_all_on(&mut self, all_on: bool) -> Result<(), Error>
    where
        C: MatrixController,
    {
        self.driver.enter().set_all_on(all_on);
        self.apply().await
    }

    /// Makes the scan begin at this line of display RAM. That moves the picture up, and wraps it round.
    pub async fn set_start_line(&mut self, line: u8) -> Result<(), Error>
    where
        C: MatrixController,
        B::Inner: Surface,
    {
        self.prepare_start_line(line)?;
        self.apply().await
    }

    /// Flushes, then makes the chip scroll the picture by itself.
    pub async fn start_scroll<K>(&mut self, scroll: Scroll<K>) -> Result<(), Error>
    where
        C: OffersScroll<K>,
        B: Picture,
    {
        self.prepare_scroll(&scroll)?;
        self.apply_within(Scope::All).await
    }

    /// Stops scrolling, and puts the picture back in its place.
    pub async fn stop_scroll(&mut self) -> Result<(), Error>
    where
        C: Scrolls,
        B: Picture,
    {
        self.driver.enter().chip.stop_scroll();
        self.apply_within(Scope::All).await
    }

    /// Fades out, and stays blank until `stop_fade`.
    pub async fn fade_out(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: Fades,
    {
        self.driver.enter().chip.set_fade(FadeMode::Out, rate);
        self.apply().await
    }

    /// Fades in from a blank screen.
    pub async fn fade_in(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: FadesIn,
    {
        self.driver.enter().chip.set_fade(FadeMode::In, rate);
        self.apply().await
    }

    /// Fades out and in, until `stop_fade`.
    pub async fn blink(&mut self, rate: FadeRate) -> Result<(), Error>
    where
        C: Fades,
    {
        self.driver.enter().chip.set_fade(FadeMode::Blink, rate);
        self.apply().await
    }

    /// Ends a fade or a blink, at the brightness that is set.
    pub async fn stop_fade(&mut self) -> Result<(), Error>
    where
        C: Fades,
    {
        self.driver
            .enter()
            .chip
            .set_fade(FadeMode::Off, FadeRate::FASTEST);
        self.apply().await
    }

    /// Shows each row of the top half twice.
    pub async fn set_zoomed(&mut self, zoomed: bool) -> Result<(), Error>
    where
        C: Zooms,
    {
        self.prepare_zoom(zoomed)?;
        self.apply().await
    }
}
