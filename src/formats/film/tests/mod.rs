mod accuracy;
mod arrays;
mod files;
mod flaws;
mod fuzz;
mod scenes;
mod synthetic;
mod tiffs;
