//! A search of every reachable state of recovery, the power sequencer and panel care together.
//!
//! From each state it makes every call of the async shell, with every fault at every await. No call
//! may break a hardware rule, and from each state success alone must lead to what the user asked for.

extern crate std;

mod module;

use core::{
    cell::RefCell,
    hash::{Hash, Hasher},
    pin::pin,
    task::{Context, Poll, Waker},
    time::Duration,
};
use std::{collections::HashSet, hash::DefaultHasher, println, vec, vec::Vec};

use super::{AsyncDisplay, Display, Guarded};
use crate::{
    Builder, Care, Cared, Error, PowerState, PowerStep, PowerTarget, Progress, Supply,
    care::Saved,
    controller::Register,
    driver::Driver,
    flush::recovery::Screen,
    frame::{DirtyMarks, buffers::Source},
    panel::{Matrix, Profile, Wait},
    power::WaitOwner,
};
use module::{Board, Fault, Module, NOP, Ram, TinyChip, WAIT, Wires};

/// This is longer than every wait, and every period of the policy.
const LONG: Duration = Duration::from_secs(1);
/// This is the smallest byte budget, and less than a resend takes.
const BUDGET: usize = 22;
const FAULTS: [Fault; 4] = [
    Fault::Nack,
    Fault::BrownOut,
    Fault::ErrorAfterDelivery,
    Fault::Cancel,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Call {
    Init,
    Reach(PowerTarget),
    Step(PowerTarget),
    Draw,
    Activity,
    Flush,
    FlushWithin,
    Tend(Duration),
    TendWithin(Duration),
    Invalidate,
    Refresh,
    RefreshStep,
    Blank(bool),
    Contrast,
    Commands,
    Check,
    /// The chip resets unseen while it is known to be lit, and the user then checks it.
    ResetAndCheck,
}

/// Every search makes these calls. Together they reach each phase, each depth and each requester.
const COMMON: &[Call] = &[
    Call::Init,
    Call::Reach(PowerTarget::On),
    Call::Reach(PowerTarget::Off),
    Call::Reach(PowerTarget::Asleep),
    Call::Step(PowerTarget::On),
    Call::Step(PowerTarget::Off),
    Call::Step(PowerTarget::Asleep),
    Call::Activity,
    Call::Flush,
    Call::TendWithin(Duration::ZERO),
    Call::TendWithin(LONG),
];

// The other calls come in groups. Each group multiplies the states, and all at once give too many.
const DRAWING: &[Call] = &[
    Call::Draw,
    Call::FlushWithin,
    Call::Tend(Duration::ZERO),
    Call::Tend(LONG),
];
const REFRESHES: &[Call] = &[Call::Invalidate, Call::Refresh, Call::RefreshStep];
const SETTINGS: &[Call] = &[Call::Contrast, Call::Commands];
const CHECKS: &[Call] = &[
    Call::Blank(true),
    Call::Blank(false),
    Call::Check,
    Call::ResetAndCheck,
];

/// What the user last asked for.
#[derive(Clone, Copy, Debug)]
struct Asked {
    power: Option<PowerTarget>,
    blanked: bool,
}

#[derive(Clone, Debug)]
struct State {
    driver: Driver<TinyChip>,
    care: Saved,
    is_drawn: bool,
    module: Module,
    asked: Asked,
}

struct Bench<'a, const PINS: bool> {
    oled: AsyncDisplay<TinyChip, Wires<'a, PINS>, Cared<DirtyMarks<1, 8>>, Wires<'a, PINS>>,
    board: &'a RefCell<Board>,
    asked: Asked,
}

