//! Settings: `key=value` words, the same in a link and on the command line.

pub mod items;
mod problem;
mod reading;
mod setup;
mod spelling;
mod stimuli;
pub mod table;
#[cfg(test)]
mod tests;
mod values;

pub use problem::{Notice, Problem};
pub use reading::Word;
pub use setup::FRAME_MS;
#[cfg(not(target_arch = "wasm32"))]
pub use spelling::numbers;
pub use values::Settings;
