//! The waits and the rail order of a module's power sequences.

use core::time::Duration;

/// A pause in the power sequences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Wait {
    /// After VDD comes on.
    LogicSettle,
    /// While RES is low.
    ResetPulse,
    /// After RES rises.
    ResetRecovery,
    /// After the panel rail comes on.
    PanelSettle,
    /// After the display and the charge pump are turned off, before the panel rail goes off.
    PumpDischarge,
    /// After the panel rail goes off, before VDD does.
    PanelDischarge,
    /// After the display is turned on, before more data is sent.
    DisplayOn,
}

/// A time in one byte of RAM: 0 to 31 microseconds, times a power of ten in the top three bits.
#[derive(Clone, Copy, Debug)]
pub struct Pause(u8);

impl Pause {
    pub const NONE: Self = Self(0);

    pub const LONGEST: Duration = Duration::from_secs(310);

    /// Rounds up, by 30 % at most, and stops at [`Self::LONGEST`].
    #[inline]
    pub const fn at_least(mut micros: u32) -> Self {
        let mut power = 0;
        while micros > 31 && power < 7 {
            micros = micros.div_ceil(10);
            power += 1;
        }
        Self(power << 5 | if micros > 31 { 31 } else { micros as u8 })
    }

    #[inline]
    pub fn micros(self) -> u32 {
        (0..self.0 >> 5).fold((self.0 & 31).into(), |micros, _| micros * 10)
    }
}

/// The power sequence of one module on one supply.
#[derive(Clone, Copy, Debug)]
pub struct Sequence {
    /// Indexed by [`Wait`].
    pub pauses: [Pause; 7],
    pub rail_before_reset: bool,
    pub uses_pump: bool,
}

/// Converts to microseconds. It rounds up, and saturates.
#[inline]
pub const fn micros(time: Duration) -> u32 {
    match time.as_secs() {
        seconds @ ..4000 => seconds as u32 * 1_000_000 + time.subsec_nanos().div_ceil(1000),
        _ => u32::MAX,
    }
}
