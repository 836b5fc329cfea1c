//! Parsing what the user wrote between a macro's parentheses.

use std::collections::BTreeSet;

use proc_macro2::Span;
use syn::{
    Error, Ident, LitBool, LitChar, LitInt, LitStr, Result, Token, bracketed, parenthesized,
    parse::ParseStream, token,
};

use crate::{
    font::Options as FontOptions,
    limits::PICTURE_SIDE,
    picture::{Frames, Options as PictureOptions, Shading, Size},
};

/// The first argument, as it was written.
pub struct Name {
    pub text: String,
    pub span: Span,
}

pub enum FontName {
    File(Name),
    BuiltIn(Name),
}

pub fn picture(input: ParseStream<'_>, frames: Frames) -> Result<(Name, PictureOptions)> {
    let path = path(input)?;
    let mut options = PictureOptions::default();
    let mut threshold = None;
    each_option(input, |name| {
        match name.to_string().as_str() {
            "invert" => options.invert = flag(input)?,
            "dither" => {
                if flag(input)? {
                    options.shading = Shading::Dither;
                }
            }
            "threshold" => threshold = Some((byte(input, "threshold = 100")?, name.span())),
            "fit" => options.fit = Some(size(input, "fit = (128, 64)")?),
            "cell" if frames == Frames::All => options.cell = Some(size(input, "cell = (16, 16)")?),
            _ => {
                return Err(unknown(
                    name,
                    "`invert`, `threshold`, `dither`, `fit` and, for `frames!`, `cell`",
                ));
            }
        }
        Ok(())
    })?;
    if let Some((level, span)) = threshold {
        if matches!(options.shading, Shading::Dither) {
            return Err(Error::new(
                span,
                "`threshold` has no effect with `dither`. Remove one of them.",
            ));
        }
        options.shading = Shading::Threshold(level);
    }
    Ok((path, options))
}

pub fn font(input: ParseStream<'_>) -> Result<(FontName, FontOptions)> {
    let is_built_in = input.peek(Token![::]) || input.peek(Ident) && !input.peek2(Token![!]);
    let font = if is_built_in {
        FontName::BuiltIn(rust_path(input)?)
    } else {
        FontName::File(path(input)?)
    };
    let mut options = FontOptions::default();
    each_option(input, |name| {
        match name.to_string().as_str() {
            "chars" => options.chars = Some(chars(input)?),
            "size" => options.size = Some(byte(input, "size = 16")?),
            _ => return Err(unknown(name, "`chars` and `size`")),
        }
        Ok(())
    })?;
    Ok((font, options))
}

fn path(input: ParseStream<'_>) -> Result<Name> {
    let literal: LitStr = input.parse().map_err(|error| {
        Error::new(
            error.span(),
            "expected the path of a file as a string literal, relative to your Cargo.toml",
        )
    })?;
    Ok(Name {
        text: literal.value(),
        span: literal.span(),
    })
}

fn rust_path(input: ParseStream<'_>) -> Result<Name> {
    input.parse::<Option<Token![::]>>()?;
    let mut last: Ident = input.parse()?;
    let mut text = last.to_string();
    while input.parse::<Option<Token![::]>>()?.is_some() {
        last = input.parse()?;
        text = format!("{text}::{last}");
    }
    Ok(Name {
        text,
        span: last.span(),
    })
}

/// Calls `parse_value` after the name of each option.
fn each_option(
    input: ParseStream<'_>,
    mut parse_value: impl FnMut(&Ident) -> Result<()>,
) -> Result<()> {
    let mut seen = Vec::new();
    while !input.is_empty() {
        input.parse::<Token![,]>()?;
        if input.is_empty() {
            break;
        }
        let name: Ident = input.parse().map_err(|error| {
            Error::new(
                error.span(),
                "expected the name of an option, as in `name = value`",
            )
        })?;
        if seen.contains(&name) {
            return Err(Error::new(
                name.span(),
                format!("`{name}` is given twice. Remove one."),
            ));
        }
        parse_value(&name)?;
        seen.push(name);
    }
    Ok(())
}

