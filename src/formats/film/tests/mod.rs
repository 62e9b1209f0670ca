mod arrays;
mod files;
mod tiffs;
