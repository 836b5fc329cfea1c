use png::{BitDepth, BlendOp, ColorType, DisposeOp, Encoder, Info, chunk};

use super::{ART, Frames, Options, assert_refused, grid, lit, load, pack_bits, shown};

const FORMS: [(ColorType, &[u8]); 5] = [
    (ColorType::Grayscale, &[1, 2, 4, 8, 16]),
    (ColorType::Indexed, &[1, 2, 4, 8]),
    (ColorType::GrayscaleAlpha, &[8, 16]),
    (ColorType::Rgb, &[8, 16]),
    (ColorType::Rgba, &[8, 16]),
];
/// The first column, first row, column step and row step of each pass of Adam7.
const PASSES: [[usize; 4]; 7] = [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
];

fn info(color: ColorType, depth: u8) -> Info<'static> {
    let art = lit(ART);
    let mut info = Info::with_size(art.width as u32, art.height as u32);
    info.color_type = color;
    info.bit_depth = BitDepth::from_u8(depth).unwrap();
    info
}

/// Writes `ART` with these samples. The encoder cannot interlace, so this makes the data chunk.
fn file(info: Info<'_>, lit_samples: &[u32], dark_samples: &[u32]) -> Vec<u8> {
    let art = lit(ART);
    let passes: &[_] = if info.interlaced {
        &PASSES
    } else {
        &[[0, 0, 1, 1]]
    };
    let mut rows = Vec::new();
    for &[left, top, column_step, row_step] in passes {
        for y in (top..art.height).step_by(row_step) {
            let pixels = art.row(y)[left..].iter().step_by(column_step);
            let samples = pixels.flat_map(|&lit| if lit { lit_samples } else { dark_samples });
            rows.push(0);
            rows.extend(pack_bits(samples.copied(), info.bit_depth as u32));
        }
    }
    let mut bytes = Vec::new();
    let mut writer = Encoder::with_info(&mut bytes, info)
        .unwrap()
        .write_header()
        .unwrap();
    writer
        .write_chunk(
            chunk::IDAT,
            &miniz_oxide::deflate::compress_to_vec_zlib(&rows, 1),
        )
        .unwrap();
    drop(writer);
    bytes
}

pub fn rgba(width: usize, pixels: &[[u8; 4]]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, width as u32, (pixels.len() / width) as u32);
    encoder.set_color(ColorType::Rgba);
    encoder
        .write_header()
        .unwrap()
        .write_image_data(pixels.as_flattened())
        .unwrap();
    bytes
}

/// The art of a patch has `#` for white, `.` for black and `_` for transparent.
type Patch = (&'static str, u32, BlendOp, DisposeOp);

fn animation(depth: BitDepth, fallback: Option<&'static str>, patches: &[Patch]) -> Vec<u8> {
    let data = |art| {
        let samples = grid(art)
            .pixels
            .into_iter()
            .flat_map(|pixel| [pixel != '.', pixel != '_']);
        pack_bits(
            samples.map(|is_full| if is_full { 0xFFFF } else { 0 }),
            depth as u32,
        )
    };
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, patches[0].0.len() as u32, 1);
    encoder.set_color(ColorType::GrayscaleAlpha);
    encoder.set_depth(depth);
    encoder.set_animated(patches.len() as u32, 0).unwrap();
    encoder.set_sep_def_img(fallback.is_some()).unwrap();
    let mut writer = encoder.write_header().unwrap();
    if let Some(art) = fallback {
        writer.write_image_data(&data(art)).unwrap();
    }
    for &(art, left, blend, disposal) in patches {
        writer.reset_frame_position().unwrap();
        writer.set_frame_dimension(art.len() as u32, 1).unwrap();
        writer.set_frame_position(left, 0).unwrap();
        writer.set_blend_op(blend).unwrap();
        writer.set_dispose_op(disposal).unwrap();
        writer.write_image_data(&data(art)).unwrap();
    }
    writer.finish().unwrap();
    bytes
}

