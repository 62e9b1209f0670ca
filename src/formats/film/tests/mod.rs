mod accuracy;
mod arrays;
mod files;
mod fuzz;
mod scenes;
mod synthetic;
mod tiffs;
