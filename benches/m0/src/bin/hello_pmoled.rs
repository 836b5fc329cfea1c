//! The README's program, on a named profile.
#![no_std]
#![no_main]

pmoled_m0_bench::size_program!(pmoled::panel::SSD1306_128X64, draw_hello);
pmoled_m0_bench::halt_on_panic!();
