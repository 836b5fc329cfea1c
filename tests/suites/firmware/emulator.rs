//! Running a program in `record.js`, with the simulator answering on I2C.

use std::{
    env, fs,
    io::{BufRead, BufReader, Write},
    path::PathBuf,
    process::{Command, Stdio},
    sync::OnceLock,
};

use embedded_hal::i2c::I2c;
use pmoled::sim::{Module, Sim};

use crate::{
    recording::{Event, Signal, fields, parse},
    replay::play,
};

/// A program, and what it is wired to.
pub struct Bench {
    /// One of the `BENCHES` of `record.js`.
    wiring: &'static str,
    program: &'static str,
    name: &'static str,
    pub module: Module,
    /// What is plugged in after that has been pulled out.
    pub replacement: Module,
    events: OnceLock<Vec<Event>>,
}

impl Bench {
    pub const fn new(wiring: &'static str, program: &'static str, module: Module) -> Self {
        Self {
            wiring,
            program,
            name: wiring,
            module,
            replacement: module,
            events: OnceLock::new(),
        }
    }

    pub const fn then(mut self, replacement: Module) -> Self {
        self.replacement = replacement;
        self
    }

    pub const fn named(mut self, name: &'static str) -> Self {
        self.name = name;
        self
    }

    /// Where to leave a file about this run.
    pub fn output(&self, extension: &str) -> PathBuf {
        let stem = folder("PMOLED_RECORDINGS").join(self.name);
        stem.with_extension(extension)
    }

    /// The recording, which the first call makes.
    pub fn events(&self) -> Vec<Event> {
        self.events.get_or_init(|| self.record()).clone()
    }

    fn record(&self) -> Vec<Event> {
        let mut node = Command::new("node")
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/firmware/record.js"))
            .arg(self.wiring)
            .arg(folder("PMOLED_FIRMWARE").join(self.program))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("node does not start");
        let mut answers = node.stdin.take().unwrap();
        let lines = BufReader::new(node.stdout.take().unwrap()).lines();

        // It only answers, and the questions upset its timing. The replay does the judging.
        let sim = Sim::new(self.module);
        sim.set_logging(false);
        let (mut events, mut text) = (Vec::new(), String::new());
        for line in lines.map(Result::unwrap) {
            if let Some(question) = line.strip_suffix(" ?") {
                answers.write_all(&[answer(&sim, question)]).unwrap();
                continue;
            }
            let event = parse(&line).unwrap_or_else(|| panic!("bad line {line:?}"));
            // Reads were made as they were asked for, and the other buses ask nothing.
            if matches!(
                event.signal,
                Signal::I2cWrite { .. } | Signal::BrownOut | Signal::Unplug | Signal::Plug
            ) {
                sim.advance(event.time.saturating_sub(sim.now()));
                play(&sim, self, &event.signal).unwrap();
            }
            events.push(event);
            text.extend([&line, "\n"]);
        }
        fs::write(self.output("txt"), text).unwrap();
        assert!(node.wait().unwrap().success(), "the emulator failed");
        events
    }
}

fn answer(sim: &Sim, question: &str) -> u8 {
    let (time, name, bytes) = fields(question).expect("a bad question");
    sim.advance(time.saturating_sub(sim.now()));
    match (name, &bytes[..]) {
        ("i2c_address", &[address]) => sim.i2c().write(address, &[]).is_ok().into(),
        ("i2c_byte", &[address]) => {
            let mut byte = [0];
            sim.i2c().read(address, &mut byte).unwrap();
            byte[0]
        }
        _ => panic!("bad question {question:?}"),
    }
}

fn folder(variable: &str) -> PathBuf {
    let value = env::var_os(variable);
    let missing = || panic!("{variable} is not set: run .ci/emulate");
    value.unwrap_or_else(missing).into()
}
