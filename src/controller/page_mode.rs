//! Driving a chip without its windows.

use super::{
    Addressing, Commands, Controller, Fades, FadesIn, Framing, HasLimits, Limits, MatrixController,
    ParallelBus, Register, ScrollSetup, Scrolls, ScrollsWide, Seek, Settings, ThreeWireBus, Zooms,
};

/// The chip `C`, never taken out of page mode. Made by
/// [`Profile::page_mode_only`](crate::panel::Profile::page_mode_only).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageMode<C>(pub(crate) C);

impl<C: Controller> Controller for PageMode<C> {
    #[inline]
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        self.0.encode(register, settings, out);
    }

    fn init_command(&self, index: usize) -> Option<&[u8]> {
        self.0.init_command(index)
    }

    #[inline]
    fn seek(&self, seek: Seek, out: &mut Commands) {
        self.0.seek(seek, out);
    }

    fn framing(&self) -> Framing {
        self.0.framing()
    }

    /// An earlier program may have left the chip in window mode.
    fn stay_in_page_mode(&self, out: &mut Commands) {
        match self.0.has_windows() {
            true => self.0.select_addressing(Addressing::Page, out),
            false => self.0.stay_in_page_mode(out),
        }
    }

    fn restarts_in_the_dark(&self, settings: &Settings) -> bool {
        self.0.restarts_in_the_dark(settings)
    }

    fn may_skip_rows(&self) -> bool {
        self.0.may_skip_rows()
    }

    fn has_start_line(&self) -> bool {
        self.0.has_start_line()
    }

    fn dimmest_vcomh(&self) -> Option<u8> {
        self.0.dimmest_vcomh()
    }
}

impl<C: HasLimits> HasLimits for PageMode<C> {
    const LIMITS: Limits = C::LIMITS;
}

impl<C: ThreeWireBus> ThreeWireBus for PageMode<C> {
    fn nop(&self) -> u8 {
        self.0.nop()
    }
}

impl<C: ParallelBus> ParallelBus for PageMode<C> {
    fn cycle_ns(&self) -> u32 {
        self.0.cycle_ns()
    }
}

impl<C: Scrolls> Scrolls for PageMode<C> {
    fn scroll_intervals(&self) -> &[u16] {
        self.0.scroll_intervals()
    }

    fn set_up_scroll(&self, setup: &ScrollSetup, out: &mut Commands) {
        self.0.set_up_scroll(setup, out);
    }

    fn set_scroll_area(&self, fixed: u8, moving: u8, out: &mut Commands) {
        self.0.set_scroll_area(fixed, moving, out);
    }
}

impl<C: MatrixController> MatrixController for PageMode<C> {}
impl<C: ScrollsWide> ScrollsWide for PageMode<C> {}
impl<C: Fades> Fades for PageMode<C> {}
impl<C: FadesIn> FadesIn for PageMode<C> {}
impl<C: Zooms> Zooms for PageMode<C> {}
