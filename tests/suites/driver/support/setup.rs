//! A module, and how to make a display for it.

use std::{fmt, sync::Arc, time::Duration};

use pmoled::{
    Care, I2cAddress, Supply,
    sim::{Module, Quirks, Sim},
};

use super::{Bus, Content, Model, Op, Rig, Stroke, hurry, op::Family, shell::Oled};

/// How long a board's supervisor typically holds the chip in reset.
pub const LATE_RESET: Duration = Duration::from_millis(200);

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
    /// The driver is left to find the chip out.
    pub detected: bool,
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
            detected: false,
        }
    }

    pub const fn external(self) -> Self {
        Self {
            module: self.module.external_supply(),
            pumped: false,
            ..self
        }
    }

    pub fn is(self, chip: &str) -> bool {
        self.name.starts_with(chip)
    }

    pub fn is_solomon(self) -> bool {
        self.is("SSD")
    }

    /// Whether a datasheet gives a lowest VCOMH at which glass is known to stay lit.
    pub fn dims_vcomh(self) -> bool {
        self.is_solomon() && !self.is("SSD1312")
    }

    /// A code of the chip's own table, other than the lowest.
    pub fn high_vcomh(self) -> u8 {
        if self.is("SSD1305") || self.is("SSD1309") {
            0x3C
        } else {
            0x30
        }
    }

    pub fn has_pump(self) -> bool {
        !(self.is("SSD1305") || self.is("SSD1309") || self.is("SH1108"))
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
    /// For a `cared` buffer. The model knows only the usual one.
    pub care: Care,
    pub start_up_time: Option<Duration>,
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
            "{}{} ({:?}) on {bus:?}, {options}",
            facts.name,
            if facts.detected { " as ANY" } else { "" },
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

    /// The same display, on a module that differs.
    pub fn with(&self, change: impl FnOnce(Module) -> Module) -> Self {
        let mut setup = self.clone();
        setup.facts.module = change(setup.facts.module);
        setup
    }

    /// The module, strapped for the bus.
    pub fn module(&self) -> Module {
        match self.bus.address() {
            I2cAddress::Primary => self.facts.module,
            I2cAddress::Alternate => self.facts.module.alternate_address(),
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
        let sim = Sim::new(self.module());
        sim.set_quirks(self.quirks());
        sim.set_logging(false);
        self.rig_on(sim)
    }

    /// A new display on a module that may have a past.
    pub fn rig_on(&self, sim: Sim) -> Rig {
        let mut oled = (self.make)(&sim, self);
        if self.facts.is("SH1108") {
            oled.withhold(Family::StartLine);
        }
        let model = Model::new(self.facts, self.content, &sim.glass(), oled.brightness());
        Rig {
            setup: self.clone(),
            sim,
            oled,
            model,
            polls: 0,
            unnoticed: false,
        }
    }

    /// A display that is on, and shows something.
    pub fn lit(&self) -> Rig {
        let mut rig = self.rig();
        hurry(|| rig.run(&[Op::PowerOn, Op::Draw(Stroke::CORNER), Op::Flush]));
        rig
    }
}
