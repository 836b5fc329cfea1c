//! What release 0.1.1 added to the public API, used as a user would. Later releases must pass this
//! unedited.

use core::{convert::Infallible, fmt, time::Duration};

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embassy_futures::block_on;
use embedded_graphics::{
    image::{GetPixel, Image},
    mono_font::ascii::FONT_5X8,
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
};
use pmoled::{
    ArgumentError, AsyncDisplay, AsyncI2cOled, AsyncOled, AsyncSpiOled, Builder, Care, Cared,
    ConfigError, Cropped, CustomAddress, Display, DynOled, Error, Health, I2cOled, Mirror, Oled,
    Pins, PixelShift, PowerState, Progress, Rotation, SpiOled, WithError, bitmap, checked,
    controller::{
        AnyChip, Ch1115, Ch1116, Fades, FadesIn, Family, HasLimits, MatrixController, NeedsI2c,
        PageMode, ParallelBus, Scrolls, ScrollsWide, Sh1106, Sh1107, Sh1108, Spd0301, Ssd1305,
        Ssd1306, Ssd1309, Ssd1312, Ssd1316, ThreeWireBus, Zooms,
    },
    frame::{Bitmap, Blend, Canvas, Console, DirtyMarks, Offscreen, PackedFont, Shadow, Surface},
    packed_font,
    panel::{self, AnyMatrix, Matrix, Panel, Profile, Wait},
    sim::{self, Animation, Chip, Fault, Module, Quirks, Reads, Sim, WireError},
    transport::{self, I2c, Spi},
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

const SECOND: Duration = Duration::from_secs(1);
const DIAGONAL: Bitmap<'static> = bitmap!(8, 3, xbm: &[0x01, 0x02, 0x04]);

/// The lit pixels, row by row.
fn lit(sim: &Sim) -> Vec<(u32, u32)> {
    let glass = sim.glass();
    let (width, height) = (glass.width(), glass.height());
    let points = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    points.filter(|&(x, y)| glass.is_lit(x, y)).collect()
}

fn any(sim: &Sim) -> Builder<AnyChip, Matrix<128, 64>, I2c<sim::I2c>> {
    Builder::new(panel::ANY_128X64).i2c(sim.i2c())
}

type Named<B = Cropped> = I2cOled<sim::I2c, &'static dyn MatrixController, B>;

fn named(name: &str, sim: &Sim) -> Result<Named, ConfigError> {
    let module: Panel<&'static dyn MatrixController, AnyMatrix> = panel::by_name(name)?;
    Ok(Builder::new(module).i2c(sim.i2c()).build())
}

/// The same tests for a blocking and an async display. `$run` waits for a call's result.
macro_rules! shell {
    ($shell:ident, $alias:ident, $build:ident, $trait:ident, $delay:path, $run:expr, $($async:ident)?) => {
        mod $shell {
            use super::*;

            fn open(sim: &Sim, care: Care) -> $alias<sim::I2c, AnyChip, Cared<Shadow<128, 64>>> {
                any(sim).panel_care(care).$build()
            }

            #[test]
            fn any_module_is_found_started_and_checked() -> Outcome {
                let sim = Sim::new(Module::SH1106_128X64.alternate_address());
                let mut oled = open(&sim, Care::new());
                assert_eq!(oled.detected(), None);
                oled.set_pixel(127, 63, true);
                $run(oled.init(&mut sim.delay()))?;
                assert_eq!(oled.detected(), Some((Family::SinoWealth, 0x3Du8)));
                assert_eq!($run(oled.check_module()), Ok::<_, Error>(Health::Running));
                sim.brown_out();
                assert_eq!($run(oled.check_module())?, Health::Restarted);
                $run(oled.flush())?;
                assert_eq!(lit(&sim), [(127, 63)]);

                sim.plug_in(Module::SSD1306_128X64.reads(Reads::Refused));
                $run(oled.init(&mut sim.delay()))?;
                assert_eq!(oled.detected(), Some((Family::Solomon, 0x3C)));
                assert_eq!($run(oled.check_module())?, Health::CannotTell);
                assert_eq!(lit(&sim), [(127, 63)]);
                Ok(())
            }

            #[test]
            fn dimming() -> Outcome {
                let sim = Sim::new(Module::SSD1306_128X64);
                let mut oled = open(&sim, Care::new());
                let drive = || (sim.registers().precharge(), sim.registers().vcomh());
                $run(oled.init(&mut sim.delay()))?;
                $run(oled.set_precharge(0x42u8))?;
                $run(oled.set_vcomh(0x30u8))?;
                $run(oled.set_dimmed(true))?;
                assert_eq!((sim.registers().contrast(), drive()), (1, (0x11, 0x00)));
                $run(oled.set_dimmed(false))?;
                assert_eq!(drive(), (0x42, 0x30));
                assert_eq!($run(oled.set_precharge(0)), Err(Error::Argument(ArgumentError::Precharge)));
                assert_eq!($run(oled.set_vcomh(0xFF)), Err(Error::Argument(ArgumentError::Vcomh)));
                Ok(())
            }

            #[test]
            fn care_that_never_waits() -> Outcome {
                const CARE: Care = Care::new()
                    .dim_fully_after(Duration::from_secs(20))
                    .shift_every(SECOND, PixelShift::One)
                    .shift_sideways_only()
                    .check_every(SECOND);
                let sim = Sim::new(Module::SH1106_128X64);
                let mut oled = open(&sim, CARE);
                oled.set_pixel(9, 9, true);
                for second in 0..40 {
                    if second == 20 {
                        sim.brown_out();
                    }
                    sim.advance(SECOND);
                    let before = sim.wire_bytes();
                    let _: Progress = $run(oled.tend_within(SECOND, 400usize))?;
                    assert!(sim.wire_bytes() - before <= 400);
                    assert!(lit(&sim).iter().all(|&(_, y)| y == 9));
                }
                while $run(oled.tend_within(Duration::ZERO, 400))? == Progress::More {}
                assert!(matches!(lit(&sim)[..], [(8..=10, 9)]));
                assert_eq!(sim.registers().contrast(), 1);
                Ok(())
            }

            #[test]
            fn a_scroll_hint() -> Outcome {
                let sim = Sim::new(Module::SSD1306_128X64);
                let mut oled = open(&sim, Care::new());
                oled.set_pixel(5, 20, true);
                $run(oled.init(&mut sim.delay()))?;
                oled.clear_buffer();
                oled.set_pixel(5, 17, true);
                let () = oled.hint_scroll(3i32);
                $run(oled.flush())?;
                assert_eq!((lit(&sim), sim.registers().start_line()), (vec![(5, 17)], 3));
                Ok(())
            }

            pub fn library<D: $trait>(mut oled: D, sim: &Sim) -> Result<(), Error> {
                let delay = &mut sim.delay();
                $run(oled.init(delay))?;
                oled.clear_buffer();
                oled.set_pixel(1u32, 2u32, true);
                let Ok::<(), Infallible>(()) = Pixel(Point::new(3, 4), On).draw(&mut oled);
                $run(oled.by_ref().flush())?;
                assert_eq!(oled.size().width, sim.glass().width());
                $run(oled.set_brightness(7u8))?;
                $run(oled.set_display_on(false))?;
                assert_eq!((lit(sim), sim.registers().contrast()), (vec![], 7));
                $run(oled.set_display_on(true))?;
                $run(oled.sleep(delay))?;
                assert!(!sim.registers().pump_enabled());
                $run(oled.wake(delay))?;
                $run(oled.power_off(delay))?;
                assert_eq!($run(oled.flush()), Err(Error::PoweredOff));
                $run(oled.power_on(delay))?;
                assert_eq!(lit(sim), [(1, 2), (3, 4)]);
                Ok(())
            }

            #[test]
            fn a_library_takes_any_display() -> Outcome {
                let sim = Sim::new(Module::SSD1306_128X64);
                let mut oled = open(&sim, Care::new());
                library(&mut oled, &sim)?;
                Ok(library(oled, &sim)?)
            }

            impl $trait for Mock {
                $($async)? fn init(&mut self, _: &mut impl $delay) -> Result<(), Error> {
                    Ok(())
                }
                $($async)? fn flush(&mut self) -> Result<(), Error> {
                    Ok(())
                }
                $($async)? fn set_brightness(&mut self, _: u8) -> Result<(), Error> {
                    Ok(())
                }
                $($async)? fn set_display_on(&mut self, on: bool) -> Result<(), Error> {
                    self.on = on;
                    Ok(())
                }
            }

            #[test]
            fn a_mock_needs_four_methods() -> Outcome {
                let mut mock = Mock { on: true };
                $run($trait::sleep(&mut mock, &mut Sim::new(Module::SSD1306_128X64).delay()))?;
                assert!(!mock.on);
                Ok(())
            }
        }
    };
}

shell!(
    blocking,
    I2cOled,
    build,
    Oled,
    embedded_hal::delay::DelayNs,
    core::convert::identity,
);
shell!(
    awaited,
    AsyncI2cOled,
    build_async,
    AsyncOled,
    embedded_hal_async::delay::DelayNs,
    block_on,
    async
);

struct Mock {
    on: bool,
}

impl OriginDimensions for Mock {
    fn size(&self) -> Size {
        Size::zero()
    }
}

impl DrawTarget for Mock {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        _: I,
    ) -> Result<(), Infallible> {
        Ok(())
    }
}

