//! Macros that turn image and font files into constants for the `pmoled` OLED driver.

#![forbid(unsafe_code)]
