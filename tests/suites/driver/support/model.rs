//! What the glass and the registers should be, worked out pixel by pixel from the calls alone.

use std::convert::Infallible;

use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use pmoled::{
    Mirror, PowerState, Rotation,
    sim::{Fade, Glass, Registers, Sim},
};

use super::{
    Facts, Op, Stroke, ensure,
    examples::{BITS, place},
    shell::{DIM_FULLY_SECONDS, DIM_LEVEL, DIM_SECONDS},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Pixels,
    /// Pixels that panel care may have moved by one along each axis.
    MovedPixels,
    Icons,
    /// Three lines.
    Text,
}

#[derive(Clone, Debug)]
pub struct Model {
    facts: Facts,
    content: Content,
    glass: Size,
    strokes: Vec<Stroke>,
    rotation: Rotation,
    mirror: Mirror,
    brightness: u8,
    /// Unknown while they are the profile's, until [`Self::learn_profile`].
    precharge: Option<u8>,
    vcomh: Option<u8>,
    dimmed: bool,
    idle_millis: u64,
    blanked: bool,
    inverted: bool,
    all_on: bool,
    start_line: u8,
    pub scrolling: bool,
    fade: Fade,
    zoomed: bool,
}

impl Model {
    pub const FONT: &MonoFont<'static> = &FONT_6X10;

    pub fn new(facts: Facts, content: Content, glass: &Glass, brightness: u8) -> Self {
        Self {
            facts,
            content,
            glass: Size::new(glass.width(), glass.height()),
            strokes: Vec::new(),
            rotation: Rotation::Deg0,
            mirror: Mirror::None,
            brightness,
            precharge: None,
            vcomh: None,
            dimmed: false,
            idle_millis: 0,
            blanked: false,
            inverted: false,
            all_on: false,
            start_line: 0,
            scrolling: false,
            fade: Fade::Off,
            zoomed: false,
        }
    }

    /// Takes the profile's values from a chip that has only been started.
    pub fn learn_profile(&mut self, registers: &Registers) {
        (self.precharge, self.vcomh) = (Some(registers.precharge()), Some(registers.vcomh()));
    }

    /// The same wishes, on another module with the same glass.
    pub fn change_module(&mut self, facts: Facts) {
        self.facts = facts;
    }

    /// Notes a wish. It stands whether or not the call succeeds.
    pub fn apply(&mut self, op: Op) {
        if let Op::Brightness(_) | Op::Precharge(_) | Op::Vcomh(_) | Op::Dim(_) = op {
            (self.dimmed, self.idle_millis) = (op == Op::Dim(true), 0);
        }
        match op {
            Op::Draw(stroke) => self.strokes.push(stroke),
            Op::Clear => self.strokes.clear(),
            Op::Glide { rows, .. } => {
                for stroke in &mut self.strokes {
                    stroke.area.top_left.y -= rows;
                }
            }
            Op::Rotate(rotation) => {
                // Only what fits both before and after is kept.
                let before = self.size();
                self.rotation = rotation;
                let kept = Rectangle::new(Point::zero(), before.component_min(self.size()));
                if self.content != Content::Text {
                    for stroke in &mut self.strokes {
                        stroke.area = stroke.area.intersection(&kept);
                    }
                }
            }
            Op::Mirror(mirror) => self.mirror = mirror,
            Op::Brightness(level) => self.brightness = level,
            Op::Precharge(code) => self.precharge = Some(code),
            Op::Vcomh(code) => self.vcomh = Some(code),
            Op::Blank(on) => self.blanked = on,
            Op::Invert(on) => self.inverted = on,
            Op::AllOn(on) => self.all_on = on,
            Op::StartLine(line) if !self.scrolling => self.start_line = line,
            Op::Scroll { .. } => self.scrolling = true,
            Op::StopScroll => self.scrolling = false,
            Op::FadeOut => self.fade = Fade::Out,
            Op::FadeIn => self.fade = Fade::In,
            Op::Blink => self.fade = Fade::Blink,
            Op::StopFade => self.fade = Fade::Off,
            Op::Zoom(on) => self.zoomed = on,
            Op::Tend { seconds, active } | Op::Superloop { seconds, active } => {
                self.idle_millis = if active {
                    0
                } else {
                    self.idle_millis + 1000 * seconds
                };
            }
            Op::TendWithin { millis, .. } => self.idle_millis += millis,
            _ => {}
        }
    }

