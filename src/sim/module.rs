//! A module: a chip, the panel wired to it, and how its board is strapped.

use core::time::Duration;

use super::chip::{Chip, Model};
use super::pt6892::Pt6892;
use super::time::{Nanos, nanos};

/// How the panel is wired to the chip's COM pads, or to the SEG pads of SSD1312 and SSD1316.
///
/// Each variant is named after the `DA` argument that gives a correct picture on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wiring {
    /// `DA 02`.
    Sequential,
    /// `DA 12`.
    Alternating,
    /// `DA 22`.
    SequentialSwapped,
    /// `DA 32`.
    AlternatingSwapped,
}

impl Wiring {
    pub(crate) const fn from_argument(argument: u8) -> Self {
        match argument & 0x30 {
            0x00 => Self::Sequential,
            0x10 => Self::Alternating,
            0x20 => Self::SequentialSwapped,
            _ => Self::AlternatingSwapped,
        }
    }

    pub(crate) const fn alternates(self) -> bool {
        matches!(self, Self::Alternating | Self::AlternatingSwapped)
    }

    pub(crate) const fn swaps_halves(self) -> bool {
        matches!(self, Self::SequentialSwapped | Self::AlternatingSwapped)
    }
}

/// How a module answers an I2C read, for [`Module::reads`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reads {
    /// As its chip does: status alone on Solomon chips, and status or RAM on the others.
    #[default]
    Normal,
    /// Every byte read has this value.
    Constant(u8),
    /// The read address is not acknowledged. Writes are.
    Refused,
}

/// Where the panel's high voltage comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supply {
    ChargePump,
    External,
}

/// The source of the power sequence that applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sequence {
    /// No module sheet is known, so the chip's datasheet applies.
    Chip,
    /// The sequence shared by the sheets of the SSD1306 and SH1106 modules.
    SettleBeforeOn,
    Ts012832,
}

/// The hardware that a [`Sim`](super::Sim) simulates.
///
/// ```
/// use pmoled::sim::{Chip, Module};
///
/// const SH1106_72X40: Module =
///     Module::new(Chip::Sh1106, 72, 40).first_column(30).first_com_line(12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Module {
    pub(crate) model: Model,
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) first_column: u8,
    pub(crate) first_com_line: u8,
    pub(crate) wiring: Wiring,
    pub(crate) upright_remapped: bool,
    pub(crate) upright_reversed: bool,
    pub(crate) has_iref_resistor: bool,
    pub(crate) supply: Supply,
    pub(crate) sequence: Sequence,
    /// How long a supervisor holds reset after the supply comes.
    pub(crate) reset_hold: Nanos,
    pub(crate) has_windows: bool,
    /// The rows of display RAM, if the module has fewer than its chip should.
    pub(crate) ram_rows: Option<u8>,
    pub(crate) reads: Reads,
    address_bit: u8,
    translated_address: Option<u8>,
}

