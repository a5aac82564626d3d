//! How large a scene may be, and the range of each number. docs/formats.md lists them.

use super::InputError;

/// Keeps every stop's number below 2^24.
pub const GRID_SIDE: u32 = 4096;
pub const GRAPH_STOPS: usize = 200_000;
pub const GRAPH_EDGES: usize = 1_000_000;
pub const LINES: usize = 20_000;
pub const AGENTS: usize = 10_000;
pub const RESOURCES: usize = 16;
/// For each resource.
pub const ZONES: usize = 10_000;
pub const AGENT_TYPES: usize = 1_000;
pub const NAME_CHARS: usize = 200;
pub const TITLE_CHARS: usize = 1_000;
/// Holds a 2048 × 2048 grid that is all walls.
pub const FILE_BYTES: usize = 64 << 20;
/// A feed's `stop_times.txt`, once unpacked.
pub const STOP_TIMES_BYTES: u64 = 2 << 30;
pub const STOP_TIMES_ROWS: usize = 50_000_000;
/// Each of a feed's other tables, once unpacked.
pub const TABLE_BYTES: u64 = 512 << 20;
pub const TABLE_ROWS: usize = 5_000_000;
/// One row of any CSV.
pub const ROW_BYTES: u64 = 1 << 20;
/// Brackets inside brackets; a scene needs six.
pub const NESTING: usize = 32;
/// Lists, mappings, keys and plain values in a YAML file, with an alias counted as all that it stands for.
pub const YAML_VALUES: usize = 2_000_000;
/// Agents times steps, which is what it takes to check or play a plan.
pub const PLAN_POSITIONS: usize = 50_000_000;
/// The waits that a schedule leaves unwritten by skipping times.
pub const SKIPPED_STEPS: usize = 1_000_000;
/// The size of any number.
pub const NUMBER: f64 = 1e9;
/// In thousandths. It leaves a `u64` room to add a cost and a heuristic.
pub const TOTAL_COST: f64 = (1_u64 << 62) as f64;

/// The values that one kind of number may take.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub min: f64,
    pub max: f64,
    words: &'static str,
}

pub const THRESHOLD: Range = Range { min: 0.0, max: 1.0, words: "from 0 to 1" };
pub const NOT_NEGATIVE: Range = Range { min: 0.0, max: NUMBER, words: "from 0 to 1e9" };
pub const POSITIVE: Range = Range { min: f64::MIN_POSITIVE, max: NUMBER, words: "above 0, up to 1e9" };
/// Lengths and the cost of waiting: every step must cost at least a thousandth.
pub const STEP: Range = Range { min: 0.001, max: NUMBER, words: "from 0.001 to 1e9" };
pub const INFLATION: Range = Range { min: 1.0, max: NUMBER, words: "from 1 to 1e9" };
pub const COORDINATE: Range = Range { min: -NUMBER, max: NUMBER, words: "from -1e9 to 1e9" };

impl Range {
    pub fn check(self, value: f64) -> Result<(), InputError> {
        if (self.min..=self.max).contains(&value) {
            return Ok(());
        }
        let shown = if value.abs() > NUMBER { format!("{value:e}") } else { value.to_string() };
        Err(InputError::new(format!("{shown} is out of range")).mend(format!("Use a number {}", self.words)))
    }
}

/// Refuses more than `limit` of `things`.
pub fn check_count(count: usize, limit: usize, things: &str) -> Result<(), InputError> {
    if count <= limit {
        return Ok(());
    }
    Err(InputError::new(format!("{count} {things} are too many")).mend(format!("The limit is {limit}")))
}

pub fn check_name(name: &str) -> Result<(), InputError> {
    check_count(name.chars().count(), NAME_CHARS, "characters")
}

/// The width or height of a grid.
pub fn grid_side(side: i64) -> Result<u32, InputError> {
    u32::try_from(side).ok().filter(|side| (1..=GRID_SIDE).contains(side)).ok_or_else(|| {
        InputError::new(format!("a grid cannot be {side} stops across"))
            .mend(format!("Use a whole number from 1 to the limit of {GRID_SIDE}"))
    })
}

pub fn check_file_size(bytes: u64) -> Result<(), InputError> {
    if bytes <= FILE_BYTES as u64 {
        return Ok(());
    }
    Err(InputError::new("the file is too large").mend(format!("The limit is {} MiB", FILE_BYTES >> 20)))
}
