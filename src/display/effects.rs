//! The effects that cannot share the start line with scroll hints. A refused call keeps the hints.

use super::Display;
use crate::{
    Error,
    controller::{Controller, OffersScroll, Scroll},
    frame::{Buffer, buffers::Contents},
};

impl<C: Controller, T, B: Buffer, P, M> Display<C, T, B, P, M> {
    pub(super) fn prepare_start_line(&mut self, line: u8) -> Result<(), Error> {
        self.driver.chip.check_start_line(line)?;
        self.end_hints();
        self.driver.enter().chip.set_start_line(line);
        Ok(())
    }

    pub(super) fn prepare_scroll<K>(&mut self, scroll: &Scroll<K>) -> Result<(), Error>
    where
        C: OffersScroll<K>,
    {
        let chip = &self.driver.chip;
        let start_line = match self.buffer.inner_mut().ring_mut() {
            Some(_) => 0,
            None => chip.settings.start_line,
        };
        let commands = chip.encode_scroll(scroll, start_line)?;
        self.end_hints();
        self.driver.enter().chip.set_scroll(true, commands);
        Ok(())
    }

    pub(super) fn prepare_zoom(&mut self, zoomed: bool) -> Result<(), Error> {
        self.driver.enter().chip.set_zoomed(zoomed)?;
        if zoomed {
            self.end_hints();
        }
        Ok(())
    }
}
