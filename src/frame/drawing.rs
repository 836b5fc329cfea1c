//! Changing pixels: through `embedded-graphics`, and eight rows at a time.

mod bitmap;
mod blit;
pub(crate) mod canvas;
mod contiguous;
pub(super) mod strip;
mod test_image;

pub use bitmap::{Bitmap, pack_rows};
pub use blit::Blend;
pub use canvas::Canvas;
pub use test_image::TestImage;
