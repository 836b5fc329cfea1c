//! A display in a struct, a `static` or a task, beside the names that firmware already uses.

use embassy_futures::block_on;
use pmoled::{
    AsyncI2cOled, AsyncSpiOled, Builder, I2cOled, Rotation, SpiOled,
    controller::Sh1106,
    frame::Shadow,
    panel,
    sim::{Delay, I2c, Line, Module, Pin, Sim, Spi},
};
use static_cell::StaticCell;

use super::{model_of_scene, scene};

#[test]
fn a_struct_in_a_static_holds_displays() {
    struct App {
        left: I2cOled<I2c>,
        right: SpiOled<Spi, Pin, Sh1106, Shadow<128, 64>, Pin>,
    }
    static APP: StaticCell<App> = StaticCell::new();

    let (left, right) = (
        Sim::new(Module::SSD1306_128X64),
        Sim::new(Module::SH1106_128X64),
    );
    let app = APP.init(App {
        left: Builder::new(panel::SSD1306_128X64).i2c(left.i2c()).build(),
        right: Builder::new(panel::SH1106_128X64)
            .spi(right.spi(), right.pin(Line::DataCommand))
            .reset_pin(right.pin(Line::Reset))
            .build(),
    });
    scene(&mut app.left).unwrap();
    scene(&mut app.right).unwrap();
    app.left.init(&mut left.delay()).unwrap();
    app.right.init(&mut right.delay()).unwrap();
    for sim in [left, right] {
        model_of_scene(&sim, Rotation::Deg0).assert_shown(&sim, "in a static");
    }
}

#[test]
fn a_task_that_calls_generic_code_can_move_to_another_thread() {
    async fn show(oled: &mut impl pmoled::AsyncOled, mut delay: Delay) {
        scene(oled).unwrap();
        oled.init(&mut delay).await.unwrap();
    }
    async fn task(
        mut left: AsyncI2cOled<I2c>,
        mut right: AsyncSpiOled<Spi, Pin>,
        delays: (Delay, Delay),
    ) {
        show(&mut left, delays.0).await;
        show(&mut right, delays.1).await;
    }

    let [left, right] = [Module::SSD1306_128X64; 2].map(Sim::new);
    let builder = || Builder::new(panel::SSD1306_128X64);
    let task = task(
        builder().i2c(left.i2c()).build_async(),
        builder()
            .spi(right.spi(), right.pin(Line::DataCommand))
            .build_async(),
        (left.delay(), right.delay()),
    );
    std::thread::spawn(|| block_on(task)).join().unwrap();
    for sim in [left, right] {
        model_of_scene(&sim, Rotation::Deg0).assert_shown(&sim, "in a task");
    }
}

#[test]
fn firmware_keeps_its_own_methods_of_the_names_that_other_drivers_use() {
    trait Shim {
        fn set_pixel(&mut self, x: u8) -> u8 {
            x
        }
        fn set_contrast(&mut self, level: u8) -> u8 {
            level
        }
    }
    impl Shim for I2cOled<I2c> {}

    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    assert_eq!(oled.set_pixel(1), 1);
    assert_eq!(pmoled::Display::set_contrast(&mut oled, 2), 2);
}
