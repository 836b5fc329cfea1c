//! What each chip is sent at start-up, against the values that its sources give.

use std::time::Duration;

use pmoled::sim::EventKind;

use super::{MODULES, lit};
use crate::support::take_commands;

/// The commands before the first RAM address, without the NOPs.
#[rustfmt::skip]
const SETTINGS: [&str; 10] = [
    "E0 EE AE 2E D580 A81F D300 40 A1 C8 DA12 D805 913F3F3F3F 81FF D9D2 DB34 AD8E A4 A6 2000 210083 220007 2002",
    "FD12 AE 2E D580 A83F D300 40 A1 C8 DA12 817F D922 DB34 A4 A6 2002",
    "AE 2E D580 A83F D300 40 A0 C8 DA12 81CF D9F1 DB30 8D14 A4 A6 2002",
    "E0 EE 20 AE D550 A84F D368 DC00 A0 C0 8180 D922 DB35 AD81 A4 A6",
    "20 AE D560 A900 A0 C0 30 DC35 811F D928 DB35 AD80 A4 A6",
    "20 AE D560 A901 A0 C0 30 DC35 811F D928 DB35 AD80 A4 A6",
    "20 AE D560 A902 A0 C0 30 DC35 811F D928 DB35 AD80 A4 A6",
    "20 AE D560 A903 A0 C0 30 DC35 811F D928 DB35 AD80 A4 A6",
    "E0 EE AE 2E D5A0 A83F D300 40 A0 C0 A2 8200 8180 D922 DB40 AD8B 31 A4 A6",
    "E0 EE AE 2E D580 A83F D300 40 A1 C8 DA12 81CF D91F DB40 AD8B 31 A4 A6",
];

#[test]
fn the_settings_are_those_of_the_sources() {
    for (&(name, module), expected) in MODULES.iter().zip(SETTINGS) {
        let commands = take_commands(&lit(name, module).1);
        let hex = |bytes: &Vec<u8>| bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        let settings = commands.iter().take_while(|bytes| bytes[0] != 0xB0);
        let sent: Vec<String> = settings.filter(|bytes| bytes[0] != 0xE3).map(hex).collect();
        assert_eq!(sent.join(" "), expected, "{name}");
        assert_eq!(commands.last(), Some(&vec![0xAF]), "{name}");
    }
}

#[test]
fn only_sh1107_sh1108_ch1115_and_ch1116_wait_after_display_on() {
    for &(name, module) in MODULES {
        let events = lit(name, module).1.events();
        let display_on = EventKind::Command(vec![0xAF]);
        let after = events.iter().skip_while(|event| event.kind != display_on);
        let waited: Duration = after
            .filter_map(|event| match event.kind {
                EventKind::Wait(time) => Some(time),
                _ => None,
            })
            .sum();
        let waits = name.starts_with("SH") || name.starts_with("CH");
        let expected = if waits { 100 } else { 0 };
        assert_eq!(waited, Duration::from_millis(expected), "{name}");
    }
}
