//! Implements `Oled` or `AsyncOled` by passing each call on, for a wrapper to its `Deref` target.

/// The methods of `Oled` or `AsyncOled` that `$display` has under the same name. That leaves out
/// `set_display_on`.
macro_rules! forward_calls {
    ($display:ty, $delay:path, $result:ty) => {
        fn init(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::init(self, delay)
        }

        fn flush(&mut self) -> $result {
            <$display>::flush(self)
        }

        fn set_brightness(&mut self, level: u8) -> $result {
            <$display>::set_brightness(self, level)
        }

        fn power_on(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::power_on(self, delay)
        }

        fn power_off(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::power_off(self, delay)
        }

        fn sleep(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::sleep(self, delay)
        }

        fn wake(&mut self, delay: &mut impl $delay) -> $result {
            <$display>::wake(self, delay)
        }
    };
}
pub(super) use forward_calls;
