//! Hides a display's type behind [`Oled`], so that each test is compiled once.

use std::{any::Any, cell::Cell, pin::Pin, time::Duration};

use pmoled::{Care, Error, Health, PixelShift, PowerState, sim::Sim};

use super::{Model, Op, op::Family};

/// Resolves to whether the call has more to do. A blocking one never pends.
pub type Call<'a> = Pin<Box<dyn Future<Output = Result<bool, Error>> + 'a>>;
type Handler<D> = (
    Family,
    for<'a> fn(&'a mut D, Op, &'a Sim, &'a Model) -> Call<'a>,
);

pub const DIM_SECONDS: u64 = 10;
pub const DIM_LEVEL: u8 = 0x10;
pub const DIM_FULLY_SECONDS: u64 = 15;
pub const SLEEP_SECONDS: u64 = 20;
pub const CARE: Care = Care::new()
    .dim_after(Duration::from_secs(DIM_SECONDS), DIM_LEVEL)
    .dim_fully_after(Duration::from_secs(DIM_FULLY_SECONDS))
    .sleep_after(Duration::from_secs(SLEEP_SECONDS))
    .shift_every(Duration::from_secs(7), PixelShift::One)
    .refresh_every(Duration::from_secs(15))
    .check_every(Duration::from_secs(9))
    .ignore_drawing();

/// Enough for any bus, with the policy's check.
const SUPERLOOP_BYTES: usize = 64;

pub trait Oled {
    fn call<'a>(&'a mut self, op: Op, sim: &'a Sim, model: &'a Model) -> Call<'a>;
    fn offers(&self, op: Op) -> bool;
    /// For calls that compile, but that the chip refuses.
    fn withhold(&mut self, family: Family);
    fn power_state(&self) -> PowerState;
    fn brightness(&self) -> u8;
}

pub struct Erased<D> {
    /// Empty only once dropped.
    pub display: Option<D>,
    pub query: fn(&D) -> (PowerState, u8),
    pub release: fn(D),
    pub handlers: Vec<Handler<D>>,
}

impl<D> Drop for Erased<D> {
    fn drop(&mut self) {
        self.display.take().into_iter().for_each(self.release);
    }
}

thread_local! {
    /// The buffer of the last display dropped. Leaking one per case would add up to gigabytes.
    static RETURNED: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
    /// The answer of the last `Op::Check`.
    pub static HEALTH: Cell<Option<Health>> = const { Cell::new(None) };
}

/// Gives a buffer a static lifetime, in the place of an earlier loan if one has been returned.
pub fn lend<B: 'static>(buffer: B) -> &'static mut B {
    match RETURNED
        .take()
        .map(<Box<dyn Any>>::downcast::<&'static mut B>)
    {
        Some(Ok(place)) => {
            **place = buffer;
            *place
        }
        _ => Box::leak(Box::new(buffer)),
    }
}

pub fn take_back(buffer: Box<dyn Any>) {
    RETURNED.set(Some(buffer));
}

impl<D> Oled for Erased<D> {
    fn call<'a>(&'a mut self, op: Op, sim: &'a Sim, model: &'a Model) -> Call<'a> {
        let handler = self
            .handlers
            .iter()
            .find(|(family, _)| *family == op.family());
        let (_, handler) = handler.expect("a call that this display has");
        handler(self.display.as_mut().unwrap(), op, sim, model)
    }

    fn offers(&self, op: Op) -> bool {
        self.handlers
            .iter()
            .any(|(family, _)| *family == op.family())
    }

    fn withhold(&mut self, family: Family) {
        self.handlers.retain(|(offered, _)| *offered != family);
    }

    fn power_state(&self) -> PowerState {
        (self.query)(self.display.as_ref().unwrap()).0
    }

    fn brightness(&self) -> u8 {
        (self.query)(self.display.as_ref().unwrap()).1
    }
}

/// Builds a display in the `blocking` or `asynch` shell, with the named families of calls.
macro_rules! erase {
    (@build blocking $builder:expr) => { $builder.build() };
    (@build asynch $builder:expr) => { $builder.build_async() };
    ($shell:ident, $builder:expr, $($family:ident)+) => {
        Box::new($crate::support::shell::Erased {
            display: Some($crate::support::shell::erase!(@build $shell $builder)),
            release: |oled| $crate::support::shell::take_back(Box::new(oled.release().buffer)),
            query: |oled| (oled.power_state(), oled.brightness()),
            handlers: vec![$($crate::support::shell::$shell::$family()),+],
        }) as Box<dyn $crate::support::shell::Oled>
    };
}
pub(crate) use erase;

