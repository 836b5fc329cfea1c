//! Changing pixels: through `embedded-graphics`, and eight rows at a time.

mod bitmap;
mod blit;
pub(crate) mod canvas;
mod contiguous;
mod forward;
mod offscreen;
pub(super) mod strip;
mod test_image;
pub(super) mod unpack;

pub use bitmap::{Bitmap, pack_rows, pack_xbm};
pub use blit::Blend;
pub use canvas::Canvas;
pub(crate) use forward::forward_drawing;
pub use offscreen::Offscreen;
pub use test_image::TestImage;
