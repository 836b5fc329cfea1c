//! Drives a chip without its horizontal addressing mode.

use super::*;

/// The chip `C`, kept in page addressing mode. It is made by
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

    fn select_addressing(&self, addressing: Addressing, out: &mut Commands) {
        self.0.select_addressing(addressing, out);
    }

    fn framing(&self) -> Framing {
        self.0.framing()
    }

    #[inline]
    fn quirks(&self) -> Quirks {
        let mut quirks = self.0.quirks();
        quirks.must_select_page_mode |= self.0.has_windows();
        quirks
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
