//! The smallest module that has every hardware rule: an init table, a charge pump that must be off,
//! one byte of display RAM, and rails that need waits.

use core::{cell::RefCell, future::pending, time::Duration};

use embedded_hal::{digital::PinState, i2c, spi};

use crate::{
    Error,
    controller::{Commands, Controller, HasLimits, Limits, MatrixController, Register, Settings},
    power::{Switch, Wired},
    transport::{
        AsyncTransport,
        exchange::{Exchange, Outcome},
        wire::{Payload, Release, Role, Wire},
    },
};

pub const NOP: u8 = 0xE3;
const INIT: u8 = 0xC4;
const CHARGE_PUMP_OFF: u8 = 0x8A;
const DISPLAY_OFF: u8 = 0xAE;
const DISPLAY_ON: u8 = 0xAF;
const CONTRAST: u8 = 0x81;
pub const WAIT: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, Debug)]
pub struct TinyChip;

impl TinyChip {
    pub const REGISTERS: &[Register] = {
        use Register::*;
        &[Resync, DisplayOff, Init, Brightness, Pump, DisplayOn]
    };
}

impl Controller for TinyChip {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        out.command(match register {
            Register::Resync => &[NOP],
            Register::DisplayOff if !settings.display_on() => &[DISPLAY_OFF],
            Register::Brightness => &[CONTRAST],
            Register::Pump if settings.is_dark() => &[CHARGE_PUMP_OFF],
            Register::DisplayOn if settings.display_on() => &[DISPLAY_ON],
            _ => &[],
        });
    }

    fn init_command(&self, index: usize) -> Option<&[u8]> {
        (index == 0).then_some(&[INIT])
    }
}

impl HasLimits for TinyChip {
    const LIMITS: Limits = Limits::new(1, 8);
}

impl MatrixController for TinyChip {}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ram {
    #[default]
    Random,
    Stale,
    Current,
}

/// What a reset clears.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Registers {
    pub display_on: bool,
    pub has_init_table: bool,
    pub charge_pump_off: bool,
    pub has_contrast: bool,
    pub awaits_arguments: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Module {
    pub registers: Registers,
    pub ram: Ram,
    pub logic_rail: bool,
    pub panel_rail: bool,
    pub in_reset: bool,
    /// The panel rail has changed, and no time has passed since.
    rail_is_moving: bool,
    /// The target for which `step_power` returned a wait, until time has passed.
    pub owed_wait: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Nack,
    BrownOut,
    ErrorAfterDelivery,
    Cancel,
}

#[derive(Debug, Default)]
pub struct Board {
    pub module: Module,
    /// A fault, and how many transfers and waits come before it.
    pub fault: Option<(u8, Fault)>,
    pub awaits: u8,
    pub broken_rule: Option<&'static str>,
}

impl Board {
    pub fn pass_time(&mut self) {
        self.module.rail_is_moving = false;
        self.module.owed_wait = None;
    }

    pub fn brown_out(&mut self) {
        self.module.registers = Registers::default();
        self.module.ram = Ram::Random;
    }

    fn require(&mut self, holds: bool, rule: &'static str) {
        if !holds {
            self.broken_rule.get_or_insert(rule);
        }
    }

    fn next_fault(&mut self) -> Option<Fault> {
        self.awaits = self.awaits.wrapping_add(1);
        let (before, fault) = self.fault?;
        (before + 1 == self.awaits).then_some(fault)
    }

    fn receive(&mut self, role: Role, first_byte: u8) {
        let (module, held) = (self.module, self.module.registers);
        self.require(
            module.logic_rail && !module.in_reset,
            "traffic with no power",
        );
        let is_nop = role == Role::Command && first_byte == NOP;
        self.require(
            is_nop || !held.awaits_arguments,
            "no NOP after a cut command",
        );
        self.module.registers.awaits_arguments = false;
        match (role, first_byte) {
            (Role::Data, _) => self.module.ram = Ram::Current,
            (_, INIT) => {
                self.require(!held.display_on, "init table with the display on");
                self.module.registers.has_init_table = true;
            }
            (_, CHARGE_PUMP_OFF) => {
                self.require(!held.display_on, "charge pump command with the display on");
                self.module.registers.charge_pump_off = true;
            }
            (_, DISPLAY_ON) => {
                self.require(held.has_init_table, "lit without the init table");
                self.require(held.charge_pump_off, "lit with the charge pump on");
                self.require(module.panel_rail, "lit without the panel rail");
                self.require(!module.rail_is_moving, "lit before the panel rail settled");
                self.module.registers.display_on = true;
            }
            (_, DISPLAY_OFF) => self.module.registers.display_on = false,
            (_, CONTRAST) => self.module.registers.has_contrast = true,
            _ => {}
        }
    }
}