fn unknown(name: &Ident, known: &str) -> Error {
    Error::new(
        name.span(),
        format!("`{name}` is not an option of this macro. The options are {known}."),
    )
}

/// An option that is on by its name alone, or that has `= true` or `= false`.
fn flag(input: ParseStream<'_>) -> Result<bool> {
    match input.parse::<Option<Token![=]>>()? {
        Some(_) => Ok(input.parse::<LitBool>()?.value),
        None => Ok(true),
    }
}

/// Parses `=` and a value. Any error gets an example of the correct form.
fn value<T>(input: ParseStream<'_>, example: &str, parse: impl FnOnce() -> Result<T>) -> Result<T> {
    let value = input.parse::<Token![=]>().and_then(|_| parse());
    value.map_err(|error| {
        Error::new(
            error.span(),
            format!("{error}. Write the option as in `{example}`."),
        )
    })
}

fn number(input: ParseStream<'_>, highest: usize) -> Result<usize> {
    let literal: LitInt = input.parse()?;
    let number = literal
        .base10_parse()
        .ok()
        .filter(|number| (1..=highest).contains(number));
    number.ok_or_else(|| {
        Error::new(
            literal.span(),
            format!("expected a number from 1 to {highest}"),
        )
    })
}

fn byte(input: ParseStream<'_>, example: &str) -> Result<u8> {
    value(input, example, || Ok(number(input, u8::MAX.into())? as u8))
}

fn size(input: ParseStream<'_>, example: &str) -> Result<Size> {
    value(input, example, || {
        let pair;
        parenthesized!(pair in input);
        let width = number(&pair, PICTURE_SIDE)?;
        pair.parse::<Token![,]>()?;
        let height = number(&pair, PICTURE_SIDE)?;
        Ok(Size { width, height })
    })
}

/// A string, a character or a range, or a list of those in brackets.
fn chars(input: ParseStream<'_>) -> Result<BTreeSet<char>> {
    value(input, r#"chars = ['0'..='9', ".°C"]"#, || {
        let span = input.span();
        let chars: BTreeSet<char> = if input.peek(token::Bracket) {
            let list;
            bracketed!(list in input);
            list.parse_terminated(some_chars, Token![,])?
                .into_iter()
                .flatten()
                .collect()
        } else {
            some_chars(input)?.into_iter().collect()
        };
        if chars.is_empty() {
            return Err(Error::new(span, "no character is chosen"));
        }
        Ok(chars)
    })
}

fn some_chars(input: ParseStream<'_>) -> Result<Vec<char>> {
    if input.peek(LitStr) {
        return string_chars(&input.parse()?);
    }
    if !input.peek(LitChar) {
        return Err(input.error("expected a string, a character or a range of characters"));
    }
    let first: LitChar = input.parse()?;
    if !input.peek(Token![..]) {
        return Ok(vec![first.value()]);
    }
    input.parse::<Token![..=]>()?;
    range(
        first.value(),
        input.parse::<LitChar>()?.value(),
        first.span(),
    )
}

/// As in `packed_font!`, `\0` and two more characters stand for a range.
fn string_chars(literal: &LitStr) -> Result<Vec<char>> {
    let text = literal.value();
    let mut rest = text.chars();
    let mut chars = Vec::new();
    while let Some(character) = rest.next() {
        if character != '\0' {
            chars.push(character);
        } else if let (Some(first), Some(last)) = (rest.next(), rest.next()) {
            chars.extend(range(first, last, literal.span())?);
        } else {
            return Err(Error::new(
                literal.span(),
                r"`\0` starts a range, so two characters must follow it",
            ));
        }
    }
    Ok(chars)
}

fn range(first: char, last: char, span: Span) -> Result<Vec<char>> {
    if first > last {
        return Err(Error::new(
            span,
            format!("the range from {first:?} to {last:?} runs backwards"),
        ));
    }
    Ok((first..=last).collect())
}
