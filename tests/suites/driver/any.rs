//! `ANY_128X64`, on each module that it supports.

mod shared_bus;

use pmoled::{
    Builder, CustomAddress, Error, I2cAddress, Mirror, Rotation,
    controller::Family::{self, SinoWealth, Solomon},
    panel,
    sim::{EventKind, Module, Reads, Sim, Violation},
};

use crate::support::{
    Bus, Cut, Facts, LATE_RESET, Op,
    Op::*,
    Rig, Setup, Stroke, bus, hurry,
    lineup::{self, facts},
    log::commands,
    on_each,
};

/// Reaches all four edges, so that a picture that is shifted by two columns is wrong.
const FRAME: [Op; 4] = [
    Draw(Stroke::new(0, 0, 128, 128)),
    Draw(Stroke::new(1, 1, 126, 62).erased()),
    Draw(Stroke::CORNER),
    Flush,
];

fn modules() -> [(Facts, Family); 5] {
    let clone = Facts::new(
        "SSD1306 in page mode",
        Module::SSD1306_128X64.page_mode_only(),
    );
    // The profile cannot know that this one has no charge pump.
    let ssd1309 = Facts {
        pumped: true,
        ..facts!(SSD1309_128X64)
    };
    [
        (facts!(SSD1306_128X64), Solomon),
        (facts!(SH1106_128X64), SinoWealth),
        (ssd1309, Solomon),
        (facts!(SSD1315_128X64), Solomon),
        (clone, Solomon),
    ]
}

fn on(setup: &Setup, facts: Facts, address: u8) -> Setup {
    let module = facts.module.i2c_address(address);
    Setup {
        facts: Facts {
            module,
            address,
            detected: true,
            ..facts
        },
        ..setup.clone()
    }
}

/// Each kind of buffer on each module, at each address.
fn all() -> Vec<Setup> {
    let places = modules()
        .into_iter()
        .flat_map(|(facts, _)| [(facts, 0x3C), (facts, 0x3D)]);
    let each = |(facts, address)| {
        lineup::any()
            .into_iter()
            .map(move |setup| on(&setup, facts, address))
    };
    places.flat_map(each).collect()
}

#[track_caller]
fn check(rig: &mut Rig) {
    if rig.setup.facts.name == "SSD1309_128X64" {
        // Its datasheet lacks `8D 14`, whose argument is then a column. SSD1306 drivers run on it
        // all the same.
        let mut violations = rig.violations();
        violations.retain(|v| *v != Violation::UndefinedOpcode { opcode: 0x8D });
        assert_eq!(violations, [], "{:?}", rig.setup);
    }
    rig.check_lit();
}

#[test]
fn the_picture_is_exactly_placed_on_each_module_in_page_mode() {
    on_each(all(), |setup| {
        for quirks in [setup.quirks(), setup.quirks().hide_nack()] {
            let mut rig = setup.with(|module| module.late_reset(LATE_RESET)).rig();
            rig.sim.set_quirks(quirks);
            rig.sim.set_logging(true);
            rig.run(&[Init]);
            rig.run(&FRAME);
            check(&mut rig);
            let turns = [Rotation::Deg180, Rotation::Deg90, Rotation::Deg270].map(Rotate);
            for change in
                turns
                    .into_iter()
                    .chain([Op::Mirror(Mirror::Horizontal), Draw(Stroke::TALL), Reset])
            {
                rig.run(&[change, Flush]);
                check(&mut rig);
            }
            let uses_window =
                |command: &Vec<u8>| matches!(command[..], [0x20, 0x00 | 0x01] | [0x21 | 0x22, ..]);
            assert!(!commands(&rig.sim).iter().any(uses_window), "{setup:?}");
        }
    });
}

/// What a new display finds on this module.
fn found(module: Module, bus: Bus) -> Result<Option<(Family, u8)>, Error> {
    let sim = Sim::new(module);
    let mut oled = bus::any(Builder::new(panel::ANY_128X64), &sim, bus).build();
    assert_eq!(oled.detected(), None);
    oled.init(&mut sim.delay()).map(|()| oled.detected())
}

#[test]
fn the_user_can_ask_what_was_found() {
    for (facts, family) in modules() {
        assert_eq!(found(facts.module, Bus::I2C), Ok(Some((family, 0x3C))));
        assert_eq!(
            found(facts.module.alternate_address(), Bus::I2C),
            Ok(Some((family, 0x3D)))
        );
    }
    assert_eq!(
        found(Module::SH1106_128X64.i2c_address(0x3E), Bus::I2C),
        Err(Error::NoPanel)
    );
}

#[test]
fn an_address_that_was_given_is_the_only_one_tried() {
    let (module, given) = (Module::SH1106_128X64, Bus::I2c(I2cAddress::Alternate));
    assert_eq!(
        found(module.alternate_address(), given),
        Ok(Some((SinoWealth, 0x3D)))
    );
    assert!(matches!(
        found(module, given),
        Err(Error::I2c { address: 0x3D, .. })
    ));

    for address in [0x4C, 0x4D] {
        let sim = Sim::new(module.i2c_address(address));
        let builder = bus::any(Builder::new(panel::ANY_128X64), &sim, Bus::I2C);
        let mut oled = builder
            .custom_address(CustomAddress::new(address).unwrap())
            .build();
        oled.init(&mut sim.delay()).unwrap();
        assert_eq!(oled.detected(), Some((SinoWealth, address)));
    }
}

