//! What holds for all topics.

use super::results::Quantity;
use crate::scene::{Scene, TopicId, ViewId};
use crate::topics::{TOPICS, topic, view};
use crate::views::tests::{stage, views};
use serde::de::{DeserializeOwned, IntoDeserializer, value::Error};

/// serde lists an enum's keys when it refuses one.
fn all<T: DeserializeOwned>() -> Vec<T> {
    let read = |key: &str| T::deserialize(IntoDeserializer::<Error>::into_deserializer(key));
    let refusal = read("?").err().unwrap().to_string();
    refusal
        .split('`')
        .skip(3)
        .step_by(2)
        .map(|key| read(key).unwrap())
        .collect()
}

#[test]
fn every_topic_and_view_that_a_file_can_name_is_in_the_list() {
    assert_eq!(all::<TopicId>().len(), TOPICS.len());
    assert!(
        all::<TopicId>()
            .into_iter()
            .all(|id| topic(id).about().id == id)
    );
    assert!(all::<ViewId>().into_iter().all(|id| view(id).id == id));
}

#[test]
fn results_have_the_values_that_the_textbook_gives() {
    let result = |id: TopicId, name: &str| {
        let mut scene = Scene::default();
        scene.open_topic(id);
        scene.labs.step = 1;
        scene.labs.stretch = 2.0;
        scene.labs.pasted = "1 0 0 0  0 1 0 0  0 0 -1.25 -2.25  0 0 -1 0".to_owned();
        let results = topic(id).results(&stage(&scene), &views(&scene, topic(id).about().views));
        assert!(!results.0.is_empty(), "{id:?}");
        match results.0.get(name) {
            Some(&Quantity::Number(number)) => number,
            Some(&Quantity::Count(count)) => count as f64,
            _ => f64::NAN,
        }
    };
    for listed in TOPICS {
        result(listed.about().id, "");
    }
    for (id, name, expected) in [
        // −2fn / (f − n), for near 2 and far 22.
        (TopicId::Matrix, "p34", -4.4),
        // From (2, 1) to (17, 7): d starts at 6 − 15/2, and gains 6.
        (TopicId::MidpointLine, "d", 4.5),
        (TopicId::Normals, "angle_by_model", 53.130102),
        (TopicId::Paste, "far", 9.0),
        (TopicId::Culling, "objects", 117.0),
    ] {
        assert!((result(id, name) - expected).abs() < 1e-6, "{name}");
    }
}