impl<'a, const PINS: bool> Bench<'a, PINS> {
    fn new(board: &'a RefCell<Board>, policy: Care) -> Self {
        let mut profile = Profile::new(TinyChip, Matrix::<1, 8>);
        for wait in [Wait::LogicSettle, Wait::ResetPulse, Wait::ResetRecovery] {
            profile = profile.wait(wait, Duration::ZERO);
        }
        for wait in [Wait::PanelSettle, Wait::PanelDischarge, Wait::DisplayOn] {
            profile = profile.wait(wait, WAIT);
        }
        let builder = Builder::new(profile.build().unwrap())
            .map_transport(|_| Wires::<PINS>(board))
            .supply(Supply::External)
            .start_up_time(2 * WAIT)
            .dirty_marks()
            .panel_care(policy);
        let built = builder
            .panel_rail(crate::transport::NoChipSelect)
            .build_async();
        let oled = Display {
            driver: built.driver,
            orientation: built.orientation,
            transport: built.transport,
            pins: Wires(board),
            buffer: built.buffer,
        };
        let module = &mut board.borrow_mut().module;
        module.logic_rail = !PINS;
        module.panel_rail = !PINS;
        let asked = Asked {
            power: None,
            blanked: false,
        };
        Self { oled, board, asked }
    }

    fn save(&mut self) -> State {
        self.oled.buffer.collect();
        State {
            driver: self.oled.driver.clone(),
            care: self.oled.buffer.save(),
            is_drawn: self.oled.buffer.marks(0)[0] != 0,
            module: self.board.borrow().module,
            asked: self.asked,
        }
    }

    fn restore(&mut self, state: &State) {
        self.oled.driver = Guarded::new(state.driver.clone());
        self.oled.buffer.restore(state.care);
        self.oled.buffer.marks(0)[0] = state.is_drawn.into();
        self.board.borrow_mut().module = state.module;
        self.asked = state.asked;
    }

    /// Assumes the worst of whatever the driver is going to send, which makes many states one.
    fn assume_the_worst(&mut self) {
        let (chip, module) = (&self.oled.driver.chip, &mut self.board.borrow_mut().module);
        module.registers.awaits_arguments |= chip.is_dirty(Register::Resync);
        module.registers.has_contrast &= !chip.is_dirty(Register::Brightness);
        module.registers.has_init_table &= !chip.is_dirty(Register::Init);
        module.registers.charge_pump_off &= !chip.is_dirty(Register::Init);
        if let WaitOwner::Nobody | WaitOwner::Tend = self.oled.driver.power.wait_owner() {
            module.owed_wait = None;
        }
        if chip.recovery().may_have_lost_power() && !chip.recovery().ram_has_begun() {
            module.ram = Ram::Random;
        }
    }

    fn key(&mut self) -> u64 {
        let hasher = &mut DefaultHasher::new();
        let mut driver = self.oled.driver.clone();
        if !driver.power.will_power_up() {
            driver.chip.hash_state(TinyChip::REGISTERS, hasher);
        }
        driver.power.hash_state(hasher);
        self.oled.buffer.hash_state(hasher);
        (driver.take_activity(), self.oled.buffer.marks(0)[0]).hash(hasher);
        (
            self.asked.power.map(|target| target as u8),
            self.asked.blanked,
        )
            .hash(hasher);
        self.board.borrow().module.hash(hasher);
        hasher.finish()
    }