impl Module {
    /// The 0.96" EO12864E3-WGU8.
    pub const SSD1306_128X64: Self =
        Self::new(Chip::Ssd1306, 128, 64).sequence(Sequence::SettleBeforeOn);
    /// The 0.91" UN-2832TSWEG02.
    pub const SSD1306_128X32: Self = Self::new(Chip::Ssd1306, 128, 32)
        .wiring(Wiring::Sequential)
        .sequence(Sequence::SettleBeforeOn);
    /// A 96×16 panel, off centre: it starts at column 0 upright and at column 32 when rotated.
    pub const SSD1306_96X16: Self = Self::new(Chip::Ssd1306, 96, 16).wiring(Wiring::Sequential);
    /// A 72×40 panel on an SSD1306B, dim until `AD` selects the internal reference current.
    pub const SSD1306_72X40: Self = Self::new(Chip::Ssd1306B, 72, 40)
        .first_column(28)
        .without_iref_resistor();
    /// A 64×48 panel from column 32.
    pub const SSD1306_64X48: Self = Self::new(Chip::Ssd1306, 64, 48).first_column(32);
    /// A 64×32 panel from column 32.
    pub const SSD1306_64X32: Self = Self::new(Chip::Ssd1306, 64, 32).first_column(32);
    /// The 1.3" OED130-12864W003-C16, from column 2.
    pub const SH1106_128X64: Self = Self::new(Chip::Sh1106, 128, 64)
        .first_column(2)
        .sequence(Sequence::SettleBeforeOn);
    /// The 0.91" TS012832-A04, upright under `A0 C8`.
    pub const SSD1316_128X32: Self = Self::new(Chip::Ssd1316, 128, 32).sequence(Sequence::Ts012832);
    /// A 128×64 panel on an SSD1309, which always has an external supply.
    pub const SSD1309_128X64: Self = Self::new(Chip::Ssd1309, 128, 64);
    /// A 128×64 panel on an SSD1315.
    pub const SSD1315_128X64: Self = Self::new(Chip::Ssd1315, 128, 64);
    /// A panel 64 wide and 128 tall, upright under `A0 C0` with `A8 3F` and `D3 60`.
    pub const SH1107_64X128: Self = Self::new(Chip::Sh1107, 64, 128).first_com_line(32);
    /// A 128×128 panel, upright under `A0 C0`.
    pub const SH1107_128X128: Self = Self::new(Chip::Sh1107, 128, 128);
    /// A panel 80 wide and 128 tall on COM lines 24 to 103, upright under `A0 C0`.
    pub const SH1107_80X128: Self = Self::new(Chip::Sh1107, 80, 128).first_com_line(24);
    /// A panel 64 wide and 160 tall from column 48, upright under `A0 C0`, on an external supply.
    pub const SH1108_64X160: Self = Self::new(Chip::Sh1108, 64, 160).first_com_line(48);
    /// A panel 96 wide and 160 tall from column 32, upright under `A0 C0`, on an external supply.
    pub const SH1108_96X160: Self = Self::new(Chip::Sh1108, 96, 160).first_com_line(32);
    /// A panel 128 wide and 160 tall from column 16, upright under `A0 C0`, on an external supply.
    pub const SH1108_128X160: Self = Self::new(Chip::Sh1108, 128, 160).first_com_line(16);
    /// A 160×160 panel, upright under `A0 C0`, on an external supply.
    pub const SH1108_160X160: Self = Self::new(Chip::Sh1108, 160, 160);
    /// A 2.23" panel from column 4, on COM lines 0 to 31 and an external supply.
    pub const SSD1305_128X32: Self = Self::new(Chip::Ssd1305, 128, 32).first_column(4);
    /// A 128×64 panel from column 2, on an SPD0301 with LS high and an external supply.
    pub const SSD1309_128X64_COLUMN_2: Self = Self::new(Chip::Spd0301, 128, 64).first_column(2);
    /// A 128×64 panel on an SSD1312, upright under `A0 C8`.
    pub const SSD1312_128X64: Self = Self::new(Chip::Ssd1312, 128, 64);
    /// A 128×64 panel on a CH1115, upright under `A0 C0` as in the ER-OLEDM1 modules.
    pub const CH1115_128X64: Self = Self::new(Chip::Ch1115, 128, 64).upright(0xA0, 0xC0);
    /// A 128×64 panel on a CH1116, from column 2.
    pub const CH1116_128X64: Self = Self::new(Chip::Ch1116, 128, 64).first_column(2);

    /// A panel of any size, from column 0 and COM line 0, with [`Wiring::Alternating`], on the
    /// charge pump if the chip has one. SH1108 has an external supply. Pixels beyond the chip's
    /// outputs stay unlit.
    ///
    /// It is upright under `A1 C8`; on SSD1312 and SSD1316 under `A0 C8`, and on SH1107 and SH1108
    /// under `A0 C0`.
    pub const fn new(chip: Chip, width: u8, height: u8) -> Self {
        Self {
            model: Model::Matrix(chip),
            width: width as usize,
            height: height as usize,
            first_column: 0,
            first_com_line: 0,
            wiring: Wiring::Alternating,
            upright_remapped: !(matches!(chip, Chip::Ssd1312 | Chip::Ssd1316)
                || chip.has_swapped_axes()),
            upright_reversed: !chip.has_swapped_axes(),
            has_iref_resistor: true,
            supply: match chip {
                Chip::Ssd1305 | Chip::Ssd1309 | Chip::Spd0301 | Chip::Sh1108 => Supply::External,
                _ => Supply::ChargePump,
            },
            sequence: Sequence::Chip,
            reset_hold: 0,
            has_windows: !matches!(chip, Chip::Ssd1312),
            ram_rows: None,
            reads: Reads::Normal,
            address_bit: 0,
            translated_address: None,
        }
    }

    /// A stand-in for a PT6892 module, on an external supply.
    ///
    /// Its panel shows RAM as it is, and ignores the setters that place a panel: bit `b` of the
    /// byte at `column` and `row` is the pixel `(column, 8 * row + b)`.
    pub const fn pt6892(chip: Pt6892) -> Self {
        let model = Model::Pt6892(chip);
        Self {
            model,
            width: model.columns(),
            height: model.pages() * 8,
            ..Self::new(Chip::Ssd1306, 0, 0).external_supply()
        }
    }