/// Defines the function that hands out one family's calls.
macro_rules! family {
    ($name:ident: $family:ident, [$($generics:tt)*] $buffer:ty, [$($bounds:tt)*],
     |$oled:pat_param, $sim:pat_param, $model:pat_param| $($op:pat => $call:expr),+ $(,)?) => {
        pub fn $name<C, T, P, $($generics)*>() -> Handler<Display<C, T, $buffer, P, Mode>>
        where
            C: Controller,
            T: Bus,
            P: PowerPins,
            $($bounds)*
        {
            (Family::$family, |$oled, op, $sim, $model| {
                Box::pin(async move {
                    match op {
                        $($op => Ok(More::more($call)),)+
                        _ => unreachable!(),
                    }
                })
            })
        }
    };
}

trait More {
    fn more(self) -> bool;
}

impl More for () {
    fn more(self) -> bool {
        false
    }
}

impl More for bool {
    fn more(self) -> bool {
        self
    }
}

macro_rules! shell {
    ($name:ident, $mode:ident, $bus:ident, $($wait:tt)*) => {
        #[allow(dead_code, reason = "a family may be used in only one shell")]
        pub mod $name {
            use embedded_graphics::prelude::*;
            use pmoled::{
                Cared, Display, FadeRate, PowerPins, PowerStep, Progress, Scroll, ScrollDirection,
                controller::{Controller, Fades, FadesIn, MatrixController, Scrolls, Zooms},
                frame::{Bands, Buffer, Console, Icons, Picture, Retained, Rotatable, SupportedSize},
                panel::Matrix,
                transport::$bus as Bus,
                $mode as Mode,
            };

            use super::*;
            use crate::support::examples::icons_in;

            family!(power: Power, [B] B, [B: Buffer], |oled, sim, _|
                Op::Init => oled.init(&mut sim.delay())$($wait)*?,
                Op::PowerOn => oled.power_on(&mut sim.delay())$($wait)*?,
                Op::PowerOff => oled.power_off(&mut sim.delay())$($wait)*?,
            );
            family!(control: Control, [B] B, [B: Buffer], |oled, sim, _|
                Op::Sleep => oled.sleep(&mut sim.delay())$($wait)*?,
                Op::Wake => oled.wake(&mut sim.delay())$($wait)*?,
                Op::Reset => oled.reset(&mut sim.delay())$($wait)*?,
                op @ (Op::Step(target) | Op::Nudge(target)) => {
                    let step = oled.step_power(target)$($wait)*?;
                    if let (Op::Step(_), PowerStep::Wait(time)) = (op, step) {
                        sim.advance(time);
                    }
                    step != PowerStep::Done
                },
                Op::Invalidate => oled.invalidate(),
                Op::Attach => oled.attach()?,
                Op::Brightness(level) => oled.set_brightness(level)$($wait)*?,
                Op::Blank(on) => oled.set_blanked(on)$($wait)*?,
                Op::Raw(bytes) => oled.send_commands(bytes)$($wait)*?,
                Op::Check => HEALTH.set(Some(oled.check_module()$($wait)*?)),
            );
            family!(pixels: Draw, [B] B, [B: Picture], |oled, _, _|
                Op::Draw(stroke) => oled.fill_solid(&stroke.area, stroke.color())?,
                Op::Clear => oled.clear(false.into())?,
            );
            family!(hint: Hint, [B] B, [B: Picture, C: MatrixController], |oled, _, model|
                Op::Glide { hint, .. } => {
                    oled.clear(false.into())?;
                    model.paint(oled)?;
                    oled.hint_scroll(hint)
                },
            );
            family!(icons: Draw, [const W: usize, const H: usize] Icons<W, H>,
                [Matrix<W, H>: SupportedSize], |oled, _, _|
                Op::Draw(stroke) => match stroke.lit {
                    true => oled.set_icons(icons_in(stroke.area))?,
                    false => oled.clear_icons(icons_in(stroke.area))?,
                },
                Op::Clear => oled.clear_all_icons(),
            );
            family!(text: Draw, [const W: usize, const H: usize] Console<W, H, 5, 3>,
                [Matrix<W, H>: SupportedSize], |oled, _, _|
                Op::Draw(stroke) => write!(oled, "\n{}", stroke.text())$($wait)*?,
                Op::Clear => oled.clear_console(),
            );
            // The model keeps the picture of a banded display.
            family!(unbuffered: Draw, [B] B, [B: Buffer], |_, _, _| Op::Draw(_) | Op::Clear => false);
            family!(bands: Flush, [const W: usize, const H: usize] Bands<W, H>,
                [Matrix<W, H>: SupportedSize], |oled, _, model|
                op @ (Op::Flush | Op::Refresh) => {
                    if op == Op::Refresh {
                        oled.invalidate();
                    }
                    oled.draw_bands(|canvas| model.paint(canvas))$($wait)*?
                },
            );
            family!(flush: Flush, [B] B, [B: Retained], |oled, _, _|
                Op::Flush => oled.flush()$($wait)*?,
                Op::Refresh => oled.refresh()$($wait)*?,
            );
            family!(partial: Partial, [B] B, [B: Retained], |oled, _, _|
                Op::FlushWithin(bytes) => oled.flush_within(bytes)$($wait)*? == Progress::More,
                Op::RefreshStep => oled.refresh_step()$($wait)*? == Progress::More,
            );
            family!(matrix: Matrix, [B] B, [B: Buffer, C: MatrixController], |oled, _, _|
                Op::Invert(on) => oled.set_inverted(on)$($wait)*?,
                Op::AllOn(on) => oled.set_all_on(on)$($wait)*?,
                Op::Precharge(code) => oled.set_precharge(code)$($wait)*?,
                Op::Vcomh(code) => oled.set_vcomh(code)$($wait)*?,
                Op::Dim(on) => oled.set_dimmed(on)$($wait)*?,
            );
            family!(turn: Turn, [B] B, [B: Buffer<Inner: Rotatable>, C: MatrixController], |oled, _, _|
                Op::Rotate(rotation) => oled.set_rotation(rotation),
                Op::Mirror(mirror) => oled.set_mirror(mirror),
            );
            family!(start_line: StartLine, [B] B,
                [B: Buffer<Inner: pmoled::frame::Surface>, C: MatrixController], |oled, _, _|
                Op::StartLine(line) => oled.set_start_line(line)$($wait)*?,
            );
            family!(scroll: Scroll, [B] B, [B: Picture, C: Scrolls], |oled, _, _|
                Op::Scroll { diagonal } => oled.start_scroll(match diagonal {
                    true => Scroll::diagonal(ScrollDirection::Right, 1),
                    false => Scroll::horizontal(ScrollDirection::Left),
                })$($wait)*?,
                Op::StopScroll => oled.stop_scroll()$($wait)*?,
            );
            family!(fade: Fade, [B] B, [B: Buffer, C: Fades], |oled, _, _|
                Op::FadeOut => oled.fade_out(FadeRate::SLOWEST)$($wait)*?,
                Op::Blink => oled.blink(FadeRate::FASTEST)$($wait)*?,
                Op::StopFade => oled.stop_fade()$($wait)*?,
            );
            family!(fade_in: FadeIn, [B] B, [B: Buffer, C: FadesIn], |oled, _, _|
                Op::FadeIn => oled.fade_in(FadeRate::FASTEST)$($wait)*?,
            );
            family!(zoom: Zoom, [B] B, [B: Buffer, C: Zooms], |oled, _, _|
                Op::Zoom(on) => oled.set_zoomed(on)$($wait)*?,
            );
            family!(tend: Tend, [B] Cared<B>, [B: Retained], |oled, sim, _|
                Op::Tend { seconds, active } => {
                    if active {
                        oled.note_activity();
                    }
                    oled.tend(Duration::from_secs(seconds), &mut sim.delay())$($wait)*?
                },
                Op::TendWithin { millis, bytes } => {
                    let elapsed = Duration::from_millis(millis);
                    sim.advance(elapsed);
                    oled.tend_within(elapsed, bytes)$($wait)*? == Progress::More
                },
                Op::Superloop { seconds, active } => {
                    if active {
                        oled.note_activity();
                    }
                    let mut elapsed = Duration::from_secs(seconds);
                    sim.advance(elapsed);
                    let mut before = sim.wire_bytes();
                    for calls in 0.. {
                        assert!(calls < 1000, "`tend_within` never ends");
                        if oled.tend_within(elapsed, SUPERLOOP_BYTES)$($wait)*? == Progress::Done {
                            break;
                        }
                        // Time passes only in waits, so that all of them add up to less than a second.
                        let is_waiting = std::mem::replace(&mut before, sim.wire_bytes()) == before;
                        elapsed = Duration::from_millis(if is_waiting { 20 } else { 0 });
                        sim.advance(elapsed);
                    }
                },
            );
        }
    };
}

shell!(blocking, Blocking, Transport,);
shell!(asynch, Async, AsyncTransport, .await);
