//! The flags that say which scenes `hunt` and `generate` draw.

use crate::hunt::{Size, Variety};

#[derive(clap::Args)]
#[command(next_help_heading = "The scenes")]
pub struct VarietyArgs {
    /// Equal seeds give equal scenes
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value_t = Variety::default().seed)]
    seed: u64,
    /// Draw scenes above T = 0, where agents may share an edge until they are crowded [default: grids at T = 0]
    #[arg(long)]
    soft: bool,
    /// Also draw scenes that have no plan, on which CBS rightly never ends
    #[arg(long)]
    unsolvable: bool,
    /// Wall every scene out to this size, for a solver that assumes one
    #[arg(long, value_name = "WxH")]
    size: Option<Size>,
}

impl VarietyArgs {
    pub fn variety(&self) -> Variety {
        let Self { seed, soft, unsolvable, size } = *self;
        Variety { seed, soft, unsolvable, size }
    }
}