    /// Sets the RAM column at the left edge of the upright panel. On SH1107 and SH1108, the RAM row
    /// at its top.
    pub const fn first_column(mut self, column: u8) -> Self {
        self.first_column = column;
        self
    }

    /// Sets the lowest COM line that the panel uses. With as many rows multiplexed as the panel
    /// has, this is the `D3` offset that it needs under `C8`.
    pub const fn first_com_line(mut self, line: u8) -> Self {
        self.first_com_line = line;
        self
    }

    /// Sets the order of the pads. SH1107, SH1108 and CH1115 have only one.
    pub const fn wiring(mut self, wiring: Wiring) -> Self {
        self.wiring = wiring;
        self
    }

    /// Sets the opcodes under which the picture is upright: `0xA0` or `0xA1`, and `0xC0` or `0xC8`.
    pub const fn upright(mut self, segment_opcode: u8, scan_opcode: u8) -> Self {
        self.upright_remapped = segment_opcode & 0x01 != 0;
        self.upright_reversed = scan_opcode & 0x08 != 0;
        self
    }

    /// Leaves the IREF resistor off the board: the panel is dim without the internal reference.
    pub const fn without_iref_resistor(mut self) -> Self {
        self.has_iref_resistor = false;
        self
    }

    /// Feeds the panel straight from the panel rail, so that it lights without the charge pump.
    pub const fn external_supply(mut self) -> Self {
        self.supply = Supply::External;
        self
    }

    /// Straps SA0 high: the I2C address is 0x3D instead of 0x3C.
    pub const fn alternate_address(mut self) -> Self {
        self.address_bit = 1;
        self
    }

    /// Answers at this 7-bit address alone, whatever SA0 says, as behind an address translator.
    /// A value above 0x7F is no address, so the module then answers none.
    pub const fn i2c_address(mut self, address: u8) -> Self {
        self.translated_address = Some(address);
        self
    }

    /// Adds a supervisor that holds the chip in reset for `hold` each time its supply comes: at
    /// time zero, when [`Line::LogicRail`](super::Line::LogicRail) rises, after a
    /// [`brown_out`](super::Sim::brown_out) and at [`plug_in`](super::Sim::plug_in).
    ///
    /// During that time the chip ignores all traffic and NACKs it. The host cannot know, so that
    /// traffic is no violation, unless the host's own reset or VDD pin forbids it.
    pub const fn late_reset(mut self, hold: Duration) -> Self {
        self.reset_hold = nanos(hold);
        self
    }

    /// Makes a Solomon chip a clone that has only page addressing mode. Other chips are unchanged.
    ///
    /// `20 00` and `20 01` are an [`UndefinedArgument`](super::Violation::UndefinedArgument), and
    /// `21` and `22` a [`WrongAddressingMode`](super::Violation::WrongAddressingMode). They take
    /// their arguments and change nothing. That is an assumption: such modules are reported, but
    /// not how they treat these commands.
    pub const fn page_mode_only(mut self) -> Self {
        self.has_windows = false;
        self
    }

    /// Leaves the module only this many rows of display RAM, as is reported of some 128×32 modules.
    ///
    /// The start line wraps at `rows`. Data for a page beyond them is lost, and is a
    /// [`WritePastRam`](super::Violation::WritePastRam). Both are assumptions, because the report
    /// does not say how such a chip behaves. SH1107, SH1108 and PT6892 ignore this option.
    pub const fn ram_rows(mut self, rows: u8) -> Self {
        if matches!(self.model, Model::Matrix(chip) if !chip.has_swapped_axes()) {
            self.ram_rows = Some(rows);
        }
        self
    }

    /// Sets how the module answers an I2C read. A PT6892 stand-in cannot be read, whatever this
    /// says.
    pub const fn reads(mut self, reads: Reads) -> Self {
        self.reads = reads;
        self
    }

    const fn sequence(mut self, sequence: Sequence) -> Self {
        self.sequence = sequence;
        self
    }

    pub(crate) fn answers_to(&self, address: u8) -> bool {
        if let Some(translated) = self.translated_address {
            return address == translated && address <= 0x7F;
        }
        let base = match self.model {
            Model::Matrix(_) => Some(0x3C),
            Model::Pt6892(chip) => chip.i2c_address,
        };
        base.is_some_and(|base| base | self.address_bit == address)
    }
}