#[test]
fn a_read_that_fails_or_gives_any_constant_means_solomon() {
    // These include every status byte that an SH1106 is known to give.
    for reads in (0..=255).map(Reads::Constant).chain([Reads::Refused]) {
        for address in [0x3C, 0x3D] {
            let module = Module::SSD1306_128X64.reads(reads).i2c_address(address);
            assert_eq!(
                found(module, Bus::I2C),
                Ok(Some((Solomon, address))),
                "{reads:?}"
            );
        }
    }
}

#[test]
fn display_ram_is_read_back_only_with_the_display_off() {
    on_each(all(), |setup| {
        let mut rig = setup.lit();
        let lit = rig.sim.glass();
        rig.sim.set_logging(true);
        rig.run(&[Init]);
        let kinds: Vec<_> = rig
            .sim
            .events()
            .into_iter()
            .map(|event| event.kind)
            .collect();
        let display_off = kinds
            .iter()
            .position(|kind| *kind == EventKind::Command(vec![0xAE]));
        let data = kinds
            .iter()
            .position(|kind| matches!(kind, EventKind::Data(_)));
        assert!(display_off.is_some() && display_off < data, "{setup:?}");

        // No test pattern is left on the screen, even where only the chip holds the picture.
        rig.run(&[Flush, Sleep, Wake]);
        assert_eq!(rig.sim.glass(), lit, "{setup:?}");
    });
}

#[test]
fn a_chip_that_an_earlier_program_left_in_horizontal_addressing_mode_is_found() {
    on_each(
        lineup::any()
            .into_iter()
            .filter(|setup| setup.facts.is_solomon()),
        |setup| {
            let mut rig = setup.rig();
            rig.sim.stray_command(&[0x20, 0x00]);
            rig.run(&[Init]);
            assert_eq!(rig.only_unavoidable_violations(), Ok(()), "{setup:?}");
            rig.run(&FRAME);
            rig.check_lit();
        },
    );
}

/// SSD1309 does not list the last code. The manual states this limit.
#[test]
fn an_ssd1309_gets_a_vcomh_code_only_from_dimming() {
    let sim = Sim::new(Module::SSD1309_128X64);
    let mut oled = Builder::new(panel::ANY_128X64).i2c(sim.i2c()).build();
    let codes = || {
        let vcomh = commands(&sim).into_iter().filter(|bytes| bytes[0] == 0xDB);
        vcomh.map(|bytes| bytes[1]).collect::<Vec<_>>()
    };
    oled.init(&mut sim.delay()).unwrap();
    oled.refresh().unwrap();
    assert_eq!(codes(), []);
    oled.set_dimmed(true).unwrap();
    oled.set_dimmed(false).unwrap();
    assert_eq!(codes(), [0x00, 0x20]);
}

#[test]
fn a_changed_module_is_found_again() {
    let ways: [fn(&mut Rig, Module); 5] = [
        |rig, next| {
            rig.sim.plug_in(next);
            rig.run(&[Init]);
        },
        |rig, next| {
            rig.run(&[PowerOff]);
            rig.sim.plug_in(next);
            rig.run(&[PowerOn]);
        },
        |rig, next| {
            rig.run(&[Sleep]);
            rig.sim.plug_in(next);
            rig.run(&[Wake]);
            // Bands are drawn before the search, on whatever is there.
            if rig.setup.has("banded") {
                rig.sim.take_violations();
            }
        },
        |rig, next| {
            rig.sim.unplug();
            assert!(rig.call(Refresh).is_err());
            assert_eq!(rig.call(Flush), Err(Error::NoPanel));
            rig.sim.plug_in(next);
        },
        |rig, next| {
            rig.sim.plug_in(next);
            assert_ne!(rig.health(), Ok(pmoled::Health::Running));
        },
    ];
    let [(solomon, _), (sino_wealth, _), ..] = modules();
    on_each(lineup::any(), |setup| {
        for (index, way) in ways.iter().enumerate() {
            let mut rig = on(setup, solomon, 0x3C).rig();
            rig.run(&[Init, Dim(true)]);
            rig.run(&FRAME);
            for (facts, address) in [(sino_wealth, 0x3C), (solomon, 0x3D), (sino_wealth, 0x3C)] {
                // A banded display that wakes can only fail at an address that has gone.
                let address = if index == 2 && setup.has("banded") {
                    0x3C
                } else {
                    address
                };
                let next = on(setup, facts, address);
                way(&mut rig, next.module());
                rig.run(&[Flush]);
                rig.model.change_module(next.facts);
                rig.check_lit();
            }
        }
    });
}

#[test]
fn no_single_fault_misleads_the_search() {
    let [(solomon, _), (sino_wealth, _), ..] = modules();
    let template = lineup::any().remove(0);
    for (facts, address) in [solomon, sino_wealth]
        .into_iter()
        .flat_map(|facts| [(facts, 0x3C), (facts, 0x3D)])
    {
        let setup = on(&template, facts, address);
        let twin = setup.lit().seen();
        let kinds = [Cut::Lost, Cut::Delivered, Cut::Nack, Cut::BrownOut];
        for (kind, hides) in kinds
            .into_iter()
            .map(|kind| (kind, false))
            .chain([(kinds[0], true)])
        {
            for cut in (0..75).map(kind) {
                let mut rig = setup.rig();
                if hides {
                    rig.sim.set_quirks(setup.quirks().hide_nack());
                }
                hurry(|| rig.attempt(Init, cut)).unwrap();
                rig.run(&[Draw(Stroke::CORNER), Flush]);
                assert_eq!(rig.seen(), twin, "{setup:?}: {cut:?}, hidden: {hides}");
            }
        }
    }
}
