//! Reading the simulator's log.

use std::time::Duration;

use pmoled::sim::{EventKind, Line, Sim};

/// The commands that the chip received.
pub fn commands(sim: &Sim) -> Vec<Vec<u8>> {
    let command = |kind| match kind {
        EventKind::Command(bytes) => Some(bytes),
        _ => None,
    };
    sim.events()
        .into_iter()
        .filter_map(|event| command(event.kind))
        .collect()
}

/// The delays that ran, but for those that only time a parallel bus.
pub fn waits(sim: &Sim) -> Vec<Duration> {
    let wait = |kind| match kind {
        EventKind::Wait(time) if time.as_micros() > 0 => Some(time),
        _ => None,
    };
    sim.events()
        .into_iter()
        .filter_map(|event| wait(event.kind))
        .collect()
}

/// Empties the log, and tells what it had on power, such as `AE RAIL- 100ms RES- VDD-`.
pub fn take_story(sim: &Sim) -> String {
    let sign = |up| if up { '+' } else { '-' };
    let word = |kind| match kind {
        EventKind::Pin {
            line: Line::LogicRail,
            high,
        } => Some(format!("VDD{}", sign(high))),
        EventKind::Pin {
            line: Line::PanelRail,
            high,
        } => Some(format!("RAIL{}", sign(high))),
        EventKind::Pin {
            line: Line::Reset,
            high,
        } => Some(format!("RES{}", sign(high))),
        // Shorter ones only time a parallel bus.
        EventKind::Wait(time) if time.as_micros() > 0 => Some(format!("{time:?}")),
        EventKind::Data(_) => Some("RAM".into()),
        EventKind::Command(bytes) => match bytes[..] {
            [opcode @ (0xAE | 0xAF)] => Some(format!("{opcode:02X}")),
            [0x8D, 0x14] | [0xAD, 0x8B] => Some("pump+".into()),
            [0x8D, 0x10] | [0xAD, 0x8A] => Some("pump-".into()),
            _ => None,
        },
        _ => None,
    };
    let mut words: Vec<_> = sim
        .events()
        .into_iter()
        .filter_map(|event| word(event.kind))
        .collect();
    words.dedup_by(|later, earlier| later == "RAM" && earlier == "RAM");
    sim.clear_events();
    words.join(" ")
}
