//! The CSV of `--trips`: `from`, `to`, and perhaps `count` and `kind`.

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::gtfs::Feed;
use super::notes::{listed, warning};
use super::table::Table;
use crate::scene::{Agent, AgentType, Graph, InputError, Network, Scene, StopId, counted, limits, quoted};

const COLUMNS: [&str; 4] = ["from", "to", "count", "kind"];
/// In kilometres. Stops of one name that are this near each other are the platforms of one place.
const ONE_PLACE: f64 = 0.3;

/// Replaces the scene's agents, and returns what there is to say of the file.
///
/// The `feed` that made the scene knows its platforms. Having no types of its own, it gets one for each `kind`.
pub fn set_trips(text: &str, scene: &mut Scene, feed: Option<&Feed>) -> Result<Vec<String>, InputError> {
    let Network::Graph(graph) = scene.network.clone() else {
        return Err(InputError::new("these trips name the stops of a graph, and the scene is a grid")
            .mend("A map takes its trips from a scenario")
            .mend_in_terminal("A map takes its trips from --scen"));
    };
    let mut table = Table::new(text.as_bytes(), &COLUMNS[..2])?;
    table.require(&COLUMNS.into_iter().filter(|name| table.has_column(name)).collect::<Vec<_>>())?;
    let (stops, known_types) = (Stops::of(&graph, feed), scene.agent_types.len());
    scene.keep_first_agents(0);
    while table.advance()? {
        add_row(&table, &stops, scene).map_err(|error| table.placed(error))?;
    }
    scene.check()?;
    let unused = table.other_columns(&COLUMNS);
    let added = scene.agent_types[known_types..].iter().map(|kind| &kind.name);
    let above = Some(table.rows_above_header()).filter(|rows| *rows > 0);
    let notes = [
        above.map(|rows| warning(format!("passed over {} above the header of the trips", counted(rows, "row")))),
        sentence("the trips have columns that are not used", unused.iter().map(|(name, _)| name)).map(warning),
        sentence("The trips add types of rider, all with the usual tolerance", added).map(|words| words + "."),
        scene.agents.is_empty().then(|| "The file of trips has no riders.".into()),
    ];
    Ok(notes.into_iter().flatten().collect())
}

fn sentence<'a>(opening: &str, names: impl Iterator<Item = &'a String>) -> Option<String> {
    let names = listed(names, |name| quoted(name));
    (!names.is_empty()).then(|| format!("{opening}: {names}"))
}

fn add_row(table: &Table<'_>, stops: &Stops<'_>, scene: &mut Scene) -> Result<(), InputError> {
    if table.overflows() {
        return Err(InputError::new("the row has more values than the header")
            .mend("Put a name that holds a comma in quotation marks"));
    }
    let [from, to, count, kind] = COLUMNS.map(|name| table.column(name));
    let from = stops.find(&table.get(from)).map_err(|error| error.under("from"))?;
    let to = stops.find(&table.get(to)).map_err(|error| error.under("to"))?;
    let count = riders_in(&table.numeral(count)).map_err(|error| error.under("count"))?;
    let kind = type_called(&table.get(kind), scene, stops.feed.is_some()).map_err(|error| error.under("kind"))?;
    limits::check_count(scene.agents.len().saturating_add(count), limits::AGENTS, "riders")?;
    scene.agents.extend(std::iter::repeat_n(Agent { from, to, kind }, count));
    Ok(())
}

fn riders_in(count: &str) -> Result<usize, InputError> {
    // Scripts and spreadsheets write 3.0, 3,00 or 3E+00 for 3, but 3.000 may be thousands.
    let may_be_thousands =
        count.rsplit_once(['.', ',']).is_some_and(|(_, last)| last.len() == 3 && last.parse::<u16>().is_ok());
    let number = if count.is_empty() { Some(1.0) } else { count.replace(',', ".").parse::<f64>().ok() };
    let whole = number.filter(|number| !may_be_thousands && *number >= 0.0 && number.fract() == 0.0);
    whole.map(|whole| whole as usize).ok_or_else(|| {
        InputError::new(format!("{} is no number of riders", quoted(count))).mend("Write a whole number, such as 25")
    })
}

