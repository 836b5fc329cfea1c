//! The OED-82R001-C18 icon module.

use core::time::Duration;

use super::{IconMap, Panel, Profile, Wait, check::attempt};
use crate::{
    ConfigError,
    controller::{Limits, Pt6892, pt6892::Spec},
    error::require,
};

const ICONS: usize = 82 + 1;
const RATED_DIMMING: u8 = 0x44;

/// The OED-82R001-C18: 82 + 1 icons on a PT6892, with an external 17 V supply.
///
/// `spec` and `map` hold what the maker has not published, and `W` by `H` is the size of the chip's
/// RAM, all of which is written at power-up. The contrast starts at the rated `0x44`. There, a
/// panel with every icon lit loses half its brightness in as little as 28 hours.
///
/// The power-down order is the maker's. The power-up order is that of the SSD1306 modules, with
/// their 100 ms for the panel rail, because the maker's figure for it was not available.
pub const fn oed_82r001_c18<const W: usize, const H: usize>(
    spec: &'static Spec,
    map: IconMap<W, H>,
) -> Result<Panel<Pt6892, IconMap<W, H>>, ConfigError> {
    require!(map.bits.len() <= ICONS, TooManyIcons);
    require!(matches!((W, H), (1..=255, 1..=255)), GlassOutsideRam);
    attempt!(spec.check(W, H.div_ceil(8)));
    Profile::with_limits(Pt6892(spec), map, Limits::new(W as u8, H as u8))
        .brightness(RATED_DIMMING)
        .wait(Wait::ResetPulse, spec.reset_pulse)
        .wait(Wait::ResetRecovery, spec.reset_recovery)
        .wait(Wait::PanelDischarge, Duration::ZERO)
        .build()
}
