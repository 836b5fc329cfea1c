//! The README's program.
#![no_std]
#![no_main]

use pmoled::{Builder, panel::ANY_128X64};
use pmoled_m0_bench::{NoDelay, Sink};

pmoled_m0_bench::size_program!(
    Builder::new(ANY_128X64).i2c(Sink).build(),
    init(&mut NoDelay),
    draw_hello
);
pmoled_m0_bench::halt_on_panic!();
