//! What Spiral Lab reads and writes: links, result files, tissue states, tip logs and films.

pub mod box_words;
mod cells;
pub mod film;
mod lines;
pub mod link;
#[cfg(any(target_arch = "wasm32", test))]
pub mod page;
mod printed_lists;
mod read_error;
pub mod result_file;
#[cfg(not(target_arch = "wasm32"))]
pub mod state;
mod text;
pub mod tip_log;
mod wording;
