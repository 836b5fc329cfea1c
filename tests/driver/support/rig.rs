//! A display on a simulated module, beside its model.

use std::{
    fmt,
    sync::Arc,
    task::{Context, Poll, Waker},
};

use embedded_hal::spi::ErrorKind::ChipSelectFault;
use pmoled::{
    Error, I2cAddress, PowerState, Supply,
    sim::{Fault, Glass, Module, Quirks, Registers, Sim, Violation},
};

use super::{Bus, Content, Model, Op, Stroke, ensure, hurry, shell::Oled};

/// What the tests know of a module, from its datasheets.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    pub name: &'static str,
    pub module: Module,
    /// Whether the glass runs on the chip's pump.
    pub pumped: bool,
    /// Where the start line wraps, and whether it moves sideways.
    pub scan_lines: i32,
    pub scans_columns: bool,
    /// With SA0 low.
    pub address: u8,
}

impl Facts {
    pub const fn new(name: &'static str, module: Module) -> Self {
        Self {
            name,
            module,
            pumped: true,
            scan_lines: 64,
            scans_columns: false,
            address: 0x3C,
        }
    }

    pub const fn external(self) -> Self {
        Self {
            module: self.module.external_supply(),
            pumped: false,
            ..self
        }
    }

    pub fn supply(self) -> Supply {
        if self.pumped {
            Supply::ChargePump
        } else {
            Supply::External
        }
    }
}

type Make = dyn Fn(&Sim, &Setup) -> Box<dyn Oled> + Send + Sync;

/// How to make a [`Rig`], any number of times.
#[derive(Clone)]
pub struct Setup {
    pub facts: Facts,
    pub bus: Bus,
    pub content: Content,
    /// The shell, the pins and the buffer.
    pub options: &'static str,
    pub make: Arc<Make>,
}

impl fmt::Debug for Setup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            facts,
            bus,
            options,
            ..
        } = self;
        write!(
            f,
            "{} ({:?}) on {bus:?}, {options}",
            facts.name,
            facts.supply()
        )
    }
}

impl Setup {
    pub fn on(&self, bus: Bus) -> Self {
        Self {
            bus,
            ..self.clone()
        }
    }

    pub fn external(&self) -> Self {
        Self {
            facts: self.facts.external(),
            ..self.clone()
        }
    }

    pub fn has(&self, option: &str) -> bool {
        self.options.split_whitespace().any(|word| word == option)
    }

    pub fn is_pt6892(&self) -> bool {
        self.facts.name.starts_with("PT6892")
    }

    /// Every habit of real HALs at once.
    pub fn quirks(&self) -> Quirks {
        Quirks::new()
            .restart_between_writes()
            .i2c_write_limit(self.bus.write_limit())
            .refuse_empty_writes()
            .refuse_flash_buffers()
            .spi_returns_early()
    }

    /// A display that is off, on a new module whose log is off.
    pub fn rig(&self) -> Rig {
        let sim = Sim::new(match self.bus.address() {
            I2cAddress::Primary => self.facts.module,
            I2cAddress::Alternate => self.facts.module.alternate_address(),
        });
        sim.set_quirks(self.quirks());
        sim.set_logging(false);
        self.rig_on(sim)
    }

    /// A new display on a module that may have a past.
    pub fn rig_on(&self, sim: Sim) -> Rig {
        let oled = (self.make)(&sim, self);
        let model = Model::new(self.facts, self.content, &sim.glass(), oled.brightness());
        Rig {
            setup: self.clone(),
            sim,
            oled,
            model,
            polls: 0,
        }
    }

    /// A display that is on, and shows something.
    pub fn lit(&self) -> Rig {
        let mut rig = self.rig();
        hurry(|| rig.run(&[Op::PowerOn, Op::Draw(Stroke::CORNER), Op::Flush]));
        rig
    }
}

/// One fault, after this many wire bytes, pin writes or awaits of a call.
#[derive(Clone, Copy, Debug)]
pub enum Cut {
    Lost(u64),
    Delivered(u64),
    Pin(u64),
    Dropped(u64),
}