/// The bus, the delay and the pins of a board. With `PINS` false, the rails are always on.
#[derive(Clone, Copy, Debug)]
pub struct Wires<'a, const PINS: bool>(pub &'a RefCell<Board>);

impl<const PINS: bool> Wires<'_, PINS> {
    async fn transfer(self, role: Role, first_byte: Option<u8>) -> Result<(), Error> {
        let fault = self.0.borrow_mut().next_fault();
        {
            let board = &mut *self.0.borrow_mut();
            match (fault, first_byte) {
                (Some(Fault::BrownOut), _) => board.brown_out(),
                (None | Some(Fault::ErrorAfterDelivery), Some(byte)) => board.receive(role, byte),
                (Some(_), Some(_)) if role == Role::Command => {
                    board.module.registers.awaits_arguments = true;
                }
                _ => {}
            }
        }
        let (address, kind) = (0x3C, i2c::ErrorKind::Other);
        match fault {
            None => Ok(()),
            Some(Fault::Cancel) => pending().await,
            Some(Fault::ErrorAfterDelivery) => Err(Error::Spi(spi::ErrorKind::Other)),
            Some(Fault::Nack | Fault::BrownOut) => Err(Error::I2c { address, kind }),
        }
    }
}

impl<const PINS: bool> Wire for Wires<'_, PINS> {
    const OVERHEAD: usize = 2;
    const IS_I2C: bool = true;
}

impl<const PINS: bool> Release for Wires<'_, PINS> {
    type Parts = ();

    fn release(self) {}
}

impl<const PINS: bool> AsyncTransport for Wires<'_, PINS> {
    async fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        self.transfer(payload.role, payload.bytes().first().copied())
            .await
    }

    async fn exchange(&mut self, _: &Exchange) -> Outcome {
        self.transfer(Role::Command, None).await?;
        let is_on = self.0.borrow().module.registers.display_on;
        Ok(Some(if is_on { 0x03 } else { 0x43 }))
    }
}

impl<const PINS: bool> embedded_hal_async::delay::DelayNs for Wires<'_, PINS> {
    async fn delay_ns(&mut self, nanos: u32) {
        if self.0.borrow_mut().next_fault() == Some(Fault::Cancel) {
            pending().await
        }
        if u128::from(nanos) >= WAIT.as_nanos() {
            self.0.borrow_mut().pass_time();
        }
    }
}

impl<const PINS: bool> Switch for Wires<'_, PINS> {
    const WIRED: Wired = Wired {
        reset: PINS,
        logic_rail: PINS,
        panel_rail: PINS,
    };

    fn set_reset(&mut self, level: PinState) -> Result<(), Error> {
        let module = &mut self.0.borrow_mut().module;
        module.in_reset = PINS && level == PinState::Low;
        if module.in_reset {
            module.registers = Registers::default();
        }
        Ok(())
    }

    fn set_logic_rail(&mut self, level: PinState) -> Result<(), Error> {
        let board = &mut *self.0.borrow_mut();
        board.module.logic_rail = !PINS || level == PinState::High;
        if !board.module.logic_rail {
            board.require(!board.module.panel_rail, "VDD off before the panel rail");
            board.require(!board.module.rail_is_moving, "VDD off before the discharge");
            board.brown_out();
        }
        Ok(())
    }

    fn set_panel_rail(&mut self, level: PinState) -> Result<(), Error> {
        let board = &mut *self.0.borrow_mut();
        let is_on = !PINS || level == PinState::High;
        let is_lit = board.module.registers.display_on;
        board.require(is_on || !is_lit, "panel rail off with the display on");
        board.module.rail_is_moving |= is_on != board.module.panel_rail;
        board.module.panel_rail = is_on;
        Ok(())
    }
}
