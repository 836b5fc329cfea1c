//! The buffers that hold a picture, and track which of its bytes are dirty.

mod bands;
mod dirty_marks;
mod icons;
pub mod marks;
pub mod page;
pub mod pixel;
pub mod ring;
pub mod rows;
mod shadow;
pub mod storage;
mod traits;

pub use bands::Bands;
pub use dirty_marks::DirtyMarks;
pub use icons::{Icon, Icons};
pub use shadow::Shadow;
pub use storage::SupportedSize;
pub(crate) use traits::unwrapped;
pub use traits::{Buffer, Contents, Pages, Picture, Retained, Rotatable, Source, Surface, mix};