const PATCHES: [Patch; 5] = [
    ("####..", 0, BlendOp::Source, DisposeOp::None),
    ("_#", 3, BlendOp::Over, DisposeOp::Background),
    (".", 0, BlendOp::Over, DisposeOp::Previous),
    ("_", 1, BlendOp::Source, DisposeOp::None),
    ("#", 5, BlendOp::Over, DisposeOp::None),
];

pub fn samples() -> Vec<Vec<u8>> {
    vec![
        file(info(ColorType::Grayscale, 1), &[1], &[0]),
        animation(BitDepth::Eight, None, &PATCHES[..2]),
    ]
}

#[test]
fn every_colour_type_and_depth_reads_the_same_plain_or_interlaced() {
    for (color, depths) in FORMS {
        for (&depth, interlaced) in depths
            .iter()
            .flat_map(|depth| [(depth, false), (depth, true)])
        {
            let mut info = info(color, depth);
            info.interlaced = interlaced;
            let full = (1 << depth) - 1;
            // These are the two values next to the middle.
            let (light, dark) = (full / 2 + 1, full / 2);
            let file = match color {
                ColorType::Grayscale => file(info, &[light], &[dark]),
                ColorType::GrayscaleAlpha => file(info, &[light, full], &[dark, full]),
                ColorType::Rgb => file(info, &[full, full, 0], &[0, 0, full]),
                ColorType::Rgba => file(info, &[0, full, 0, full], &[full, 0, 0, full]),
                ColorType::Indexed => {
                    info.palette = Some(vec![255, 255, 255, 0, 0, 0].into());
                    file(info, &[0], &[1])
                }
            };
            assert_eq!(shown(&file), [ART], "{color:?}, {depth} bits, {interlaced}");
        }
    }
}

#[test]
fn a_transparency_chunk_makes_a_black_icon_lit() {
    let mut palette = info(ColorType::Indexed, 2);
    palette.palette = Some(vec![255, 255, 255, 0, 0, 0].into());
    palette.trns = Some(vec![0].into());
    assert_eq!(shown(&file(palette, &[1], &[0])), [ART]);

    let mut grey = info(ColorType::Grayscale, 4);
    grey.trns = Some(vec![0, 15].into());
    assert_eq!(shown(&file(grey, &[0], &[15])), [ART]);

    let mut rgb = info(ColorType::Rgb, 16);
    rgb.trns = Some(vec![255; 6].into());
    assert_eq!(shown(&file(rgb, &[0; 3], &[0xFFFF; 3])), [ART]);
}

#[test]
fn an_animation_is_composed_and_its_fallback_image_is_skipped() {
    for depth in [BitDepth::Eight, BitDepth::Sixteen] {
        for fallback in [None, Some("#.#.#.")] {
            let file = animation(depth, fallback, &PATCHES);
            assert_eq!(
                shown(&file),
                ["####..", "#####.", ".##...", "#.#...", "#.#..#"]
            );
            assert_eq!(
                load(&file, Frames::First, &Options::default()).unwrap(),
                [lit("####..")]
            );
        }
    }
}

#[test]
fn the_header_alone_shows_that_a_file_is_too_large() {
    let header = |width, height, frames: u32| {
        let mut bytes = Vec::new();
        let mut writer = Encoder::new(&mut bytes, width, height)
            .write_header()
            .unwrap();
        writer
            .write_chunk(chunk::acTL, &[frames.to_be_bytes(), [0; 4]].concat())
            .unwrap();
        writer.write_chunk(chunk::IDAT, &[0]).unwrap();
        drop(writer);
        bytes
    };
    assert_refused(
        &header(16_385, 1, 1),
        "16385x1 pixels, and the limit is 16384",
    );
    assert_refused(&header(16_384, 16_384, 1), "the limit is 100000000");
    assert_refused(&header(8, 8, 10_001), "more than 10000 frames");
    assert_refused(&header(1000, 1000, 101), "101000000 pixels in all");
}
