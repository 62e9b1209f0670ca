//! The `spiral-lab` command.

/// Linking makes many small lists, and a film's survey takes much fresh memory. With this allocator, a short film takes
/// a sixth less time than with glibc's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    spiral_lab::command_line_main()
}