pub struct Rig {
    pub setup: Setup,
    pub sim: Sim,
    pub oled: Box<dyn Oled>,
    pub model: Model,
    /// How often a call has pended.
    pub polls: u64,
}

impl Rig {
    /// Polls a call for as long as `go_on` says, each time it pends. `None` if it was dropped.
    pub fn watch(
        &mut self,
        op: Op,
        go_on: &mut dyn FnMut() -> bool,
    ) -> Option<Result<bool, Error>> {
        self.model.apply(op);
        let mut call = self.oled.call(op, &self.sim, &self.model);
        loop {
            match call.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(result) => return Some(result),
                Poll::Pending if go_on() => self.polls += 1,
                Poll::Pending => return None,
            }
        }
    }

    /// Lets a call get past this many awaits, and then drops it.
    pub fn within(&mut self, op: Op, awaits: u64) -> Option<Result<bool, Error>> {
        let mut allowed = 0..awaits;
        self.watch(op, &mut || allowed.next().is_some())
    }

    pub fn call(&mut self, op: Op) -> Result<bool, Error> {
        self.within(op, 10_000_000).expect("the call should end")
    }

    /// Makes calls that must succeed.
    #[track_caller]
    pub fn run(&mut self, ops: &[Op]) {
        for &op in ops {
            if let Err(error) = self.call(op) {
                panic!("{:?}: {op:?} failed: {error}", self.setup);
            }
        }
    }

    /// Makes a call under a fault. Returns its result if the fault never struck, and otherwise
    /// checks that it named the cause.
    pub fn attempt(&mut self, op: Op, cut: Cut) -> Result<Option<Result<bool, Error>>, String> {
        self.sim.inject(match cut {
            Cut::Dropped(awaits) => return Ok(self.within(op, awaits)),
            Cut::Lost(after) => Fault::BusError { after },
            Cut::Delivered(after) => Fault::BusErrorDelivered { after },
            Cut::Pin(after) => Fault::PinError { after },
        });
        let result = self.call(op);
        self.sim.clear_faults();
        if !self.sim.fault_fired() {
            return Ok(Some(result));
        }
        let named = match cut {
            Cut::Pin(_) => matches!(result, Err(Error::Pin(_) | Error::Spi(ChipSelectFault))),
            _ => result == Err(self.setup.bus.error(self.setup.facts.address)),
        };
        ensure!(named, "{op:?} returned {result:?}");
        Ok(None)
    }

    /// All that can be seen of the module.
    pub fn seen(&self) -> (Registers, Glass) {
        (self.sim.registers(), self.sim.glass())
    }

    /// How many wire bytes, pin writes and awaits there have been.
    pub fn activity(&self) -> [u64; 3] {
        [self.sim.wire_bytes(), self.sim.pin_writes(), self.polls]
    }

    pub fn state(&self) -> PowerState {
        self.oled.power_state()
    }

    /// Whether the module is as the model says.
    pub fn verdict(&self) -> Result<(), String> {
        self.model.check(&self.sim, self.state())
    }

    /// Asserts that the module is as the model says, and that no rule was broken.
    #[track_caller]
    pub fn check(&self) {
        assert_eq!(
            self.verdict(),
            Ok(()),
            "{:?}\n{:?}",
            self.setup,
            self.sim.glass()
        );
        assert_eq!(self.violations(), [], "{:?}", self.setup);
    }

    /// Takes the rules broken so far. With CS tied low, raising a parked WR to its idle level has
    /// to latch a byte, and during reset is the harmless time for it.
    pub fn violations(&self) -> Vec<Violation> {
        let mut violations = self.sim.take_violations();
        if matches!(self.setup.bus, Bus::Intel8080(wiring) if !wiring.chip_select) {
            violations.retain(|&violation| violation != Violation::TrafficInReset);
        }
        violations
    }

    /// Checks that no rule was broken but the one that a cut command makes unavoidable: the chip
    /// takes the no-operations that complete it for arguments.
    pub fn only_unavoidable_violations(&self) -> Result<(), String> {
        let mut violations = self.violations();
        violations.retain(|v| !matches!(v, Violation::UndefinedArgument { argument: 0xE3, .. }));
        ensure!(violations.is_empty(), "{violations:?}");
        Ok(())
    }
}