    /// Draws the picture, in its own coordinates, on a dark target.
    pub fn paint<D: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut D,
    ) -> Result<(), D::Error> {
        self.strokes
            .iter()
            .try_for_each(|stroke| target.fill_solid(&stroke.area, stroke.color()))
    }

    /// Compares with a module that has just been flushed. A scrolling picture is not compared.
    pub fn check(&self, sim: &Sim, power: PowerState) -> Result<(), String> {
        self.check_registers(sim, power)?;
        let glass = sim.glass();
        if power != PowerState::On || self.blanked {
            ensure!(glass.lit_count() == 0, "the screen should be blank");
        } else if !self.scrolling {
            let picture = self.upright();
            let reach = i32::from(self.content == Content::MovedPixels);
            let mut moves =
                (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| Point::new(x, y)));
            ensure!(
                moves.any(|by| self.shows(&glass, &picture, by)),
                "wrong picture"
            );
        }
        Ok(())
    }

    pub fn check_registers(&self, sim: &Sim, power: PowerState) -> Result<(), String> {
        let registers = sim.registers();
        let lit = power == PowerState::On && !self.blanked;
        ensure!(registers.display_on() == lit, "display on should be {lit}");
        if power == PowerState::Off {
            return Ok(());
        }
        let (contrast, precharge, vcomh) = self.drive();
        let drive = (registers.precharge(), registers.vcomh());
        ensure!(
            drive == (precharge.unwrap_or(drive.0), vcomh.unwrap_or(drive.1)),
            "pre-charge and VCOMH are {drive:02X?}, not {:02X?}",
            (precharge, vcomh)
        );
        let pump = self.facts.pumped && self.facts.has_pump() && power == PowerState::On;
        let wanted = (
            contrast,
            pump,
            self.inverted,
            self.all_on,
            self.scrolling,
            self.fade,
            self.zoomed,
        );
        let r = &registers;
        let found = (
            r.contrast(),
            r.pump_enabled(),
            r.inverted(),
            r.all_on(),
            r.scrolling(),
            r.fade(),
            r.zoom(),
        );
        ensure!(found == wanted, "settings are {found:?}, not {wanted:?}");
        Ok(())
    }

    /// Contrast, pre-charge and VCOMH, after any dimming.
    fn drive(&self) -> (u8, Option<u8>, Option<u8>) {
        let idle = self.idle_millis / 1000;
        if self.dimmed || idle >= DIM_FULLY_SECONDS {
            let vcomh = self.facts.dims_vcomh().then_some(0x00).or(self.vcomh);
            return (self.brightness.min(1), Some(0x11), vcomh);
        }
        let limit = if idle >= DIM_SECONDS {
            DIM_LEVEL
        } else {
            u8::MAX
        };
        (self.brightness.min(limit), self.precharge, self.vcomh)
    }

    fn size(&self) -> Size {
        crate::geometry::picture_size(self.glass, self.rotation)
    }

    fn on_glass(&self, point: Point) -> Point {
        crate::geometry::on_glass(point, self.glass, self.rotation, self.mirror)
    }

    fn upright(&self) -> Sheet<'_> {
        let lit = vec![false; (self.glass.width * self.glass.height) as usize];
        let mut sheet = Sheet { model: self, lit };
        let Ok(()) = match self.content {
            Content::Pixels | Content::MovedPixels => self.paint(&mut sheet),
            Content::Icons => sheet.draw_iter(self.strokes.iter().flat_map(|stroke| {
                let inside = BITS
                    .iter()
                    .map(place)
                    .filter(|&at| stroke.area.contains(at));
                inside.map(|at| Pixel(at, stroke.color()))
            })),
            Content::Text => {
                // Each stroke begins with a new line.
                let mut lines = vec![String::new()];
                lines.extend(self.strokes.iter().map(|stroke| stroke.text()));
                let text = lines[lines.len().saturating_sub(3)..].join("\n");
                let style = MonoTextStyle::new(Self::FONT, BinaryColor::On);
                Text::with_baseline(&text, Point::zero(), style, Baseline::Top)
                    .draw(&mut sheet)
                    .map(drop)
            }
        };
        sheet
    }

    /// The start line and the zoom act along the scan, counted from the picture's origin.
    fn shows(&self, glass: &Glass, picture: &Sheet<'_>, moved: Point) -> bool {
        let axis = usize::from(!self.facts.scans_columns);
        let origin = self.on_glass(Point::zero())[axis];
        let scanned = |at: i32| {
            let line = (at - origin).abs() >> u8::from(self.zoomed);
            let line = (line + i32::from(self.start_line)) % self.facts.scan_lines;
            if origin == 0 { line } else { origin - line }
        };
        // Where each column or row of the glass was drawn, if it shows one of the picture's.
        let [columns, rows] = [0, 1].map(|along| {
            let extent = 0..self.glass[along] as i32;
            let source = |at| {
                let at = if along == axis { scanned(at) } else { at };
                let drawn = at - moved[along];
                (extent.contains(&at) && extent.contains(&drawn)).then_some(drawn as usize)
            };
            extent.clone().map(source).collect::<Vec<_>>()
        });
        // Tests are not optimized, so the loop over the pixels is kept bare.
        let (columns, lit, width) = (&columns[..], &picture.lit[..], columns.len());
        (0..).zip(rows).all(|(y, row)| {
            let mut x = 0;
            while x < width {
                let drawn = matches!((columns[x], row), (Some(x), Some(y)) if lit[y * width + x]);
                if glass.is_lit(x as u32, y) != (self.all_on || drawn != self.inverted) {
                    return false;
                }
                x += 1;
            }
            true
        })
    }
}

/// The upright glass, drawn on in the picture's coordinates.
struct Sheet<'a> {
    model: &'a Model,
    lit: Vec<bool>,
}

impl Sheet<'_> {
    fn index(&self, point: Point) -> Option<usize> {
        let Size { width, height } = self.model.glass;
        let (x, y) = (point.x as u32, point.y as u32);
        (x < width && y < height).then(|| (y * width + x) as usize)
    }
}

impl OriginDimensions for Sheet<'_> {
    fn size(&self) -> Size {
        self.model.size()
    }
}

impl DrawTarget for Sheet<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(index) = self.index(self.model.on_glass(point)) {
                self.lit[index] = color.is_on();
            }
        }
        Ok(())
    }
}