    /// Makes a call, and drops it if it pends. `Ok(true)` means that it has more to do.
    fn call(&mut self, call: Call) -> Option<Result<bool, Error>> {
        let mut future = pin!(self.run(call));
        match future
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        }
    }

    async fn run(&mut self, call: Call) -> Result<bool, Error> {
        let (oled, board, delay) = (&mut self.oled, self.board, &mut Wires::<PINS>(self.board));
        let may_sleep = oled.driver.power.check_booted().is_ok();
        match call {
            Call::Reach(PowerTarget::Asleep) | Call::Step(PowerTarget::Asleep) if !may_sleep => {}
            Call::Reach(target) | Call::Step(target) => self.asked.power = Some(target),
            Call::Init => self.asked.power = Some(PowerTarget::On),
            Call::TendWithin(_) => _ = self.asked.power.get_or_insert(PowerTarget::On),
            Call::Blank(blanked) => self.asked.blanked = blanked,
            _ => {}
        }
        if let Call::Tend(LONG) | Call::TendWithin(LONG) = call {
            board.borrow_mut().pass_time();
        }
        match call {
            Call::Init => oled.init(delay).await?,
            Call::Reach(PowerTarget::On) => oled.power_on(delay).await?,
            Call::Reach(PowerTarget::Off) => oled.power_off(delay).await?,
            Call::Reach(PowerTarget::Asleep) => oled.sleep(delay).await?,
            Call::Step(target) => {
                // The user waits as `step_power` asked, and no longer.
                if board.borrow().module.owed_wait == Some(target as u8) {
                    board.borrow_mut().pass_time();
                }
                let waits = oled.step_power(target).await? != PowerStep::Done;
                board.borrow_mut().module.owed_wait = waits.then_some(target as u8);
                return Ok(waits);
            }
            Call::Draw => {
                oled.buffer.marks(0)[0] = 1;
                let ram = &mut board.borrow_mut().module.ram;
                if *ram == Ram::Current {
                    *ram = Ram::Stale;
                }
            }
            Call::Activity => oled.note_activity(),
            Call::Flush => oled.flush().await?,
            Call::FlushWithin => return Ok(oled.flush_within(BUDGET).await? == Progress::More),
            Call::Tend(elapsed) => oled.tend(elapsed, delay).await?,
            Call::TendWithin(elapsed) => {
                return Ok(oled.tend_within(elapsed, BUDGET).await? == Progress::More);
            }
            Call::Invalidate => oled.invalidate(),
            Call::Refresh => oled.refresh().await?,
            Call::RefreshStep => _ = oled.refresh_step().await?,
            Call::Blank(blanked) => oled.set_blanked(blanked).await?,
            Call::Contrast => oled.set_brightness(1).await?,
            Call::Commands => oled.send_commands(&[NOP]).await?,
            Call::Check => _ = oled.check_module().await?,
            Call::ResetAndCheck => {
                let is_lit = oled.driver.chip.recovery().screen() == Screen::On;
                if is_lit && oled.power_state() == PowerState::On && !self.asked.blanked {
                    // A check that is dropped or garbled is no better than none.
                    board.borrow_mut().fault = None;
                    // A status bit that has never been seen to work may be taken for stuck.
                    oled.check_module().await?;
                    board.borrow_mut().brown_out();
                    oled.check_module().await?;
                }
            }
        }
        Ok(false)
    }

    /// The rule that has been broken, if there is one.
    fn check_rules(&self) -> Result<(), &'static str> {
        let board = self.board.borrow();
        // On an unreliable bus a resend carries on, and only its follow-up is sure to be whole.
        let will_resend = self.oled.driver.chip.recovery().may_have_lost_power();
        if board.module.registers.display_on && board.module.ram == Ram::Random && !will_resend {
            return Err("random display RAM is lit");
        }
        board.broken_rule.map_or(Ok(()), Err)
    }

    fn is_as_asked(&self) -> bool {
        let (module, state) = (self.board.borrow().module, self.oled.power_state());
        let held = module.registers;
        match self.asked.power {
            Some(PowerTarget::On) => {
                let is_set_up = held.has_init_table && held.charge_pump_off && held.has_contrast;
                let is_loaded = is_set_up && module.ram != Ram::Random;
                state == PowerState::On && is_loaded && held.display_on != self.asked.blanked
            }
            Some(PowerTarget::Asleep) => state == PowerState::Asleep && !held.display_on,
            _ => state == PowerState::Off && !held.display_on && module.logic_rail != PINS,
        }
    }

    /// A superloop that never stops drawing gets what the user asked for. Only idle time at `On`
    /// may put the display to sleep, so the user is active only then, and once before.
    fn check_superloop(&mut self) -> Result<(), &'static str> {
        self.call(Call::Activity);
        for _ in 0..40 {
            if self.oled.power_state() == PowerState::On {
                self.call(Call::Activity);
            }
            if self.asked.power == Some(PowerTarget::Off) {
                self.call(Call::Step(PowerTarget::Off));
            }
            self.call(Call::Draw);
            self.call(Call::TendWithin(LONG));
            self.check_rules()?;
            if self.is_as_asked() {
                return Ok(());
            }
        }
        Err("a superloop never gets there")
    }

    /// The user's last power call and two flushes leave nothing to send.
    fn check_plain_calls(&mut self) -> Result<(), &'static str> {
        let target = self.asked.power.unwrap_or(PowerTarget::Off);
        // A power-off that had given up on the bus reports that once.
        self.call(Call::Reach(target));
        for call in [Call::Reach(target), Call::Flush, Call::Flush] {
            self.call(call);
        }
        self.check_rules()?;
        let is_current = self.board.borrow().module.ram == Ram::Current;
        let is_idle = is_current && !self.oled.driver.chip.recovery().is_resending();
        if self.is_as_asked() && (is_idle || target == PowerTarget::Off) {
            return Ok(());
        }
        Err("plain calls do not get there")
    }
}

