//! The command language of a lamp's firmware: no `std`, no allocator, and a stack of 16 levels.

#![no_std]
#![forbid(unsafe_code)]

/// What the commands control.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Lamp {
    /// Whether it is lit.
    pub on: bool,
    /// Red, green and blue.
    pub colour: [u8; 3],
}

tablature::grammar! {
    state Lamp;
    error core::num::ParseIntError;
    stack 16;

    skip r"[ \t\r\n]+";
    #[display("a number")]
    token NUMBER = r"[0-9]+";

    /// Carries out commands such as `colour 255, 128, 0; on`, and says how many there were.
    pub rule script: u32 {
        command => 1,
        count:script ";" command => count + 1,
    }

    rule command {
        "on" => state.on = true,
        "off" => state.on = false,
        "colour" red:level "," green:level "," blue:level => state.colour = [red, green, blue],
    }

    rule level: u8 {
        digits:NUMBER => digits.parse()?,
        "full" => u8::MAX,
    }
}

#[test]
fn commands_change_the_lamp() {
    let mut lamp = Lamp::default();
    assert_eq!(parse_script("colour full, 128, 0; on", &mut lamp), Ok(2));
    assert_eq!(lamp, Lamp { on: true, colour: [255, 128, 0] });
    assert_eq!(parse_script("colour 1, 256, 3", &mut lamp).unwrap_err().span(), 10..13);
}
