//! Runs a script on the lamp, then one with a mistake, and prints what happened.
//!
//! `cargo run -p example-embedded --profile embedded` builds it as firmware is built: without `std`
//! and without an allocator, so it would not link if anything allocated. The C library stands in for
//! the reset handler and the serial port. Profiles that unwind need `std`, and get it.

#![cfg_attr(panic = "abort", no_std, no_main)]

use core::fmt::{self, Write};
use example_embedded::{Lamp, parse_script};

fn run(serial: &mut impl Write) -> fmt::Result {
    let mut lamp = Lamp::default();
    for script in ["colour full, 128, 0; on", "off; colour 1, 2; on"] {
        match parse_script(script, &mut lamp) {
            Ok(count) => writeln!(serial, "{count} commands: {lamp:?}")?,
            Err(error) => writeln!(serial, "{}", error.snippet(script))?,
        }
    }
    Ok(())
}

#[cfg(not(panic = "abort"))]
fn main() -> fmt::Result {
    let mut output = String::new();
    run(&mut output).map(|()| print!("{output}"))
}

#[cfg(panic = "abort")]
mod board {
    use core::ffi::c_int;
    use core::fmt;

    #[link(name = "c")]
    unsafe extern "C" {
        safe fn putchar(byte: c_int) -> c_int;
        safe fn abort() -> !;
    }

    struct Serial;

    impl fmt::Write for Serial {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.bytes().all(|byte| putchar(byte.into()) >= 0).then_some(()).ok_or(fmt::Error)
        }
    }

    #[unsafe(no_mangle)]
    extern "C" fn main() -> c_int {
        super::run(&mut Serial).is_err().into()
    }

    #[panic_handler]
    fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
        abort()
    }

    /// The host's prebuilt `core` refers to this. Nothing unwinds, so it is never called.
    #[unsafe(no_mangle)]
    extern "C" fn rust_eh_personality() {}
}
