//! Where a picture is kept, and which of its bytes the chip has yet to get.

mod bands;
mod framebuffers;
mod icons;
pub mod marks;
pub mod page;
pub mod pixel;
pub mod shift;
pub mod storage;
mod traits;

pub use bands::Bands;
pub use framebuffers::{DirtyMarks, Shadow};
pub use icons::{Icon, Icons};
pub use storage::SupportedSize;
pub use traits::{
    Buffer, Contents, Fingerprint, Pages, Picture, Retained, Rotatable, Source, Surface, mix,
};
