//! Short names for the usual displays.

use crate::{
    AsyncDisplay, Display, Pins,
    controller::Ssd1306,
    frame::Shadow,
    transport::{I2c, NoPin, Spi},
};

/// A blocking display on I2C. By default, it is a 128×64 SSD1306 with no reset pin.
///
/// ```
/// use pmoled::{I2cOled, controller::Sh1107, frame::Shadow};
///
/// struct Screens<Bus, Reset> {
///     status: I2cOled<Bus>,
///     map: I2cOled<Bus, Sh1107, Shadow<128, 128>, Reset>,
/// }
/// ```
pub type I2cOled<Bus, Chip = Ssd1306, Buffer = Shadow<128, 64>, Reset = NoPin> =
    Display<Chip, I2c<Bus>, Buffer, Pins<Reset>>;

/// A blocking display on 4-wire SPI. By default, it is a 128×64 SSD1306 with no reset pin.
pub type SpiOled<Device, DC, Chip = Ssd1306, Buffer = Shadow<128, 64>, Reset = NoPin> =
    Display<Chip, Spi<Device, DC>, Buffer, Pins<Reset>>;

/// An async display on I2C. By default, it is a 128×64 SSD1306 with no reset pin.
pub type AsyncI2cOled<Bus, Chip = Ssd1306, Buffer = Shadow<128, 64>, Reset = NoPin> =
    AsyncDisplay<Chip, I2c<Bus>, Buffer, Pins<Reset>>;

/// An async display on 4-wire SPI. By default, it is a 128×64 SSD1306 with no reset pin.
pub type AsyncSpiOled<Device, DC, Chip = Ssd1306, Buffer = Shadow<128, 64>, Reset = NoPin> =
    AsyncDisplay<Chip, Spi<Device, DC>, Buffer, Pins<Reset>>;