#[test]
fn the_aliases_are_displays() {
    fn same<T>(_: fn(T) -> T) {}
    type Usual = Shadow<128, 64>;
    type Small = DirtyMarks<64, 32>;
    type Wires = Spi<sim::Spi, sim::Pin>;
    type Reset = Pins<sim::Pin>;
    use sim::{I2c as Bus, Pin, Spi as Device};

    same(|oled: I2cOled<Bus>| -> Display<Ssd1306, I2c<Bus>, Usual> { oled });
    same(|oled: AsyncI2cOled<Bus>| -> AsyncDisplay<Ssd1306, I2c<Bus>, Usual> { oled });
    same(|oled: SpiOled<Device, Pin>| -> Display<Ssd1306, Wires, Usual> { oled });
    same(|oled: AsyncSpiOled<Device, Pin>| -> AsyncDisplay<Ssd1306, Wires, Usual> { oled });
    same::<Display<Sh1106, I2c<Bus>, Small, Reset>>(|oled: I2cOled<Bus, Sh1106, Small, Pin>| oled);
    same::<Display<Sh1106, Wires, Small, Reset>>(
        |oled: SpiOled<Device, Pin, Sh1106, Small, Pin>| oled,
    );
    same::<AsyncDisplay<Sh1106, I2c<Bus>, Small, Reset>>(
        |oled: AsyncI2cOled<Bus, Sh1106, Small, Pin>| oled,
    );
    same::<AsyncDisplay<Sh1106, Wires, Small, Reset>>(
        |oled: AsyncSpiOled<Device, Pin, Sh1106, Small, Pin>| oled,
    );
}

