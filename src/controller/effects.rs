//! Descriptions of the effects that chips run by themselves.

use core::{marker::PhantomData, ops::RangeInclusive};

use crate::ArgumentError;

/// Which way a scroll moves, as the datasheets name it.
///
/// Most modules have reversed segments, and the datasheets do not say which way those move. If
/// your picture moves the wrong way, use the other direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum ScrollDirection {
    /// Commands `27` and `2A`.
    Left,
    /// Commands `26` and `29`.
    Right,
}

/// Marks a [`Scroll`] that every scrolling chip can run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnyScroll {}

/// Marks a [`Scroll`] that needs a [`ScrollsWide`](super::ScrollsWide) chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WideScroll {}

/// A hardware scroll, in the chip's own pages, columns and rows, whatever the rotation.
///
/// By default it moves the whole RAM width and the whole panel height, one step every 5 frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Scroll<K = AnyScroll> {
    request: Request,
    kind: PhantomData<K>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Request {
    direction: Option<ScrollDirection>,
    rows_per_step: Option<u8>,
    frames_per_step: u16,
    pages: Option<(u8, u8)>,
    columns: Option<(u8, u8)>,
    area: Option<(u8, u8)>,
}

impl Scroll {
    /// Moves one column a step, and wraps around.
    pub const fn horizontal(direction: ScrollDirection) -> Self {
        Self::moving(Some(direction), None)
    }

    /// Moves one column sideways and `rows_per_step` rows up each step, and wraps around.
    pub const fn diagonal(direction: ScrollDirection, rows_per_step: u8) -> Self {
        Self::moving(Some(direction), Some(rows_per_step))
    }
}

impl Scroll<WideScroll> {
    /// Moves `rows_per_step` rows up each step, and wraps around.
    pub const fn vertical(rows_per_step: u8) -> Self {
        Self::moving(None, Some(rows_per_step))
    }
}

impl<K> Scroll<K> {
    const fn moving(direction: Option<ScrollDirection>, rows_per_step: Option<u8>) -> Self {
        Self {
            request: Request {
                direction,
                rows_per_step,
                frames_per_step: 5,
                pages: None,
                columns: None,
                area: None,
            },
            kind: PhantomData,
        }
    }

    /// Sets the speed, to one of the chip's [intervals](super::Scrolls::scroll_intervals).
    pub const fn frames_per_step(mut self, frames: u16) -> Self {
        self.request.frames_per_step = frames;
        self
    }

    /// Limits the sideways movement to these pages of eight rows.
    pub const fn pages(mut self, pages: RangeInclusive<u8>) -> Self {
        self.request.pages = Some((*pages.start(), *pages.end()));
        self
    }

    /// Limits the sideways movement to these RAM columns.
    pub const fn columns(mut self, columns: RangeInclusive<u8>) -> Scroll<WideScroll> {
        self.request.columns = Some((*columns.start(), *columns.end()));
        Scroll {
            request: self.request,
            kind: PhantomData,
        }
    }

    /// Limits the upward movement to `moving` rows, below `fixed` rows that stay still.
    pub const fn area(mut self, fixed: u8, moving: u8) -> Self {
        self.request.area = Some((fixed, moving));
        self
    }

    /// Checks the scroll against the chip and the panel, and fills in the defaults.
    pub(crate) fn resolve(
        &self,
        intervals: &[u16],
        (ram_columns, ram_pages): (u8, u8),
        settings: &super::Settings,
    ) -> Result<ScrollSetup, ArgumentError> {
        let request = &self.request;
        let within = |range: Option<(u8, u8)>, default: u8, count: u8| {
            let (first, last) = range.unwrap_or((0, default.saturating_sub(1)));
            (first <= last && last < count).then_some((first, last))
        };
        let pages = within(request.pages, settings.multiplex.div_ceil(8), ram_pages);
        let (first_page, last_page) = pages.ok_or(ArgumentError::ScrollPages)?;
        let columns = within(request.columns, ram_columns, ram_columns);
        let (first_column, last_column) = columns.ok_or(ArgumentError::ScrollColumns)?;
        let interval = intervals
            .iter()
            .position(|&frames| frames == request.frames_per_step);
        let interval_code = interval.ok_or(ArgumentError::ScrollInterval)? as u8;

        let (fixed, moving) = request.area.unwrap_or((0, settings.multiplex));
        let fits = u16::from(fixed) + u16::from(moving) <= settings.multiplex.into();
        let too_short = |rows: u8| moving <= rows.max(settings.start_line);
        if !fits || too_short(request.rows_per_step.unwrap_or(0)) {
            return Err(ArgumentError::ScrollArea);
        }
        Ok(ScrollSetup {
            direction: request.direction,
            rows_per_step: request.rows_per_step,
            interval_code,
            first_page,
            last_page,
            first_column,
            last_column,
            area: (fixed, moving),
        })
    }
}

/// A checked [`Scroll`], for a controller to encode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScrollSetup {
    /// The sideways movement, if there is any.
    pub direction: Option<ScrollDirection>,
    /// The upward movement, unless the scroll is horizontal.
    pub rows_per_step: Option<u8>,
    /// An index into the chip's intervals.
    pub interval_code: u8,
    /// The top page.
    pub first_page: u8,
    /// The bottom page.
    pub last_page: u8,
    /// The leftmost RAM column.
    pub first_column: u8,
    /// The rightmost RAM column.
    pub last_column: u8,
    /// Fixed rows, then moving rows.
    pub(crate) area: (u8, u8),
}

/// The fade effect: bits 5 and 4 of the argument of command `23`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FadeMode {
    /// The picture does not fade.
    Off = 0x00,
    /// The picture fades in once.
    In = 0x10,
    /// The picture fades out once, and stays blank.
    Out = 0x20,
    /// The picture fades out and in repeatedly.
    Blink = 0x30,
}

/// How many frames each step of a fade lasts: 8 to 128, in multiples of 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FadeRate(u8);

impl FadeRate {
    /// 8 frames a step.
    pub const FASTEST: Self = Self(0);
    /// 128 frames a step.
    pub const SLOWEST: Self = Self(15);

    /// The rate with this many frames a step, if the chips have it.
    pub const fn from_frames(frames: u8) -> Option<Self> {
        match frames {
            8..=128 if frames % 8 == 0 => Some(Self(frames / 8 - 1)),
            _ => None,
        }
    }

    /// The low nibble of the argument of command `23`.
    pub const fn code(self) -> u8 {
        self.0
    }
}
