mod encodings;
mod maps;
mod reading;
mod saving;