#[test]
fn the_catalog() -> Outcome {
    macro_rules! check {
        ($($name:ident: $chip:ident, $simulated:ident, $width:literal, $height:literal;)+) => {$(
            let _: Panel<$chip, Matrix<$width, $height>> = panel::$name;
            let _: Profile<$chip, Matrix<$width, $height>> = Profile::new($chip, Matrix);
            let _: (&dyn MatrixController, Module) = (&$chip, Module::new(Chip::$simulated, $width, $height));
            shows_corner(stringify!($name), Module::$name, ($width - 1, $height - 1))?;
        )+};
    }
    fn shows_corner(name: &str, module: Module, (x, y): (u32, u32)) -> Outcome {
        assert!(panel::names().any(|known: &'static str| known == name));
        let sim = Sim::new(module);
        let mut oled = named(name, &sim)?;
        oled.set_pixel(x, y, true);
        oled.init(&mut sim.delay())?;
        assert_eq!(
            (lit(&sim), sim.violations()),
            (vec![(x, y)], vec![]),
            "{name}"
        );
        Ok(())
    }
    check! {
        SSD1305_128X32: Ssd1305, Ssd1305, 128, 32;
        SSD1309_128X64_COLUMN_2: Spd0301, Spd0301, 128, 64;
        SSD1312_128X64: Ssd1312, Ssd1312, 128, 64;
        SH1107_80X128: Sh1107, Sh1107, 80, 128;
        SH1108_128X160: Sh1108, Sh1108, 128, 160;
        SH1108_160X160: Sh1108, Sh1108, 160, 160;
        CH1115_128X64: Ch1115, Ch1115, 128, 64;
        CH1116_128X64: Ch1116, Ch1116, 128, 64;
    }
    Ok(())
}

#[test]
fn profiles() -> Outcome {
    const _: Panel<NeedsI2c, Matrix<128, 64>> =
        checked!(panel::ANY_128X64.adjust().brightness(9).build());
    const NO_WINDOWS: Panel<PageMode<Ssd1306>, Matrix<128, 64>> = checked!(
        panel::SSD1306_128X64
            .adjust()
            .page_mode_only()
            .wait(Wait::DisplayOn, SECOND)
            .build()
    );
    let sim = Sim::new(Module::SSD1306_128X64.page_mode_only());
    let mut oled = Builder::new(NO_WINDOWS).i2c(sim.i2c()).build();
    oled.clear(On)?;
    oled.init(&mut sim.delay())?;
    assert_eq!(
        (sim.glass().lit_count(), sim.violations()),
        (128 * 64, vec![])
    );
    assert!(sim.now() > SECOND);

    const SQUARE: Profile<Sh1107, Matrix<96, 96>> = Profile::new(Sh1107, Matrix).first_row(32u8);
    SQUARE.build()?;
    assert_eq!(
        SQUARE.first_row(33).build().err(),
        Some(ConfigError::GlassOutsideRam)
    );
    Ok(())
}

#[test]
fn what_the_chips_can_do() {
    fn scrolls<C: Scrolls + ParallelBus + HasLimits>() {}
    fn fades<C: Fades + Zooms + ThreeWireBus>() {}
    fn scrolls_wide<C: ScrollsWide>() {}
    fn fades_in<C: FadesIn>() {}
    scrolls::<Ssd1305>();
    scrolls::<PageMode<Ssd1306>>();
    fades::<PageMode<Ssd1306>>();
    scrolls_wide::<PageMode<Ssd1309>>();
    fades_in::<PageMode<Ssd1316>>();
}

#[test]
fn the_start_up_time() -> Outcome {
    let sim = Sim::new(Module::SSD1306_128X64.late_reset(2 * SECOND));
    let mut oled = any(&sim)
        .start_up_time(3 * SECOND)
        .panel_care(Care::new())
        .build();
    oled.init(&mut sim.delay())?;
    assert!(sim.now() >= 3 * SECOND && sim.registers().display_on());
    Ok(())
}

#[test]
fn addresses() -> Outcome {
    const ADDRESS: transport::CustomAddress = checked!(CustomAddress::new(0x2Au8));
    assert_eq!(CustomAddress::new(0x80), Err(ConfigError::AddressRange));
    assert_eq!(CustomAddress::new(0x78), Err(ConfigError::EightBitAddress));

    let sim = Sim::new(Module::SSD1306_128X64.i2c_address(0x2Au8));
    let mut oled = any(&sim)
        .custom_address(ADDRESS)
        .panel_care(Care::new())
        .build();
    oled.init(&mut sim.delay())?;
    assert_eq!(oled.detected(), Some((Family::Solomon, 0x2A)));

    let mut bare = I2c::new(sim.i2c()).custom_address(ADDRESS);
    assert!(bare.send_commands(DataFormat::U8(&[0x81, 5])).is_ok());
    assert_eq!(sim.registers().contrast(), 5);
    let _ = Builder::new(panel::SSD1306_128X64)
        .stock_i2c(sim.i2c())
        .custom_address(ADDRESS);
    Ok(())
}

#[test]
fn a_config_file() -> Outcome {
    const TURNED: Rotation = checked!(Rotation::from_degrees(-90i32));
    assert_eq!(TURNED, Rotation::Deg270);
    assert_eq!(Rotation::from_degrees(45), Err(ConfigError::Rotation));
    assert_eq!(panel::by_name("").err(), Some(ConfigError::UnknownPanel));
    let names = panel::names();
    assert_eq!(names.clone().count(), names.len());

    let (sim, module) = (
        Sim::new(Module::SSD1306_72X40),
        panel::by_name("ssd1306_72x40")?,
    );
    let builder = || Builder::new(module).i2c(sim.i2c());
    let oled: Named<Cropped<DirtyMarks<160, 160>>> = builder()
        .rotation(TURNED)
        .mirror(Mirror::Vertical)
        .dirty_marks()
        .build();
    assert_eq!(
        (oled.size(), oled.mirror()),
        (Size::new(40, 72), Mirror::Vertical)
    );
    let mut buffer = Shadow::<160, 160>::new();
    let lent: Cropped<_> = builder().buffer(&mut buffer).build().release().buffer;
    let _: &mut Shadow<160, 160> = lent.into_inner();
    Ok(())
}

#[test]
fn a_display_of_hidden_type() -> Outcome {
    fn mark(canvas: &mut Canvas<'_, impl Surface>) {
        canvas.blit(&DIAGONAL, Point::zero(), Blend::Copy);
    }
    let sim = Sim::new(Module::SSD1306_72X40);
    let mut display = named("SSD1306_72X40", &sim)?;
    let mut oled: DynOled<'_> = DynOled::new(&mut display);
    blocking::library(&mut oled, &sim)?;
    mark(&mut oled.canvas());
    assert_eq!(oled.pixel(Point::new(2, 2)), Some(On));
    Ok(blocking::library(oled, &sim)?)
}

#[test]
fn other_error_types() -> Outcome {
    fn show(oled: &mut WithError<Named, DisplayError>) -> Result<(), DisplayError> {
        oled.clear(On)?;
        Ok(oled.flush()?)
    }
    let sim = Sim::new(Module::SSD1306_72X40);
    let mut oled = WithError::new(named("SSD1306_72X40", &sim)?);
    assert!(matches!(show(&mut oled), Err(DisplayError::BusWriteError)));
    assert_eq!(
        (oled.size(), oled.power_state()),
        (Size::new(72, 40), PowerState::Off)
    );
    let oled: Named = oled.into_inner();
    assert_eq!(oled.pixel(Point::zero()), Some(On));
    assert_eq!(fmt::Error::from(Error::PoweredOff), fmt::Error);
    const _: WithError<Offscreen<1, 1>, Error> = WithError::new(Offscreen::new());
    Ok(())
}

#[test]
fn images() -> Outcome {
    assert_eq!(DIAGONAL, bitmap!(8, 3, &[0x80, 0x40, 0x20]));
    let mut sprite = const { Offscreen::<8, 3>::new() };
    let Ok::<(), Infallible>(()) = Image::new(&DIAGONAL, Point::zero()).draw(&mut sprite);

    let mut frame = Offscreen::<20, 8>::default();
    Image::new(&sprite, Point::zero()).draw(&mut frame)?;
    let mut canvas: Canvas<'_, Offscreen<20, 8>> = frame.canvas();
    canvas.blit_offscreen(&sprite, Point::new(3, 4), Blend::Set);
    assert_eq!(
        canvas.page(0).map(|bytes| &bytes[..6]),
        Some(&[1, 2, 4, 16, 32, 64][..])
    );
    assert_eq!(
        (frame.size(), frame.pixel(Point::new(1, 0))),
        (Size::new(20, 8), Some(Off))
    );
    Ok(())
}

/// A dot, at the left of two columns.
const DOT: PackedFont<'static> = packed_font!(2, 8, ".", &[0x80, 0, 0, 0, 0, 0, 0, 0]);

#[test]
fn fonts() -> Outcome {
    const PACKED: PackedFont<'static> =
        checked!(PackedFont::from_packed(2u16, 8u16, "\0ab", &[1, 2, 3, 4]));
    static NARROW: PackedFont<'static> = checked!(PACKED.with_widths(&[1u8, 2])).with_spacing(1u32);
    assert_eq!(NARROW.measure("ab\na"), Size::new(4, 16));
    let mut frame = Offscreen::<4, 8>::new();
    frame
        .canvas()
        .text(&NARROW, "ab", Point::zero(), Blend::Copy);
    assert_eq!(frame.canvas().page(0), Some(&[1, 0, 3, 4][..]));
    assert_eq!(DOT.with_widths(&[]).err(), Some(ConfigError::FontData));
    let source: &dyn fmt::Display = &PackedFont::source(&FONT_5X8, "\0 ~")?;
    assert!(source.to_string().contains("PackedFont"));
    Ok(())
}

#[test]
fn the_console() -> Outcome {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled: I2cOled<sim::I2c, AnyChip, Console<128, 64, 3, 2>> =
        Builder::new(panel::ANY_128X64)
            .packed_console::<3, 2>(&DOT)
            .i2c(sim.i2c())
            .build();
    oled.init(&mut sim.delay())?;
    oled.set_scroll_deferred(true);
    let printed: Result<(), Error> = oled.print_unflushed(format_args!("...\x08\x08"));
    printed?;
    oled.clear_to_end_of_line();
    oled.print_unflushed("\n\x1b[1m..\n")?;
    assert_eq!(lit(&sim), []);
    oled.flush()?;
    assert_eq!(lit(&sim), [(0, 0), (0, 8), (2, 8)]);

    oled.clear_console();
    oled.set_inverse_text(true);
    write!(oled, ".")?;
    assert_eq!(sim.glass().lit_count(), 15);
    Ok(())
}

#[test]
fn simulated_boards() {
    use embedded_hal::i2c::I2c as _;
    let sim = Sim::new(Module::SH1106_128X64.reads(Reads::Constant(0x55u8)));
    let (mut bus, mut status) = (sim.i2c(), [0]);
    sim.advance(SECOND);
    assert_eq!((bus.read(0x3C, &mut status), status), (Ok(()), [0x55]));
    assert_eq!(Reads::default(), Reads::Normal);

    let mut set_contrast = || bus.write(0x3C, &[0x00, 0x81, 5]);
    assert_eq!((set_contrast(), sim.registers().contrast()), (Ok(()), 5));
    sim.pulse_reset();
    sim.advance(SECOND);
    assert_ne!(sim.registers().contrast(), 5);
    sim.inject(Fault::NoAcknowledge { after: 1u64 });
    assert_eq!(set_contrast(), Err(WireError::DataNotAcknowledged));
    sim.inject(Fault::BrownOut { after: 0u64 });
    assert_eq!(set_contrast(), Err(WireError::NoAcknowledge));
    sim.unplug();
    assert_eq!(set_contrast(), Err(WireError::NoAcknowledge));
    sim.set_quirks(const { Quirks::new().hide_nack() });
    assert_eq!(set_contrast(), Ok(()));
}

#[test]
fn an_animation() -> Outcome {
    assert!(Animation::default().to_png(1).is_err());
    let mut film = Animation::new();
    film.push(Sim::new(Module::SSD1306_96X16).glass(), SECOND);
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("api_0_1_1.png");
    film.save_png(&path, 1u32)?;
    assert_eq!(std::fs::read(path)?, film.to_png(1u32)?);
    Ok(())
}

#[test]
fn standard_traits() {
    fn value<T: Copy + Eq + fmt::Debug + Send + Sync>() {}
    fn shared<T: fmt::Debug + Send + Sync>() {}
    fn debug<T: fmt::Debug>() {}
    fn cloned<T: Clone>() {}
    fn hashed<T: core::hash::Hash>() {}
    value::<(
        CustomAddress,
        Health,
        Family,
        NeedsI2c,
        AnyMatrix,
        PageMode<Ssd1306>,
        Reads,
    )>();
    value::<(Ch1115, Ch1116, Sh1108, Spd0301, Ssd1305, Ssd1312)>();
    shared::<(
        AnyChip,
        Cropped,
        Animation,
        WithError<Offscreen<8, 8>, *const ()>,
    )>();
    debug::<DynOled<'_>>();
    cloned::<Animation>();
    hashed::<Reads>();
}
