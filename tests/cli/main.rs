//! The program as a terminal user meets it. One binary, one file for each subcommand.

mod arguments;
mod audit;
mod awkward;
mod best;
mod bug;
mod check;
mod experiment;
mod explain;
mod export;
mod feeds;
mod first_release;
mod formats;
mod hunt;
mod library;
mod limits;
mod links;
mod program;
mod render;
mod samples;
mod shared;
mod solve;
mod suite;
mod terminal;
mod trace;
mod writing;
