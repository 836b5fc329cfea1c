//! Counting instructions and stack under QEMU.

use core::arch::asm;

/// The nRF51's TIMER0 and its registers.
const TIMER: usize = 0x4000_8000;
const START: usize = 0x000;
const CAPTURE: usize = 0x040;
const BIT_MODE: usize = 0x508;
const PRESCALER: usize = 0x510;
const CAPTURED: usize = 0x540;

fn register(offset: usize) -> *mut u32 {
    (TIMER + offset) as *mut u32
}

fn ticks() -> u32 {
    // SAFETY: these are the timer's registers, and nothing else uses it.
    unsafe {
        register(CAPTURE).write_volatile(1);
        register(CAPTURED).read_volatile()
    }
}

/// Runs the timer at 16 MHz and 32 bits, and checks it against a loop of known length.
pub fn start() {
    // SAFETY: as in `ticks`.
    unsafe {
        register(BIT_MODE).write_volatile(3);
        register(PRESCALER).write_volatile(0);
        register(START).write_volatile(1);
    }
    // SAFETY: counts a register down, and touches nothing else.
    let counted = instructions(|| unsafe {
        asm!("2: subs {0}, #1", "bne 2b", inout(reg) 500_000 => _);
    });
    assert!(
        counted.abs_diff(1_000_000) < 50,
        "QEMU needs `-icount shift=6`"
    );
}

/// Under `-icount shift=6` an instruction takes 64 ns, and a tick takes 62.5.
#[inline(never)]
pub fn instructions(work: impl FnOnce()) -> u32 {
    let before = ticks();
    work();
    (u64::from(ticks() - before) * 125 / 128) as u32
}

/// The bytes of stack that `work` writes to.
#[inline(never)]
pub fn stack(work: &mut dyn FnMut()) -> u32 {
    const PAINT: u32 = 0xC5A3_5AC3;
    const WORDS: usize = 512;
    let top = cortex_m::register::msp::read() as *mut u32;
    let word = |depth: usize| top.wrapping_sub(depth);
    for depth in 1..=WORDS {
        // SAFETY: this is free stack, and no interrupt is enabled.
        unsafe { word(depth).write_volatile(PAINT) };
    }
    work();
    let mut depth = WORDS;
    // SAFETY: as above.
    while depth > 0 && unsafe { word(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    4 * depth as u32
}
