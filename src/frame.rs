//! The picture: buffers of page-packed pixels, icons or text, drawing, and what has changed.
//!
//! | Buffer | Builder option | Holds | A flush sends |
//! |---|---|---|---|
//! | [`Shadow`] | the default | the picture twice | the bytes that differ from the last flush |
//! | [`DirtyMarks`] | `dirty_marks()` | the picture once | the bytes whose value drawing has changed |
//! | [`Bands`] | `banded()` | one page | everything, drawn one page at a time |

pub(crate) mod buffers;
pub(crate) mod drawing;
pub(crate) mod orientation;
#[cfg(feature = "text")]
pub(crate) mod text;

pub use buffers::{
    Bands, Buffer, DirtyMarks, Icon, Icons, Picture, Retained, Rotatable, Shadow, SupportedSize,
    Surface,
};
pub use drawing::*;
#[cfg(feature = "text")]
pub use text::*;
