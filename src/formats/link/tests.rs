use proptest::prelude::*;

use super::*;
use crate::scene::Bug;
use crate::scene::samples::{GRAPH, GRID, mutated, seeded};

fn link_to(scene: Scene, moment: Moment) -> Link {
    Link { target: Target::Scene(Box::new(scene), moment), is_embedded: false }
}

fn figure_3() -> Scene {
    BuiltIn::named("figure-3").unwrap().scene().unwrap()
}

fn own_fragment() -> String {
    link_to(Scene::from_ron(GRID).unwrap(), Moment::default()).fragment().unwrap()
}

fn refusal(text: &str) -> String {
    Link::read(text).unwrap_err().to_string()
}

#[test]
fn links_to_built_in_scenes_and_lessons_are_short_and_read_back_equal() {
    let everything = Moment {
        workspace: Workspace::Compare,
        step: Some(END),
        plan: Some((SharedPlan::Naive, 2.5)),
        agent: Some(AgentId(1)),
        rival: Some(Solver::Fast),
    };
    for (link, fragment) in [
        (link_to(figure_3(), Moment { step: Some(7), ..Moment::default() }), "#scene=figure-3&step=7"),
        (
            link_to(Scene { threshold: 0.125, bug: Some(Bug::OneStep), ..figure_3() }, everything),
            "#scene=figure-3&threshold=0.125&bug=one-step&workspace=compare&step=end&plan=naive&time=2.5&agent=1&rival=fast",
        ),
        (Link { target: Target::Lesson { index: 1, card: 0 }, is_embedded: false }, "#lesson=2"),
        (Link { target: Target::Lesson { index: 1, card: 2 }, is_embedded: true }, "#lesson=2&card=3&embed"),
    ] {
        assert_eq!(link.fragment().unwrap(), fragment);
        assert_eq!(Link::read(&format!("https://example.org/course/?week=3{fragment}")).unwrap(), link);
    }
}

#[test]
fn any_other_scene_travels_whole() {
    for text in [GRID, GRAPH] {
        let scene = Scene { title: "Tōkyō <&> \"#%41\"".into(), ..Scene::from_ron(text).unwrap() };
        let link = link_to(scene, Moment { workspace: Workspace::Edit, ..Moment::default() });
        assert!(link.fragment().unwrap().starts_with("#v=1&data="));
        assert_eq!(Link::read(&link.fragment().unwrap()).unwrap(), link);
    }
}

#[test]
fn a_link_of_version_1_still_opens() {
    let link = Link::read(include_str!("../../../tests/data/version-1-link.txt")).unwrap();
    let scene = Scene::from_ron(include_str!("../../../tests/data/version-1-grid.ron")).unwrap();
    let moment = Moment { workspace: Workspace::Debug, step: Some(3), agent: Some(AgentId(0)), ..Moment::default() };
    assert_eq!(link, link_to(scene, moment));
}

#[test]
fn a_link_survives_escaping_and_wrapping() {
    let fragment = own_fragment();
    let wrapped = format!("{}\r\n  {}\n", &fragment[..60], &fragment[60..]);
    let escaped = fragment.replace('#', "%23").replace('=', "%3D").replace('&', "%26");
    for variant in [wrapped, escaped, fragment.replace('&', "&amp;")] {
        assert_eq!(Link::read(&variant), Link::read(&fragment), "{variant}");
    }
}

#[test]
fn a_wrong_link_says_what_is_wrong_and_where() {
    for (text, expected) in [
        ("https://example.org/a.ron", "the link: it names no scene and no lesson after its #."),
        ("#sceen=figure-3", "there is no key \"sceen\". Did you mean \"scene\"?"),
        ("#scene=figure-33", "scene: there is no built-in scene \"figure-33\". Did you mean \"figure-3\"?"),
        ("#scene=figure-3&step=-1", "step: \"-1\" is not a whole number from 0."),
        ("#scene=figure-3&step=1&step=2", "\"step\" is given twice"),
        ("#scene=figure-3&agent=9", "agent: there is no A9"),
        ("#scene=figure-3&threshold=2", "from 0 to 1"),
        ("#scene=figure-3&delta=NaN", "delta: \"NaN\" is not a number"),
        ("#scene=figure-3&solver=fast&bug=one-step", "a bug breaks only sc-mstar, but the solver is fast"),
        ("#lesson=0", "lesson: \"0\" is not a whole number from 1."),
        ("#lesson=1&step=4", "\"step\" does not go with \"lesson\""),
        ("#v=2&hologram=1", "it is of version 2, and this scmstar reads links of version 1"),
    ] {
        assert!(refusal(text).contains(expected), "{text}: {}", refusal(text));
    }
}

#[test]
fn a_link_that_is_cut_off_anywhere_is_called_damaged() {
    let fragment = own_fragment();
    for end in "#v=1&data=".len()..fragment.len() {
        assert!(refusal(&fragment[..end]).contains("damaged or cut off"), "{end}: {}", refusal(&fragment[..end]));
    }
}

#[test]
fn a_short_link_cannot_unpack_to_a_huge_scene() {
    let word = write::pack_bytes(&vec![b' '; data::MOST_UNPACKED_BYTES + 1]);
    assert!(word.len() < 20_000 && refusal(&format!("#data={word}")).contains("unpacks to more than 8 MiB"));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_damaged_link_is_refused_by_name_or_can_be_shared_again(
        text in mutated("#scene=figure-3&threshold=0.125&workspace=compare&step=7&plan=naive&time=2.5&agent=1&rival=fast"),
    ) {
        match Link::read(&text) {
            Ok(link) => prop_assert_eq!(Link::read(&link.fragment().unwrap())?, link),
            Err(error) => prop_assert_eq!(error.file.as_deref(), Some(NAME)),
        }
    }

    #[test]
    fn a_changed_letter_never_opens_another_scene(at: prop::sample::Index, letter in "[ -~é]") {
        let (fragment, mut damaged) = (own_fragment(), own_fragment());
        let at = at.index(fragment.len());
        damaged.replace_range(at..=at, &letter);
        if let Ok(link) = Link::read(&damaged) {
            prop_assert_eq!(link, Link::read(&fragment).unwrap());
        }
    }
}
