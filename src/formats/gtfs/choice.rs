//! Which routes and how many riders a scene takes from a feed, and the words of `--routes`.

use super::routes::Route;
use crate::scene::{InputError, Mode, quoted};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// For each of the feed's routes, whether it is taken.
    pub routes: Vec<bool>,
    /// `None` is [`Self::RIDERS`], or nobody on a network where no two stops reach each other.
    pub riders: Option<usize>,
    pub seed: u64,
}

impl Choice {
    pub const RIDERS: usize = 100;
    pub const SEED: u64 = 1;
}

/// Whether each route is meant by any of the `words`, and what was doubtful. No word at all means every route.
pub fn select(routes: &[Route], words: &[String]) -> Result<(Vec<bool>, Vec<String>), InputError> {
    let (mut taken, mut notes) = (vec![words.is_empty(); routes.len()], Vec::new());
    for word in words.iter().map(|word| word.trim()) {
        let lower = word.to_lowercase();
        let is_named = |route: &Route| route.line.label.to_lowercase() == lower;
        let readings: [&dyn Fn(&Route) -> bool; 5] = [
            &|route| route.line.name == word,
            &|route| Some(route.line.mode) == mode_called(&lower),
            &is_named,
            &|route| route.description.to_lowercase() == lower,
            &|route| route.line.name.to_lowercase() == lower,
        ];
        let fits = readings.into_iter().find(|fits| !word.is_empty() && routes.iter().any(fits));
        let fits = fits.ok_or_else(|| unknown(word, routes))?;
        routes.iter().zip(&mut taken).for_each(|(route, taken)| *taken |= fits(route));
        let by_id = routes.iter().find(|route| route.line.name == word && !is_named(route));
        if let Some((by_id, by_name)) = by_id.zip(routes.iter().find(|route| is_named(route))) {
            let [word, taken, other] = [word, by_id.line.shown(), &by_name.line.name].map(quoted);
            notes.push(format!("Took {word} as the id of route {taken}. The route called {word} has the id {other}."));
        }
    }
    Ok((taken, notes))
}

/// No word for all routes, a mode's name for all of its routes, and else their ids.
pub fn words_for(routes: &[Route], taken: &[bool]) -> Vec<String> {
    if !taken.contains(&false) {
        return Vec::new();
    }
    let of_mode = |mode: Mode| {
        let lines = routes.iter().map(|route| &route.line).zip(taken).filter(|(line, _)| line.mode == mode);
        let ids: Vec<String> = lines.clone().filter(|(_, taken)| **taken).map(|(line, _)| line.name.clone()).collect();
        let is_whole = !ids.is_empty() && ids.len() == lines.count();
        if is_whole && routes.iter().all(|route| route.line.name != mode.name()) {
            vec![mode.name().into()]
        } else {
            ids
        }
    };
    Mode::ALL.into_iter().flat_map(of_mode).collect()
}

fn mode_called(word: &str) -> Option<Mode> {
    let word = match word {
        "subway" | "underground" => "metro",
        "train" => "rail",
        other => other,
    };
    Mode::ALL.into_iter().find(|mode| mode.name() == word)
}

fn unknown(word: &str, routes: &[Route]) -> InputError {
    let modes = Mode::ALL.into_iter().filter(|mode| routes.iter().any(|route| route.line.mode == *mode));
    let modes: Vec<&str> = modes.map(Mode::name).collect();
    let examples: Vec<String> = routes.iter().take(5).map(|route| quoted(route.line.shown())).collect();
    InputError::new(format!("the feed has no route or mode {} with trips", quoted(word))).mend(format!(
        "Name modes ({}), or routes by id or by name, such as {}",
        modes.join(", "),
        examples.join(", ")
    ))
}
