//! Animations of the panel, decoded again.

use std::io::{Cursor, ErrorKind};
use std::time::Duration;

use pmoled::sim::{Animation, Chip, Glass, Module, Sim};

use crate::support::*;

const TICK: Duration = Duration::from_millis(40);

/// Each frame as a viewer shows it, in RGB, and for how long.
fn play(file: &[u8]) -> Vec<(Vec<[u8; 3]>, Duration)> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::ALPHA);
    let mut reader = decoder.read_info().unwrap();
    let (width, height) = reader.info().size();
    let film = reader.info().animation_control;
    assert!(film.is_none_or(|film| film.num_plays == 0), "it must loop");
    let mut screen = vec![[0; 3]; (width * height) as usize];
    let mut rgba = vec![0; screen.len() * 4];
    let frames = (0..film.map_or(1, |film| film.num_frames)).map(|_| {
        let patch = reader.next_frame(&mut rgba).unwrap();
        let control = reader.info().frame_control.unwrap_or_default();
        assert_eq!(control.dispose_op, png::DisposeOp::None);
        for (index, pixel) in (0..patch.width * patch.height).zip(rgba.chunks(4)) {
            let x = control.x_offset + index % patch.width;
            let y = control.y_offset + index / patch.width;
            if pixel[3] != 0 || control.blend_op == png::BlendOp::Source {
                screen[(y * width + x) as usize] = [pixel[0], pixel[1], pixel[2]];
            }
        }
        let shown = Duration::from_secs(control.delay_num.into()) / control.delay_den.into();
        (screen.clone(), shown)
    });
    frames.collect()
}

fn still(glass: &Glass, scale: u32) -> Vec<[u8; 3]> {
    play(&glass.to_png(scale).unwrap()).remove(0).0
}

fn tiny(columns: [u8; 7], contrast: u8) -> Glass {
    let sim = Sim::new(Module::new(Chip::Sh1107, 7, 5));
    write_at(&sim, 0, 0, &columns);
    command(&sim, &[0x81, contrast, 0xAF]);
    sim.glass()
}

fn film(pictures: &[Glass]) -> Animation {
    let mut film = Animation::new();
    pictures
        .iter()
        .for_each(|glass| film.push(glass.clone(), TICK));
    film
}

#[test]
fn every_frame_looks_like_its_still() {
    // Few levels of brightness fit in four bits, and many need eight.
    for contrasts in [2, 20] {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut columns = [0; 7];
        let pictures: Vec<_> = (0..60)
            .map(|index| {
                for _ in 0..rng.choice([1, 3, 21]).unwrap() {
                    columns[rng.usize(..7)] ^= 1 << rng.u8(..5);
                }
                tiny(columns, 255 - index / 3 % contrasts * 12)
            })
            .collect();
        for scale in [1, 3, 4] {
            let stills: Vec<_> = pictures
                .iter()
                .map(|glass| (still(glass, scale), TICK))
                .collect();
            assert!(play(&film(&pictures).to_png(scale).unwrap()) == stills);
        }
    }
}

#[test]
fn a_fade_through_every_contrast_stays_close() {
    let pictures: Vec<_> = (0..=255).map(|contrast| tiny([5; 7], contrast)).collect();
    let frames = play(&film(&pictures).to_png(3).unwrap());
    assert_eq!(frames.len(), 256);
    for ((frame, _), glass) in frames.iter().zip(&pictures) {
        let exact = still(glass, 3);
        let mut channels = frame.as_flattened().iter().zip(exact.as_flattened());
        assert!(channels.all(|(a, b)| a.abs_diff(*b) <= 1));
    }
}

#[test]
fn frames_that_look_alike_are_merged() {
    let (on, dark, dim_dark) = (tiny([1; 7], 255), tiny([0; 7], 255), tiny([0; 7], 1));
    let mut film = film(&[on.clone(), on.clone(), dark, dim_dark]);
    film.push(on, Duration::from_secs(3600));
    let frames = play(&film.to_png(1).unwrap());
    let times: Vec<_> = frames.iter().map(|frame| frame.1).collect();
    assert_eq!(times, [2 * TICK, 2 * TICK, Duration::from_secs(3600)]);
}

#[test]
fn a_bad_film_says_what_is_wrong() {
    let glass = tiny([1; 7], 255);
    let other_size = Sim::new(Module::SSD1306_64X32).glass();
    let mut endless = film(std::slice::from_ref(&glass));
    endless.push(glass.clone(), Duration::MAX);
    for (film, scale, reason) in [
        (Animation::new(), 1, "no frames"),
        (film(&[glass.clone(), other_size]), 1, "7x5 and 64x32"),
        (film(&[glass]), 0, "scale"),
        (endless, 1, "65535 seconds"),
    ] {
        let error = film.to_png(scale).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidInput);
        assert!(error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn a_saved_film_is_small() {
    let sim = lit(Module::SSD1306_128X64);
    draw_pattern(&sim, 0);
    let mut rng = fastrand::Rng::with_seed(2);
    let mut film = Animation::new();
    for frame in 0..100 {
        // A counter in one corner and a bar along the opposite edge, so the changes are far apart.
        write_at(&sim, 0, 104, &[(); 24].map(|()| rng.u8(..)));
        write_at(&sim, 7, frame, &[0xFF]);
        film.push(sim.glass(), TICK);
    }
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("film.png");
    film.save_png(&path, 3).unwrap();
    let file = std::fs::read(path).unwrap();
    assert!(file.len() < 60_000, "{} bytes", file.len());
    let frames = play(&file);
    assert_eq!(frames.len(), 100);
    assert!(frames[99].0 == still(&sim.glass(), 3));
}
