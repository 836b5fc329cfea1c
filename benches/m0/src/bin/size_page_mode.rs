//! The minimal program, in page mode only.
#![no_std]
#![no_main]

pmoled_m0_bench::size_program!(pmoled_m0_bench::PAGE_MODE_ONLY, draw_opaque);
pmoled_m0_bench::forbid_panics!();
