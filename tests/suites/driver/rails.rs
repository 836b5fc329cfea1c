//! The order of the rails and the waits between them, with every combination of pins.

use embedded_hal::digital::{ErrorType, OutputPin};
use pmoled::{
    ActiveLow, Builder,
    controller::MatrixController,
    frame::SupportedSize,
    panel::{self, Matrix, Panel},
    sim::{Line, Pin, Sim, WireError},
};

use crate::support::{
    Facts,
    Op::*,
    lineup::{self, facts},
    log::take_story,
    shell::{Oled, erase},
};

enum Switch {
    Direct(Pin),
    Inverted(ActiveLow<Pin>),
}

impl ErrorType for Switch {
    type Error = WireError;
}

impl OutputPin for Switch {
    fn set_low(&mut self) -> Result<(), WireError> {
        match self {
            Self::Direct(pin) => pin.set_low(),
            Self::Inverted(pin) => pin.set_low(),
        }
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        match self {
            Self::Direct(pin) => pin.set_high(),
            Self::Inverted(pin) => pin.set_high(),
        }
    }
}

/// For reset, VDD and the panel rail: whether each is active low, unless it is not wired.
type Wiring = [Option<bool>; 3];

fn wired<const H: usize>(
    panel: Panel<&'static dyn MatrixController, Matrix<128, H>>,
    facts: Facts,
    sim: &Sim,
    wiring: Wiring,
) -> Box<dyn Oled>
where
    Matrix<128, H>: SupportedSize,
{
    let switch = |line, active_low| match active_low {
        true => Switch::Inverted(ActiveLow(sim.active_low_pin(line))),
        false => Switch::Direct(sim.pin(line)),
    };
    macro_rules! choose {
        ($builder:expr;) => { erase!(blocking, $builder, power control) };
        ($builder:expr; $index:literal $method:ident $line:ident $($rest:tt)*) => {
            match wiring[$index] {
                Some(low) => choose!($builder.$method(switch(Line::$line, low)); $($rest)*),
                None => choose!($builder; $($rest)*),
            }
        };
    }
    let builder = Builder::new(panel).i2c(sim.i2c()).supply(facts.supply());
    choose!(builder; 0 reset_pin Reset 1 logic_rail LogicRail 2 panel_rail PanelRail)
}

/// On, sleep, wake and off, in the makers' order. Only a cold start has the waits with a star.
type Stories = [&'static str; 4];
/// With a pin for the panel rail, and without. Such a rail is up from the start, so its wait comes
/// first, and counts towards the cold start's 300 ms.
type Orders = [Stories; 2];

const USUAL_PUMP: Orders = [
    [
        "VDD+ 1ms 10µs RES+ 3µs *100ms *100ms *99ms AE pump+ RAM RAIL+ 100ms AF",
        "AE pump- RAIL- 100ms",
        "AE pump+ RAM RAIL+ 100ms AF",
        "AE pump- RAIL- 100ms RES- VDD-",
    ],
    [
        "VDD+ 1ms 100ms 10µs RES+ 3µs *100ms *99ms AE pump+ RAM AF",
        "AE pump- 100ms",
        "100ms AE pump+ RAM AF",
        "AE pump- 100ms RES- VDD-",
    ],
];
const USUAL_EXTERNAL: Orders = [
    [
        "VDD+ 1ms 10µs RES+ 3µs *100ms *100ms *99ms AE pump- RAM RAIL+ 100ms AF",
        "AE RAIL- 100ms",
        "AE pump- RAM RAIL+ 100ms AF",
        "AE RAIL- 100ms RES- VDD-",
    ],
    [
        "VDD+ 1ms 100ms 10µs RES+ 3µs *100ms *99ms AE pump- RAM AF",
        "AE 100ms",
        "100ms AE pump- RAM AF",
        "AE 100ms RES- VDD-",
    ],
];
const TS012832_PUMP: Orders = [[
    "VDD+ 1ms RAIL+ 1ms 3µs RES+ 3µs *100ms *100ms *98ms AE pump+ RAM AF",
    "AE pump- 100ms RAIL- 5ms",
    "RAIL+ 1ms AE pump+ RAM AF",
    "AE pump- 100ms RAIL- 5ms RES- VDD-",
]; 2];
const TS012832_EXTERNAL: Orders = {
    let mut orders = USUAL_EXTERNAL;
    orders[0][0] = "VDD+ 1ms 3µs RES+ 3µs *100ms *100ms *99ms AE pump- RAM RAIL+ 100ms AF";
    orders[1][0] = "VDD+ 1ms 100ms 3µs RES+ 3µs *100ms *99ms AE pump- RAM AF";
    orders
};

#[test]
fn rails_follow_each_makers_order_with_any_pins() {
    type Make = fn(Facts, &Sim, Wiring) -> Box<dyn Oled>;
    macro_rules! module {
        ($name:ident, $stories:expr) => {{
            let make: Make = |facts, sim, wiring| wired(panel::$name.dynamic(), facts, sim, wiring);
            (facts!($name), make, $stories)
        }};
    }
    let modules = [
        module!(SSD1306_128X64, [USUAL_PUMP, USUAL_EXTERNAL]),
        module!(SSD1306_128X32, [USUAL_PUMP, USUAL_EXTERNAL]),
        module!(SH1106_128X64, [USUAL_PUMP, USUAL_EXTERNAL]),
        module!(SSD1316_128X32, [TS012832_PUMP, TS012832_EXTERNAL]),
    ];
    let template = lineup::all().remove(0);
    for (facts, make, [pump, external]) in modules {
        for (facts, orders) in [(facts, pump), (facts.external(), external)] {
            for code in 0..27 {
                let wiring =
                    [1, 3, 9].map(|digit| [None, Some(false), Some(true)][code / digit % 3]);
                let mut setup = template.clone();
                setup.facts = facts;
                setup.make = std::sync::Arc::new(move |sim, _| make(facts, sim, wiring));
                let mut rig = setup.rig_on(Sim::new(facts.module));
                let is_wired = |word: &&str| {
                    let pin = ["RES", "VDD", "RAIL"]
                        .iter()
                        .position(|name| word.starts_with(name));
                    pin.is_none_or(|pin| wiring[pin].is_some())
                };
                let stories = orders[usize::from(wiring[2].is_none())];
                // Twice, since the first round starts from the pins' levels at reset.
                for step in 0..8 {
                    rig.run(&[[PowerOn, Sleep, Wake, PowerOff][step % 4]]);
                    let is_cold = step == 0 || wiring[1].is_some();
                    let words = stories[step % 4].split(' ').filter(is_wired);
                    let story: Vec<_> = words
                        .filter(|word| is_cold || !word.starts_with('*'))
                        .map(|word| word.trim_start_matches('*'))
                        .collect();
                    assert_eq!(
                        take_story(&rig.sim),
                        story.join(" "),
                        "{facts:?} {wiring:?}"
                    );
                    rig.check();
                }
            }
        }
    }
}
