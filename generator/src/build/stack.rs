//! Room to recurse over the user's Rust.

/// Enough for the deepest Rust that a grammar can have, unoptimised. Only what is used is memory.
const STACK_BYTES: usize = 64 << 20;

/// Runs `work` on a large stack. A build script's own may be as small as 1 MiB.
///
/// Where no thread can be started, it runs on the caller's.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
