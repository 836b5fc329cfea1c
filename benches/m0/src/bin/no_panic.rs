//! Calls the blocking API with arguments that the compiler cannot see. It links only if no call
//! can panic. `MonoFont` is left out, because `embedded-graphics` brings its own checks.
#![no_std]
#![no_main]

use core::{convert::Infallible, fmt::Write, hint::black_box as any, time::Duration};

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, renderer::TextRenderer},
};
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use pmoled::{
    Builder, Care, FadeRate, Icon, Mirror, PowerTarget, Rotation, Scroll, TestImage,
    controller::{
        ArgumentLevel,
        pt6892::{I2cFraming, RamAccess, Spec},
    },
    frame::{Bitmap, Blend, Canvas, Offscreen, PackedFont, PackedTextStyle, Surface},
    panel::{self, IconMap, RamBit},
    transport::{NoChipSelect as Pin, ParallelPins},
};
use pmoled_m0_bench::{NoDelay, Sink};

struct Device;

impl ErrorType for Device {
    type Error = Infallible;
}

impl<W: Copy + 'static> SpiDevice<W> for Device {
    fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Infallible> {
        any(operations);
        Ok(())
    }
}

/// Uses the results, so that the calls stay.
macro_rules! call {
    ($($call:expr),+ $(,)?) => {{ $(let _ = any($call);)+ }};
}

fn draw(canvas: &mut Canvas<'_, impl Surface>) -> Result<(), Infallible> {
    let (area, color) = (any(Rectangle::zero()), any(BinaryColor::On));
    canvas.invert_area(&area);
    if let Ok(bitmap) = Bitmap::new(any(0), any(0), any(&[])) {
        canvas.blit(&bitmap, area.top_left, any(Blend::Xor));
    }
    let mut sprite = Offscreen::<13, 11>::new();
    sprite.fill_solid(&area, color)?;
    canvas.blit_offscreen(&sprite, area.top_left, any(Blend::Xor));
    call!(canvas.page_mut(any(0)), canvas.pixel(area.top_left));
    canvas.fill_contiguous(&area, any([color].as_slice()).iter().copied())?;
    canvas.draw_iter([Pixel(area.top_left, color)])?;
    canvas.clear(color)?;
    TestImage::new().draw(canvas)
}

macro_rules! run {
    ($oled:ident) => {{
        let oled = any(&mut $oled);
        call!(
            oled.attach(),
            oled.init(&mut NoDelay),
            oled.power_on(&mut NoDelay),
            oled.step_power(any(PowerTarget::On)),
            oled.set_brightness(any(0)),
            oled.set_blanked(any(true)),
            oled.send_commands(any(&[])),
            oled.sleep(&mut NoDelay),
            oled.wake(&mut NoDelay),
            oled.reset(&mut NoDelay),
        );
    }};
}

#[inline(never)]
fn matrix() {
    let profile = panel::SSD1316_128X32
        .adjust()
        .column_offset(any(0))
        .multiplex(any(32));
    let Ok(module) = profile
        .row_offset(any(0))
        .wait(any(panel::Wait::LogicSettle), any(Duration::ZERO))
        .build()
    else {
        return;
    };
    let mut oled = Builder::new(module)
        .spi_3wire(Device)
        .reset_pin(Pin)
        .panel_care(any(Care::new()))
        .build();
    run!(oled);
    oled.set_rotation(any(Rotation::Deg0));
    oled.set_mirror(any(Mirror::None));
    oled.hint_scroll(any(0));
    call!(
        draw(&mut oled.canvas()),
        oled.flush_within(any(0)),
        oled.refresh_step(),
        oled.set_start_line(any(0)),
        oled.start_scroll(any(Scroll::vertical(0))),
        oled.stop_scroll(),
        oled.blink(any(FadeRate::FASTEST)),
        oled.set_zoomed(any(true)),
        oled.tend(any(Duration::ZERO), &mut NoDelay),
        oled.tend_within(any(Duration::ZERO), any(0)),
        oled.set_dimmed(any(true)),
        oled.set_precharge(any(0)),
        oled.set_vcomh(any(0)),
    );
}

#[inline(never)]
fn other_buffers() {
    let pins = ParallelPins::new([Pin; 8], Pin, Pin).chip_select(Pin);
    let mut oled = Builder::new(panel::SH1107_64X128)
        .parallel_6800(pins, NoDelay)
        .dirty_marks()
        .build();
    run!(oled);
    call!(draw(&mut oled.canvas()), oled.refresh());

    let mut oled = Builder::new(panel::SH1106_128X64)
        .spi_9bit(Device)
        .banded()
        .build();
    run!(oled);
    call!(
        oled.draw_bands(draw),
        oled.draw_bands_in(&any(Rectangle::zero()), draw)
    );
}

#[inline(never)]
fn unknown_modules() {
    let mut oled = Builder::new(panel::ANY_128X64)
        .i2c(Sink)
        .start_up_time(any(Duration::ZERO))
        .write_limit::<16>()
        .write_overhead(any(0))
        .build();
    run!(oled);
    oled.hint_scroll(any(0));
    call!(
        oled.check_module(),
        oled.detected(),
        oled.flush_within(any(0))
    );

    // Every chip that has a named profile.
    let Ok(module) = panel::by_name(any("")) else {
        return;
    };
    let module = if any(true) {
        module.without_start_line_scrolling()
    } else {
        module
    };
    let mut oled = Builder::new(module).i2c(Sink).build();
    run!(oled);
    oled.hint_scroll(any(0));
    call!(draw(&mut oled.canvas()), oled.flush());
}

#[inline(never)]
fn icons() {
    const RAM: RamAccess = RamAccess::Opcodes {
        page: None,
        column: 0,
        write: 0,
    };
    const SPEC: Spec = Spec::new(
        &[],
        RAM,
        ArgumentLevel::High,
        I2cFraming::Unused,
        Duration::ZERO,
        Duration::ZERO,
    );
    let module =
        IconMap::<16, 8>::new(any(&[])).and_then(|map| panel::oed_82r001_c18(any(&SPEC), map));
    let Ok(module) = module else { return };
    let mut oled = Builder::new(module).i2c(Sink).build();
    run!(oled);
    call!(
        oled.toggle_icons(any(Icon(0))),
        oled.set_ram_bit(any(RamBit::new(0, 0)), true),
        oled.flush_within(any(0))
    );
}

#[inline(never)]
fn text() {
    let font = match any(0) {
        0 => PackedFont::from_bytes(any(&[])),
        _ => PackedFont::from_packed(any(0), any(0), any(""), any(&[]))
            .and_then(|font| font.with_widths(any(&[]))),
    };
    let Ok(font) = font else { return };
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(Sink).build();
    let style = any(PackedTextStyle::new(&font, BinaryColor::On));
    let (text, at, baseline) = any(("", Point::zero(), Baseline::Top));
    call!(
        font.measure(text),
        oled.canvas().text(&font, text, at, any(Blend::Copy)),
        style.draw_string(text, at, baseline, &mut oled),
        style.draw_whitespace(any(0), at, baseline, &mut oled),
        style.measure_string(text, at, baseline),
    );

    static FONT: PackedFont = pmoled::packed_font!(1, 1, "a", &[0]);
    let builder = Builder::new(panel::SSD1306_128X64).i2c(Sink);
    let mut console = builder.packed_console::<16, 8>(any(&FONT)).build();
    call!(
        console.set_rotation(any(Rotation::Deg90)),
        console.write_str(text)
    );
}

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        matrix();
        other_buffers();
        unknown_modules();
        icons();
        text();
    }
}

pmoled_m0_bench::forbid_panics!();
