//! Code that takes any display, written as firmware writes it.

mod config;
mod errors;
mod library;
mod naming;

use embedded_graphics::{
    image::{Image, ImageRaw},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Line, PrimitiveStyle, Rectangle},
};

/// Uses each of a target's four ways to draw, past every edge, with no symmetry.
fn scene<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    let corner = Point::zero() + target.bounding_box().size;
    target.clear(BinaryColor::On)?;
    target.fill_solid(
        &Rectangle::new(Point::new(5, 3), Size::new(300, 300)),
        BinaryColor::Off,
    )?;
    let tile = ImageRaw::<BinaryColor>::new(b"a tile with no symmetry!", 16);
    for at in [Point::new(-3, -2), corner - Point::new(9, 7)] {
        Image::new(&tile, at).draw(target)?;
    }
    for (from, to) in [
        ((-4, 1), (140, 131)),
        ((20, -5), (9, 140)),
        ((0, 12), (140, 9)),
    ] {
        Line::new(from.into(), to.into())
            .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
            .draw(target)?;
    }
    let far = [(i32::MIN, 0), (0, i32::MAX), (65_542, 6), (6, 65_542)];
    target.draw_iter(far.map(|point| Pixel(point.into(), BinaryColor::On)))
}

/// What the panel should show after [`scene`].
fn model_of_scene(sim: &pmoled::sim::Sim, rotation: pmoled::Rotation) -> crate::model::Model {
    let mut model = crate::model::Model::new(sim);
    model.rotate(rotation);
    scene(&mut model).unwrap();
    model
}
