//! The `spiral-lab` command.

fn main() -> std::process::ExitCode {
    spiral_lab::command_line_main()
}
