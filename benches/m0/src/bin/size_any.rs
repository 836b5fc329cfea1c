//! The minimal program, for any module.
#![no_std]
#![no_main]

pmoled_m0_bench::size_program!(pmoled::panel::ANY_128X64, draw_opaque);
pmoled_m0_bench::forbid_panics!();
