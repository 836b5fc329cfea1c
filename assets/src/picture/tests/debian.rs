//! Files that ImageMagick, Netpbm and Gifsicle save, and the X11 bitmaps. `.ci/assets` runs these.

use std::{fs, process::Command};

use super::{ART, assert_refused, shown};

/// The output of a shell command, in which `art` prints `ART` as a PBM.
fn output(command: &str) -> Vec<u8> {
    let digits = ART.replace('#', "0").replace('.', "1");
    let script = format!("set -o pipefail; art() {{ echo P1 11 5 {digits}; }}; {command}");
    let output = Command::new("bash").args(["-c", &script]).output().unwrap();
    assert!(
        output.status.success(),
        "{command}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    output.stdout
}

#[test]
#[ignore = "needs imagemagick"]
fn imagemagick_saves_the_same_picture_in_every_form() {
    let opaque = [
        "png:-",
        "png8:-",
        "png24:-",
        "png32:-",
        "png48:-",
        "png64:-",
        "-interlace PNG png:-",
        "gif:-",
        "gif87:-",
        "-interlace GIF gif:-",
        "pbm:-",
        "-compress none pbm:-",
        "-depth 16 pgm:-",
        "bmp:-",
        "bmp2:-",
        "bmp3:-",
        "-type truecolor bmp2:-",
        "-type truecolor bmp3:-",
        "-type palette -compress RLE bmp3:-",
        "-type truecolor -define bmp:subtype=RGB565 bmp:-",
        "-type truecolor -define bmp:subtype=RGB555 bmp:-",
        "-type truecoloralpha bmp:-",
    ];
    for colours in ["", "+level-colors navy,yellow"] {
        for form in opaque {
            assert_eq!(
                shown(&output(&format!(
                    "art | /usr/bin/convert - {colours} {form}"
                ))),
                [ART],
                "{colours} {form}"
            );
        }
    }
    let icons = [
        "png:-",
        "png8:-",
        "png32:-",
        "png64:-",
        "gif:-",
        "-type truecoloralpha bmp:-",
        "-type truecoloralpha -define bmp:subtype=ARGB4444 bmp:-",
        "-type truecoloralpha -define bmp3:alpha=true bmp3:-",
    ];
    for form in icons {
        assert_eq!(
            shown(&output(&format!(
                "art | /usr/bin/convert - -negate -transparent white {form}"
            ))),
            [ART],
            "{form}"
        );
    }
    assert_refused(
        &output("art | /usr/bin/convert - jpeg:-"),
        "the file is JPEG",
    );
}

#[test]
#[ignore = "needs netpbm"]
fn netpbm_saves_the_same_picture_in_every_form() {
    let commands = [
        "pnmtopng -interlace",
        "pamtogif",
        "ppmtobmp -os2",
        "ppmtobmp -os2 -bpp 24",
        "ppmtobmp -bpp 4",
        "ppmtobmp -bpp 8",
        "pnminvert | pbmtoxbm",
        "pnminvert | pbmtoxbm -x10",
    ];
    for command in commands {
        assert_eq!(
            shown(&output(&format!("art | {command}"))),
            [ART],
            "{command}"
        );
    }
}

#[test]
#[ignore = "needs imagemagick and gifsicle"]
fn an_optimised_animation_has_the_frames_of_the_original() {
    for background in ["black", "none"] {
        let frame = |step| format!("\\( +clone -roll +{step}+1 \\)");
        let make = format!(
            "/usr/bin/convert -dispose background -size 40x20 xc:{background} +antialias -fill white \
             -draw 'circle 8,8 8,3' {} gif:-",
            [3, 1, 0, 9, 2].map(frame).join(" ")
        );
        let original = shown(&output(&make));
        assert_eq!(original.len(), 6);
        for optimise in [
            "gifsicle -O3",
            "gifsicle -O2 --interlace",
            "/usr/bin/convert - -coalesce -layers optimize gif:-",
        ] {
            assert_eq!(
                shown(&output(&format!("{make} | {optimise}"))),
                original,
                "{optimise}"
            );
        }
    }
}

#[test]
#[ignore = "needs xbitmaps and netpbm"]
fn the_x11_bitmaps_read_as_netpbm_reads_them() {
    let mut count = 0;
    for entry in fs::read_dir("/usr/include/X11/bitmaps").unwrap() {
        let path = entry.unwrap().path();
        let expected = output(&format!("xbmtopbm {} | pnminvert", path.display()));
        assert_eq!(
            shown(&fs::read(&path).unwrap()),
            shown(&expected),
            "{path:?}"
        );
        count += 1;
    }
    assert!(count > 50);
}
