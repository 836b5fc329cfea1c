//! The README's program, in page mode only.
#![no_std]
#![no_main]

pmoled_m0_bench::size_program!(pmoled_m0_bench::PAGE_MODE_ONLY, draw_hello);
pmoled_m0_bench::halt_on_panic!();
