//! The panel care policy.

use std::{collections::HashSet, time::Duration};

use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*};
use pmoled::{
    Builder, Care, Error, Icon, PixelShift, PowerState, checked,
    controller::Ssd1306,
    frame::SupportedSize,
    panel::{self, IconMap, Matrix, Profile, RamBit},
    sim::{Module, Sim},
};

use crate::{
    model::Model,
    scenes::{Scene, rect},
    support::{AnyPanel, ROTATIONS, cost, for_each_module, speckle},
};

const SECOND: Duration = Duration::from_secs(1);
const IDLE: Care = Care::new()
    .dim_after(Duration::from_secs(3), 0x10)
    .sleep_after(Duration::from_secs(5));
const BRIGHT: (PowerState, u8) = (PowerState::On, 0xCF);
const DIM: (PowerState, u8) = (PowerState::On, 0x10);
const ASLEEP: (PowerState, u8) = (PowerState::Asleep, 0x10);

/// Makes a lit display, and a macro that lets seconds pass and gives its state after them.
macro_rules! cared {
    ($sim:ident, $oled:ident, $after:ident, $policy:expr) => {
        let $sim = Sim::new(Module::SSD1306_128X64);
        let mut $oled = Builder::new(panel::SSD1306_128X64)
            .i2c($sim.i2c())
            .panel_care($policy)
            .dirty_marks()
            .build();
        $oled.power_on(&mut $sim.delay()).unwrap();
        $oled.tend(Duration::ZERO, &mut $sim.delay()).unwrap();
        macro_rules! $after {
            ($seconds:expr) => {{
                $oled.tend(SECOND * $seconds, &mut $sim.delay()).unwrap();
                assert_eq!($sim.violations(), []);
                ($oled.power_state(), $sim.registers().contrast())
            }};
        }
    };
}

#[test]
fn an_unchanged_redraw_dims_then_sleeps_and_a_change_wakes() {
    cared!(sim, oled, after, IDLE);
    for expected in [BRIGHT, BRIGHT, BRIGHT, DIM, DIM, ASLEEP, ASLEEP] {
        Scene::Idle.draw(0, &mut oled).unwrap();
        assert_eq!(after!(1), expected);
    }
    assert_eq!(sim.glass().lit_count(), 0);
    let mut model = Model::new(&sim);
    Scene::Clock.draw(1, &mut oled).unwrap();
    Scene::Clock.draw(1, &mut model).unwrap();
    assert_eq!(after!(100), BRIGHT);
    model.assert_shown(&sim, ());
}

#[test]
fn drawing_can_be_ignored_and_activity_noted() {
    cared!(sim, oled, after, IDLE.ignore_drawing());
    Scene::Clock.draw(1, &mut oled).unwrap();
    assert_eq!(after!(5), ASLEEP);
    oled.note_activity();
    assert_eq!(after!(1), BRIGHT);
    assert_eq!(after!(u32::MAX), ASLEEP);
}

#[test]
fn the_users_own_choices_stand() {
    cared!(sim, oled, after, IDLE);
    assert_eq!(after!(3), DIM);
    oled.set_brightness(0x10).unwrap();
    assert_eq!(after!(0), DIM);
    oled.set_brightness(0x05).unwrap();
    after!(0);
    assert_eq!(after!(3), (PowerState::On, 0x05), "dimming never brightens");

    oled.sleep(&mut sim.delay()).unwrap();
    oled.note_activity();
    assert_eq!(
        after!(1).0,
        PowerState::Asleep,
        "the policy ends only its own sleep"
    );
    after!(60);
    oled.wake(&mut sim.delay()).unwrap();
    assert_eq!(after!(1).0, PowerState::On, "waking is activity");

    after!(4);
    oled.reset(&mut sim.delay()).unwrap();
    assert_eq!(after!(4).0, PowerState::On, "so is a power cycle");

    assert_eq!(after!(60).0, PowerState::Asleep);
    oled.power_off(&mut sim.delay()).unwrap();
    oled.note_activity();
    assert_eq!(
        cost(&sim, || oled.tend(SECOND, &mut sim.delay())),
        (0, Err(Error::PoweredOff))
    );
}

