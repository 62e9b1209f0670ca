//! The frames of a file, whichever its format.

mod array;
mod axes;
mod bytes;
mod description;
mod directory;
mod npy;
mod number;
