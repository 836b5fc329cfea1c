//! The person or program that looks at the screen.

use core::fmt;

use super::paper::Paper;

/// A person at a terminal, or the simulator.
pub trait Owner {
    /// Prints. The name lets `write!` call it.
    fn write_fmt(&mut self, text: fmt::Arguments<'_>);

    /// Waits for the answer to the question that was just printed, and ends its line.
    fn sees(&mut self, sight: Sight<'_>) -> bool;
}

/// A question in exact terms, for an owner that cannot read.
#[derive(Clone, Copy)]
#[allow(dead_code, reason = "a person needs only the printed question")]
pub enum Sight<'a> {
    Picture(&'a Paper),
    UpsideDown(&'a Paper),
    /// Lit, and not this picture.
    Spoiled(&'a Paper),
    /// Dimmer than at the last question.
    Dimmer(&'a Paper),
    /// Brighter than at the last question.
    Brighter(&'a Paper),
    Dark,
    SlidingSideways(&'a Paper),
    SlidingLeft(&'a Paper),
}
