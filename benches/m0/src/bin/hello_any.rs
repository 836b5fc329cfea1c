//! The README's program.
#![no_std]
#![no_main]

pmoled_m0_bench::size_program!(pmoled::panel::ANY_128X64, draw_hello);
pmoled_m0_bench::halt_on_panic!();
