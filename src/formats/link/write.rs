//! Writes the shortest link that says it all.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibEncoder;

use super::data::MOST_UNPACKED_BYTES;
use super::{END, Link, Moment, Target, VERSION, Workspace};
use crate::scene::{BuiltIn, InputError, Scene};

/// Browsers take links of about twice this length.
const MOST_LETTERS: usize = 1_000_000;

type Field = (&'static str, Option<String>);

impl Link {
    /// From the `#` on. It holds nothing that a URL or HTML's quotes would need escaped, but for `&`.
    pub fn fragment(&self) -> Result<String, InputError> {
        let fields = match &self.target {
            Target::Scene(scene, moment) => [scene_fields(scene)?, moment_fields(moment)].concat(),
            Target::Lesson { index, card } => vec![given("lesson", index + 1), changed("card", card + 1, 1)],
        };
        let fields = fields.into_iter().filter_map(|(key, value)| Some(format!("{key}={}", value?)));
        Ok(format!("#{}", fields.chain(self.is_embedded.then(|| "embed".into())).collect::<Vec<_>>().join("&")))
    }
}

fn scene_fields(scene: &Scene) -> Result<Vec<Field>, InputError> {
    let Scene { solver, bug, threshold, delta, inflation, .. } = *scene;
    let differs_in_dials_only =
        |known: &Scene| Scene { solver, bug, threshold, delta, inflation, ..known.clone() } == *scene;
    let built_in = BuiltIn::ALL.iter().find_map(|it| Some((it.name, it.scene().ok().filter(differs_in_dials_only)?)));
    let mut fields = match built_in {
        Some((name, known)) => vec![
            given("scene", name),
            changed("solver", solver, known.solver),
            changed("threshold", threshold, known.threshold),
            changed("delta", delta, known.delta),
            changed("inflation", inflation, known.inflation),
        ],
        None => vec![given("v", VERSION), given("data", pack(scene)?)],
    };
    fields.push(("bug", scene.active_bug().map(|bug| bug.to_string())));
    Ok(fields)
}

fn moment_fields(&Moment { workspace, step, plan, agent, rival }: &Moment) -> Vec<Field> {
    vec![
        changed("workspace", workspace.name(), Workspace::default().name()),
        ("step", step.map(|step| if step == END { "end".into() } else { step.to_string() })),
        ("plan", plan.map(|(plan, _)| plan.name().into())),
        changed("time", plan.map_or(0.0, |(_, time)| time), 0.0),
        ("agent", agent.map(|agent| agent.0.to_string())),
        ("rival", rival.map(|solver| solver.to_string())),
    ]
}

fn given(key: &'static str, value: impl ToString) -> Field {
    (key, Some(value.to_string()))
}

fn changed<T: PartialEq + ToString>(key: &'static str, value: T, usual: T) -> Field {
    (key, (value != usual).then(|| value.to_string()))
}

fn pack(scene: &Scene) -> Result<String, InputError> {
    let too_large = || InputError::new("this scene is too large for a link").mend("Send its file instead");
    let text = Some(scene.to_ron()).filter(|text| text.len() <= MOST_UNPACKED_BYTES).ok_or_else(too_large)?;
    Some(pack_bytes(text.as_bytes())).filter(|word| word.len() <= MOST_LETTERS).ok_or_else(too_large)
}

pub fn pack_bytes(bytes: &[u8]) -> String {
    let mut packed = Vec::new();
    ZlibEncoder::new(bytes, Compression::default()).read_to_end(&mut packed).expect("memory can be read");
    URL_SAFE_NO_PAD.encode(packed)
}
