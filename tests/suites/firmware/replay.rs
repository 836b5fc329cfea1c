//! Playing a recording into the simulator.

use std::time::Duration;

use embedded_hal::{digital::OutputPin, i2c::I2c, spi::SpiBus};
use pmoled::sim::{Glass, Sim, Violation, WireError};

use crate::{
    emulator::Bench,
    recording::{Event, Signal},
};

/// A silence this long is the end of a frame: the programs rest for 20 ms.
const REST: Duration = Duration::from_millis(10);

#[derive(Debug, Default)]
pub struct Replay {
    /// The glass at each rest and each brown-out, without repeats.
    pub pictures: Vec<Glass>,
    /// The glass at each question, unless the chip was scrolling it.
    pub looks: Vec<Option<Glass>>,
    pub text: String,
    pub violations: Vec<Violation>,
}

/// Plays each event at its recorded time.
///
/// A byte takes the simulator as long as it does at the chips' highest clock, so bytes that come
/// faster than that, or an edge in the middle of one, leave an event in the past.
pub fn replay(bench: &Bench, events: &[Event]) -> Replay {
    let sim = Sim::new(bench.module);
    sim.set_logging(false);
    let mut replay = Replay::default();
    for Event { time, signal } in events {
        if let Signal::Text(bytes) = signal {
            replay.text += &String::from_utf8_lossy(bytes);
            continue;
        }
        let silence = time
            .checked_sub(sim.now())
            .unwrap_or_else(|| panic!("{signal:?} at {time:?} overlaps the event before"));
        if silence >= REST {
            replay.pictures.push(sim.glass());
        }
        sim.advance(silence);
        play(&sim, bench, signal).unwrap_or_else(|error| panic!("{signal:?} at {time:?}: {error}"));
        match signal {
            Signal::Look if sim.registers().scrolling() => replay.looks.push(None),
            Signal::Look => replay.looks.push(Some(sim.glass())),
            Signal::BrownOut => replay.pictures.push(sim.glass()),
            _ => {}
        }
    }
    replay.pictures.push(sim.glass());
    replay.pictures.dedup();
    replay.violations = sim.violations();
    replay
}

pub fn play(sim: &Sim, bench: &Bench, signal: &Signal) -> Result<(), WireError> {
    match signal {
        Signal::Level(line, high) => sim.pin(*line).set_state((*high).into())?,
        Signal::Spi(byte) => {
            let mut spi = sim.spi_bus();
            spi.write(&[*byte]).and_then(|()| spi.flush())?;
        }
        Signal::I2cWrite { address, bytes } => sim.i2c().write(*address, bytes)?,
        Signal::I2cRead { address, bytes } => {
            let mut answer = vec![0; bytes.len()];
            sim.i2c().read(*address, &mut answer)?;
            assert_eq!(&answer, bytes, "the program was told something else");
        }
        Signal::BrownOut => sim.brown_out(),
        Signal::Unplug => sim.unplug(),
        Signal::Plug => sim.plug_in(bench.replacement),
        Signal::FaultLed(_) | Signal::Text(_) | Signal::Look => {}
    }
    Ok(())
}
