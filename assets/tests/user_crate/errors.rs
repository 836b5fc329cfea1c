//! `.ci/assets` expects the error in each comment on the line after it, and no other error.

use pmoled::frame::{Bitmap, PackedFont};
use pmoled_assets::{font, frames, image};

// error: cannot use `absent.png`: there is no file at
static MISSING: Bitmap = image!("absent.png");
// error: cannot use `photo.png`: the file is JPEG, which is not a supported image format. Save
static UNKNOWN: Bitmap = image!("photo.png");
// error: cannot use `cut.png`: the PNG file is cut short
static CUT: &[Bitmap] = frames!("cut.png");
// error: cannot use `dim.pgm`: the picture comes out wholly dark, though the file is not blank. Add
static DARK: Bitmap = image!("dim.pgm");
// error: cannot use `my assets/tiny.bdf`: the font lacks 'é' (U+00E9). Remove
static LACKING: PackedFont = font!("my assets/tiny.bdf", chars = "aé");
// error: cannot use `koi8.bdf`: the font's encoding is KOI8-1, which is neither Unicode nor Latin-1. Use
static ENCODED: PackedFont = font!("koi8.bdf");
// error: cannot use `ascii::FONT_6X11`: embedded-graphics has no such font. Choose
static MISNAMED: PackedFont = font!(ascii::FONT_6X11);
static MISSPELT: Bitmap = image!(
    "my assets/flag.xbm",
// error: `inverse` is not an option
    inverse,
);

fn main() {}
