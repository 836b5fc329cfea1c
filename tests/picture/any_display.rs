//! Code that takes any display.
