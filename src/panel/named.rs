//! Modules chosen by name at run time.

use super::{Matrix, Panel, catalog};
use crate::{ConfigError, controller::MatrixController};

/// A panel whose size is known only at run time: see [`by_name`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnyMatrix {
    pub(crate) width: u8,
    pub(crate) height: u8,
}

impl AnyMatrix {
    pub(crate) const MAX_SIDE: usize = 160;
}

type AnyPanel = Panel<&'static dyn MatrixController, AnyMatrix>;

const fn erase<C: MatrixController, const W: usize, const H: usize>(
    panel: &'static Panel<C, Matrix<W, H>>,
) -> AnyPanel {
    // `Cropped` does not mask the bits below the last row, so a panel must end with a whole page.
    const { assert!(W <= AnyMatrix::MAX_SIDE && H <= AnyMatrix::MAX_SIDE && H % 8 == 0) };
    let (width, height) = (W as u8, H as u8);
    Panel {
        controller: &panel.controller,
        glass: AnyMatrix { width, height },
        layout: panel.layout,
        values: panel.values,
    }
}

macro_rules! named {
    ($($name:ident)+) => { &[$((stringify!($name), erase(&catalog::$name))),+] };
}

static NAMED: &[(&str, AnyPanel)] = named![
    SSD1305_128X32
    SSD1306_128X64 SSD1306_128X32 SSD1306_96X16 SSD1306_72X40 SSD1306_64X48 SSD1306_64X32
    SSD1309_128X64 SSD1309_128X64_COLUMN_2 SSD1312_128X64 SSD1315_128X64 SSD1316_128X32
    SH1106_128X64 SH1107_64X128 SH1107_80X128 SH1107_128X128
    SH1108_64X160 SH1108_96X160 SH1108_128X160 SH1108_160X160
    CH1115_128X64 CH1116_128X64
];

/// Returns the profile whose constant has this name, in upper or lower case.
///
/// Every name gives a display of one type, whose buffer is a [`Cropped`](crate::Cropped). It can
/// be neither banded nor a console, and has the limits of [`Panel::dynamic`].
///
/// The [manual](crate::manual::firmware#a-config-file) has an example.
pub fn by_name(name: &str) -> Result<Panel<&'static dyn MatrixController, AnyMatrix>, ConfigError> {
    NAMED
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name))
        .map(|&(_, panel)| panel)
        .ok_or(ConfigError::UnknownPanel)
}

/// Returns the names that [`by_name`] accepts, for an error message or a menu.
pub fn names() -> impl ExactSizeIterator<Item = &'static str> + Clone {
    NAMED.iter().map(|&(name, _)| name)
}
