//! What the programs share: opening the bus, and saying what went wrong.

use std::{
    env,
    error::Error,
    io::{self, ErrorKind},
    path::{Path, PathBuf},
    process::ExitCode,
};

use linux_embedded_hal::I2cdev;

pub type Outcome = Result<(), Box<dyn Error>>;

/// Runs `program` on the bus that the first argument names, or else on `/dev/i2c-1`.
pub fn with_bus(program: impl FnOnce(I2cdev, &Path) -> Outcome) -> ExitCode {
    let device = PathBuf::from(env::args_os().nth(1).unwrap_or("/dev/i2c-1".into()));
    let bus = I2cdev::new(&device).map_err(|error| explain(error.into()).into());
    match bus.and_then(|bus| program(bus, &device)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{}: {error}", device.display());
            ExitCode::FAILURE
        }
    }
}

/// Says what to do about a device that does not open.
fn explain(error: io::Error) -> String {
    let advice = match error.kind() {
        ErrorKind::NotFound => "Turn I2C on with `sudo raspi-config nonint do_i2c 0`.",
        ErrorKind::PermissionDenied => "Run `sudo usermod -aG i2c $USER` and log in again.",
        _ => "Is it an I2C bus? `ls /dev/i2c-*` lists them.",
    };
    format!("{error}. {advice}")
}
