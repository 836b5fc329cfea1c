//! What each screen does and asks. The picture stays the same while a question is open.

use embedded_hal::{delay::DelayNs, i2c::I2c};
use pmoled::{
    Error, Oled, Rotation, Scroll, ScrollDirection, checked,
    controller::{PageMode, Scrolls, Ssd1306, Ssd1309},
    panel::{self, Matrix, Panel},
};

use super::{
    Owner, Screen, Sight,
    paper::Paper,
    pictures::{SLOTS, STAIRS, lowered, slots, stairs, test_image},
    report::Scrolling,
    session::Session,
};

/// Only one screen uses horizontal addressing mode, so a module without it fails only that one.
const SSD1306_WITHOUT_WINDOWS: Panel<PageMode<Ssd1306>, Matrix<128, 64>> =
    checked!(panel::SSD1306_128X64.adjust().page_mode_only().build());
const SSD1309_WITHOUT_WINDOWS: Panel<PageMode<Ssd1309>, Matrix<128, 64>> =
    checked!(panel::SSD1309_128X64.adjust().page_mode_only().build());

const SCROLL_STEPS: i32 = 7;
const ROWS_PER_STEP: i32 = 3;

impl<Bus: I2c, Delay: DelayNs, O: Owner, const WRITE_LIMIT: usize>
    Session<'_, Bus, Delay, O, WRITE_LIMIT>
{
    pub fn perform(&mut self, screen: Screen) -> Result<(), Error> {
        let image = &test_image(screen);
        match screen {
            Screen::Placement => self.placement(image),
            Screen::PartialUpdates => self.partial_updates(|filled| stairs(screen, filled)),
            Screen::Windows => self.windows(|filled| slots(screen, filled)),
            Screen::Rotation => self.rotation(image),
            Screen::Refresh => self.refresh(image),
            Screen::Dimming => self.dimming(image),
            Screen::Sleep => self.sleep(image),
            Screen::StartLine => self.start_line(image),
            Screen::HardwareScroll => self.hardware_scroll(image),
        }
    }

    fn placement(&mut self, image: &Paper) -> Result<(), Error> {
        show(&mut self.start_any()?, image)?;
        let question = "This is the test image. Has it a border on all four sides, a triangle at
  the top left, an F that reads rightly and a smooth diagonal?";
        self.expect(Sight::Picture(image), question);
        self.compare_ram(image, 0)
    }

    fn partial_updates(&mut self, picture: impl Fn(i32) -> Paper) -> Result<(), Error> {
        let mut oled = self.start_any()?;
        (0..=STAIRS).try_for_each(|filled| show(&mut oled, &picture(filled)))?;
        let question = "Eight whole boxes, a dot in the middle of each, and no stray marks?";
        self.expect(Sight::Picture(&picture(STAIRS)), question);
        self.compare_ram(&picture(STAIRS), 0)
    }

    fn windows(&mut self, picture: impl Fn(i32) -> Paper) -> Result<(), Error> {
        let mut oled = self.start(panel::SSD1306_128X64)?;
        (0..=SLOTS).try_for_each(|filled| show(&mut oled, &picture(filled)))?;
        let question = "Five tall boxes, a solid bar in the middle of each, and no stray marks?";
        self.expect(Sight::Picture(&picture(SLOTS)), question);
        self.chip.leave_horizontal_mode()
    }

    fn rotation(&mut self, image: &Paper) -> Result<(), Error> {
        let mut oled = self.start_any()?;
        oled.set_rotation(Rotation::Deg180);
        show(&mut oled, image)?;
        let question = "The test image with its triangle at the bottom right, and a whole border?";
        self.expect(Sight::UpsideDown(image), question);
        self.compare_ram(image, 0)
    }

    fn refresh(&mut self, image: &Paper) -> Result<(), Error> {
        let mut oled = self.start_any()?;
        show(&mut oled, image)?;
        self.chip.make_noise()?;
        let question = "Corrupted on purpose: is it a negative, with a chequered patch?";
        self.expect(Sight::Spoiled(image), question);
        oled.refresh()?;
        let question = "The test image again, with no patch?";
        self.expect(Sight::Picture(image), question);
        self.compare_ram(image, 0)
    }

    fn dimming(&mut self, image: &Paper) -> Result<(), Error> {
        let mut oled = self.start_any()?;
        oled.set_dimmed(true)?;
        show(&mut oled, image)?;
        let question = "Clearly dimmer than before, but steady and readable?";
        self.expect(Sight::Dimmer(image), question);
        oled.set_dimmed(false)?;
        self.expect(Sight::Brighter(image), "Bright again?");
        self.compare_ram(image, 0)
    }

    fn sleep(&mut self, image: &Paper) -> Result<(), Error> {
        let mut oled = self.start_any()?;
        oled.sleep(&mut self.delay)?;
        // This shows up on a chip that stays awake.
        show(&mut oled, image)?;
        self.expect(Sight::Dark, "Is the screen completely blank?");
        oled.wake(&mut self.delay)?;
        self.expect(Sight::Picture(image), "The test image, with a 7?");
        self.compare_ram(image, 0)
    }

    fn start_line(&mut self, image: &Paper) -> Result<(), Error> {
        let mut oled = self.start_any()?;
        show(&mut oled, &lowered(image, SCROLL_STEPS * ROWS_PER_STEP))?;
        for steps_left in (0..SCROLL_STEPS).rev() {
            self.delay.delay_ms(30);
            oled.hint_scroll(ROWS_PER_STEP);
            show(&mut oled, &lowered(image, steps_left * ROWS_PER_STEP))?;
        }
        let question = "The test image has slid up. Is it in one piece, with a whole border?";
        self.expect(Sight::Picture(image), question);
        self.compare_ram(image, (SCROLL_STEPS * ROWS_PER_STEP).unsigned_abs())
    }

    fn hardware_scroll(&mut self, image: &Paper) -> Result<(), Error> {
        // No read tells these chips apart, and the SSD1309's command has one more argument.
        let scrolls = self.try_scroll(SSD1306_WITHOUT_WINDOWS, "SSD1306_128X64", image)?
            || self.try_scroll(SSD1309_WITHOUT_WINDOWS, "SSD1309_128X64", image)?;
        self.looked_right &= scrolls;
        Ok(())
    }

    fn try_scroll(
        &mut self,
        panel: Panel<impl Scrolls, Matrix<128, 64>>,
        profile: &'static str,
        image: &Paper,
    ) -> Result<bool, Error> {
        let mut oled = self.start(panel)?;
        show(&mut oled, image)?;
        oled.start_scroll(Scroll::horizontal(ScrollDirection::Left))?;
        let sight = Sight::SlidingSideways(image);
        if !self.ask(
            sight,
            format_args!("As `{profile}`: is the image sliding sideways?"),
        ) {
            return oled.stop_scroll().map(|()| false);
        }
        let to_the_left = self.ask(
            Sight::SlidingLeft(image),
            "To the left? Either way is fine.",
        );
        self.scrolling = Some(Scrolling {
            profile,
            to_the_left,
        });
        oled.stop_scroll()?;
        self.expect(Sight::Picture(image), "Is it still, and back in its place?");
        Ok(true)
    }
}

fn show(oled: &mut impl Oled, picture: &Paper) -> Result<(), Error> {
    let Ok(()) = oled.draw_iter(picture.pixels());
    oled.flush()
}
