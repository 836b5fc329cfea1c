//! The hardware rules that the simulator enforces.

use core::fmt;
use core::time::Duration;

/// A broken hardware rule, or reliance on something that no datasheet promises.
///
/// One that repeats with every byte of a run of data is reported once for the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Violation {
    /// The chip's command table does not list this opcode.
    UndefinedOpcode {
        /// The byte received.
        opcode: u8,
    },
    /// An argument is outside its documented values.
    UndefinedArgument {
        /// The command.
        opcode: u8,
        /// The first argument at fault.
        argument: u8,
    },
    /// An I2C control byte has one of its six low bits set.
    UndefinedControlByte {
        /// The byte received.
        byte: u8,
    },
    /// An addressing command is not documented for the current addressing mode.
    WrongAddressingMode {
        /// The command.
        opcode: u8,
    },
    /// Data went past the last column in page addressing mode, or to an address outside RAM.
    WritePastRam,
    /// Data went to an undocumented position: an axis was not set after a reset, a change of mode
    /// or the end of a page, only one column nibble was set and the other is ambiguous, or
    /// page addressing mode followed a narrow window.
    UncertainPointer,
    /// Data arrived while a command waited for arguments.
    DataInsideCommand {
        /// The unfinished command.
        opcode: u8,
    },
    /// Data arrived at a Princeton-style chip without its write opcode.
    DataWithoutWriteCommand,
    /// RAM was written while scrolling.
    WriteWhileScrolling,
    /// A scroll or its area was set up while scrolling.
    SetUpWhileScrolling {
        /// The command.
        opcode: u8,
    },
    /// A scroll was started that was never set up.
    ScrollWithoutSetUp,
    /// A vertical scroll started with an area taller than the multiplexed rows, or with a step or
    /// a start line that is not below the area's height.
    BadScrollArea,
    /// SH1106, SH1107 or a relative received `AD` while the display was on.
    PumpCommandWhileOn,
    /// A byte arrived while reset was low.
    TrafficInReset,
    /// With VDD off, a byte arrived, a line rose, or reset was high.
    TrafficWithoutPower,
    /// A rail was switched out of order. Only rails that a pin drives are checked.
    RailOrder(RailRule),
    /// A step came too soon after the one before.
    ShortWait {
        /// Which wait.
        rule: WaitRule,
        /// The maker's figure.
        required: Duration,
        /// The time that passed.
        actual: Duration,
    },
    /// Two edges of a parallel write were too close.
    ParallelTiming {
        /// Which time.
        rule: ParallelRule,
        /// The maker's figure.
        required: Duration,
        /// The time that passed.
        actual: Duration,
    },
    /// RD was low or R/W high while the chip was selected, so both sides may drive the data lines.
    BusContention,
    /// CS rose inside a 9-bit word, on a chip that does not promise to discard the bits.
    PartialWord,
    /// The lit panel shows RAM that was not written since power-up.
    RandomRamLit,
}

/// The ways to break the order of the rails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RailRule {
    /// The panel rail was on while VDD was off.
    PanelRailWithoutLogicRail,
    /// The display was switched on before the panel rail.
    DisplayOnWithoutPanelRail,
    /// The panel rail was cut while the display was on.
    PanelRailOffWhileDisplayOn,
    /// The panel rail was cut while a Solomon charge pump was enabled.
    PanelRailOffWhilePumpOn,
}

/// The waits that makers ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WaitRule {
    /// From VDD on to the end of reset.
    LogicRailSettle,
    /// Reset low, with VDD on.
    ResetPulse,
    /// From the end of reset to the first byte.
    ResetRecovery,
    /// From the panel rail on to display on.
    PanelRailSettle,
    /// From the charge pump off to a rail off.
    PumpDischarge,
    /// From the panel rail off to VDD off.
    PanelRailDischarge,
    /// From a one-column scroll to the next one, or to a write of the incoming column.
    ColumnShift,
}

/// The times of a parallel write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParallelRule {
    /// From one latching edge to the next.
    Cycle,
    /// WR low, or E high.
    StrobeActive,
    /// WR high, or E low.
    StrobeIdle,
    /// From a change of data to the latching edge.
    DataSetUp,
    /// From the latching edge to a change of data.
    DataHold,
    /// From a change of D/C to the latching edge.
    DataCommandSetUp,
    /// From the latching edge to CS high.
    ChipSelectHold,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UndefinedOpcode { opcode } => write!(f, "undefined opcode {opcode:02X}"),
            Self::UndefinedArgument { opcode, argument } => {
                write!(
                    f,
                    "undefined argument {argument:02X} for opcode {opcode:02X}"
                )
            }
            Self::UndefinedControlByte { byte } => {
                write!(f, "undefined I2C control byte {byte:02X}")
            }
            Self::WrongAddressingMode { opcode } => {
                write!(f, "opcode {opcode:02X} in the wrong addressing mode")
            }
            Self::WritePastRam => f.write_str("data written past the end of RAM"),
            Self::UncertainPointer => f.write_str("data written before both axes were set"),
            Self::DataInsideCommand { opcode } => {
                write!(f, "data while opcode {opcode:02X} waits for arguments")
            }
            Self::DataWithoutWriteCommand => f.write_str("data without the write opcode"),
            Self::WriteWhileScrolling => f.write_str("RAM written while scrolling"),
            Self::SetUpWhileScrolling { opcode } => {
                write!(f, "scroll set-up {opcode:02X} while scrolling")
            }
            Self::ScrollWithoutSetUp => f.write_str("scroll started without a set-up"),
            Self::BadScrollArea => {
                f.write_str("scroll area does not fit the rows, the step or the start line")
            }
            Self::PumpCommandWhileOn => {
                f.write_str("charge pump command AD while the display is on")
            }
            Self::TrafficInReset => f.write_str("traffic during reset"),
            Self::TrafficWithoutPower => f.write_str("a signal driven while VDD is off"),
            Self::RailOrder(rule) => f.write_str(match rule {
                RailRule::PanelRailWithoutLogicRail => "panel rail on while VDD is off",
                RailRule::DisplayOnWithoutPanelRail => "display on before the panel rail",
                RailRule::PanelRailOffWhileDisplayOn => "panel rail cut while the display is on",
                RailRule::PanelRailOffWhilePumpOn => {
                    "panel rail cut while the charge pump is enabled"
                }
            }),
            Self::ShortWait {
                rule,
                required,
                actual,
            } => {
                write!(f, "{rule:?} wait of {actual:?}, needs {required:?}")
            }
            Self::ParallelTiming {
                rule,
                required,
                actual,
            } => {
                write!(
                    f,
                    "parallel {rule:?} time of {actual:?}, needs {required:?}"
                )
            }
            Self::BusContention => f.write_str("the chip is selected for reading"),
            Self::PartialWord => f.write_str("CS rose inside a 9-bit word"),
            Self::RandomRamLit => f.write_str("random RAM is lit"),
        }
    }
}