/// A call, and the fault that struck it.
type Move = (Call, Option<(u8, Fault)>);

/// Returns the number of states.
fn search<const PINS: bool>(calls: &[Call], faults: &[Fault], policy: Care) -> usize {
    let board = RefCell::default();
    let mut bench = Bench::<PINS>::new(&board, policy);
    let mut seen = HashSet::from([bench.key()]);
    let mut queue = std::collections::VecDeque::from([bench.save()]);
    // Each state's parent, and the move from there.
    let mut origins: Vec<Option<(usize, Move)>> = vec![None];
    let mut index = 0;
    while let Some(state) = queue.pop_front() {
        let fail = |origins: &[Option<(usize, Move)>], why: &str, last: Option<Move>| {
            let path = core::iter::successors(origins[index], |&(parent, _)| origins[parent]);
            let mut moves: Vec<_> = last.into_iter().chain(path.map(|(_, made)| made)).collect();
            moves.reverse();
            panic!("{why}, after {moves:?}");
        };
        for check in [Bench::check_superloop, Bench::check_plain_calls] {
            bench.restore(&state);
            check(&mut bench).unwrap_or_else(|why| fail(&origins, why, None));
        }
        // Returns the number of awaits.
        let mut make = |call, fault| {
            bench.restore(&state);
            board.borrow_mut().fault = fault;
            board.borrow_mut().awaits = 0;
            bench.call(call);
            board.borrow_mut().fault = None;
            let made = (call, fault);
            bench
                .check_rules()
                .unwrap_or_else(|why| fail(&origins, why, Some(made)));
            bench.assume_the_worst();
            if seen.insert(bench.key()) {
                origins.push(Some((index, made)));
                queue.push_back(bench.save());
            }
            board.borrow().awaits
        };
        for &call in COMMON.iter().chain(calls) {
            let awaits = make(call, None);
            for before in 0..awaits {
                for &fault in faults {
                    make(call, Some((before, fault)));
                }
            }
        }
        index += 1;
    }
    println!("{index} states with {calls:?}");
    index
}

const SLEEP: Care = Care::new().sleep_after(LONG);

#[test]
fn every_state_that_brown_outs_reach() {
    assert!(search::<true>(&[], &[Fault::BrownOut], SLEEP) > 1_000);
}

macro_rules! slow_searches {
    ($($name:ident: $pins:literal, $calls:expr, $policy:expr;)+) => {$(
        #[test]
        #[ignore = "takes a minute"]
        fn $name() {
            assert!(search::<$pins>($calls, &FAULTS, $policy) > 100_000);
        }
    )+};
}

slow_searches! {
    every_state_with_no_pins: false, &[], SLEEP;
    every_state_with_drawing: true, DRAWING, SLEEP;
    every_state_with_settings: true, SETTINGS, SLEEP;
    every_state_with_refreshes: true, REFRESHES, SLEEP.refresh_every(LONG);
    every_state_with_checks: true, CHECKS, SLEEP.check_every(LONG);
}