#[test]
fn a_periodic_refresh_is_spread_out_and_undoes_noise() {
    cared!(
        sim,
        oled,
        after,
        Care::new().refresh_every(Duration::from_secs(30))
    );
    sim.stray_command(&[0xA7, 0x55]);
    assert_eq!(cost(&sim, || after!(29)).0, 0);
    assert!(sim.registers().inverted());
    let costs: Vec<u64> = (0..10).map(|_| cost(&sim, || after!(1)).0).collect();
    assert!(
        costs[..9].iter().all(|bytes| (1..160).contains(bytes)) && costs[9] == 0,
        "{costs:?}"
    );
    Model::new(&sim).assert_shown(&sim, ());
}

#[test]
fn the_picture_wanders_a_pixel_at_a_time_without_wrapping() {
    fn check<const W: usize, const H: usize>(panel: AnyPanel<W, H>, module: Module)
    where
        Matrix<W, H>: SupportedSize,
    {
        let rotation = ROTATIONS[(W + H) / 8 % 4];
        let (shift, reach) = if H % 64 == 0 {
            (PixelShift::One, 1)
        } else {
            (PixelShift::Two, 2)
        };
        let sim = Sim::new(module);
        let policy = Care::new().shift_every(SECOND, shift);
        let mut oled = Builder::new(panel)
            .i2c(sim.i2c())
            .panel_care(policy)
            .rotation(rotation)
            .build();
        let mut model = Model::new(&sim);
        model.rotate(rotation);
        speckle(&mut oled);
        speckle(&mut model);
        oled.power_on(&mut sim.delay()).unwrap();

        let (mut at, mut visited) = ((0, 0), HashSet::new());
        for step in 0..80 {
            oled.tend(SECOND, &mut sim.delay()).unwrap();
            let (glass, lit) = (sim.glass(), model.on_glass());
            let shows = |&(dx, dy): &(i32, i32)| {
                let mut middle = lit
                    .iter()
                    .filter(|(x, y)| (4..12).contains(x) && (4..12).contains(y));
                middle.all(|(x, y)| glass.is_lit((x + dx) as u32, (y + dy) as u32))
            };
            let neighbours =
                [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(dx, dy)| (at.0 + dx, at.1 + dy));
            at = neighbours
                .into_iter()
                .find(shows)
                .expect("a move of one pixel");
            visited.insert(at);

            // Drawing lands in the moved picture.
            let dot = rect(step % 16, 14 - step % 15, 1, 2);
            oled.fill_solid(&dot, On).unwrap();
            model.fill_solid(&dot, On).unwrap();
            oled.flush().unwrap();
            model.assert_shown_moved(&sim, |(x, y)| Some((x + at.0, y + at.1)), (W, H, step));
        }
        let square = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| (x, y)));
        assert_eq!(visited, square.collect());
    }
    for_each_module!(check);
}

#[test]
fn icons_dim_but_never_move() {
    const BITS: &[RamBit] = &[RamBit::new(5, 5)];
    let panel = checked!(Profile::new(Ssd1306, checked!(IconMap::<128, 64>::new(BITS))).build());
    let sim = Sim::new(Module::SSD1306_128X64);
    let policy = IDLE.shift_every(SECOND, PixelShift::Two);
    let mut oled = Builder::new(panel)
        .i2c(sim.i2c())
        .panel_care(policy)
        .build();
    oled.set_icons(Icon(0)).unwrap();
    oled.power_on(&mut sim.delay()).unwrap();
    for _ in 0..4 {
        oled.tend(SECOND, &mut sim.delay()).unwrap();
    }
    assert_eq!(
        (sim.icons(&[(5, 5)]), sim.registers().contrast()),
        (vec![true], 0x10)
    );
}
