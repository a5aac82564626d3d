//! Work that is done where no memory is shared, as in a Web Worker. An order goes there as bytes, and replies come
//! back as bytes. Both ends are the same build, so none of this is a format.

mod joint;
pub mod receiver;
mod sender;
#[cfg(test)]
mod tests;

use std::any::type_name;
use std::sync::Arc;
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::app::host::tasks::{FeedReading, Judging, Solving, Task, Trials};
use crate::diagnosis::Subject;
use crate::experiment::ParameterMap;
use crate::search::Limits;

#[derive(Serialize, Deserialize)]
struct Heading<'a> {
    kind: &'a str,
    time: Duration,
    memory: usize,
}

#[derive(Serialize, Deserialize)]
pub enum Reply<News, Answer> {
    News(News),
    Answer(Answer),
}

/// `work` is a [`Task`], or the [`Subject`] of a search to record.
pub fn order<Work: Serialize>(work: &Work, limits: &Limits) -> Vec<u8> {
    encode(&(Heading { kind: type_name::<Work>(), time: limits.time, memory: limits.memory }, work))
}

/// Carries out an order, and hands each reply to `post`.
///
/// # Panics
/// If the order is not one of this build's.
pub fn serve(order: &[u8], post: sender::Post) {
    type Serve = fn(&[u8], Limits, sender::Post);
    fn entry<T: Task>() -> (&'static str, Serve) {
        (type_name::<T>(), |task, limits, post| {
            let reply = |reply: Reply<T::News, T::Answer>| post(&encode(&reply));
            reply(Reply::Answer(decode::<T>(task).run(&limits, &|news| reply(Reply::News(news)))));
        })
    }
    let search: Serve = |subject, limits, post| sender::search(&decode(subject), limits, sender::MOST_EVENTS, post);
    let servers = [
        (type_name::<Subject>(), search),
        entry::<Solving>(),
        entry::<ParameterMap>(),
        entry::<Trials>(),
        entry::<Judging>(),
        entry::<FeedReading>(),
    ];
    let (Heading { kind, time, memory }, work) = postcard::take_from_bytes(order).expect("an order has a heading");
    let (_, serve) = servers.into_iter().find(|(name, _)| *name == kind).expect("every kind of task is listed");
    serve(work, Limits { time, memory, control: Arc::default() }, post);
}

fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("plain data can be written")
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("both ends are the same build")
}
