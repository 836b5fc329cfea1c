//! The minimal program.
#![no_std]
#![no_main]

pmoled_m0_bench::size_program!(pmoled::panel::SSD1306_128X64, draw_opaque);
pmoled_m0_bench::forbid_panics!();
