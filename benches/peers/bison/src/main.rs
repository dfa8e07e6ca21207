//! Bison with flex's fastest tables, as C at `-O2`. Flex writes to its input, so it scans a copy.

use std::ffi::{c_int, c_long};
use worker::Task;

/// Parses `length` bytes, and gives the count, or -1.
type Count = unsafe extern "C" fn(text: *const u8, length: c_int) -> c_long;

unsafe extern "C" {
    fn json_count(text: *const u8, length: c_int) -> c_long;
    fn statements_count(text: *const u8, length: c_int) -> c_long;
}

fn call(count: Count, text: &str) -> usize {
    // SAFETY: the C code reads only the bytes given, and one thread uses its globals.
    unsafe { count(text.as_ptr(), text.len().try_into().unwrap()) }.try_into().unwrap()
}

fn main() {
    worker::serve([
        Task::counting("json", |text| call(json_count, text)),
        Task::counting("statements", |text| call(statements_count, text)),
    ]);
}
