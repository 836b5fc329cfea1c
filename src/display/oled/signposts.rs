//! Compile errors that say what to call instead of another driver's method.
//!
//! Without these, rustc suggests the most similar name, such as `set_all_on` for `set_display_on`.
//! Each name here is a method whose bound never holds, so rustc prints the bound's message. Unlike
//! a real method, such a method does not hide a trait's method of the same name.

use crate::Display;

macro_rules! signposts {
    ($($bound:ident: $($method:ident)+ => $cure:literal;)+) => {$(
        #[diagnostic::on_unimplemented(message = $cure)]
        // Through a reference, or if an imported trait has such a method, rustc prints only the
        // bound's name. So the name gives the cure too.
        #[allow(non_camel_case_types)]
        pub trait $bound {}

        #[doc(hidden)]
        impl<C, T, B, P, M> Display<C, T, B, P, M>
        where
            Self: $bound,
        {
            $(pub fn $method(&self) {})+
        }
    )+};
}

signposts! {
    call_set_blanked_with_the_opposite_value: set_display_on display_on =>
        "call `set_blanked(!on)`, or `set_display_on(on)` from `pmoled::Oled` or `AsyncOled`";
    import_Oled_or_AsyncOled: set_pixel clear_buffer =>
        "import `pmoled::Oled` or `AsyncOled`, which every display with a framebuffer implements";
    call_set_brightness_instead: set_contrast => "call `set_brightness(level)`";
    call_size_or_console_size_instead: dimensions get_dimensions =>
        "call `size()`, from `embedded_graphics::prelude`, or `console_size()` on a console";
    call_rotation_instead: get_rotation => "call `rotation()`";
    call_cursor_instead: position get_position => "call `cursor()`, on a console";
    call_set_cursor_instead: set_position => "call `set_cursor(column, line)`, on a console";
    print_with_the_write_macro: print_char => "call `write!(oled, ..)`, on a console";
    draw_on_the_canvas_and_flush: bounded_draw set_draw_area set_column set_row =>
        "draw with `canvas().blit(..)` or `canvas().page_mut(..)`; `flush()` finds what changed";
    blit_on_the_canvas_and_flush_or_call_draw_bands_in: draw =>
        "copy the bytes with `canvas().blit(..)`, then `flush()`; on a banded display, call `draw_bands_in`";
    call_clear_console_or_clear_buffer_instead: clear =>
        "call `clear_console()` on a console, or `clear_buffer()` from `pmoled::Oled` on a framebuffer";
}
