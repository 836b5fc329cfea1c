//! Any display, whatever its chip, bus, buffer and pins.
