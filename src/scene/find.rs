//! Finding stops by a part of their name.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Graph, StopId};

impl Graph {
    /// The stops whose label or name holds every word of `query`, whatever the case and accents; the best first.
    pub fn stops_matching(&self, query: &str) -> Vec<StopId> {
        let query = folded(query.trim());
        let ranked = self.stops.iter().enumerate().filter_map(|(index, stop)| {
            let shown = folded(stop.shown());
            let is_named = stop.name.eq_ignore_ascii_case(&query);
            let holds = is_named || query.split_whitespace().all(|word| shown.contains(word));
            holds.then(|| (shown != query, !is_named, !shown.starts_with(&query), shown, StopId::new(index)))
        });
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(.., stop)| stop).collect()
    }
}

fn folded(text: &str) -> String {
    text.nfkd().filter(|&letter| !is_combining_mark(letter)).flat_map(char::to_lowercase).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{GraphStop, Point};

    #[test]
    fn case_accents_and_the_order_of_words_do_not_matter_and_the_whole_name_comes_first() {
        let labels = ["Puerta del Sol", "Soledad", "SOL", "GRAN VÍA", "東室蘭駅"];
        let stop = |(label, id): (&str, u8)| GraphStop {
            label: label.into(),
            ..GraphStop::new(format!("{id}"), Point::default())
        };
        let graph = Graph { stops: labels.into_iter().zip(10..).map(stop).collect(), ..Graph::default() };
        let found = |query| graph.stops_matching(query).iter().map(|stop| stop.0).collect::<Vec<_>>();
        assert_eq!(["sol", " via gran", "室蘭", "11", "moon"].map(found), [&[2, 1, 0][..], &[3], &[4], &[1], &[]]);
    }
}
