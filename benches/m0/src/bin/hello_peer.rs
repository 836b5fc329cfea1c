//! The README's program, on the `ssd1306` crate.
#![no_std]
#![no_main]

pmoled_m0_bench::size_program!(peer, draw_hello);
pmoled_m0_bench::halt_on_panic!();
