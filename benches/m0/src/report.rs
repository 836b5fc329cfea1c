//! Playing frames, and reporting to the host through semihosting.

use core::{fmt::Debug, hint::black_box};

use cortex_m_semihosting::{debug, hprintln};

use crate::meter;

/// Mean instructions per frame.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    pub draw: u32,
    pub flush: u32,
}

impl Cost {
    pub fn total(self) -> u32 {
        self.draw + self.flush
    }

    pub fn times_fewer_than(self, other: Self) -> f32 {
        other.total() as f32 / self.total() as f32
    }
}

/// Plays frame 0, and then counts `frames` more.
pub fn play<D>(
    oled: &mut D,
    frames: u32,
    draw: impl Fn(u32, &mut D),
    flush: impl Fn(&mut D),
) -> Cost {
    let mut sum = Cost::default();
    for frame in 0..=frames {
        let draw = meter::instructions(|| draw(black_box(frame), black_box(oled)));
        let flush = meter::instructions(|| flush(black_box(oled)));
        if frame > 0 {
            sum.draw += draw;
            sum.flush += flush;
        }
    }
    Cost {
        draw: sum.draw / frames,
        flush: sum.flush / frames,
    }
}

/// Prints a row of the table `instructions`.
pub fn scene_row(name: impl Debug, shadow: Cost, marks: Cost, peer: Cost) {
    let Cost { draw, flush } = shadow;
    hprintln!(
        "| {:?} | {} | {} | {} | {} |",
        name,
        draw,
        flush,
        marks.total(),
        peer.total()
    );
}

/// Prints a line that fails the run, unless the claim holds.
pub fn budget(claim: &str, holds: bool) {
    if !holds {
        hprintln!("MISSED: {}", claim);
    }
}

/// Ends QEMU.
pub fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

/// Builds a display on the discarding bus, with any further options, and powers it on.
#[macro_export]
macro_rules! lit {
    ($panel:expr $(, $option:ident($($value:expr)?))*) => {{
        let mut oled = pmoled::Builder::new($panel).i2c($crate::Sink)$(.$option($($value)?))*.build();
        oled.power_on(&mut $crate::NoDelay).unwrap();
        oled
    }};
}

/// The cost of a scene on any driver that has a `flush`.
#[macro_export]
macro_rules! play_scene {
    ($oled:expr, $scene:expr) => {
        $crate::report::play(
            &mut $oled,
            scenes::FRAMES,
            |n, oled| $scene.draw(n, oled).unwrap(),
            |oled| oled.flush().unwrap(),
        )
    };
}

/// A program that runs these reports.
#[macro_export]
macro_rules! reporting_program {
    ($($report:ident),+) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            $crate::meter::start();
            $($report();)+
            $crate::report::exit(cortex_m_semihosting::debug::EXIT_SUCCESS)
        }

        #[panic_handler]
        fn panic(info: &core::panic::PanicInfo) -> ! {
            cortex_m_semihosting::hprintln!("{}", info);
            $crate::report::exit(cortex_m_semihosting::debug::EXIT_FAILURE)
        }
    };
}