fn type_called(name: &str, scene: &mut Scene, may_add: bool) -> Result<usize, InputError> {
    if name.is_empty() {
        return Ok(0);
    }
    if let Some(kind) = scene.agent_types.iter().position(|kind| kind.name == name) {
        return Ok(kind);
    }
    if let Some(kind) = scene.agent_types.iter().position(|kind| plain(&kind.name) == plain(name)) {
        return Ok(kind);
    }
    if may_add {
        limits::check_count(scene.agent_types.len() + 1, limits::AGENT_TYPES, "kinds")?;
        scene
            .agent_types
            .push(AgentType { name: name.nfc().collect(), ..AgentType::default_for(scene.resources.len()) });
        return Ok(scene.agent_types.len() - 1);
    }
    InputError::position("agent type", name, scene.agent_types.iter().map(|kind| kind.name.as_str()))
}

/// A graph's stops, by id and by the name that people read.
struct Stops<'a> {
    graph: &'a Graph,
    feed: Option<&'a Feed>,
    by_id: FxHashMap<&'a str, StopId>,
    /// Those from which most can be reached come first.
    by_name: FxHashMap<String, Vec<StopId>>,
}

impl<'a> Stops<'a> {
    fn of(graph: &'a Graph, feed: Option<&'a Feed>) -> Self {
        let by_id = graph.stops.iter().enumerate().map(|(index, stop)| (&*stop.name, StopId::new(index))).collect();
        let core = graph.core();
        let others = (0..graph.stops.len()).map(StopId::new).filter(|stop| core.binary_search(stop).is_err());
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for stop in core.iter().copied().chain(others) {
            by_name.entry(plain(graph.stops[stop.index()].shown())).or_default().push(stop);
        }
        Self { graph, feed, by_id, by_name }
    }

    fn find(&self, word: &str) -> Result<StopId, InputError> {
        let station = self.feed.and_then(|feed| feed.station_id(word));
        if let Some(stop) = self.by_id.get(station.unwrap_or(word)) {
            return Ok(*stop);
        }
        let at = |stop: &StopId| self.graph.stops[stop.index()].at;
        match self.by_name.get(&plain(word)).map(Vec::as_slice) {
            Some([first, rest @ ..]) if rest.iter().all(|other| at(first).distance(at(other)) <= ONE_PLACE) => {
                Ok(*first)
            }
            Some(stops) => Err(self.ambiguous(word, stops)),
            None if word.is_empty() => Err(InputError::new("the stop is missing").mend("Give its id or its name")),
            None if self.feed.is_some_and(|feed| feed.lacks_position(word)) => {
                Err(InputError::new(format!("{} has no position in the feed, and so is left out", quoted(word)))
                    .mend("Choose another stop, or give it its stop_lat and stop_lon"))
            }
            None if station.is_some() => Err(InputError::new(format!("no route of the scene visits {}", quoted(word)))
                .mend("Choose another stop, or more routes")),
            None => Err(InputError::unknown("stop", word, self.graph.stops.iter().map(|stop| stop.shown()))),
        }
    }

    fn ambiguous(&self, name: &str, stops: &[StopId]) -> InputError {
        let described = |stop: &StopId| {
            let touching = self.graph.edges.iter().filter(|edge| edge.from == *stop || edge.to == *stop);
            let line = touching.flat_map(|edge| edge.lines.first()).next();
            let on = line.map(|line| format!(" on route {}", quoted(self.graph.lines[line.index()].shown())));
            format!("{}{}", quoted(&self.graph.stops[stop.index()].name), on.unwrap_or_default())
        };
        InputError::new(format!("{} is the name of {} stops that lie apart", quoted(name), stops.len()))
            .mend(format!("Give the id of one: {}", listed(stops, described)))
    }
}

/// In lower case, with single spaces, and with one spelling of each accent and each wide or narrow letter.
fn plain(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ").nfkc().collect::<String>().to_lowercase()
}
