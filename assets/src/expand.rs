//! The code that each macro expands to.

use std::{
    panic::{self, AssertUnwindSafe},
    path::Path,
};

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};

use crate::{
    arguments::{self, FontName, Name},
    error::{self, Error},
    file,
    font::{
        Decoration, Font, built_in, load as load_font,
        pack::{self, Packed},
    },
    grid::Grid,
    picture::{self, Frames},
};

pub fn picture(input: TokenStream, frames: Frames) -> syn::Result<TokenStream> {
    let (path, options) =
        (|input: ParseStream<'_>| arguments::picture(input, frames)).parse2(input)?;
    let loaded = report(&path, || {
        picture::load(&file::read(&path.text)?, frames, &options)
    })?;
    let bitmaps = loaded.iter().map(bitmap);
    let value = match frames {
        Frames::First => quote!(#(#bitmaps)*),
        Frames::All => quote!(const { &[#(#bitmaps),*] as &[::pmoled::frame::Bitmap<'static>] }),
    };
    Ok(tracked(&path, value))
}

pub fn font(input: TokenStream) -> syn::Result<TokenStream> {
    match arguments::font.parse2(input)? {
        (FontName::BuiltIn(name), options) => report(&name, || {
            packed_font(&built_in::load(&name.text, &options)?)
        }),
        (FontName::File(path), options) => {
            let value = report(&path, || {
                packed_font(&load_font(&file::read(&path.text)?, &options)?)
            })?;
            Ok(tracked(&path, value))
        }
    }
}

/// Turns a failure into a compile error at the first argument. A decoder that panics on a damaged
/// file is a failure too.
fn report<T>(name: &Name, load: impl FnOnce() -> error::Result<T>) -> syn::Result<T> {
    let loaded = panic::catch_unwind(AssertUnwindSafe(load)).unwrap_or_else(|_| {
        Err(Error::new(
            "the decoder failed, so the file is probably damaged",
            "Copy or export the file again",
        ))
    });
    loaded
        .map_err(|error| syn::Error::new(name.span, format!("cannot use `{}`: {error}", name.text)))
}

/// Makes cargo rebuild the program when the file changes. The unnamed constant takes no flash.
fn tracked(path: &Name, value: TokenStream) -> TokenStream {
    let text = &path.text;
    let path = if Path::new(text).is_absolute() {
        quote!(#text)
    } else {
        quote!(::core::concat!(::core::env!("CARGO_MANIFEST_DIR"), "/", #text))
    };
    quote!({
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        #value
    })
}

fn bitmap(pixels: &Grid<bool>) -> TokenStream {
    let (width, height) = (pixels.width as u16, pixels.height as u16);
    // The compiler handles a byte string far faster than a list of numbers.
    let bytes = Literal::byte_string(&pixels.pages());
    quote!(::pmoled::checked!(::pmoled::frame::Bitmap::new(#width, #height, #bytes)))
}

fn packed_font(font: &Font) -> error::Result<TokenStream> {
    let constructor = match &pack::pack(font)? {
        Packed::Cells {
            width,
            height,
            characters,
            pixels,
        } => {
            let pixels = Literal::byte_string(pixels);
            quote!(from_packed(#width, #height, #characters, #pixels))
        }
        Packed::Ragged(bytes) => {
            let bytes = Literal::byte_string(bytes);
            quote!(from_bytes(#bytes))
        }
    };
    let spacing = font.line.spacing;
    // As in a `MonoFont`, the baseline is the last row of a letter that has no descender.
    let baseline = (font.line.ascent - 1).max(0) as u32;
    let decoration = |Decoration { offset, height }| quote!(#offset, #height);
    let underline = decoration(font.line.underline);
    let strikethrough = decoration(font.line.strikethrough);
    Ok(quote!(const {
        ::pmoled::checked!(::pmoled::frame::PackedFont::#constructor)
            .with_spacing(#spacing)
            .with_baseline(#baseline)
            .with_underline(#underline)
            .with_strikethrough(#strikethrough)
    }))
}

#[cfg(test)]
mod tests;
