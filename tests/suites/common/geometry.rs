//! Where a picture lies on the glass, worked out without the driver.

use embedded_graphics::prelude::{Point, Size};
use pmoled::{Mirror, Rotation};

pub fn picture_size(glass: Size, rotation: Rotation) -> Size {
    match rotation {
        Rotation::Deg0 | Rotation::Deg180 => glass,
        Rotation::Deg90 | Rotation::Deg270 => Size::new(glass.height, glass.width),
    }
}

pub fn on_glass(point: Point, glass: Size, rotation: Rotation, mirror: Mirror) -> Point {
    let last = Point::new(-1, -1) + picture_size(glass, rotation);
    let Point { x, y } = match mirror {
        Mirror::None => point,
        Mirror::Horizontal => Point::new(last.x - point.x, point.y),
        Mirror::Vertical => Point::new(point.x, last.y - point.y),
    };
    match rotation {
        Rotation::Deg0 => Point::new(x, y),
        Rotation::Deg90 => Point::new(last.y - y, x),
        Rotation::Deg180 => Point::new(last.x - x, last.y - y),
        Rotation::Deg270 => Point::new(y, last.x - x),
    }
}
